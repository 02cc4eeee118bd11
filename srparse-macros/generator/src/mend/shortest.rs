//! The cheapest row of tokens that each nonterminal derives. A token costs 1, and so does a hole.

use crate::{
    grammar::{Grammar, Nonterminal, Symbol, Terminal},
    util::{Index, IndexVec},
};
use srparse_runtime::__private::code::JOINED;
use std::collections::VecDeque;

/// The most tokens that are put in to finish one phrase.
pub const MAX_INSERTED: usize = 1_000;

#[derive(Clone, Default)]
pub(super) struct Filling {
    pub cost: usize,
    /// As the runtime's guide has them.
    pub tokens: Vec<u16>,
}

pub(super) struct Shortest<'a> {
    is_insertable: &'a dyn Fn(Terminal) -> bool,
    of: IndexVec<Nonterminal, Option<Filling>>,
}

impl<'a> Shortest<'a> {
    pub fn new(
        grammar: &Grammar,
        is_insertable: &'a dyn Fn(Terminal) -> bool,
        holes: &[Nonterminal],
    ) -> Self {
        let none = IndexVec::filled(None, grammar.nonterminals.len());
        let mut shortest = Self { is_insertable, of: none.clone() }.improved(grammar);
        if holes.is_empty() {
            return shortest;
        }
        // A hole needs none of its tokens made, so long as they stay together.
        let any = Shortest { is_insertable: &|_| true, of: none }.improved(grammar);
        for &hole in holes {
            let joined = any.of[hole].clone().map(|Filling { cost, mut tokens }| {
                tokens.iter_mut().rev().skip(1).for_each(|token| *token |= JOINED);
                Filling { cost, tokens }
            });
            let filling = shortest.of[hole].take().or(joined);
            shortest.of[hole] = filling.map(|it| Filling { cost: it.cost.min(1), ..it });
        }
        shortest.improved(grammar)
    }

    /// The cheapest filling for `symbols`, if they have one.
    pub fn fill(&self, symbols: &[Symbol]) -> Option<Filling> {
        let mut whole = Filling::default();
        for symbol in symbols {
            match *symbol {
                Symbol::Terminal(terminal) => {
                    whole
                        .tokens
                        .push((self.is_insertable)(terminal).then_some(terminal.index() as u16)?);
                    whole.cost += 1;
                }
                Symbol::Nonterminal(inner) => {
                    let part = self.of[inner].as_ref()?;
                    whole.tokens.extend(&part.tokens);
                    whole.cost += part.cost;
                }
            }
            if whole.tokens.len() > MAX_INSERTED {
                return None;
            }
        }
        Some(whole)
    }

    fn improved(mut self, grammar: &Grammar) -> Self {
        let mut users = IndexVec::filled(Vec::new(), grammar.nonterminals.len());
        for (id, rule) in grammar.rules.enumerate() {
            for symbol in &rule.rhs {
                if let Symbol::Nonterminal(inner) = *symbol {
                    users[inner].push(id);
                }
            }
        }
        let mut pending: VecDeque<_> = grammar.rules.indices().collect();
        while let Some(id) = pending.pop_front() {
            let rule = &grammar.rules[id];
            let is_cheaper =
                |new: &Filling| self.of[rule.lhs].as_ref().is_none_or(|old| new.cost < old.cost);
            if let Some(filling) = self.fill(&rule.rhs).filter(is_cheaper) {
                self.of[rule.lhs] = Some(filling);
                pending.extend(&users[rule.lhs]);
            }
        }
        self
    }
}
