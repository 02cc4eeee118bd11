//! What a lexer hands to the parser.

use crate::span::Span;

/// A token, and the value that goes on the stack with it.
pub struct Token<T> {
    /// Its column.
    pub terminal: u16,
    /// Where it stands.
    pub span: Span,
    /// `()`, or the token of the user's own lexer.
    pub value: T,
    pub(crate) presence: Presence,
}

/// Whether the input has some token of a symbol, if only an empty one. A span begins at the first such.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Presence {
    Read,
    /// It is an empty phrase, or was only put in.
    Absent,
}

impl<T> Token<T> {
    /// A token of the input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(terminal: u16, span: Span, value: T) -> Self {
        Self { terminal, span, value, presence: Presence::Read }
    }
}
