//! Which of the choices that were unfinished when the steps ran out are to blame.
//!
//! Two readings of `f(x)`, as a call and as a conversion, both read whatever stands in the brackets. If
//! a choice in there cannot be proved, theirs cannot be finished either. It is a *bystander*: it is
//! proved as soon as the other is settled.

use super::{
    actions::Actions,
    doubt::{Doubt, Obstacle, Proof},
    prover::{Prover, full_proof},
};
use crate::{ambiguity::shortest::Shortest, position::Machine};

/// `doubts` without the bystanders. Their trials share the steps of one whole proof.
pub fn culprits(machine: Machine<'_>, doubts: &[Doubt]) -> Vec<Doubt> {
    let shortest = Shortest::new(machine);
    let mut culprits = doubts.to_vec();
    let unsettled = Actions::new(machine);
    for place in (0..doubts.len()).rev() {
        if doubts[place].obstacle != Obstacle::Limit || culprits.len() == 1 {
            continue;
        }
        let suspect = culprits.remove(place);
        let mut actions = unsettled.clone();
        culprits.iter().for_each(|other| actions.settle(machine, other.choice));
        let limit = full_proof(machine) / doubts.len();
        if !matches!(Prover::new(machine, &shortest, &actions).run(limit), Proof::Proved) {
            culprits.insert(place, suspect);
        }
    }
    culprits
}
