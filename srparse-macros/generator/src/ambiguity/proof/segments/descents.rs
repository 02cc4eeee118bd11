//! Reductions that reach down into a base.
//!
//! A *descent* is such a reduction, made on each of the base's ways. Its outcomes are sunk again, so
//! the forty operators that a type may follow make one outcome, if the type leads to one context from
//! them all. A way that the base gains later may give a descent a further outcome, which is *news*.

use super::{Base, Pile, Pop, Seam, Segment, Segments};
use crate::{
    grammar::{Nonterminal, Symbol},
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
struct Reduction {
    base: Base,
    /// How many of the base's contexts it pops.
    pops: u32,
    lhs: Nonterminal,
}

/// A descent that awaits the outcomes of its reduction on a part of one way.
#[derive(Clone, Copy)]
enum Waiter {
    Upper(Descent, Pile),
    Lower(Descent),
}

#[derive(Default)]
pub struct Descents {
    all: Interner<Descent, Reduction>,
    of_base: Map<Base, Vec<Descent>>,
    outcomes: IndexVec<Descent, Vec<Outcome>>,
    waiters: IndexVec<Descent, Vec<Waiter>>,
    /// The ways that a descent has yet to read.
    unread: Vec<(Descent, Pile)>,
    /// The outcomes that a waiter has yet to get.
    mail: Vec<(Waiter, Outcome)>,
    news: Vec<(Descent, Outcome)>,
    known: Set<(Descent, Outcome)>,
}

impl Descents {
    pub(super) fn add_way(&mut self, base: Base, way: Pile) {
        self.unread.extend(self.of_base.get(&base).into_iter().flatten().map(|it| (*it, way)));
    }

    fn find(&mut self, descent: Descent, outcome: Outcome) {
        if self.known.insert((descent, outcome)) {
            self.outcomes[descent].push(outcome);
            self.mail.extend(self.waiters[descent].iter().map(|waiter| (*waiter, outcome)));
            self.news.push((descent, outcome));
        }
    }
}

impl Segments<'_> {
    /// The descent that pops `pops` contexts of `base`, and then pushes `lhs`.
    pub fn descend(&mut self, base: Base, pops: u32, lhs: Nonterminal) -> Descent {
        let descents = &mut self.descents;
        let (descent, is_new) = descents.all.intern(Reduction { base, pops, lhs });
        if is_new {
            descents.outcomes.push(Vec::new());
            descents.waiters.push(Vec::new());
            descents.of_base.entry(base).or_default().push(descent);
            descents.unread.extend(self.ways[base].iter().map(|way| (descent, *way)));
        }
        descent
    }

    /// Those that are known so far.
    pub fn outcomes(&self, descent: Descent) -> Vec<Outcome> {
        self.descents.outcomes[descent].clone()
    }

    /// Whether some descent has work to do, or news to give.
    pub fn is_descending(&self) -> bool {
        let Descents { unread, mail, news, .. } = &self.descents;
        !(unread.is_empty() && mail.is_empty() && news.is_empty())
    }

    /// Does a step of that work. It may give a descent, and an outcome that it was not known to have.
    pub fn news(&mut self) -> Option<(Descent, Outcome)> {
        if let Some((waiter, outcome)) = self.descents.mail.pop() {
            self.deliver(waiter, outcome);
        } else if let Some((descent, way)) = self.descents.unread.pop() {
            let pops = self.descents.all[descent].pops + 1;
            self.reduce(way.upper, pops, Waiter::Upper(descent, way));
        }
        self.descents.news.pop()
    }

    /// Pops `pops` contexts of `segment` for `waiter`, which gets what comes of that.
    fn reduce(&mut self, segment: Segment, pops: u32, waiter: Waiter) {
        let Some(pops) = pops.checked_sub(1) else {
            return self.descents.mail.push((waiter, Outcome::Popped(segment)));
        };
        match self.pop(segment) {
            Pop::Sure(None) => self.descents.mail.push((waiter, Outcome::Out(pops))),
            Pop::Sure(Some(left)) => self.reduce(left, pops, waiter),
            Pop::Any(all) => all.iter().for_each(|left| self.reduce(*left, pops, waiter)),
            Pop::Down(base) => {
                let (Waiter::Upper(outer, _) | Waiter::Lower(outer)) = waiter;
                let inner = self.descend(base, pops, self.descents.all[outer].lhs);
                let Descents { waiters, outcomes, mail, .. } = &mut self.descents;
                waiters[inner].push(waiter);
                mail.extend(outcomes[inner].iter().map(|outcome| (waiter, *outcome)));
            }
        }
    }

    fn deliver(&mut self, waiter: Waiter, outcome: Outcome) {
        self.steps += 1;
        let (Waiter::Upper(descent, _) | Waiter::Lower(descent)) = waiter;
        let Reduction { base, lhs, .. } = self.descents.all[descent];
        let origin = self.bases[base].0;
        let outcome = match (waiter, outcome) {
            (Waiter::Upper(_, way), Outcome::Out(pops)) => {
                let pops = pops + u32::from(way.seam == Seam::Shared);
                return self.reduce(way.lower, pops, Waiter::Lower(descent));
            }
            (Waiter::Upper(_, way), Outcome::Pushed(upper)) => {
                Outcome::Pushed(self.sink(Pile { upper, ..way }, origin))
            }
            (Waiter::Upper(_, way), Outcome::Popped(upper)) => {
                Outcome::Popped(self.sink(Pile { upper, ..way }, origin))
            }
            (Waiter::Lower(_), outcome) => outcome,
        };
        match outcome {
            Outcome::Popped(lower) if self.all[lower].base.is_some() => {
                let pushed = self.machine.contexts.goto(self.top(lower), Symbol::Nonterminal(lhs));
                let Some(upper) = pushed.map(|context| self.single(context)) else { return };
                let whole = self.sink(Pile { lower, seam: Seam::Above, upper }, origin);
                self.descents.find(descent, Outcome::Pushed(whole));
            }
            outcome => self.descents.find(descent, outcome),
        }
    }
}
