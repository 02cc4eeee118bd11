//! What keeps longest-match scanning linear when long tokens keep failing.
//!
//! With the tokens `a` and `a*b`, each `a` of `aaaa…` would be scanned to the end of the input. Reps,
//! in "Maximal-Munch Tokenization in Linear Time", notes each pair of a state and an offset from
//! which no match follows. That takes memory in proportion to the input. Here each failed run is
//! only kept as a state, and moves along beside later scans, which stop when they meet it.

use super::dfa::{Dfa, Input};

/// A run of the DFA that comes to no further match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Run {
    pub state: u16,
    /// If it passes contextual tokens: the set of terminals for which none of them counts.
    pub takes: Option<u16>,
}

/// Failed runs, all at one offset.
#[derive(Clone)]
pub(super) struct Doomed<const RUNS: usize> {
    offset: usize,
    runs: [Run; RUNS],
    len: usize,
}

impl<const RUNS: usize> Doomed<RUNS> {
    pub fn new(offset: usize) -> Self {
        Self { offset, runs: [Run { state: Dfa::START, takes: None }; RUNS], len: 0 }
    }

    pub fn insert(&mut self, run: Run) {
        if self.len < RUNS && !self.runs[..self.len].contains(&run) {
            self.runs[self.len] = run;
            self.len += 1;
        }
    }

    /// A run that a scan in `state` would repeat.
    pub fn find(&self, state: u16, takes: Option<u16>) -> Option<Run> {
        let is_met = |run: &Run| run.state == state && (run.takes.is_none() || run.takes == takes);
        self.runs[..self.len].iter().copied().find(is_met)
    }

    /// Moves the runs over one unit. Those that end are dropped.
    pub fn step(&mut self, class: u16, width: usize, dfa: &Dfa) {
        self.offset += width;
        for place in 0..core::mem::take(&mut self.len) {
            if let Some(state) = dfa.next(self.runs[place].state, class) {
                self.runs[self.len] = Run { state, ..self.runs[place] };
                self.len += 1;
            }
        }
    }

    /// Moves the runs on to `offset`, and makes one of those that have met.
    pub fn advance_to<I: Input + ?Sized>(&mut self, offset: usize, dfa: &Dfa, input: &I) {
        while self.offset < offset
            && self.len > 0
            && let Some((class, width)) = dfa.class_at(input, self.offset)
        {
            self.step(class, width, dfa);
        }
        self.offset = offset;
        for place in 0..core::mem::take(&mut self.len) {
            self.insert(self.runs[place]);
        }
    }
}
