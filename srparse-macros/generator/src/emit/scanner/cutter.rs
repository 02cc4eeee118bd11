//! The DFA of each scanner, cut out of that of all the patterns.

use super::{
    bytes::ByteSet,
    graph::{Graph, Task, Tight},
};
use crate::{
    lexer::{Class, Dfa, DfaState, Edges, PatternId, Unit, closure, restrict},
    places::Offer,
    resolve::Lexicon,
    util::BitSet,
};

/// Cuts scanners out of the DFA.
pub(super) struct Cutter<'a, 'k> {
    pub lexicon: &'a Lexicon,
    pub dfa: &'a Dfa,
    pub predecessors: Edges,
    pub keywords: &'k BitSet<PatternId>,
}

impl<'a> Cutter<'a, '_> {
    /// The states in which a token may be that ends as one of `patterns`.
    fn towards(&self, patterns: &BitSet<PatternId>) -> BitSet<DfaState> {
        closure(&self.predecessors, &self.dfa.matching(|id| patterns.contains(id)))
    }

    fn first_classes(&self, patterns: &BitSet<PatternId>) -> BitSet<Class> {
        let (towards, first) = (self.towards(patterns), &self.dfa.states[DfaState::START].next);
        BitSet::of(
            first.len(),
            first.indices().filter(|it| first[*it].is_some_and(|it| towards.contains(it))),
        )
    }

    pub fn first_bytes(&self, patterns: &BitSet<PatternId>) -> ByteSet {
        let classes = self.first_classes(patterns);
        let is_wide = |byte: u8| self.lexicon.unit == Unit::Char && !byte.is_ascii();
        let has_any = !classes.is_empty();
        ByteSet::of(|byte| {
            is_wide(byte) && has_any || classes.contains(self.dfa.class_of(byte.into()))
        })
    }

    /// The graph of a loose place: the base, or that of the texts that begin as one of the
    /// contextual patterns `taken` does.
    pub fn loose(&self, taken: Option<&BitSet<PatternId>>) -> Graph<'a> {
        let Self { lexicon, dfa, keywords, .. } = *self;
        let counts = |id: PatternId| {
            !keywords.contains(id)
                && (!lexicon.patterns[id].contextual || taken.is_some_and(|it| it.contains(id)))
        };
        let firsts = taken.map(|taken| self.first_classes(taken));
        let can_begin = |class| firsts.as_ref().is_none_or(|firsts| firsts.contains(class));
        let spelt = dfa.matching(|id| keywords.contains(id)).into_iter();
        let names = spelt
            .filter_map(|state| dfa.states[state].matches.iter().copied().find(|id| counts(*id)));
        let task = Task {
            names: BitSet::of(lexicon.patterns.len(), names),
            keywords: keywords.clone(),
            tight: None,
        };
        Graph::new(lexicon, restrict(dfa, &self.predecessors, &counts, &can_begin), task)
    }

    /// If `offer` has a tight reading: the patterns that count, and what else a scanner must know.
    pub fn tight_task(&self, offer: &Offer) -> Option<(BitSet<PatternId>, Tight)> {
        let glued = offer.tight.clone()?;
        let mut counts = glued.clone();
        if let Some(loose) = &offer.loose {
            // Only those that begin as a glued token does can stand in its way.
            let first = &self.dfa.states[DfaState::START].next;
            let firsts: Vec<_> =
                self.first_classes(&glued).iter().filter_map(|class| first[class]).collect();
            let states = closure(&self.dfa.successors(), &firsts);
            let rivals = states.iter().flat_map(|state| &self.dfa.states[state].matches);
            rivals.filter(|id| loose.contains(**id)).for_each(|id| _ = counts.insert(*id));
        }
        Some((
            counts,
            Tight { glued, is_mixed: offer.loose.is_some(), takes_end: offer.ends_tight },
        ))
    }

    pub fn tight(&self, counts: &BitSet<PatternId>, tight: Tight) -> Graph<'a> {
        let (firsts, none) =
            (self.first_classes(&tight.glued), BitSet::empty(self.lexicon.patterns.len()));
        let dfa = restrict(self.dfa, &self.predecessors, &|id| counts.contains(id), &|it| {
            firsts.contains(it)
        });
        Graph::new(
            self.lexicon,
            dfa,
            Task { names: none.clone(), keywords: none, tight: Some(tight) },
        )
    }
}
