//! The shift-resolve table: one subset construction over positions, with two settings.
//!
//! A state is a set of *threads*, and the thread of the true parse is always among them. A cell
//! resolves only when every thread that can read its column agrees, and shifts otherwise. That is
//! the whole proof of correctness. See Fortes Gálvez, Schmitz and Farré, "Shift-Resolve Parsing:
//! Simple, Unbounded Lookahead, Linear Time", and `docs/construction.md` for where this departs.
//!
//! A grammar that has no small table of that kind gets a [`scouting`] one instead.

mod cell;
mod closure;
mod columns;
mod comb;
mod conflict;
mod doubt;
mod exact;
mod interpret;
mod longest;
mod packed;
mod plain;
mod reach;
mod rounds;
mod rows;
mod scouting;
mod subset;
mod thread;

pub use conflict::{Cause, Conflict};
pub use interpret::{Interpreter, Stacked, Step, Tree, TreeId};
pub use packed::{Packed, Tasks};
pub use rounds::{Budget, Built, WORK_LIMIT, build, item0};
pub use rows::*;
pub use scouting::scouting;
