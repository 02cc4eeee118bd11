//! The proof and the search for an example, by turns.

use crate::{
    ambiguity::{
        Ambiguity, Choice, Doubt, Finder, Proof, SEARCH_LIMIT, Shortest, brief_proof, prove,
    },
    position::Machine,
};

/// Why a grammar has no proof.
pub enum Unproved {
    /// These inputs have two trees.
    Ambiguous(Vec<Ambiguity>),
    /// Neither the proof nor a search of this many steps can tell.
    Open(Doubt, usize),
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
    while finder.found.is_empty() {
        match prove(machine, shortest, steps_allowed) {
            (Proof::Proved, _) => return Ok(()),
            (Proof::Refuted(example), _) => {
                // The search gives the plainer example, if it can find one.
                finder.glance(&[example.choice], SEARCH_LIMIT);
                finder.found.push(example);
                finder.glance(choices, SEARCH_LIMIT);
            }
            (Proof::Open(doubt), steps) => {
                finder.glance(&[doubt.choice], SEARCH_LIMIT);
                finder.glance(choices, SEARCH_LIMIT);
                if finder.found.is_empty() && steps_allowed == brief {
                    finder.sample();
                }
                if finder.found.is_empty() && (steps <= steps_allowed || steps_allowed == limit) {
                    return Err(Unproved::Open(doubt, steps + finder.steps));
                }
                steps_allowed = limit;
            }
        }
    }
    Err(Unproved::Ambiguous(finder.found))
}
