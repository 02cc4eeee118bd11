//! When one helper must serve for a form both bound and unbound.
//!
//! A form whose value is thrown away gets a helper that builds nothing. If the same form is bound
//! elsewhere, there are two helpers for one language. Two that can begin at one point of a parse would
//! be in conflict, so then the one that builds serves for both.

use super::{
    helper::{Helper, Helpers},
    instance::Instances,
};
use crate::{
    grammar::{Grammar, Nonterminal, RuleId, Symbol},
    resolve::{Member, Resolved, Terms},
    util::{BitSet, Set, Sort, entry},
};

/// How many items the search for competing helpers visits before it takes all of them to compete.
const MAX_STEPS: usize = 2_000_000;

/// The helpers that build nothing and must give way, each with the one that it gives way to.
pub fn rivals(
    resolved: &Resolved<'_>,
    instances: &Instances,
    grammar: &Grammar,
    helpers: &Helpers<'_>,
    terms: &mut Terms<'_>,
) -> Vec<(Helper, Helper)> {
    let (mut rivals, mut lists, mut pairs) = (Vec::new(), Vec::new(), Vec::new());
    for &builder in &helpers.in_order {
        let Member { term, kept: true } = builder.member else { continue };
        let idle = Helper { member: Member { term: terms.erased(term), kept: false }, ..builder };
        match helpers.known.get(&idle) {
            None => {}
            Some(other) if terms.builds_list(term) => {
                lists.push((idle, builder));
                pairs.push([*other, helpers.known[&builder]]);
            }
            // It allocates nothing, so there is nothing to gain from two.
            Some(_) => rivals.push((idle, builder)),
        }
    }
    if rivals.is_empty() && !pairs.is_empty() {
        let roots = instances.all.enumerate();
        let roots = roots.filter(|(_, each)| resolved.definitions[each.definition].syntax.public);
        let compete = competing(grammar, roots.map(|(id, _)| id), &pairs);
        rivals.extend(lists.into_iter().zip(compete).filter_map(|(pair, yes)| yes.then_some(pair)));
    }
    rivals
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
        if steps > MAX_STEPS {
            return vec![true; pairs.len()];
        }
        for (found, pair) in compete.iter_mut().zip(pairs) {
            *found |= pair.iter().all(|helper| predicted.contains(*helper));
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
