//! The writer of the reports that speak of trees, and how it names alternatives and marks.

use super::{
    spelling::printable,
    writer::{Dialect, Writer},
};
use crate::{
    cure::{Alternative, AlternativeId, Study, attribute},
    diagnostic::{Diagnostic, Site},
    forest::{Contest, Decider, Outcome},
    grammar::RuleId,
};

/// Puts the findings of a study into words.
#[derive(Clone, Copy)]
pub struct Adviser<'a> {
    /// The study.
    pub study: &'a Study<'a>,
    /// The writer for its grammar.
    pub writer: Writer<'a>,
}

/// A mark as it stands in the source.
#[derive(Clone)]
pub struct Mark {
    /// Its attribute, or the token in it that matters.
    pub site: Site,
    /// The alternative that has it.
    pub alternative: AlternativeId,
    /// Its attribute.
    pub text: String,
}

impl<'a> Adviser<'a> {
    /// The adviser for `study`, of a grammar that is written in `dialect`.
    pub fn new(study: &'a Study<'a>, dialect: Dialect) -> Self {
        Self { study, writer: Writer { grammar: &study.version().grammar, dialect } }
    }

    /// The alternative `id` and its rule, in backticks.
    pub fn alternative(&self, id: AlternativeId) -> String {
        let Alternative { text, owner, .. } = &self.study.alternatives[id];
        let mut twins = self.study.alternatives.enumerate().filter(|(_, it)| it.owner == *owner);
        let number = twins.clone().position(|(other, _)| other == id).unwrap_or(0) + 1;
        let place = if twins.any(|(other, it)| other != id && it.text == *text) {
            format!(" (alternative {number})")
        } else {
            String::new()
        };
        printable(&format!("`{text}` in `{owner}`{place}"))
    }

    /// The same for the alternative that `rule` spells.
    pub(super) fn written(&self, rule: RuleId) -> String {
        match self.study.alternative_at(self.study.version().site(rule)) {
            Some(id) => self.alternative(id),
            None => format!("`{}`", self.writer.owner(rule)),
        }
    }

    /// The marks of `rule` that score. One that the user did not write is left out.
    pub(super) fn scoring(&self, rule: RuleId) -> Vec<Mark> {
        let rule = &self.writer.grammar.rules[rule];
        let Some(alternative) = self.study.alternative_at(rule.site) else { return Vec::new() };
        let scope = &self.study.declared.marks[alternative].scope;
        let preference = rule
            .preference
            .map(|(preference, site)| (site, printable(&attribute(preference, scope))));
        let all =
            preference.into_iter().chain(rule.longest.map(|site| (site, "#[longest]".into())));
        all.map(|(site, text)| Mark { site, alternative, text }).collect()
    }

    /// The mark that decides `contest`, if one of the user's does.
    pub fn decider(&self, contest: &Contest) -> Option<Mark> {
        let version = self.study.version();
        match contest.outcome {
            Outcome::Tie | Outcome::Won(_, Decider::Precedence) => None,
            Outcome::Won(_, Decider::Score(site)) => {
                let rules = contest.trees.iter().flat_map(|tree| tree.phrases()).map(|it| it.0);
                rules
                    .filter(|rule| version.site(*rule) == site)
                    .find_map(|rule| self.scoring(rule).pop())
            }
            Outcome::Won(winner, Decider::NotBefore(site)) => {
                let loser = &contest.trees[1 - winner];
                let node = &loser.nodes[loser.bars[0].0];
                let barred = &version.grammar.rules[node.rule()?].not_before;
                let next = loser.tokens().get(node.tokens.end).copied();
                let (token, place) =
                    barred.iter().find(|it| Some(it.0) == next).or(barred.first())?;
                let text = format!("#[not_before({})]", self.writer.token(*token));
                Some(Mark { site: *place, alternative: self.study.alternative_at(site)?, text })
            }
        }
    }

    /// `mark` and its alternative.
    pub fn mark(&self, mark: &Mark) -> String {
        format!("`{}` on {}", mark.text, self.alternative(mark.alternative))
    }
}

/// Underlines `site` too, unless `diagnostic` already does.
pub(super) fn also_at(diagnostic: &mut Diagnostic, site: Site, note: &str) {
    if site != diagnostic.site && diagnostic.related.iter().all(|(known, _)| *known != site) {
        diagnostic.related.push((site, note.into()));
    }
}
