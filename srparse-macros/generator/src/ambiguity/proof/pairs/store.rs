//! The pairs, frames and inquiries so far.

use crate::{
    ambiguity::{
        proof::{
            actions::Actions,
            ahead::Ahead,
            chart::{Chart, FrameId, InquiryId, Key, Pair, PairId},
            segments::{Descent, Origin, Precision, Segments},
            totals::Totals,
        },
        shortest::Shortest,
    },
    grammar::{Nonterminal, Terminal, Terminals, Wraps},
    position::{Context, Machine},
    util::{IndexVec, Interner, Map},
};
use std::collections::BinaryHeap;

/// The following of some partings at one precision.
pub struct Inquiry {
    /// Its own precision, if it does not have the common one.
    pub(super) precision: Option<Precision>,
    pub(super) is_given_up: bool,
}

/// What tells frames apart.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Entrance {
    pub(super) contexts: [Context; 2],
    /// The terminals that may be shifted, if the frame begins just before a shift.
    pub(super) shifts: Option<Terminals>,
    /// The inquiry that has it to itself, for the sake of its own precision.
    pub(super) owner: Option<InquiryId>,
}

pub struct Frame {
    pub(super) entry: [Context; 2],
    pub(super) is_shared: bool,
    pub(super) calls: Vec<Call>,
    pub(super) exits: Vec<PairId>,
}

#[derive(Clone, Copy)]
pub struct Call {
    pub(super) caller: PairId,
    /// The token that it shifted. Without one, the frame begins at the caller's tops.
    pub(super) token: Option<Terminal>,
    pub(super) is_reversed: bool,
}

pub struct Pairs<'a> {
    pub(super) machine: Machine<'a>,
    pub(super) shortest: &'a Shortest,
    pub(super) actions: &'a Actions,
    pub(super) heights: IndexVec<Nonterminal, usize>,
    pub(super) segments: Segments<'a>,
    pub(super) origins: Interner<Origin, Key>,
    /// What drops the pairs that cannot meet, unless all are wanted.
    pub(super) filters: Option<(Ahead<'a>, Totals)>,
    /// The precision of the inquiries that have none of their own. They share their frames.
    pub(super) common: Precision,
    pub(super) inquiries: IndexVec<InquiryId, Inquiry>,
    pub(super) frames: IndexVec<FrameId, Frame>,
    pub(super) frame_ids: Map<Entrance, FrameId>,
    /// The pairs that have made each descent, and on which side.
    pub(super) descenders: Map<Descent, Vec<(PairId, usize)>>,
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

    /// Follows the partings of `inquiry` no further. It still finishes the frames that it shares.
    pub fn give_up(&mut self, inquiry: InquiryId) {
        self.inquiries[inquiry].is_given_up = true;
    }

    pub(super) fn is_shared(&self, frame: FrameId) -> bool {
        self.frames[frame].is_shared
    }

    pub(super) fn precision(&self, inquiry: InquiryId) -> Precision {
        self.inquiries[inquiry].precision.unwrap_or(self.common)
    }

    /// Whether nothing needs `pair` any longer.
    pub(super) fn is_void(&self, pair: &Pair) -> bool {
        let Inquiry { precision, is_given_up } = self.inquiries[pair.inquiry];
        is_given_up && pair.has_parted && (precision.is_some() || self.is_shared(pair.frame))
    }
}
