//! All that the lexer knows of the parser: which terminals it can take next.

use crate::tables::Tables;

/// The terminals that the parser can take next.
#[derive(Clone, Copy)]
pub enum Takes<'a> {
    /// Those for which this state of the tables has a cell.
    State(u16),
    /// Those that any of the scout's open readings can take.
    Readings(&'a dyn Fn(u16) -> bool),
}

impl Takes<'_> {
    #[inline(always)]
    pub(crate) fn has(self, tables: &Tables, terminal: u16) -> bool {
        match self {
            Self::State(state) => tables.is_in_set(tables.takes_set(state), terminal),
            Self::Readings(takes) => usize::from(terminal) < tables.names.len() && takes(terminal),
        }
    }

    /// A number that is the same wherever the same terminals are taken, if one is known.
    pub(crate) fn set(self, tables: &Tables) -> Option<u16> {
        match self {
            Self::State(state) => Some(tables.takes_set(state)),
            Self::Readings(_) => None,
        }
    }
}
