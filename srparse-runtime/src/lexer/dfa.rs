//! The lexer's DFA as the generator packs it.

use super::{code, input::Input};
use crate::records::{u16_at, u32_at};

/// A DFA over classes of *units*: characters of text, or bytes. Numbers are little-endian.
pub struct Dfa {
    /// The class of each unit below 256.
    pub low_classes: &'static [[u8; 2]],
    /// For the units from 256 up: the first of each run (4 bytes), and the run's class (2).
    pub high_classes: &'static [[u8; 6]],
    /// The number of classes.
    pub classes: usize,
    /// For each state and class, the next state. 0 means none, as nothing leads back to the start.
    pub next: &'static [[u8; 2]],
    /// For each state, and once more at the end: where its matches begin in `patterns` (4 bytes),
    /// and where its prospects do (4).
    pub lists: &'static [[u8; 8]],
    /// Each state's matches, best first, and then its *prospects*: what may match after further
    /// input. Each has a terminal or the code of a skip (2 bytes), the number of its hand-over
    /// function (2), and flags (1).
    pub patterns: &'static [[u8; 5]],
}

/// A match or a prospect.
#[derive(Clone, Copy)]
pub(super) struct Pattern {
    pub terminal: u16,
    function: u16,
    flags: u8,
}

impl Pattern {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is(self, flag: u8) -> bool {
        self.flags & flag != 0
    }

    pub fn hand_over(self) -> Option<u16> {
        self.is(code::HANDS_OVER).then_some(self.function)
    }
}

impl Dfa {
    pub(super) const START: u16 = 0;

    /// The class and the width of the unit at `offset`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn class_at<I: Input + ?Sized>(
        &self,
        input: &I,
        offset: usize,
    ) -> Option<(u16, usize)> {
        let (unit, width) = input.unit_at(offset)?;
        let low = usize::try_from(unit).ok().and_then(|unit| self.low_classes.get(unit));
        let class = low.map_or_else(
            || {
                let after = self.high_classes.partition_point(|run| u32_at(run, 0) <= unit);
                u16_at(&self.high_classes[after - 1], 4)
            },
            |class| u16_at(class, 0),
        );
        Some((class, width))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next(&self, state: u16, class: u16) -> Option<u16> {
        let next = u16_at(&self.next[usize::from(state) * self.classes + usize::from(class)], 0);
        (next != Self::START).then_some(next)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn matches(&self, state: u16) -> impl Iterator<Item = Pattern> + Clone {
        let list = &self.lists[usize::from(state)];
        self.between(u32_at(list, 0), u32_at(list, 4))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn prospects(&self, state: u16) -> impl Iterator<Item = Pattern> + Clone {
        let state = usize::from(state);
        self.between(u32_at(&self.lists[state], 4), u32_at(&self.lists[state + 1], 0))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn between(&self, first: u32, after: u32) -> impl Iterator<Item = Pattern> + Clone {
        self.patterns[first as usize..after as usize].iter().map(|record| Pattern {
            terminal: u16_at(record, 0),
            function: u16_at(record, 2),
            flags: record[4],
        })
    }
}
