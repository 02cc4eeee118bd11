//! Tokens that can be read again from any earlier place: those of the generated lexer, or a list of
//! the user's own.

use super::odds::Gap;
use crate::{
    error::Found,
    lexer::{Edited, Input, Lexer, Takes},
    span::Span,
    tables::code::{END, INVALID},
};
use alloc::vec::Vec;
use core::cmp::Ordering;

/// The start of a line is looked for within so many bytes.
const LONG_LINE: usize = 256;
/// A closing quote is looked for within so many bytes of the end of a token, or of its first line.
const CUTS: usize = 80;

/// A token, or text that is none.
#[derive(Clone, Copy)]
pub(super) struct Lexeme {
    pub terminal: u16,
    pub span: Span,
    /// What an error should say was found, and what it should underline.
    pub found: Found,
    pub shown: Span,
}

/// Hears of each match of a `skip`.
pub(super) type Skipped<'a> = &'a mut dyn FnMut(u16, Span);

/// Where tokens come from. The methods with a default matter only to the generated lexer.
pub(super) trait Stream {
    type Place: Copy;

    fn start(&mut self) -> Self::Place;
    fn next(&mut self, place: &mut Self::Place, takes: Takes<'_>, skipped: Skipped<'_>) -> Lexeme;
    /// How far on `place` is, in bytes or in tokens.
    fn offset(place: &Self::Place) -> usize;
    /// Whether the same tokens follow both places.
    fn are_alike(one: &Self::Place, other: &Self::Place) -> bool;

    /// The offset before which no edit may be made.
    fn settled(&self) -> usize {
        0
    }

    /// Makes `place` as if `terminal`, which lies between `before` and it, had not been there.
    fn take_out(&self, _terminal: u16, _before: &Self::Place, _place: &mut Self::Place) {}

    /// Makes `place` as if `terminal` stood before it.
    fn put_in(&mut self, _terminal: u16, _place: &mut Self::Place) {}

    /// Whether the edits have opened a level of indentation that nothing will close.
    fn is_unbalanced(_place: &Self::Place) -> bool {
        false
    }

    /// As [`Lexer::reindent`].
    fn reindent(
        &mut self,
        _place: &mut Self::Place,
        _choice: u8,
        _takes: Takes<'_>,
        _skipped: Skipped<'_>,
    ) -> Option<(Span, Option<u16>)> {
        None
    }

    /// Each terminal that `lexeme` may be without its closing quote, and where that may have ended.
    fn cuts(&self, _lexeme: Lexeme) -> Vec<(u16, usize)> {
        Vec::new()
    }

    /// Takes `place` back to such an end.
    fn cut(_place: &mut Self::Place, _end: usize) {}

    /// As [`Lexer::lag`].
    fn lag(&self, _place: &Self::Place) -> usize {
        0
    }

    /// As [`Lexer::is_tight`].
    fn is_tight(&self, _takes: Takes<'_>) -> bool {
        false
    }

    /// What the text `between` two tokens is like.
    fn gap(&self, _between: Span) -> Gap {
        Gap::Inline
    }
}

impl<I: Input + ?Sized, const RUNS: usize> Stream for Lexer<'_, I, RUNS> {
    type Place = Edited;

    fn start(&mut self) -> Edited {
        self.unedited()
    }

    fn next(&mut self, place: &mut Edited, takes: Takes<'_>, skipped: Skipped<'_>) -> Lexeme {
        let (terminal, span, (found, shown)) = self.next_at(place, takes, skipped);
        Lexeme { terminal, span, found, shown }
    }

    fn offset(place: &Edited) -> usize {
        place.offset()
    }

    fn are_alike(one: &Edited, other: &Edited) -> bool {
        one.is_like(other)
    }

    fn take_out(&self, terminal: u16, before: &Edited, place: &mut Edited) {
        Lexer::take_out(self, terminal, before, place);
    }

    fn put_in(&mut self, terminal: u16, place: &mut Edited) {
        Lexer::put_in(self, terminal, place);
    }

    fn is_unbalanced(place: &Edited) -> bool {
        place.owes_dedents()
    }

    fn reindent(
        &mut self,
        place: &mut Edited,
        choice: u8,
        takes: Takes<'_>,
        skipped: Skipped<'_>,
    ) -> Option<(Span, Option<u16>)> {
        Lexer::reindent(self, place, choice, takes, skipped)
    }

    fn cuts(&self, Lexeme { terminal, span, found, .. }: Lexeme) -> Vec<(u16, usize)> {
        let (text, mut terminals) = (self.bytes().get(span.range()).unwrap_or(&[]), Vec::new());
        match (found, text) {
            (Found::BrokenOff(_) | Found::CutShort, _) => {
                self.may_grow(span, false, &mut { usize::MAX }, |terminal| {
                    if !terminals.contains(&terminal) {
                        terminals.push(terminal);
                    }
                    false
                });
            }
            // The quote that ends it may have been meant to begin the next.
            (Found::Terminal(_), [_, _, .., b'"' | b'\'' | b'`']) if terminal != INVALID => {
                terminals.push(terminal)
            }
            _ => return Vec::new(),
        }
        let line = text.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        let last = line.unwrap_or(text.len() - usize::from(terminal != INVALID));
        let ends = (span.start + 1..=span.start + last).rev().take(CUTS);
        let ends = ends.filter(|end| self.input.is_boundary(*end));
        ends.flat_map(|end| terminals.iter().map(move |terminal| (*terminal, end))).collect()
    }

    fn cut(place: &mut Edited, end: usize) {
        *place = place.cut(end);
    }

    fn lag(&self, place: &Edited) -> usize {
        Lexer::lag(self, place)
    }

    fn is_tight(&self, takes: Takes<'_>) -> bool {
        Lexer::is_tight(self, takes)
    }

    fn gap(&self, Span { start, end }: Span) -> Gap {
        let bytes = self.bytes();
        let line = |from: usize, to: usize| {
            let from = from.max(to.saturating_sub(LONG_LINE));
            let end = bytes.get(from..to)?.iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
            let line = &bytes[from + end? + 1..to];
            Some(line.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count())
        };
        match line(start, end).map(|indentation| indentation.cmp(&line(0, start).unwrap_or(0))) {
            None => Gap::Inline,
            Some(Ordering::Equal) => Gap::Level,
            Some(Ordering::Greater) => Gap::Deeper,
            Some(Ordering::Less) => Gap::Shallower,
        }
    }
}

/// The terminals and spans of the tokens of the user's own lexer.
pub(super) struct Listed<'a> {
    pub tokens: &'a [(u16, Span)],
    /// How many of them are parsed already.
    pub settled: usize,
}

impl Stream for Listed<'_> {
    type Place = usize;

    #[inline]
    fn start(&mut self) -> usize {
        0
    }

    #[inline]
    fn next(&mut self, place: &mut usize, _: Takes<'_>, _: Skipped<'_>) -> Lexeme {
        let end = (END, Span::at(self.tokens.last().map_or(0, |(_, span)| span.end)));
        let (terminal, span) = self.tokens.get(*place).copied().unwrap_or(end);
        *place = self.tokens.len().min(*place + 1);
        let found = Found::of_own_lexer(terminal);
        Lexeme { terminal, span, found, shown: span }
    }

    #[inline]
    fn settled(&self) -> usize {
        self.settled
    }

    #[inline]
    fn offset(place: &usize) -> usize {
        *place
    }

    #[inline]
    fn are_alike(one: &usize, other: &usize) -> bool {
        one == other
    }
}
