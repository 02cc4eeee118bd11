//! The scout: an exact recogniser that runs no actions.
//!
//! A *reading* is one run of the LR automaton with its conflicts left in. The scout follows all of
//! them at once, on a graph of stacks in which they share what they have in common. That is the GLR
//! parser of Tomita's "Efficient Parsing for Natural Language", without its trees.
//!
//! # An example
//!
//! ```text
//! statement: pattern "=" value | value
//! pattern:   NAME | "(" pattern ")"
//! value:     NAME | "(" value ")"
//! ```
//!
//! In `(a) = b` the parser shifts `(` and `a`. Before `)` it meets a *clash*: `a` may be a pattern or
//! a value. So it sends the scout on a *trip*. Below, each *node* is a state, named by the symbol that
//! led to it. An *edge* leads left, to the node under it, and has a *log* of the choices that were
//! made within its symbol.
//!
//! ```text
//! at the clash    start ── "(" ── NAME                  the parser's own stack, read in place
//!
//! after ")"       start ── "(" ─┬─ pattern ── ")"       log of `pattern`: reduce NAME to a pattern
//!                               └─ value ──── ")"       log of `value`: reduce NAME to a value
//!
//! after "="       start ── pattern ── "="               no value is followed by "="
//! ```
//!
//! One reading is left, with one way down, so the trip ends. The parser takes `)` and `=` again, and
//! at each clash it does what the logs along that way say. Only then do actions run.
//!
//! The scout also reads without logs, to tell where a wrong input goes wrong and what could have come.
//!
//! Invariant: after each token, the ways down from the top nodes are the stacks of the open readings,
//! less some that are known to lose. Every step is paid for from a [`Credit`] that grows with the
//! tokens read, so time is linear.
//!
//! | File | Job |
//! |---|---|
//! | `record`, `cells`, `collect` | what the graph is made of, and how it is stored and freed |
//! | `readings`, `saved`, `opening` | the scout between tokens, and what may be asked of it |
//! | `graph`, `step` | reading one token |
//! | `chain`, `queue` | the reductions before that token, and their order |
//! | `merge`, `losers` | joining the readings that have met, and dropping those that cannot win |
//! | `log` | choices and scores |
//! | `sprint` | the start of a trip, on plain stacks |

mod cells;
mod chain;
mod collect;
mod graph;
mod log;
mod losers;
mod merge;
mod opening;
mod queue;
mod readings;
pub(crate) mod record;
#[cfg(feature = "alloc")]
mod saved;
mod sprint;
mod step;

pub(crate) use graph::{Credit, Halt};
pub(crate) use log::{Choices, Outcome};
pub(crate) use opening::Stands;
pub(crate) use readings::Scout;
#[cfg(feature = "alloc")]
pub(crate) use saved::Saved;
pub(crate) use sprint::Sprint;
