//! A library that knows srparse as `parsers`, uses it, and passes it on.

pub use parsers::{ErrorKind, grammar};

parsers::grammar! {
    pub mod calc;
    type Error = std::num::ParseIntError;
    skip r"\s+";
    token NUM = "[0-9]+";
    precedence { left "+"; left "*"; }

    pub rule expr -> i64 {
        l:expr "+" r:expr => l + r,
        l:expr "*" r:expr => l * r,
        n:NUM => n.parse()?,
    }
}
