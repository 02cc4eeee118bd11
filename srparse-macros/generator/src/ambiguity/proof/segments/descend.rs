//! How a descent is made, a step at a time.

use super::{
    descents::{Descent, Descents, Outcome, Reduction, Waiter},
    segment::{Base, Pile, Pop, Seam, Segment},
    store::Segments,
};
use crate::grammar::{Nonterminal, Symbol};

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
            Outcome::Popped(lower) if self.has_base(lower) => {
                let pushed = self.machine.contexts.goto(self.top(lower), Symbol::Nonterminal(lhs));
                let Some(upper) = pushed.map(|context| self.single(context)) else { return };
                let whole = self.sink(Pile { lower, seam: Seam::Above, upper }, origin);
                self.descents.find(descent, Outcome::Pushed(whole));
            }
            outcome => self.descents.find(descent, outcome),
        }
    }
}
