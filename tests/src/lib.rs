//! What the whole-product tests share.

pub mod cfg;
pub mod counted;
pub mod earley;
pub mod fragments;
pub mod lr1;
pub mod mixed;
pub mod oracle;
pub mod parser;
pub mod property;
pub mod random;
pub mod samples;
pub mod sketch;
pub mod tokens;
