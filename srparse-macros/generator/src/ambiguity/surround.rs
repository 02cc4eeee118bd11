//! Short whole inputs around a phrase.
//!
//! Any surroundings keep a phrase ambiguous, unless a declaration acts on its edges. So they are
//! offered shortest first, and each differs from the earlier ones in what touches the phrase.
//!
//! The search is A*: it climbs from the phrase's nonterminal through parent rules to an entry
//! point, with [`Outside`] as its estimate of what is left.
//!
//! Invariant: no nonterminal is climbed from twice with the same nearest parents on its left and
//! right, so the search ends.
//!
//! In `s: e ";" | "[" e "]" ";"`, a phrase of `e` is first offered as `e ;`. If a declaration
//! forbids one of its trees before `;`, the next offer is `[ e ] ;`.

use super::shortest::Shortest;
use crate::{
    grammar::{Nonterminal, Role, Symbol, Terminal},
    position::{Item, Machine},
    util::{IndexVec, Set},
};
use std::{cmp::Reverse, collections::BinaryHeap};

/// How many whole inputs are tried around one phrase.
pub(super) const SURROUNDINGS_LIMIT: usize = 6;

/// Short inputs in which `phrase` stands as a `top`, each with the number of its entry point.
pub fn inputs_around(
    machine: Machine<'_>,
    shortest: &Shortest,
    top: Nonterminal,
    phrase: &[Terminal],
) -> Vec<(usize, Vec<Terminal>)> {
    let outside = Outside::new(machine, shortest);
    let mut surroundings = Surroundings::new(machine, shortest, &outside, top);
    let input = |_| {
        let parents = surroundings.next(&mut 0)?;
        let start = machine.items.rule(*parents.last()?);
        let entry = machine.grammar.entries.iter().position(|it| *it == start)?;
        let [before, after] = shortest.frame(machine, &parents)?;
        Some((entry, before.tokens().chain(phrase.iter().copied()).chain(after.tokens()).collect()))
    };
    (0..SURROUNDINGS_LIMIT).map_while(input).collect()
}

/// The cost of the shortest surroundings of each nonterminal.
pub(super) struct Outside(IndexVec<Nonterminal, u32>);

impl Outside {
    pub fn new(machine: Machine<'_>, shortest: &Shortest) -> Self {
        let Machine { grammar, items, .. } = machine;
        let mut costs = IndexVec::filled(u32::MAX, grammar.nonterminals.len());
        let starts = grammar.entries.iter().map(|entry| Reverse((0, grammar.rules[*entry].lhs)));
        let mut pending: BinaryHeap<_> = starts.collect();
        while let Some(Reverse((cost, outer))) = pending.pop() {
            if cost >= costs[outer] {
                continue;
            }
            costs[outer] = cost;
            for item in items.derivations(outer) {
                let body = machine.body(items.rule(*item));
                let whole = shortest.cost(body);
                for symbol in body {
                    if let Symbol::Nonterminal(inner) = *symbol
                        && costs[inner] == u32::MAX
                    {
                        let beside = whole - shortest.cost(&[*symbol]);
                        pending.push(Reverse((cost.saturating_add(beside), inner)));
                    }
                }
            }
        }
        Self(costs)
    }
}

/// A way up from the phrase.
#[derive(Clone, Copy)]
struct Climb {
    top: Nonterminal,
    /// The nearest parents that put something on the left, and on the right.
    neighbours: [Option<Item>; 2],
    cost: u32,
    /// The climb that this one goes on from, and the parent that it adds.
    below: Option<(usize, Item)>,
}

/// The ways from a nonterminal up to an entry point.
pub(super) struct Surroundings<'a> {
    machine: Machine<'a>,
    shortest: &'a Shortest,
    outside: &'a Outside,
    climbs: Vec<Climb>,
    /// Among climbs of one cost, the latest goes first.
    pending: BinaryHeap<(Reverse<u32>, usize)>,
    seen: Set<(Nonterminal, [Option<Item>; 2])>,
}

impl<'a> Surroundings<'a> {
    pub fn new(
        machine: Machine<'a>,
        shortest: &'a Shortest,
        outside: &'a Outside,
        top: Nonterminal,
    ) -> Self {
        let climbs = vec![Climb { top, neighbours: [None; 2], cost: 0, below: None }];
        let pending = [(Reverse(0), 0)].into();
        Self { machine, shortest, outside, climbs, pending, seen: Set::default() }
    }

    /// The next way up, as parents from the innermost to an entry rule.
    pub fn next(&mut self, steps: &mut usize) -> Option<Vec<Item>> {
        let Machine { grammar, items, .. } = self.machine;
        loop {
            let (_, number) = self.pending.pop()?;
            let climb = self.climbs[number];
            if !self.seen.insert((climb.top, climb.neighbours)) {
                continue;
            }
            if grammar.nonterminals[climb.top].role == Role::Start {
                let way =
                    std::iter::successors(climb.below, |(below, _)| self.climbs[*below].below);
                let mut parents: Vec<_> = way.map(|(_, parent)| parent).collect();
                parents.reverse();
                return Some(parents);
            }
            for &parent in items.continuations(climb.top).iter().rev() {
                *steps += 1;
                let rule = items.rule(parent);
                let (read, rest) = self.machine.around(parent);
                let sides = [&read[..read.len() - 1], rest].map(|side| self.shortest.cost(side));
                let above = Climb {
                    top: grammar.rules[rule].lhs,
                    neighbours: [0, 1]
                        .map(|side| climb.neighbours[side].or((sides[side] > 0).then_some(parent))),
                    cost: climb.cost.saturating_add(sides[0]).saturating_add(sides[1]),
                    below: Some((number, parent)),
                };
                let estimate = above.cost.saturating_add(self.outside.0[above.top]);
                self.pending.push((Reverse(estimate), self.climbs.len()));
                self.climbs.push(above);
            }
        }
    }
}
