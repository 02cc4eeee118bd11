//! The search for a short input on which two parsers differ.
//!
//! A declaration takes actions out of some cells, and an input can only be lost by passing through
//! one of those. So the search samples sentences through each in turn. For `#[not_before("<")]` on
//! `atom: NAME` it soon comes to `NAME < NUM`. What it finds is certain; that it finds nothing is not
//! a proof.

use super::{sample::Sampler, shortest::Shortest};
use crate::{
    grammar::Terminal,
    position::{Context, Machine},
    util::Set,
};

/// The steps of a search for a tie, or for a sentence that a help would lose.
pub const BRIEF_SAMPLING: usize = 60_000;
/// A cell gets at most one sample for so many steps of the limit.
const STEPS_A_SAMPLE: usize = 200;
/// Once an input is in hand, this many more samples are tried for a shorter one.
const SAMPLES_AFTER: usize = 200;

/// A short sentence through one of `cells` for which `is_lost` holds, given the number of its entry
/// point and a count of steps to add to. The search takes about `most_steps` at most.
pub fn find_loss(
    machine: Machine<'_>,
    shortest: &Shortest,
    cells: &[(Context, Terminal)],
    most_steps: usize,
    mut is_lost: impl FnMut(usize, &[Terminal], &mut usize) -> bool,
) -> Option<Vec<Terminal>> {
    let (mut sampler, mut seen) = (Sampler::new(machine, shortest), Set::default());
    let (mut found, mut limit): (Option<Vec<_>>, _) =
        (None, most_steps / STEPS_A_SAMPLE * cells.len());
    let mut number = 0;
    while number < limit && sampler.steps < most_steps {
        // The stride is a prime above any count of cells, so a search that is cut short is spread out.
        let (context, token) = cells[(number as u64 * 1_000_000_007 % cells.len() as u64) as usize];
        if let Some((entry, input)) = sampler.through(context, token, number / 2)
            && found.as_ref().is_none_or(|found| input.len() < found.len())
            && seen.insert((entry, input.clone()))
            && is_lost(entry, &input, &mut sampler.steps)
        {
            (found, limit) = (Some(input), limit.min(number + SAMPLES_AFTER));
        }
        number += 1;
    }
    found
}
