//! Writes a tree back as JavaScript, with parentheses round every operation. Comments are lost.

mod expressions;
mod statements;

use super::syntax::{Expr, Program};
use crate::print;
use std::fmt::{Display, Formatter, Result};

impl Display for Program<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        print::write(self, "", out)
    }
}

impl Display for Expr<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        print::write(self, "", out)
    }
}
