//! Parsers to start from.
