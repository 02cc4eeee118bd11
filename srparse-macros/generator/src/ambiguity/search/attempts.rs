//! The search itself. An *attempt* is a pair of partial trees, and the one that promises the
//! shortest phrase goes on first.
//!
//! Invariant: the two trees of an attempt have read the same symbols since the choice, and what one
//! has on its left is a suffix of what the other has.
//!
//! In `e: e "+" e | "x"`, the choice is between `e + e •` and `e • + e`. The second tree has the
//! rest `+ e`, and is behind by `e +`. The first has no rest, so it climbs into `e • + e`. The
//! rests now cancel. The second climbs into `e + e •`, which takes in `e +`, and both are an `e`
//! over `e + e + e`.

use super::{
    lists::{self, Lists, Prefix, Rest},
    neighbours::Neighbours,
    rebuild::{self, Step},
};
use crate::{
    ambiguity::{
        choice::Choice,
        run::Run,
        shortest::{Shortest, TOKEN},
    },
    grammar::{Nonterminal, Symbol},
    position::{Item, Machine, Reading},
    util::Set,
};
use std::{cmp::Reverse, collections::BinaryHeap};

/// What it costs to expand a symbol that could have been cancelled. It is seldom the way.
const DETOUR: u32 = 2 * TOKEN;
/// How many empty items of a rest are looked through to see what it can begin with.
const DEEPEST_LOOK: usize = 4;

/// One of the two partial trees.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Side {
    top: Nonterminal,
    rest: Option<Rest>,
    /// The symbols that the other tree has on its left, and this one has yet to take in.
    behind: Option<Prefix>,
}

#[derive(Clone, Copy)]
struct Attempt {
    sides: [Side; 2],
    /// The weight of all but the rests.
    cost: u32,
    /// The attempt that this one goes on from, and how.
    from: Option<(usize, Step)>,
}

pub struct Search<'a> {
    machine: Machine<'a>,
    shortest: &'a Shortest,
    neighbours: &'a Neighbours,
    /// Where each reading stands in its rule.
    seeds: [Item; 2],
    lists: Lists,
    attempts: Vec<Attempt>,
    pending: BinaryHeap<Reverse<(u32, usize)>>,
    seen: Set<[Side; 2]>,
    pub steps: usize,
}

impl<'a> Search<'a> {
    pub fn new(
        machine: Machine<'a>,
        shortest: &'a Shortest,
        neighbours: &'a Neighbours,
        choice: Choice,
    ) -> Self {
        let seeds = [Reading::Reduce(choice.ended), choice.rival].map(|reading| match reading {
            Reading::Reduce(rule) => machine.end(rule),
            Reading::Shift(item) => item,
        });
        let mut lists = Lists::default();
        let read = seeds.map(|item| machine.around(item).0);
        let sides = [0, 1].map(|side| Side {
            top: machine.grammar.rules[machine.items.rule(seeds[side])].lhs,
            rest: lists.rest(machine, shortest, seeds[side], None),
            behind: lists
                .prefix(&read[1 - side][..read[1 - side].len().saturating_sub(read[side].len())]),
        });
        let attempts = vec![Attempt { sides, cost: 0, from: None }];
        let (pending, seen) = ([Reverse((0, 0))].into(), Set::default());
        Self { machine, shortest, neighbours, seeds, lists, attempts, pending, seen, steps: 0 }
    }

    /// The two trees of the next phrase, if one is found before the steps reach `limit`.
    pub fn next(&mut self, limit: usize) -> Option<[Run; 2]> {
        while self.steps < limit {
            let Reverse((_, number)) = self.pending.pop()?;
            let sides = self.attempts[number].sides;
            if sides[0] != sides[1] || sides[0].rest.is_some() {
                if self.seen.insert(sides) {
                    self.go_on(number);
                }
            } else if let Some(runs) = self.rebuild(number) {
                return Some(runs);
            }
        }
        None
    }

    /// The trees of the attempt `number`, unless they are too large.
    fn rebuild(&mut self, number: usize) -> Option<[Run; 2]> {
        let way =
            std::iter::successors(self.attempts[number].from, |from| self.attempts[from.0].from);
        let mut steps: Vec<_> = way.map(|(_, step)| step).collect();
        steps.reverse();
        self.steps += steps.len();
        let tree =
            |side| rebuild::tree(self.machine, self.shortest, self.seeds[side], side, &steps);
        Some([tree(0)?, tree(1)?])
    }

