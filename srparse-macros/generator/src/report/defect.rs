//! The reports of a cycle, and of two ways to be empty. No declaration cures these.

use super::{spelling::row, writer::Writer};
use crate::{
    ambiguity::Defect,
    diagnostic::Diagnostic,
    grammar::{Role, RuleId, Sketch, Symbol, Terminal},
};

impl Writer<'_> {
    /// The report of `defect`. There is no example if the declarations forbid every one that was tried.
    pub fn defect(
        &self,
        defect: &Defect,
        example: Option<(&[Terminal], &[Sketch; 2])>,
    ) -> Diagnostic {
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
            Some((input, sketches)) => {
                format!(
                    "{}\n\nnote: {fault}\nhelp: {cure}",
                    self.two_ways("ambiguous grammar", input, sketches.each_ref())
                )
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
}
