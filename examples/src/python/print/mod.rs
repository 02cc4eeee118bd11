//! Writes a tree back as Python, with parentheses round every operation. Comments are lost.

mod expressions;
mod patterns;
mod statements;

use super::syntax::File;
use crate::print;
use std::fmt::{self, Display};

impl File<'_> {
    /// The program as text. `source` is what it was parsed from: a field such as `f"{a = }"` shows
    /// its own spelling, so it is copied from there.
    ///
    /// # Panics
    ///
    /// Writing it may panic if `source` is another text.
    pub fn display(&self, source: &str) -> impl Display {
        fmt::from_fn(move |out| print::write(&self.body, source, out))
    }
}
