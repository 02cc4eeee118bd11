//! The pair proof: that no input has two best parses.
//!
//! Two parses of one input part at a conflict, and have one stack again when the input ends, if not
//! before. The proof runs every such pair of readings with real stacks, so it can count brackets.
//! If no pair comes to a *meeting*, the grammar is proved. In `s: "a" s "a" | "b" s "b" | ()`, two
//! readings that take different places for the middle never have one stack again.
//!
//! `pairs` has the moves, `segments` the one approximation, and `chart` the work list. `rounds`
//! checks each meeting, and tries again more precisely if none is real.

mod chart;
mod lead;
mod pairs;
mod rounds;
mod seconds;
mod segments;
mod together;

pub use rounds::{Doubt, Proof, brief_proof, full_proof, prove};
pub use together::{TOGETHER_LIMIT, together};
