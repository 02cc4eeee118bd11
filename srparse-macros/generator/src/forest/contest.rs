//! A *contest* is two trees of one phrase that differ in one choice, and what the declarations make of it.

use super::{
    cause::{Analysis, Rivals},
    phrases::{Bar, Forest, PhraseId, Picks, Swap, Tree},
    ranking::{Ranking, Scores, Worth},
    version::Version,
};
use crate::{diagnostic::Site, grammar::Role, util::entry};
use std::cmp::Ordering;

/// The most ways of one phrase that are set against its best.
const MOST_RIVALS: usize = 8;

/// What makes one tree win.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Decider {
    /// `precedence` forbids the other.
    Precedence,
    /// The `#[not_before]` of the alternative at this site forbids the other.
    NotBefore(Site),
    /// The score of the alternative at this site.
    Score(Site),
}

/// How a contest ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// Nothing chooses.
    Tie,
    /// The tree with this number wins.
    Won(usize, Decider),
}

/// How much of an input the trees of a contest cover.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// The smallest phrase of one of the user's rules in which they differ.
    Phrase,
    /// All that the entry point matches.
    Input,
}

/// Two trees of one of the user's rules.
#[derive(Clone, Debug)]
pub struct Contest {
    /// They stand in the same order in all contests of one cause.
    pub trees: [Tree; 2],
    /// Why they differ.
    pub analysis: Analysis,
    /// Which wins.
    pub outcome: Outcome,
}

impl Contest {
    /// That between two trees, and the side that the first of them has in it.
    pub fn new(version: &Version, scores: &Scores, mut trees: [Tree; 2]) -> (Self, usize) {
        let mut outcome = Outcome::of(version, scores, &trees);
        let (winner, marked) = match outcome {
            Outcome::Tie => (None, None),
            Outcome::Won(side, Decider::Precedence) => (Some(side), None),
            Outcome::Won(side, Decider::NotBefore(site) | Decider::Score(site)) => {
                (Some(side), Some(site))
            }
        };
        let rivals = Rivals { version, trees: trees.each_ref(), winner, marked: marked.as_slice() };
        let (analysis, first) = rivals.analyse();
        trees.rotate_left(first);
        if let Outcome::Won(side, _) = &mut outcome {
            *side ^= first;
        }
        (Self { trees, analysis, outcome }, first)
    }

    /// Each place in the best tree of `forest` at which it has a rival, innermost first.
    pub fn all(
        version: &Version,
        scores: &Scores,
        forest: &Forest,
        extent: Extent,
        steps: &mut usize,
    ) -> Vec<Self> {
        let mut contests = Vec::new();
        if forest.size() == forest.phrases.len() {
            return contests;
        }
        let ranking = Ranking::new(forest, scores);
        if !ranking.is_allowed {
            return contests;
        }
        let picks = &ranking.picks();
        let (tree, phrases) = forest.tree(forest.root(), picks, None);
        for (node, &phrase) in phrases.iter().enumerate() {
            let tied = &ranking.best[phrase];
            let beaten = (0..forest.phrases[phrase].ways.len()).filter(|way| !tied.contains(way));
            for way in tied[1..].iter().copied().chain(beaten).take(MOST_RIVALS) {
                let top = match extent {
                    Extent::Phrase => phrases[named_above(version, &tree, node)],
                    // The last node is that of the start symbol.
                    Extent::Input => phrases[phrases.len() - 2],
                };
                let (contest, _) = Self::by_swap(
                    version,
                    scores,
                    forest,
                    top,
                    picks,
                    Swap { phrase, way, under: picks },
                );
                *steps += contest.trees[0].nodes.len() + contest.trees[1].nodes.len();
                contests.push(contest);
            }
        }
        contests
    }

    /// That of a tree of `top` against itself with `swap`, and the side of the one without.
    pub(super) fn by_swap(
        version: &Version,
        scores: &Scores,
        forest: &Forest,
        top: PhraseId,
        picks: &Picks,
        swap: Swap<'_>,
    ) -> (Self, usize) {
        Self::new(version, scores, [None, Some(swap)].map(|swap| forest.tree(top, picks, swap).0))
    }

    /// For each alternative and place, in order, how many more of its phrases end there in the first tree.
    pub fn surplus(&self, version: &Version) -> Vec<((usize, Site), i32)> {
        let mut counts = Vec::new();
        for (tree, sign) in self.trees.iter().zip([1, -1]) {
            for (rule, node) in tree.phrases() {
                *entry(&mut counts, (node.tokens.end, version.site(rule)), || 0) += sign;
            }
        }
        counts.retain(|(_, count)| *count != 0);
        counts
    }
}

/// The nearest node, from `node` up, that is a phrase of one of the user's rules. Else the root.
pub(super) fn named_above(version: &Version, tree: &Tree, node: usize) -> usize {
    let is_named =
        |node: &usize| tree.nodes[*node].rule().is_some_and(|it| version.role(it) == Role::Named);
    let mut way_up = std::iter::successors(Some(node), |node| tree.nodes[*node].parent);
    way_up.find(is_named).unwrap_or(tree.nodes.len() - 1)
}

impl Outcome {
    fn of(version: &Version, scores: &Scores, trees: &[Tree; 2]) -> Self {
        let [one, other] = trees.each_ref().map(|tree| Worth::of(tree, scores));
        let winner = match one.compare(&other) {
            Ordering::Equal => return Self::Tie,
            Ordering::Greater => 0,
            Ordering::Less => 1,
        };
        let loser = &trees[1 - winner];
        if one.bars != other.bars {
            let is_outranked = loser.bars.iter().any(|(_, bar)| *bar == Bar::Precedence);
            let barred = loser.nodes[loser.bars[0].0].rule().filter(|_| !is_outranked);
            return Self::Won(
                winner,
                barred.map_or(Decider::Precedence, |rule| Decider::NotBefore(version.site(rule))),
            );
        }
        let place = one.first_difference(&other).map(|(place, _)| place);
        let mut leads = Vec::new();
        for (side, sign) in [(winner, 1), (1 - winner, -1)] {
            for (rule, _) in
                trees[side].phrases().filter(|(_, node)| Some(node.tokens.end) == place)
            {
                *entry(&mut leads, version.site(rule), || 0) += sign * i32::from(scores.0[rule]);
            }
        }
        let (site, _) =
            leads.into_iter().find(|(_, lead)| *lead > 0).expect("totals that differ have a cause");
        Self::Won(winner, Decider::Score(site))
    }
}
