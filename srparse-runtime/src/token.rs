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
    /// Whether the input has it. No phrase's span begins at a token that was only put in.
    pub(crate) is_read: bool,
}

impl<T> Token<T> {
    /// A token of the input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(terminal: u16, span: Span, value: T) -> Self {
        Self { terminal, span, value, is_read: true }
    }
}
