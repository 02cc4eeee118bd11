//! The reports of a grammar that has no table, though no input with two trees is known.

use super::Writer;
use crate::{
    diagnostic::{Diagnostic, Site},
    grammar::{Role, RuleId, Symbol, Terminal},
    position::{CLOSURE_LIMIT, Item, Items},
    table::{Cause, Conflict, Reading, STATE_LIMIT, WORK_LIMIT},
};

/// What is known about whether a refused grammar is ambiguous.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// It is not: `item0` refuses it, but the default construction accepts it.
    DefaultAccepts,
    /// It is not: it passes the noncanonical test.
    Proved,
    /// It fails that test, but a search of this many steps found no example.
    Searched(usize),
}

impl Writer<'_> {
    /// The report of `conflict`.
    pub fn inadequate(&self, items: &Items, conflict: &Conflict, evidence: Evidence) -> Diagnostic {
        let place = match &conflict.prefix[..] {
            [] => "at the start of the input".into(),
            prefix => format!("after `{}`", self.symbols(prefix)),
        };
        let [one, other] = conflict.readings.map(|reading| self.reading(items, reading));
        let rules = conflict.readings.map(|reading| match reading {
            Reading::Reduce(rule) => rule,
            Reading::Shift(item) => items.rule(item),
        });
        let known = match evidence {
            Evidence::DefaultAccepts | Evidence::Proved => {
                "the grammar is proved unambiguous, but this parser cannot take it as it is".into()
            }
            Evidence::Searched(steps) => format!(
                "the grammar may or may not be ambiguous: a search of some {} steps found no \
                 input with two trees",
                roughly(steps)
            ),
        };
        let doubt = if conflict.readings[0] == conflict.readings[1] {
            format!("cannot tell where to apply this reading\n\n  {one}")
        } else {
            format!("cannot choose between two readings\n\n  {one}\n  {other}")
        };
        let mut message = format!(
            "inadequate grammar: {place}, the parser {doubt}\n\n\
             note: {}\nnote: {known}\nhelp: {}",
            self.dead_end(items, conflict),
            self.way_out(items, conflict, rules, evidence),
        );
        if let [Reading::Reduce(rule), Reading::Shift(item)] = conflict.readings
            && let Some(Symbol::Terminal(token)) = items.next(item)
            && self.grammar.nonterminals[self.grammar.rules[rule].lhs].role == Role::Named
            && evidence != Evidence::DefaultAccepts
        {
            let how = self.go_on(rule, token);
            message += &format!("\nhelp: or, to give up the first reading here, {how}");
        }
        self.at_rules(message, rules[0], &rules[1..], "the other reading uses")
    }

    /// The report of a grammar that has too many states before any conflict is explored.
    pub fn too_large(&self) -> Diagnostic {
        let message = format!(
            "inadequate grammar: its parser passes the limit of {STATE_LIMIT} states, or of \
             {CLOSURE_LIMIT} alternatives that those states hold in all\n\nhelp: split it into \
             several grammars, or let rules that are nearly the same share their common part"
        );
        Diagnostic::error(self.grammar.terminals[Terminal::END].site, message)
    }

    /// The report of a declaration at `site` in a grammar for `item0`.
    pub fn declared_for_item0(&self, site: Site) -> Diagnostic {
        let message = "the `item0` construction takes no declarations that settle conflicts\n\n\
                       help: remove them, or use the default construction";
        Diagnostic::error(site, message)
    }

    fn reading(&self, items: &Items, reading: Reading) -> String {
        match reading {
            Reading::Reduce(rule) if self.grammar.rules[rule].rhs.is_empty() => {
                format!("an empty `{}` stands here", self.owner(rule))
            }
            Reading::Reduce(rule) => {
                format!("`{}` ends here: {} •", self.owner(rule), self.alternative(rule))
            }
            Reading::Shift(item) => {
                let (rule, dot) = (items.rule(item), items.dot(item));
                let verb = if dot == 0 { "begins" } else { "goes on" };
                format!("`{}` {verb} here: {}", self.owner(rule), self.dotted(rule, dot))
            }
        }
    }

    fn dead_end(&self, items: &Items, conflict: &Conflict) -> String {
        let explored = &conflict.explored[..];
        match conflict.cause {
            Cause::Merge(item) => {
                let lead = match &explored[..explored.len() - 1] {
                    [] => "at once".into(),
                    read => format!("after a further `{}`", self.symbols(read)),
                };
                format!("looking ahead does not help: {lead}, {}", self.meeting(items, item))
            }
            Cause::Growth => format!(
                "the answer can lie any distance ahead, as in `{} ...`, and `item0` can wait \
                 only for a fixed number of symbols",
                self.symbols(explored)
            ),
            Cause::Budget => format!(
                "looking ahead for the answer, from `{}` on, passed the limit of {STATE_LIMIT} \
                 states or {WORK_LIMIT} steps of work",
                self.symbols(&explored[..1])
            ),
        }
    }

    fn meeting(&self, items: &Items, item: Item) -> String {
        let rule = items.rule(item);
        if items.next(item).is_none() {
            return "both seem able to end the input".into();
        }
        let (place, owner) = (self.dotted(rule, items.dot(item)), self.owner(rule));
        format!("both seem to be at `{place}` in `{owner}`, and from there on they look alike")
    }

    fn way_out(
        &self,
        items: &Items,
        conflict: &Conflict,
        rules: [RuleId; 2],
        evidence: Evidence,
    ) -> String {
        if evidence == Evidence::DefaultAccepts {
            return "use the default construction, which accepts this grammar".into();
        }
        let nests = |rule: &RuleId| {
            let rule = &self.grammar.rules[*rule];
            matches!(&rule.rhs[..], [_, inside @ .., _] if inside.contains(&Symbol::Nonterminal(rule.lhs)))
        };
        let met_in = match conflict.cause {
            Cause::Merge(item) => Some(items.rule(item)),
            Cause::Growth | Cause::Budget => None,
        };
        let owners = rules.into_iter().chain(met_in).map(|rule| self.grammar.rules[rule].lhs);
        let mut siblings = owners.flat_map(|owner| &self.grammar.nonterminals[owner].rules);
        match siblings.find(|rule| nests(rule)).filter(|_| met_in.is_some()) {
            Some(rule) => format!(
                "the answer may depend on how many times `{}` is nested, and a parser cannot count \
                 ahead: parse both readings with one rule, and count in its action",
                self.alternative(*rule)
            ),
            None => "parse both readings with one rule and tell them apart in its action, or add \
                     a token that tells them apart sooner"
                .into(),
        }
    }
}

/// `number`, cut to its first two digits and zeros.
fn roughly(number: usize) -> usize {
    number - number % 10usize.pow(number.max(10).ilog10() - 1)
}
