//! The generator behind `srparse::grammar!` and the `srparse` command.
//!
//! This crate is an internal of srparse, pinned to its exact version: nothing here is stable.
//! Each stage is a module, and reads only those before it.

pub mod ambiguity;
pub mod diagnostic;
pub mod emit;
pub mod expand;
pub mod grammar;
pub mod lexer;
pub mod lower;
pub mod position;
pub mod program;
pub mod report;
pub mod syntax;
pub mod table;
pub mod util;
pub mod verdict;
