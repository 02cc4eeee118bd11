//! An input with two trees, cut down to the phrase in which they differ.
//!
//! Two runs of one input agree up to some move, and there they make a [`Choice`]. The phrase is the
//! smallest over that point that both trees have. For `( x + x + x )` it is `x + x + x`.

use super::{
    choice::Choice,
    run::{Move, Node, Run},
};
use crate::{
    grammar::{Grammar, RuleId, Terminal},
    position::{Item, Machine, Reading},
    util::Index,
};

/// An input with two trees between which no declaration chooses.
#[derive(Clone, Debug)]
pub struct Ambiguity {
    /// The number of the entry point.
    pub entry: usize,
    /// The whole input.
    pub input: Vec<Terminal>,
    /// The two trees of the phrase in it that makes it ambiguous. The first ends `choice.ended`.
    pub trees: [Vec<Node>; 2],
    /// Where the trees part.
    pub choice: Choice,
}

impl Ambiguity {
    /// The example that two different runs of one whole input make.
    pub fn new(machine: Machine<'_>, entry: usize, mut runs: [Run; 2]) -> Self {
        let parting = runs[0].0.iter().zip(&runs[1].0).take_while(|(a, b)| a == b).count();
        let key = |run: &Run| match run.0[parting] {
            Move::Reduce(rule) => rule.index(),
            Move::Shift(_) => usize::MAX,
        };
        if key(&runs[0]) > key(&runs[1]) {
            runs.reverse();
        }
        let nodes = runs.each_ref().map(|run| run.nodes(machine));
        let ended = nodes[0][parting].rule().expect("of two moves before one token, one reduces");
        let rival = nodes[1][parting]
            .rule()
            .map_or_else(|| Reading::Shift(reader(machine, &nodes[1], parting)), Reading::Reduce);
        // A phrase is told by its first move, its nonterminal and its end. The root always agrees.
        let [mut ones, others] = nodes.each_ref().map(|nodes| {
            let phrase = move |last: usize| {
                let lhs = nodes[last].rule().map(|rule| machine.grammar.rules[rule].lhs);
                ((first_move(nodes, last), lhs, nodes[last].tokens.end), last)
            };
            (parting..nodes.len())
                .map(phrase)
                .filter(|(key, _)| key.0 <= parting && key.1.is_some())
        });
        let (first, lasts) = ones
            .find_map(|(key, last)| {
                let (_, other) = others.clone().find(|other| other.0 == key)?;
                Some((key.0, [last, other]))
            })
            .expect("both runs end in the entry rule");
        let trees =
            [0, 1].map(|side| Run(runs[side].0[first..=lasts[side]].to_vec()).nodes(machine));
        Self { entry, input: runs[0].tokens().collect(), trees, choice: Choice { ended, rival } }
    }

    /// The number of the first node in which the trees differ.
    pub fn parting(&self) -> usize {
        let [one, other] = &self.trees;
        one.iter().zip(other).take_while(|(one, other)| one.made_by == other.made_by).count()
    }

    /// How many tokens of the phrase stand before the trees part.
    pub fn point(&self) -> usize {
        self.trees[0][self.parting()].tokens.end
    }

    /// Whether either tree has a `#[longest]` alternative.
    pub fn has_longest(&self, grammar: &Grammar) -> bool {
        let mut rules = self.trees.iter().flatten().filter_map(Node::rule);
        rules.any(|rule| grammar.rules[rule].longest.is_some())
    }

    /// The tree that would win if each phrase of a marked rule scored `score` more. `None` for a tie.
    pub fn winner_by(&self, is_marked: impl Fn(RuleId) -> bool, score: i8) -> Option<usize> {
        let [one, other] = self.trees.each_ref().map(|nodes| {
            let mut totals = vec![0; nodes.last().map_or(0, |root| root.tokens.end) + 1];
            for node in nodes.iter().filter(|node| node.rule().is_some_and(&is_marked)) {
                totals[node.tokens.end] += i32::from(score);
            }
            totals
        });
        (one != other).then_some(usize::from(one < other))
    }
}

fn first_move(nodes: &[Node], last: usize) -> usize {
    let leftmost = |node: &usize| nodes[*node].children.first().copied();
    std::iter::successors(Some(last), leftmost).last().unwrap_or(last)
}

/// The item that reads the token `leaf`.
fn reader(machine: Machine<'_>, nodes: &[Node], leaf: usize) -> Item {
    let parent = &nodes[nodes[leaf].parent.expect("a token stands in a rule")];
    let start = machine.items.start(parent.rule().expect("a parent is a phrase"));
    Item::new(start.index() + parent.children.partition_point(|child| *child < leaf))
}
