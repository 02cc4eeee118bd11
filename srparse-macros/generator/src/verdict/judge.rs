//! One judgement of a grammar: its lints, its defects, and then the decision.

use super::{
    decide::{Decision, decide},
    examine::Unproved,
    lookahead::one_token_contexts,
    refusal::{self, Refusal},
};
use crate::{
    ambiguity::{Ambiguity, Defect},
    diagnostic::{Diagnostic, Site},
    forest::Tree,
    grammar::{Construction, Facts, Grammar, Terminal},
    position::{Items, Machine, Splitter},
    report::{Dialect, ERROR_LIMIT, Lint, WARNING_LIMIT, Writer, capped},
    table::{Paper, STATE_LIMIT, Table},
};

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
    /// The ties that were found. They have no errors until the [review](super::review) has taken them.
    pub ties: Vec<Ambiguity>,
    /// Whether the grammar is refused because neither the proof nor the search can tell.
    pub is_open: bool,
    /// The trees behind each message that shows two, with that message as far as it was first worded.
    pub trees: Vec<(Diagnostic, [Tree; 2])>,
    /// The errors, and then the warnings. After the review there is an error unless the grammar is accepted.
    pub diagnostics: Vec<Diagnostic>,
}

impl Judgement {
    /// Adds `errors`, after any that it has. A grammar that was accepted is so no longer.
    pub fn refuse(&mut self, errors: Vec<Diagnostic>) {
        if self.table.take().is_some() {
            self.verdict = Verdict::Inadequate;
        }
        let place = self.diagnostics.partition_point(Diagnostic::is_error);
        self.diagnostics.splice(place..place, errors);
    }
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
    if let Ok((table, lint)) = &built {
        lints.extend(lint.clone());
        lints.extend(Lint::of_table(grammar, &facts, table));
    }
    let lints = lints.into_iter().map(|lint| writer.lint(&facts, lint));
    let (mut diagnostics, warnings): (Vec<_>, Vec<_>) = lints.partition(Diagnostic::is_error);
    let (table, refusal) = match built {
        Ok((table, _)) => (diagnostics.is_empty().then_some(table), Refusal::default()),
        Err(refusal) => (None, refusal),
    };
    let Refusal { errors, trees, ties, is_open, example } = refusal;
    let verdict = match (&table, &example) {
        (Some(_), _) => Verdict::Accepted,
        (None, Some(_)) => Verdict::Ambiguous,
        (None, None) => Verdict::Inadequate,
    };
    diagnostics.extend(capped(errors, ERROR_LIMIT, "conflict"));
    diagnostics.extend(capped(warnings, WARNING_LIMIT, "warning"));
    Judgement { verdict, table, example, ties, is_open, trees, diagnostics }
}

/// The table, and a warning that came of making it.
fn construct(
    writer: Writer<'_>,
    facts: &Facts,
    construction: Construction,
) -> Result<(Table, Option<Lint>), Refusal> {
    let grammar = writer.grammar;
    if !grammar.entries.iter().all(|entry| facts.useful.contains(*entry)) {
        // A lint names the rule that is to blame.
        return Err(Refusal::default());
    }
    if let (Construction::Item0, Some(site)) = (construction, first_declaration(grammar)) {
        return Err(writer.declared_for_item0(site).into());
    }
    let defects = Defect::find(grammar, facts);
    if !defects.is_empty() {
        return Err(refusal::degenerate(writer, &defects));
    }
    let items = &Items::new(grammar, Construction::Default);
    let mut splitter =
        Splitter::new(grammar, items, STATE_LIMIT).ok_or_else(|| writer.too_large())?;
    let contexts = match grammar.lookahead {
        Some(_) => one_token_contexts(&mut splitter),
        None => splitter.contexts(STATE_LIMIT),
    };
    let contexts = &contexts.ok_or_else(|| writer.too_large())?;
    let machine = Machine { grammar, items, contexts };
    let mut paper = (construction == Construction::Item0).then(|| Paper::new(grammar));
    if let Some(table) = paper.as_mut().and_then(|paper| paper.table(machine)) {
        return Ok((table, None));
    }
    match (decide(machine, &mut splitter), paper) {
        (Decision::Accepted(table, lint), None) => Ok((*table, lint)),
        (Decision::Accepted(..), Some(mut paper)) => {
            let conflicts = paper.conflicts();
            Err(refusal::beyond_item0(writer, &paper.items, conflicts))
        }
        (Decision::Refused(Unproved::Ambiguous(found)), _) => Err(refusal::ambiguous(found)),
        (Decision::Refused(Unproved::Open(doubt, steps)), _) => {
            Err(Refusal { is_open: true, ..writer.unproved(machine, &doubt, steps).into() })
        }
        (Decision::TooLarge, _) => Err(writer.too_large().into()),
    }
}

fn first_declaration(grammar: &Grammar) -> Option<Site> {
    let of_tokens = grammar.terminals.iter().filter_map(|terminal| Some(terminal.precedence?.site));
    let of_rules = grammar.rules.iter().flat_map(|rule| {
        let precedence = rule.precedence.map(|precedence| precedence.site);
        [
            precedence,
            rule.longest,
            rule.preference.map(|(_, site)| site),
            rule.not_before.first().map(|(_, site)| *site),
        ]
    });
    of_tokens.chain(of_rules.flatten()).chain(grammar.unproved).min()
}
