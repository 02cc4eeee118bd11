//! Reductions that reach down into a base.
//!
//! A *descent* is such a reduction, made on each of the base's ways. Its outcomes are sunk again, so
//! the forty operators that a type may follow make one outcome, if the type leads to one context from
//! them all. A way that the base gains later may give a descent a further outcome, which is *news*.

use super::segment::{Base, Pile, Segment};
use crate::{
    grammar::Nonterminal,
    util::{IndexVec, Interner, Map, Set, index_type},
};

index_type! {
    pub struct Descent;
}

/// What comes of a reduction.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// It is finished, and this is the segment.
    Pushed(Segment),
    /// It has yet to push on this, which has no base.
    Popped(Segment),
    /// It has popped the whole segment, and has this many contexts still to pop.
    Out(u32),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Reduction {
    pub(super) base: Base,
    /// How many of the base's contexts it pops.
    pub(super) pops: u32,
    pub(super) lhs: Nonterminal,
}

/// A descent that awaits the outcomes of its reduction on a part of one way.
#[derive(Clone, Copy)]
pub enum Waiter {
    Upper(Descent, Pile),
    Lower(Descent),
}

#[derive(Default)]
pub struct Descents {
    pub(super) all: Interner<Descent, Reduction>,
    pub(super) of_base: Map<Base, Vec<Descent>>,
    pub(super) outcomes: IndexVec<Descent, Vec<Outcome>>,
    pub(super) waiters: IndexVec<Descent, Vec<Waiter>>,
    /// The ways that a descent has yet to read.
    pub(super) unread: Vec<(Descent, Pile)>,
    /// The outcomes that a waiter has yet to get.
    pub(super) mail: Vec<(Waiter, Outcome)>,
    pub(super) news: Vec<(Descent, Outcome)>,
    known: Set<(Descent, Outcome)>,
}

impl Descents {
    pub(super) fn add_way(&mut self, base: Base, way: Pile) {
        self.unread.extend(self.of_base.get(&base).into_iter().flatten().map(|it| (*it, way)));
    }

    pub(super) fn find(&mut self, descent: Descent, outcome: Outcome) {
        if self.known.insert((descent, outcome)) {
            self.outcomes[descent].push(outcome);
            self.mail.extend(self.waiters[descent].iter().map(|waiter| (*waiter, outcome)));
            self.news.push((descent, outcome));
        }
    }
}