    fn go_on(&mut self, number: usize) {
        let sides = self.attempts[number].sides;
        let first = sides.map(|side| self.machine.items.next(self.lists[side.rest?].item));
        if let [Some(one), Some(other)] = first {
            if one == other {
                self.cancel(number, one);
            }
            let detour = if one == other { DETOUR } else { 0 };
            self.expand(number, 0, one, detour);
            self.expand(number, 1, other, detour);
            return;
        }
        for (side, other) in [(0, 1), (1, 0)] {
            // A tree that is behind has to climb some time, so the other can wait for it.
            let waits = first[other].is_none() && sides[other].behind.is_some();
            match first[side] {
                None if waits => {}
                None => self.climb(number, side),
                Some(symbol) if self.machine.items.facts.is_nullable(symbol) => {
                    self.expand(number, side, symbol, 0);
                }
                Some(_) => {}
            }
        }
    }

    fn cancel(&mut self, number: usize, symbol: Symbol) {
        let sides =
            self.attempts[number].sides.map(|side| Side { rest: self.after_first(side), ..side });
        self.offer(number, Step::Cancel, sides, lists::weight(self.shortest, &[symbol]));
    }

    fn expand(&mut self, number: usize, side: usize, symbol: Symbol, cost: u32) {
        let Symbol::Nonterminal(inner) = symbol else { return };
        let (mut sides, items) = (self.attempts[number].sides, self.machine.items);
        let tail = self.after_first(sides[side]);
        let must_vanish = sides[1 - side].rest.is_none();
        for &item in items.derivations(inner) {
            self.steps += 1;
            let suits = items.rest_is_nullable(item)
                || !must_vanish && self.may_begin(sides[1 - side], item);
            if suits {
                sides[side].rest = self.lists.rest(self.machine, self.shortest, item, tail);
                self.offer(number, Step::Expand(side, items.rule(item)), sides, cost);
            }
        }
    }

    fn climb(&mut self, number: usize, side: usize) {
        let (below, Machine { grammar, items, .. }) = (self.attempts[number].sides, self.machine);
        for &parent in items.continuations(below[side].top) {
            self.steps += 1;
            if !(items.rest_is_nullable(parent) || self.may_begin(below[1 - side], parent)) {
                continue;
            }
            let left = self.machine.around(parent.retreated()).0;
            let Some((behind, beyond)) = self.lists.take_in(below[side].behind, left) else {
                continue;
            };
            let mut sides = below;
            let rest = self.lists.rest(self.machine, self.shortest, parent, None);
            sides[side] = Side { top: grammar.rules[items.rule(parent)].lhs, rest, behind };
            sides[1 - side].behind =
                self.lists.lengthen(sides[1 - side].behind, beyond, &mut self.steps);
            if sides.iter().all(|side| self.may_be_preceded(*side)) {
                let cost = lists::weight(self.shortest, beyond);
                self.offer(number, Step::Climb(side, parent), sides, cost);
            }
        }
    }

    fn after_first(&mut self, side: Side) -> Option<Rest> {
        let link = self.lists[side.rest?];
        self.lists.rest(self.machine, self.shortest, link.item.advanced(), link.tail)
    }

    /// Whether `side` can go on with a token that begins the rest of `item`.
    fn may_begin(&self, side: Side, item: Item) -> bool {
        let (items, mut rest) = (self.machine.items, side.rest);
        for _ in 0..DEEPEST_LOOK {
            let Some(link) = rest.map(|rest| self.lists[rest]) else {
                return self.neighbours.after[side.top].intersects(items.rest_first(item));
            };
            if items.rest_first(link.item).intersects(items.rest_first(item)) {
                return true;
            }
            if !items.rest_is_nullable(link.item) {
                return false;
            }
            rest = link.tail;
        }
        true
    }

    fn may_be_preceded(&self, side: Side) -> bool {
        side.behind
            .is_none_or(|prefix| self.neighbours.may_precede(self.lists.nearest(prefix), side.top))
    }

    fn offer(&mut self, number: usize, step: Step, sides: [Side; 2], cost: u32) {
        self.steps += 2;
        let cost = self.attempts[number].cost + cost + 1;
        let [one, other] = sides.map(|side| side.rest.map_or(0, |rest| self.lists[rest].weight));
        self.pending.push(Reverse((cost + one.max(other), self.attempts.len())));
        self.attempts.push(Attempt { sides, cost, from: Some((number, step)) });
    }
}
