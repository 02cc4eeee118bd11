//! Parsers to start from.

pub mod calc;
pub mod echo;
pub mod g1;
pub mod javascript;
pub mod json;
pub mod lua;
#[cfg(any(test, doctest))]
mod manual;
mod print;
pub mod protocol;
pub mod python;
pub mod query;
pub mod rename;
pub mod sml;
pub mod store;
pub mod template;
pub mod toml;
