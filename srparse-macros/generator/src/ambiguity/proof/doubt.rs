//! What the proof comes to.

use crate::{
    ambiguity::{choice::Choice, example::Ambiguity},
    grammar::{Symbol, Terminal},
    position::Context,
};

/// What the proof came to.
pub enum Proof {
    /// No input has two best parses.
    Proved,
    /// This one has.
    Refuted(Ambiguity),
    /// It cannot tell for these choices, one of each cause. There is at least one.
    Open(Vec<Doubt>),
}

/// A choice that the proof leaves open.
#[derive(Clone, Debug)]
pub struct Doubt {
    /// The choice at which two readings part that the proof could not keep apart.
    pub choice: Choice,
    /// Where that choice arises.
    pub context: Context,
    /// Why it could not.
    pub obstacle: Obstacle,
}

/// Why a choice is open.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The steps ran out.
    Limit,
    /// The readings seem to meet at every precision: after these symbols, unless those are many.
    Meeting(Option<Vec<Symbol>>),
    /// This input has two trees.
    Tie(Vec<Terminal>),
}
