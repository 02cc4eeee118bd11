//! An error with its source line.

use super::{
    cause::Cause,
    location::{Line, Location, characters},
    width,
};
use crate::span::Span;
use core::fmt::{self, Display, Formatter, Write};

/// A long line is cut to this many characters before the error, and as many from it on.
const REACH: usize = 60;
const TAB: &str = "    ";
const CUT: &str = "...";

/// An error that displays with its source line. See [`Error::render`](crate::Error::render).
///
/// ```text
/// error: expected ":", found "}"
///  --> 2:7
///   |
/// 2 |   "a" }
///   |       ^
/// ```
#[must_use = "this shows nothing unless it is displayed"]
pub struct Rendered<'a, E> {
    pub(super) cause: &'a Cause<E>,
    pub(super) span: Span,
    /// The name and the place of a bracket that is left open.
    pub(super) opening: Option<(&'static str, Span)>,
    pub(super) source: &'a [u8],
}

impl<E> fmt::Debug for Rendered<'_, E> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Rendered").field("span", &self.span).finish_non_exhaustive()
    }
}

impl<E: Display> Display for Rendered<'_, E> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "error: {}", self.cause)?;
        self.excerpt(self.span, formatter)?;
        let Some((name, span)) = self.opening else { return Ok(()) };
        writeln!(formatter, "\nnote: this {name} is not closed")?;
        self.excerpt(span, formatter)
    }
}

impl<E> Rendered<'_, E> {
    /// Writes the place of `span`, and its line with it underlined.
    fn excerpt(&self, span: Span, formatter: &mut Formatter<'_>) -> fmt::Result {
        let (source, location) = (self.source, Location::of(self.source, span.start));
        let Line { number, bytes } = Line::around(source, span.start, 4 * (REACH + 2));
        let gutter = number.ilog10() as usize + 1;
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
            if offset < span.start {
                indent += cells;
            } else if offset < span.end {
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
