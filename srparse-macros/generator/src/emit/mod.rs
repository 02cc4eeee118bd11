//! The last stage, and the one that writes Rust.
//!
//! The generated module has two sides. Its [`items`] are written where the user's names are in scope:
//! derived types, a function for each action, and the entry points. The [`parser`] is written in a
//! [module of its own](scope), out of reach of those names, and knows the items only as a [`program`].
//!
//! ```text
//! pub mod calc {
//!     use super::*;
//!     type __Type5<'input> = i64;
//!     fn __rule0<'input>(__0: i64, __2: i64) -> i64 { let l = __0; let r = __2; l + r }
//!     pub fn parse_expr(input: &str) -> Result<i64, Error> { /* calls __parser::__parse */ }
//!     mod __parser { /* tables, scanners and states, which call super::__rule0 */ }
//! }
//! ```
//!
//! Every parser has its table and DFA as [`packed`] data, which is what explains an error. Any table
//! can be [`driven`] by the runtime. A small one without explorations is also emitted as [`code`],
//! which runs instead if its values are [small](frames). Both forms use the same [`scanner`]s and
//! take the same default reductions, so they run the same actions in the same order.

mod action;
mod code;
mod driven;
mod flow;
pub mod fragment;
mod frames;
mod items;
mod kinds;
mod loops;
mod messages;
mod module;
mod packed;
mod parser;
mod phrases;
mod program;
mod recovery;
mod run;
mod scanner;
mod scope;
mod signature;
mod synopsis;
mod tokens;

pub use items::{Host, Stages};
pub use messages::{Raise, compile_error, errors};
pub use module::module;
pub use parser::Automata;
