//! A context-free grammar with its declarations: symbols and rules, and nothing of Rust.
//!
//! `grammar!`, the yacc reader and the property tests all come to this form.

mod facts;
mod rules;
mod wraps;

pub use facts::Facts;
pub use rules::*;
pub use wraps::Wraps;
