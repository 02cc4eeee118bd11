//! The two kinds of input that a lexer reads.

use crate::{error::Unit, span::Span, stack::corrupt};

/// `str` or `[u8]`.
pub trait Input {
    /// The whole input.
    fn bytes(&self) -> &[u8];
    /// The input between two boundaries.
    fn slice(&self, start: usize, end: usize) -> &Self;
    /// As [`Self::slice`] for a token. It is small enough to inline.
    fn token(&self, span: Span) -> &Self;
    /// Whether a unit or the end of input lies at `offset`.
    fn is_boundary(&self, offset: usize) -> bool;
    /// The unit at the boundary `offset`, and its width.
    fn unit_at(&self, offset: usize) -> Option<(u32, usize)>;
    /// A unit as an error shows it.
    fn name(unit: u32) -> Unit;
}

impl Input for str {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn slice(&self, start: usize, end: usize) -> &Self {
        &self[start..end]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(unsafe_code)]
    fn token(&self, Span { start, end }: Span) -> &Self {
        let bytes = self.as_bytes();
        let begins_char = |offset: usize| bytes[offset] as i8 >= -0x40;
        if end >= bytes.len() {
            core::hint::cold_path();
            if end > bytes.len() || start > end || start < end && !begins_char(start) {
                corrupt();
            }
        } else if start > end || !begins_char(start) || !begins_char(end) {
            corrupt();
        }
        // SAFETY: both ends were just seen to be in order, and on boundaries of characters.
        unsafe { self.get_unchecked(start..end) }
    }

    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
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
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn slice(&self, start: usize, end: usize) -> &Self {
        &self[start..end]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn token(&self, span: Span) -> &Self {
        self.get(span.range()).unwrap_or_else(|| corrupt())
    }

    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unit_at(&self, offset: usize) -> Option<(u32, usize)> {
        Some(((*self.get(offset)?).into(), 1))
    }

    fn name(unit: u32) -> Unit {
        Unit::of_bytes(unit)
    }
}
