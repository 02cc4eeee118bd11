//! A file of either kind, as the grammars that it holds.

mod rust;

use crate::{
    encoding,
    render::Message,
    yacc::{self, Yacc},
};
use srparse_generator::{
    diagnostic::Site,
    grammar::{Construction, Grammar},
    report::Dialect,
    util::IndexVec,
    verdict::{self, Judgement},
};
use std::{fs, io::Read, ops::Range, path::Path};

/// The most bytes in a file. PostgreSQL's grammar, with its actions, is about half a megabyte.
const SIZE_LIMIT: u64 = 64 << 20;

/// The bytes of a file's text that each site covers.
pub type Sites = IndexVec<Site, Range<usize>>;

/// A file's text.
pub struct Source {
    /// Its path, as the user gave it.
    pub name: String,
    pub text: String,
    pub dialect: Dialect,
}

/// One grammar of a file.
pub enum Unit {
    Yacc(Box<Yacc>),
    Macro(Box<rust::Call>),
}

impl Source {
    /// Reads and decodes the file at `path`.
    pub fn open(path: &Path) -> Result<Self, Message> {
        let name = path.to_string_lossy().into_owned();
        let fault = |why: &str| Message::error(format!("cannot read {name}: {why}"));
        let mut bytes = Vec::new();
        let read =
            fs::File::open(path).and_then(|file| file.take(SIZE_LIMIT + 1).read_to_end(&mut bytes));
        if read.map_err(|error| fault(&error.to_string()))? as u64 > SIZE_LIMIT {
            return Err(fault(&format!("it is larger than {} MiB", SIZE_LIMIT >> 20)));
        }
        let encoding::Decoded { text, is_guess } = encoding::decode(&bytes).map_err(fault)?;
        if is_guess {
            Message::warning(format!("{name} is not UTF-8, so it is read as Latin-1")).show(None);
        }
        let extension = path.extension().and_then(|extension| extension.to_str());
        let dialect = match extension.map(str::to_ascii_lowercase).as_deref() {
            Some("rs") => Dialect::Macro,
            Some("y" | "yy" | "ypp" | "yxx" | "y++") => Dialect::Yacc,
            _ if text.lines().any(|line| line.trim_start().starts_with("%%")) => Dialect::Yacc,
            _ => Dialect::Macro,
        };
        Ok(Self { name, text, dialect })
    }

    /// Its grammars, of which there is at least one. Each is read, or has the errors that say why not.
    pub fn units(&self) -> Vec<Result<Unit, Vec<Message>>> {
        match self.dialect {
            Dialect::Macro => {
                rust::calls(self).into_iter().map(|call| Ok(Unit::Macro(call?.into()))).collect()
            }
            Dialect::Yacc => vec![self.yacc().map(|yacc| Unit::Yacc(yacc.into()))],
        }
    }

    /// Reads it as a yacc file.
    pub fn yacc(&self) -> Result<Yacc, Vec<Message>> {
        let message = |error: yacc::Error| Message::error(error.message).at(error.range);
        yacc::read(&self.text).map_err(|errors| errors.into_iter().map(message).collect())
    }
}

impl Unit {
    pub fn grammar(&self) -> &Grammar {
        match self {
            Self::Yacc(yacc) => &yacc.grammar,
            Self::Macro(call) => &call.reading.placed.grammar,
        }
    }

    pub fn sites(&self) -> &Sites {
        match self {
            Self::Yacc(yacc) => &yacc.sites,
            Self::Macro(call) => &call.sites,
        }
    }

    /// The name of its module, if it is a `grammar!`.
    pub fn module(&self) -> Option<String> {
        let Self::Macro(call) = self else { return None };
        Some(call.reading.resolved.file.module.as_ref()?.name.ident.to_string())
    }

    /// The construction that the command line asks for, or else the grammar.
    pub fn construction(&self, asked: Option<Construction>) -> Construction {
        asked.unwrap_or(match self {
            Self::Yacc(_) => Construction::Default,
            Self::Macro(call) => call.reading.resolved.file.construction,
        })
    }

    /// Its verdict, and all that the macro would say.
    pub fn judge(&mut self, asked: Option<Construction>) -> (Judgement, Vec<Message>) {
        let construction = self.construction(asked);
        let judgement = match self {
            Self::Yacc(yacc) => {
                let mut judgement = verdict::judge_in(Dialect::Yacc, &yacc.grammar, construction);
                judgement.diagnostics.extend_from_slice(&yacc.warnings);
                judgement
            }
            Self::Macro(call) => call.judge(construction),
        };
        let messages =
            judgement.diagnostics.iter().map(|it| Message::new(it, self.sites())).collect();
        (judgement, messages)
    }
}
