//! How lookaheads flow through a context DFA.
//!
//! A *slot* holds a set of lookaheads: one for each kernel item of a context, and one for each
//! nonterminal that the context derives, which serves all its rules. A slot gets terminals that are
//! *generated* there, and those of its *sources*. The least solution is LALR(1), as in DeRemer and
//! Pennello's "Efficient Computation of LALR(1) Look-Ahead Sets". Followed backwards, the same
//! edges are Pager's lanes.
//!
//! Invariant: the sources of a kernel slot lie in the contexts just before its own, one in each.
//! Those of a nonterminal's slot lie in the same context.
//!
//! In `s: x "c" | "b" x` with `x: "e"`, the slot of `x` at the start generates `c`. After `b` it
//! generates nothing, and has the slot of `s: b • x` as its source, which holds the end of input.
//! Both are sources of `x: e •`, so that is reduced before either terminal.

use super::{
    items::{Item, Items},
    skeleton::{Context, Skeleton},
};
use crate::{
    grammar::{Grammar, Nonterminal, Symbol, Terminal, Terminals},
    util::{BitSet, Index, IndexVec, index_type},
};

index_type! {
    pub(super) struct Slot;
}

/// Which terminals of the right context the slots hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// Those that can come next.
    Next,
    /// Those that stand further on in any unfinished rule.
    Far,
}

pub(super) struct Lanes {
    pub skeleton: Skeleton,
    /// A context's slots are consecutive, from here: first its kernel, then its nonterminals.
    first_slot: IndexVec<Context, usize>,
    first_nonterminal: IndexVec<Context, usize>,
    pub generated: IndexVec<Slot, Terminals>,
    pub sources: IndexVec<Slot, Vec<Slot>>,
}

impl Lanes {
    pub fn new(grammar: &Grammar, items: &Items, skeleton: Skeleton, reach: Reach) -> Self {
        let (mut first_slot, mut first_nonterminal) = (IndexVec::default(), IndexVec::default());
        let mut count = 0;
        for node in skeleton.iter() {
            let shifts = node.gotos.partition_point(|goto| matches!(goto.0, Symbol::Terminal(_)));
            let _: Context = first_slot.push(count);
            let _: Context = first_nonterminal.push(shifts);
            count += node.kernel.len() + node.gotos.len() - shifts;
        }
        let generated = IndexVec::filled(grammar.no_terminals(), count);
        let sources = IndexVec::filled(Vec::new(), count);
        let mut lanes = Self { skeleton, first_slot, first_nonterminal, generated, sources };
        for entry in 0..grammar.entries.len() {
            let slot = lanes.kernel_slot(Context::new(entry), 0);
            lanes.generated[slot].insert(Terminal::END);
        }
        let mut derived = IndexVec::filled(Slot(0), grammar.nonterminals.len());
        for context in lanes.skeleton.indices() {
            lanes.connect(grammar, items, context, reach, &mut derived);
        }
        lanes
    }

    /// Adds the edges that leave the slots of `context`. `derived` is scratch space.
    fn connect(
        &mut self,
        grammar: &Grammar,
        items: &Items,
        context: Context,
        reach: Reach,
        derived: &mut IndexVec<Nonterminal, Slot>,
    ) {
        let node = &self.skeleton[context];
        let calls = &node.gotos[self.first_nonterminal[context]..];
        for ((symbol, _), slot) in calls.iter().zip(self.slots(context).skip(node.kernel.len())) {
            if let Symbol::Nonterminal(inner) = symbol {
                derived[*inner] = slot;
            }
        }
        for (symbol, target) in &node.gotos {
            for (place, item) in self.skeleton[*target].kernel.iter().enumerate() {
                let rule = &grammar.rules[items.rule(*item)];
                let source = match node.kernel.binary_search(&item.retreated()) {
                    Ok(place) => self.kernel_slot(context, place),
                    Err(_) => derived[rule.lhs],
                };
                let slot = self.kernel_slot(*target, place);
                self.sources[slot].push(source);
                let Symbol::Nonterminal(inner) = *symbol else { continue };
                let generated = &mut self.generated[derived[inner]];
                match reach {
                    Reach::Next => _ = generated.union_with(items.rest_first(*item)),
                    Reach::Far => {
                        for later in &rule.rhs[items.dot(*item)..] {
                            if let Symbol::Terminal(terminal) = later {
                                generated.insert(*terminal);
                            }
                        }
                    }
                }
                if reach == Reach::Far || items.rest_is_nullable(*item) {
                    self.sources[derived[inner]].push(source);
                }
            }
        }
        // What a nonterminal gets from others of its context, it gets on every way to the context.
        let calls: Vec<_> = self.slots(context).skip(node.kernel.len()).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for slot in &calls {
                for source in self.sources[*slot].iter().filter(|source| *source != slot) {
                    let (into, from) = self.generated.pair(*slot, *source);
                    changed |= into.union_with(from);
                }
            }
        }
    }

    pub fn kernel_slot(&self, context: Context, place: usize) -> Slot {
        Slot::new(self.first_slot[context] + place)
    }

    /// The slots of `context`: first its kernel, then its nonterminals.
    pub fn slots(&self, context: Context) -> impl Iterator<Item = Slot> + Clone + use<> {
        let (node, first) = (&self.skeleton[context], self.first_slot[context]);
        let count = node.kernel.len() + node.gotos.len() - self.first_nonterminal[context];
        (first..first + count).map(Slot::new)
    }

    /// The slot that serves `item`, which is in the closure of `context`.
    pub fn slot(&self, grammar: &Grammar, items: &Items, context: Context, item: Item) -> Slot {
        let node = &self.skeleton[context];
        let place = node.kernel.binary_search(&item).unwrap_or_else(|_| {
            let lhs = Symbol::Nonterminal(grammar.rules[items.rule(item)].lhs);
            let call = node.gotos.partition_point(|goto| goto.0 < lhs);
            node.kernel.len() + call - self.first_nonterminal[context]
        });
        self.kernel_slot(context, place)
    }

    /// Every terminal that reaches each slot.
    pub fn solve(&self) -> IndexVec<Slot, Terminals> {
        let mut lookaheads = self.generated.clone();
        let order = self.sources_first();
        // A slot reads a source again only if that has changed since the slot's previous turn.
        let mut changed_at = IndexVec::<Slot, _>::filled(0, order.len());
        let (mut now, mut last_change) = (0usize, 0);
        loop {
            for slot in &order {
                now += 1;
                if now > last_change + order.len() {
                    return lookaheads;
                }
                for source in &self.sources[*slot] {
                    if source != slot && changed_at[*source] + order.len() >= now {
                        let (into, from) = lookaheads.pair(*slot, *source);
                        if into.union_with(from) {
                            (changed_at[*slot], last_change) = (now, now);
                        }
                    }
                }
            }
            if order.is_empty() {
                return lookaheads;
            }
        }
    }

    /// The slots, each after its sources except where they form a cycle.
    fn sources_first(&self) -> Vec<Slot> {
        let mut seen = BitSet::empty(self.sources.len());
        let (mut order, mut path) = (Vec::new(), Vec::new());
        for root in self.sources.indices() {
            if seen.insert(root) {
                path.push((root, self.sources[root].iter()));
            }
            while let Some((slot, rest)) = path.last_mut() {
                match rest.find(|source| seen.insert(**source)) {
                    Some(source) => path.push((*source, self.sources[*source].iter())),
                    None => {
                        order.push(*slot);
                        path.pop();
                    }
                }
            }
        }
        order
    }
}
