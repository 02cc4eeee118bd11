//! Trees and inputs to try a grammar's parser on, and what the oracles say it must do with them.

use crate::{
    cfg::{Cfg, Sym, Tree},
    oracle,
    random::Random,
};
use std::collections::BTreeSet;

/// Trees of the entry point numbered `entry`: many short ones, and some long.
pub fn trees(cfg: &Cfg, entry: usize, random: &mut Random) -> Vec<Tree> {
    let start = cfg.entries[entry];
    let mut trees = oracle::short_trees(cfg, start, 8, 12);
    trees.extend((1..=20).map(|choices| oracle::random_tree(cfg, start, choices, random)));
    trees
}

/// The sentences of `trees`, slips of them, and every input of up to two terminals.
pub fn inputs(cfg: &Cfg, trees: &[Tree], random: &mut Random) -> BTreeSet<Vec<usize>> {
    let mut inputs = BTreeSet::from([Vec::new()]);
    for first in 0..cfg.terminals {
        inputs.insert(vec![first]);
        inputs.extend((0..cfg.terminals).map(|second| vec![first, second]));
    }
    for sentence in trees.iter().map(Tree::sentence) {
        let other = trees[random.below(trees.len())].sentence();
        inputs.extend((0..3).map(|_| slip(cfg, sentence.clone(), &other, random)));
        inputs.insert(sentence);
    }
    inputs
}

fn slip(cfg: &Cfg, mut input: Vec<usize>, other: &[usize], random: &mut Random) -> Vec<usize> {
    let (at, terminal) = (random.within(0..=input.len()), random.below(cfg.terminals));
    match random.below(5) {
        0 if at < input.len() => input[at] = terminal,
        1 if at < input.len() => _ = input.remove(at),
        2 => input.truncate(at),
        3 => drop(input.splice(at.., other[random.within(0..=other.len())..].iter().copied())),
        _ => input.insert(at, terminal),
    }
    input
}

/// Whether `tree` is made by the productions of `cfg` from `symbol`.
pub fn is_derivation(cfg: &Cfg, symbol: Sym, tree: &Tree) -> bool {
    match tree {
        Tree::Leaf(terminal) => symbol == Sym::T(*terminal),
        Tree::Node(production, children) => {
            let rule = &cfg.productions[*production];
            let mut parts = rule.rhs.iter().zip(children.iter());
            symbol == Sym::N(rule.lhs)
                && rule.rhs.len() == children.len()
                && parts.all(|(symbol, child)| is_derivation(cfg, *symbol, child))
        }
    }
}
