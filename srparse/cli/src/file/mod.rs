//! A file of either kind, as the grammars that it holds.

mod input;
mod library;
mod macros;
mod rust;
mod source;

pub use input::{decode, read};
pub use rust::Call;
pub use source::{Sites, Source};

use crate::{
    render::Message,
    yacc::{self, Yacc},
};
use srparse_generator::{
    grammar::{Construction, Grammar},
    report::Dialect,
    verdict::Judgement,
};

/// What is said where there is no grammar to work on.
pub const ONLY_FRAGMENTS: &str =
    "there are only fragments here\n\nhelp: give the file of a `grammar!` that uses them";

/// One grammar of a file.
pub enum Unit {
    Yacc(Box<Yacc>),
    Macro(Box<Call>),
}

impl Source {
    /// Its grammars, of which it has none only if it holds fragments. Each is read, or has the errors that say why not.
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
            Self::Yacc(yacc) => yacc.judge(construction),
            Self::Macro(call) => call.judge(construction),
        };
        let messages =
            judgement.diagnostics.iter().map(|it| Message::new(it, self.sites())).collect();
        (judgement, messages)
    }
}
