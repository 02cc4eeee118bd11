//! A *sketch* is a tree with some of its brackets left out, as a report prints it and `expect` takes it.
//!
//! In `stmt[ "if" stmt[ "x" ] ]` there are two tokens and two brackets. A tree *fits* a sketch if it has
//! those tokens, and each bracket is one of its phrases, nested as the brackets are. A sketch speaks only by names, so it means the
//! same whatever is declared.

use crate::diagnostic::Site;

/// What stands before a `[`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    /// The name of a rule, or the spelling of an option, list or group.
    pub name: String,
    /// The number of the alternative, from 1, as in `value.2[`.
    pub alternative: Option<usize>,
}

/// One word of a sketch.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Word {
    /// The start of a bracket.
    Open(Label),
    /// Its end.
    Close,
    /// A token, or a rule that stands for its shortest text.
    Symbol(String),
}

/// Balanced words, of which the first opens a bracket round all the others.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sketch(pub Vec<Word>);

impl Sketch {
    /// The name of the outer rule.
    pub fn root(&self) -> &str {
        match self.0.first() {
            Some(Word::Open(label)) => &label.name,
            _ => unreachable!("a sketch begins with a bracket"),
        }
    }
}

/// An `expect`.
#[derive(Clone, Debug)]
pub struct Expectation {
    /// What the winning tree must fit.
    pub sketch: Sketch,
    /// Where that stands.
    pub site: Site,
    /// Whether that is in a fragment. A grammar need not use all the rules of one.
    pub is_in_fragment: bool,
}
