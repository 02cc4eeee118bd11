//! Whether a thread *goes on* where another ends a `#[longest]` alternative: whether the phrase that
//! it is reading can lie within a longer phrase of that alternative's nonterminal, its *host*.
//!
//! The paper has nothing of this. An [`Extent`] says how many symbols back a phrase began, and
//! which hosts can hold it. A phrase that began with the ended one must be able to begin the host,
//! and one that began later need only lie in it.
//!
//! Invariant: two extents that are joined extend whatever either did, and so do hosts that share a
//! bit. Neither makes a thread that goes on seem not to.
//!
//! With `s: #[longest] "if" s | "if" s "else" s | "x"`, both `if s •` and `if s • else s` began two
//! symbols back, and the second is an `s`. So it goes on where the first ends.

use crate::{
    grammar::{Nonterminal, RuleId, Symbol},
    position::Machine,
    util::{Index, IndexVec},
};

/// A set of hosts. Nonterminals share a bit if their numbers differ by a multiple of 64.
type Hosts = u64;

fn bit(host: Nonterminal) -> Hosts {
    1 << (host.index() % Hosts::BITS as usize)
}

/// How far back a phrase began, and what it can be part of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Extent {
    symbols: usize,
    /// The hosts that can begin with the phrase.
    begins: Hosts,
    /// The hosts that can hold it anywhere.
    lies_in: Hosts,
}

impl Extent {
    /// Whether this phrase can make a longer `host` than the one with the extent `ended`.
    pub fn extends(self, ended: Self, host: Nonterminal) -> bool {
        let hosts = if self.symbols < ended.symbols { self.lies_in } else { self.begins };
        self.symbols <= ended.symbols && hosts & bit(host) != 0
    }

    /// An extent that extends whatever either of two does.
    pub fn joined(self, other: Self) -> Self {
        let (begins, lies_in) = (self.begins | other.begins, self.lies_in | other.lies_in);
        Self { symbols: self.symbols.min(other.symbols), begins, lies_in }
    }
}

/// The extent of each rule before it has read anything. Empty if nothing is `#[longest]`.
pub(super) struct Extents(IndexVec<RuleId, Extent>);

impl Extents {
    pub fn new(Machine { grammar, items, .. }: Machine<'_>) -> Self {
        let declared = grammar.rules.iter().filter(|rule| rule.longest.is_some());
        let mut pending: Vec<_> =
            declared.map(|rule| (rule.lhs, bit(rule.lhs), bit(rule.lhs))).collect();
        if pending.is_empty() {
            return Self(IndexVec::default());
        }
        let mut extents = IndexVec::filled(Extent::default(), grammar.nonterminals.len());
        while let Some((outer, begins, lies_in)) = pending.pop() {
            let extent = extents[outer].joined(Extent { symbols: 0, begins, lies_in });
            if std::mem::replace(&mut extents[outer], extent) == extent {
                continue;
            }
            for rule in &grammar.nonterminals[outer].rules {
                let mut begins = extent.begins;
                for &symbol in &grammar.rules[*rule].rhs {
                    if let Symbol::Nonterminal(inner) = symbol {
                        pending.push((inner, begins, extent.lies_in));
                    }
                    if !items.facts.is_nullable(symbol) {
                        begins = 0;
                    }
                }
            }
        }
        Self(grammar.rules.iter().map(|rule| extents[rule.lhs]).collect())
    }

    /// The extent of a phrase of `rule` that has `symbols` before a phrase of extent `inner`.
    pub fn around(&self, inner: Extent, symbols: usize, rule: RuleId) -> Extent {
        if self.0.is_empty() {
            return inner;
        }
        Extent { symbols: inner.symbols + symbols, ..self.0[rule] }
    }
}
