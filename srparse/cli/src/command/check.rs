//! `srparse check`

use super::{Output, Status, output::ascii, scouting};
use crate::{
    file::{ONLY_FRAGMENTS, Source, Unit},
    render::Message,
};
use serde_json::{Map, Value, json};
use srparse_generator::{
    diagnostic::Severity, grammar::Construction, report::printable, table::Lookahead,
    verdict::Verdict,
};
use std::path::PathBuf;

/// What is found of one grammar, or of a file that gives none.
struct Finding {
    module: Option<String>,
    /// `None` if it cannot be read.
    verdict: Option<Verdict>,
    states: Option<usize>,
    /// The choices that are left to the scout.
    scouted: Vec<[String; 2]>,
    example: Option<Vec<String>>,
    messages: Vec<Message>,
}

pub fn run(
    files: &[PathBuf],
    asked: Option<Construction>,
    as_json: bool,
    output: &mut Output,
) -> Status {
    let (mut worst, mut any) = (Status::Accepted, false);
    for (path, source) in files.iter().zip(Source::open_all(files)) {
        let (source, findings) = match source {
            Err(error) => (None, vec![Finding::unreadable(vec![error])]),
            Ok(source) => {
                let judge = |unit| Finding::new(unit, asked);
                let units = source.units().into_iter();
                let findings =
                    units.map(|unit| unit.map_or_else(Finding::unreadable, judge)).collect();
                (Some(source), findings)
            }
        };
        for finding in findings {
            any = true;
            let name = path.to_string_lossy();
            if as_json {
                output.line(&ascii(&finding.json(&name, source.as_ref()).to_string()));
            } else {
                finding.messages.iter().for_each(|message| message.show(source.as_ref()));
                output.line(&printable(&finding.summary(&name)));
                for [one, other] in &finding.scouted {
                    output.line(&format!("  left to the scout: {one}, or {other}"));
                }
            }
            output.flush();
            worst = worst.max(match finding.verdict {
                Some(Verdict::Accepted) => Status::Accepted,
                Some(Verdict::Ambiguous | Verdict::Inadequate) => Status::Refused,
                None => Status::Unreadable,
            });
        }
    }
    if any { worst } else { super::unreadable(None, &[Message::error(ONLY_FRAGMENTS)]) }
}

impl Finding {
    fn new(mut unit: Unit, asked: Option<Construction>) -> Self {
        let (judgement, messages) = unit.judge(asked);
        let name = |token| unit.grammar().terminals[token].name.clone();
        let scouts = judgement.table.as_ref().is_some_and(|it| it.lookahead == Lookahead::Scouts);
        Self {
            scouted: if scouts { scouting::choices(unit.grammar()) } else { Vec::new() },
            verdict: Some(judgement.verdict),
            states: judgement.table.map(|table| table.rows.len()),
            example: judgement.example.map(|tokens| tokens.into_iter().map(name).collect()),
            module: unit.module(),
            messages,
        }
    }

    fn unreadable(messages: Vec<Message>) -> Self {
        Self {
            module: None,
            verdict: None,
            states: None,
            scouted: Vec::new(),
            example: None,
            messages,
        }
    }

    fn word(&self) -> Option<&'static str> {
        self.verdict.map(|verdict| match verdict {
            Verdict::Accepted => "accepted",
            Verdict::Ambiguous => "ambiguous",
            Verdict::Inadequate => "inadequate",
        })
    }

    fn summary(&self, file: &str) -> String {
        let module = self.module.as_ref().map(|module| format!(" ({module})")).unwrap_or_default();
        let states = self.states.map(|states| format!(", {states} states")).unwrap_or_default();
        format!("{file}{module}: {}{states}", self.word().unwrap_or("unreadable"))
    }

    fn json(&self, file: &str, source: Option<&Source>) -> Value {
        let messages: Vec<_> = self.messages.iter().map(|it| message_json(it, source)).collect();
        json!({
            "file": file,
            "grammar": self.module,
            "verdict": self.word(),
            "states": self.states,
            "scouted": self.scouted,
            "example": self.example,
            "messages": messages,
        })
    }
}

fn message_json(message: &Message, source: Option<&Source>) -> Map<String, Value> {
    let severity = match message.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    };
    let mut fields = vec![("severity", json!(severity)), ("text", json!(message.text))];
    if let Some((source, (range, _))) = source.zip(message.places.first()) {
        let (file, range) = source.locate(range);
        fields.extend((file.name != source.name).then(|| ("file", json!(file.name))));
        let lines = file.text[..range.start].split('\n');
        let (line, before) = lines.enumerate().last().unwrap_or_default();
        fields.extend([("line", json!(line + 1)), ("column", json!(before.chars().count() + 1))]);
    }
    fields.into_iter().map(|(key, value)| (key.into(), value)).collect()
}
