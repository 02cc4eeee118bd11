//! Which `#[prefer]` or `#[avoid]` would choose a given tree of an example.

use crate::{
    ambiguity::{Ambiguity, Node},
    grammar::{Grammar, Preference, Role, RuleId},
};

/// A preference for the user to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mark {
    /// The alternative that gets it.
    pub rule: RuleId,
    /// Which it is.
    pub preference: Preference,
}

impl Mark {
    /// A mark that makes the tree `winner` the better, where the trees differ about the place
    /// `point`. The phrase that lies across that place in just one tree is what the user would name,
    /// so it comes first, and then those that end there, outermost first.
    pub(super) fn choosing(
        grammar: &Grammar,
        example: &Ambiguity,
        winner: usize,
        point: usize,
    ) -> Option<Self> {
        let mut sides = [(winner, Preference::Prefer), (1 - winner, Preference::Avoid)];
        let across = |side: usize| {
            example.trees[side].iter().find(|it| it.tokens.start < point && point < it.tokens.end)
        };
        sides.sort_by_key(|(side, _)| across(*side).map(|node| node.tokens.len()));
        let mark = |node: &Node, preference| Some(Self { rule: node.rule()?, preference });
        let lowest = sides.iter().filter_map(|(side, how)| mark(across(*side)?, *how));
        let others = |is_wanted: fn(&Node, usize) -> bool| {
            sides.iter().flat_map(move |(side, how)| {
                let nodes = example.trees[*side].iter().rev();
                nodes
                    .filter(move |node| is_wanted(node, point))
                    .filter_map(move |node| mark(node, *how))
            })
        };
        // Where the trees call one phrase of several tokens by two names, that is the plainest of all.
        let parting = |side: usize| Some(&example.trees[side][example.parting()]);
        let is_named_twice = [0, 1]
            .map(parting)
            .iter()
            .flatten()
            .all(|it| it.tokens.len() > 1 && it.tokens.end == point)
            && across(0).map(|it| &it.tokens) == across(1).map(|it| &it.tokens);
        let named =
            parting(winner).filter(|_| is_named_twice).and_then(|it| mark(it, Preference::Prefer));
        let mut candidates = named
            .into_iter()
            .chain(lowest)
            .chain(others(|node, point| node.tokens.end == point))
            .chain(others(|_, _| true));
        candidates.find(|mark| mark.chooses(grammar, example, winner))
    }

    /// Whether it can be written, and makes the tree `winner` the better.
    pub(super) fn chooses(self, grammar: &Grammar, example: &Ambiguity, winner: usize) -> bool {
        let (rule, score) = (&grammar.rules[self.rule], self.preference.score());
        grammar.nonterminals[rule.lhs].role == Role::Named
            && rule.preference.is_none()
            && rule.longest.is_none()
            && example.winner_by(|other| grammar.rules[other].site == rule.site, score)
                == Some(winner)
    }
}
