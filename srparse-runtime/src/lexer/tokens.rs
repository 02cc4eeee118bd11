//! One token after another, from the tables alone. No action of a `skip` runs here.

use super::{
    code::{CONTEXTUAL, ONLY_TIGHT, OVER, SCANNED, is_skip},
    cursor::Unfinished,
    dfa::Pattern,
    input::Input,
    layout::Place,
    longest::longest,
    scanner::{Lexer, Miss},
    takes::Takes,
};
use crate::{
    error::Found,
    span::Span,
    tables::code::{END, INVALID},
    token::Token,
};

impl<I: Input + ?Sized, const RUNS: usize> Lexer<'_, I, RUNS> {
    /// As [`Self::next`], from `end`.
    pub(crate) fn token_after(&mut self, end: usize, takes: Takes<'_>) -> Token<()> {
        self.cursor.offset = end;
        self.next(takes)
    }

    /// The token at the cursor, which moves past it.
    ///
    /// Text that is no token gives `INVALID` with an empty span, and `describe` says more.
    /// To read on, move the cursor's offset past that text. After a fault of indentation there is
    /// no need to.
    pub fn next(&mut self, takes: Takes<'_>) -> Token<()> {
        self.next_noting(takes, &mut |_, _| {})
    }

    /// As [`Self::next`]. Each match of a `skip` on the way is given to `skipped`.
    pub(crate) fn next_noting(
        &mut self,
        takes: Takes<'_>,
        skipped: &mut dyn FnMut(u16, Span),
    ) -> Token<()> {
        let mut look = |lexer: &mut Self, from, place, takes: &Takes<'_>| {
            lexer.look(from, place, *takes, skipped)
        };
        let (start, ahead) = match &self.lexicon.layout {
            Some(layout) => self.laid_out(layout, self.cursor.offset, &takes, look),
            None => look(self, self.cursor.offset, Place::AsParsed, &takes),
        };
        let (terminal, end) = match ahead.checked_sub(SCANNED) {
            Some(terminal) => (terminal as u16, self.scanned_end),
            None => (END, start),
        };
        self.cursor.offset = end;
        self.count_bracket(terminal, 1);
        Token::new(terminal, Span { start, end }, ())
    }

    /// Tells `layout` that `terminal` was put in before the cursor (1), or taken out (-1).
    pub(crate) fn count_bracket(&mut self, terminal: u16, times: i8) {
        let layout = self.lexicon.layout.as_ref();
        if let Some(change) = layout.and_then(|layout| layout.brackets.get(usize::from(terminal))) {
            self.nest((*change as i8 * times) as u8);
        }
    }

    fn look(
        &mut self,
        mut start: usize,
        place: Place,
        takes: Takes<'_>,
        skipped: &mut dyn FnMut(u16, Span),
    ) -> (usize, u32) {
        if place == Place::AsParsed
            && self.lexicon.glued_count > 0
            && let Some(ahead) = self.scan_tight(start, takes)
        {
            return (start, ahead);
        }
        while start < self.bytes().len() {
            let (terminal, end) = self.scan_loose(start, takes);
            if !is_skip(terminal) {
                return (start, self.scanned(terminal, end));
            }
            skipped(terminal, Span { start, end });
            start = end;
        }
        self.run_out(Unfinished::at(start));
        (start, OVER)
    }

    /// The terminal of `token` at a tight place, if it stands at any.
    pub(crate) fn glued(&self, token: u16) -> Option<u16> {
        self.lexicon.glue(token, |_| true)
    }

    /// What to blame if text was skipped from `end` to `start`, though all that is `expected` is tight.
    pub(crate) fn forbidden_gap(
        &self,
        end: usize,
        start: usize,
        expected: impl Iterator<Item = u16>,
    ) -> Option<(Found, Span)> {
        let gap = self.cursor.lines.as_ref().map_or(end, |lines| lines.first.max(end));
        let mut expected = expected.peekable();
        let is_tight = expected.peek().is_some()
            && self.lexicon.glued_count > 0
            && !expected.any(|it| self.lexicon.loose().contains(&it));
        let (unit, width) = self.input.unit_at(gap).filter(|_| is_tight && gap < start)?;
        Some((Found::Stray(I::name(unit)), Span { start: gap, end: gap + width }))
    }

    /// What an error should say was found, and what it should underline. If the token is
    /// `INVALID`, it is the latest such.
    pub(crate) fn describe(&mut self, &Token { terminal, span, .. }: &Token<()>) -> (Found, Span) {
        let (start, stop) = match self.miss {
            _ if self.lexicon.layout.as_ref().is_some_and(|it| it.dedent == Some(terminal)) => {
                // A dedent stands at the end of the line before, but it is the next that shows it.
                let first = self.cursor.lines.as_ref().map_or(span.start, |lines| lines.first);
                let is_over = first >= self.bytes().len();
                return (Found::Terminal(if is_over { END } else { terminal }), Span::at(first));
            }
            _ if terminal != INVALID => return (Found::Terminal(terminal), span),
            Miss::Known(found, span) => return (found, span),
            Miss::Stop(stop) => (span.start, stop),
        };
        // Where only some tokens counted, the text may well be another.
        let mut other = |unwanted| {
            let counts = |pattern: Pattern| !pattern.is(unwanted);
            let run = longest::<I, 0>(&self.lexicon.dfa, self.input, start, None, counts);
            self.note_run(start, &run, counts);
            run.best
        };
        let other = other(CONTEXTUAL).or_else(|| other(ONLY_TIGHT));
        let (found, end) = match (other, self.input.unit_at(stop)) {
            (Some((other, _, end)), _) if !is_skip(other.terminal) => {
                match self.true_end(other, start, end) {
                    Ok(end) => (Found::Terminal(other.terminal), end),
                    Err(fault) => (fault, end),
                }
            }
            (_, Some((unit, width))) if stop == start => {
                (Found::Stray(I::name(unit)), stop + width)
            }
            (_, Some((unit, _))) => (Found::BrokenOff(I::name(unit)), stop),
            (_, None) => (Found::CutShort, stop),
        };
        (found, Span { start, end })
    }
}
