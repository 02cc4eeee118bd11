//! From token patterns to one DFA.
//!
//! The DFA reads *units*: characters for text, bytes for byte input. Units that no pattern tells
//! apart share a *class*, so a Unicode identifier costs two states, not hundreds.
//!
//! Patterns are read into expressions over sets of units, the sets are cut into classes, and the
//! expressions become one NFA. The subset construction makes it deterministic. Each state's
//! matches are then ranked, and states and classes that behave alike are merged.

mod build;
mod classes;
mod dfa;
mod expression;
mod limits;
mod lines;
mod minimise;
mod nfa;
mod pattern;
mod ranking;
mod read;
mod restrict;
mod subsets;

pub use build::{Setting, build, build_in};
pub use dfa::{Class, Dfa, DfaRow, DfaState};
pub(crate) use dfa::{Edges, closure};
pub use limits::{
    MAX_CLASSES, MAX_FOLDED, MAX_NAMED_CLASSES, MAX_NESTING, MAX_SIZE, MAX_STATES, MAX_STEPS,
};
pub use lines::line_end;
pub use pattern::{Pattern, PatternId, Spelling, Unit};
pub(crate) use ranking::tie;
pub(crate) use restrict::restrict;
