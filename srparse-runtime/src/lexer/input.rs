//! The two kinds of input that a lexer reads.

#[cfg(feature = "alloc")]
use crate::stack::Checked;
use crate::{
    error::Unit,
    span::Span,
    stack::{corrupt, utf8},
};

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
    /// Finds how far `bytes` are such an input from `start` on, and says whether a wrong byte ends it.
    #[cfg(feature = "alloc")]
    fn check(bytes: &mut Checked, start: usize) -> bool;
    /// That input.
    #[cfg(feature = "alloc")]
    fn checked(bytes: &Checked, start: usize) -> &Self;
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
    fn token(&self, span: Span) -> &Self {
        utf8::slice(self, span)
    }

    #[inline]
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

    #[cfg(feature = "alloc")]
    #[inline]
    fn check(bytes: &mut Checked, start: usize) -> bool {
        bytes.check_from(start)
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn checked(bytes: &Checked, start: usize) -> &Self {
        bytes.text_from(start)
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

    #[inline]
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

    #[cfg(feature = "alloc")]
    #[inline]
    fn check(_bytes: &mut Checked, _start: usize) -> bool {
        false
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn checked(bytes: &Checked, start: usize) -> &Self {
        &bytes.bytes()[start..]
    }
}
