//! How a pair enters a frame and leaves it.
//!
//! A frame is *shared* if both readings entered it in one context, so that they are alike until they
//! part. Its pairs are those of the partings in it or above it, each in one order only. Any other frame
//! has the lesser context first, and a caller for which that is the wrong order reverses its exits.

use super::store::{Call, Entrance, Frame, Pairs};
use crate::{
    ambiguity::{
        proof::{
            chart::{FrameId, InquiryId, Pair, PairId, Plan, Reason},
            lead::Lead,
            segments::{Seam, Segment},
        },
        shortest::TOKEN,
    },
    grammar::{Symbol, Terminal, Terminals},
    position::Context,
};

impl Pairs<'_> {
    /// The contexts in which `frame` begins.
    pub fn entry(&self, frame: FrameId) -> [Context; 2] {
        self.frames[frame].entry
    }

    /// Those of every frame.
    pub fn entries(&self) -> impl Iterator<Item = [Context; 2]> {
        self.frames.iter().map(|frame| frame.entry)
    }

    /// Whether the readings of the pair `id` parted from one stack, and shift with scores that may be even.
    pub fn has_shifted(&self, id: PairId) -> bool {
        let pair = &self.chart.records[id].pair;
        pair.plans == [Plan::Shift; 2]
            && !pair.lead.is_decided()
            && self.is_shared(pair.frame)
            && !self.is_void(pair)
    }

    pub(super) fn shared_frame(&mut self, context: Context) -> FrameId {
        self.frame(Entrance { contexts: [context; 2], shifts: None, owner: None }).0
    }

    /// The frame, and whether it is new.
    fn frame(&mut self, entrance: Entrance) -> (FrameId, bool) {
        if let Some(frame) = self.frame_ids.get(&entrance) {
            return (*frame, false);
        }
        let frame = self.frames.push(Frame {
            entry: entrance.contexts,
            is_shared: entrance.contexts[0] == entrance.contexts[1] && entrance.shifts.is_none(),
            calls: Vec::new(),
            exits: Vec::new(),
        });
        self.frame_ids.insert(entrance, frame);
        (frame, true)
    }

    pub(super) fn shift(&mut self, id: PairId, segments: [Segment; 2], next: &Terminals) {
        let tops = segments.map(|segment| self.segments.top(segment));
        // Readings that go in step would pile up nonterminals, so their tops begin a frame too.
        if segments.iter().all(|segment| self.segments.has_grown(*segment)) {
            return self.call(id, None, tops, Some(next));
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
        caller: PairId,
        token: Option<Terminal>,
        [one, other]: [Context; 2],
        shifts: Option<&Terminals>,
    ) {
        self.chart.steps += 1;
        let inquiry = self.chart.records[caller].pair.inquiry;
        let is_shared = one == other && shifts.is_none();
        let (frame, is_new) = self.frame(Entrance {
            contexts: [one.min(other), one.max(other)],
            shifts: shifts.cloned(),
            owner: (!is_shared && self.inquiries[inquiry].precision.is_some()).then_some(inquiry),
        });
        if is_shared && self.frames[frame].calls.is_empty() {
            self.leave_together(frame, inquiry);
        } else if is_new {
            self.begin(frame, inquiry, shifts);
        }
        let call = Call { caller, token, is_reversed: one > other };
        self.frames[frame].calls.push(call);
        for place in 0..self.frames[frame].exits.len() {
            let exit = self.frames[frame].exits[place];
            self.resume(call, exit, &self.chart.records[exit].done.clone());
        }
    }

    /// Adds the first pair of a frame that is not shared.
    fn begin(&mut self, frame: FrameId, inquiry: InquiryId, shifts: Option<&Terminals>) {
        let segments = self.frames[frame].entry.map(|context| Some(self.segments.single(context)));
        let (plan, next) = match (shifts, &mut self.filters) {
            (Some(shifts), _) => (Plan::Shift, shifts.clone()),
            (None, Some((ahead, _))) => (Plan::Undecided, ahead.common(self.frames[frame].entry)),
            (None, None) => {
                (Plan::Undecided, Terminals::full(self.machine.grammar.terminals.len()))
            }
        };
        let plans = [plan; 2];
        let is_private = self.inquiries[inquiry].precision.is_some();
        let pair = Pair {
            frame,
            inquiry,
            is_private,
            segments,
            plans,
            lead: Lead::EVEN,
            has_parted: true,
        };
        self.chart.add(pair, next, 0, Reason::Entry);
    }

    /// Readings that do not part in a shared frame leave it by one of its items.
    fn leave_together(&mut self, frame: FrameId, inquiry: InquiryId) {
        let machine = self.machine;
        let entry = self.frames[frame].entry[0];
        for &item in &machine.contexts.all[entry].kernel {
            let rule = machine.items.rule(item);
            let (read, rest) = machine.around(item);
            let end = rest.iter().try_fold(entry, |context, symbol| machine.read(context, *symbol));
            let mut actions = end.iter().flat_map(|end| &self.actions[*end]);
            let Some(action) = actions.find(|action| action.rule == Some(rule)) else { continue };
            let pair = Pair {
                frame,
                inquiry,
                is_private: false,
                segments: [None; 2],
                plans: [Plan::Reduce(read.len() as u32 - 1, machine.grammar.rules[rule].lhs); 2],
                lead: Lead::EVEN,
                has_parted: false,
            };
            let length = self.shortest.cost(rest) / TOKEN;
            self.chart.add(pair, action.next.clone(), length, Reason::Rest(item));
        }
    }

    pub(super) fn exit(&mut self, id: PairId, next: &Terminals, is_new: bool) {
        let pair = self.chart.records[id].pair;
        if is_new {
            self.frames[pair.frame].exits.push(id);
        }
        for place in 0..self.frames[pair.frame].calls.len() {
            self.resume(self.frames[pair.frame].calls[place], id, next);
        }
        if !pair.has_parted || !self.is_shared(pair.frame) {
            return;
        }
        // Readings that parted above a context also share whatever lies under it.
        let above = self.frames[pair.frame].entry[0];
        let length = self.chart.records[id].length.saturating_add(1);
        for &under in &self.machine.contexts.all[above].predecessors {
            let bottoms = [self.segments.single(under); 2];
            let frame = self.shared_frame(under);
            let pair = self.put_on(bottoms, Seam::Above, Pair { frame, ..pair }, true);
            self.add(pair, next.clone(), length, Reason::Above(id, above));
        }
    }

    fn resume(&mut self, call: Call, exit: PairId, next: &Terminals) {
        let inner = self.chart.records[exit].pair;
        if self.is_void(&inner) || self.is_void(&self.chart.records[call.caller].pair) {
            return;
        }
        let has_both_orders = inner.has_parted && self.is_shared(inner.frame);
        if !call.is_reversed {
            self.go_back(call, exit, inner, next);
        }
        if call.is_reversed || has_both_orders {
            self.go_back(call, exit, inner.reversed(), next);
        }
    }

    /// Adds the pair that is `inner`, which is `exit` in the order of its caller, on top of that.
    fn go_back(&mut self, call: Call, exit: PairId, inner: Pair, next: &Terminals) {
        let Call { caller, token, .. } = call;
        let outer = self.chart.records[caller].pair;
        let lowers = outer.segments.map(|lower| lower.expect("a caller has not left its frame"));
        let seam = if token.is_some() { Seam::Above } else { Seam::Shared };
        let pair = Pair {
            frame: outer.frame,
            inquiry: outer.inquiry,
            is_private: outer.is_private,
            has_parted: true,
            ..inner
        };
        let pair = self.put_on(lowers, seam, pair, false);
        let before = self.chart.records[caller].length.saturating_add(token.is_some().into());
        let length = before.saturating_add(self.chart.records[exit].length);
        self.add(pair, next.clone(), length, Reason::Return { call: caller, token, exit });
    }
}
