//! The shift-resolve table of Fortes Gálvez, Schmitz and Farré, "Shift-Resolve Parsing: Simple,
//! Unbounded Lookahead, Linear Time", which is "the paper" in these files.
//!
//! A state is a set of *threads*, and the thread of the true parse is always among them. A cell
//! resolves only when every thread that can read its column agrees, and shifts otherwise. That is
//! the whole proof of correctness.
//!
//! Begin with `paper`, which is the published construction by itself, and `conflict`, which
//! explains its refusals. The default construction has the same parts in `thread`, `closure` (with
//! `edges`), `cell` and `subset`, and extends them:
//!
//! | File | What it changes in the paper |
//! |---|---|
//! | `plain` | positions have LR contexts, and only their clashes are explored |
//! | `doubt` | a reduction edge is followed only before the terminals that need it |
//! | `cell` | a derived thread remembers a debt, so that cells resolve early |
//! | `empty` | a thread steps over a nullable symbol |
//! | `columns` | a reduced symbol is judged by its first terminal |
//! | `marks` | a debt that lies far back becomes a mark, and does not reject the grammar |
//! | `rounds` | the equivalence of positions is refined where a merge asks for it |
//! | `dominance`, `longest`, `extent`, `exact` | declarations, of which the paper has none |
//!
//! A grammar that has no small table of that kind gets a [`scouting()`] one instead. Every table is
//! made of `rows`, is run by `interpret`, and is stored by `packed`, `comb` and `shortcuts`.

mod cell;
mod closure;
mod columns;
mod comb;
mod conflict;
mod dominance;
mod doubt;
mod edges;
mod empty;
mod exact;
mod extent;
mod interpret;
mod longest;
mod marks;
mod packed;
mod paper;
mod plain;
mod rounds;
mod rows;
mod scouting;
mod shortcuts;
mod subset;
mod thread;

pub use conflict::Conflict;
pub use dominance::Doomed;
pub use interpret::{Interpreter, Stacked, Step, Tree, TreeId};
pub use longest::Longest;
pub use packed::{Packed, Tasks};
pub use paper::{Cause, Paper};
pub use rounds::{Budget, Built, build};
pub use rows::*;
pub use scouting::scouting;
