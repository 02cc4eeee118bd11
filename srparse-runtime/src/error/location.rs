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
    #[cfg(feature = "alloc")]
    pub(crate) const START: Self = Self { line: 1, column: 1 };

    /// Where `offset` lies in `text`, which begins here. Unless it `is_first`, a byte-order mark counts.
    #[cfg(feature = "alloc")]
    pub(crate) fn further(self, text: &[u8], offset: usize, is_first: bool) -> Self {
        let Self { line, column } = Self::of(text, offset);
        if line > 1 {
            return Self { line: self.line.saturating_add(line - 1), column };
        }
        let mark = usize::from(!is_first && offset > 0 && text.starts_with("\u{feff}".as_bytes()));
        Self { line: self.line, column: self.column.saturating_add(column - 1 + mark) }
    }

    /// Where the byte `offset` lies in `source`. An offset past the end counts as the end. This reads
    /// `source` up to there.
    #[must_use]
    pub fn of(source: &(impl AsRef<[u8]> + ?Sized), offset: usize) -> Self {
        let source = source.as_ref();
        let Line { number, bytes } = Line::around(source, offset, 0);
        let before = &source[bytes.start..offset.clamp(bytes.start, bytes.end)];
        let count = str::from_utf8(before)
            .map_or_else(|_| characters(before).count(), |text| text.chars().count());
        Self { line: number, column: 1 + count }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.line, self.column)
    }
}

/// Line ends are counted in so many bytes at a time, for which a `u8` and vector instructions do.
const BLOCK: usize = 224;

/// A line, without its ending. It may be cut short.
pub(super) struct Line {
    pub number: usize,
    pub bytes: Range<usize>,
}

impl Line {
    /// The line of `offset`, up to at most `reach` bytes past that.
    pub fn around(source: &[u8], offset: usize, reach: usize) -> Self {
        let first = if source.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
        let mut offset = offset.clamp(first, source.len());
        if offset > first && source[offset - 1..].starts_with(b"\r\n") {
            offset -= 1;
        }
        let (mut start, mut number) = (first, 1);
        for (place, block) in source[first..offset].chunks(BLOCK).enumerate() {
            let at = first + place * BLOCK;
            let (mut feeds, mut has_return) = (0u8, false);
            for byte in block {
                feeds = feeds.wrapping_add(u8::from(*byte == b'\n'));
                has_return |= *byte == b'\r';
            }
            if has_return {
                let pairs = block.iter().zip(&source[at + 1..]);
                let lone = pairs.map(|(byte, next)| u8::from((*byte == b'\r') & (*next != b'\n')));
                feeds += lone.fold(0, u8::wrapping_add);
                feeds += u8::from(at + block.len() == source.len() && block.ends_with(b"\r"));
            }
            if feeds > 0 {
                (start, number) = (at + block.len(), number + usize::from(feeds));
            }
        }
        // So far `start` is the end of the last block in which a line ends.
        let is_ending = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let start = source[..start].iter().rposition(is_ending).map_or(first, |last| last + 1);
        let rest = &source[offset..source.len().min(offset.saturating_add(reach))];
        let end = offset + rest.iter().position(is_ending).unwrap_or(rest.len());
        Self { number, bytes: start..end }
    }
}

/// The characters of `bytes`, with their lengths. A byte that is not UTF-8 counts as U+FFFD.
pub(super) fn characters(bytes: &[u8]) -> impl Iterator<Item = (char, usize)> + Clone {
    bytes.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().chars().map(|found| (found, found.len_utf8()));
        valid.chain(chunk.invalid().iter().map(|_| (char::REPLACEMENT_CHARACTER, 1)))
    })
}

#[cfg(test)]
mod tests {
    use super::{BLOCK, Line};

    #[test]
    fn a_line_is_read_no_further_than_is_asked() {
        assert_eq!(
            [0, 2, 9].map(|reach| Line::around(b"\nabcdef\n", 2, reach).bytes),
            [1..2, 1..4, 1..7]
        );
    }

    #[test]
    fn lines_are_those_of_a_plain_walk_across_the_ends_of_blocks() {
        for number in 0..3usize.pow(5) {
            let five = (0..5).map(|digit| b"a\r\n"[number / 3usize.pow(digit) % 3]);
            for before in [0, BLOCK - 5, BLOCK - 3, BLOCK - 2] {
                let text: std::vec::Vec<u8> =
                    (0..before).map(|_| b'a').chain(five.clone()).collect();
                let (mut line, mut start) = (1, 0);
                for offset in 0..=text.len() {
                    if offset >= before {
                        let found = Line::around(&text, offset, usize::MAX);
                        let length = text[start..].iter().take_while(|it| **it == b'a').count();
                        assert_eq!((found.number, found.bytes), (line, start..start + length));
                    }
                    if let [b'\n', ..] | [b'\r'] | [b'\r', b'a' | b'\r', ..] = text[offset..] {
                        (line, start) = (line + 1, offset + 1);
                    }
                }
            }
        }
    }
}
