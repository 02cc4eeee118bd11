//! Why two trees of one phrase differ, in terms of the user's alternatives.
//!
//! Contests with one cause are one question to the author, however many inputs they have. `fun x -> a + b` and
//! `fun x -> a * b` both ask how far a function reaches. `a + b + c` and `a + b * c` ask two things.

use super::{phrases::Tree, version::Version};
use crate::{
    ambiguity::{Move, Node},
    diagnostic::Site,
    grammar::{Role, RuleId, Terminal},
    util::{Index, Map, Set},
};
use std::ops::Range;

/// What the contests of one question have in common. Each site is that of an alternative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    /// An alternative ends in the first tree, and its phrase goes on in the second.
    Extension {
        /// That alternative.
        ended: Site,
        /// The one by which it goes on, unless any operator would do.
        by: Option<Site>,
        /// The tokens of two operators that meet. One alternative may stand for many.
        operators: Option<[Terminal; 2]>,
    },
    /// Two alternatives match the same text.
    Overlap([Site; 2]),
    /// The parts of this alternative share out one text in two ways.
    Boundary(Site),
}

/// Where a phrase ends in the first tree and goes on in the second.
#[derive(Clone, Debug)]
pub struct Extension {
    /// The number of its node in the first tree.
    pub node: usize,
    /// The token after it.
    pub next: Terminal,
    /// Whether both trees go on by one alternative, which is inside the phrase in one and outside in the other.
    pub is_rotation: bool,
    /// Whether that alternative begins with an operand, as `e "+" e` and `e "!"` do.
    pub is_operator: bool,
    /// Whether the phrase begins with an operand too.
    pub is_infix: bool,
}

/// All that two trees show of their cause.
#[derive(Clone, Debug)]
pub struct Analysis {
    /// The cause.
    pub cause: Cause,
    /// The rule of each tree that the author should look at.
    pub rules: [RuleId; 2],
    /// More of the cause, if it is an extension.
    pub extension: Option<Extension>,
}

/// Two trees, and what is known of their contest.
#[derive(Clone, Copy)]
pub(super) struct Rivals<'a> {
    pub version: &'a Version,
    pub trees: [&'a Tree; 2],
    pub winner: Option<usize>,
    /// The alternatives whose marks decide.
    pub marked: &'a [Site],
}

