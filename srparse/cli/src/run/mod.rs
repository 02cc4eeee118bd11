//! A grammar, run on a text without a compile.
//!
//! `statics` gives the runtime the bytes that the macro would write, and `parser` calls it as generated
//! code does. So the tokens, the choices, the errors and the repairs are those of the compiled parser.
//! In place of the actions, `tree` builds a node for each phrase, and `print` writes those out.

mod parser;
mod print;
pub mod statics;
mod tree;

pub(crate) use parser::{Outcome, Parser};
