//! What keeps longest-match scanning linear when long tokens keep failing.
//!
//! With the tokens `a` and `a*b`, each `a` of `aaaa…` would be scanned to the end of the input. Reps,
//! in "Maximal-Munch Tokenization in Linear Time", notes each pair of a state and an offset from
//! which no match follows. That takes memory in proportion to the input. Here each failed run is
//! only kept as a state, and moves along beside later scans, which stop when they meet it.
//!
//! A run is about one prospect, so it stays true whichever tokens count in a later scan.

use super::{dfa::Dfa, input::Input};

/// A run of the DFA that comes to no further match of `terminal`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Run {
    pub state: u16,
    pub terminal: u16,
}

/// Failed runs, all at one offset.
#[derive(Clone)]
pub(super) struct Doomed<const RUNS: usize> {
    pub offset: usize,
    runs: [Run; RUNS],
    len: usize,
}

impl<const RUNS: usize> Doomed<RUNS> {
    pub fn new(offset: usize) -> Self {
        Self { offset, runs: [Run { state: Dfa::START, terminal: 0 }; RUNS], len: 0 }
    }

    pub fn insert(&mut self, run: Run) {
        if self.len < RUNS && !self.contains(run) {
            self.runs[self.len] = run;
            self.len += 1;
        }
    }

    pub fn contains(&self, run: Run) -> bool {
        self.runs[..self.len].contains(&run)
    }

    /// Moves the runs over one unit. Those that end are dropped.
    pub fn step(&mut self, class: u16, width: usize, dfa: &Dfa) {
        self.offset += width;
        for place in 0..core::mem::take(&mut self.len) {
            let Run { state, terminal } = self.runs[place];
            if let Some(state) = dfa.next(state, class)
                && dfa.prospects(state).any(|prospect| prospect.terminal == terminal)
            {
                self.runs[self.len] = Run { state, terminal };
                self.len += 1;
            }
        }
    }

    /// Moves the runs on to `offset`, if it lies ahead, and makes one of those that have met.
    pub fn advance_to<I: Input + ?Sized>(&mut self, offset: usize, dfa: &Dfa, input: &I) {
        while self.offset < offset
            && self.len > 0
            && let Some((class, width)) = dfa.class_at(input, self.offset)
        {
            self.step(class, width, dfa);
        }
        self.offset = self.offset.max(offset);
        for place in 0..core::mem::take(&mut self.len) {
            self.insert(self.runs[place]);
        }
    }

    /// Takes in the runs of `other`, at whichever offset is further.
    pub fn merge<I: Input + ?Sized>(&mut self, mut other: Self, dfa: &Dfa, input: &I) {
        self.advance_to(other.offset, dfa, input);
        other.advance_to(self.offset, dfa, input);
        other.runs[..other.len].iter().for_each(|run| self.insert(*run));
    }
}
