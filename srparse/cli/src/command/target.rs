//! The arguments that pick one grammar out of a file.

use super::{Status, unreadable};
use crate::{
    file::{ONLY_FRAGMENTS, Source, Unit},
    render::Message,
};
use clap::{Args, ValueEnum};
use srparse_generator::{
    grammar::{Construction, Grammar},
    report::Dialect,
    table::Table,
};
use std::path::{Path, PathBuf};

/// One grammar, and how to build it.
#[derive(Args)]
pub struct Target {
    /// Overrides the construction that the grammar asks for
    #[arg(long)]
    pub construction: Option<Setting>,
    /// The name of the grammar's module, if the file has several
    #[arg(long, value_name = "NAME")]
    grammar: Option<String>,
    /// Another file, whose fragments the grammar may use
    #[arg(long, value_name = "FILE")]
    with: Vec<PathBuf>,
    /// The file that holds the grammar
    file: PathBuf,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Setting {
    /// All of LR(1), unbounded lookahead, and declarations
    Default,
    /// Exactly as in the paper "Shift-Resolve Parsing"
    Item0,
}

impl From<Setting> for Construction {
    fn from(setting: Setting) -> Self {
        match setting {
            Setting::Default => Self::Default,
            Setting::Item0 => Self::Item0,
        }
    }
}

impl Target {
    /// Whether `path` is one of the files given.
    pub(super) fn reads(&self, path: &Path) -> bool {
        let mut given = self.with.iter().chain([&self.file]).flat_map(|it| it.canonicalize());
        path.canonicalize().is_ok_and(|path| given.any(|it| it == path))
    }

    /// The grammar. Whatever stands in the way is shown.
    pub(super) fn read(&self) -> Result<(Source, Unit), Status> {
        let source = open(&self.file, &self.with)?;
        let (mut units, mut errors) = (Vec::new(), Vec::new());
        for unit in source.units() {
            match unit {
                Ok(unit) => units.push(unit),
                Err(faults) => errors.extend(faults),
            }
        }
        let modules: Vec<_> = units.iter().filter_map(Unit::module).collect();
        units.retain(|unit| self.grammar.is_none() || unit.module() == self.grammar);
        if units.len() == 1 && (errors.is_empty() || self.grammar.is_some()) {
            return Ok((source, units.remove(0)));
        }
        if errors.is_empty() {
            errors.push(Message::error(match &modules[..] {
                [] if source.dialect == Dialect::Macro => ONLY_FRAGMENTS.into(),
                [] => "a yacc file has only one grammar: leave out `--grammar`".into(),
                _ => format!(
                    "name one grammar of {} with `--grammar`: {}",
                    source.name,
                    modules.join(", ")
                ),
            }));
        }
        Err(unreadable(Some(&source), &errors))
    }

    /// The grammar and its table. Its messages are shown.
    pub(super) fn build(&self) -> Result<(Unit, Table), Status> {
        let (source, mut unit) = self.read()?;
        let (judgement, messages) = unit.judge(self.construction.map(Into::into));
        messages.iter().for_each(|message| message.show(Some(&source)));
        Ok((unit, judgement.table.ok_or(Status::Refused)?))
    }
}

/// The text of `file`, which may use the fragments of the `others`. Whatever stands in the way is shown.
pub(super) fn open(file: &Path, others: &[PathBuf]) -> Result<Source, Status> {
    let files = [&[file.to_owned()], others].concat();
    let sources: Result<Vec<_>, _> = Source::open_all(&files).into_iter().collect();
    Ok(sources.map_err(|error| unreadable(None, &[error]))?.swap_remove(0))
}

/// The number of the entry point called `wanted`, or of the first.
pub fn entry(grammar: &Grammar, wanted: Option<&str>) -> Result<usize, String> {
    let Some(wanted) = wanted else { return Ok(0) };
    let names: Vec<_> =
        grammar.entries.iter().map(|it| grammar.name(grammar.rules[*it].rhs[0])).collect();
    let found = names.iter().position(|name| *name == wanted);
    found.ok_or_else(|| format!("`{wanted}` is not an entry point: those are {}", names.join(", ")))
}
