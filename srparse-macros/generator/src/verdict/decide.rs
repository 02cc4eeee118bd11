//! Whether a grammar is accepted, and with which kind of table.
//!
//! The cheap ways come first: a short search for an example, and a small shift-resolve table, which is
//! a proof in its own right. Then the pair proof is the judge, and a grammar that it proves scouts.
//! Only where it cannot tell, or for the sake of `#[longest]`, does a table get the whole budget.

use super::examine::{Unproved, examine};
use crate::{
    ambiguity::{
        Choice, Finder, Parsed, Parses, Shortest, brief_proof, find_loss, full_proof, together,
    },
    grammar::{Grammar, Terminal},
    position::{Machine, Splitter},
    report::Lint,
    table::{self, Budget, Built, Interpreter, STATE_LIMIT, Table},
    util::Map,
};
use std::borrow::Cow;

/// The steps of the search for an example that comes before the proof. Proving is cheaper than
/// searching, unless the grammar is ambiguous in a great many ways.
const FIRST_TRY: usize = 10_000;

/// The steps of the search for a sentence that a table loses to `#[longest]`.
const LOSS_LIMIT: usize = 240_000;

/// A table is cheap if it has at most twice the states of the contexts, or this many,
const FEW_STATES: usize = 64;
/// and takes at most these steps, and [`CHEAP_WORK_A_CONTEXT`] for each context.
const CHEAP_WORK: usize = 40_000;
const CHEAP_WORK_A_CONTEXT: usize = 80;

/// What becomes of a grammar that has no defect.
pub enum Decision {
    /// It has this table, and perhaps a warning of what became of `#[longest]`.
    Accepted(Box<Table>, Option<Lint>),
    /// It may have an input with two trees.
    Refused(Unproved),
    /// Its table passes the limits.
    TooLarge,
}

/// A shift-resolve table, and a sentence that it loses to `#[longest]`.
struct Candidate {
    built: Built,
    lost: Option<Vec<Terminal>>,
}

impl Candidate {
    /// Whether, as far as is known, it takes just what the scout would.
    fn is_faithful(&self) -> bool {
        self.built.is_exact && self.lost.is_none()
    }

    fn accept(self, grammar: &Grammar) -> Decision {
        let table = self.built.table;
        let lint = self.lost.and_then(|input| Lint::of_loss(grammar, &table, input));
        Decision::Accepted(Box::new(table), lint)
    }
}

/// Decides on the grammar of `machine`, whose contexts `splitter` made.
pub fn decide(machine: Machine<'_>, splitter: &mut Splitter<'_>) -> Decision {
    if machine.clashing().next().is_none() {
        let built = table::build(machine, splitter, Budget::FULL).filter(|built| built.is_exact);
        return built.map_or_else(
            || scout(machine, None),
            |built| Decision::Accepted(Box::new(built.table), None),
        );
    }
    let (grammar, shortest) = (machine.grammar, &Shortest::new(machine));
    let choices: Vec<_> = Choice::all(machine).into_iter().map(|(choice, _)| choice).collect();
    let mut finder = Finder::new(machine, shortest);
    finder.glance(&choices, FIRST_TRY);
    // A table ranks `#[longest]` readings more finely than their scores do, and may part a tie.
    let longest = grammar.rules.iter().find_map(|rule| rule.longest);
    if !finder.found.is_empty() && longest.is_none() {
        return Decision::Refused(Unproved::Ambiguous(finder.found));
    }
    let count = machine.contexts.reachable.len();
    let states = (2 * count).clamp(FEW_STATES, STATE_LIMIT);
    let cheap =
        Budget { states, work: CHEAP_WORK + CHEAP_WORK_A_CONTEXT * count, is_last_resort: false };
    let mut candidate = build(machine, shortest, splitter, cheap);
    if let Some(found) = candidate.take_if(|found| found.is_faithful()) {
        return found.accept(grammar);
    }
    // A grammar that is accepted either way is not worth a long proof.
    let is_safe = candidate.is_some() || grammar.unproved.is_some();
    let limit = if is_safe { brief_proof(machine) } else { full_proof(machine) };
    let last_resort = |work| {
        let afresh = &mut Splitter::new(grammar, machine.items, STATE_LIMIT)?;
        build(machine, shortest, afresh, Budget { work, ..Budget::FULL })
    };
    let Err(refusal) = examine(machine, shortest, finder, &choices, limit) else {
        // The scout can find a long chain of `#[longest]` phrases too hard, and a table cannot.
        let Some(site) = longest.filter(|_| candidate.is_none() && !grammar.has_preferences())
        else {
            return scout(machine, None);
        };
        return match last_resort(Budget::FULL.work) {
            Some(found) if found.is_faithful() => found.accept(grammar),
            Some(_) => scout(machine, None),
            None => scout(machine, Some(Lint::NoTable(site))),
        };
    };
    let is_open = matches!(refusal, Unproved::Open(..));
    if is_open && grammar.unproved.is_some() {
        return scout(machine, None);
    }
    if candidate.is_none() && (is_open || longest.is_some()) {
        let is_hopeful = match &refusal {
            Unproved::Ambiguous(ties) => ties.iter().all(|tie| tie.has_longest(grammar)),
            _ => true,
        };
        let work = if is_hopeful { Budget::FULL.work } else { 10 * cheap.work };
        candidate = last_resort(work);
    }
    match candidate {
        // The scout loses nothing, and would report a tie that the search has missed.
        Some(Candidate { lost: Some(_), .. }) if is_open => scout(machine, None),
        Some(found) => found.accept(grammar),
        None => Decision::Refused(refusal),
    }
}

