//! The shortest text of each symbol, by Knuth's generalisation of Dijkstra's algorithm.
//!
//! A rule is offered once all its nonterminals have their text, and the cheapest offer for a
//! nonterminal is final, since no rule costs less than one of its symbols.
//!
//! Invariant: the best rule of a nonterminal uses only nonterminals that were settled before it, so
//! its tree is finite.
//!
//! In `e: e "+" e | "(" e ")" | NUM`, only the last rule is ready at first, and `e` gets the text
//! `NUM`. The symbols `( e + e )` then stand for `( NUM + NUM )`.

use super::run::{Move, Run};
use crate::{
    grammar::{Nonterminal, RuleId, Symbol, Terminal},
    position::{Item, Machine},
    util::IndexVec,
};
use std::{cmp::Reverse, collections::BinaryHeap};

/// The most tokens and rules, together, in the tree of an example.
pub const EXAMPLE_LIMIT: usize = 20_000;

/// What a token costs. The small surcharges below only choose among texts of one length.
pub(super) const TOKEN: u32 = 16;

/// The shortest text of each symbol.
pub struct Shortest {
    terminals: IndexVec<Terminal, u32>,
    /// The cost and the top rule of the best text of each nonterminal that has one.
    best: IndexVec<Nonterminal, Option<(u32, RuleId)>>,
}

impl Shortest {
    /// Those of the grammar of `machine`.
    pub fn new(machine: Machine<'_>) -> Self {
        let grammar = machine.grammar;
        // `NUM + NUM` reads better than `nil + nil`, and yacc's `error` is no input at all.
        let terminals = grammar.terminals.iter().map(|terminal| match terminal.name.as_str() {
            "error" => 16 * TOKEN,
            name => TOKEN + u32::from(name.ends_with(['"', '\''])),
        });
        let best = IndexVec::filled(None, grammar.nonterminals.len());
        let mut shortest = Self { terminals: terminals.collect(), best };
        let mut missing = IndexVec::filled(0usize, grammar.rules.len());
        let mut ready = BinaryHeap::new();
        for rule in machine.items.facts.useful.iter() {
            let body = machine.body(rule).iter();
            missing[rule] = body.filter(|symbol| matches!(symbol, Symbol::Nonterminal(_))).count();
            if missing[rule] == 0 {
                ready.push(shortest.offer(machine, rule));
            }
        }
        while let Some(Reverse((cost, rule))) = ready.pop() {
            let lhs = grammar.rules[rule].lhs;
            if shortest.best[lhs].is_some() {
                continue;
            }
            shortest.best[lhs] = Some((cost, rule));
            for parent in machine.items.continuations(lhs) {
                let parent = machine.items.rule(*parent);
                missing[parent] -= 1;
                if missing[parent] == 0 {
                    ready.push(shortest.offer(machine, parent));
                }
            }
        }
        shortest
    }

    /// A rule with a declaration costs a little more, since it may not be allowed where it is needed.
    fn offer(&self, machine: Machine<'_>, id: RuleId) -> Reverse<(u32, RuleId)> {
        let (rule, cost) = (&machine.grammar.rules[id], self.cost(machine.body(id)));
        let is_declared =
            rule.precedence.is_some() || rule.longest.is_some() || !rule.not_before.is_empty();
        Reverse((cost.saturating_add(2 * u32::from(is_declared && cost > 0)), id))
    }

    /// About 16 times the length of the shortest text of `symbols`.
    pub fn cost(&self, symbols: &[Symbol]) -> u32 {
        symbols.iter().fold(0, |sum: u32, symbol| {
            sum.saturating_add(match *symbol {
                Symbol::Terminal(terminal) => self.terminals[terminal],
                Symbol::Nonterminal(inner) => self.best[inner].map_or(u32::MAX, |best| best.0),
            })
        })
    }

    /// The shortest trees of `symbols`, side by side. `None` if they pass [`EXAMPLE_LIMIT`].
    pub fn run(&self, machine: Machine<'_>, symbols: &[Symbol]) -> Option<Run> {
        // Taking children from the right gives the post-order backwards.
        let (mut moves, mut pending) = (Vec::new(), symbols.to_vec());
        while let Some(symbol) = pending.pop() {
            moves.push(match symbol {
                Symbol::Terminal(terminal) => Move::Shift(terminal),
                Symbol::Nonterminal(inner) => {
                    let (_, rule) = self.best[inner]?;
                    pending.extend(machine.body(rule));
                    Move::Reduce(rule)
                }
            });
            if moves.len() > EXAMPLE_LIMIT {
                return None;
            }
        }
        moves.reverse();
        Some(Run(moves))
    }

    /// The moves before and after a tree that put it under each of `parents` in turn. A parent is
    /// an item whose dot is just past the tree's place.
    pub fn frame(&self, machine: Machine<'_>, parents: &[Item]) -> Option<[Run; 2]> {
        let (mut left, mut after) = (Vec::new(), Run::default());
        for parent in parents {
            let rule = machine.items.rule(*parent);
            let (read, rest) = machine.around(*parent);
            left.extend(read.iter().rev().skip(1));
            after.0.extend(self.run(machine, rest)?.0);
            after.0.push(Move::Reduce(rule));
            if after.0.len() > EXAMPLE_LIMIT {
                return None;
            }
        }
        left.reverse();
        Some([self.run(machine, &left)?, after])
    }
}
