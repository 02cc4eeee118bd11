//! Why a parse ended early.

use crate::{
    error::{Cause, Error},
    scout::Halt,
    span::Span,
};

/// Why a parse ended early.
pub enum Stop<E> {
    /// The input is wrong, and the token at this offset is the last that was looked at.
    Syntax(usize),
    /// The stacks were full at this offset.
    TooDeep(usize),
    /// The scout's credit was spent at this offset.
    TooHard(usize),
    /// This phrase has two best parses.
    Ambiguous(Span),
    /// An action or the user's lexer failed.
    Custom(E, Span),
}

impl<E> Stop<E> {
    /// The error for this. That for a syntax error is made by `syntax`.
    pub fn into_error(self, syntax: impl FnOnce(usize) -> Error<E>) -> Error<E> {
        match self {
            Self::Syntax(offset) => syntax(offset),
            Self::TooDeep(offset) => Error::new(Span::at(offset), Cause::TooDeep),
            Self::TooHard(offset) => Error::new(Span::at(offset), Cause::TooHard),
            Self::Ambiguous(span) => Error::new(span, Cause::Ambiguous),
            Self::Custom(error, span) => Error::new(span, Cause::Custom(error)),
        }
    }

    pub(crate) fn halted(halt: Halt, offset: usize) -> Self {
        match halt {
            Halt::Full => Self::TooDeep(offset),
            Halt::TooHard => Self::TooHard(offset),
        }
    }
}

impl<E> From<(E, Span)> for Stop<E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from((error, span): (E, Span)) -> Self {
        Self::Custom(error, span)
    }
}

/// The value of `work`, or else its error is left in `stop`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn attempt<T, E>(
    work: impl FnOnce() -> Result<T, Stop<E>>,
    stop: &mut Option<Stop<E>>,
) -> Option<T> {
    work().map_err(|error| *stop = Some(error)).ok()
}
