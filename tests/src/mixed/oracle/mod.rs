//! What an input means, by the manual. Nothing here calls the product.
//!
//! `readings` says which tokens can come next, and `lexer` cuts the text by that. Brute force then gives
//! the trees of those tokens. Where the manual leaves something open, the oracle says that it cannot
//! tell, and the entry points are held only to each other.

mod lexer;
mod readings;

use super::{Event, Form, Mix, Tree};
use crate::{
    cfg::{self, Cfg},
    lr1::{Lr1, Stacks},
    oracle,
};
use lexer::{Cut, Lexer, Token};
use readings::{Next, Place, Readings};
use std::collections::BTreeSet;

/// Brute force gives up at so many trees of one input.
const MOST_TREES: usize = 60;

pub struct Oracle<'a> {
    mix: &'a Mix,
    /// Only where declarations take actions away.
    automaton: Option<Lr1>,
    /// The same without the declarations, if there are tight places too.
    undeclared: Option<Lr1>,
}

/// What a text comes to, from some offset on.
pub struct Meaning {
    pub tokens: Vec<Token>,
    /// Each number of tokens that makes a phrase.
    pub phrases: Vec<usize>,
    /// `None` if the whole text is one.
    pub mistake: Option<Mistake>,
    /// Whether the text ends before any token.
    pub is_blank: bool,
}

pub struct Mistake {
    pub at: usize,
    /// The terminals that could have come, unless a tight place or a declaration blurs that.
    pub expected: Option<BTreeSet<usize>>,
}

impl<'a> Oracle<'a> {
    pub fn new(mix: &'a Mix) -> Self {
        let automaton = mix.cfg.has_pruning().then(|| Lr1::new(&mix.cfg));
        let undeclared = (automaton.is_some() && mix.has_tight()).then(|| {
            let mut cfg = Cfg { levels: Vec::new(), ..mix.cfg.clone() };
            cfg.productions.iter_mut().for_each(|rule| rule.not_before.clear());
            Lr1::new(&cfg)
        });
        Self { mix, automaton, undeclared }
    }

    /// The meaning of `text` from `start` on, if the oracle can tell.
    pub fn meaning(&self, text: &[u8], start: usize) -> Option<Meaning> {
        let end = self.mix.cfg.terminals;
        let mut readings = Readings::new(self.mix);
        let mut stacks = Stacks::from([vec![0]]);
        let mut has_cut = false;
        let mut places_differ = false;
        let mut lexer = Lexer::new(self.mix, text, start);
        let mut meaning =
            Meaning { tokens: Vec::new(), phrases: Vec::new(), mistake: None, is_blank: false };
        loop {
            let possible = readings.next();
            let allowed = self.allowed(&stacks, &possible, &mut has_cut)?;
            // Precedence does not act between readings that differ in a place. Nor can the automaton
            // tell which of two such readings it has ruled out.
            let is_both = |it: &(usize, Place)| {
                it.1 == Place::Tight && possible.contains(&(it.0, Place::Loose))
            };
            places_differ |= possible.iter().any(is_both);
            if has_cut && places_differ {
                return None;
            }
            if lexer.could_end() && allowed.iter().any(|(terminal, _)| *terminal == end) {
                meaning.phrases.push(meaning.tokens.len());
            }
            // The lexer need not know yet of a reading that a declaration has ruled out.
            let cut = lexer.clone().next(&possible)?;
            if lexer.next(&allowed)? != cut {
                return None;
            }
            meaning.is_blank =
                meaning.tokens.is_empty() && matches!(cut, Cut::Token(it) if it.terminal == end);
            let at = match cut {
                Cut::Token(token) if token.is_taken(&allowed) && token.terminal == end => break,
                Cut::Token(token) if token.is_taken(&allowed) => {
                    readings.read(&token);
                    if let Some(automaton) = &self.automaton {
                        stacks = automaton.read(&stacks, token.terminal)?;
                    }
                    meaning.tokens.push(token);
                    continue;
                }
                Cut::Token(token) => lexer.place_of(&token),
                Cut::Wrong(at) => at,
            };
            let is_plain = !self.mix.has_tight() && matches!(cut, Cut::Token(_));
            let expected = is_plain.then(|| allowed.iter().map(|it| it.0).collect());
            meaning.mistake = Some(Mistake { at, expected });
            break;
        }
        Some(meaning)
    }

