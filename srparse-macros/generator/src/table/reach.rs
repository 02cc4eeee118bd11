//! Whether a thread *goes on* where another ends a `#[longest]` alternative: whether the phrase that
//! it is reading can lie within a longer phrase of that alternative's nonterminal, its *host*.

use super::closure::Setting;
use crate::{
    grammar::{Nonterminal, RuleId, Symbol},
    util::{Index, IndexVec},
};

/// A set of hosts. Nonterminals share a bit if their numbers differ by a multiple of 64.
type Hosts = u64;

fn bit(host: Nonterminal) -> Hosts {
    1 << (host.index() % Hosts::BITS as usize)
}

/// How far back a phrase began, and what it can be part of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Reach {
    symbols: usize,
    /// The hosts that can begin with the phrase.
    begins: Hosts,
    /// The hosts that can hold it anywhere.
    lies_in: Hosts,
}

impl Reach {
    /// Whether this phrase can make a longer `host` than the one with the reach `ended`.
    pub fn extends(self, ended: Self, host: Nonterminal) -> bool {
        let hosts = if self.symbols < ended.symbols { self.lies_in } else { self.begins };
        self.symbols <= ended.symbols && hosts & bit(host) != 0
    }

    /// A reach that extends whatever either of two does.
    pub fn pooled(self, other: Self) -> Self {
        let (begins, lies_in) = (self.begins | other.begins, self.lies_in | other.lies_in);
        Self { symbols: self.symbols.min(other.symbols), begins, lies_in }
    }
}

/// The reach of each rule before it has read anything. Empty if nothing is `#[longest]`.
pub(super) struct Reaches(IndexVec<RuleId, Reach>);

impl Reaches {
    pub fn new(Setting { grammar, items, .. }: Setting<'_>) -> Self {
        let declared = grammar.rules.iter().filter(|rule| rule.longest.is_some());
        let mut pending: Vec<_> =
            declared.map(|rule| (rule.lhs, bit(rule.lhs), bit(rule.lhs))).collect();
        if pending.is_empty() {
            return Self(IndexVec::default());
        }
        let mut reaches = IndexVec::filled(Reach::default(), grammar.nonterminals.len());
        while let Some((outer, begins, lies_in)) = pending.pop() {
            let reach = reaches[outer].pooled(Reach { symbols: 0, begins, lies_in });
            if std::mem::replace(&mut reaches[outer], reach) == reach {
                continue;
            }
            for rule in &grammar.nonterminals[outer].rules {
                let mut begins = reach.begins;
                for &symbol in &grammar.rules[*rule].rhs {
                    if let Symbol::Nonterminal(inner) = symbol {
                        pending.push((inner, begins, reach.lies_in));
                    }
                    if !items.facts.is_nullable(symbol) {
                        begins = 0;
                    }
                }
            }
        }
        Self(grammar.rules.iter().map(|rule| reaches[rule.lhs]).collect())
    }

    /// The reach of a phrase of `rule` that has `symbols` before a phrase of reach `inner`.
    pub fn around(&self, inner: Reach, symbols: usize, rule: RuleId) -> Reach {
        if self.0.is_empty() {
            return inner;
        }
        Reach { symbols: inner.symbols + symbols, ..self.0[rule] }
    }
}
