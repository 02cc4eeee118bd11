//! The proof and the search for an example, by turns.

use crate::{
    ambiguity::{
        Actions, Ambiguity, Choice, Doubt, Finder, Proof, Prover, SEARCH_LIMIT, Shortest,
        brief_proof, full_proof,
    },
    diagnostic::Diagnostic,
    grammar::{Construction, Grammar},
    position::{Items, Machine, Splitter},
    report::{Dialect, Writer},
    table::STATE_LIMIT,
};

/// Why a grammar has no proof.
pub enum Unproved {
    /// These inputs have two trees.
    Ambiguous(Vec<Ambiguity>),
    /// Neither the proof nor a search of this many steps can tell for these choices.
    Open(Vec<Doubt>, usize),
}

/// Proves the grammar in at most `limit` steps, or says why not.
pub fn examine(
    machine: Machine<'_>,
    shortest: &Shortest,
    mut finder: Finder<'_>,
    choices: &[Choice],
    limit: usize,
) -> Result<(), Unproved> {
    // A proof that takes long is most often that of an ambiguous grammar, so the search comes between.
    let brief = brief_proof(machine);
    let mut steps_allowed = brief;
    let actions = Actions::new(machine);
    let mut prover = Prover::new(machine, shortest, &actions);
    while finder.found.is_empty() {
        match prover.run(steps_allowed) {
            Proof::Proved => return Ok(()),
            Proof::Refuted(example) => {
                // The search gives the plainer example, if it can find one.
                finder.glance(&[example.choice], SEARCH_LIMIT);
                finder.found.push(example);
                finder.glance(choices, SEARCH_LIMIT);
            }
            Proof::Open(doubts) => {
                let steps = prover.steps();
                let open: Vec<_> = doubts.iter().map(|doubt| doubt.choice).collect();
                finder.glance(&open, SEARCH_LIMIT);
                finder.glance(choices, SEARCH_LIMIT);
                if finder.found.is_empty() && steps_allowed == brief {
                    finder.sample();
                }
                if finder.found.is_empty() && (steps <= steps_allowed || steps_allowed == limit) {
                    return match prover.second_opinion(limit) {
                        Some(Proof::Proved) => Ok(()),
                        Some(Proof::Refuted(example)) => Err(Unproved::Ambiguous(vec![example])),
                        _ => Err(Unproved::Open(doubts, steps + finder.steps)),
                    };
                }
                steps_allowed = limit;
            }
        }
    }
    Err(Unproved::Ambiguous(finder.found))
}

/// Whether a search finds two trees of one input, once the preferences are taken off. A shift-resolve
/// table knows nothing of those, so then there is none.
pub fn needs_preferences(machine: Machine<'_>, shortest: &Shortest) -> bool {
    if !machine.grammar.has_preferences() {
        return false;
    }
    let mut grammar = machine.grammar.clone();
    grammar.rules.iter_mut().for_each(|rule| rule.preference = None);
    let machine = Machine { grammar: &grammar, ..machine };
    let choices: Vec<_> = Choice::all(machine).into_iter().map(|(choice, _)| choice).collect();
    let mut finder = Finder::new(machine, shortest);
    finder.glance(&choices, SEARCH_LIMIT);
    !finder.found.is_empty()
}

/// A warning for each cause of the choices that the whole proof leaves open in `grammar`, which is
/// accepted and scouts. None means that it does not need `#![unproved]`.
pub fn open_choices(dialect: Dialect, grammar: &Grammar) -> Vec<Diagnostic> {
    let items = &Items::new(grammar, Construction::Default);
    let Some(contexts) = &Splitter::coarsest(grammar, items, STATE_LIMIT) else {
        return Vec::new();
    };
    let machine = Machine { grammar, items, contexts };
    let shortest = Shortest::new(machine);
    let actions = Actions::new(machine);
    let mut prover = Prover::new(machine, &shortest, &actions);
    let limit = full_proof(machine);
    loop {
        match prover.run(limit) {
            Proof::Proved => return Vec::new(),
            Proof::Open(_) if matches!(prover.second_opinion(limit), Some(Proof::Proved)) => {
                return Vec::new();
            }
            Proof::Refuted(_) => {}
            Proof::Open(doubts) => {
                return Writer { grammar, dialect }.open_choices(machine, &doubts);
            }
        }
    }
}
