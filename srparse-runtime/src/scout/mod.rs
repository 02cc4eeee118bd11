//! The scout: an exact recogniser that runs no actions.
//!
//! It follows every reading of the LR automaton at once, on a graph of states in which readings share
//! what they have in common, as in Tomita's "Efficient Parsing for Natural Language". In
//! `(a, b) = c` it keeps the pattern and the tuple open until `=` ends one. It serves in two ways:
//!
//! - On a *trip* it starts from the parser's stack at a clash, and goes on until one reading is left.
//!   The parser then follows that reading's *log* of choices. A simple trip is left to a [`Sprint`].
//! - From the start of the input, and without a log, it finds where a wrong input goes wrong.
//!
//! Every step is paid for from a credit that grows with the tokens read, so time is linear.

mod chain;
mod collect;
mod graph;
mod log;
mod merge;
mod opening;
mod queue;
mod readings;
#[cfg(feature = "alloc")]
mod saved;
mod sprint;
mod step;

pub(crate) use graph::{Credit, Halt};
pub(crate) use log::Outcome;
pub(crate) use opening::Stands;
pub(crate) use readings::Scout;
#[cfg(feature = "alloc")]
pub(crate) use saved::Saved;
pub(crate) use sprint::Sprint;
