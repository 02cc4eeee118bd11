//! Where the driver's tokens come from.

use super::{handle::Frame, stop::Stop};
use crate::{
    lexer::Takes,
    scout::Scout,
    stack::{Room, Stack},
    token::Token,
};

/// The generated lexer, or the user's own. It is asked for each token once.
pub(crate) trait Source<G, E> {
    /// What a token holds.
    type Value;

    /// Whether each rename is given to `reduce`, and none is skipped.
    const SHOWS_RENAMES: bool = false;

    fn next(&mut self, takes: Takes<'_>) -> Result<Token<Self::Value>, Stop<E>>;

    /// Whether the parser is to stop here, where it has shifted every token so far.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pauses(&mut self) -> bool {
        false
    }

    /// Whether the parser may go on with the token just given. A source that cannot be read again
    /// has to explain a wrong token here, before any reduction is made on its account.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn admits(&mut self, _stack: &mut Stack<'_, G, Frame>) -> bool {
        true
    }

    /// Hears that none of the scout's readings can take the token just given.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn refused(&mut self, _scout: &mut Scout<'_>, _room: &mut Room<'_>) {}

    /// Is shown the stack after that, with the tokens that the scout has read on top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_back(&mut self, _stack: &Stack<'_, G, Frame>) {}
}

/// The generated lexer.
pub(super) struct Generated<F>(pub F);

impl<G, E, F: FnMut(Takes<'_>) -> Token<()>> Source<G, E> for Generated<F> {
    type Value = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, takes: Takes<'_>) -> Result<Token<()>, Stop<E>> {
        Ok(self.0(takes))
    }
}
