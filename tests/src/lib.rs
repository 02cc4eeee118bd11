//! What the whole-product tests share.

pub mod random;
pub mod tokens;
