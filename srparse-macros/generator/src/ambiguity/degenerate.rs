//! The two ambiguities that need no search, and that the construction must never be given.
//!
//! One is a cycle. With `a: a o | "x"` and `o: ()`, the input `x` is an `a`, and also an `a` around
//! that `a`. The other is two empty derivations. With `a: o | p`, where both `o` and `p` can be
//! empty, the empty text is an `a` in two ways.
//!
//! Invariant: in a grammar without either, a nullable symbol has just one empty tree, and no phrase
//! can be wrapped in rules for ever without reading a token. The closure relies on the first when
//! it steps over a nullable symbol, and linear time relies on the second.

use super::{
    run::{Move, Run},
    shortest::Shortest,
};
use crate::{
    grammar::{Facts, Grammar, Nonterminal, RuleId, Symbol, Wraps},
    position::{Item, Machine},
    util::{Index, IndexVec, Set},
};
use std::collections::VecDeque;

/// A way for a nonterminal to have two trees without reading anything more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Defect {
    /// A nonterminal derives itself. Each rule leads to the next by the symbol at the given place,
    /// its other symbols being empty, and the last leads to the first.
    Cycle(Vec<(RuleId, usize)>),
    /// Two rules of one nonterminal derive the empty text.
    TwoEmpty([RuleId; 2]),
}

impl Defect {
    /// The defects among the useful rules: one for each knot of cycles, then the others.
    pub fn find(grammar: &Grammar, facts: &Facts) -> Vec<Self> {
        let wraps = Wraps::new(grammar, facts);
        let knots = wraps.heights();
        let (mut defects, mut cyclic) = (Vec::new(), Set::default());
        for (outer, inner) in wraps.0.enumerate() {
            let is_cyclic = inner.iter().any(|(inner, _)| knots[*inner] == knots[outer]);
            if is_cyclic && cyclic.insert(knots[outer]) {
                defects.push(Self::Cycle(shortest_cycle(&wraps, outer)));
            }
        }
        for (nonterminal, info) in grammar.nonterminals.enumerate() {
            let mut empty = info.rules.iter().filter(|rule| {
                facts.useful.contains(**rule)
                    && grammar.rules[**rule].rhs.iter().all(|symbol| facts.is_nullable(*symbol))
            });
            if let (Some(one), Some(other)) = (empty.next(), empty.next())
                && !cyclic.contains(&knots[nonterminal])
            {
                defects.push(Self::TwoEmpty([*one, *other]));
            }
        }
        defects
    }

    /// Two trees that show it. `machine` must hide no symbols.
    pub(super) fn phrase(&self, machine: Machine<'_>, shortest: &Shortest) -> Option<[Run; 2]> {
        match self {
            Self::Cycle(links) => {
                let top = Symbol::Nonterminal(machine.grammar.rules[links[0].0].lhs);
                let parent = |(rule, place): &(RuleId, usize)| {
                    Item::new(machine.items.start(*rule).index() + place + 1)
                };
                let parents: Vec<_> = links.iter().rev().map(parent).collect();
                let [before, after] = shortest.frame(machine, &parents)?;
                let plain = shortest.run(machine, &[top])?;
                let wrapped = Run([before.0, plain.0.clone(), after.0].concat());
                Some([plain, wrapped])
            }
            Self::TwoEmpty(rules) => {
                let [one, other] = rules.map(|rule| {
                    let mut run = shortest.run(machine, machine.body(rule))?;
                    run.0.push(Move::Reduce(rule));
                    Some(run)
                });
                Some([one?, other?])
            }
        }
    }
}

/// A shortest cycle from `start`, which is on one.
fn shortest_cycle(Wraps(wraps): &Wraps, start: Nonterminal) -> Vec<(RuleId, usize)> {
    let mut reached_by = IndexVec::filled(None, wraps.len());
    let mut pending = VecDeque::from([start]);
    while let Some(outer) = pending.pop_front().filter(|_| reached_by[start].is_none()) {
        for &(inner, link) in &wraps[outer] {
            if reached_by[inner].is_none() {
                reached_by[inner] = Some((outer, link));
                pending.push_back(inner);
            }
        }
    }
    let back = |(outer, _): &(Nonterminal, _)| reached_by[*outer].filter(|_| *outer != start);
    let mut links: Vec<_> = std::iter::successors(reached_by[start], back).map(|by| by.1).collect();
    links.reverse();
    links
}
