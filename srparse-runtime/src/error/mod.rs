//! What a failed parse returns. It allocates nothing, and borrows nothing from the input.

mod expected;
mod location;
mod message;
mod render;
mod width;

pub use expected::Expected;
pub(crate) use expected::TerminalSet;
pub use location::Location;
pub use message::Unit;
pub use render::Rendered;

use crate::{Span, tables::code::END};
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

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Cause<E> {
    Syntax(Found, TerminalSet),
    TooDeep,
    TooHard,
    Ambiguous,
    Custom(E),
}

/// What stood where something else was expected.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Found {
    Terminal(u16),
    /// A token of the user's lexer that the grammar does not declare.
    Foreign,
    /// A unit that begins no token.
    Stray(Unit),
    /// The beginning of a token that this unit does not continue.
    BrokenOff(Unit),
    /// The beginning of a token, and then the end of input.
    CutShort,
    /// An opening whose hand-over function found no end.
    Unclosed,
    /// An opening whose hand-over function gave an impossible end.
    BadHandOver,
    /// Text that two tokens match equally well, where open readings can take both.
    Tie,
    Misindented(Misindented),
}

/// Why `layout` can give a line no level.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Misindented {
    NoLevel,
    Tabs,
    TooDeep,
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
}

impl<E> Error<E> {
    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        match self.cause {
            Cause::Syntax(Found::Terminal(END), _) => ErrorKind::UnexpectedEnd,
            Cause::Syntax(Found::Terminal(_) | Found::Foreign, _) => ErrorKind::UnexpectedToken,
            Cause::Syntax(Found::Misindented(Misindented::TooDeep), _) => ErrorKind::TooDeep,
            Cause::Syntax(..) => ErrorKind::InvalidToken,
            Cause::TooDeep => ErrorKind::TooDeep,
            Cause::TooHard => ErrorKind::TooHard,
            Cause::Ambiguous => ErrorKind::Ambiguous,
            Cause::Custom(_) => ErrorKind::Custom,
        }
    }

    /// The wrong token or text, or the alternative whose action failed.
    #[must_use]
    pub fn span(&self) -> Span {
        self.span
    }

    /// The name of the token that was found, for [`ErrorKind::UnexpectedToken`].
    #[must_use]
    pub fn found(&self) -> Option<&'static str> {
        match &self.cause {
            Cause::Syntax(Found::Terminal(terminal @ 1..), set) => Some(set.name(*terminal)),
            _ => None,
        }
    }

    /// The names of the tokens that could have stood at [`span`](Self::span), with `end of input`
    /// last. There are none unless the syntax is at fault.
    pub fn expected(&self) -> Expected<'_> {
        Expected::new(match &self.cause {
            Cause::Syntax(_, set) => Some(set),
            _ => None,
        })
    }

    /// The user's own error, for [`ErrorKind::Custom`].
    #[must_use]
    pub fn custom(&self) -> Option<&E> {
        match &self.cause {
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
        Rendered::new(self, source.as_ref())
    }

    pub(crate) fn new(span: Span, cause: Cause<E>) -> Self {
        Self { span, place: None, cause }
    }

    pub(crate) fn located(self, source: &[u8]) -> Self {
        let Location { line, column } = self.location(source);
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
        self.cause.fmt(formatter)
    }
}

impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Error");
        fields.field("kind", &self.kind()).field("span", &self.span.range());
        match &self.cause {
            Cause::Syntax(found, set) => {
                fields.field("found", &format_args!("{}", found.display(set)));
                fields.field("expected", &self.expected())
            }
            Cause::Custom(error) => fields.field("custom", error),
            Cause::TooDeep | Cause::TooHard | Cause::Ambiguous => &mut fields,
        }
        .finish()
    }
}

/// The user's own error is part of the message, so it is not given again as a source.
impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}

// From 128 bytes up, clippy would warn of every function that returns this error.
const _: () = assert!(size_of::<Error<[usize; 8]>>() < 128);