    /// Those of the `possible` terminals that the declarations allow on `stacks`. It notes in `has_cut`
    /// if they rule out any reading.
    fn allowed(&self, stacks: &Stacks, possible: &Next, has_cut: &mut bool) -> Option<Next> {
        let Some(automaton) = &self.automaton else { return Some(possible.clone()) };
        let mut allowed = Next::new();
        for &(terminal, place) in possible {
            let after = automaton.read(stacks, terminal)?;
            if let Some(undeclared) = &self.undeclared {
                *has_cut |= undeclared.read(stacks, terminal)? != after;
            }
            allowed.extend((!after.is_empty()).then_some((terminal, place)));
        }
        Some(allowed)
    }

    /// The trees that `tokens` may have, if they begin at `start`. The manual does not rank a mark against
    /// a tight place, so where those disagree there are several.
    pub fn trees(&self, tokens: &[Token], start: usize) -> Option<Vec<Tree>> {
        let terminals: Vec<_> = tokens.iter().map(|token| token.terminal).collect();
        let all = oracle::trees(&self.mix.cfg, 0, &terminals, MOST_TREES);
        if all.len() == MOST_TREES {
            return None;
        }
        let mut ranked = Vec::new();
        for tree in &all {
            let mut walk =
                Walk { mix: self.mix, tokens, start, places: Vec::new(), events: Vec::new() };
            walk.visit(tree, Place::Loose);
            let is_torn =
                |(place, token): (&Place, &Token)| *place == Place::Tight && token.has_gap;
            let is_allowed = self.automaton.as_ref().is_none_or(|it| it.allows(0, tree));
            if is_allowed && !walk.places.iter().zip(tokens).any(is_torn) {
                ranked.push((self.mix.cfg.scores(tree), walk.places, Tree(walk.events)));
            }
        }
        let is_beaten = |(scores, places, _): &&(_, _, _)| {
            let mut others = ranked.iter();
            others
                .any(|it| (&it.0, &it.1) != (scores, places) && it.0 >= *scores && it.1 >= *places)
        };
        Some(ranked.iter().filter(|it| !is_beaten(it)).map(|it| it.2.clone()).collect())
    }
}

/// The nodes of a tree, and the place before each of its tokens.
struct Walk<'a> {
    mix: &'a Mix,
    tokens: &'a [Token],
    start: usize,
    places: Vec<Place>,
    events: Vec<Event>,
}

impl Walk<'_> {
    /// `before` is the place before the first token of `tree`.
    fn visit(&mut self, tree: &cfg::Tree, before: Place) {
        let first = self.places.len();
        let cfg::Tree::Node(production, children) = tree else {
            self.places.push(before);
            return self
                .events
                .push(Event::Token(self.tokens[first].start, self.tokens[first].end));
        };
        for child in children.iter() {
            let is_first = self.places.len() == first;
            self.visit(child, if is_first { before } else { self.mix.place_in(*production) });
        }
        let last = self.places.len().checked_sub(1);
        let end = last.map_or(self.start, |last| self.tokens[last].end);
        let start = if first < self.places.len() { self.tokens[first].start } else { end };
        if self.mix.sugar(self.mix.cfg.productions[*production].lhs).is_none() {
            self.events.push(Event::Phrase(*production, start, end));
        }
    }
}

impl Mix {
    /// The place between two parts of `production`.
    fn place_in(&self, production: usize) -> Place {
        let rule = &self.cfg.productions[production];
        match self.sugar(rule.lhs) {
            Some((.., user)) => self.place_in(user),
            None if rule.tight || rule.lhs == 0 && self.has(Form::TightEntry) => Place::Tight,
            None => Place::Loose,
        }
    }
}
