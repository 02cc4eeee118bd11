//! Lexing a text of which more may be to come.
//!
//! A token is *final* if no scan on the way to it came to the end of the text. Otherwise the lexer goes
//! back to the token before, and keeps the state of that scan. Each further piece only moves that state
//! on, until the scan ends. So a long token is scanned a few times, however small the pieces are.

use super::{
    code::{CONTEXTUAL, is_skip},
    cursor::{Cursor, Unfinished},
    dfa::Dfa,
    input::Input,
    lines::{Lines, Phase, Width},
    longest::FREE_OVERSHOOT,
    scanner::{BYTE_ORDER_MARK, Lexer, Scan},
    takes::Takes,
};
use crate::{
    tables::code::{END, INVALID, SKIP},
    token::Token,
};

/// What a lexer keeps while it waits for more text.
pub(crate) struct Arrival {
    /// The place after the last final token.
    cursor: Cursor,
    unfinished: Option<Unfinished>,
}

impl Arrival {
    /// So many bytes are cheap to read again.
    pub const SHORT: usize = 4 * FREE_OVERSHOOT;
}

impl<'input, I: Input + ?Sized, const RUNS: usize> Lexer<'input, I, RUNS> {
    pub(crate) fn arrival(&self) -> Arrival {
        Arrival { cursor: self.cursor, unfinished: None }
    }

    /// Goes to where a lexer of the same text, when that was shorter, had to wait.
    pub(crate) fn go_on_from(&mut self, arrival: &Arrival, has_token: bool) {
        if has_token {
            self.cursor = arrival.cursor;
        }
    }

