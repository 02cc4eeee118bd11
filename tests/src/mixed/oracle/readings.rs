//! The open readings, by Earley's method, with whether each has a tight place ahead.

use super::lexer::Token;
use crate::{
    cfg::Sym,
    mixed::{Form, Mix},
};
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Loose,
    Tight,
}

/// The terminals that some reading can take, each with the place before it in that reading.
pub type Next = BTreeSet<(usize, Place)>;

#[derive(Clone, Copy, PartialEq)]
struct Item {
    production: usize,
    dot: usize,
    origin: usize,
    /// The place before the first token of its phrase.
    before: Place,
}

pub struct Readings<'a> {
    mix: &'a Mix,
    /// The place inside each production.
    places: Vec<Place>,
    /// The place at each end of the input.
    edge: Place,
    sets: Vec<Vec<Item>>,
}

impl<'a> Readings<'a> {
    pub fn new(mix: &'a Mix) -> Self {
        let edge = if mix.has(Form::TightEntry) { Place::Tight } else { Place::Loose };
        let places = (0..mix.cfg.productions.len()).map(|it| mix.place_in(it)).collect();
        let mut readings = Self { mix, places, edge, sets: Vec::new() };
        readings.close(readings.predict(0, edge, 0));
        readings
    }

    pub fn next(&self) -> Next {
        let here = self.sets.len() - 1;
        let next = |item: &Item| match self.symbol(item) {
            Some(Sym::T(terminal)) => Some((terminal, self.place(item, here))),
            None if item.origin == 0 && self.lhs(item) == 0 && item.before == self.edge => {
                Some((self.mix.cfg.terminals, self.edge))
            }
            _ => None,
        };
        self.sets[here].iter().filter_map(next).collect()
    }

    pub fn read(&mut self, token: &Token) {
        let places =
            if token.has_gap { &[Place::Loose][..] } else { &[Place::Loose, Place::Tight] };
        let here = self.sets.len() - 1;
        let read = |place: &Place| self.advance(here, Sym::T(token.terminal), *place);
        self.close(places.iter().flat_map(read).collect());
    }

    fn close(&mut self, kernel: Vec<Item>) {
        let here = self.sets.len();
        self.sets.push(kernel);
        let mut known = None;
        // An empty phrase may serve an item that is found after it, so all are gone through again.
        while known.replace(self.sets[here].len()) != Some(self.sets[here].len()) {
            let mut done = 0;
            while let Some(&item) = self.sets[here].get(done) {
                done += 1;
                let new = match self.symbol(&item) {
                    Some(Sym::T(_)) => continue,
                    Some(Sym::N(inner)) => self.predict(inner, self.place(&item, here), here),
                    None => self.advance(item.origin, Sym::N(self.lhs(&item)), item.before),
                };
                for item in new {
                    if !self.sets[here].contains(&item) {
                        self.sets[here].push(item);
                    }
                }
            }
        }
    }

    fn predict(&self, nonterminal: usize, before: Place, origin: usize) -> Vec<Item> {
        let rules = self.mix.cfg.alternatives(nonterminal);
        rules.map(|(production, _)| Item { production, dot: 0, origin, before }).collect()
    }

    /// The items of the set `at` that read `symbol` after `place`, once they have.
    fn advance(&self, at: usize, symbol: Sym, place: Place) -> Vec<Item> {
        let reads =
            |item: &&Item| self.symbol(item) == Some(symbol) && self.place(item, at) == place;
        self.sets[at].iter().filter(reads).map(|item| Item { dot: item.dot + 1, ..*item }).collect()
    }

    /// The place that `item` of the set `at` has ahead.
    fn place(&self, item: &Item, at: usize) -> Place {
        if item.origin == at { item.before } else { self.places[item.production] }
    }

    fn symbol(&self, item: &Item) -> Option<Sym> {
        self.mix.cfg.productions[item.production].rhs.get(item.dot).copied()
    }

    fn lhs(&self, item: &Item) -> usize {
        self.mix.cfg.productions[item.production].lhs
    }
}
