//! A best-first search for a phrase with two trees that part at a given choice.
//!
//! Each reading is a partial tree around the point of the choice. To the left of that point the
//! two share a parser's stack, so their symbols must be the same. To the right each has a *rest*
//! that the other must match: equal first symbols cancel, and unequal ones are expanded. A tree
//! without a rest climbs into a parent rule. The search has succeeded when both are the same
//! nonterminal over the same stretch.
//!
//! The idea is that of Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts".
//! Here no parser states are kept, so one search serves every context in which the choice arises.

mod attempts;
mod lists;
mod neighbours;
mod rebuild;

pub(super) use attempts::Search;
pub(super) use neighbours::Neighbours;
