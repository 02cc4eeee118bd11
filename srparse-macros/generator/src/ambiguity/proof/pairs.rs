//! Two readings of one input, run side by side as one pushdown system.
//!
//! A *frame* begins where both readings have just pushed a context. Both shift together, which
//! enters the frame of the two new contexts. When either pops the frame's entry, the pair is an
//! *exit*, and goes on in every caller. Frames are shared among their callers, so nesting is exact
//! at any depth: in `x[[[a]] = b]` each `]` leaves just the frame that its `[` entered.
//!
//! Invariant: if an input has two best parses, every stretch from where they part to where they
//! next have one stack is a chain of pairs in the chart. Its end is a *meeting*.

use super::{
    chart::{Chart, FrameId, Pair, PairId, Plan, Reason},
    lead::Lead,
    seconds::Seconds,
    segments::{Precision, Segment, Segments},
};
use crate::{
    ambiguity::shortest::{Shortest, TOKEN},
    grammar::{Nonterminal, Symbol, Terminal, Terminals},
    position::{Context, Machine},
    util::{IndexVec, Map},
};
use std::cmp::Reverse;

pub struct Frame {
    pub entry: [Context; 2],
    /// Whether both readings entered it in one context, so that they are alike until they part.
    is_shared: bool,
    calls: Vec<(PairId, Option<Terminal>)>,
    exits: Vec<PairId>,
}

pub struct Pairs<'a> {
    machine: Machine<'a>,
    shortest: &'a Shortest,
    heights: &'a IndexVec<Nonterminal, usize>,
    segments: Segments<'a>,
    seconds: Option<Seconds<'a>>,
    pub frames: IndexVec<FrameId, Frame>,
    /// A frame that begins just before a shift also has the terminals that may be shifted.
    frame_ids: Map<([Context; 2], Option<Terminals>), FrameId>,
    pub chart: Chart,
}

impl<'a> Pairs<'a> {
    /// The pairs that part at each conflict. A grammar without conflicts has none.
    pub fn new(
        machine: Machine<'a>,
        shortest: &'a Shortest,
        heights: &'a IndexVec<Nonterminal, usize>,
        precision: Precision,
    ) -> Self {
        let (frames, frame_ids, chart) = Default::default();
        let segments = Segments::new(machine, precision);
        let seconds = precision.looks_further.then(|| Seconds::new(machine));
        let mut pairs =
            Self { machine, shortest, heights, segments, seconds, frames, frame_ids, chart };
        for context in machine.clashing() {
            pairs.frame([context; 2], None);
        }
        pairs
    }

    /// Whether the readings of the pair `id` parted in its own frame, or above it.
    pub fn is_shared(&self, id: PairId) -> bool {
        let pair = self.chart.records[id].pair;
        pair.has_parted && self.frames[pair.frame].is_shared
    }

