//! An error with its source line.

use super::{
    Error,
    location::{Line, characters},
    width,
};
use core::fmt::{self, Display, Formatter, Write};

/// A long line is cut to this many characters before the error, and as many from it on.
const REACH: usize = 60;
const TAB: &str = "    ";
const CUT: &str = "...";

/// An error that displays with its source line. See [`Error::render`].
///
/// ```text
/// error: expected ":", found "}"
///  --> 2:7
///   |
/// 2 |   "a" }
///   |       ^
/// ```
#[derive(Debug)]
#[must_use = "this shows nothing unless it is displayed"]
pub struct Rendered<'a, E> {
    error: &'a Error<E>,
    source: &'a [u8],
}

impl<'a, E> Rendered<'a, E> {
    pub(super) fn new(error: &'a Error<E>, source: &'a [u8]) -> Self {
        Self { error, source }
    }
}

impl<E: Display> Display for Rendered<'_, E> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let Self { error, source } = *self;
        let location = error.location(source);
        let Line { number, bytes } = Line::around(source, error.span.start);
        let gutter = number.ilog10() as usize + 1;
        writeln!(formatter, "error: {}", error.cause)?;
        writeln!(formatter, "{:gutter$}--> {location}", "")?;
        write!(formatter, "{:gutter$} |\n{number} | ", "")?;

        let hidden = (location.column - 1).saturating_sub(REACH);
        let (mut offset, mut indent, mut carets) = (bytes.start, 0, 0);
        if hidden > 0 {
            formatter.write_str(CUT)?;
            indent = CUT.len();
        }
        for (place, (character, length)) in characters(&source[bytes]).enumerate() {
            if place + 1 == location.column + REACH {
                formatter.write_str(CUT)?;
                break;
            }
            let cells = if place < hidden { 0 } else { show(character, formatter)? };
            if offset < error.span.start {
                indent += cells;
            } else if offset < error.span.end {
                carets += cells;
            }
            offset += length;
        }
        let carets = carets.max(1);
        write!(formatter, "\n{0:gutter$} | {0:indent$}{0:^<carets$}", "")
    }
}

/// Writes `character` so that it cannot disturb a terminal, and says how many cells it takes.
fn show(character: char, formatter: &mut Formatter<'_>) -> Result<usize, fmt::Error> {
    let shown = match character {
        '\t' => return formatter.write_str(TAB).map(|()| TAB.len()),
        // Unicode's pictures of the control characters are in their order.
        ..' ' => char::from_u32(0x2400 + u32::from(character)),
        '\u{2028}' | '\u{2029}' => None,
        _ if character.is_control() || width::is_directional(character) => None,
        _ => Some(character),
    };
    let shown = shown.unwrap_or(char::REPLACEMENT_CHARACTER);
    formatter.write_char(shown).map(|()| width::of(shown))
}
