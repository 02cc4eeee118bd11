//! `srparse check`

use super::{Output, Status, output::ascii};
use crate::{
    file::{ONLY_FRAGMENTS, Sites, Source, Unit},
    findings::{self, Decided, Outlook},
    render::Message,
};
use serde_json::{Map, Value, json};
use srparse_generator::{
    diagnostic::{Severity, Site},
    grammar::Construction,
    report::{Dialect, printable},
    table::Lookahead,
    verdict::{Verdict, open_choices},
};
use std::{ops::Range, path::PathBuf};

/// What is found of one grammar, or of a file that gives none.
#[derive(Default)]
struct Finding {
    module: Option<String>,
    /// `None` if it cannot be read.
    verdict: Option<Verdict>,
    /// That of its parser, if it has one.
    outlook: Option<Outlook>,
    decided: Vec<Decided>,
    /// The choices that `#![unproved]` leaves to run time.
    open: Vec<Message>,
    example: Option<Vec<String>>,
    messages: Vec<Message>,
    sites: Sites,
}

pub fn run(
    files: &[PathBuf],
    asked: Option<Construction>,
    as_json: bool,
    output: &mut Output,
) -> Status {
    let mut worst = None;
    for (path, source) in files.iter().zip(Source::open_all(files)) {
        let (source, findings) = match source {
            Err(error) => (None, vec![Finding::unreadable(vec![error])]),
            Ok(source) => {
                let judge = |unit| Finding::with_lists(unit, asked);
                let units = source.units().into_iter();
                let findings =
                    units.map(|unit| unit.map_or_else(Finding::unreadable, judge)).collect();
                (Some(source), findings)
            }
        };
        for finding in findings {
            let name = path.to_string_lossy();
            if as_json {
                output.line(&ascii(&finding.json(&name, source.as_ref()).to_string()));
            } else {
                finding.summarise(&name, source.as_ref(), output);
                source.iter().for_each(|source| finding.list(source, output));
            }
            output.flush();
            worst = worst.max(Some(finding.status()));
        }
    }
    worst.unwrap_or_else(|| super::unreadable(None, &[Message::error(ONLY_FRAGMENTS)]))
}

/// Shows the messages of one grammar of `source`, and the line with its verdict.
pub fn summarise(source: &Source, unit: Result<Unit, Vec<Message>>, output: &mut Output) -> Status {
    let finding = unit.map_or_else(Finding::unreadable, |mut unit| Finding::new(&mut unit, None));
    finding.summarise(&source.name, Some(source), output);
    output.flush();
    finding.status()
}

impl Finding {
    fn new(unit: &mut Unit, asked: Option<Construction>) -> Self {
        let (judgement, messages) = unit.judge(asked);
        let name = |token| unit.grammar().terminals[token].name.clone();
        Self {
            module: unit.module(),
            verdict: Some(judgement.verdict),
            outlook: judgement
                .table
                .map(|table| Outlook::new(unit, &table, unit.construction(asked))),
            example: judgement.example.map(|tokens| tokens.into_iter().map(name).collect()),
            messages,
            sites: unit.sites().clone(),
            ..Self::default()
        }
    }

    fn with_lists(mut unit: Unit, asked: Option<Construction>) -> Self {
        let finding = Self::new(&mut unit, asked);
        let scouts = finding.outlook.as_ref().is_some_and(|it| it.lookahead == Lookahead::Scouts);
        let is_unproved = scouts && unit.grammar().unproved.is_some();
        let open =
            if is_unproved { open_choices(Dialect::Macro, unit.grammar()) } else { Vec::new() };
        let open = open.iter().map(|it| Message::new(it, unit.sites())).collect();
        Self { decided: findings::decided(&unit), open, ..finding }
    }

    fn unreadable(messages: Vec<Message>) -> Self {
        Self { messages, ..Self::default() }
    }