impl Rivals<'_> {
    /// The analysis, and the side whose tree should be put first.
    pub fn analyse(self) -> (Analysis, usize) {
        if let Some(overlap) = self.inner_overlap() {
            return overlap;
        }
        let early = self.early_ends();
        let rule = |(side, node): &(usize, usize)| self.trees[*side].nodes[*node].rule();
        let is_marked = |it: &(usize, usize)| {
            rule(it).is_some_and(|it| self.marked.contains(&self.version.site(it)))
        };
        let is_compound =
            |it: &&(usize, usize)| rule(it).is_some_and(|it| !self.version.is_unit(it));
        let extend = |it: Option<&(usize, usize)>| {
            it.and_then(|(side, node)| Some((self.extension(*side, *node)?, *side)))
        };
        // What ends inside a marked phrase only ends with it.
        let marked = early.iter().position(is_marked);
        let compound = extend(early[marked.unwrap_or(0)..].iter().find(is_compound));
        let is_rotation = compound
            .as_ref()
            .and_then(|it| it.0.extension.as_ref())
            .is_some_and(|it| it.is_rotation);
        let by_mark = marked.filter(|_| !is_rotation).and_then(|place| extend(early.get(place)));
        by_mark.or(compound).or_else(|| extend(early.last())).unwrap_or_else(|| self.at_root())
    }

    fn named(&self, side: usize) -> impl Iterator<Item = (usize, RuleId, &Node)> {
        let nodes = self.trees[side].nodes.iter().enumerate();
        let phrases = nodes.filter_map(|(number, node)| Some((number, node.rule()?, node)));
        phrases.filter(|(_, rule, _)| self.version.role(*rule) == Role::Named)
    }

    fn spans(&self, side: usize) -> Set<(Site, Range<usize>)> {
        self.named(side)
            .map(|(_, rule, node)| (self.version.site(rule), node.tokens.clone()))
            .collect()
    }

    /// The side and number of each node that ends where the other tree's phrase of that rule goes on.
    /// Only those that end first are given, innermost first.
    fn early_ends(&self) -> Vec<(usize, usize)> {
        let mut found = Vec::new();
        for side in [0, 1] {
            let others = self.spans(1 - side);
            let mut ends = Map::default();
            for (_, rule, node) in self.named(1 - side) {
                ends.insert((self.version.owner(rule), node.tokens.start), node.tokens.end);
            }
            for (number, rule, node) in self.named(side) {
                let Range { start, end } = node.tokens;
                let is_cut_short =
                    ends.get(&(self.version.owner(rule), start)).is_some_and(|it| *it > end);
                if is_cut_short
                    && start < end
                    && !others.contains(&(self.version.site(rule), start..end))
                    && !self.is_renamed(side, start..end)
                {
                    found.push((end, side, number, self.version.is_unit(rule)));
                }
            }
        }
        let first = found.iter().min_by_key(|(end, _, _, is_unit)| (*is_unit, *end)).copied();
        found.retain(|it| first.is_some_and(|first| (it.0, it.1) == (first.0, first.1)));
        found.into_iter().map(|(_, side, number, _)| (side, number)).collect()
    }

    /// Whether the other tree too has a phrase over `tokens`, and goes on from it just as far. It then only
    /// has another name for them.
    fn is_renamed(&self, side: usize, tokens: Range<usize>) -> bool {
        let reach = |side| self.across(side, tokens.end).map(|(_, node)| &node.tokens);
        self.named(1 - side).any(|(_, _, node)| node.tokens == tokens) && reach(0) == reach(1)
    }

    /// The innermost phrase of `side` that has tokens on both sides of `point`.
    fn across(&self, side: usize, point: usize) -> Option<(RuleId, &Node)> {
        let mut all = self.named(side).map(|(_, rule, node)| (rule, node));
        all.find(|(_, node)| node.tokens.start < point && point < node.tokens.end)
    }

    fn extension(&self, short: usize, number: usize) -> Option<Analysis> {
        let version = self.version;
        let nodes = &self.trees[short].nodes;
        let tokens = self.trees[short].tokens();
        let node = &nodes[number];
        let ended = node.rule()?;
        let point = node.tokens.end;
        let (outer, outer_node) = self.across(short, point)?;
        let (inner, _) = self.across(1 - short, point)?;
        let next = version.terminals(version.token(tokens[point]))[0];
        let is_rotation = version.site(inner) == version.site(outer);
        let first_part = |node: &Node| node.children.first().map(|first| &nodes[*first]);
        let is_operand = |part: &&Node| part.rule().is_some() && !part.tokens.is_empty();
        let is_list =
            |part: &usize| nodes[*part].rule().is_some_and(|rule| version.role(rule) == Role::List);
        let is_operator = is_rotation
            && !outer_node.children.get(1).is_some_and(is_list)
            && first_part(outer_node).filter(is_operand).is_some_and(|it| it.tokens.end == point);
        let is_flat = is_operator && version.owner(ended) == version.owner(outer);
        let left_operand =
            first_part(node).filter(is_operand).filter(|it| is_flat && it.tokens.end < point);
        let is_infix = left_operand.is_some();
        let own_operator =
            left_operand.filter(|_| node.children.len() > 2).map(|it| tokens[it.tokens.end]);
        // Juxtaposition has no token of its own.
        let is_juxtaposed =
            matches!(outer_node.children[..], [_, second] if nodes[second].rule().is_some());
        let any_would_do = is_operator && !is_infix && !(is_flat && self.winner == Some(short));
        let names_operators = is_flat && !any_would_do && !is_juxtaposed;
        let cause = Cause::Extension {
            ended: version.site(ended),
            by: (!any_would_do).then(|| version.site(inner)),
            operators: names_operators.then_some([own_operator.unwrap_or(Terminal::END), next]),
        };
        let extension = Extension { node: number, next, is_rotation, is_operator, is_infix };
        Some(Analysis { cause, rules: [ended, inner], extension: Some(extension) })
    }

    /// The analysis where no phrase ends early.
    fn at_root(&self) -> (Analysis, usize) {
        let [one, other] = self.trees.map(Tree::top);
        if self.version.site(one) == self.version.site(other) {
            let cause = Cause::Boundary(self.version.site(one));
            return (
                Analysis { cause, rules: [one, other], extension: None },
                self.first_to_reduce(),
            );
        }
        self.overlap([0, 1].map(|side| self.under_units(side)))
    }

    /// The analysis where both trees have one alternative at the top, and first differ in what they call one text.
    /// Whether `{}` is a block or an object is one question, whatever list it stands in and whatever follows.
    fn inner_overlap(&self) -> Option<(Analysis, usize)> {
        let [one, other] = self.trees.map(|tree| self.version.site(tree.top()));
        (one == other).then_some(())?;
        let first_own = |side: usize| {
            let others = self.spans(1 - side);
            let mut compound = self
                .named(side)
                .filter(|(_, rule, node)| !self.version.is_unit(*rule) && node.tokens.len() > 1);
            compound.find(|(_, rule, node)| {
                !others.contains(&(self.version.site(*rule), node.tokens.clone()))
            })
        };
        let [(_, one, one_node), (_, other, other_node)] = [first_own(0)?, first_own(1)?];
        (one_node.tokens == other_node.tokens).then(|| self.overlap([one, other]))
    }

    fn overlap(&self, mut rules: [RuleId; 2]) -> (Analysis, usize) {
        let first = usize::from(self.version.site(rules[1]) < self.version.site(rules[0]));
        rules.rotate_left(first);
        let cause = Cause::Overlap(rules.map(|rule| self.version.site(rule)));
        (Analysis { cause, rules, extension: None }, first)
    }

    /// The rule under the unit alternatives at the top of a tree, as far down as the other tree lacks it.
    fn under_units(&self, side: usize) -> RuleId {
        let others = self.spans(1 - side);
        let mut rule = self.trees[side].top();
        for (inner, node) in self.trees[side].phrases().rev().skip(1) {
            if !self.version.is_unit(rule)
                || others.contains(&(self.version.site(inner), node.tokens.clone()))
            {
                break;
            }
            rule = inner;
        }
        rule
    }

    /// The side that reduces where the two part, or that reduces the earlier rule.
    fn first_to_reduce(&self) -> usize {
        let key = |node: &Node| match node.made_by {
            Move::Reduce(rule) => rule.index(),
            Move::Shift(_) => usize::MAX,
        };
        let mut pairs = self.trees[0].nodes.iter().zip(&self.trees[1].nodes);
        let parting = pairs.find(|(one, other)| one.made_by != other.made_by);
        usize::from(parting.is_some_and(|(one, other)| key(other) < key(one)))
    }
}
