//! The pair proof: that no input has two best parses.
//!
//! Two parses of one input part at a conflict, and have one stack again when the input ends, if not
//! before. The proof runs every such pair of readings with real stacks, so it can count brackets.
//! If no pair comes to a *meeting*, the grammar is proved. In `s: "a" s "a" | "b" s "b" | ()`, two
//! readings that take different places for the middle never have one stack again.
//!
//! `pairs` has the moves, `segments` and `pieces` the one approximation, and `chart` the work lists.
//! `actions`, `ahead` and `totals` leave out what need not be followed. `prover` checks each meeting, and
//! where none is real, follows that cause again more precisely.

mod actions;
mod ahead;
mod chart;
mod culprits;
mod doubt;
mod lead;
mod pairs;
mod partings;
mod pieces;
mod probe;
mod prover;
mod segments;
mod together;
mod totals;

pub use actions::Actions;
pub use culprits::culprits;
pub use doubt::{Doubt, Obstacle, Proof};
pub use prover::{Prover, brief_proof, full_proof, prove};
pub use together::{TOGETHER_LIMIT, together};
