//! The phrases that end before the present token, shortest first.
//!
//! Of two over one stretch, that comes first which the other can wrap. So no phrase leaves the queue
//! before all its parts have, and its derivations come out side by side. The queue is Sleator and
//! Tarjan's skew heap. Each phrase is the cell that will be its node: until then `other` and `memo`
//! are its children in the heap, and `place` is where it begins.

use super::graph::{Graph, Halt, SINGLE};
use crate::stack::{Cell, CellId, Link};
use core::cmp::Ordering;

impl Graph<'_, '_> {
    /// Adds the phrase that leads to `state` above `under`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enqueue(&mut self, under: CellId, state: u16, log: Link) -> Result<(), Halt> {
        let place = self.room[under].place;
        let phrase =
            self.add(Cell { under: Some(under), code: state, log, place, ..Cell::default() })?;
        self.queue = self.meld(self.queue, Some(phrase))?;
        Ok(())
    }

    /// The node of the shortest phrase, with the log of its best derivation.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn dequeue(&mut self) -> Result<Option<CellId>, Halt> {
        let Some(node) = self.queue else { return Ok(None) };
        let Cell { under, code, mut log, .. } = self.pop(node)?;
        while let Some(rival) =
            self.queue.filter(|it| (self.room[*it].under, self.room[*it].code) == (under, code))
        {
            let other = self.pop(rival)?.log;
            log = match self.compare(log, other)? {
                Ordering::Greater => log,
                Ordering::Less => other,
                Ordering::Equal => self.tie(log, under)?,
            };
        }
        let flags =
            under.filter(|_| !self.is_tied(log)).map_or(0, |it| self.room[it].flags & SINGLE);
        self.room[node] = Cell { under, code, log, flags, place: self.now, ..Cell::default() };
        Ok(Some(node))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pop(&mut self, root: CellId) -> Result<Cell, Halt> {
        let cell = self.room[root];
        self.queue = self.meld(cell.other, cell.memo)?;
        Ok(cell)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn meld(&mut self, one: Link, other: Link) -> Result<Link, Halt> {
        match (one, other) {
            (Some(one), Some(other)) => self.meld_both(one, other).map(Some),
            _ => Ok(one.or(other)),
        }
    }

    fn meld_both(&mut self, mut first: CellId, mut second: CellId) -> Result<CellId, Halt> {
        let (mut root, mut parent): (Link, Link) = (None, None);
        loop {
            self.spend()?;
            if self.key(second) < self.key(first) {
                (first, second) = (second, first);
            }
            if let Some(parent) = parent.replace(first) {
                self.room[parent].other = Some(first);
            }
            let Cell { other: left, memo: right, .. } = self.room[first];
            (self.room[first].other, self.room[first].memo) = (Some(second), left);
            let root = *root.get_or_insert(first);
            let Some(right) = right else { return Ok(root) };
            first = right;
        }
    }

    fn key(&self, phrase: CellId) -> (u32, u16, Link, u16) {
        let Cell { place, code, under, .. } = self.room[phrase];
        (self.now.wrapping_sub(place), self.tables.height(code), under, code)
    }
}
