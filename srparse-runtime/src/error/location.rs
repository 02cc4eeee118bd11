//! From byte offsets to lines and columns.

use core::{fmt, ops::Range};

/// A place in the input as an editor counts it. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The line, from 1. A line ends in LF, CRLF or CR.
    pub line: usize,
    /// The column, from 1, in characters. A leading byte-order mark does not count.
    pub column: usize,
}

impl Location {
    /// Where the byte `offset` lies in `source`. An offset past the end counts as the end.
    #[must_use]
    pub fn of(source: &(impl AsRef<[u8]> + ?Sized), offset: usize) -> Self {
        let source = source.as_ref();
        let Line { number, bytes } = Line::around(source, offset);
        let before = &source[bytes.start..offset.clamp(bytes.start, bytes.end)];
        Self { line: number, column: 1 + characters(before).count() }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.line, self.column)
    }
}

/// A line, without its ending.
pub(super) struct Line {
    pub number: usize,
    pub bytes: Range<usize>,
}

impl Line {
    pub fn around(source: &[u8], offset: usize) -> Self {
        let mut start = if source.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
        let mut number = 1;
        loop {
            let length = source[start..].iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let end = length.map_or(source.len(), |length| start + length);
            let next = end + if source[end..].starts_with(b"\r\n") { 2 } else { 1 };
            if offset < next || length.is_none() {
                return Self { number, bytes: start..end };
            }
            (start, number) = (next, number + 1);
        }
    }
}

/// The characters of `bytes`, with their lengths. A byte that is not UTF-8 counts as U+FFFD.
pub(super) fn characters(bytes: &[u8]) -> impl Iterator<Item = (char, usize)> + Clone {
    bytes.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().chars().map(|found| (found, found.len_utf8()));
        valid.chain(chunk.invalid().iter().map(|_| (char::REPLACEMENT_CHARACTER, 1)))
    })
}
