//! The lexer's state, and the token at one offset.

use super::{
    code::{CONTEXTUAL, OVER, SCANNED, is_skip},
    cursor::{Cursor, Unfinished},
    dfa::Pattern,
    doomed::Doomed,
    extent::Extent,
    input::Input,
    lexicon::Lexicon,
    lines::Lines,
    longest::{Outcome, longest},
    takes::Takes,
    window::Window,
};
use crate::{
    error::{Found, Words},
    span::Span,
    tables::{
        Tables,
        code::{END, INVALID, SKIP},
    },
    token::Token,
};

pub(super) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Calls the hand-over function with this number on an opening and what follows it.
type HandOver<I> = fn(u16, &I, &I) -> Extent;

/// Gives the token after an offset, as [`Lexer::next`] would.
pub trait Scan<'input, I: ?Sized + 'input, const RUNS: usize>:
    FnMut(&mut Lexer<'input, I, RUNS>, usize, Takes<'_>) -> Token<()>
{
}

impl<'input, I: ?Sized + 'input, F, const RUNS: usize> Scan<'input, I, RUNS> for F where
    F: FnMut(&mut Lexer<'input, I, RUNS>, usize, Takes<'_>) -> Token<()>
{
}

/// Why the latest scan that failed gave no token.
#[derive(Clone, Copy)]
pub(super) enum Miss {
    /// No token that counts goes on past this offset.
    Stop(usize),
    Known(Found, Span),
}

/// The lexer's state. It remembers up to `RUNS` failed scans at once.
pub struct Lexer<'input, I: ?Sized, const RUNS: usize> {
    pub(crate) input: &'input I,
    /// The input and what follows it, for the hand-over functions.
    whole: &'input I,
    /// Whether a byte-order mark may stand first.
    pub(super) may_have_mark: bool,
    /// The first scan from the tables that came to the end of input.
    pub(super) unfinished: Option<Unfinished>,
    pub(super) lexicon: &'static Lexicon,
    pub(super) tables: &'static Tables,
    hand_over: HandOver<I>,
    entry: u16,
    /// It may be copied, and put back to read on from there.
    pub(crate) cursor: Cursor,
    pub(super) miss: Miss,
    pub(super) doomed: Option<Doomed<RUNS>>,
    /// Before this offset a scan may repeat one that failed, so only [`Self::scan`] keeps it linear.
    pub horizon: usize,
    /// The start, terminal and end of a token that may be asked for again.
    pub latest: (usize, u16, usize),
    /// The end of the token that lies ahead, if it has been scanned.
    pub scanned_end: usize,
}

