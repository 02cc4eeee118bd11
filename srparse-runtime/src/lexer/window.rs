//! A phrase that was cut from a longer input.

use crate::span::Span;

/// Where the text that is parsed lies in the input.
pub struct Window<'input, I: ?Sized> {
    /// The text and all that follows it, which a function after `then` may look at.
    pub(crate) whole: &'input I,
    /// The offset at which it begins.
    pub(crate) origin: usize,
}

impl<'input, I: ?Sized> Window<'input, I> {
    /// That of a text at the start of `whole`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(whole: &'input I) -> Self {
        Self { whole, origin: 0 }
    }

    /// Where a span of the text lies in the input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn place(&self, span: Span) -> Span {
        span.moved(self.origin)
    }
}
