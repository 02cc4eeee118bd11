//! Sparse rows overlaid in one vector, as in Tarjan and Yao's "Storing a Sparse Table".
//!
//! A cell keeps its column, and no two different rows have one base, so a lookup can tell its own
//! cells from those of other rows.
//!
//! Invariant: column *c* of the row with base *b* is at *b* + *c*, if the cell there says *c*.
//! Otherwise the row has no such column.
//!
//! A row with the columns 0 and 2 can have base 0, and another with the same columns base 1. The
//! vector then has the columns 0, 0, 2, 2. A lookup of column 1 in the first row finds a 0, and so
//! knows that the cell is not its own.

use crate::util::{IndexVec, Interner, Sort, index_type};
use std::cmp::Reverse;

/// Pairs of a column and what the cell says, in order.
pub(super) type Cells = Vec<(u16, Cell)>;

/// What a cell says. All but its action belongs to a shortcut.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Cell {
    pub action: u16,
    /// The state at which the renames end.
    pub state: u16,
    /// The base of the row of terminals at which they stop early.
    pub stops: u16,
}

impl Cell {
    pub const fn of(action: u16) -> Self {
        Self { action, state: 0, stops: 0 }
    }
}

/// No lookup asks for this column.
const VACANT: (u16, Cell) = (u16::MAX, Cell::of(0));
/// How many gaps are tried for a row before it goes to the end.
const TRIES: usize = 64;

index_type! {
    pub(super) struct RowId;
}

#[derive(Default)]
pub(super) struct Comb {
    rows: Interner<RowId, Cells>,
}

impl Comb {
    pub fn add(&mut self, cells: Cells) -> RowId {
        self.rows.intern(cells).0
    }

    pub fn row(&self, id: RowId) -> &Cells {
        &self.rows[id]
    }

    /// The base of each row, and the vector. It is so long that each row
    /// has a place for each of `columns`. The fullest rows are placed first, and the empty one at 0.
    pub fn pack(self, columns: usize) -> (IndexVec<RowId, usize>, Cells) {
        let mut order: Vec<_> = self.rows.indices().collect();
        order.order_by(|row| Reverse(self.rows[*row].len()));
        let mut bases = IndexVec::filled(0, order.len());
        let mut overlay = Overlay { cells: vec![VACANT], is_base: vec![true], cursor: 0 };
        for row in order {
            bases[row] = overlay.place(&self.rows[row]);
        }
        let length = bases.iter().max().map_or(0, |last| last + columns);
        overlay.cells.resize(length.max(overlay.cells.len()), VACANT);
        (bases, overlay.cells)
    }
}

struct Overlay {
    cells: Cells,
    is_base: Vec<bool>,
    /// Where the search for a gap goes on. It sweeps the vector again and again.
    cursor: usize,
}

impl Overlay {
    fn place(&mut self, row: &Cells) -> usize {
        let Some(&(first, _)) = row.first() else { return 0 };
        let first = usize::from(first);
        let base = self.gap_for(row, first).unwrap_or_else(|| {
            let mut base = self.cells.len().saturating_sub(first + TRIES);
            while !self.fits(row, base) {
                base += 1;
            }
            base
        });
        for cell in row {
            let place = base + usize::from(cell.0);
            if place >= self.cells.len() {
                self.cells.resize(place + 1, VACANT);
                self.is_base.resize(place + 1, false);
            }
            self.cells[place] = *cell;
        }
        self.is_base[base] = true;
        base
    }

    fn gap_for(&mut self, row: &Cells, first: usize) -> Option<usize> {
        for _ in 0..TRIES * 4 {
            self.cursor = if self.cursor + 1 < self.cells.len() { self.cursor + 1 } else { 0 };
            if self.cursor >= first && self.fits(row, self.cursor - first) {
                return Some(self.cursor - first);
            }
        }
        None
    }

    fn fits(&self, row: &Cells, base: usize) -> bool {
        let mut at = 0;
        while at < row.len() {
            let place = base + row[at].0 as usize;
            if place < self.cells.len() && self.cells[place].0 != VACANT.0 {
                return false;
            }
            at += 1;
        }
        self.is_base.get(base) != Some(&true)
    }
}
