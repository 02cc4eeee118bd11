//! The contexts: the states of an LR automaton with their lookaheads, pruned by the user's
//! declarations.
//!
//! This refines the paper's κ0, by which "two positions are simply equivalent if and only if they
//! have the same dotted rule as label" (Definition 3). A thread that finishes a rule goes back to
//! the [contexts in which the rule can have begun](Contexts::ancestors), and so returns only to the
//! callers that are there.
//!
//! Invariant: read as a nondeterministic LR parser, the automaton's accepting runs are exactly the
//! trees that `precedence` and `#[not_before]` allow.
//!
//! In `e: e "+" e | "x"`, the context after `e + e` may shift `+`, and may reduce before `+` or the
//! end. So `+` is among its `clashes`. With `left "+"` the shift is gone, and `+` is among the
//! `pruned` instead.

use super::{
    declarations,
    items::{Item, Items},
    lanes::{Lanes, Slot},
    skeleton::Context,
};
use crate::{
    diagnostic::Site,
    grammar::{Grammar, Nonterminal, RuleId, Symbol, Terminal, Terminals},
    util::{Index, IndexVec, Sort, SortedSet},
};
use std::collections::VecDeque;

/// A dotted rule in a context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// What stands to the left.
    pub context: Context,
    /// The dotted rule.
    pub item: Item,
}

/// One context.
#[derive(Clone, Debug)]
pub struct ContextInfo {
    /// The LR(0) state of which this is a copy.
    pub core: Context,
    /// The items that are not derived from others, in order.
    pub kernel: Vec<Item>,
    /// The transitions, in order. One on a terminal may be taken only if that is in `shifts`.
    pub gotos: Vec<(Symbol, Context)>,
    /// The terminals that may be shifted.
    pub shifts: Terminals,
    /// The finished rules, in order, each with the terminals before which it may be reduced.
    pub reductions: Vec<(RuleId, Terminals)>,
    /// The terminals for which a declaration took away an action.
    pub pruned: Terminals,
    /// The terminals that still have several actions.
    pub clashes: Terminals,
    /// The reachable contexts from which this one may be entered, the one nearest a start first.
    pub predecessors: Vec<Context>,
}

impl ContextInfo {
    /// Takes away the reduction of `rule` before `token`, which no best tree makes.
    pub fn forgo(&mut self, rule: RuleId, token: Terminal) {
        for (_, lookahead) in self.reductions.iter_mut().filter(|it| it.0 == rule) {
            lookahead.remove(token);
        }
        self.pruned.insert(token);
        self.find_clashes();
    }

    fn find_clashes(&mut self) {
        self.clashes.clear();
        let mut taken = self.shifts.clone();
        for (_, lookahead) in &self.reductions {
            self.clashes.union_with(&taken.intersection(lookahead));
            taken.union_with(lookahead);
        }
    }
}

/// A DFA over what stands to the left of a position.
#[derive(Clone, Debug)]
pub struct Contexts {
    /// The contexts. Entry point *n* starts in context *n*.
    pub all: IndexVec<Context, ContextInfo>,
    /// The contexts that the declarations leave reachable, nearest first.
    pub reachable: Vec<Context>,
    /// The declarations that took away an action.
    pub decisive: SortedSet<Site>,
}

