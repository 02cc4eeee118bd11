//! Whether more input could turn the text at some offset into another token.
//!
//! In `let x = 1; le`, the name `le` is wrong, but it may yet become `let`. That can happen only to a
//! scan which was still going when the input ended, and the states that it can reach say what it may
//! become.

use super::{
    code::{CONTEXTUAL, is_skip},
    dfa::Dfa,
    input::Input,
    longest::FREE_OVERSHOOT,
    scanner::Lexer,
};
use crate::span::Span;

/// Text that can lead on to more states of the DFA than this is taken to be able to grow.
const SEARCHED: usize = 256;

impl<I: Input + ?Sized, const RUNS: usize> Lexer<'_, I, RUNS> {
    /// Whether the scan of a token that ends at `end` may have come to the end of input.
    pub(crate) fn may_have_run_out(&self, end: usize) -> bool {
        self.horizon.max(end.saturating_add(4 * FREE_OVERSHOOT)) >= self.bytes().len()
    }

    /// Whether the text of `span` begins a skip, or a token that `is_taken`. If it is `unclosed`, it is
    /// the opening of one. Each byte that is read is paid for from `credit`.
    pub(crate) fn may_grow(
        &self,
        span: Span,
        unclosed: bool,
        credit: &mut usize,
        mut is_taken: impl FnMut(u16) -> bool,
    ) -> bool {
        let (dfa, mut state, mut offset) = (&self.lexicon.dfa, Dfa::START, span.start);
        while offset < span.end {
            let step = dfa.class_at(self.input, offset).filter(|_| *credit > 0);
            let Some((Some(next), width)) =
                step.map(|(class, width)| (dfa.next(state, class), width))
            else {
                return false;
            };
            (state, offset, *credit) = (next, offset + width, credit.saturating_sub(width));
        }
        let mut is_wanted = |terminal| match is_skip(terminal) {
            true => self.lexicon.glued.is_empty() || self.lexicon.loose().any(&mut is_taken),
            false => is_taken(terminal) || self.glued(terminal).is_some_and(&mut is_taken),
        };
        if unclosed || span.is_empty() {
            return dfa.matches(state).any(|it| it.hand_over().is_some() && is_wanted(it.terminal));
        }
        self.may_become(state, is_wanted)
    }

    /// Whether further text could take the DFA from `state` to a token or a skip that `is_wanted`.
    pub(super) fn may_become(
        &self,
        mut state: u16,
        mut is_wanted: impl FnMut(u16) -> bool,
    ) -> bool {
        let dfa = &self.lexicon.dfa;
        if !dfa.prospects(state).any(|prospect| is_wanted(prospect.terminal)) {
            return false;
        }
        let (mut states, mut count, mut done) = ([Dfa::START; SEARCHED], 0, 0);
        loop {
            let mut last = Dfa::START;
            for next in (0..dfa.classes).filter_map(|class| dfa.next(state, class as u16)) {
                if core::mem::replace(&mut last, next) == next || states[..count].contains(&next) {
                    continue;
                }
                let Some(slot) = states.get_mut(count) else { return true };
                (*slot, count) = (next, count + 1);
                for pattern in dfa.matches(next) {
                    if is_wanted(pattern.terminal) {
                        return true;
                    } else if !pattern.is(CONTEXTUAL) && self.lexicon.glued.is_empty() {
                        // It always counts, and so hides the worse matches.
                        break;
                    }
                }
            }
            let Some(next) = states[..count].get(done) else { return false };
            (state, done) = (*next, done + 1);
        }
    }
}
