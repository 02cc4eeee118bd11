//! Parsers to start from.

pub mod calc;
pub mod g1;
pub mod javascript;
pub mod json;
pub mod lua;
#[cfg(any(test, doctest))]
mod manual;
pub mod protocol;
pub mod query;
pub mod sml;
pub mod template;
pub mod toml;
