//! The parse trees of a grammar, by brute force. Declarations play no part.

use crate::{
    cfg::{Cfg, Sym, Tree},
    random::Random,
};
use std::collections::{BTreeSet, HashMap};

/// Up to `most` trees of `nonterminal` for `input`. Any grammar will do, one with cycles too.
pub fn trees(cfg: &Cfg, nonterminal: usize, input: &[usize], most: usize) -> Vec<Tree> {
    let chart = Chart::new(cfg, Some(input), input.len(), most);
    chart.cell(nonterminal, 0, input.len()).to_vec()
}

/// Up to `most` trees of `nonterminal` for each length up to `longest`, shortest first.
pub fn short_trees(cfg: &Cfg, nonterminal: usize, longest: usize, most: usize) -> Vec<Tree> {
    let chart = Chart::new(cfg, None, longest, most);
    (0..=longest).flat_map(|length| chart.cell(nonterminal, 0, length)).cloned().collect()
}

/// A sentence that two of `trees` share.
pub fn ambiguous_sentence(trees: &[Tree]) -> Option<Vec<usize>> {
    let mut seen = HashMap::new();
    let clashes = |tree: &&Tree| *seen.entry(tree.sentence()).or_insert((*tree).clone()) != **tree;
    trees.iter().find(clashes).map(Tree::sentence)
}

/// Whether some nonterminal derives just itself, or derives the empty text in two ways.
pub fn is_degenerate(cfg: &Cfg) -> bool {
    let empties = Chart::new(cfg, None, 0, 2).cells.remove(0).remove(0);
    let vanishes = |symbol: &Sym| matches!(symbol, Sym::N(inner) if !empties[*inner].is_empty());
    // After n rounds, those that can be rewritten to a lone nonterminal n times over.
    let mut endless = vec![true; cfg.nonterminals];
    for _ in 0..cfg.nonterminals {
        let goes_on = |rhs: &[Sym]| {
            (0..rhs.len()).any(|at| {
                matches!(rhs[at], Sym::N(inner) if endless[inner])
                    && rhs[..at].iter().chain(&rhs[at + 1..]).all(vanishes)
            })
        };
        let is_endless = |lhs| cfg.alternatives(lhs).any(|(_, rule)| goes_on(&rule.rhs));
        endless = (0..cfg.nonterminals).map(is_endless).collect();
    }
    endless.contains(&true) || empties.iter().any(|trees| trees.len() > 1)
}

/// Whether some nonterminal derives a form that begins with empty symbols and then itself.
pub fn hides_left_recursion(cfg: &Cfg) -> bool {
    let empties = Chart::new(cfg, None, 0, 1).cells.remove(0).remove(0);
    // Which nonterminal can begin which, and whether behind an empty symbol.
    let mut corners = BTreeSet::new();
    for rule in &cfg.productions {
        for (place, symbol) in rule.rhs.iter().enumerate() {
            let Sym::N(inner) = *symbol else { break };
            corners.insert((rule.lhs, inner, place > 0));
            if empties[inner].is_empty() {
                break;
            }
        }
    }
    for via in 0..cfg.nonterminals {
        let known = corners.clone();
        for (outer, _, hidden) in known.iter().filter(|corner| corner.1 == via) {
            let onward = known.iter().filter(|corner| corner.0 == via);
            corners.extend(onward.map(|(_, inner, behind)| (*outer, *inner, hidden | behind)));
        }
    }
    corners.iter().any(|(outer, inner, hidden)| outer == inner && *hidden)
}

/// A tree of `nonterminal` in which about `choices` productions are chosen freely.
pub fn random_tree(cfg: &Cfg, nonterminal: usize, choices: usize, random: &mut Random) -> Tree {
    grow(cfg, &cfg.heights(), nonterminal, choices, random)
}

fn grow(
    cfg: &Cfg,
    heights: &[Option<usize>],
    lhs: usize,
    choices: usize,
    random: &mut Random,
) -> Tree {
    let mut candidates: Vec<_> = cfg.alternatives(lhs).collect();
    if choices == 0 {
        candidates.retain(|(_, rule)| rule.nonterminals().all(|n| heights[n] < heights[lhs]));
    }
    // Of two draws the one that goes on is taken, or few trees would grow at all.
    let draws = [random.pick(&candidates), random.pick(&candidates)];
    let (number, rule) = draws[usize::from(draws[0].1.nonterminals().next().is_none())];
    let (mut left, mut takers) = (choices.saturating_sub(1), rule.nonterminals().count());
    let children = rule.rhs.iter().map(|symbol| match *symbol {
        Sym::T(terminal) => Tree::Leaf(terminal),
        Sym::N(inner) => {
            takers -= 1;
            let share = if takers == 0 { left } else { random.within(0..=left) };
            left -= share;
            grow(cfg, heights, inner, share, random)
        }
    });
    Tree::Node(number, children.collect())
}

/// The trees of each nonterminal over each stretch of an input, or over any input of each length.
struct Chart<'a> {
    input: Option<&'a [usize]>,
    most: usize,
    /// By length, then start, then nonterminal.
    cells: Vec<Vec<Vec<Vec<Tree>>>>,
}

impl<'a> Chart<'a> {
    fn new(cfg: &Cfg, input: Option<&'a [usize]>, longest: usize, most: usize) -> Self {
        let mut chart = Self { input, most, cells: Vec::new() };
        for length in 0..=longest {
            let starts = input.map_or(1, |_| longest - length + 1);
            chart.cells.push(vec![vec![Vec::new(); cfg.nonterminals]; starts]);
            for start in 0..starts {
                while chart.fill(cfg, start, length) {}
            }
        }
        chart
    }

    fn cell(&self, nonterminal: usize, start: usize, length: usize) -> &[Tree] {
        &self.cells[length][self.input.map_or(0, |_| start)][nonterminal]
    }

    /// Says whether more trees were found, from which yet more may follow.
    fn fill(&mut self, cfg: &Cfg, start: usize, length: usize) -> bool {
        let mut grew = false;
        for lhs in (0..cfg.nonterminals).rev() {
            let known = self.cell(lhs, start, length).len();
            let mut found = Vec::new();
            for (number, rule) in cfg.alternatives(lhs).filter(|_| known < self.most) {
                let mut sequences = self.sequences(&rule.rhs, start, length);
                sequences.truncate(self.most - found.len());
                for children in sequences {
                    found.push(Tree::Node(number, children.into_iter().rev().collect()));
                }
            }
            if found.len() > known {
                self.cells[length][start][lhs] = found;
                grew = true;
            }
        }
        grew
    }

    /// The ways for `symbols` to cover a stretch, each with its last tree first.
    fn sequences(&self, symbols: &[Sym], start: usize, length: usize) -> Vec<Vec<Tree>> {
        let Some((first, rest)) = symbols.split_first() else {
            return if length == 0 { vec![Vec::new()] } else { Vec::new() };
        };
        let mut found = Vec::new();
        for taken in if rest.is_empty() { length } else { 0 }..=length {
            let heads = match *first {
                Sym::N(inner) => self.cell(inner, start, taken),
                Sym::T(t) if taken == 1 && self.input.is_none_or(|input| input[start] == t) => {
                    &[Tree::Leaf(t)]
                }
                Sym::T(_) => &[],
            };
            if heads.is_empty() {
                continue;
            }
            for tail in self.sequences(rest, start + taken, length - taken) {
                for head in heads {
                    found.push(tail.iter().chain([head]).cloned().collect());
                    if found.len() == self.most {
                        return found;
                    }
                }
            }
        }
        found
    }
}
