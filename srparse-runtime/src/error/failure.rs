//! The error that the `parse_*` functions give.

#[cfg(feature = "alloc")]
use super::cause::{Repaired, Unrepaired};
use super::{
    cause::{Cause, Found, Misindented},
    expected::Expected,
    location::Location,
    render::Rendered,
};
use crate::{span::Span, tables::code::END};
#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::{convert::Infallible, fmt, num::NonZeroU32};

/// Why a parse failed. `E` is the grammar's `type Error`.
///
/// It displays as one line, with the place. [`render`](Self::render) adds the source line.
#[derive(Clone, PartialEq, Eq)]
pub struct Error<E = Infallible> {
    span: Span,
    /// The line and column, if the parser had the text and they fit.
    place: Option<(NonZeroU32, u32)>,
    cause: Cause<E>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token stands where the grammar does not allow it.
    UnexpectedToken,
    /// The input ends too soon.
    UnexpectedEnd,
    /// Some text is no token.
    InvalidToken,
    /// The input is nested too deeply for the limit on depth, or for the storage.
    TooDeep,
    /// An action, a token's conversion or the user's own lexer failed. See [`Error::custom`].
    Custom,
    /// The phrase at the span has two parses. Only a grammar with `#![unproved]` can come to this.
    Ambiguous,
    /// So many readings stayed open that the scout ran out of steps. See
    /// [`Options::max_steps`](crate::Options::max_steps).
    TooHard,
    /// Recovery stopped at an error too many. See [`Options::max_errors`](crate::Options::max_errors).
    TooManyErrors,
    /// Recovery could not finish the input with the tokens that it may put in.
    PastRepair,
    /// A phrase of a stream is too long. See [`Options::max_phrase`](crate::Options::max_phrase).
    TooLong,
}

