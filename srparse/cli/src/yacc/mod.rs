//! Reads yacc and Bison files.
//!
//! The rules, the precedence declarations and the start symbol make the grammar. Actions,
//! prologues and the directives that only shape generated code are stepped over. An action in the
//! middle of a rule stays as an empty rule, as in yacc, since it can cause conflicts.

mod code;
mod escape;
mod original;
mod outline;
mod resolve;
mod scan;

use code::Language;
use srparse_generator::{
    diagnostic::{Diagnostic, Site},
    grammar::{Construction, Grammar, Terminal},
    report::Dialect,
    util::IndexVec,
    verdict::{self, Judgement},
};
use std::{cmp::max_by_key, ops::Range};

/// A yacc file's grammar.
#[derive(Clone, Debug)]
pub struct Yacc {
    /// The symbols and rules. A token is named as the rules first spell it.
    pub grammar: Grammar,
    /// The bytes of the file that each site covers.
    pub sites: IndexVec<Site, Range<usize>>,
    /// What else each token is called.
    pub spellings: IndexVec<Terminal, Spellings>,
    /// The declarations that have no effect.
    pub warnings: Vec<Diagnostic>,
}

impl Yacc {
    /// Its verdict, and all that is to be said of it.
    pub fn judge(&self, construction: Construction) -> Judgement {
        let mut judgement = verdict::judge_in(Dialect::Yacc, &self.grammar, construction);
        verdict::review(self, Dialect::Yacc, &[], &mut judgement);
        judgement.diagnostics.extend_from_slice(&self.warnings);
        judgement
    }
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
///
/// Actions end where Bison says they do. Only if that makes no sense of the file are they read
/// again, with the literals and comments that C++, D and Java add to C's.
pub fn read(text: &str) -> Result<Yacc, Vec<Error>> {
    let outline = |language| outline::parse(&scan::tokens(text, language)?);
    let grammar = |outline| resolve::grammar(text, &outline);
    match outline(Language::Bison).map(grammar) {
        Ok(Ok(yacc)) => Ok(yacc),
        Ok(faults) => outline(Language::CLike).map_or(faults, grammar),
        Err(first) => match outline(Language::CLike) {
            Ok(outline) => grammar(outline),
            // The reading that got further is more likely the one that was meant.
            Err(second) => Err(vec![max_by_key(first, second, |error| error.range.start)]),
        },
    }
}
