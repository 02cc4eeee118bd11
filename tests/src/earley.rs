//! Earley's recogniser, which says exactly where an input goes wrong and what could have come there.

use crate::cfg::{Cfg, Sym};
use std::collections::BTreeSet;

/// Where an input stops being the beginning of a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stop {
    /// The number of terminals before the fault.
    pub at: usize,
    /// The terminals that could have come, with the end of input as [`Cfg::terminals`].
    pub expected: BTreeSet<usize>,
}

#[derive(Clone, Copy, PartialEq)]
struct Item {
    production: usize,
    dot: usize,
    origin: usize,
}

/// Recognises `input` as a `start`. Every nonterminal of `cfg` must derive something.
pub fn recognise(cfg: &Cfg, start: usize, input: &[usize]) -> Result<(), Stop> {
    let mut sets: Vec<Vec<Item>> = Vec::new();
    let mut set: Vec<Item> = predict(cfg, start, 0).collect();
    loop {
        let at = sets.len();
        close(cfg, &sets, &mut set);
        let expected = set.iter().filter_map(|item| match item.next(cfg) {
            Some(Sym::T(terminal)) => Some(terminal),
            None if item.origin == 0 && item.lhs(cfg) == start => Some(cfg.terminals),
            _ => None,
        });
        let expected: BTreeSet<usize> = expected.collect();
        let next = input.get(at).copied().unwrap_or(cfg.terminals);
        if !expected.contains(&next) {
            return Err(Stop { at, expected });
        }
        if at == input.len() {
            return Ok(());
        }
        sets.push(set);
        set = advance(cfg, &sets[at], Sym::T(next));
    }
}

fn close(cfg: &Cfg, earlier: &[Vec<Item>], set: &mut Vec<Item>) {
    let here = earlier.len();
    let mut emptied = Vec::new();
    let mut done = 0;
    while let Some(&item) = set.get(done) {
        done += 1;
        let new: Vec<Item> = match item.next(cfg) {
            Some(Sym::T(_)) => continue,
            Some(Sym::N(inner)) if emptied.contains(&inner) => advance(cfg, &[item], Sym::N(inner)),
            Some(Sym::N(inner)) => predict(cfg, inner, here).collect(),
            None if item.origin == here => {
                emptied.push(item.lhs(cfg));
                advance(cfg, set, Sym::N(item.lhs(cfg)))
            }
            None => advance(cfg, &earlier[item.origin], Sym::N(item.lhs(cfg))),
        };
        for item in new {
            if !set.contains(&item) {
                set.push(item);
            }
        }
    }
}

fn predict(cfg: &Cfg, nonterminal: usize, origin: usize) -> impl Iterator<Item = Item> {
    cfg.alternatives(nonterminal).map(move |(production, _)| Item { production, dot: 0, origin })
}

fn advance(cfg: &Cfg, items: &[Item], symbol: Sym) -> Vec<Item> {
    let readers = items.iter().filter(|item| item.next(cfg) == Some(symbol));
    readers.map(|item| Item { dot: item.dot + 1, ..*item }).collect()
}

impl Item {
    fn next(self, cfg: &Cfg) -> Option<Sym> {
        cfg.productions[self.production].rhs.get(self.dot).copied()
    }

    fn lhs(self, cfg: &Cfg) -> usize {
        cfg.productions[self.production].lhs
    }
}
