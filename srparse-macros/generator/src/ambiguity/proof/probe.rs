//! A short cut to an example, for a cause that takes long.
//!
//! Two readings that have shifted with even scores often stay even to the end. The proof would come to
//! that meeting only after every shorter pair, and after all that the readings could pop. So now and then
//! the input of such a pair is just finished, and parsed with whole stacks.

use crate::{
    ambiguity::{
        example::Ambiguity,
        parses::{Parsed, Parses},
        sample::Sampler,
    },
    grammar::Symbol,
    position::Machine,
};

/// An input with two parses that is a text of `symbols`, finished as shortly as one of its two leading
/// readings can be.
pub fn probe(
    machine: Machine<'_>,
    sampler: &mut Sampler<'_>,
    entry: usize,
    symbols: &[Symbol],
) -> Option<Ambiguity> {
    let start = sampler.text(symbols, 0)?;
    let mut parses = Parses::new(machine, entry, start.len());
    start.iter().for_each(|token| parses.read(*token));
    sampler.steps += parses.steps;
    let stacks = Some(parses.leading_stacks()).filter(|stacks| stacks.len() > 1)?;
    stacks.into_iter().take(2).find_map(|stack| {
        let rest = sampler.finish(stack, 0)?;
        let input = [&start[..], &sampler.text(&rest, 0)?].concat();
        match Parses::of(machine, entry, &input, &mut sampler.steps) {
            Parsed::Twice(runs) => Some(Ambiguity::new(machine, entry, runs)),
            _ => None,
        }
    })
}
