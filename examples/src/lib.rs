//! Parsers to start from.
pub mod lua;