    /// Moves the pair `id` on before each of `next`, and says whether it is a meeting.
    pub fn advance(&mut self, id: PairId, next: &Terminals, is_new: bool) -> bool {
        let pair = self.chart.records[id].pair;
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
            if let (Plan::Reduce(pops @ 1.., lhs), Some(segment)) =
                (pair.plans[side], pair.segments[side])
            {
                for left in self.segments.pop(segment).iter() {
                    let mut pair = pair;
                    (pair.segments[side], pair.plans[side]) = (*left, Plan::Reduce(pops - 1, lhs));
                    self.follow(id, pair, next.clone());
                }
                return false;
            }
        }
        let is_decided = pair.lead.is_decided();
        match (ready, pair.segments) {
            ([Some(one), Some(other)], _)
                if one == other
                    && self.frames[pair.frame].is_shared
                    && self.segments.is_exact(one.0) =>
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
    fn add(&mut self, mut pair: Pair, mut next: Terminals, length: u32, reason: Reason) {
        for side in 0..2 {
            if let (Plan::Undecided, Some(segment)) = (pair.plans[side], pair.segments[side]) {
                let mut plans =
                    self.plans(self.segments.top(segment)).filter(|it| it.2.intersects(&next));
                let (Some((plan, score, allowed)), more) = (plans.next(), plans.next()) else {
                    return;
                };
                if more.is_none() {
                    drop(plans);
                    next.intersect_with(allowed);
                    pair.decide(side, plan, score);
                }
            }
            while let (Plan::Reduce(pops @ 1.., lhs), Some(segment)) =
                (pair.plans[side], pair.segments[side])
                && let [left] = *self.segments.pop(segment)
            {
                (pair.segments[side], pair.plans[side]) = (left, Plan::Reduce(pops - 1, lhs));
            }
        }
        self.chart.add(pair, next, length, reason);
    }

    /// What a reading may do in `context`, each with its score and the terminals that allow it.
    fn plans(&self, context: Context) -> impl Iterator<Item = (Plan, i8, &'a Terminals)> + use<'a> {
        let (machine, info) = (self.machine, &self.machine.contexts.all[context]);
        let reductions = info.reductions.iter().map(move |(id, lookahead)| {
            let rule = &machine.grammar.rules[*id];
            (Plan::Reduce(machine.body(*id).len() as u32, rule.lhs), rule.score(), lookahead)
        });
        [(Plan::Shift, 0, &info.shifts)].into_iter().chain(reductions)
    }

    fn decide(&mut self, id: PairId, side: usize, segment: Segment, next: &Terminals) {
        for (plan, score, allowed) in self.plans(self.segments.top(segment)) {
            if allowed.intersects(next) {
                let mut pair = self.chart.records[id].pair;
                pair.decide(side, plan, score);
                self.follow(id, pair, next.intersection(allowed));
            }
        }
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
            let (under, symbol) = (self.segments.top(segment), Symbol::Nonterminal(lhs));
            let Some(top) = self.machine.contexts.goto(under, symbol) else { return };
            let top = self.segments.single(top);
            pair.segments[side] = Some(self.segments.join(segment, top));
            pair.plans[side] = Plan::Undecided;
        }
        self.follow(id, pair, next.clone());
    }

    fn shift(&mut self, id: PairId, segments: [Segment; 2], next: &Terminals) {
        let tops = segments.map(|segment| self.segments.top(segment));
        // Readings that go in step would pile up nonterminals, so their tops begin a frame too.
        if segments.iter().all(|segment| self.segments.has_grown(*segment)) {
            return self.call(id, None, tops, Some(next.clone()));
        }
        for token in next.iter() {
            let after = tops.map(|top| self.machine.contexts.goto(top, Symbol::Terminal(token)));
            if let [Some(one), Some(other)] = after {
                self.call(id, Some(token), [one, other], None);
            }
        }
    }

    fn call(
        &mut self,
        id: PairId,
        token: Option<Terminal>,
        entry: [Context; 2],
        shifts: Option<Terminals>,
    ) {
        self.chart.steps += 1;
        let frame = self.frame(entry, shifts);
        if self.frames[frame].is_shared && self.frames[frame].calls.is_empty() {
            self.leave_together(frame);
        }
        self.frames[frame].calls.push((id, token));
        for place in 0..self.frames[frame].exits.len() {
            let exit = self.frames[frame].exits[place];
            self.resume(id, token, exit, self.chart.records[exit].done.clone());
        }
    }

    /// The frame of two contexts that were just pushed, or that are about to shift one of `shifts`.
    fn frame(&mut self, entry: [Context; 2], shifts: Option<Terminals>) -> FrameId {
        let key = (entry, shifts);
        if let Some(frame) = self.frame_ids.get(&key) {
            return *frame;
        }
        let is_shared = entry[0] == entry[1] && key.1.is_none();
        let frame = self.frames.push(Frame { entry, is_shared, calls: vec![], exits: vec![] });
        let segments = entry.map(|context| Some(self.segments.single(context)));
        let start = |plans, lead| Pair { frame, segments, plans, lead, has_parted: true };
        let mut add = |pair, next| self.chart.add(pair, next, 0, Reason::Entry);
        if let Some(shifts) = &key.1 {
            add(start([Plan::Shift; 2], Lead::EVEN), shifts.clone());
        } else if !is_shared {
            let anything = Terminals::full(self.machine.grammar.terminals.len());
            add(start([Plan::Undecided; 2], Lead::EVEN), anything);
        } else if !self.machine.contexts.all[entry[0]].clashes.is_empty() {
            self.part(entry[0], start([Plan::Undecided; 2], Lead::EVEN));
        }
        self.frame_ids.insert(key, frame);
        frame
    }

    /// Adds the pairs that part in `context`, where their frame and `start` begin.
    fn part(&mut self, context: Context, start: Pair) {
        let plans: Vec<_> = self.plans(context).collect();
        let reductions = &self.machine.contexts.all[context].reductions;
        let rule = |number: usize| Some(reductions[number.checked_sub(1)?].0);
        for (first, one) in plans.iter().enumerate() {
            for (second, other) in plans.iter().enumerate().skip(first + 1) {
                let mut next = one.2.intersection(other.2);
                if let Some(seconds) = &mut self.seconds {
                    for token in next.clone().iter().filter(|token| *token != Terminal::END) {
                        let [a, b] =
                            [first, second].map(|it| seconds.after(context, rule(it), token));
                        if !a.intersects(&b) {
                            next.remove(token);
                        }
                    }
                    self.chart.steps += std::mem::take(&mut seconds.steps) / 8;
                }
                // Both orders are needed: readings that differ further down may part here either way.
                for (one, other) in [(one, other), (other, one)] {
                    let pair = Pair {
                        plans: [one.0, other.0],
                        lead: Lead::EVEN.plus(one.1 - other.1),
                        ..start
                    };
                    self.chart.add(pair, next.clone(), 0, Reason::Entry);
                }
            }
        }
    }

    /// Readings that do not part in a shared frame leave it by one of its items.
    fn leave_together(&mut self, frame: FrameId) {
        let (machine, entry) = (self.machine, self.frames[frame].entry[0]);
        for &item in &machine.contexts.all[entry].kernel {
            let (rule, (read, rest)) = (machine.items.rule(item), machine.around(item));
            let end = rest.iter().try_fold(entry, |context, symbol| machine.read(context, *symbol));
            let Some(next) = end.and_then(|end| machine.contexts.lookahead(end, rule)) else {
                continue;
            };
            let plans = [Plan::Reduce(read.len() as u32 - 1, machine.grammar.rules[rule].lhs); 2];
            let pair =
                Pair { frame, segments: [None; 2], plans, lead: Lead::EVEN, has_parted: false };
            self.chart.add(
                pair,
                next.clone(),
                self.shortest.cost(rest) / TOKEN,
                Reason::Rest(item),
            );
        }
    }

    fn exit(&mut self, id: PairId, next: &Terminals, is_new: bool) {
        let (pair, length) = (self.chart.records[id].pair, self.chart.records[id].length);
        if is_new {
            self.frames[pair.frame].exits.push(id);
        }
        for place in 0..self.frames[pair.frame].calls.len() {
            let (call, token) = self.frames[pair.frame].calls[place];
            self.resume(call, token, id, next.clone());
        }
        // Readings that parted above a context also share whatever lies under it.
        let Frame { entry: [above, _], is_shared, .. } = self.frames[pair.frame];
        if pair.has_parted && is_shared {
            for &under in &self.machine.contexts.all[above].predecessors {
                let (frame, bottom) = (self.frame([under; 2], None), self.segments.single(under));
                let segments = pair.segments.map(|upper| Some(self.stack(bottom, upper)));
                let (pair, reason) = (Pair { frame, segments, ..pair }, Reason::Above(id, above));
                self.add(pair, next.clone(), length.saturating_add(1), reason);
            }
        }
    }

    fn resume(&mut self, call: PairId, token: Option<Terminal>, exit: PairId, next: Terminals) {
        let (outer, inner) = (&self.chart.records[call], &self.chart.records[exit]);
        let length =
            outer.length.saturating_add(inner.length).saturating_add(token.is_some().into());
        let (outer, mut pair) = (outer.pair, inner.pair);
        for side in 0..2 {
            // A frame that began before a shift has the caller's tops as its bottoms.
            let mut lower = outer.segments[side];
            if token.is_none() {
                lower = lower.and_then(|lower| self.segments.pop(lower)[0]);
            }
            pair.segments[side] = lower.map(|lower| self.stack(lower, pair.segments[side]));
        }
        (pair.frame, pair.has_parted) = (outer.frame, true);
        self.add(pair, next, length, Reason::Return { call, token, exit });
    }

    fn stack(&mut self, lower: Segment, upper: Option<Segment>) -> Segment {
        upper.map_or(lower, |upper| self.segments.join(lower, upper))
    }
}
