//! What the marks of a grammar decide, which of that its `expect` lines show, and what is left tied.

use super::{cases::Case, study::Study};
use crate::{
    forest::{Cause, Contest, Decider, Outcome},
    grammar::{Nonterminal, Sketch},
    util::Set,
};

/// A cause that a mark decides.
pub struct Ruling<'a> {
    /// The plainest case of it.
    pub case: &'a Case,
    /// The number of the tree that wins.
    pub winner: usize,
    /// Whether an `expect` shows it.
    pub is_shown: bool,
}

impl Study<'_> {
    /// The contests that the `expects` show.
    pub fn shown_by(&self, expects: &[Sketch]) -> Vec<Contest> {
        let claims =
            expects.iter().filter(|it| self.holds(it)).filter_map(|it| self.claim(it).ok());
        claims.flat_map(|claim| claim.shown(self.version(), &self.scores)).collect()
    }

    /// One for each mark and cause among the `cases`.
    pub fn rulings<'c>(&self, cases: &'c [Case], expects: &[Sketch]) -> Vec<Ruling<'c>> {
        let shown: Set<_> = self.shown_by(expects).iter().map(Contest::kind).collect();
        let mut seen = Set::default();
        let ruling = |case: &'c Case| {
            let Outcome::Won(winner, Decider::NotBefore(site) | Decider::Score(site)) =
                case.contest.outcome
            else {
                return None;
            };
            self.alternative_at(site)?;
            let kind = case.contest.kind();
            seen.insert(kind).then(|| Ruling { case, winner, is_shown: shown.contains(&kind) })
        };
        cases.iter().filter_map(ruling).collect()
    }

    /// The plainest tie of each cause among the `cases`.
    pub fn ties<'c>(&self, cases: &'c [Case]) -> Vec<&'c Case> {
        let mut seen = Set::<Cause>::default();
        cases
            .iter()
            .filter(|it| {
                it.contest.outcome == Outcome::Tie && seen.insert(it.contest.analysis.cause)
            })
            .collect()
    }

    /// The rule that has both operators of `contest`, if it is between two.
    pub fn operand(&self, contest: &Contest) -> Option<Nonterminal> {
        let [ended, by] = contest.analysis.rules.map(|rule| self.version().grammar.rules[rule].lhs);
        let is_operator = contest.analysis.extension.as_ref().is_some_and(|it| it.is_operator);
        (is_operator && ended == by).then_some(by)
    }
}
