//! Stretches of the input.

use core::ops::Range;

/// A stretch of the input, in bytes.
///
/// A span runs from the first token of a phrase to its last, so it neither begins nor ends in
/// skipped text. That of an empty phrase is empty, and lies where the token before it ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset just past the last byte.
    pub end: usize,
}

impl Span {
    /// The span as a range, with which to index the input.
    #[must_use]
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// Whether the span covers no byte.
    #[must_use]
    pub const fn is_empty(self) -> bool {
        self.start >= self.end
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn moved(self, distance: usize) -> Self {
        Self { start: self.start.saturating_add(distance), end: self.end.saturating_add(distance) }
    }

    pub(crate) const fn at(offset: usize) -> Self {
        Self { start: offset, end: offset }
    }
}

impl From<Range<usize>> for Span {
    fn from(Range { start, end }: Range<usize>) -> Self {
        Self { start, end }
    }
}

impl From<Span> for Range<usize> {
    fn from(span: Span) -> Self {
        span.range()
    }
}

/// A value with the span that it was parsed from: what `spanned<x>` yields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spanned<T> {
    /// The value of `x`.
    pub value: T,
    /// Where `x` stands in the input.
    pub span: Span,
}
