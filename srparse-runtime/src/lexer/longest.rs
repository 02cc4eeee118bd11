//! One run of the DFA: the longest match among the patterns that count.
//!
//! The run stops as soon as no prospect counts. So a contextual `[^{]+` costs nothing where the
//! parser cannot take it, however much text it would match.

use super::{
    code::TIED,
    dfa::{Dfa, Pattern},
    doomed::{Doomed, Run},
    input::Input,
};

/// A run that goes further than this past its token is remembered, so as not to be made again.
pub(super) const FREE_OVERSHOOT: usize = 16;

/// How a run ended.
pub(super) struct Outcome {
    /// The best match, and the DFA's state and offset there.
    pub best: Option<(Pattern, u16, usize)>,
    /// The end of the text that could begin a token.
    pub stop: usize,
    /// The state and the offset at which the run had gone too far past its best match.
    overshoot: Option<(u16, usize)>,
    /// The state at the end of input, if more input could have given a longer match.
    pub open: Option<u16>,
}

/// Runs `dfa` from `start`, beside the `doomed` runs if there are any.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn longest<I: Input + ?Sized, const RUNS: usize>(
    dfa: &Dfa,
    input: &I,
    start: usize,
    mut doomed: Option<Doomed<RUNS>>,
    counts: impl Fn(Pattern) -> bool,
) -> Outcome {
    let mut outcome = Outcome { best: None, stop: start, overshoot: None, open: None };
    let (mut state, mut found, mut has_prospect, mut end) = (Dfa::START, None, true, start);
    while has_prospect
        && let Some((class, width)) = dfa.class_at(input, outcome.stop)
        && let Some(next) = dfa.next(state, class)
    {
        if next != state {
            state = next;
            found = dfa.matches(state).find(|pattern| counts(*pattern));
            has_prospect = dfa.prospects(state).any(&counts);
            if found.is_none() && !has_prospect {
                break;
            }
        }
        let doomed = doomed.as_mut().filter(|doomed| doomed.offset == outcome.stop);
        outcome.stop += width;
        if let Some(found) = found {
            end = outcome.stop;
            (outcome.best, outcome.overshoot) = (Some((found, state, end)), None);
        } else if outcome.overshoot.is_none() && outcome.stop - end > FREE_OVERSHOOT {
            outcome.overshoot = Some((state, outcome.stop));
        }
        if let Some(doomed) = doomed {
            doomed.step(class, width, dfa);
            let is_doomed = |Pattern { terminal, .. }| doomed.contains(Run { state, terminal });
            if dfa.prospects(state).all(|prospect| !counts(prospect) || is_doomed(prospect)) {
                // To note this again would keep the doomed runs ahead of every later scan.
                outcome.overshoot.take_if(|(_, offset)| *offset == outcome.stop);
                break;
            }
        }
    }
    outcome.open = (has_prospect && outcome.stop == input.bytes().len()).then_some(state);
    outcome
}

impl Outcome {
    /// What this run has shown to be hopeless, if that is worth remembering.
    pub fn doomed<const RUNS: usize>(
        &self,
        dfa: &Dfa,
        counts: impl Fn(Pattern) -> bool,
    ) -> Option<Doomed<RUNS>> {
        let (state, offset) = self.overshoot?;
        let mut doomed = Doomed::new(offset);
        for Pattern { terminal, .. } in dfa.prospects(state).filter(|prospect| counts(*prospect)) {
            doomed.insert(Run { state, terminal });
        }
        Some(doomed)
    }

    /// Whether another token matches as well as the best, and `is_taken` holds of both.
    pub fn is_tied(&self, dfa: &Dfa, is_taken: impl Fn(Pattern) -> bool) -> bool {
        let Some((best, state, _)) = self.best else { return false };
        let behind = dfa.matches(state).skip_while(|pattern| pattern.terminal != best.terminal);
        let mut equals = behind.skip(1).take_while(|pattern| pattern.is(TIED));
        equals.any(|rival| rival.terminal != best.terminal && is_taken(rival) && is_taken(best))
    }
}
