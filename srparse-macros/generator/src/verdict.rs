//! From a grammar to its table, or to the reasons why it has none. The macro and the command both
//! come here, so they always agree.

use crate::{
    ambiguity::{self, Ambiguity, Choice, Defect, Finder, Machine, Outcome, SEARCH_LIMIT},
    diagnostic::{Diagnostic, Site},
    grammar::{Construction, Facts, Grammar, Rule, Symbol, Terminal},
    position::{Contexts, Items, Splitter},
    report::{Cure, Dialect, ERROR_LIMIT, Evidence, Lint, WARNING_LIMIT, Writer, capped},
    table::{self, Refusal, STATE_LIMIT, Table},
    util::{Set, Sort},
};
use std::mem::discriminant;

/// With more operators than this that no declaration ranks, an example is sought before a table.
/// To explore them would take time in the fourth power of their number.
const MOST_BARE_OPERATORS: usize = 12;

/// What becomes of a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It has a table.
    Accepted,
    /// An input with two trees is in hand.
    Ambiguous,
    /// It is refused for any other reason.
    Inadequate,
}

/// A grammar's verdict, with all that goes with it.
#[derive(Clone, Debug)]
pub struct Judgement {
    /// The verdict.
    pub verdict: Verdict,
    /// The table, if the grammar is accepted.
    pub table: Option<Table>,
    /// The shortest input found that has two trees, if the grammar is ambiguous.
    pub example: Option<Vec<Terminal>>,
    /// The errors, and then the warnings. There is an error unless the grammar is accepted.
    pub diagnostics: Vec<Diagnostic>,
}

/// Why there is no table.
#[derive(Default)]
struct Refused {
    errors: Vec<Diagnostic>,
    example: Option<Vec<Terminal>>,
}

/// Judges a `grammar!`.
pub fn judge(grammar: &Grammar, construction: Construction) -> Judgement {
    judge_in(Dialect::Macro, grammar, construction)
}

/// Judges a grammar that is written in `dialect`.
pub fn judge_in(dialect: Dialect, grammar: &Grammar, construction: Construction) -> Judgement {
    let (writer, facts) = (Writer { grammar, dialect }, Facts::new(grammar));
    let mut lints = Lint::of_rules(grammar, &facts);
    let built = construct(writer, &facts, construction);
    if let Ok(table) = &built {
        lints.extend(Lint::of_table(grammar, &facts, table));
    }
    let lints = lints.into_iter().map(|lint| writer.lint(&facts, lint));
    let (mut diagnostics, warnings): (Vec<_>, Vec<_>) = lints.partition(Diagnostic::is_error);
    let (verdict, table, example) = match built {
        Ok(table) if diagnostics.is_empty() => (Verdict::Accepted, Some(table), None),
        Ok(_) => (Verdict::Inadequate, None, None),
        Err(Refused { errors, example }) => {
            diagnostics.extend(capped(errors, ERROR_LIMIT, "conflict"));
            (
                if example.is_some() { Verdict::Ambiguous } else { Verdict::Inadequate },
                None,
                example,
            )
        }
    };
    diagnostics.extend(capped(warnings, WARNING_LIMIT, "warning"));
    Judgement { verdict, table, example, diagnostics }
}

/// The LR(0) contexts of `grammar`, split as far as its declarations need. `None` past the limit.
pub fn coarsest_contexts(grammar: &Grammar, items: &Items) -> Option<Contexts> {
    Splitter::new(grammar, items, STATE_LIMIT)?.contexts(STATE_LIMIT)
}

fn construct(
    writer: Writer<'_>,
    facts: &Facts,
    construction: Construction,
) -> Result<Table, Refused> {
    let grammar = writer.grammar;
    if !grammar.entries.iter().all(|entry| facts.useful.contains(*entry)) {
        // A lint names the rule that is to blame.
        return Err(Refused::default());
    }
    if let (Construction::Item0, Some(site)) = (construction, first_declaration(grammar)) {
        return Err(Refused { errors: vec![writer.declared_for_item0(site)], example: None });
    }
    let defects = Defect::find(grammar, facts);
    if !defects.is_empty() {
        return Err(degenerate(writer, &defects));
    }
    if construction == Construction::Default {
        return by_default(writer);
    }
    // The contexts of the default construction are what the search for an example needs.
    table::build(grammar, construction, |_| true).map_err(|refusal| match by_default(writer) {
        Ok(_) => inadequate(writer, &refusal, Evidence::DefaultAccepts),
        Err(refused) => refused,
    })
}

fn first_declaration(grammar: &Grammar) -> Option<Site> {
    let of_tokens = grammar.terminals.iter().filter_map(|terminal| Some(terminal.precedence?.site));
    let of_rules = grammar.rules.iter().flat_map(|rule| {
        let precedence = rule.precedence.map(|precedence| precedence.site);
        [precedence, rule.longest, rule.not_before.first().map(|(_, site)| *site)]
    });
    of_tokens.chain(of_rules.flatten()).min()
}

