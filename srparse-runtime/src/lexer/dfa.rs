//! The lexer's DFA as the generator packs it, and the two kinds of input that it reads.

use crate::{
    Span,
    error::Unit,
    stack::corrupt,
    tables::{u16_at, u32_at},
};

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
    /// Where each state's matches begin in `matches`, and where the last one's end.
    pub first_match: &'static [[u8; 4]],
    /// Best first for each state: a terminal or `SKIP` (2 bytes), then twice the number of its
    /// hand-over function, counted from 1, plus 1 if it is contextual (2).
    pub matches: &'static [[u8; 4]],
}

#[derive(Clone, Copy)]
pub(super) struct Match {
    pub terminal: u16,
    pub hand_over: Option<u16>,
    pub is_contextual: bool,
}

impl Dfa {
    pub(super) const START: u16 = 0;

    /// The class and the width of the unit at `offset`.
    #[inline(always)]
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

    #[inline(always)]
    pub(super) fn next(&self, state: u16, class: u16) -> Option<u16> {
        let next = u16_at(&self.next[usize::from(state) * self.classes + usize::from(class)], 0);
        (next != Self::START).then_some(next)
    }

    #[inline(always)]
    pub(super) fn matches(&self, state: u16) -> impl Iterator<Item = Match> {
        let bound = |state: usize| u32_at(&self.first_match[state], 0) as usize;
        let records = &self.matches[bound(state.into())..bound(usize::from(state) + 1)];
        records.iter().map(|record| Match {
            terminal: u16_at(record, 0),
            hand_over: (u16_at(record, 2) / 2).checked_sub(1),
            is_contextual: u16_at(record, 2) % 2 == 1,
        })
    }
}

/// `str` or `[u8]`.
pub trait Input {
    /// The whole input.
    fn bytes(&self) -> &[u8];
    /// The input between two boundaries.
    fn slice(&self, start: usize, end: usize) -> &Self;
    /// As [`Self::slice`] for a token, which is not empty. It is small enough to inline.
    fn token(&self, span: Span) -> &Self;
    /// Whether a unit or the end of input lies at `offset`.
    fn is_boundary(&self, offset: usize) -> bool;
    /// The unit at the boundary `offset`, and its width.
    fn unit_at(&self, offset: usize) -> Option<(u32, usize)>;
    /// A unit as an error shows it.
    fn name(unit: u32) -> Unit;
}

impl Input for str {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn slice(&self, start: usize, end: usize) -> &Self {
        &self[start..end]
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    fn token(&self, Span { start, end }: Span) -> &Self {
        let bytes = self.as_bytes();
        let begins_char = |offset: usize| bytes[offset] as i8 >= -0x40;
        if end >= bytes.len() {
            core::hint::cold_path();
            if end > bytes.len() || start >= end || !begins_char(start) {
                corrupt();
            }
        } else if start >= end || !begins_char(start) || !begins_char(end) {
            corrupt();
        }
        // SAFETY: both ends were just seen to be in order, and on boundaries of characters.
        unsafe { self.get_unchecked(start..end) }
    }

    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    #[inline(always)]
    fn unit_at(&self, offset: usize) -> Option<(u32, usize)> {
        match *self.as_bytes().get(offset)? {
            byte @ ..0x80 => Some((byte.into(), 1)),
            _ => self[offset..].chars().next().map(|found| (found.into(), found.len_utf8())),
        }
    }

    fn name(unit: u32) -> Unit {
        Unit::of_text(unit)
    }
}

impl Input for [u8] {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn slice(&self, start: usize, end: usize) -> &Self {
        &self[start..end]
    }

    #[inline(always)]
    fn token(&self, span: Span) -> &Self {
        self.get(span.range()).unwrap_or_else(|| corrupt())
    }

    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    #[inline(always)]
    fn unit_at(&self, offset: usize) -> Option<(u32, usize)> {
        Some(((*self.get(offset)?).into(), 1))
    }

    fn name(unit: u32) -> Unit {
        Unit::of_bytes(unit)
    }
}