fn scout(machine: Machine<'_>, lint: Option<Lint>) -> Decision {
    let finer = Splitter::apart(machine, (2 * machine.contexts.all.len()).min(STATE_LIMIT));
    let table = finer.and_then(|finer| scouting(Machine { contexts: &finer, ..machine }));
    let table = table.or_else(|| scouting(machine));
    table.map_or(Decision::TooLarge, |table| Decision::Accepted(Box::new(table), lint))
}

fn scouting(machine: Machine<'_>) -> Option<Table> {
    let mut table = table::scouting(machine)?;
    if machine.grammar.has_rival_tokens {
        let states: Map<_, _> =
            machine.contexts.reachable.iter().zip(table.rows.indices()).collect();
        let state = |context| states.get(&context).copied();
        let pairs = together(machine, &Shortest::new(machine)).into_iter();
        table.scout.together =
            pairs.filter_map(|[one, other]| Some([state(one)?, state(other)?])).collect();
    }
    Some(table)
}

/// The shift-resolve table, and a sentence that it loses. It knows nothing of preferences, so beside
/// those it must do without `#[longest]`, which they could overrule.
fn build(
    machine: Machine<'_>,
    shortest: &Shortest,
    splitter: &mut Splitter<'_>,
    budget: Budget,
) -> Option<Candidate> {
    let mut grammar = Cow::Borrowed(machine.grammar);
    if grammar.has_preferences() {
        grammar.to_mut().rules.iter_mut().for_each(|rule| rule.longest = None);
    }
    let built = table::build(Machine { grammar: &grammar, ..machine }, splitter, budget)?;
    let lost = lost_input(machine, shortest, &built);
    Some(Candidate { built, lost })
}

/// A sentence that the table refuses because `#[longest]` settled a merge that was not real.
fn lost_input(machine: Machine<'_>, shortest: &Shortest, built: &Built) -> Option<Vec<Terminal>> {
    if built.settled == 0 {
        return None;
    }

    let mut parse = Interpreter::new(machine.grammar, &built.table, 0, &[]);
    find_loss(machine, shortest, &machine.clashes(), LOSS_LIMIT, |entry, input, steps| {
        parse.restart(entry, input);
        let is_refused = parse.run().is_none();
        *steps += parse.moves;
        is_refused
            && matches!(
                Parses::of(machine, entry, input, steps),
                Parsed::Once(_) | Parsed::Twice(_)
            )
    })
}
