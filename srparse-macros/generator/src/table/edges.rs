//! The work list of a closure: the derivation and reduction edges that its threads have come to.
//!
//! All threads that enter a nonterminal in one context go the same way, and so do all that leave it
//! with one debt. So an edge is followed once for them all. The paper's base positions (section
//! 3.2) share edges in the same way.
//!
//! Invariant: `seen` has each edge once, with the union of the [`Lookaheads`] that came to it. An
//! edge is added to the queue again only if that has grown, so the closure ends.
//!
//! If `s: • x "a"` and `s: • x "b"` are fresh threads of one context, the first queues the edge
//! into the rules of `x`, and the second finds it there.

use super::{extent::Extent, rows::Resolve};
use crate::{
    grammar::{Nonterminal, RuleId, Terminals},
    position::Context,
    util::Map,
};
use std::rc::Rc;

/// What a thread hands on to those that follow from it. Threads that differ in this are kept apart.
/// The fields are those of a reader and its thread.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Inherited {
    pub wants: Option<Resolve>,
    pub rank: u32,
    pub ended: Option<RuleId>,
}

/// What is joined where threads take the same edge, as LALR(1) joins the lookaheads of an item.
#[derive(Clone)]
pub(super) struct Lookaheads {
    /// The terminals that may come next.
    pub allowed: Rc<Terminals>,
    /// Which `#[longest]` phrases they would make longer.
    pub extent: Extent,
}

/// The two kinds of edge that read nothing.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    /// Into the rules of a nonterminal.
    Derive,
    /// Out of a rule of a nonterminal, with this debt.
    Reduce(Resolve),
}

/// The edges of one kind for a nonterminal that begins in a context, and what they hand on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Edge {
    pub kind: Kind,
    pub context: Context,
    pub nonterminal: Nonterminal,
    pub inherited: Inherited,
}

/// The edges that one closure has come to.
#[derive(Default)]
pub(super) struct Edges {
    pub seen: Map<Edge, Lookaheads>,
    /// Those that are still to be followed.
    pub pending: Vec<Edge>,
}

impl Edges {
    /// Queues `edge`, unless it has been followed with all these lookaheads.
    pub fn add(&mut self, edge: Edge, ahead: &Lookaheads) {
        match self.seen.get_mut(&edge) {
            Some(known)
                if ahead.allowed.is_subset(&known.allowed)
                    && known.extent.joined(ahead.extent) == known.extent =>
            {
                return;
            }
            Some(known) => {
                Rc::make_mut(&mut known.allowed).union_with(&ahead.allowed);
                known.extent = known.extent.joined(ahead.extent);
            }
            None if ahead.allowed.is_empty() => return,
            None => _ = self.seen.insert(edge, ahead.clone()),
        }
        self.pending.push(edge);
    }

    /// Queues `edge` again, for just those of its terminals that are in `focus`, if there are any.
    pub fn narrow(&mut self, edge: Edge, focus: &Terminals) {
        if let Some(ahead) = self.seen.get_mut(&edge).filter(|it| it.allowed.intersects(focus)) {
            Rc::make_mut(&mut ahead.allowed).intersect_with(focus);
            self.pending.push(edge);
        }
    }
}
