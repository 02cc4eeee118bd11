//! Makes a case as short as its cause allows.
//!
//! A search finds some example, not the plainest. So phrases of it are left out, or replaced by their shortest
//! text or by a phrase inside them, for as long as a contest of the same kind is left.

use super::{cases::Case, study::Study};
use crate::{
    ambiguity::inputs_around,
    forest::{Cause, Contest, Extent, Forest, Outcome, Tree},
    grammar::{Symbol, Terminal},
    util::{Set, Sort},
};
use std::ops::Range;

/// The most steps for one case.
const SHRINK_STEPS: usize = 40_000;
/// A phrase with more tokens than this is left as it is.
const LONGEST_SHRUNK: usize = 400;

type Kind = (Cause, Outcome);

/// Finds a contest like the one given in some other tokens, and adds to a count of steps.
type Find<'a> = &'a dyn Fn(&Contest, &[Terminal], &mut usize) -> Option<Contest>;

impl Study<'_> {
    /// The plainest form of `case` that is found. Its sketches mean alone what they mean in its input.
    pub fn shrunk(&self, case: &Case) -> Case {
        let steps = &mut 0;
        let kind = case.contest.kind();
        let alone = |model: &Contest, tokens: &[Terminal], steps: &mut usize| {
            self.alone(kind, model, tokens, steps)
        };
        let Some(contest) = alone(&case.contest, &case.contest.trees[0].tokens(), steps) else {
            return self.widened(case).unwrap_or_else(|| case.clone());
        };
        let contest = self.smallest(contest, &alone, steps);
        let tokens = contest.trees[0].tokens();
        let mut inputs = self.inputs_around(&contest.trees[0]).into_iter();
        let has_it = |(entry, input): &(usize, Vec<Terminal>)| {
            let mut found = self.contests(*entry, input, Extent::Phrase, steps).into_iter();
            found.any(|it| it.kind() == contest.kind() && it.trees[0].tokens() == tokens)
        };
        match inputs.find(has_it) {
            Some((entry, input)) => self.case(contest, entry, input),
            None => case.clone(),
        }
    }

    /// Short inputs in which the tokens of `tree` stand as its rule, each with the number of its entry point.
    pub fn inputs_around(&self, tree: &Tree) -> Vec<(usize, Vec<Terminal>)> {
        inputs_around(
            self.machine(),
            &self.shortest,
            self.version().grammar.rules[tree.top()].lhs,
            &tree.tokens(),
        )
    }

    /// The plainest contest of this `kind` in `tokens`, parsed alone as the rule of `model`.
    fn alone(
        &self,
        kind: Kind,
        model: &Contest,
        tokens: &[Terminal],
        steps: &mut usize,
    ) -> Option<Contest> {
        let version = self.version();
        let forest =
            Forest::of(version, version.grammar.rules[model.trees[0].top()].lhs, tokens, steps)?;
        let all = Contest::all(version, &self.scores, &forest, Extent::Phrase, steps);
        all.into_iter().filter(|it| it.kind() == kind).min_by_key(Contest::size)
    }

    /// `case` with trees of a whole input, for a contest that depends on what stands round its phrase.
    fn widened(&self, case: &Case) -> Option<Case> {
        let whole = |_: &Contest, input: &[Terminal], steps: &mut usize| {
            let narrow = self.contests(case.entry, input, Extent::Phrase, steps);
            let place = narrow.iter().position(|it| it.kind() == case.contest.kind())?;
            self.contests(case.entry, input, Extent::Input, steps).into_iter().nth(place)
        };
        let mut contest = self.smallest(whole(&case.contest, &case.input, &mut 0)?, &whole, &mut 0);
        // The cause and its alternatives are still those of the phrase.
        let narrow = &case.contest.analysis;
        if narrow.extension.is_none() {
            contest.analysis = narrow.clone();
        }
        contest.analysis.cause = narrow.cause;
        let input = contest.trees[0].tokens();
        Some(self.case(contest, case.entry, input))
    }

    fn smallest(&self, mut contest: Contest, find: Find<'_>, steps: &mut usize) -> Contest {
        while let Some(smaller) = self.smaller(&contest, find, steps) {
            contest = smaller;
        }
        contest
    }

    fn smaller(&self, contest: &Contest, find: Find<'_>, steps: &mut usize) -> Option<Contest> {
        let tokens = contest.trees[0].tokens();
        if tokens.len() > LONGEST_SHRUNK {
            return None;
        }
        let cost = |tokens: &[Terminal]| {
            tokens
                .iter()
                .map(|it| i64::from(self.shortest.cost(&[Symbol::Terminal(*it)])))
                .sum::<i64>()
        };
        let change = |(stretch, text): &(Range<usize>, Vec<Terminal>)| {
            cost(text) - cost(&tokens[stretch.clone()])
        };
        let mut cuts = self.cuts(contest, &tokens);
        cuts.retain(|cut| change(cut) < 0);
        cuts.order_by(change);
        let mut tried = Set::default();
        for (stretch, text) in cuts {
            let shorter = [&tokens[..stretch.start], &text, &tokens[stretch.end..]].concat();
            if *steps > self.allow(SHRINK_STEPS) {
                break;
            }
            let found =
                tried.insert(shorter.clone()).then(|| find(contest, &shorter, steps)).flatten();
            if found.is_some() {
                return found;
            }
        }
        None
    }

    /// Stretches of `tokens`, each with a text to try in its place.
    fn cuts(&self, contest: &Contest, tokens: &[Terminal]) -> Vec<(Range<usize>, Vec<Terminal>)> {
        let rules = &self.version().grammar.rules;
        let mut cuts = Vec::new();
        for tree in &contest.trees {
            for (rule, node) in tree.phrases().filter(|(_, node)| !node.tokens.is_empty()) {
                let Range { start, end } = node.tokens;
                let shortest =
                    self.shortest.run(self.machine(), &[Symbol::Nonterminal(rules[rule].lhs)]);
                cuts.extend(shortest.map(|run| (start..end, run.tokens().collect())));
                // An item of a list goes with its separator.
                cuts.push((start..tokens.len().min(end + 1), Vec::new()));
                cuts.push((start..end, Vec::new()));
                let children = node.children.iter().map(|child| &tree.nodes[*child]);
                let inner =
                    children.clone().flat_map(|child| &child.children).map(|it| &tree.nodes[*it]);
                let phrases = children.chain(inner).filter(|it| it.rule().is_some());
                cuts.extend(phrases.map(|it| (start..end, tokens[it.tokens.clone()].to_vec())));
            }
        }
        cuts
    }
}