impl<E> Error<E> {
    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        match self.origin().1 {
            Cause::Syntax(Found::Terminal(END), _) => ErrorKind::UnexpectedEnd,
            Cause::Syntax(Found::Terminal(_) | Found::Apart(_) | Found::Foreign, _) => {
                ErrorKind::UnexpectedToken
            }
            Cause::Syntax(Found::Misindented(Misindented::TooDeep), _) => ErrorKind::TooDeep,
            Cause::Syntax(..) => ErrorKind::InvalidToken,
            Cause::TooDeep => ErrorKind::TooDeep,
            Cause::TooHard => ErrorKind::TooHard,
            #[cfg(feature = "alloc")]
            Cause::TooLong => ErrorKind::TooLong,
            Cause::Ambiguous => ErrorKind::Ambiguous,
            Cause::Custom(_) => ErrorKind::Custom,
            #[cfg(feature = "alloc")]
            Cause::Unrepaired(Unrepaired::TooManyErrors) => ErrorKind::TooManyErrors,
            #[cfg(feature = "alloc")]
            Cause::Unrepaired(_) | Cause::Repaired(_) => ErrorKind::PastRepair,
        }
    }

    /// Whether more input could make this one right: it ends within a phrase or within a token.
    ///
    /// A prompt asks for another line if so, and a reader of messages waits for more bytes.
    #[must_use]
    pub fn is_incomplete(&self) -> bool {
        let Cause::Syntax(found, wanted) = self.origin().1 else { return false };
        *found == Found::Terminal(END) || wanted.may_grow
    }

    /// The wrong token or text, or the alternative whose action failed.
    ///
    /// After a repair it is the text that was taken out. If tokens were only put in, it is empty, and
    /// lies where the token before them ends.
    #[must_use]
    pub fn span(&self) -> Span {
        self.span
    }

    /// Where the parser could not go on. That is [`span`](Self::span) unless there was a repair, which
    /// may lie some tokens earlier.
    #[must_use]
    pub fn found_span(&self) -> Span {
        self.origin().0
    }

    /// The names of the tokens that a repair put in.
    #[must_use]
    pub fn inserted(&self) -> &[&'static str] {
        match &self.cause {
            #[cfg(feature = "alloc")]
            Cause::Repaired(repaired) => &repaired.inserted,
            _ => &[],
        }
    }

    /// The span and the cause that there were before any repair.
    fn origin(&self) -> (Span, &Cause<E>) {
        match &self.cause {
            #[cfg(feature = "alloc")]
            Cause::Repaired(repaired) => (repaired.span, &repaired.cause),
            cause => (self.span, cause),
        }
    }

    /// The name of the token that was found, for [`ErrorKind::UnexpectedToken`].
    #[must_use]
    pub fn found(&self) -> Option<&'static str> {
        match self.origin().1 {
            Cause::Syntax(Found::Terminal(terminal @ 1..) | Found::Apart(terminal), wanted) => {
                Some(wanted.set.name(*terminal))
            }
            _ => None,
        }
    }

    /// The names of the tokens that could have stood at [`found_span`](Self::found_span), with `end of input`
    /// last. The `#[name]` of a rule stands for the tokens that begin it. There are none unless the syntax is at fault.
    pub fn expected(&self) -> Expected<'_> {
        Expected::new(match self.origin().1 {
            Cause::Syntax(_, wanted) => Some(&wanted.set),
            _ => None,
        })
    }

    /// The innermost bracket that is still open, if it could have been closed at
    /// [`span`](Self::span) or the input ends there. An error with a repair has none.
    #[must_use]
    pub fn opening(&self) -> Option<Span> {
        Some(self.open_bracket()?.1)
    }

    fn open_bracket(&self) -> Option<(&'static str, Span)> {
        let Cause::Syntax(_, wanted) = &self.cause else { return None };
        Some((wanted.set.name(wanted.opening.terminal), wanted.opening.span(self.span.start)?))
    }

    /// The user's own error, for [`ErrorKind::Custom`].
    #[must_use]
    pub fn custom(&self) -> Option<&E> {
        match self.origin().1 {
            Cause::Custom(error) => Some(error),
            _ => None,
        }
    }

    /// The user's own error, for [`ErrorKind::Custom`].
    ///
    /// # Errors
    /// Gives back any other error.
    pub fn into_custom(self) -> Result<E, Self> {
        match self.cause {
            Cause::Custom(error) => Ok(error),
            #[cfg(feature = "alloc")]
            Cause::Repaired(mut repaired) => match repaired.cause {
                Cause::Custom(error) => Ok(error),
                cause => {
                    repaired.cause = cause;
                    Err(Self { cause: Cause::Repaired(repaired), ..self })
                }
            },
            _ => Err(self),
        }
    }

    /// The line and column in `source`, the input that was parsed.
    #[must_use]
    pub fn location(&self, source: &(impl AsRef<[u8]> + ?Sized)) -> Location {
        Location::of(source, self.span.start)
    }

    /// The message without the place, for a reporter that shows the place in its own way.
    pub fn message(&self) -> impl fmt::Display + '_
    where
        E: fmt::Display,
    {
        &self.cause
    }

    /// The message, and the line of `source` with the span underlined.
    pub fn render<'a>(&'a self, source: &'a (impl AsRef<[u8]> + ?Sized)) -> Rendered<'a, E> {
        Rendered {
            cause: &self.cause,
            span: self.span,
            opening: self.open_bracket(),
            source: source.as_ref(),
        }
    }

    pub(crate) fn new(span: Span, cause: Cause<E>) -> Self {
        Self { span, place: None, cause }
    }

    /// This error, with a repair at `span`.
    #[cfg(feature = "alloc")]
    pub(crate) fn repaired(
        self,
        span: Span,
        words: (String, bool),
        inserted: Vec<&'static str>,
    ) -> Self {
        let repaired = Repaired { span: self.span, cause: self.cause, words, inserted };
        Self::new(span, Cause::Repaired(repaired.into()))
    }

    /// This error of a text that begins at `origin`. An action's has its place in the whole input already.
    #[cfg(feature = "alloc")]
    pub(crate) fn moved(self, origin: usize) -> Self {
        match self.cause {
            Cause::Custom(_) => self,
            _ => Self { span: self.span.moved(origin), ..self },
        }
    }

    /// This error, now that it is known that no further input could mend it.
    #[cfg(feature = "alloc")]
    pub(crate) fn beyond_hope(mut self) -> Self {
        if let Cause::Syntax(_, wanted) = &mut self.cause {
            wanted.may_grow = false;
        }
        self
    }

    pub(crate) fn located(self, source: &[u8]) -> Self {
        self.located_by(|offset| Location::of(source, offset))
    }

    pub(crate) fn located_by(mut self, locate: impl Fn(usize) -> Location) -> Self {
        if let (Some(span), Cause::Syntax(_, wanted)) = (self.opening(), &mut self.cause) {
            let Location { line, column } = locate(span.start);
            wanted.opening.place = [line, column].map(|it| it.try_into().unwrap_or(0));
        }
        let location = locate(self.span.start);
        self.placed(location)
    }

    pub(crate) fn placed(self, Location { line, column }: Location) -> Self {
        let line = u32::try_from(line).ok().and_then(NonZeroU32::new);
        Self { place: line.zip(u32::try_from(column).ok()), ..self }
    }
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Some((line, column)) => write!(formatter, "line {line}, column {column}: ")?,
            None => write!(formatter, "byte {}: ", self.span.start)?,
        }
        self.cause.fmt(formatter)?;
        let (Some((name, span)), Cause::Syntax(_, wanted)) = (self.open_bracket(), &self.cause)
        else {
            return Ok(());
        };
        match wanted.opening.place {
            [0, _] | [_, 0] => write!(formatter, " (unclosed {name} at byte {})", span.start),
            [line, column] => {
                write!(formatter, " (unclosed {name} at line {line}, column {column})")
            }
        }
    }
}

impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Error");
        fields.field("kind", &self.kind()).field("span", &self.span.range());
        match self.origin().1 {
            Cause::Syntax(found, wanted) => {
                fields.field("found", &format_args!("{}", found.display(&wanted.set)));
                fields.field("expected", &self.expected())
            }
            Cause::Custom(error) => fields.field("custom", error),
            _ => &mut fields,
        };
        if !self.inserted().is_empty() {
            fields.field("inserted", &self.inserted());
        }
        fields.finish()
    }
}

/// The user's own error is part of the message, so it is not given again as a source.
impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}

// From 128 bytes up, clippy would warn of every function that returns this error.
const _: () = assert!(size_of::<Error<[usize; 8]>>() < 128);
