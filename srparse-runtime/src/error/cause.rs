//! What an error knows of its cause.

use super::expected::TerminalSet;
use crate::{span::Span, tables::code::INVALID};
#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::String, vec::Vec};

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Cause<E> {
    Syntax(Found, Expectation),
    TooDeep,
    TooHard,
    #[cfg(feature = "alloc")]
    TooLong,
    Ambiguous,
    Custom(E),
    #[cfg(feature = "alloc")]
    Unrepaired(Unrepaired),
    #[cfg(feature = "alloc")]
    Repaired(Box<Repaired<E>>),
}

/// An error for which recovery has made a repair.
#[cfg(feature = "alloc")]
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Repaired<E> {
    /// Where the parser could not go on, and why.
    pub span: Span,
    pub cause: Cause<E>,
    /// What was done about it, and whether that follows the message of `cause`.
    pub words: (String, bool),
    pub inserted: Vec<&'static str>,
}

/// Why recovery gives no value.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unrepaired {
    TooManyErrors,
    /// No repair was found.
    Stuck,
    /// A `#[missing]` gave another kind of token.
    WrongSubstitute,
}

/// What stood where something else was expected.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Found {
    Terminal(u16),
    /// A token that would do if nothing were skipped before it.
    Apart(u16),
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
    /// An opening whose hand-over function has found this wrong.
    Mistake(Words),
    /// Text that two tokens match equally well, where open readings can take both.
    Tie,
    Misindented(Misindented),
}

impl Found {
    pub fn of_own_lexer(terminal: u16) -> Self {
        if terminal == INVALID { Self::Foreign } else { Self::Terminal(terminal) }
    }
}

/// A message of the user's. Like a [`Unit`], it is packed to keep an error small.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(Rust, packed(2))]
pub(crate) struct Words(pub &'static str);

/// Why `layout` can give a line no level.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Misindented {
    NoLevel,
    Tabs,
    TooDeep,
}

/// What the open phrases wanted.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Expectation {
    pub set: TerminalSet,
    pub opening: Opening,
    /// Whether more input could change the last tokens into some that they can take.
    pub may_grow: bool,
}

impl From<TerminalSet> for Expectation {
    fn from(set: TerminalSet) -> Self {
        Self { set, opening: Opening::default(), may_grow: false }
    }
}

/// A bracket that is left open, in few bytes. With a terminal of 0 there is none.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(Rust, packed)]
pub(crate) struct Opening {
    pub terminal: u16,
    /// How far before the error it begins, and how long it is.
    back: u32,
    length: u8,
    /// The line and column, or 0 if the parser had no text.
    pub place: [u32; 2],
}

impl Opening {
    /// The bracket at `span`, for an error that begins at `error`.
    pub fn new(terminal: u16, span: Span, error: usize) -> Self {
        let back = error.checked_sub(span.start).and_then(|back| back.try_into().ok());
        let length = span.end.saturating_sub(span.start).try_into().unwrap_or(u8::MAX);
        back.map_or(Self::default(), |back| Self { terminal, back, length, place: [0; 2] })
    }

    pub fn span(self, error: usize) -> Option<Span> {
        let start = error - self.back as usize;
        (self.terminal != 0).then(|| Span { start, end: start + usize::from(self.length) })
    }
}

/// What the lexer reads in one step: a character, or a byte that is not ASCII, numbered past them.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(Rust, packed(2))]
pub struct Unit(pub(super) u32);

impl Unit {
    pub(super) const BYTES: u32 = 0x11_0000;

    pub(crate) fn of_text(code: u32) -> Self {
        Self(code)
    }

    pub(crate) fn of_bytes(byte: u32) -> Self {
        Self(if byte < 0x80 { byte } else { Self::BYTES + byte })
    }
}