fn by_default(writer: Writer<'_>) -> Result<Table, Refused> {
    if let Some(refused) = bare_operators(writer) {
        return Err(refused);
    }
    let (grammar, mut finder, mut found) = (writer.grammar, None, Vec::new());
    let built = table::build(grammar, Construction::Default, |refusal| {
        let machine = Machine { grammar, items: &refusal.items, contexts: &refusal.contexts };
        let finder = finder.get_or_insert_with(|| Finder::new(machine));
        found = finder.glance(machine, &refusal.conflicts);
        !found.is_empty()
    });
    let refusal = match built {
        Ok(table) => return Ok(table),
        Err(refusal) => refusal,
    };
    let Some(mut finder) = finder else {
        return Err(Refused { errors: vec![writer.too_large()], example: None });
    };
    let machine = Machine { grammar, items: &refusal.items, contexts: &refusal.contexts };
    if found.is_empty() {
        if ambiguity::noncanonical(machine, Construction::Default, SEARCH_LIMIT)
            == Outcome::Unambiguous
        {
            return Err(inadequate(writer, &refusal, Evidence::Proved));
        }
        found.extend(finder.pursue(machine, &refusal.conflicts));
    }
    Err(match found[..] {
        [] => inadequate(writer, &refusal, Evidence::Searched(finder.steps)),
        _ => ambiguous(writer, machine, found),
    })
}

/// The reports of a grammar that has many alternatives like `e "+" e` without a declaration.
fn bare_operators(writer: Writer<'_>) -> Option<Refused> {
    let grammar = writer.grammar;
    let is_bare = |rule: &&Rule| {
        let operand = Symbol::Nonterminal(rule.lhs);
        matches!(rule.rhs[..], [left, _, right] if left == operand && right == operand)
            && (rule.precedence.is_none() && rule.longest.is_none() && rule.not_before.is_empty())
    };
    grammar.rules.iter().filter(is_bare).nth(MOST_BARE_OPERATORS)?;
    let items = Items::new(grammar, Construction::Default);
    let machine =
        Machine { grammar, items: &items, contexts: &coarsest_contexts(grammar, &items)? };
    let found = Finder::new(machine).glance(machine, &[]);
    (!found.is_empty()).then(|| ambiguous(writer, machine, found))
}

/// One report for each cause, shortest example first.
fn ambiguous(
    writer: Writer<'_>,
    machine: Machine<'_>,
    mut found: Vec<(Choice, Ambiguity)>,
) -> Refused {
    found.order_by(|(_, example)| example.input.len());
    let (mut causes, mut errors) = (Set::default(), Vec::new());
    for (choice, example) in &found {
        let cure = Cure::of(machine, *choice, example);
        if causes.insert(cure) {
            errors.push((discriminant(&cure), writer.ambiguous(machine, *choice, example, cure)));
        }
    }
    // The instances of a rule with parameters differ, but one edit mends them all.
    let mut places = Set::default();
    errors.retain(|(kind, error)| places.insert((*kind, error.site)));
    let errors = errors.into_iter().map(|(_, error)| error).collect();
    Refused { errors, example: found.into_iter().next().map(|(_, example)| example.input) }
}

/// One report for each rule that may or may not end, shortest first.
fn inadequate(writer: Writer<'_>, refusal: &Refusal, evidence: Evidence) -> Refused {
    let mut conflicts: Vec<_> = refusal.conflicts.iter().collect();
    conflicts.order_by(|conflict| conflict.prefix.len() + conflict.explored.len());
    let mut causes = Set::default();
    conflicts.retain(|conflict| causes.insert(conflict.readings[0]));
    let reports =
        conflicts.iter().map(|conflict| writer.inadequate(&refusal.items, conflict, evidence));
    let errors = if conflicts.is_empty() { vec![writer.too_large()] } else { reports.collect() };
    Refused { errors, example: None }
}

fn degenerate(writer: Writer<'_>, defects: &[Defect]) -> Refused {
    let grammar = writer.grammar;
    let items = Items::new(grammar, Construction::Item0);
    let mut examples = vec![None; defects.len()];
    if let Some(contexts) = &coarsest_contexts(grammar, &items) {
        let machine = Machine { grammar, items: &items, contexts };
        let mut finder = Finder::new(machine);
        for (example, defect) in examples.iter_mut().zip(defects) {
            *example = finder.show(machine, defect);
        }
    }
    let mut found: Vec<_> = defects.iter().zip(examples).collect();
    found.order_by(|(_, example)| example.as_ref().map_or(usize::MAX, |it| it.input.len()));
    let reports = found.iter().map(|(defect, example)| writer.defect(defect, example.as_ref()));
    let errors = reports.collect();
    Refused { errors, example: found.swap_remove(0).1.map(|example| example.input) }
}
