//! Shortcuts past chains of *renames*: rules of one symbol that only pass its value on.
//!
//! In a grammar that is layered by precedence, the `a` of `f(a)` is an operand, a product, a sum and
//! so on, and each step costs a lookup. The steps hang only on the state under the symbol and on the
//! next terminal. So each goto gets the state at which its default renames end, and a row of the
//! terminals at which they *stop* before that: `*` at the product, and `+` at the sum.
//!
//! Invariant: a shortcut gives the state that the parser would come to by default renames alone.

use super::comb::{Cell, Cells, Comb, RowId};
use crate::util::{Map, Sort};

/// With more cells than this in all, some rows might begin past what 16 bits can say.
const MOST_CELLS: usize = 24_000;

/// An LR state, as packed.
pub(super) struct Links<'a> {
    /// The terminals that do not get the default.
    pub terminals: &'a Cells,
    pub gotos: &'a Cells,
    /// The column that it renames its symbol to by default.
    pub rename: Option<u16>,
}

pub(super) struct Shortcuts {
    pub stops: Comb,
    /// The row without stops.
    none: RowId,
    /// The stops from a state on, given those after it.
    known: Map<(usize, RowId), RowId>,
    cells: usize,
}

impl Shortcuts {
    pub fn new() -> Self {
        let mut stops = Comb::default();
        Self { none: stops.add(Cells::new()), stops, known: Map::default(), cells: 0 }
    }

    /// The last state and the stops of each of `gotos`, which are those of one of `states`.
    pub fn of(&mut self, gotos: &Cells, states: &[Links<'_>]) -> Vec<(usize, RowId)> {
        let mut found: Vec<_> =
            gotos.iter().map(|cell| (cell.1.action as usize, self.none)).collect();
        let (mut is_seen, mut chain) = (vec![false; gotos.len()], Vec::new());
        for first in 0..gotos.len() {
            let mut place = first;
            while !std::mem::replace(&mut is_seen[place], true)
                && let Some(column) = states[gotos[place].1.action as usize].rename
                && let Ok(next) = gotos.binary_search_by_key(&column, |cell| cell.0)
            {
                chain.push((place, next));
                place = next;
            }
            while let Some((place, next)) = chain.pop() {
                let (state, (last, later)) = (gotos[place].1.action as usize, found[next]);
                if let Some(stops) = self.stops_from(state, states[state].terminals, later) {
                    found[place] = (last, stops);
                }
            }
        }
        found
    }

    fn stops_from(&mut self, state: usize, terminals: &Cells, later: RowId) -> Option<RowId> {
        if terminals.is_empty() {
            return Some(later);
        }
        if let Some(known) = self.known.get(&(state, later)) {
            return Some(*known);
        }
        if self.cells > MOST_CELLS {
            return None;
        }
        let mut row: Cells =
            terminals.iter().map(|cell| (cell.0, Cell { state: state as u16, ..cell.1 })).collect();
        let is_open =
            |cell: &&(u16, Cell)| terminals.binary_search_by_key(&cell.0, |it| it.0).is_err();
        row.extend(self.stops.row(later).iter().filter(is_open));
        row.order();
        self.cells += row.len();
        let row = self.stops.add(row);
        self.known.insert((state, later), row);
        Some(row)
    }
}
