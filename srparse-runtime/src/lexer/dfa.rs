//! The lexer's DFA as the generator packs it.

use super::{code, input::Input};
use crate::format::{ClassRun, PatternLists, PatternRecord};

/// A DFA over classes of *units*: characters of text, or bytes. Numbers are little-endian.
pub struct Dfa {
    /// The class of each unit below 256.
    pub low_classes: &'static [[u8; 2]],
    /// The classes of the units from 256 up.
    pub high_classes: &'static [[u8; ClassRun::SIZE]],
    /// The number of classes.
    pub classes: usize,
    /// For each state and class, the next state. 0 means none, as nothing leads back to the start.
    pub next: &'static [[u8; 2]],
    /// For each state, and once more at the end, its place in `patterns`.
    pub lists: &'static [[u8; PatternLists::SIZE]],
    /// Each state's matches, and then its *prospects*: what may match after further input.
    pub patterns: &'static [[u8; PatternRecord::SIZE]],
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
                let after = self.high_classes.partition_point(|run| ClassRun::first(run) <= unit);
                ClassRun::class(&self.high_classes[after - 1])
            },
            |class| u16::from_le_bytes(*class),
        );
        Some((class, width))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next(&self, state: u16, class: u16) -> Option<u16> {
        let next =
            u16::from_le_bytes(self.next[usize::from(state) * self.classes + usize::from(class)]);
        (next != Self::START).then_some(next)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn matches(&self, state: u16) -> impl Iterator<Item = Pattern> + Clone {
        let list = &self.lists[usize::from(state)];
        self.between(PatternLists::matches(list), PatternLists::prospects(list))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn prospects(&self, state: u16) -> impl Iterator<Item = Pattern> + Clone {
        let state = usize::from(state);
        self.between(
            PatternLists::prospects(&self.lists[state]),
            PatternLists::matches(&self.lists[state + 1]),
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn between(&self, first: u32, after: u32) -> impl Iterator<Item = Pattern> + Clone {
        self.patterns[first as usize..after as usize].iter().map(|record| Pattern {
            terminal: PatternRecord::terminal(record),
            function: PatternRecord::function(record),
            flags: PatternRecord::flags(record),
        })
    }
}
