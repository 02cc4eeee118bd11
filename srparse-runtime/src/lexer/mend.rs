//! What recovery asks of the lexer: to read on past any text, and to keep `layout` in step with edits.

use super::{
    cursor::Cursor,
    input::Input,
    lines::{Phase, Width},
    scanner::{Lexer, Miss},
    takes::Takes,
};
use crate::{error::Found, span::Span, tables::code::INVALID};

/// A place in an input that has been edited.
#[derive(Clone, Copy)]
pub(crate) struct Edited {
    cursor: Cursor,
    /// A bit for each open level, the innermost lowest. It is set if the parser has no such level
    /// open, so that its dedent must be kept back.
    silent: u128,
    /// How many levels the parser has open that no dedent of the lexer will close.
    owed: u32,
}

impl Edited {
    #[inline]
    pub fn offset(&self) -> usize {
        self.cursor.offset
    }

    /// The same, but back at `offset`, inside the token before it.
    #[inline]
    pub fn cut(self, offset: usize) -> Self {
        Self { cursor: Cursor { offset, ..self.cursor }, ..self }
    }

    #[inline]
    pub fn owes_dedents(&self) -> bool {
        self.owed > 0
    }

    /// Whether the same tokens follow both.
    #[inline]
    pub fn is_like(&self, other: &Self) -> bool {
        (self.offset(), self.silent, self.owed) == (other.offset(), other.silent, other.owed)
            && match (&self.cursor.lines, &other.cursor.lines) {
                (Some(one), Some(other)) => one.is_like(other),
                _ => true,
            }
    }
}

impl<I: Input + ?Sized, const RUNS: usize> Lexer<'_, I, RUNS> {
    pub(crate) fn unedited(&mut self) -> Edited {
        self.restart();
        Edited { cursor: self.cursor, silent: 0, owed: 0 }
    }

    /// The token at `place`, which moves past it. Text that is no token is passed as one `INVALID`.
    /// The result is its terminal, its span, and its [description](Self::describe).
    pub(crate) fn next_at(
        &mut self,
        place: &mut Edited,
        takes: Takes<'_>,
        skipped: &mut dyn FnMut(u16, Span),
    ) -> (u16, Span, (Found, Span)) {
        self.cursor = place.cursor;
        let [indent, dedent] = self.level_tokens();
        let token = loop {
            let token = self.next_noting(takes, skipped);
            let is_silent = place.silent & 1 == 1;
            if Some(token.terminal) == indent {
                place.silent <<= 1;
            } else if Some(token.terminal) == dedent {
                place.silent >>= 1;
                if is_silent {
                    continue;
                }
            }
            break token;
        };
        if token.terminal == INVALID && matches!(self.miss, Miss::Stop(_)) {
            // A scan stops where it meets one that has failed, but this text is to be passed whole.
            let (doomed, start) = (self.doomed.take(), token.span.start);
            if doomed.is_some() && self.scan_tight(start, takes).is_none() {
                self.scan_loose(start, takes);
            }
            self.doomed = doomed;
        }
        let (found, span) = self.describe(&token);
        if token.terminal == INVALID {
            self.cursor.offset = match found {
                Found::Misindented(_) => self.cursor.offset,
                // To go on inside it would be to look for its end again and again.
                Found::Unclosed => self.bytes().len(),
                _ if span.is_empty() => {
                    span.end + self.input.unit_at(span.end).map_or(0, |(_, width)| width)
                }
                _ => span.end,
            };
        }
        place.cursor = self.cursor;
        (token.terminal, if token.terminal == INVALID { span } else { token.span }, (found, span))
    }

    /// Makes `place` as if `terminal`, which lies between `before` and it, had not been there.
    pub(crate) fn take_out(&self, terminal: u16, before: &Edited, place: &mut Edited) {
        let [indent, dedent] = self.level_tokens();
        place.silent |= u128::from(Some(terminal) == indent);
        place.owed += u32::from(Some(terminal) == dedent);
        if let (Some(before), Some(lines)) = (&before.cursor.lines, &mut place.cursor.lines) {
            lines.brackets = before.brackets;
        }
    }

    /// Makes `place` as if `terminal` stood before it.
    pub(crate) fn put_in(&mut self, terminal: u16, place: &mut Edited) {
        let [indent, dedent] = self.level_tokens();
        if Some(terminal) == indent {
            place.owed += 1;
        } else if Some(terminal) == dedent && place.owed > 0 {
            place.owed -= 1;
        } else if Some(terminal) == dedent {
            place.silent |= place.silent.wrapping_add(1);
        } else if place.cursor.lines.is_some() {
            self.cursor = place.cursor;
            self.count_bracket(terminal, 1);
            place.cursor = self.cursor;
        }
    }

    /// If a line begins at `place`, takes it to have another indentation, the `choice`th that might do.
    /// The result is the line's blanks, and the indent that the parser is to get now, if any.
    pub(crate) fn reindent(
        &mut self,
        place: &mut Edited,
        choice: u8,
        takes: Takes<'_>,
        skipped: &mut dyn FnMut(u16, Span),
    ) -> Option<(Span, Option<u16>)> {
        let indent = self.level_tokens()[0]?;
        let lines = place.cursor.lines.as_mut().filter(|lines| lines.phase == Phase::Before)?;
        self.cursor = Cursor { offset: place.cursor.offset, lines: Some(*lines) };
        self.next_noting(takes, skipped);
        let (bytes, first) = (self.bytes(), self.cursor.lines?.first);
        let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let rest = bytes.get(first..).filter(|rest| !rest.is_empty())?;
        let mut next = first + rest.iter().position(is_line_end).unwrap_or(rest.len());
        let mut below = None;
        while bytes.get(next).is_some_and(is_line_end) {
            (next, below) = Width::measure(bytes, next + 1);
        }
        let opens = lines.enter(Some(lines.other_width(choice, below)?)).ok()?;
        (lines.phase, lines.first) = (Phase::Measured, first);
        place.silent <<= u32::from(opens);
        let blanks = bytes[..first].iter().rev().take_while(|it| matches!(it, b' ' | b'\t'));
        Some((Span { start: first - blanks.count(), end: first }, opens.then_some(indent)))
    }

    /// How far a scan from `place` may go in vain, since the scans that have failed lie further on.
    pub(crate) fn lag(&self, place: &Edited) -> usize {
        self.doomed.as_ref().map_or(0, |doomed| doomed.offset.saturating_sub(place.offset()))
    }

    /// Whether the parser can take tokens only at a tight place.
    pub(crate) fn is_tight(&self, takes: Takes<'_>) -> bool {
        self.lexicon.glued_count > 0 && !takes.has_any(self.tables, self.lexicon.loose())
    }

    fn level_tokens(&self) -> [Option<u16>; 2] {
        self.lexicon.layout.as_ref().map_or([None; 2], |layout| [layout.indent, layout.dedent])
    }
}
