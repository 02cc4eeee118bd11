//! What the whole-product tests share.

pub mod cfg;
pub mod earley;
pub mod lr1;
pub mod oracle;
pub mod random;
pub mod tokens;
