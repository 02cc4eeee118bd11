//! When one helper must serve for a form both bound and unbound.
//!
//! A form whose value is thrown away gets a helper that builds nothing. If the same form is bound
//! elsewhere the two helpers are *twins*. Twins that can begin at one point of a parse would be in
//! conflict, so then the one that builds serves for both.

use super::{helper::Helper, production::Expander, shape::Member};
use crate::{
    grammar::{Grammar, Nonterminal, RuleId, Symbol},
    util::{BitSet, Set, Sort, entry},
};

/// How many items the search for competing twins visits before it takes all of them to compete.
const MAX_TWIN_STEPS: usize = 2_000_000;

impl Expander<'_, '_> {
    /// The helpers that build nothing and must give way to a twin, each with that twin.
    pub fn rivals(&mut self) -> Vec<(Helper, Helper)> {
        let (mut rivals, mut lists, mut pairs) = (Vec::new(), Vec::new(), Vec::new());
        for (builder, id) in self.helpers.in_order.clone() {
            let Member { shape, kept: true } = builder.member else { continue };
            let member = Member { shape: self.lowering.erased(shape), kept: false };
            let idle = Helper { member, ..builder };
            match self.helpers.known.get(&idle) {
                None => {}
                Some(twin) if self.lowering.shapes.builds_list(shape) => {
                    lists.push((idle, builder));
                    pairs.push([*twin, id]);
                }
                // It allocates nothing, so there is nothing to gain from two.
                Some(_) => rivals.push((idle, builder)),
            }
        }
        if rivals.is_empty() && !pairs.is_empty() {
            let roots = self.lowering.instances.enumerate();
            let roots =
                roots.filter(|(_, each)| self.lowering.definitions[each.definition].syntax.public);
            let compete = competing(&self.out.grammar, roots.map(|(id, _)| id), &pairs);
            rivals.extend(
                lists.into_iter().zip(compete).filter_map(|(pair, yes)| yes.then_some(pair)),
            );
        }
        rivals
    }
}

/// For each pair, whether some state of the LR(0) automaton predicts both.
fn competing(
    grammar: &Grammar,
    roots: impl Iterator<Item = Nonterminal>,
    pairs: &[[Nonterminal; 2]],
) -> Vec<bool> {
    let start = |root: Nonterminal| grammar.nonterminals[root].rules.iter().map(|rule| (*rule, 0));
    let mut pending: Vec<Vec<(RuleId, usize)>> = roots.map(|root| start(root).collect()).collect();
    let (mut seen, mut steps) = (Set::default(), 0);
    let mut compete = vec![false; pairs.len()];
    while let Some(mut items) = pending.pop() {
        let mut predicted = BitSet::empty(grammar.nonterminals.len());
        let mut successors: Vec<(Symbol, Vec<_>)> = Vec::new();
        while let Some((rule, dot)) = items.pop() {
            steps += 1;
            let Some(&symbol) = grammar.rules[rule].rhs.get(dot) else { continue };
            entry(&mut successors, symbol, Vec::new).push((rule, dot + 1));
            if let Symbol::Nonterminal(next) = symbol
                && predicted.insert(next)
            {
                items.extend(start(next));
            }
        }
        if steps > MAX_TWIN_STEPS {
            return vec![true; pairs.len()];
        }
        for (found, pair) in compete.iter_mut().zip(pairs) {
            *found |= pair.iter().all(|twin| predicted.contains(*twin));
        }
        for (_, mut kernel) in successors {
            kernel.order();
            kernel.dedup();
            if !seen.contains(&kernel) {
                seen.insert(kernel.clone());
                pending.push(kernel);
            }
        }
    }
    compete
}
