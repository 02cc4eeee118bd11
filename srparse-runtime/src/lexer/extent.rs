//! The answer of a function after `then`.

/// What a function after `then` has found. It may give an `Option<usize>` too, with `None` for
/// [`Unfinished`](Self::Unfinished).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// The token has so many more bytes.
    Bytes(usize),
    /// The input ends within the token. A stream waits for more.
    Unfinished,
    /// No further input could make the token right. This is the message of the error.
    Wrong(&'static str),
}

impl From<Option<usize>> for Extent {
    #[inline]
    fn from(length: Option<usize>) -> Self {
        length.map_or(Self::Unfinished, Self::Bytes)
    }
}
