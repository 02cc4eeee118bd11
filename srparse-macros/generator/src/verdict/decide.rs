//! Whether a grammar is accepted, and with which kind of table.
//!
//! The pair proof is the judge. A proved grammar gets a shift-resolve table if one is cheap and
//! exact, and otherwise scouts. Where the proof cannot tell, a finished table is a proof in its own
//! right, and gets the whole budget.

use crate::{
    ambiguity::{
        Ambiguity, Choice, Doubt, Finder, PROOF_LIMIT, Parsed, Parses, Proof, SEARCH_LIMIT,
        Shortest, find_loss, prove,
    },
    grammar::{Grammar, Terminal},
    position::{Machine, Splitter},
    table::{self, Budget, Built, Interpreter, STATE_LIMIT, Table},
};

/// The steps of the search for an example that comes before the proof. Proving is cheaper than
/// searching, unless the grammar is ambiguous in a great many ways.
const FIRST_TRY: usize = 10_000;
/// A table is cheap if it has at most twice the states of the contexts, or this many,
const FEW_STATES: usize = 64;
/// and takes at most these steps, and [`CHEAP_WORK_A_CONTEXT`] for each context.
const CHEAP_WORK: usize = 40_000;
const CHEAP_WORK_A_CONTEXT: usize = 20;

/// What becomes of a grammar that has no defect.
pub enum Decision {
    /// It has this table, which may be known to refuse a sentence because of `#[longest]`.
    Accepted(Box<Table>, Option<Vec<Terminal>>),
    /// These inputs have two trees.
    Ambiguous(Vec<Ambiguity>),
    /// Neither the proof nor a search of this many steps can tell.
    Open(Doubt, usize),
    /// Its table passes the limits.
    TooLarge,
}

/// Decides on the grammar of `machine`, whose contexts `splitter` made.
pub fn decide(machine: Machine<'_>, splitter: &mut Splitter<'_>) -> Decision {
    let scout = || {
        let accepted = |table| Decision::Accepted(Box::new(table), None);
        table::scouting(machine).map_or(Decision::TooLarge, accepted)
    };
    if machine.clashing().next().is_none() {
        let built = table::build(machine, splitter, Budget::FULL).filter(|built| built.is_exact);
        return built.map_or_else(scout, |built| Decision::Accepted(Box::new(built.table), None));
    }
    let shortest = &Shortest::new(machine);
    let verdict = examine(machine, shortest);
    let count = machine.contexts.reachable.len();
    let cheap = Budget {
        states: (2 * count).clamp(FEW_STATES, STATE_LIMIT),
        work: CHEAP_WORK + CHEAP_WORK_A_CONTEXT * count,
    };
    let has_longest = machine.grammar.rules.iter().any(|rule| rule.longest.is_some());
    let built = match &verdict {
        Ok(()) => build(machine, splitter, cheap),
        // A table ranks `#[longest]` readings more finely than their scores do.
        Err(Decision::Ambiguous(_)) if has_longest => {
            build(machine, splitter, Budget { states: STATE_LIMIT, ..cheap })
        }
        Err(Decision::Ambiguous(_)) => None,
        Err(_) => build(machine, splitter, Budget::FULL),
    };
    let lost = built.as_ref().and_then(|built| lost_input(machine, shortest, built));
    match (built, verdict) {
        (Some(built), Ok(())) if !built.is_exact || lost.is_some() => scout(),
        (Some(built), _) => Decision::Accepted(Box::new(built.table), lost),
        (None, Err(Decision::Open(..))) if machine.grammar.unproved.is_some() => scout(),
        (None, Ok(())) => scout(),
        (None, Err(refusal)) => refusal,
    }
}

/// Proves the grammar, or says why not.
fn examine(machine: Machine<'_>, shortest: &Shortest) -> Result<(), Decision> {
    let choices: Vec<_> = Choice::all(machine).into_iter().map(|(choice, _)| choice).collect();
    let mut finder = Finder::new(machine, shortest);
    finder.glance(&choices, FIRST_TRY);
    if finder.found.is_empty() {
        match prove(machine, shortest, PROOF_LIMIT) {
            (Proof::Proved, _) => return Ok(()),
            (Proof::Refuted(example), _) => {
                // The search gives the plainer example, if it can find one.
                finder.glance(&[example.choice], SEARCH_LIMIT);
                finder.found.push(example);
                finder.glance(&choices, SEARCH_LIMIT);
            }
            (Proof::Open(doubt), steps) => {
                finder.glance(&[doubt.choice], SEARCH_LIMIT);
                finder.glance(&choices, SEARCH_LIMIT);
                if finder.found.is_empty() {
                    return Err(Decision::Open(doubt, steps + finder.steps));
                }
            }
        }
    }
    Err(Decision::Ambiguous(finder.found))
}

/// The shift-resolve table. It knows nothing of preferences, so beside those it must do without
/// `#[longest]`, which they could overrule.
fn build(machine: Machine<'_>, splitter: &mut Splitter<'_>, budget: Budget) -> Option<Built> {
    if machine.grammar.rules.iter().all(|rule| rule.preference.is_none()) {
        return table::build(machine, splitter, budget);
    }
    let mut grammar: Grammar = machine.grammar.clone();
    grammar.rules.iter_mut().for_each(|rule| rule.longest = None);
    table::build(Machine { grammar: &grammar, ..machine }, splitter, budget)
}

/// A sentence that the table refuses because `#[longest]` settled a merge that was not real.
fn lost_input(machine: Machine<'_>, shortest: &Shortest, built: &Built) -> Option<Vec<Terminal>> {
    if built.settled == 0 {
        return None;
    }
    let cells = machine.clashing().flat_map(|context| {
        machine.contexts.all[context].clashes.iter().map(move |token| (context, token))
    });
    let mut parse = Interpreter::new(machine.grammar, &built.table, 0, &[]);
    find_loss(machine, shortest, &cells.collect::<Vec<_>>(), |entry, input, steps| {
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
