//! All that the lexer knows of the parser: which terminals it can take next.

use crate::tables::Tables;
use core::ops::Range;

/// The terminals that the parser can take next.
#[derive(Clone, Copy)]
pub enum Takes<'a> {
    /// Those for which this state of the tables has a cell.
    State(u16),
    /// Those that any of the scout's open readings can take.
    Readings(&'a dyn Fn(u16) -> bool),
}

impl Takes<'_> {
    /// Whether `terminal` is among them.
    #[inline(always)]
    pub fn has(self, tables: &Tables, terminal: u16) -> bool {
        match self {
            Self::State(state) => tables.is_in_set(tables.takes_set(state), terminal),
            Self::Readings(takes) => usize::from(terminal) < tables.names.len() && takes(terminal),
        }
    }

    /// Whether it has any of `terminals`.
    pub fn has_any(self, tables: &Tables, mut terminals: Range<u16>) -> bool {
        terminals.any(|terminal| self.has(tables, terminal))
    }
}
