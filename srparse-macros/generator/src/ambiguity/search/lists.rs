//! The lists that attempts hold. Each is stored once, so that attempts are small and quick to compare.
//!
//! Invariant: a list is a number, and lists with the same links have the same number. No link of a
//! rest is a finished item.
//!
//! A tree at `s: "(" • e ")"` that expands `e` to `e "+" e` has the rest [`e: • e + e`,
//! `s: ( e • )`]. Its tail is shared by every other expansion of that `e`.

use crate::{
    ambiguity::shortest::{Shortest, TOKEN},
    grammar::Symbol,
    position::{Item, Machine},
    util::{IndexVec, Interner, Map, index_type},
};
use std::ops;

index_type! {
    /// What a tree has yet to read: the rests of some unfinished items, innermost first.
    pub struct Rest;
}
index_type! {
    /// Symbols to the left of a tree, nearest first.
    pub struct Prefix;
}

#[derive(Clone, Copy)]
pub struct Link {
    pub item: Item,
    pub tail: Option<Rest>,
    /// The [`weight`] of the whole list.
    pub weight: u32,
}

#[derive(Default)]
pub struct Lists {
    links: IndexVec<Rest, Link>,
    rests: Map<(Item, Option<Rest>), Rest>,
    prefixes: Interner<Prefix, (Symbol, Option<Prefix>)>,
}

/// How much `symbols` add to a phrase. A long one counts as a few tokens: it is matched in one step.
pub fn weight(shortest: &Shortest, symbols: &[Symbol]) -> u32 {
    symbols.iter().map(|symbol| shortest.cost(&[*symbol]).clamp(2, 3 * TOKEN)).sum()
}

impl Lists {
    /// What follows the dot of `item`, and then `tail`.
    pub fn rest(
        &mut self,
        machine: Machine<'_>,
        shortest: &Shortest,
        item: Item,
        tail: Option<Rest>,
    ) -> Option<Rest> {
        if machine.items.next(item).is_none() {
            return tail;
        }
        Some(*self.rests.entry((item, tail)).or_insert_with(|| {
            let behind = tail.map_or(0, |tail| self.links[tail].weight);
            let weight = behind + weight(shortest, machine.around(item).1);
            self.links.push(Link { item, tail, weight })
        }))
    }

    /// `symbols`, which are in the order of the input.
    pub fn prefix(&mut self, symbols: &[Symbol]) -> Option<Prefix> {
        symbols
            .iter()
            .fold(None, |further, symbol| Some(self.prefixes.intern((*symbol, further)).0))
    }

    pub fn nearest(&self, prefix: Prefix) -> Symbol {
        self.prefixes[prefix].0
    }

    /// `prefix` with `further` on its left.
    pub fn lengthen(
        &mut self,
        mut prefix: Option<Prefix>,
        further: &[Symbol],
        steps: &mut usize,
    ) -> Option<Prefix> {
        if further.is_empty() {
            return prefix;
        }
        let mut symbols = further.to_vec();
        while let Some((symbol, next)) = prefix.map(|prefix| self.prefixes[prefix]) {
            symbols.push(symbol);
            prefix = next;
        }
        *steps += symbols.len();
        symbols[further.len()..].reverse();
        self.prefix(&symbols)
    }

    /// Matches `left` against `prefix` from the right, and gives what remains of each.
    pub fn take_in<'left>(
        &self,
        mut prefix: Option<Prefix>,
        mut left: &'left [Symbol],
    ) -> Option<(Option<Prefix>, &'left [Symbol])> {
        while let (Some(known), [further @ .., nearest]) = (prefix, left) {
            let (symbol, next) = self.prefixes[known];
            if symbol != *nearest {
                return None;
            }
            (prefix, left) = (next, further);
        }
        Some((prefix, left))
    }
}

impl ops::Index<Rest> for Lists {
    type Output = Link;

    fn index(&self, rest: Rest) -> &Link {
        &self.links[rest]
    }
}
