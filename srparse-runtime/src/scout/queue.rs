//! The phrases that end before the present token, shortest first.
//!
//! Of two over one stretch, that comes first which the other can wrap. So no phrase leaves the queue
//! before all its parts have, and its derivations come out side by side. The queue is Sleator and
//! Tarjan's skew heap.

use super::{
    cells::reuse,
    graph::{Graph, Halt},
    record::{CellId, Descent, Edge, Id, Link, Log, Node, Phrase},
};
use core::cmp::Ordering;

impl Graph<'_, '_> {
    /// Adds the phrase that leads to `state` above `under`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enqueue(&mut self, under: Id<Node>, state: u16, log: Link<Log>) -> Result<(), Halt> {
        let start = self.room[under].place;
        let phrase = self.add(Phrase { under, log, start, state, left: None, right: None })?;
        self.queue = self.meld(self.queue, Some(phrase))?;
        Ok(())
    }

    /// The node of the shortest phrase, with the log of its best derivation.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn dequeue(&mut self) -> Result<Link<Node>, Halt> {
        let Some(shortest) = self.queue else { return Ok(None) };
        let Phrase { under, state, mut log, .. } = self.pop(shortest)?;
        let is_same = |phrase: &Phrase| phrase.under == under && phrase.state == state;
        while let Some(rival) = self.queue.filter(|rival| is_same(&self.room[*rival])) {
            let other = self.pop(rival)?.log;
            log = match self.compare(log, other)? {
                Ordering::Greater => log,
                Ordering::Less => other,
                Ordering::Equal => self.tie(log, under)?,
            };
        }
        let descent =
            if self.has_tie(log) { Descent::Several } else { self.room[under].descent_above() };
        let node = Node::new(state, self.now, Edge::to(under, log), descent);
        Ok(Some(reuse(self.room, shortest, node)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pop(&mut self, root: Id<Phrase>) -> Result<Phrase, Halt> {
        let phrase = self.room[root];
        self.queue = self.meld(phrase.left, phrase.right)?;
        Ok(phrase)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn meld(&mut self, one: Link<Phrase>, other: Link<Phrase>) -> Result<Link<Phrase>, Halt> {
        match (one, other) {
            (Some(one), Some(other)) => self.meld_both(one, other).map(Some),
            _ => Ok(one.or(other)),
        }
    }

    fn meld_both(
        &mut self,
        mut first: Id<Phrase>,
        mut second: Id<Phrase>,
    ) -> Result<Id<Phrase>, Halt> {
        let mut root = None;
        let mut parent: Link<Phrase> = None;
        loop {
            self.spend()?;
            if self.key(second) < self.key(first) {
                core::mem::swap(&mut first, &mut second);
            }
            if let Some(parent) = parent.replace(first) {
                self.room[parent].left = Some(first);
            }
            let phrase = &mut self.room[first];
            let right = core::mem::replace(&mut phrase.right, phrase.left);
            phrase.left = Some(second);
            let root = *root.get_or_insert(first);
            let Some(right) = right else { return Ok(root) };
            first = right;
        }
    }

    fn key(&self, phrase: Id<Phrase>) -> (u32, u16, CellId, u16) {
        let Phrase { start, state, under, .. } = self.room[phrase];
        (self.age(start), self.tables.height(state), under.cell, state)
    }
}
