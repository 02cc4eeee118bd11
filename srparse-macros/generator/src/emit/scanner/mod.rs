//! The lexer as code: a dispatch on the first byte, and a function for each group of first bytes.
//!
//! Such a function only ever goes forwards. Whatever is rare or needs more (a fall back to a shorter
//! match, a class of non-ASCII characters, a hand-over function) it leaves to the runtime, which
//! scans the token again from the DFA's tables. The two always find the same token.

mod all;
mod bytes;
mod calls;
mod cutter;
mod function;
mod graph;
mod groups;
mod keywords;
mod modes;
mod roles;
mod skip;

pub(super) use all::Scanners;
pub(super) use groups::{Group, GroupId};
pub(super) use skip::Callers;
