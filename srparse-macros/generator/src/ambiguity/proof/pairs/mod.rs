//! Two readings of one input, run side by side as one pushdown system.
//!
//! A *frame* begins where both readings have just pushed a context. Both shift together, which
//! enters the frame of the two new contexts. When either pops the frame's entry, the pair is an
//! *exit*, and goes on in every caller. A frame serves all its callers, so nesting is exact at any
//! depth: in `x[[[a]] = b]` each `]` leaves just the frame that its `[` entered.
//!
//! Invariant: if an input has two best parses, every stretch from where they part to where they
//! next have one stack is a chain of pairs in the chart, in one order or the other. Its end is a
//! *meeting*.
//!
//! `moves` has what a pair does inside its frame, and `frames` how it enters and leaves one.

mod frames;
mod moves;
mod stacking;

use super::{
    actions::Actions,
    ahead::Ahead,
    chart::{Chart, FrameId, InquiryId, Key, Pair, PairId, Reason},
    lead::Lead,
    partings::Parting,
    segments::{Descent, Origin, Precision, Segments},
    totals::Totals,
};
use crate::{
    ambiguity::shortest::Shortest,
    grammar::{Nonterminal, Wraps},
    position::Machine,
    util::{IndexVec, Interner, Map},
};
use frames::{Entrance, Frame};
use std::collections::BinaryHeap;

/// The following of some partings at one precision.
struct Inquiry {
    /// Its own precision, if it does not have the common one.
    precision: Option<Precision>,
    is_given_up: bool,
}

pub struct Pairs<'a> {
    machine: Machine<'a>,
    shortest: &'a Shortest,
    actions: &'a Actions,
    heights: IndexVec<Nonterminal, usize>,
    segments: Segments<'a>,
    origins: Interner<Origin, Key>,
    /// What drops the pairs that cannot meet, unless all are wanted.
    filters: Option<(Ahead<'a>, Totals)>,
    /// The precision of the inquiries that have none of their own. They share their frames.
    common: Precision,
    inquiries: IndexVec<InquiryId, Inquiry>,
    frames: IndexVec<FrameId, Frame>,
    frame_ids: Map<Entrance, FrameId>,
    /// The pairs that have made each descent, and on which side.
    descenders: Map<Descent, Vec<(PairId, usize)>>,
    pub chart: Chart,
}

impl<'a> Pairs<'a> {
    /// No pairs yet. Inquiries will have the `common` precision, unless they ask for another.
    pub fn new(
        machine: Machine<'a>,
        shortest: &'a Shortest,
        actions: &'a Actions,
        common: Precision,
        filters: Option<(Ahead<'a>, Totals)>,
    ) -> Self {
        Self {
            machine,
            shortest,
            actions,
            heights: Wraps::new(machine.grammar, &machine.items.facts).heights(),
            segments: Segments::new(machine),
            origins: Interner::default(),
            filters,
            common,
            inquiries: IndexVec::default(),
            frames: IndexVec::default(),
            frame_ids: Map::default(),
            descenders: Map::default(),
            chart: Chart::default(),
        }
    }

    pub fn steps(&self) -> usize {
        self.chart.steps + self.segments.steps + self.filters.as_ref().map_or(0, |it| it.0.steps())
    }

    /// A new inquiry, with no pairs yet.
    pub fn inquiry(&mut self, precision: Option<Precision>) -> InquiryId {
        self.chart.pending.push(BinaryHeap::new());
        self.inquiries.push(Inquiry { precision, is_given_up: false })
    }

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

    /// Follows the partings of `inquiry` no further. It still finishes the frames that it shares.
    pub fn give_up(&mut self, inquiry: InquiryId) {
        self.inquiries[inquiry].is_given_up = true;
    }

    fn precision(&self, inquiry: InquiryId) -> Precision {
        self.inquiries[inquiry].precision.unwrap_or(self.common)
    }

    /// Whether nothing needs `pair` any longer.
    fn is_void(&self, pair: &Pair) -> bool {
        let Inquiry { precision, is_given_up } = self.inquiries[pair.inquiry];
        is_given_up && pair.has_parted && (precision.is_some() || self.is_shared(pair.frame))
    }
}