    /// Whether the tokens that generated scanners have found up to `end` are final. The last one
    /// `is_closed` if no text could lengthen it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_final(&self, end: usize, is_closed: bool) -> bool {
        // Such a scanner fails at the end of the text without saying so. At a tight place, another may
        // then find a token. Only one that is short is written so.
        let margin = if self.lexicon.glued_count > 0 { Arrival::SHORT } else { 0 };
        self.unfinished.is_none() && end + margin < self.bytes().len() + usize::from(is_closed)
    }

    /// As [`Self::next`], by a generated scanner.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_by(
        &mut self,
        scan: &mut impl Scan<'input, I, RUNS>,
        takes: Takes<'_>,
    ) -> Token<()> {
        let token = scan(self, self.cursor.offset, takes);
        self.cursor.offset = token.span.end;
        token
    }

    /// The next token, if it is final. If it `may_be_blamed`, so must be what an error says of it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_if_final(
        &mut self,
        arrival: &mut Arrival,
        scan: &mut impl Scan<'input, I, RUNS>,
        takes: Takes<'_>,
        may_be_blamed: bool,
    ) -> Option<Token<()>> {
        if arrival.unfinished.is_some() && self.still_waits(arrival, takes) {
            return None;
        }
        arrival.cursor.assign(&self.cursor);
        // Whether a line is blank may hang on a scan that fails, which only the tables report.
        if self.cursor.lines.is_none() || self.is_within_line() {
            let token = self.next_by(scan, takes);
            if !matches!(token.terminal, END | INVALID) && self.is_final(token.span.end, false) {
                return Some(token);
            }
            self.cursor.assign(&arrival.cursor);
            self.forget_scans();
        }
        self.next_carefully(arrival, takes, may_be_blamed)
    }

    #[inline(never)]
    fn next_carefully(
        &mut self,
        arrival: &mut Arrival,
        takes: Takes<'_>,
        may_be_blamed: bool,
    ) -> Option<Token<()>> {
        let token = self.next(takes);
        if token.terminal == INVALID && may_be_blamed {
            self.describe(&token);
            if self.may_have_mark && BYTE_ORDER_MARK[..2].starts_with(self.bytes()) {
                self.run_out(Unfinished::at(0));
            }
        }
        let Some(unfinished) = self.unfinished else { return Some(token) };
        self.forget_scans();
        // The tokens before a line's first need only that the line is not blank.
        if self.pending_line().is_some()
            && !self.may_yield(&unfinished, |it| self.is_passed_over(it))
        {
            return Some(token);
        }
        self.cursor.assign(&arrival.cursor);
        arrival.unfinished = Some(unfinished);
        None
    }

    fn is_passed_over(&self, terminal: u16) -> bool {
        is_skip(terminal) || self.lexicon.layout.as_ref().is_some_and(|it| it.newline == terminal)
    }

    /// Whether a scan that came to the end of the text may end in a pattern that `is_wanted`, or nothing
    /// is known of it.
    fn may_yield(&self, scan: &Unfinished, mut is_wanted: impl FnMut(u16) -> bool) -> bool {
        let is_unknown = scan.witness.is_none() && scan.best.is_none();
        is_unknown
            || scan.best.is_some_and(&mut is_wanted)
            || scan.witness.is_some() && self.may_become(scan.state, is_wanted)
    }

    /// Whether the token that is waited for may be one that `is_taken`.
    pub(crate) fn may_give(
        &self,
        arrival: &Arrival,
        mut is_taken: impl FnMut(u16) -> bool,
    ) -> bool {
        if !(0..self.tables.names.len() as u16).any(&mut is_taken) {
            return false;
        }
        // Otherwise another scan may follow this one, or `layout` may put a token before it.
        let is_decisive =
            self.lexicon.glued_count == 0 && (self.cursor.lines.is_none() || self.is_within_line());
        let scan = arrival.unfinished.filter(|_| is_decisive);
        scan.is_none_or(|scan| self.may_yield(&scan, |it| self.is_passed_over(it) || is_taken(it)))
    }

    /// Moves the unfinished scan over the new text, and says whether there is still no token.
    #[inline(never)]
    fn still_waits(&mut self, arrival: &mut Arrival, takes: Takes<'_>) -> bool {
        let Some(mut scan) = arrival.unfinished.take() else { return false };
        if scan.go_on(&self.lexicon.dfa, self.input) {
            arrival.unfinished = Some(scan);
        } else if scan.start > self.cursor.offset + Arrival::SHORT {
            arrival.unfinished = self.skip_to_the_end(scan.start, takes);
            self.forget_scans();
        }
        arrival.unfinished.is_some()
    }

    /// The scan that comes to the end of the text, if there is only skipped text from `start` up to it.
    /// This saves going over a long stretch of that again for each piece.
    fn skip_to_the_end(&mut self, mut start: usize, takes: Takes<'_>) -> Option<Unfinished> {
        let skips_lines = |it: &Lines| it.phase == Phase::Before || it.brackets > 0;
        let skips_lines = self.cursor.lines.as_ref().is_some_and(skips_lines);
        while start < self.bytes().len() {
            let (terminal, end) = self.scan_loose(start, takes);
            start = match terminal {
                _ if self.unfinished.is_some() => return self.unfinished,
                _ if is_skip(terminal) => end,
                _ if skips_lines && self.is_passed_over(terminal) => {
                    Width::measure(self.bytes(), end).0
                }
                _ => return None,
            };
        }
        Some(Unfinished::at(start))
    }
}

impl Unfinished {
    /// Reads on, and says whether the witness may still match at the end of `input`.
    fn go_on<I: Input + ?Sized>(&mut self, dfa: &Dfa, input: &I) -> bool {
        let Some(witness) = self.witness else { return false };
        while let Some((class, width)) = dfa.class_at(input, self.offset) {
            let Some(next) = dfa.next(self.state, class) else { return false };
            if next != self.state {
                if !dfa.prospects(next).any(|prospect| prospect.terminal == witness) {
                    return false;
                }
                // Whether a contextual one counts is not known here, so anything may follow.
                let best = dfa.matches(next).next();
                self.best =
                    best.map(|it| if it.is(CONTEXTUAL) { SKIP } else { it.terminal }).or(self.best);
            }
            self.state = next;
            self.offset += width;
        }
        true
    }
}
