//! The machine as a [`Probe`].
//!
//! Most questions are answered from the LR stack, by foreseeing the reductions without making them.
//! Where that meets a clash or goes deep, the scout sets out. Its memos keep a question at each token
//! linear in all.

use super::{
    handle::Frame,
    probe::{Probe, Readings, with_takes},
    trip::Trip,
};
use crate::{
    lexer::Takes,
    scout::{Credit, Halt},
    stack::{Entries, Pinned, Slot},
    tables::{
        Tables,
        code::{ACCEPT, SCOUT, TOKEN},
    },
};

/// A question is left to the scout if it takes more reductions than this.
const FEW_REDUCTIONS: usize = 48;

/// A machine that waits for a token.
pub(super) struct Ahead<'a, 'tables, 'stack, 'memory, G> {
    pub tables: &'tables Tables,
    pub stack: &'a mut Pinned<'stack, 'memory, G, Frame>,
    /// What the top state or a sprint takes, unless there is a trip.
    pub takes: Takes<'a>,
    pub credit: Credit,
    pub trip: &'a mut Option<Trip<'tables>>,
}

impl<G: Slot<TOKEN>> Probe for Ahead<'_, '_, '_, '_, G> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_takes<T>(&self, ask: impl FnOnce(Takes<'_>) -> T) -> T {
        match &self.trip {
            Some(trip) => with_takes(&trip.scout, self.stack.cells(), ask),
            None => ask(self.takes),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accepts(&mut self, terminal: u16) -> Result<bool, Halt> {
        if self.trip.is_none() && !self.takes.has(self.tables, terminal) {
            return Ok(false);
        }
        if let (None, Takes::State(_)) = (&self.trip, self.takes) {
            let stack = self.stack.entries();
            if let Some(answer) = foresee(self.tables, stack, terminal, FEW_REDUCTIONS) {
                return Ok(answer);
            }
        }
        let trip = match self.trip {
            Some(trip) => trip,
            None => self.trip.insert(Trip::begin(self.tables, self.stack, self.credit)?),
        };
        self.stack.lend(|room| Readings { scout: &mut trip.scout, room }.accepts(terminal))
    }
}

/// Whether a parser with this LR stack would shift `terminal`. There is no answer at a clash, or past
/// `most` reductions.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn foresee(
    tables: &Tables,
    stack: Entries<'_, Frame>,
    terminal: u16,
    most: usize,
) -> Option<bool> {
    let mut states = stack.map(|(state, _)| state);
    // The states that would be pushed, above the highest real one that would stay.
    let mut above = [states.next()?; 16];
    let mut height = 1;
    let mut action = tables.on_terminal(tables.scout_row(above[0]), terminal);
    for _ in 0..most {
        let Some(resolve) = tables.resolve(action) else { return Some(action.shift().is_some()) };
        match resolve.task {
            SCOUT => return None,
            ACCEPT => return Some(true),
            _ => {}
        }
        match usize::from(resolve.length).checked_sub(height) {
            Some(deeper) => (above[0], height) = (states.nth(deeper)?, 1),
            None => height -= usize::from(resolve.length),
        }
        let under = tables.scout_row(above[height - 1]);
        let Some(next) = tables.shortcut(under, resolve.column, terminal) else {
            return Some(false);
        };
        (*above.get_mut(height)?, action) = next;
        height += 1;
    }
    None
}
