//! A forest, and the trees in it.

use crate::{
    ambiguity::{Move, Node},
    grammar::{RuleId, Terminal},
    util::{Index, IndexVec, index_type},
};
use std::ops::Range;

index_type! {
    pub struct PhraseId;
}

/// The declaration that forbids a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bar {
    /// `precedence`.
    Precedence,
    /// The `#[not_before]` of the rule that the move ends.
    NotBefore,
}

/// One way to make a phrase. A token has one way, which is to shift it.
pub struct Way {
    pub made_by: Move,
    pub children: Vec<PhraseId>,
    pub bar: Option<Bar>,
}

/// A symbol over some tokens, with every way to make it.
pub struct Phrase {
    pub tokens: Range<usize>,
    pub ways: Vec<Way>,
}

/// The number of one way for each phrase.
pub type Picks = IndexVec<PhraseId, usize>;

/// Every tree of one input.
pub struct Forest {
    /// Each comes after its children, so the root is last.
    pub(super) phrases: IndexVec<PhraseId, Phrase>,
}

/// One tree. Its tokens are counted from its own start.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    /// The root is last.
    pub nodes: Vec<Node>,
    /// The nodes whose move is forbidden.
    pub bars: Vec<(usize, Bar)>,
}

/// Another way for one phrase of a tree, and the ways for all that is under it.
#[derive(Clone, Copy)]
pub struct Swap<'a> {
    pub phrase: PhraseId,
    pub way: usize,
    pub under: &'a Picks,
}

impl Forest {
    pub(super) fn root(&self) -> PhraseId {
        PhraseId::new(self.phrases.len() - 1)
    }

    /// The number of its ways, which is what it costs to go through it.
    pub fn size(&self) -> usize {
        self.phrases.iter().map(|phrase| phrase.ways.len()).sum()
    }

    /// Whether `test` holds of some rule in it.
    pub fn has_rule(&self, test: impl Fn(RuleId) -> bool) -> bool {
        let mut ways = self.phrases.iter().flat_map(|phrase| &phrase.ways);
        ways.any(|way| matches!(way.made_by, Move::Reduce(rule) if test(rule)))
    }

    /// The tree of `top` that `picks` and `swap` choose, with the phrase of each node.
    pub(super) fn tree(
        &self,
        top: PhraseId,
        picks: &Picks,
        swap: Option<Swap<'_>>,
    ) -> (Tree, Vec<PhraseId>) {
        // Taking children from the right gives the post-order backwards.
        let mut backwards = Vec::new();
        let mut pending = vec![(top, picks)];
        while let Some((id, picks)) = pending.pop() {
            let swapped = swap.filter(|swap| swap.phrase == id);
            let (number, under) = swapped.map_or((picks[id], picks), |swap| (swap.way, swap.under));
            let way = &self.phrases[id].ways[number];
            backwards.push((id, way));
            pending.extend(way.children.iter().map(|child| (*child, under)));
        }
        backwards.reverse();
        let nodes = Node::tree(backwards.iter().map(|(_, way)| (way.made_by, way.children.len())));
        let bars =
            backwards.iter().enumerate().filter_map(|(node, (_, way))| Some((node, way.bar?)));
        (Tree { nodes, bars: bars.collect() }, backwards.iter().map(|(id, _)| *id).collect())
    }
}

impl Tree {
    /// Its tokens.
    pub fn tokens(&self) -> Vec<Terminal> {
        let leaves = self.nodes.iter().filter_map(|node| match node.made_by {
            Move::Shift(token) => Some(token),
            Move::Reduce(_) => None,
        });
        leaves.collect()
    }

    /// The rule of its root.
    pub fn top(&self) -> RuleId {
        self.nodes.last().and_then(Node::rule).expect("the root is a phrase")
    }

    /// Each node that is no token, with its rule.
    pub fn phrases(&self) -> impl DoubleEndedIterator<Item = (RuleId, &Node)> + Clone {
        self.nodes.iter().filter_map(|node| Some((node.rule()?, node)))
    }
}
