//! From token patterns to one DFA.
//!
//! The DFA reads *units*: characters for text, bytes for byte input. Units that no pattern tells
//! apart share a *class*, so a Unicode identifier costs two states, not hundreds.

use crate::{
    diagnostic::Site,
    util::{IndexVec, index_type},
};

index_type! {
    /// A token or `skip` pattern.
    pub struct PatternId;
}
index_type! {
    /// A set of units that no pattern tells apart.
    pub struct Class;
}
index_type! {
    /// A state of the DFA.
    pub struct DfaState;
}

impl DfaState {
    /// Where every token begins. No transition leads back to it.
    pub const START: Self = Self(0);
}

/// What the DFA reads in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A character of a `&str`.
    Char,
    /// A byte of a `&[u8]`.
    Byte,
}

/// How a pattern is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// Exactly these bytes, which are UTF-8 if the input is text.
    Literal {
        /// The text.
        bytes: Vec<u8>,
        /// Whether letters match in either case.
        ignore_case: bool,
    },
    /// A regex in the syntax of the `regex` crate.
    Regex(String),
}

/// A token or `skip`.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// What messages call it: `NUM`, `"+"`, `skip r"\s+"`.
    pub name: String,
    /// What it matches.
    pub spelling: Spelling,
    /// Among matches of one length the highest priority wins, and then a literal. The default is 0.
    pub priority: i32,
    /// Whether it gives way to the next best match where the parser cannot take it.
    pub contextual: bool,
    /// Its string literal.
    pub site: Site,
}

/// One state of the DFA.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DfaRow {
    /// Where each class leads. From every state, some input leads to a match.
    pub next: IndexVec<Class, Option<DfaState>>,
    /// The patterns that end here, best first. All but the last are contextual.
    pub matches: Vec<PatternId>,
}

/// A minimal DFA for all the patterns of a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// The first unit of each run of units in one class, in order from unit 0.
    pub classes: Vec<(u32, Class)>,
    /// The states, [`DfaState::START`] first.
    pub states: IndexVec<DfaState, DfaRow>,
}
