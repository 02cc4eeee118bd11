//! What a pair does inside its frame: each reading decides, pops and pushes, until both would shift.

use super::store::Pairs;
use crate::{
    ambiguity::proof::{
        actions::Action,
        chart::{InquiryId, Pair, PairId, Plan, Reason},
        lead::Lead,
        partings::Parting,
        segments::{Outcome, Pile, Pop, Seam, Segment},
        totals::Stage,
    },
    grammar::{Nonterminal, Symbol, Terminals},
};
use std::cmp::Reverse;

impl Pairs<'_> {
    /// Gives `inquiry` the pair that begins at `parting`.
    pub fn part(&mut self, inquiry: InquiryId, parting: &Parting) {
        let next = self.filters.as_mut().map_or(parting.next.clone(), |it| it.0.unsettled(parting));
        let [one, other] = parting.actions.map(|place| &self.actions[parting.context][place]);
        let pair = Pair {
            frame: self.shared_frame(parting.context),
            inquiry,
            is_private: self.inquiries[inquiry].precision.is_some(),
            segments: [Some(self.segments.single(parting.context)); 2],
            plans: [self.plan(one), self.plan(other)],
            lead: Lead::EVEN.plus(one.score - other.score),
            has_parted: true,
        };
        self.chart.add(pair, next, 0, Reason::Entry);
    }

    /// Whether some descent is unfinished. That work belongs to the inquiry that last advanced.
    pub fn is_descending(&self) -> bool {
        self.segments.is_descending()
    }

    /// Does a step of it.
    pub fn descend(&mut self) {
        let Some((descent, outcome)) = self.segments.news() else { return };
        for (id, side) in self.descenders.get(&descent).cloned().unwrap_or_default() {
            self.reduced(id, side, outcome, self.chart.records[id].done.clone());
        }
    }

    /// Moves the pair `id` on before each of `next`, and says whether it is a meeting.
    pub fn advance(&mut self, id: PairId, next: &Terminals, is_new: bool) -> bool {
        let pair = self.chart.records[id].pair;
        if self.is_void(&pair) {
            return false;
        }
        let mut ready = [None; 2];
        for (side, ready) in ready.iter_mut().enumerate() {
            match (pair.plans[side], pair.segments[side]) {
                (Plan::Undecided, Some(segment)) => {
                    self.decide(id, side, segment, next);
                    return false;
                }
                (Plan::Reduce(0, lhs), Some(segment)) => *ready = Some((segment, lhs)),
                _ => {}
            }
        }
        for side in 0..2 {
            if let (Plan::Reduce(1.., _), Some(segment)) = (pair.plans[side], pair.segments[side]) {
                self.pop(id, side, segment, next, is_new);
                return false;
            }
        }
        let is_decided = pair.lead.is_decided();
        match (ready, pair.segments) {
            ([Some(one), Some(other)], _)
                if one == other && self.is_shared(pair.frame) && self.segments.is_exact(one.0) =>
            {
                return !is_decided;
            }
            ([Some(_), _] | [_, Some(_)], _) => self.push(id, ready, next),
            (_, [Some(_), Some(_)]) if is_decided => {}
            (_, [Some(one), Some(other)]) => self.shift(id, [one, other], next),
            _ => self.exit(id, next, is_new),
        }
        false
    }

    fn follow(&mut self, from: PairId, pair: Pair, next: Terminals) {
        self.add(pair, next, self.chart.records[from].length, Reason::Move(from));
    }

    /// Adds `pair`, once each reading has made the decision and the pops that leave it no choice.
    pub(super) fn add(&mut self, mut pair: Pair, mut next: Terminals, length: u32, reason: Reason) {
        if self.is_void(&pair) {
            return;
        }
        for side in 0..2 {
            if let (Plan::Undecided, Some(segment)) = (pair.plans[side], pair.segments[side]) {
                let actions = self.actions[self.segments.top(segment)].iter();
                let mut open = actions.filter(|action| action.next.intersects(&next));
                let Some(action) = open.next() else { return };
                if open.next().is_none() {
                    next.intersect_with(&action.next);
                    pair.decide(side, self.plan(action), action.score);
                }
            }
            while let (Plan::Reduce(pops @ 1.., lhs), Some(segment)) =
                (pair.plans[side], pair.segments[side])
            {
                let Pop::Sure(left) = self.segments.pop(segment) else { break };
                pair.segments[side] = left;
                pair.plans[side] = Plan::Reduce(pops - 1, lhs);
            }
        }
        let stages = [self.stage(&pair, 0), self.stage(&pair, 1)];
        if let Some((_, totals)) = &mut self.filters {
            next.intersect_with(totals.even(stages, pair.lead));
        }
        self.chart.add(pair, next, length, reason);
    }

    fn stage(&self, pair: &Pair, side: usize) -> Stage {
        let top = pair.segments[side].map(|segment| self.segments.top(segment));
        match (pair.plans[side], top) {
            (Plan::Reduce(0, lhs), Some(top)) => {
                let pushed = self.machine.contexts.goto(top, Symbol::Nonterminal(lhs));
                pushed.map_or(Stage::Ending(lhs), Stage::In)
            }
            (Plan::Reduce(_, lhs), _) => Stage::Ending(lhs),
            (Plan::Undecided, Some(top)) => Stage::In(top),
            _ => Stage::Shifting,
        }
    }

    fn plan(&self, action: &Action) -> Plan {
        let Some(rule) = action.rule else { return Plan::Shift };
        Plan::Reduce(self.machine.body(rule).len() as u32, self.machine.grammar.rules[rule].lhs)
    }

    fn decide(&mut self, id: PairId, side: usize, segment: Segment, next: &Terminals) {
        for action in &self.actions[self.segments.top(segment)] {
            if action.next.intersects(next) {
                let mut pair = self.chart.records[id].pair;
                pair.decide(side, self.plan(action), action.score);
                self.follow(id, pair, next.intersection(&action.next));
            }
        }
    }

    /// Pops one context for the reading `side`, or all that it has to if that is in a base.
    fn pop(&mut self, id: PairId, side: usize, segment: Segment, next: &Terminals, is_new: bool) {
        let mut pair = self.chart.records[id].pair;
        let Plan::Reduce(pops, lhs) = pair.plans[side] else { unreachable!("it reduces") };
        pair.plans[side] = Plan::Reduce(pops - 1, lhs);
        let mut leave = |pairs: &mut Self, left| {
            pair.segments[side] = left;
            pairs.follow(id, pair, next.clone());
        };
        match self.segments.pop(segment) {
            Pop::Sure(left) => leave(self, left),
            Pop::Any(all) => all.iter().for_each(|left| leave(self, Some(*left))),
            Pop::Down(base) => {
                let descent = self.segments.descend(base, pops - 1, lhs);
                if is_new {
                    self.descenders.entry(descent).or_default().push((id, side));
                }
                for outcome in self.segments.outcomes(descent) {
                    self.reduced(id, side, outcome, next.clone());
                }
            }
        }
    }

    /// Goes on from the pair `id`, whose reading `side` has made a descent with this `outcome`.
    fn reduced(&mut self, id: PairId, side: usize, outcome: Outcome, next: Terminals) {
        let mut pair = self.chart.records[id].pair;
        let Plan::Reduce(_, lhs) = pair.plans[side] else { unreachable!("it reduces") };
        (pair.segments[side], pair.plans[side]) = match outcome {
            Outcome::Pushed(segment) => (Some(segment), Plan::Undecided),
            Outcome::Popped(segment) => (Some(segment), Plan::Reduce(0, lhs)),
            Outcome::Out(pops) => (None, Plan::Reduce(pops, lhs)),
        };
        self.follow(id, pair, next);
    }

    /// Finishes the reduction that begins higher up, and of two that begin alike the inner one. So
    /// neither reading runs past a stack that the other is about to come to.
    fn push(&mut self, id: PairId, ready: [Option<(Segment, Nonterminal)>; 2], next: &Terminals) {
        let mut pair = self.chart.records[id].pair;
        let urgency = ready.map(|ready| {
            ready.map(|(segment, lhs)| (self.segments.height(segment), Reverse(self.heights[lhs])))
        });
        for side in 0..2 {
            let Some((segment, lhs)) = ready[side].filter(|_| urgency[side] >= urgency[1 - side])
            else {
                continue;
            };
            let under = self.segments.top(segment);
            let Some(top) = self.machine.contexts.goto(under, Symbol::Nonterminal(lhs)) else {
                return;
            };
            let pile = Pile { lower: segment, seam: Seam::Above, upper: self.segments.single(top) };
            pair.segments[side] = Some(self.stack(&pair, side, pile, false));
            pair.plans[side] = Plan::Undecided;
        }
        self.follow(id, pair, next.clone());
    }
}
