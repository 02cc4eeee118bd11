//! All that the lexer knows of the parser: which terminals it can take next.

use crate::tables::Tables;
use core::ops::Range;

/// The terminals that the parser can take next.
#[derive(Clone, Copy)]
pub enum Takes<'a> {
    /// Those for which this state of the tables has a cell.
    State(u16),
    /// Those for which any of these states has one.
    Rows(&'a [u16]),
    /// Those that any of the scout's open readings can take.
    Readings(&'a dyn Fn(u16) -> bool),
}

impl Takes<'_> {
    /// Whether `terminal` is among them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has(&self, tables: &Tables, terminal: u16) -> bool {
        let has = |state: &u16| tables.is_in_set(tables.takes_set(*state), terminal);
        match self {
            Self::State(state) => has(state),
            Self::Rows(states) => states.iter().any(has),
            Self::Readings(takes) => usize::from(terminal) < tables.names.len() && takes(terminal),
        }
    }

    /// What `modes` has for its states, if that is the same for all.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn mode(&self, modes: &[u8]) -> Option<u8> {
        let mode = |state: &u16| modes.get(usize::from(*state)).copied();
        match self {
            Self::State(state) => mode(state),
            Self::Rows([first, others @ ..]) => {
                mode(first).filter(|first| others.iter().all(|it| mode(it) == Some(*first)))
            }
            Self::Rows([]) | Self::Readings(_) => None,
        }
    }

    /// Whether it has any of `terminals`.
    pub fn has_any(&self, tables: &Tables, mut terminals: Range<u16>) -> bool {
        terminals.any(|terminal| self.has(tables, terminal))
    }
}
