//! The reports that come with an input that has two trees.

use super::{
    cure::Cure,
    marks::Mark,
    spelling::row,
    writer::{ERROR_LIMIT, Writer},
};
use crate::{
    ambiguity::{Ambiguity, Defect},
    diagnostic::Diagnostic,
    grammar::{Role, Rule, RuleId, Symbol},
    position::Machine,
};

impl Writer<'_> {
    /// The report of `example`, without its help.
    pub fn ambiguous(&self, machine: Machine<'_>, example: &Ambiguity, cure: Cure) -> Diagnostic {
        let (message, choice) = (self.example(example, false), example.choice);
        let (nonterminals, rival) = (&self.grammar.nonterminals, choice.rival_rule(machine));
        let at = |rule: RuleId, message| Diagnostic::error(self.grammar.rules[rule].site, message);
        match cure {
            Cure::ListOfLists { outer, inner } => {
                Diagnostic::error(nonterminals[outer].site, message)
                    .with_related(nonterminals[inner].site, "this is the inner list")
            }
            Cure::HiddenOperator(operators) if nonterminals[operators].role == Role::Named => at(
                choice.ended,
                message,
            )
            .with_related(nonterminals[operators].site, "the operator is hidden in this rule"),
            Cure::HiddenOperator(_) => at(choice.ended, message),
            Cure::Delimiter { rule, .. } | Cure::Prefer { mark: Mark { rule, .. } } => {
                self.at_rules(message, rule, &[choice.ended, rival], "the choice also involves")
            }
            Cure::Boundary(rule) => at(rule, message),
            Cure::Longest(rule) => {
                self.at_rules(message, rule, &[rival], "the other reading goes on with")
            }
            _ => self.at_rules(message, choice.ended, &[rival], "the other reading uses"),
        }
    }

    /// The report of `defect`. There is no example if the declarations forbid every one that was tried.
    pub fn defect(&self, defect: &Defect, example: Option<&Ambiguity>) -> Diagnostic {
        let (rules, note, (fault, cure)) = match defect {
            Defect::Cycle(links) => {
                let rules = links.iter().map(|(rule, _)| *rule).collect();
                (rules, "the cycle goes through", self.cycle(links))
            }
            Defect::TwoEmpty(rules) => {
                (rules.to_vec(), "the other way to be empty is", self.two_empty(*rules))
            }
        };
        let message = match example {
            Some(example) => {
                format!("{}\n\nnote: {fault}\nhelp: {cure}", self.example(example, true))
            }
            None => format!("inadequate grammar: {fault}\n\nhelp: {cure}"),
        };
        self.at_rules(message, rules[0], &rules[1..], note)
    }

    fn cycle(&self, links: &[(RuleId, usize)]) -> (String, String) {
        let name = self.owner(links[0].0);
        let padded = links.iter().find(|(rule, _)| self.grammar.rules[*rule].rhs.len() > 1);
        let Some(&(rule, place)) = padded else {
            let way = links.iter().map(|(rule, _)| format!("`{}` can be", self.owner(*rule)));
            let fault = format!("{} `{name}`, with no token added", row(way.collect()));
            return (
                fault,
                "break the cycle: remove one of its alternatives, or add a token to it".into(),
            );
        };
        let rhs = &self.grammar.rules[rule].rhs;
        let beside: Vec<Symbol> = [&rhs[..place], &rhs[place + 1..]].concat();
        let (beside, owner) = (self.symbols(&beside), self.owner(rule));
        let fault =
            format!("`{beside}` can be empty, so `{owner}` can repeat it without reading a token");
        (fault, format!("make `{beside}` match at least one token here"))
    }

    fn two_empty(&self, [one, other]: [RuleId; 2]) -> (String, String) {
        let (owner, lhs) = (self.owner(one), self.grammar.rules[one].lhs);
        let inner = if self.grammar.rules[one].rhs.is_empty() { other } else { one };
        let inner_text = self.alternative(inner);
        match self.grammar.nonterminals[lhs].role {
            Role::Optional => (
                format!(
                    "`{owner}` can be empty in two ways, since `{inner_text}` can be empty itself"
                ),
                format!("remove the `?`, or make `{inner_text}` match at least one token"),
            ),
            Role::List => (
                format!(
                    "`{owner}` can be empty in two ways: with no item, and with one empty item"
                ),
                "make the item match at least one token".into(),
            ),
            _ => (
                format!(
                    "`{owner}` can be empty in two ways: as `{}` and as `{}`",
                    self.alternative(one),
                    self.alternative(other)
                ),
                "remove one of the two, or make it match at least one token".into(),
            ),
        }
    }

    fn example(&self, example: &Ambiguity, in_full: bool) -> String {
        let input = self.input(&example.input);
        let [one, other] = self.trees(example, in_full);
        format!("ambiguous grammar: {input} parses in two ways\n\n  {one}\n  {other}")
    }

    /// An error at `first`, which also underlines the first few of `others` that stand
    /// elsewhere. Their labels begin with `note`.
    pub(super) fn at_rules(
        &self,
        message: String,
        first: RuleId,
        others: &[RuleId],
        note: &str,
    ) -> Diagnostic {
        let mut error = Diagnostic::error(self.grammar.rules[first].site, message);
        for rule in others.iter().take(ERROR_LIMIT) {
            let Rule { lhs, site, .. } = self.grammar.rules[*rule];
            let role = self.grammar.nonterminals[lhs].role;
            // The rules of a repetition or an option are one thing to the user.
            let is_one_form =
                lhs == self.grammar.rules[first].lhs && matches!(role, Role::List | Role::Optional);
            if !is_one_form && site != error.site && error.related.iter().all(|it| it.0 != site) {
                let what = if role == Role::Named { "this alternative of" } else { "this" };
                error = error.with_related(site, format!("{note} {what} `{}`", self.name(lhs)));
            }
        }
        error
    }
}
