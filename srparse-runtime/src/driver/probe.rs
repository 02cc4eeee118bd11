//! The one way to ask what could come next.

use crate::{
    lexer::Takes,
    scout::{Halt, Scout},
    stack::{Cells, Room},
};

/// The lexer is told the rows of up to so many readings, which lets it use their mode.
const FEW_READINGS: usize = 8;

/// A parser between two tokens.
pub(crate) trait Probe {
    /// Calls `ask` with the terminals for which the parser has a cell. This is quick, and it is what a
    /// lexer goes by. It may have terminals that would be refused after some reductions.
    fn with_takes<T>(&self, ask: impl FnOnce(Takes<'_>) -> T) -> T;

    /// Whether some reading would shift `terminal`. No move is made. A machine that explores cannot tell.
    fn accepts(&mut self, terminal: u16) -> Result<bool, Halt>;
}

/// The readings of a scout, with the room that has their cells.
pub(crate) struct Readings<'a, 'tables, 'room> {
    pub scout: &'a mut Scout<'tables>,
    pub room: &'a mut Room<'room>,
}

impl Probe for Readings<'_, '_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_takes<T>(&self, ask: impl FnOnce(Takes<'_>) -> T) -> T {
        with_takes(self.scout, self.room.cells(), ask)
    }

    fn accepts(&mut self, terminal: u16) -> Result<bool, Halt> {
        Ok(self.scout.takes(self.room.cells(), terminal)
            && self.scout.try_read(self.room, terminal)?.is_some())
    }
}

/// As [`Probe::with_takes`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn with_takes<T>(
    scout: &Scout<'_>,
    cells: Cells<'_>,
    ask: impl FnOnce(Takes<'_>) -> T,
) -> T {
    let mut rows = [0; FEW_READINGS];
    let takes = |terminal| scout.takes(cells, terminal);
    ask(scout.rows(cells, &mut rows).map_or(Takes::Readings(&takes), Takes::Rows))
}
