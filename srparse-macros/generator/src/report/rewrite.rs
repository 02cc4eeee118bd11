//! How to change the rules, where that is better than a declaration or no declaration serves.

use super::{adviser::Adviser, spelling::printable};
use crate::{
    forest::{Cause, Contest, Tree},
    grammar::{Role, Symbol},
};

/// The most phrases of a tree for which a neighbour is sought.
const MOST_COMPARED: usize = 100;

impl Adviser<'_> {
    /// The advice for a contest that comes of a slip in the rules, which a declaration would only hide.
    pub fn slip(&self, contest: &Contest) -> Option<String> {
        self.duplicate(contest)
            .or_else(|| self.hidden_operator(contest))
            .or_else(|| self.neighbours(contest))
    }

    /// The advice for any contest.
    pub fn rewriting(&self, contest: &Contest) -> String {
        let [one, other] = contest.analysis.rules.map(|rule| self.written(rule));
        self.slip(contest).unwrap_or_else(|| match (contest.analysis.cause, &contest.analysis.extension) {
            (Cause::Extension { .. }, Some(extension)) => format!(
                "nothing shows whether {one} ends before `{}`: close it with a token, or give its last part a \
                 rule of its own that cannot go on there, as a rule of atoms does for the arguments of a call",
                self.writer.token(extension.next)
            ),
            (Cause::Overlap(_), _) => format!(
                "{one} and {other} both match this: change one so that it does not, \
                 or keep one and tell the two cases apart in its action"
            ),
            _ => format!(
                "nothing shows where one part of {one} ends and the next begins: put a token between them, \
                 let only one of them match this, or give the first a rule of its own, which can take a mark"
            ),
        })
    }

    fn duplicate(&self, contest: &Contest) -> Option<String> {
        let Cause::Overlap(_) = contest.analysis.cause else { return None };
        let rules = contest.analysis.rules;
        let [one, other] = rules.map(|rule| &self.writer.grammar.rules[rule]);
        let [first, second] = [one, other].map(|rule| self.study.alternative_at(rule.site));
        let [first, second] = [first?, second?].map(|id| &self.study.alternatives[id]);
        let is_twice = one.lhs == other.lhs && first.text == second.text;
        is_twice.then(|| {
            format!(
                "`{}` has the alternative `{}` twice: remove one",
                first.owner,
                printable(&first.text)
            )
        })
    }

    fn hidden_operator(&self, contest: &Contest) -> Option<String> {
        contest.analysis.extension.as_ref().filter(|it| it.is_operator)?;
        let grammar = self.writer.grammar;
        let hidden = contest.analysis.rules.into_iter().find_map(|rule| {
            match grammar.rules[rule].rhs[..] {
                [
                    Symbol::Nonterminal(left),
                    Symbol::Nonterminal(inner),
                    Symbol::Nonterminal(right),
                ] if left == right && inner != left => {
                    (grammar.nonterminals[inner].role == Role::Named).then_some(inner)
                }
                _ => None,
            }
        })?;
        Some(format!(
            "precedence cannot see the operator inside `{}`: write the operators in its place, {}",
            self.writer.name(hidden),
            self.writer.pick(
                "as a group such as `(\"+\" | \"-\")`, so that each has its own level",
                "an alternative for each, so that each has its own level",
            ),
        ))
    }

    /// Two phrases of one rule that can be empty stand side by side, and share out a text in two ways.
    fn neighbours(&self, contest: &Contest) -> Option<String> {
        let [ones, others] = contest.trees.each_ref().map(|tree| self.side_by_side(tree));
        let differs = |(name, places): &&(&str, [usize; 3])| {
            others.iter().any(|other| {
                other.0 == *name
                    && other.1 != *places
                    && [other.1[0], other.1[2]] == [places[0], places[2]]
            })
        };
        let (name, _) = ones.iter().find(differs)?;
        Some(format!(
            "two `{}`s stand side by side here, and either can take the same text: remove one, or put a token between them",
            printable(name)
        ))
    }

    /// Each such pair of `tree`, outermost first: its name, and where it begins, is parted and ends.
    fn side_by_side(&self, tree: &Tree) -> Vec<(&str, [usize; 3])> {
        let version = self.study.version();
        let can_be_empty = |node: &usize| {
            let lhs = tree.nodes[*node]
                .rule()
                .map(|rule| Symbol::Nonterminal(version.grammar.rules[rule].lhs));
            lhs.is_some_and(|lhs| version.items.facts.is_nullable(lhs))
        };
        let is_whole = |node: &usize| {
            let parent = tree.nodes[*node].parent.and_then(|parent| tree.nodes[parent].rule());
            parent.is_none_or(|rule| version.role(rule) != Role::List)
        };
        let nodes: Vec<_> = (0..tree.nodes.len())
            .rev()
            .filter(can_be_empty)
            .filter(is_whole)
            .take(MOST_COMPARED)
            .collect();
        let name = |node: usize| tree.nodes[node].rule().map(|rule| version.owner(rule));
        let is_above = |upper, lower| {
            std::iter::successors(Some(lower), |it: &usize| tree.nodes[*it].parent)
                .any(|it| it == upper)
        };
        // The optional ends of two nested phrases of one alternative are a dangling `else`.
        let are_tails = |left: usize, right: usize| {
            let [one, other] = [left, right].map(|node| tree.nodes[node].parent);
            let site = |parent: Option<usize>| Some(version.site(tree.nodes[parent?].rule()?));
            one != other && site(one) == site(other)
        };
        let mut pairs = Vec::new();
        for (place, &right) in nodes.iter().enumerate() {
            for &left in &nodes[place + 1..] {
                let [first, second] = [left, right].map(|node| &tree.nodes[node].tokens);
                if first.end == second.start
                    && name(left) == name(right)
                    && !is_above(right, left)
                    && !are_tails(left, right)
                {
                    pairs.extend(
                        name(left).map(|name| (name, [first.start, first.end, second.end])),
                    );
                }
            }
        }
        pairs
    }
}
