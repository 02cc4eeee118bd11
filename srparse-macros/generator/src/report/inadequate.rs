//! The reports of a grammar that has no table, though no input with two trees is known.

use super::writer::{ERROR_LIMIT, Writer};
use crate::{
    ambiguity::{Doubt, Obstacle, culprits, full_proof},
    diagnostic::{Diagnostic, Severity, Site},
    grammar::{Symbol, Terminal},
    position::{CLOSURE_LIMIT, Item, Items, Machine, Reading},
    table::{Cause, Conflict, STATE_LIMIT, WORK_LIMIT},
    util::Set,
};

impl Writer<'_> {
    /// The report of a grammar that neither the proof nor a search of `steps` could judge.
    pub fn unproved(&self, machine: Machine<'_>, doubts: &[Doubt], steps: usize) -> Diagnostic {
        let open = self.open_choices(machine, doubts);
        let mut error = open[0].clone();
        error.severity = Severity::Error;
        error.message = format!("inadequate grammar: {}", error.message);
        for other in open.iter().take(ERROR_LIMIT).skip(1) {
            error.message += &format!("\n\nAlso, {}", other.message);
            let first = (other.site, "another open choice is here".to_owned());
            for label in [&first].into_iter().chain(&other.related) {
                if label.0 != error.site && error.related.iter().all(|known| known.0 != label.0) {
                    error.related.push(label.clone());
                }
            }
        }
        if open.len() > ERROR_LIMIT {
            error.message += &format!("\nnote: {} choices are open in all", open.len());
        }
        error.message += &format!(
            "\nnote: the grammar may or may not be ambiguous: a search of some {} steps found no \
             input with two trees\nhelp: add a token that tells the readings apart, or {}put \
             `#![unproved]` first in the grammar, so that an input with two trees is an error at run time",
            roughly(steps),
            self.pick("", "run `srparse convert` and "),
        );
        error
    }

    /// A warning for each of `doubts` that is not a bystander, and not at the places of an earlier one.
    pub fn open_choices(&self, machine: Machine<'_>, doubts: &[Doubt]) -> Vec<Diagnostic> {
        let site = |rule| self.grammar.rules[rule].site;
        let mut places = Set::default();
        let mut open = culprits(machine, doubts);
        open.retain(|it| {
            places.insert((site(it.choice.ended), site(it.choice.rival_rule(machine))))
        });
        open.iter().map(|doubt| self.open_choice(machine, doubt)).collect()
    }

    fn open_choice(&self, machine: Machine<'_>, doubt: &Doubt) -> Diagnostic {
        let Machine { grammar, items, contexts } = machine;
        let note = match &doubt.obstacle {
            Obstacle::Tie(input) => format!("{} has two trees", self.input(input)),
            Obstacle::Meeting(Some(symbols)) => {
                let symbols =
                    symbols.strip_suffix(&[Symbol::Terminal(Terminal::END)]).unwrap_or(symbols);
                let input = self.symbols(symbols);
                format!("the proof cannot rule out that both fit an input like `{input}`")
            }
            Obstacle::Meeting(None) => {
                "the proof cannot rule out that both fit some long input".into()
            }
            Obstacle::Limit => {
                let limit = full_proof(machine);
                format!("the proof that no input fits both passed its limit of {limit} steps")
            }
        };
        let (_, prefix) = contexts.way_to(grammar, items, doubt.context);
        let readings = [Reading::Reduce(doubt.choice.ended), doubt.choice.rival];
        let report = self.choice(items, &prefix, readings, &format!("note: {note}"));
        Diagnostic { severity: Severity::Warning, ..report }
    }

    /// The report of a `conflict` of `item0`, in a grammar that the default construction accepts.
    pub fn beyond_item0(&self, items: &Items, conflict: &Conflict) -> Diagnostic {
        let rest = format!(
            "note: {}\nnote: the grammar is proved unambiguous, but this parser cannot take it as it \
             is\nhelp: use the default construction, which accepts this grammar",
            self.dead_end(items, conflict),
        );
        let report = self.choice(items, &conflict.prefix, conflict.readings, &rest);
        Diagnostic { message: format!("inadequate grammar: {}", report.message), ..report }
    }

    /// An error that shows two `readings` after `prefix`, and then the `rest` of its message.
    fn choice(
        &self,
        items: &Items,
        prefix: &[Symbol],
        readings: [Reading; 2],
        rest: &str,
    ) -> Diagnostic {
        let place = match prefix {
            [] => "at the start of the input".into(),
            prefix => format!("after `{}`", self.symbols(prefix)),
        };
        let [one, other] = readings.map(|reading| self.reading(items, reading));
        let doubt = if readings[0] == readings[1] {
            format!("cannot tell where to apply this reading\n\n  {one}")
        } else {
            format!("cannot choose between two readings\n\n  {one}\n  {other}")
        };
        let message = format!("{place}, the parser {doubt}\n\n{rest}");
        let [first, second] = readings.map(|reading| reading.rule(items));
        self.at_rules(message, first, &[second], "the other reading uses")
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

    /// One side of a choice, on one line.
    pub fn reading(&self, items: &Items, reading: Reading) -> String {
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
}

/// `number`, cut to its first two digits and zeros.
fn roughly(number: usize) -> usize {
    number - number % 10usize.pow(number.max(10).ilog10() - 1)
}
