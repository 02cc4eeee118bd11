//! Parsers to start from.
pub mod lua;

pub mod calc;
pub mod g1;
pub mod javascript;
pub mod json;
pub mod sml;
