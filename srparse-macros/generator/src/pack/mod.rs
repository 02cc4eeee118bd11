//! What the runtime reads beside the [table](crate::table::Packed), as plain bytes: the lexer's DFA,
//! and the names and hints that errors are worded with. The runtime's `format` has their records.
//!
//! `emit` writes these bytes as statics, and the command hands them to the runtime as they are. So a
//! grammar behaves alike whether it is compiled or not.

mod brackets;
mod hints;
mod lexer;
mod names;

pub use hints::Hints;
pub use lexer::{Layout, Lexer, MOST_RUNS};
pub use names::Names;
