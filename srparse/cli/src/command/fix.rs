//! `srparse fix`

use super::{Output, Status, check, target, unreadable};
use crate::{
    file::{ONLY_FRAGMENTS, Source},
    fix::{Author, Document, Fixer},
    render::Message,
};
use clap::Args;
use srparse_generator::report::{Dialect, printable};
use std::{
    fs,
    io::{self, BufRead, IsTerminal, Read},
    path::PathBuf,
};

/// The most bytes of an answer that are read.
const LONGEST_ANSWER: u64 = 1_000;

#[derive(Args)]
pub struct Arguments {
    /// Mends only the grammar with this module name, if the file has several
    #[arg(long, value_name = "NAME")]
    grammar: Option<String>,
    /// Another file, whose fragments the grammar may use. It is not changed
    #[arg(long, value_name = "FILE")]
    with: Vec<PathBuf>,
    /// The Rust file to edit
    file: PathBuf,
}

/// The author at the standard input and output.
struct Console<'a> {
    output: &'a mut Output,
    /// Why no more can be asked, once that is so.
    end: Option<End>,
}

enum End {
    Gone,
    Unreadable(String),
}

impl Author for Console<'_> {
    fn tell(&mut self, text: &str) {
        text.split('\n').for_each(|line| self.output.line(&printable(line)));
        self.output.flush();
    }

    fn pick(&mut self) -> Option<usize> {
        while self.end.is_none() {
            let mut line = Vec::new();
            let read = io::stdin().lock().take(LONGEST_ANSWER).read_until(b'\n', &mut line);
            let answer = String::from_utf8_lossy(&line);
            match (read, answer.trim_start_matches('\u{feff}').trim()) {
                (Err(error), _) => {
                    self.end = Some(End::Unreadable(format!("cannot read an answer: {error}")))
                }
                (Ok(0), _) => self.end = Some(End::Gone),
                (_, "1") => return Some(0),
                (_, "2") => return Some(1),
                _ if io::stdin().is_terminal() => {
                    self.tell("Type 1 or 2, or end the input to stop.")
                }
                (_, "") => {}
                (_, other) => {
                    self.end = Some(End::Unreadable(format!(
                        "expected the answer `1` or `2`, found `{other}`"
                    )))
                }
            }
        }
        None
    }
}

pub fn run(arguments: &Arguments, output: &mut Output) -> Result<Status, Status> {
    let fail = |error: String| unreadable(None, &[Message::error(error)]);
    let source = target::open(&arguments.file, &arguments.with)?;
    let name = source.name.clone();
    if source.dialect == Dialect::Yacc {
        return Err(fail(format!(
            "{name} is a yacc file, and `fix` edits a `grammar!`\n\nhelp: run `srparse convert` first"
        )));
    }
    let numbers = wanted(&source, arguments.grammar.as_deref())?;
    let path = &arguments.file;
    let stored = if path.is_file() {
        fs::read(path)
    } else {
        Err(io::Error::other("it is not a regular file"))
    };
    let document = stored.and_then(|it| {
        Document::new(source, it)
            .ok_or(io::Error::other("it is not in UTF-8, as Rust source must be"))
    });
    let mut document = document.map_err(|why| fail(format!("cannot edit {name}: {why}")))?;
    let mut console = Console { output, end: None };
    let mut status = Status::Accepted;
    for number in &numbers {
        let mut fixer = Fixer::new(&mut console, *number);
        while let Some(edited) = fixer.step(&document) {
            edited
                .save(path, &document)
                .map_err(|error| fail(format!("cannot write {name}: {error}")))?;
            document = edited;
        }
        if !fixer.incurable.is_empty() {
            status = Status::Refused;
        }
    }
    let Console { output, end } = console;
    let units = document.source.units().into_iter().enumerate();
    for (_, unit) in units.filter(|(number, _)| numbers.contains(number)) {
        status = status.max(check::summarise(&document.source, unit, output));
    }
    match end {
        Some(End::Unreadable(error)) => Err(fail(error)),
        Some(End::Gone) | None => Ok(status),
    }
}

/// The places of the grammars to mend among those of `source`.
fn wanted(source: &Source, module: Option<&str>) -> Result<Vec<usize>, Status> {
    let mut numbers = Vec::new();
    let mut errors = Vec::new();
    for (number, unit) in source.units().into_iter().enumerate() {
        match unit {
            Ok(unit) if module.is_none() || unit.module().as_deref() == module => {
                numbers.push(number)
            }
            Ok(_) => {}
            Err(faults) => errors.extend(faults),
        }
    }
    if !numbers.is_empty() && (errors.is_empty() || module.is_some()) {
        return Ok(numbers);
    }
    if errors.is_empty() {
        let text = module
            .map_or(ONLY_FRAGMENTS.into(), |it| format!("{} has no grammar `{it}`", source.name));
        errors.push(Message::error(text));
    }
    Err(unreadable(Some(source), &errors))
}
