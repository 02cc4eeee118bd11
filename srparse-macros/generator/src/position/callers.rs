//! Splitting contexts by where a phrase was called for.
//!
//! When one pattern syntax serves both `let` and the parameters of a lambda, the same lookaheads
//! follow its inner parts in both places, so no split by lookahead parts them. A thread that went in
//! as a parameter could come out in a `let`. Here the contexts of such a *nest*, a set of
//! nonterminals that derive each other, are copied for each item that calls it from outside.
//!
//! Invariant: a copy names every call that can be open in it, so no way into a state is lost.
//!
//! In `s: "let" p "=" | "fn" p "="` with `p: "x" | "(" p ")"`, the state after `(` becomes two: one
//! for the `p` of `let`, and one for that of `fn`.

use super::{
    items::{Item, Items},
    skeleton::{Context, Node, Skeleton},
};
use crate::{
    grammar::{Grammar, Nonterminal, RuleId, Symbol},
    util::{BitSet, Index, IndexVec, Interner, Sort, leaders},
};

/// The nests, and which of them are kept apart by caller.
pub(super) struct Callers<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
    /// For each nonterminal, the one that stands for its nest.
    nests: IndexVec<Nonterminal, Nonterminal>,
    /// The nests whose copies would at most double the LR(0) contexts.
    affordable: BitSet<Nonterminal>,
    watched: BitSet<Nonterminal>,
}

impl<'a> Callers<'a> {
    /// With no nest watched.
    pub fn new(grammar: &'a Grammar, items: &'a Items, lr0: &Skeleton) -> Self {
        let count = grammar.nonterminals.len();
        let mut uses = IndexVec::filled(Vec::new(), count);
        for item in items.all() {
            if let Some(Symbol::Nonterminal(inner)) = items.next(item) {
                uses[grammar.rules[items.rule(item)].lhs].push(inner);
            }
        }
        let (nests, none) = (leaders(&uses), BitSet::empty(count));
        let mut callers = Self { grammar, items, nests, affordable: none.clone(), watched: none };
        let mut calls = IndexVec::<Nonterminal, usize>::filled(0, count);
        let mut contexts = calls.clone();
        items.all().filter_map(|item| callers.callee(item)).for_each(|nest| calls[nest] += 1);
        for node in lr0.iter() {
            callers.nests_of(&node.kernel).into_iter().for_each(|nest| contexts[nest] += 1);
        }
        let copies = |nest| contexts[nest] * calls[nest].saturating_sub(1);
        callers.affordable = BitSet::of(count, calls.indices().filter(|n| copies(*n) <= lr0.len()));
        callers
    }

    /// Watches the nest of `rule` if that is affordable, and says whether this is new.
    pub fn watch(&mut self, rule: RuleId) -> bool {
        let nest = self.nests[self.grammar.rules[rule].lhs];
        self.affordable.contains(nest) && self.watched.insert(nest)
    }

    /// Copies each state of `skeleton` once for each set of calls to watched nests that can be open
    /// in it. Gives the new automaton and the original of each state, unless they pass `limit`.
    pub fn split(
        &self,
        skeleton: &Skeleton,
        limit: usize,
    ) -> Option<(Skeleton, IndexVec<Context, Context>)> {
        let watched_in = |node: &Node| {
            let mut nests = self.nests_of(&node.kernel);
            nests.retain(|nest| self.watched.contains(*nest));
            nests
        };
        let inside: IndexVec<Context, _> = skeleton.iter().map(watched_in).collect();
        let mut copies: Interner<Context, (Context, Vec<Item>)> = Interner::default();
        for entry in (0..self.grammar.entries.len()).map(Context::new) {
            copies.intern((entry, Vec::new()));
        }
        let mut split = Skeleton::default();
        while split.len() < copies.len() {
            if copies.len() > limit {
                return None;
            }
            let (original, mut calls) = copies[Context::new(split.len())].clone();
            let Node { kernel, gotos } = &skeleton[original];
            for (_, target) in gotos.iter().filter(|goto| matches!(goto.0, Symbol::Nonterminal(_)))
            {
                let readers = skeleton[*target].kernel.iter().map(|item| item.retreated());
                calls.extend(readers.filter(|item| self.callee(*item).is_some()));
            }
            let gotos = gotos.iter().map(|&(symbol, target)| {
                (symbol, copies.intern((target, self.still_open(&calls, &inside[target]))).0)
            });
            split.push(Node { kernel: kernel.clone(), gotos: gotos.collect() });
        }
        Some((split, copies.iter().map(|copy| copy.0).collect()))
    }

    /// Those of `calls` that lead to one of `nests`, directly or through other watched nests.
    fn still_open(&self, calls: &[Item], nests: &[Nonterminal]) -> Vec<Item> {
        let (mut open, mut nests, mut done) = (Vec::new(), nests.to_vec(), 0);
        while let Some(&nest) = nests.get(done) {
            done += 1;
            for call in calls.iter().filter(|call| self.callee(**call) == Some(nest)) {
                open.push(*call);
                let outer = self.nest_of(*call);
                if self.watched.contains(outer) && !nests.contains(&outer) {
                    nests.push(outer);
                }
            }
        }
        open.order();
        open.dedup();
        open
    }

    /// The nest that `item` calls for, if it stands outside that nest.
    fn callee(&self, item: Item) -> Option<Nonterminal> {
        let Symbol::Nonterminal(inner) = self.items.next(item)? else { return None };
        Some(self.nests[inner]).filter(|nest| *nest != self.nest_of(item))
    }

    fn nest_of(&self, item: Item) -> Nonterminal {
        self.nests[self.grammar.rules[self.items.rule(item)].lhs]
    }

    fn nests_of(&self, kernel: &[Item]) -> Vec<Nonterminal> {
        let mut nests: Vec<_> = kernel.iter().map(|item| self.nest_of(*item)).collect();
        nests.order();
        nests.dedup();
        nests
    }
}
