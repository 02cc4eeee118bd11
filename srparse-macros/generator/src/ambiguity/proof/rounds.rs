//! Rounds of the proof, each keeping more of the stacks than the last.
//!
//! A meeting may be real, or only the work of a gap. So its input is spelt out, finished, and parsed
//! with whole stacks. An input with two parses ends the matter, and so does a round without a
//! meeting. In `x + x + x` the first meeting is real. A grammar is left open only if every round
//! has meetings and none of them bears the check.

use super::{
    chart::{PairId, Plan},
    pairs::Pairs,
    segments::Precision,
};
use crate::{
    ambiguity::{choice::Choice, example::Ambiguity, sample::Sampler, shortest::Shortest},
    grammar::{Symbol, Terminal, Wraps},
    position::{Context, Machine, Reading},
    util::Set,
};

/// The most steps of the proof, over all rounds. A step moves one pair, or checks one move.
const PROOF_LIMIT: usize = 2_000_000;

const ROUNDS: [Precision; 5] = [
    Precision { depth: 2, kinds: 6, looks_further: false },
    Precision { depth: 2, kinds: 6, looks_further: true },
    Precision { depth: 3, kinds: 6, looks_further: true },
    Precision { depth: 5, kinds: 8, looks_further: true },
    Precision { depth: 9, kinds: 8, looks_further: true },
];

/// The most steps of the first round, which is enough for most grammars.
const FIRST_ROUND: usize = 150_000;
/// A round ends when so many of its meetings have failed their check.
const MEETINGS_CHECKED: usize = 30;

/// What the proof came to.
pub enum Proof {
    /// No input has two best parses.
    Proved,
    /// This one has.
    Refuted(Ambiguity),
    /// It cannot tell.
    Open(Doubt),
}

/// Why the proof cannot tell.
#[derive(Clone, Debug)]
pub struct Doubt {
    /// The choice at which two readings part that the proof could not keep apart.
    pub choice: Choice,
    /// Where that choice arises.
    pub context: Context,
    /// The symbols up to where they seem to meet. `None` if those are many, or there is no meeting yet.
    pub meeting: Option<Vec<Symbol>>,
}

/// The steps that are enough to prove most grammars of this size. ECMAScript takes 30 a context.
pub fn brief_proof(machine: Machine<'_>) -> usize {
    (3_000 + 100 * machine.contexts.reachable.len()).min(PROOF_LIMIT / 4)
}

/// All the steps that a grammar of this size may take. They grow as the pairs of contexts do.
pub fn full_proof(machine: Machine<'_>) -> usize {
    (100_000 + 300 * machine.contexts.reachable.len().min(100).pow(2)).min(PROOF_LIMIT)
}

/// Tries the proof in at most about `limit` steps, and says how many it took.
pub fn prove(machine: Machine<'_>, shortest: &Shortest, limit: usize) -> (Proof, usize) {
    let heights = Wraps::new(machine.grammar, &machine.items.facts).heights();
    let (mut sampler, mut steps) = (Sampler::new(machine, shortest), 0);
    let mut doubt: Option<Doubt> = None;
    'rounds: for precision in ROUNDS {
        let mut pairs = Pairs::new(machine, shortest, &heights, precision);
        let (mut meetings, mut tried) = (0, Set::default());
        while meetings < MEETINGS_CHECKED
            && let Some((id, next, is_new)) = pairs.chart.take()
        {
            let spent = steps + pairs.chart.steps + sampler.steps;
            if spent > limit {
                let busiest = pairs.chart.records.indices().rfind(|id| pairs.is_shared(*id));
                let doubt = doubt.or_else(|| blame(machine, &pairs, busiest?, None));
                return (Proof::Open(doubt.unwrap_or_else(|| any_doubt(machine))), spent);
            }
            if spent > FIRST_ROUND && !precision.looks_further {
                steps += pairs.chart.steps;
                continue 'rounds;
            }
            if !pairs.advance(id, &next, is_new) {
                continue;
            }
            meetings += 1;
            let start = pairs.frames[pairs.chart.records[id].pair.frame].entry[0];
            let (entry, way) = machine.contexts.way_to(machine.grammar, machine.items, start);
            // The end of input needs no finishing, so it makes the shortest example.
            let token = next.iter().next().unwrap_or(Terminal::END);
            let spelt = pairs.chart.spell(machine, id, token).map(|rest| [way, rest].concat());
            if let Some(symbols) = spelt.as_ref().filter(|spelt| tried.insert((*spelt).clone()))
                && let Some(example) = sampler.confirm(entry, symbols)
            {
                return (Proof::Refuted(example), spent);
            }
            if meetings == 1 {
                doubt = blame(machine, &pairs, id, spelt).or(doubt);
            }
        }
        steps += pairs.chart.steps;
        if meetings == 0 {
            return (Proof::Proved, steps + sampler.steps);
        }
    }
    (Proof::Open(doubt.unwrap_or_else(|| any_doubt(machine))), steps + sampler.steps)
}

/// The choice at which the readings of the pair `id` parted.
fn blame(
    machine: Machine<'_>,
    pairs: &Pairs<'_>,
    id: PairId,
    meeting: Option<Vec<Symbol>>,
) -> Option<Doubt> {
    let (first, token) = pairs.chart.parting(id);
    let pair = pairs.chart.records[first].pair;
    let context = pairs.frames[pair.frame].entry[0];
    let plan = |reading| match reading {
        Reading::Shift(_) => Plan::Shift,
        Reading::Reduce(rule) => {
            Plan::Reduce(machine.body(rule).len() as u32, machine.grammar.rules[rule].lhs)
        }
    };
    let choice = Choice::at(machine, context, token).into_iter().find(|choice| {
        let (one, other) = (plan(Reading::Reduce(choice.ended)), plan(choice.rival));
        pair.plans == [one, other] || pair.plans == [other, one]
    })?;
    Some(Doubt { choice, context, meeting })
}

fn any_doubt(machine: Machine<'_>) -> Doubt {
    let (choice, context) = Choice::all(machine)[0];
    Doubt { choice, context, meeting: None }
}