impl<'input, I: Input + ?Sized, const RUNS: usize> Lexer<'input, I, RUNS> {
    /// A lexer for `input`, and for a parser that begins in the state `entry`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(
        input: &'input I,
        lexicon: &'static Lexicon,
        tables: &'static Tables,
        entry: u16,
        hand_over: HandOver<I>,
    ) -> Self {
        Self {
            input,
            whole: input,
            may_have_mark: true,
            unfinished: None,
            lexicon,
            tables,
            hand_over,
            entry,
            cursor: Cursor { offset: 0, lines: lexicon.layout.as_ref().map(|_| Lines::new()) },
            miss: Miss::Stop(0),
            doomed: None,
            horizon: 0,
            latest: (usize::MAX, INVALID, 0),
            scanned_end: 0,
        }
    }

    /// Says where the input was cut from.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn look_through(&mut self, window: &Window<'input, I>) {
        self.whole = window.whole;
        self.may_have_mark = window.origin == 0;
    }

    /// Where the first token may begin: past a byte-order mark, unless a token that counts takes it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start(&mut self) -> usize {
        if self.bytes().first() == BYTE_ORDER_MARK.first() { self.past_mark() } else { 0 }
    }

    #[cold]
    fn past_mark(&mut self) -> usize {
        let (takes, invalid) = (Takes::State(self.entry), SCANNED + u32::from(INVALID));
        let is_passed = self.may_have_mark
            && self.bytes().starts_with(BYTE_ORDER_MARK)
            && match self.scan_tight(0, takes) {
                Some(ahead) => ahead == invalid,
                None => self.scan_loose(0, takes).0 == INVALID,
            };
        if is_passed { BYTE_ORDER_MARK.len() } else { 0 }
    }

    /// Forgets all that was scanned, and gives [`Self::start`].
    pub fn restart(&mut self) -> usize {
        self.forget_scans();
        self.cursor.lines = self.lexicon.layout.as_ref().map(|_| Lines::new());
        self.cursor.offset = self.start();
        self.cursor.offset
    }

    pub(super) fn forget_scans(&mut self) {
        self.unfinished = None;
        self.doomed = None;
        self.horizon = 0;
        self.latest.0 = usize::MAX;
    }

    pub(super) fn run_out(&mut self, scan: Unfinished) {
        self.unfinished.get_or_insert(scan);
    }

    /// Whether some scan from the tables has come to the end of input.
    pub(crate) fn has_run_out(&self) -> bool {
        self.unfinished.is_some()
    }

    /// Notes the run from `start`, if it came to the end of input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn note_run(
        &mut self,
        start: usize,
        run: &Outcome,
        counts: impl Fn(Pattern) -> bool,
    ) {
        let Some(state) = run.open else { return };
        let witness =
            self.lexicon.dfa.prospects(state).find(|it| counts(*it)).map(|it| it.terminal);
        let best = run.best.map(|(best, ..)| best.terminal);
        self.run_out(Unfinished { start, offset: run.stop, state, witness, best });
    }

    /// What lies ahead, now that it is known to be `terminal`, which ends at `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scanned(&mut self, terminal: u16, end: usize) -> u32 {
        self.scanned_end = end;
        SCANNED + u32::from(terminal)
    }

    /// The terminal or skip at `start`, which is a loose place, and its end.
    #[inline(never)]
    pub fn scan(&mut self, start: usize, takes: Takes<'_>) -> (u16, usize) {
        if self.latest.0 != start {
            let (terminal, end) = self.scan_loose(start, takes);
            self.latest = (start, terminal, end);
        }
        (self.latest.1, self.latest.2)
    }

    /// As [`Self::scan`], for a token that a generated scanner takes as a rule.
    #[cold]
    #[inline(never)]
    pub fn rescan(&mut self, start: usize, takes: Takes<'_>) -> (u16, usize) {
        self.scan(start, takes)
    }

    pub(super) fn scan_loose(&mut self, start: usize, takes: Takes<'_>) -> (u16, usize) {
        let tables = self.tables;
        let is_taken = |it: Pattern| is_skip(it.terminal) || takes.has(tables, it.terminal);
        let outcome = self.run(start, |it| !it.is(CONTEXTUAL) || is_taken(it));
        self.conclude(start, &outcome, is_taken)
    }

    /// What lies ahead at `start`, if a reading for which the place is tight has the answer.
    #[inline(never)]
    pub fn scan_tight(&mut self, start: usize, takes: Takes<'_>) -> Option<u32> {
        let Self { lexicon, tables, .. } = *self;
        if !takes.has_any(tables, lexicon.tight()) {
            return None;
        }
        let is_loose = takes.has_any(tables, lexicon.loose());
        let glue = |token| lexicon.glue(token, |glued| takes.has(tables, glued));
        if start >= self.bytes().len() {
            self.run_out(Unfinished::at(start));
            return glue(END).map(|end| self.scanned(end, start)).or(Some(OVER));
        }
        let counts = |Pattern { terminal, .. }| {
            glue(terminal).is_some()
                || is_loose && (is_skip(terminal) || takes.has(tables, terminal))
        };
        let outcome = self.run(start, counts);
        let glued = outcome.best.and_then(|(best, ..)| glue(best.terminal));
        if is_loose && glued.is_none() {
            return None;
        }
        let (terminal, end) = self.conclude(start, &outcome, counts);
        Some(self.scanned(glued.filter(|_| terminal != INVALID).unwrap_or(INVALID), end))
    }

    /// As [`Self::scan_tight`], for a generated scanner. `SKIP` stands for no answer.
    #[cold]
    pub fn rescan_tight(&mut self, start: usize, takes: Takes<'_>) -> (u16, usize) {
        match self.scan_tight(start, takes).and_then(|ahead| ahead.checked_sub(SCANNED)) {
            Some(terminal) => (terminal as u16, self.scanned_end),
            None => (SKIP, start),
        }
    }

    /// Runs the DFA, in time that is linear over all the runs that go forwards.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&mut self, start: usize, counts: impl Fn(Pattern) -> bool) -> Outcome {
        let (dfa, input) = (&self.lexicon.dfa, self.input);
        if start >= self.horizon {
            self.doomed = None;
        }
        if let Some(doomed) = &mut self.doomed {
            doomed.advance_to(start, dfa, input);
        }
        let outcome = longest(dfa, input, start, self.doomed.clone(), &counts);
        self.note_run(start, &outcome, &counts);
        if let Some(doomed) = outcome.doomed(dfa, &counts) {
            self.horizon = self.horizon.max(outcome.stop);
            self.doomed.get_or_insert_with(|| Doomed::new(0)).merge(doomed, dfa, input);
        }
        outcome
    }

    /// The token that a run has found, and where it ends once its hand-over function has had its say.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn conclude(
        &mut self,
        start: usize,
        outcome: &Outcome,
        is_taken: impl Fn(Pattern) -> bool,
    ) -> (u16, usize) {
        self.miss = match outcome.best {
            None => Miss::Stop(outcome.stop),
            Some((.., end)) if outcome.is_tied(&self.lexicon.dfa, is_taken) => {
                Miss::Known(Found::Tie, Span { start, end })
            }
            Some((best, _, end)) => match self.true_end(best, start, end) {
                Ok(end) => return (best.terminal, end),
                Err(fault) => Miss::Known(fault, Span { start, end }),
            },
        };
        (INVALID, start)
    }

    pub(super) fn true_end(
        &mut self,
        best: Pattern,
        start: usize,
        end: usize,
    ) -> Result<usize, Found> {
        let Some(function) = best.hand_over() else { return Ok(end) };
        let opening = self.input.slice(start, end);
        let rest = self.whole.slice(end, self.whole.bytes().len());
        match (self.hand_over)(function, opening, rest) {
            Extent::Bytes(taken) => {
                let end = end.checked_add(taken).filter(|end| self.input.is_boundary(*end));
                end.ok_or(Found::BadHandOver)
            }
            Extent::Unfinished => {
                self.run_out(Unfinished { best: Some(best.terminal), ..Unfinished::at(start) });
                Err(Found::Unclosed)
            }
            Extent::Wrong(words) => Err(Found::Mistake(Words(words))),
        }
    }

    /// The input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn input(&self) -> &'input I {
        self.input
    }

    /// The input as bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bytes(&self) -> &'input [u8] {
        self.input.bytes()
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn entry(&self) -> u16 {
        self.entry
    }

    pub(crate) fn tables(&self) -> &'static Tables {
        self.tables
    }
}
