//! Which nonterminals can be one another all by themselves.
//!
//! `a` *wraps* `b` if some rule of `a` is `b` with nothing but empty symbols beside it, as in
//! `a: b c?`. A cycle of wraps is an ambiguity. Without one they order the phrases that cover one
//! stretch of input: the inner must be finished before the outer.

use super::{
    facts::Facts,
    rules::{Grammar, Nonterminal, RuleId, Symbol},
};
use crate::util::{IndexVec, components};

/// For each nonterminal, those that it wraps.
pub struct Wraps(pub IndexVec<Nonterminal, Vec<Wrap>>);

/// A nonterminal that is wrapped, with the rule and the place in it.
type Wrap = (Nonterminal, (RuleId, usize));

impl Wraps {
    /// The wraps among the useful rules.
    pub fn new(grammar: &Grammar, facts: &Facts) -> Self {
        let mut wraps = IndexVec::filled(Vec::new(), grammar.nonterminals.len());
        for id in facts.useful.iter() {
            let rule = &grammar.rules[id];
            let solid = rule.rhs.iter().filter(|symbol| !facts.is_nullable(**symbol)).count();
            for (place, symbol) in rule.rhs.iter().enumerate() {
                if let Symbol::Nonterminal(inner) = *symbol
                    && solid == usize::from(!facts.is_nullable(*symbol))
                {
                    wraps[rule.lhs].push((inner, (id, place)));
                }
            }
        }
        Self(wraps)
    }

    /// For each nonterminal, a number that is higher than that of any which it wraps. Those on one
    /// cycle have the same.
    pub fn heights(&self) -> IndexVec<Nonterminal, usize> {
        let edges = self.0.iter().map(|all| all.iter().map(|wrap| wrap.0).collect()).collect();
        let all: Vec<_> = self.0.indices().collect();
        let mut heights = IndexVec::filled(0, all.len());
        for (height, knot) in components(&edges, &all, |_| true).iter().rev().enumerate() {
            knot.iter().for_each(|member| heights[*member] = height);
        }
        heights
    }
}
