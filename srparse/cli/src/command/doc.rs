//! `srparse doc`

use super::{Output, Status, Target, unreadable};
use crate::{
    doc::{self, Marks, Page},
    render::Message,
};
use srparse_generator::syntax::did_you_mean;
use std::{fs, path::Path};

pub fn run(
    target: &Target,
    rule: Option<&str>,
    path: Option<&Path>,
    output: &mut Output,
) -> Result<Status, Status> {
    let fail = |error: String| unreadable(None, &[Message::error(error)]);
    if rule.is_none() && path.and_then(Path::extension).is_some_and(|it| it == "svg") {
        return Err(fail(
            "an SVG file holds the diagram of one rule: name it with `--rule`".into(),
        ));
    }
    let (source, mut unit) = target.read()?;
    let (judgement, messages) = unit.judge(target.construction.map(Into::into));
    messages.iter().for_each(|message| message.show(Some(&source)));
    let outline = &doc::outline(&unit, &source);
    let construction = unit.construction(target.construction.map(Into::into));
    let marks = &Marks::new(outline, &unit, construction, &judgement);
    let text = match rule {
        None => Page { source: &source, unit: &unit, judgement: &judgement, outline, marks }.html(),
        Some(name) => {
            let rule = outline.rules.iter().find(|rule| rule.name == name).ok_or_else(|| {
                let help = did_you_mean(name, outline.rules.iter().map(|rule| rule.name.as_str()));
                fail(format!("the grammar has no rule `{name}`{help}"))
            })?;
            doc::standalone(rule, marks)
        }
    };
    match path {
        None => output.line(&text),
        Some(path) => {
            let fault = |why: &str| fail(format!("cannot write {}: {why}", path.display()));
            if target.reads(path) {
                return Err(fault("the grammar is read from it"));
            }
            fs::write(path, text.trim_end().to_owned() + "\n")
                .map_err(|error| fault(&error.to_string()))?;
        }
    }
    Ok(if judgement.table.is_some() { Status::Accepted } else { Status::Refused })
}
