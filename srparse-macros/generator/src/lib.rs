//! The generator behind `srparse::grammar!` and the `srparse` command.
//!
//! This crate is an internal of srparse, pinned to its exact version: nothing here is stable.
//! Each stage is a module, and reads only those before it.

pub mod ambiguity;
pub mod cure;
pub mod desugar;
pub mod diagnostic;
pub mod emit;
pub mod expand;
pub mod finish;
pub mod forest;
pub mod grammar;
pub mod lexer;
pub mod mend;
pub mod pack;
pub mod places;
pub mod position;
pub mod report;
pub mod resolve;
pub mod syntax;
pub mod table;
pub mod tree;
pub mod util;
pub mod verdict;
pub mod written;
