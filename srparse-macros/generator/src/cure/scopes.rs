//! The edits that let a preference score only before some tokens.
//!
//! Two marks whose phrases end at one place add up, and may cancel. In Java a lambda should take in any operator, and
//! a pattern should end before a comma. Both can end after `y -> x instanceof T t`, so each mark must keep to its own tokens.

use super::{
    candidates::{Candidate, Cost, Setback},
    cases::Case,
    declared::{AlternativeId, Edit},
};
use crate::{
    ambiguity::Choice,
    diagnostic::Site,
    forest::{Cause, Contest, Decider, Outcome, Version},
    grammar::{Preference, Role, RuleId, Symbol},
    position::Reading,
    util::SortedSet,
};

impl Setback<'_> {
    /// The marks that work against the tree, each kept to the tokens that it needs for the other `cases`. Then new
    /// marks for just the next token.
    pub fn scopes(self, cases: &[Case]) -> Vec<Candidate> {
        let leads = self.leads();
        let tokens = self.contest.trees[0].tokens();
        let mut candidates = Vec::new();
        for &(id, site, place, lead) in &leads {
            let Some(next) = tokens.get(place).map(|token| self.version.token(*token).to_owned())
            else {
                continue;
            };
            let marks = &self.declared.marks[id];
            let is_one_token = self.version.grammar.lookahead.is_some();
            let is_first = place == leads[0].2;
            if i32::from(marks.score()) * lead < 0 {
                let own = if marks.score() > 0 { Preference::Prefer } else { Preference::Avoid };
                let mut scope = if marks.scope.is_empty() {
                    self.needs(site, cases)
                } else {
                    marks.scope.clone()
                };
                scope.retain(|token| *token != next);
                candidates.extend(
                    (!scope.is_empty())
                        .then(|| (Cost::Operators, vec![Edit::Score(id, Some(own), scope)])),
                );
            } else if is_first && !is_one_token {
                candidates
                    .extend(self.widened(id, lead, next).map(|edit| (Cost::Chain, vec![edit])));
            }
        }
        candidates
    }

    /// The edit that makes the alternative `id`, which has this `lead`, score before `next` too.
    fn widened(self, id: AlternativeId, lead: i32, next: String) -> Option<Edit> {
        let marks = &self.declared.marks[id];
        let scores_there =
            marks.score() != 0 && (marks.scope.is_empty() || marks.scope.contains(&next));
        let wanted = if lead > 0 { Preference::Prefer } else { Preference::Avoid };
        (!scores_there).then(|| Edit::Score(id, Some(wanted), [&marks.scope[..], &[next]].concat()))
    }

    /// The tokens before which the mark at `site` decides those of the `cases` that have another cause.
    fn needs(self, site: Site, cases: &[Case]) -> Vec<String> {
        let version = self.study.version();
        let mut needed = SortedSet::new();
        let is_decided =
            |it: &&Contest| matches!(it.outcome, Outcome::Won(_, Decider::Score(by)) if by == site);
        let mut takes_any_operator = false;
        for contest in cases
            .iter()
            .map(|case| &case.contest)
            .filter(is_decided)
            .filter(|it| it.analysis.cause != self.contest.analysis.cause)
        {
            let place =
                contest.surplus(version).into_iter().find(|it| it.0.1 == site).map(|it| it.0.0);
            needed.extend(place.and_then(|place| contest.trees[0].tokens().get(place).copied()));
            takes_any_operator |=
                matches!(contest.analysis.cause, Cause::Extension { by: None, .. });
        }
        if takes_any_operator {
            let machine = self.study.machine();
            for (choice, _) in Choice::all(machine) {
                let Reading::Shift(item) = choice.rival else { continue };
                let (read, [Symbol::Terminal(token), ..]) = machine.around(item) else { continue };
                if is_operator(version, machine.body(choice.ended), read, machine.items.rule(item))
                {
                    needed.insert(*token);
                }
            }
        }
        let mut names: Vec<String> = Vec::new();
        for name in needed.iter().map(|token| version.token(*token)) {
            if !names.iter().any(|known| known == name) {
                names.push(name.into());
            }
        }
        names
    }
}

/// Whether `rule`, having `read` an operand, goes on with an operator where that operand could end another phrase.
/// An operator may also be a rule of its own, which has then read nothing.
fn is_operator(version: &Version, ended: &[Symbol], read: &[Symbol], rule: RuleId) -> bool {
    let ends_in_operand = matches!(ended, [.., Symbol::Nonterminal(inner)] if version.grammar.nonterminals[*inner].role == Role::Named);
    version.role(rule) == Role::Named
        && ends_in_operand
        && (read.is_empty() || read == &ended[ended.len() - 1..])
}
