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
}
