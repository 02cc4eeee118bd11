//! When the segments of a pair are joined, and when they are sunk.
//!
//! A base has the stacks of just those pairs that were alike in all else when they were sunk. Whatever
//! the other reading does from there on, it does beside each of them, so little is lost.

use super::store::Pairs;
use crate::ambiguity::proof::{
    chart::{Pair, Plan},
    segments::{Pile, Seam, Segment},
};

impl Pairs<'_> {
    /// `pair` with its segments on top of `lowers`, which the readings may have in common.
    pub(super) fn put_on(
        &mut self,
        lowers: [Segment; 2],
        seam: Seam,
        pair: Pair,
        is_common: bool,
    ) -> Pair {
        let below = Pair { segments: lowers.map(Some), ..pair };
        let mut whole = below;
        for (side, lower) in lowers.into_iter().enumerate() {
            match (pair.segments[side], &mut whole.plans[side]) {
                (Some(upper), _) => {
                    let pile = Pile { lower, seam, upper };
                    whole.segments[side] = Some(self.stack(&below, side, pile, is_common));
                }
                // The entry that it has popped is still the caller's top.
                (None, Plan::Reduce(pops, _)) if seam == Seam::Shared => *pops += 1,
                (None, _) => {}
            }
        }
        whole
    }

    /// `pile` as one segment, for the reading `side` of `pair`. If its precision has bases, that is
    /// sunk where it would get a gap, and always if both readings have the lower part in common.
    pub(super) fn stack(
        &mut self,
        pair: &Pair,
        side: usize,
        pile: Pile,
        is_common: bool,
    ) -> Segment {
        let precision = self.precision(pair.inquiry);
        let must_sink = precision.has_bases && is_common;
        let joined = if must_sink { None } else { self.segments.join(pile, precision) };
        if let Some(joined) = joined {
            return joined;
        }
        let mut outline = *pair;
        outline.segments[side] = None;
        if let Some(other) = &mut outline.segments[1 - side] {
            *other = self.segments.single(self.segments.top(*other));
        }
        self.segments.sink(pile, self.origins.intern(outline.key()).0)
    }
}
