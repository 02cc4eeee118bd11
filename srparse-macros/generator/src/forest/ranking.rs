//! The best ways of each phrase of a forest.
//!
//! Bars and scores add up, so the best tree of a phrase is made of the best trees of its children.

use super::phrases::{Forest, PhraseId, Picks, Tree};
use crate::{
    ambiguity::Move,
    grammar::{Grammar, RuleId},
    util::{IndexVec, entry},
};
use std::cmp::Ordering;

/// What a phrase of each rule scores.
pub struct Scores(pub IndexVec<RuleId, i8>);

impl Scores {
    /// Those that `grammar` declares.
    pub fn of(grammar: &Grammar) -> Self {
        Self(grammar.rules.iter().map(|rule| rule.score()).collect())
    }
}

/// How good a tree is.
#[derive(Clone, Default)]
pub(super) struct Worth {
    /// How many of its moves are forbidden.
    pub bars: usize,
    /// The total at each place where something scores, in order.
    totals: Vec<(usize, i32)>,
}

impl Worth {
    pub fn of(tree: &Tree, scores: &Scores) -> Self {
        let mut worth = Self { bars: tree.bars.len(), totals: Vec::new() };
        tree.phrases().for_each(|(rule, node)| worth.score(node.tokens.end, scores.0[rule].into()));
        worth
    }

    fn score(&mut self, place: usize, score: i32) {
        if score != 0 {
            *entry(&mut self.totals, place, || 0) += score;
        }
    }

    /// The first place at which the totals differ, and whether this one is the greater there.
    pub fn first_difference(&self, other: &Self) -> Option<(usize, Ordering)> {
        if self.totals == other.totals {
            return None;
        }
        let mut difference = self.clone();
        other.totals.iter().for_each(|(place, total)| difference.score(*place, -total));
        difference.totals.iter().find(|it| it.1 != 0).map(|(place, total)| (*place, total.cmp(&0)))
    }

    /// The better is the greater.
    pub fn compare(&self, other: &Self) -> Ordering {
        let by_scores = || self.first_difference(other).map_or(Ordering::Equal, |it| it.1);
        other.bars.cmp(&self.bars).then_with(by_scores)
    }
}

/// What the declarations make of a forest.
pub struct Ranking {
    /// The numbers of the best ways of each phrase. Several make a tie.
    pub(super) best: IndexVec<PhraseId, Vec<usize>>,
    /// Whether the declarations allow any tree.
    pub is_allowed: bool,
}

impl Ranking {
    /// That of `forest`.
    pub fn new(forest: &Forest, scores: &Scores) -> Self {
        let mut worths = IndexVec::<PhraseId, Worth>::default();
        let mut best = IndexVec::default();
        for phrase in forest.phrases.iter() {
            let mut highest = Worth::default();
            let mut numbers = Vec::new();
            for (number, way) in phrase.ways.iter().enumerate() {
                let mut worth = Worth { bars: way.bar.iter().len(), totals: Vec::new() };
                for child in &way.children {
                    worth.bars += worths[*child].bars;
                    worths[*child]
                        .totals
                        .iter()
                        .for_each(|(place, total)| worth.score(*place, *total));
                }
                if let Move::Reduce(rule) = way.made_by {
                    worth.score(phrase.tokens.end, scores.0[rule].into());
                }
                let order = if number == 0 { Ordering::Greater } else { worth.compare(&highest) };
                if order.is_gt() {
                    highest = worth;
                    numbers.clear();
                }
                if order.is_ge() {
                    numbers.push(number);
                }
            }
            worths.push(highest);
            best.push(numbers);
        }
        Self { best, is_allowed: worths[forest.root()].bars == 0 }
    }

    /// The first of the best ways of each phrase.
    pub(super) fn picks(&self) -> Picks {
        self.best.iter().map(|numbers| numbers[0]).collect()
    }
}
