//! The search among long sentences, derived at random from the entry points.
//!
//! [`find_loss`](super::find_loss) goes through each clash by nearly the shortest way. A sentence that
//! needs several choices, one inside another, is sooner found like this.

use super::{sample::Sampler, shortest::Shortest};
use crate::{grammar::Terminal, position::Machine, util::Set};

/// A sentence is derived in from one to so many turns, and then finished by the shortest way.
const MOST_TURNS: usize = 40;

/// A sentence that `is_wanted`, given the number of its entry point and a count of steps to add to.
/// The search takes about `most_steps` at most.
pub fn roam(
    machine: Machine<'_>,
    shortest: &Shortest,
    most_steps: usize,
    mut is_wanted: impl FnMut(usize, &[Terminal], &mut usize) -> bool,
) -> Option<Vec<Terminal>> {
    let entries = &machine.grammar.entries;
    let mut sampler = Sampler::new(machine, shortest);
    let mut seen = Set::default();
    let mut number = 0;
    while sampler.steps < most_steps {
        let entry = number / MOST_TURNS % entries.len();
        let sentence = sampler.text(machine.body(entries[entry]), 1 + number % MOST_TURNS);
        let new = sentence.filter(|input| seen.insert((entry, input.clone())));
        if new.as_ref().is_some_and(|input| is_wanted(entry, input, &mut sampler.steps)) {
            return new;
        }
        number += 1;
    }
    None
}