    fn status(&self) -> Status {
        match self.verdict {
            Some(Verdict::Accepted) => Status::Accepted,
            Some(Verdict::Ambiguous | Verdict::Inadequate) => Status::Refused,
            None => Status::Unreadable,
        }
    }

    fn word(&self) -> Option<&'static str> {
        self.verdict.map(|verdict| match verdict {
            Verdict::Accepted => "accepted",
            Verdict::Ambiguous => "ambiguous",
            Verdict::Inadequate => "inadequate",
        })
    }

    fn summarise(&self, file: &str, source: Option<&Source>, output: &mut Output) {
        self.messages.iter().chain(&self.open).for_each(|message| message.show(source));
        let module = self.module.as_ref().map(|module| format!(" ({module})")).unwrap_or_default();
        let parser =
            self.outlook.as_ref().map(|it| format!(", {} states, {}", it.states, it.verb()));
        let word = self.word().unwrap_or("unreadable");
        output.line(&printable(&format!("{file}{module}: {word}{}", parser.unwrap_or_default())));
    }

    fn pauses(&self) -> impl Iterator<Item = &(Site, String)> {
        self.outlook.iter().flat_map(|outlook| &outlook.pauses)
    }

    fn list(&self, source: &Source, output: &mut Output) {
        let mut line = |site: Site, text: &str| {
            let (file, line, column) = source.position(&self.sites[site]);
            let text = format!("  {}:{line}:{column}: {text}", file.name);
            text.split('\n').for_each(|line| output.line(&printable(line)));
        };
        self.pauses().for_each(|(site, text)| line(*site, text));
        for Decided { site, mark, trees: [winner, loser], .. } in &self.decided {
            line(
                *site,
                &format!("`{mark}` decides\n      for     {winner}\n      against {loser}"),
            );
        }
    }

    fn json(&self, file: &str, source: Option<&Source>) -> Value {
        let messages =
            |all: &[Message]| all.iter().map(|it| message_json(it, source)).collect::<Vec<_>>();
        let at = |site: Site, fields| object(fields, source.zip(Some(&self.sites[site])));
        let choices = self.pauses().map(|(site, text)| at(*site, vec![("text", json!(text))]));
        let marks = self.decided.iter().map(|Decided { site, mark, trees, is_shown, .. }| {
            at(
                *site,
                vec![
                    ("mark", json!(mark)),
                    ("wins", json!(trees[0])),
                    ("loses", json!(trees[1])),
                    ("expected", json!(is_shown)),
                ],
            )
        });
        let outlook = self.outlook.as_ref();
        let lookahead =
            outlook.map(|it| if it.lookahead == Lookahead::One { "one" } else { it.verb() });
        let scouted = outlook.map_or(&[][..], |it| &it.readings);
        json!({
            "file": file,
            "grammar": self.module,
            "verdict": self.word(),
            "states": outlook.map(|it| it.states),
            "lookahead": lookahead,
            "choices": choices.collect::<Vec<_>>(),
            "scouted": scouted,
            "marks": marks.collect::<Vec<_>>(),
            "open": messages(&self.open),
            "example": self.example,
            "messages": messages(&self.messages),
        })
    }
}

fn message_json(message: &Message, source: Option<&Source>) -> Map<String, Value> {
    let severity = match message.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    };
    let fields = vec![("severity", json!(severity)), ("text", json!(message.text))];
    object(fields, source.zip(message.places.first().map(|(range, _)| range)))
}

/// `fields`, and those that say where `place` is.
fn object(
    mut fields: Vec<(&str, Value)>,
    place: Option<(&Source, &Range<usize>)>,
) -> Map<String, Value> {
    if let Some((source, range)) = place {
        let (file, line, column) = source.position(range);
        fields.extend((file.name != source.name).then(|| ("file", json!(file.name))));
        fields.extend([("line", json!(line)), ("column", json!(column))]);
    }
    fields.into_iter().map(|(key, value)| (key.into(), value)).collect()
}
