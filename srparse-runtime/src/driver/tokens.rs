//! The one way to supply tokens.

use super::{probe::Probe, stop::Stop};
use crate::token::Token;
#[cfg(feature = "alloc")]
use crate::{span::Span, tables::code::END};

/// A supply of tokens. It is asked for each token once.
pub(crate) trait Tokens<E> {
    /// What a token holds.
    type Value;

    /// Whether tokens are made while the actions run, and cannot be read again. The machine then makes
    /// each reduction that needs no token before it asks for one, and none on account of a wrong token.
    const IS_LIVE: bool = false;

    /// Whether it may give tokens that the input does not have.
    const PUTS_IN: bool = false;

    /// The next token, or `None` to pause the machine. `parser` tells what could come next.
    fn next(&mut self, parser: &mut impl Probe) -> Result<Option<Token<Self::Value>>, Stop<E>>;
}

/// Terminals and spans that were recorded, and then the end of input.
#[cfg(feature = "alloc")]
pub(crate) struct Tape<I>(pub I);

#[cfg(feature = "alloc")]
impl<E, I: Iterator<Item = (u16, Span)>> Tokens<E> for Tape<I> {
    type Value = ();

    fn next(&mut self, _: &mut impl Probe) -> Result<Option<Token<()>>, Stop<E>> {
        let (terminal, span) = self.0.next().unwrap_or((END, Span::at(0)));
        Ok(Some(Token::new(terminal, span, ())))
    }
}