impl Contexts {
    pub(super) fn new(
        grammar: &Grammar,
        items: &Items,
        lanes: &Lanes,
        lookaheads: &IndexVec<Slot, Terminals>,
        core: impl Fn(Context) -> Context,
    ) -> Self {
        let mut decisive = SortedSet::new();
        let all = lanes.skeleton.enumerate().map(|(context, node)| {
            let mut shifts = grammar.no_terminals();
            let mut finished: Vec<Item> = node.kernel.clone();
            for (symbol, _) in &node.gotos {
                match *symbol {
                    Symbol::Terminal(terminal) => _ = shifts.insert(terminal),
                    Symbol::Nonterminal(inner) => finished.extend(items.empty_derivations(inner)),
                }
            }
            finished.retain(|item| items.next(*item).is_none());
            finished.order();
            let reduction = |item: Item| {
                (items.rule(item), lookaheads[lanes.slot(grammar, items, context, item)].clone())
            };
            let mut info = ContextInfo {
                core: core(context),
                kernel: node.kernel.clone(),
                gotos: node.gotos.clone(),
                shifts,
                reductions: finished.into_iter().map(reduction).collect(),
                pruned: grammar.no_terminals(),
                clashes: grammar.no_terminals(),
                predecessors: Vec::new(),
            };
            info.pruned =
                declarations::apply(grammar, &mut info.shifts, &mut info.reductions, &mut decisive);
            info.find_clashes();
            info
        });
        let mut contexts = Self { all: all.collect(), reachable: Vec::new(), decisive };
        contexts.link(grammar.entries.len());
        contexts
    }

    fn link(&mut self, entries: usize) {
        let mut pending: VecDeque<_> = (0..entries).map(Context::new).collect();
        while let Some(context) = pending.pop_front() {
            self.reachable.push(context);
            let gotos = std::mem::take(&mut self.all[context].gotos);
            for (symbol, target) in &gotos {
                if matches!(*symbol, Symbol::Terminal(t) if !self.all[context].shifts.contains(t)) {
                    continue;
                }
                if self.all[*target].predecessors.is_empty() {
                    pending.push_back(*target);
                }
                self.all[*target].predecessors.push(context);
            }
            self.all[context].gotos = gotos;
        }
    }

    /// Where `symbol` leads from `context`, whether or not a declaration forbids the shift.
    pub fn goto(&self, context: Context, symbol: Symbol) -> Option<Context> {
        let gotos = &self.all[context].gotos;
        gotos.binary_search_by(|goto| goto.0.cmp(&symbol)).ok().map(|place| gotos[place].1)
    }

    /// The terminals before which `rule` may be reduced in `context`, if it is finished there.
    pub fn lookahead(&self, context: Context, rule: RuleId) -> Option<&Terminals> {
        let reductions = &self.all[context].reductions;
        let place = reductions.binary_search_by(|reduction| reduction.0.cmp(&rule)).ok()?;
        Some(&reductions[place].1)
    }

    /// The contexts from which `distance` symbols lead to `context`, in order.
    pub fn ancestors(&self, context: Context, distance: usize) -> Vec<Context> {
        let mut found = vec![context];
        for _ in 0..distance {
            let mut earlier = Vec::new();
            for later in found {
                earlier.extend_from_slice(&self.all[later].predecessors);
            }
            earlier.order();
            earlier.dedup();
            found = earlier;
        }
        found
    }

    /// Item0's reduction edges out of `nonterminal`, kept to those that suit the context `after` it.
    pub fn continuations<'a>(
        &'a self,
        items: &'a Items,
        nonterminal: Nonterminal,
        after: Context,
    ) -> impl Iterator<Item = Item> + 'a {
        let (edges, kernel) = (items.continuations(nonterminal), &self.all[after].kernel[..]);
        let (few, many) =
            if edges.len() < kernel.len() { (edges, kernel) } else { (kernel, edges) };
        few.iter().copied().filter(move |item| many.binary_search(item).is_ok())
    }

    /// A shortest way to the reachable `context`: the number of an entry point, and the symbols read.
    pub fn way_to(
        &self,
        grammar: &Grammar,
        items: &Items,
        context: Context,
    ) -> (usize, Vec<Symbol>) {
        let (mut at, mut symbols) = (context, Vec::new());
        while at.index() >= grammar.entries.len() {
            symbols.extend(items.next(self.all[at].kernel[0].retreated()));
            at = self.all[at].predecessors[0];
        }
        symbols.reverse();
        (at.index(), symbols)
    }
}
