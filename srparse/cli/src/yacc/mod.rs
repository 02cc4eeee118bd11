//! Reads yacc and Bison files.
//!
//! The rules, the precedence declarations and the start symbol make the grammar. Actions,
//! prologues and the directives that only shape generated code are stepped over. An action in the
//! middle of a rule stays as an empty rule, as in yacc, since it can cause conflicts.

mod code;
mod outline;
mod resolve;
mod scan;

use srparse_generator::{
    diagnostic::Site,
    grammar::{Grammar, Terminal},
    util::IndexVec,
};
use std::ops::Range;

/// A yacc file's grammar.
#[derive(Clone, Debug)]
pub struct Yacc {
    /// The symbols and rules. A token is named as the rules first spell it.
    pub grammar: Grammar,
    /// The bytes of the file that each site covers.
    pub sites: IndexVec<Site, Range<usize>>,
    /// What else each token is called.
    pub spellings: IndexVec<Terminal, Spellings>,
}

/// The ways to write one token.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Spellings {
    /// Its identifier.
    pub name: Option<String>,
    /// The text of its character literal or string alias, with escapes worked out.
    pub text: Option<String>,
}

/// Why a file is not a yacc grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The bytes at fault.
    pub range: Range<usize>,
    /// What is wrong with them.
    pub message: String,
}

impl Error {
    fn new(range: Range<usize>, message: impl Into<String>) -> Self {
        Self { range, message: message.into() }
    }
}

/// Reads a yacc file. A syntax error comes alone; faults in the use of names come all together.
pub fn read(text: &str) -> Result<Yacc, Vec<Error>> {
    let outline = scan::tokens(text).and_then(|tokens| outline::parse(&tokens));
    resolve::grammar(text, &outline.map_err(|error| vec![error])?)
}
