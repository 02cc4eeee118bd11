//! What a grammar's judgement says of each alternative: that the parser looks ahead there, or that an
//! error points at it.

use super::outline::Outline;
use crate::file::Sites;
use srparse_generator::{
    ambiguity::Choice,
    diagnostic::Site,
    grammar::{Construction, Grammar, Role, RuleId, Symbol},
    position::{Context, Items, Machine, Reading, Splitter},
    report::Writer,
    table::{Lookahead, STATE_LIMIT},
    util::Set,
    verdict::Judgement,
};
use std::collections::{BTreeMap, BTreeSet};

/// The marks of the alternatives, each known by its site.
#[derive(Default)]
pub struct Marks {
    /// The choices that the next token leaves open in it, each as its two readings.
    pub ahead: BTreeMap<Site, BTreeSet<[String; 2]>>,
    /// Those at which an error points.
    pub faulty: BTreeSet<Site>,
}

impl Marks {
    pub fn new(
        outline: &Outline,
        writer: Writer<'_>,
        sites: &Sites,
        judgement: &Judgement,
    ) -> Self {
        let errors = judgement.diagnostics.iter().filter(|it| it.is_error());
        let blamed = errors.flat_map(|it| it.related.iter().map(|it| it.0).chain([it.site]));
        let blamed: Vec<_> = blamed.map(|site| &sites[site]).collect();
        let is_blamed = |site: &Site| {
            blamed.iter().any(|it| sites[*site].start <= it.start && it.end <= sites[*site].end)
        };
        let alternatives = outline.rules.iter().flat_map(|rule| &rule.alternatives);
        let faulty = alternatives.map(|it| it.site).filter(is_blamed).collect();
        let mut marks = Self { faulty, ..Self::default() };
        if judgement.table.as_ref().is_some_and(|table| table.lookahead != Lookahead::One) {
            marks.find_choices(writer);
        }
        marks
    }

    fn find_choices(&mut self, writer: Writer<'_>) {
        let grammar: &Grammar = writer.grammar;
        let items = &Items::new(grammar, Construction::Default);
        let Some(contexts) = &Splitter::coarsest(grammar, items, STATE_LIMIT) else { return };
        let machine = Machine { grammar, items, contexts };
        for context in machine.clashing() {
            let tokens = contexts.all[context].clashes.iter();
            let choices: BTreeSet<_> =
                tokens.flat_map(|it| Choice::at(machine, context, it)).collect();
            for choice in choices {
                let readings = [Reading::Reduce(choice.ended), choice.rival];
                for reading in readings {
                    let Reading::Reduce(ended) = reading else { continue };
                    for site in alternatives(machine, context, ended) {
                        self.ahead
                            .entry(site)
                            .or_default()
                            .insert(readings.map(|it| writer.reading(items, it)));
                    }
                }
            }
        }
    }
}

/// The user's alternatives in which `rule` can be ending in `context`.
///
/// That is the rule itself, unless it is one of a repetition, option or group. Those are shared by all
/// that spell them alike, so the way leads back through the contexts to the callers that are there.
fn alternatives(machine: Machine<'_>, context: Context, rule: RuleId) -> Vec<Site> {
    let Machine { grammar, items, contexts } = machine;
    let (mut found, mut seen) = (Vec::new(), Set::default());
    let mut pending = vec![(context, rule, machine.body(rule).len())];
    while let Some(place @ (context, rule, read)) = pending.pop() {
        let lhs = grammar.rules[rule].lhs;
        if !seen.insert(place) {
            continue;
        } else if matches!(grammar.nonterminals[lhs].role, Role::Named | Role::Start) {
            found.push(grammar.rules[rule].site);
        } else if read > 0 {
            pending
                .extend(contexts.all[context].predecessors.iter().map(|it| (*it, rule, read - 1)));
        } else if let Some(after) = contexts.goto(context, Symbol::Nonterminal(lhs)) {
            let callers = contexts.all[after].kernel.iter();
            pending.extend(
                callers.map(|it| (context, items.rule(*it), machine.around(*it).0.len() - 1)),
            );
        }
    }
    found
}
