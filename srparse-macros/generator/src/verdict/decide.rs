//! Whether a grammar is accepted, and with which kind of table.
//!
//! The first row that applies decides. A finished shift-resolve table is a proof in its own right, so
//! a small one is tried before the pair proof. [`Candidate`] has the kinds of table.
//!
//! | The grammar | Its table | Decision |
//! |---|---|---|
//! | has no clash | | the LR table |
//! | is an accepted one, [written out](crate::finish) | | the scout |
//! | has a tie, and no `#[longest]` to part it | | refused |
//! | | sure | that table |
//! | is proved | ranked, with other trees than the scores give | that table |
//! | is proved | | the scout |
//! | | ranked | that table |
//! | is open, and `#![unproved]` | | the scout |
//! | is open | lossy | the scout, which reports a tie at run time |
//! | | inexact or lossy | that table, with a warning if it is lossy |
//! | | none | refused |
//!
//! If there is no small table, a larger one is tried for a grammar that is not proved, and for one with
//! `#[longest]`. A table for the scout needs just one token if the scores settle its clashes beforehand.

use super::{
    examine::{Unproved, examine, needs_preferences},
    ranked::departs_from_scores,
    tables::{Builder, Candidate, Size, scout},
};
use crate::{
    ambiguity::{Choice, Finder, Shortest, brief_proof, full_proof, shortest_tie},
    position::{Machine, Splitter},
    report::Lint,
    table::{self, Budget, Doomed, Longest, Lookahead, Table},
};

/// The steps of the search for an example that comes before the proof. Proving is cheaper than
/// searching, unless the grammar is ambiguous in a great many ways.
const FIRST_TRY: usize = 10_000;

/// What becomes of a grammar that has no defect.
pub enum Decision {
    /// It has this table, and perhaps a warning of what became of `#[longest]`.
    Accepted(Box<Table>, Option<Lint>),
    /// It may have an input with two trees.
    Refused(Unproved),
    /// Its table passes the limits.
    TooLarge,
}

/// Decides on the grammar of `machine`, whose contexts `splitter` made.
pub fn decide(machine: Machine<'_>, splitter: &mut Splitter<'_>) -> Decision {
    let grammar = machine.grammar;
    if machine.clashing().next().is_none() {
        let built =
            table::build(machine, splitter, Budget::FULL, Longest::Proved(&Doomed::default()));
        return accept(
            built.filter(|it| it.is_exact).map(|it| it.table).or_else(|| scout(machine)),
        );
    }
    if grammar.is_written_out {
        return accept(scout(machine));
    }
    let shortest = &Shortest::new(machine);
    let choices: Vec<_> = Choice::all(machine).into_iter().map(|(choice, _)| choice).collect();
    let mut finder = Finder::new(machine, shortest);
    finder.glance(&choices, FIRST_TRY);

    let builder = Builder::new(machine, shortest);
    if !finder.found.is_empty() && builder.longest.is_none() {
        return Decision::Refused(Unproved::Ambiguous(finder.found));
    }
    let small = match builder.small(splitter) {
        Some(Candidate::Sure(table)) => return accept(Some(table)),
        small => small,
    };
    // A long proof is for a grammar that would else be refused, or might lose a sentence.
    let limit = match (&small, grammar.unproved) {
        (None | Some(Candidate::Ranked(_)), None) => full_proof(machine),
        _ => brief_proof(machine),
    };
    match examine(machine, shortest, finder, &choices, limit) {
        Ok(()) => proved(&builder, small),
        Err(refusal) => unproved(&builder, small, refusal),
    }
}

fn proved(builder: &Builder<'_>, small: Option<Candidate>) -> Decision {
    let scouting = scout(builder.machine);
    let scouts = scouting.as_ref().is_none_or(|table| table.lookahead == Lookahead::Scouts);
    // The scout can find deeply nested `#[longest]` phrases too hard, and a table cannot.
    let longest = builder.longest.filter(|_| scouts);
    let candidate = small.or_else(|| longest.and_then(|_| builder.candidate(Size::Large)));
    match (candidate, scouting) {
        (Some(Candidate::Sure(table)), _) => accept(Some(table)),
        (Some(Candidate::Ranked(table)), None) => accept(Some(table)),
        (Some(Candidate::Ranked(table)), _)
            if departs_from_scores(builder.machine, builder.shortest, &table) =>
        {
            accept(Some(table))
        }
        (None, Some(table)) => Decision::Accepted(Box::new(table), longest.map(Lint::NoTable)),
        (_, scouting) => accept(scouting),
    }
}

fn unproved(builder: &Builder<'_>, small: Option<Candidate>, refusal: Unproved) -> Decision {
    let machine = builder.machine;
    let is_open = matches!(refusal, Unproved::Open(..));
    let larger = match &refusal {
        Unproved::Open(..)
            if builder.longest.is_none() && needs_preferences(machine, builder.shortest) =>
        {
            None
        }
        Unproved::Open(..) => Some(Size::Large),
        Unproved::Ambiguous(_) if builder.longest.is_none() => None,
        Unproved::Ambiguous(ties) if ties.iter().all(|it| it.has_longest(machine.grammar)) => {
            Some(Size::Large)
        }
        Unproved::Ambiguous(_) => Some(Size::Middling),
    };
    let candidate = match small {
        Some(Candidate::Ranked(_)) => small,
        _ if is_open && machine.grammar.unproved.is_some() => return accept(scout(machine)),
        _ => small.or_else(|| builder.candidate(larger?)),
    };
    match candidate {
        Some(Candidate::Sure(table) | Candidate::Ranked(table) | Candidate::Inexact(table)) => {
            accept(Some(table))
        }
        Some(Candidate::Lossy(..)) if is_open => accept(scout(machine)),
        Some(Candidate::Lossy(table, input)) => {
            let lint = Lint::of_loss(machine.grammar, &table, input);
            Decision::Accepted(Box::new(table), lint)
        }
        // It is refused either way, but an example says more than a doubt.
        None if is_open && machine.items.facts.has_scores => {
            let tie = shortest_tie(machine);
            Decision::Refused(tie.map_or(refusal, |tie| Unproved::Ambiguous(vec![tie])))
        }
        None => Decision::Refused(refusal),
    }
}

/// The decision for a table, or for the lack of one that can be packed.
fn accept(table: Option<Table>) -> Decision {
    table.map_or(Decision::TooLarge, |table| Decision::Accepted(Box::new(table), None))
}
