//! A context-free grammar with its declarations: symbols and rules, and nothing of Rust.
//!
//! `grammar!`, the yacc reader and the property tests all come to this form.

mod facts;
mod rules;
mod sketch;
mod wraps;

pub use facts::Facts;
pub use rules::*;
pub use sketch::{Expectation, Label, Sketch, Word};
pub use wraps::Wraps;
