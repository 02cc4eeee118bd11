//! The scout's share of the buffer: cells of one size, at the far end, under the input stack.
//!
//! ```text
//! base            top         input          floor                     end
//! | parsing stack |    free    | input stack | cell 2 | cell 1 | cell 0 |
//! ```
//!
//! Cells are added and removed only while the input stack is empty. They own nothing, and are
//! numbered from the end, so a move to the heap changes no number.

use super::{
    bounds::{Bounds, Memory, Overflow},
    buffer::{HEADER, Header, corrupt},
};
use crate::scout::record::{Cell, CellId};

const CELL: usize = size_of::<Cell>();

/// The cells, to be read.
#[derive(Clone, Copy)]
pub struct Cells<'a>(&'a [Cell]);

impl<'a> Cells<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of(bounds: &'a Bounds) -> Self {
        // SAFETY: whole cells lie between `floor` and `end`, and need no alignment.
        Self(unsafe {
            core::slice::from_raw_parts(bounds.floor.cast(), bounds.cell_bytes() / CELL)
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(self, id: CellId) -> &'a Cell {
        &self.0[self.0.len().wrapping_sub(id.0.get() as usize)]
    }
}

/// The buffer, lent to the scout. It may add cells, and read the states on the parsing stack.
pub struct Room<'a> {
    pub(super) bounds: &'a mut Bounds,
    pub(super) top: *mut u8,
    pub(super) input: *mut u8,
    /// The height at which the scout sets out, and where the highest entry ends that it has not read.
    /// Each is 0, or a height at which an entry ends.
    pub(super) foot: usize,
    pub(super) unread: usize,
}

impl<'a> Room<'a> {
    /// All of `memory`, with no stacks in it.
    pub fn new(memory: &'a mut Memory<'_>) -> Self {
        let bounds = &mut memory.bounds;
        bounds.floor = bounds.end;
        Self { top: bounds.base, input: bounds.end, bounds, foot: 0, unread: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cells(&self) -> Cells<'_> {
        Cells::of(self.bounds)
    }

    /// How many cells there are.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn len(&self) -> usize {
        self.bounds.cell_bytes() / CELL
    }

    /// The bytes that are free without a move to the heap.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn free(&self) -> usize {
        self.input.addr() - self.top.addr()
    }

    /// Whether the buffer may move to the heap.
    pub fn can_grow(&self) -> bool {
        cfg!(feature = "alloc") && self.bounds.overflow() == Overflow::MoveToHeap
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn place(&self, id: CellId) -> *mut Cell {
        if id.0.get() as usize > self.len() {
            corrupt();
        }
        self.bounds.end.wrapping_sub(id.0.get() as usize * CELL).cast()
    }

    /// Adds a cell, unless there is no room.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, cell: Cell) -> Option<CellId> {
        if self.input != self.bounds.floor {
            corrupt();
        }
        let id =
            CellId(u32::try_from(self.len() + 1).ok().filter(|id| *id < 1 << 31)?.try_into().ok()?);
        if self.free() < CELL {
            // SAFETY: the pointers are the buffer's, and are replaced.
            let (top, input) = unsafe { self.bounds.grow(self.top, self.input, CELL) }?;
            (self.top, self.input) = (top.as_ptr(), input);
        }
        // SAFETY: `CELL` bytes are free under `input`, which is where the cells begin.
        unsafe {
            self.input = self.input.sub(CELL);
            self.input.cast::<Cell>().write(cell);
        }
        self.bounds.floor = self.input;
        Some(id)
    }

    /// Keeps only the first `count` cells.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn truncate(&mut self, count: usize) {
        if self.input != self.bounds.floor || count > self.len() {
            corrupt();
        }
        self.input = self.bounds.end.wrapping_sub(count * CELL);
        self.bounds.floor = self.input;
    }

    /// Adds to [`Memory::scout_steps`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn count_steps(&mut self, steps: u64) {
        self.bounds.scout_steps = self.bounds.scout_steps.wrapping_add(steps);
    }

    /// All that has been counted.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn steps(&self) -> u64 {
        self.bounds.scout_steps
    }

    /// Goes back to the entry from which the scout sets out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rewind(&mut self) {
        self.unread = self.foot;
    }

    /// The state of the highest entry that is not read yet.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unread_state(&self) -> u16 {
        self.unread_header().state
    }

    /// The same, and that entry is then read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn descend(&mut self) -> u16 {
        let header = self.unread_header();
        self.unread -= header.size as usize;
        header.state
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unread_header(&self) -> Header {
        if self.unread == 0 {
            corrupt();
        }
        // SAFETY: an entry ends there, in its header.
        unsafe { self.bounds.base.add(self.unread - HEADER).cast::<Header>().read_unaligned() }
    }
}

impl core::ops::Index<CellId> for Room<'_> {
    type Output = Cell;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn index(&self, id: CellId) -> &Cell {
        // SAFETY: `place` gives one of the cells, which need no alignment.
        unsafe { &*self.place(id) }
    }
}

impl core::ops::IndexMut<CellId> for Room<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn index_mut(&mut self, id: CellId) -> &mut Cell {
        // SAFETY: as for `index`, and the room has the buffer to itself.
        unsafe { &mut *self.place(id) }
    }
}
