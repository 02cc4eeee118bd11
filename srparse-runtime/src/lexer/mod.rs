//! Longest-match scanning from the DFA's tables.
//!
//! Generated scanners take the common tokens. They leave to this module whatever needs a fall back
//! to a shorter match, a class of non-ASCII characters, the parser's state or a hand-over function.

mod dfa;
mod doomed;
mod runs;
mod takes;

pub use dfa::{Dfa, Input};
pub use runs::{follows, past_char, peek, run_until, run_while, run_within, skip_little};
pub use takes::Takes;

use crate::{
    Span,
    driver::Token,
    error::Found,
    tables::{
        Tables,
        code::{END, INVALID, SKIP},
    },
};
use dfa::Match;
use doomed::{Doomed, Run};

/// A scan that goes further than this past its token is remembered, so as not to be made again.
const FREE_OVERSHOOT: usize = 16;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Calls the hand-over function with this number on an opening and what follows it.
type HandOver<I> = fn(u16, &I, &I) -> Option<usize>;

/// The lexer's state. It remembers up to `RUNS` failed scans at once.
pub struct Lexer<'input, I: ?Sized, const RUNS: usize> {
    input: &'input I,
    dfa: &'static Dfa,
    tables: &'static Tables,
    hand_over: HandOver<I>,
    doomed: Option<Doomed<RUNS>>,
    /// Before this offset a scan may repeat one that failed, so only [`Self::scan`] keeps it linear.
    pub horizon: usize,
    /// The start, terminal and end of a token that may be asked for again.
    pub latest: (usize, u16, usize),
}

/// How a scan ended.
struct Outcome {
    /// The best match, and the DFA's state and offset there.
    best: Option<(Match, u16, usize)>,
    /// Where the DFA could not go on.
    stop: usize,
    /// Whether a contextual token was passed over after the best match.
    has_declined: bool,
}

impl<'input, I: Input + ?Sized, const RUNS: usize> Lexer<'input, I, RUNS> {
    /// A lexer for `input`.
    #[inline(always)]
    pub fn new(
        input: &'input I,
        dfa: &'static Dfa,
        tables: &'static Tables,
        hand_over: HandOver<I>,
    ) -> Self {
        let latest = (usize::MAX, INVALID, 0);
        Self { input, dfa, tables, hand_over, doomed: None, horizon: 0, latest }
    }

    /// Where the first token may begin: past a byte-order mark that no token matches.
    #[inline(always)]
    pub fn start(&mut self) -> usize {
        if self.bytes().first() == BYTE_ORDER_MARK.first() { self.past_mark() } else { 0 }
    }

    #[cold]
    fn past_mark(&self) -> usize {
        let is_marked = self.bytes().starts_with(BYTE_ORDER_MARK);
        if is_marked && self.longest(0, None).best.is_none() { BYTE_ORDER_MARK.len() } else { 0 }
    }

    /// The terminal and the end of the token at `start`, for a parser that `takes` some terminals.
    #[inline(never)]
    pub fn scan(&mut self, start: usize, takes: Takes<'_>) -> (u16, usize) {
        if self.latest.0 != start {
            let (terminal, end) = self.scan_anew(start, takes);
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

    fn scan_anew(&mut self, start: usize, takes: Takes<'_>) -> (u16, usize) {
        if start >= self.horizon {
            self.doomed = None;
        }
        if let Some(doomed) = &mut self.doomed {
            doomed.advance_to(start, self.dfa, self.input);
        }
        let Outcome { best, stop, has_declined } = self.longest(start, Some(takes));
        let Some((found, state, end)) = best else { return (INVALID, start) };
        let set = takes.set(self.tables);
        if stop - end > FREE_OVERSHOOT && (set.is_some() || !has_declined) {
            let doomed = self.doomed.get_or_insert_with(|| Doomed::new(end));
            doomed.advance_to(end, self.dfa, self.input);
            doomed.insert(Run { state, takes: set.filter(|_| has_declined) });
            self.horizon = self.horizon.max(stop);
        }
        match self.true_end(found, start, end) {
            Ok(end) => (found.terminal, end),
            Err(_) => (INVALID, start),
        }
    }

    /// Runs the DFA from `start`. A contextual token counts only if it is in the set `takes`, where
    /// there is one.
    fn longest(&self, start: usize, takes: Option<Takes<'_>>) -> Outcome {
        let mut outcome = Outcome { best: None, stop: start, has_declined: false };
        let mut doomed =
            takes.and_then(|takes| Some((self.doomed.clone()?, takes.set(self.tables))));
        let is_taken = |found: &Match| {
            !found.is_contextual || takes.is_none_or(|takes| takes.has(self.tables, found.terminal))
        };
        let mut state = Dfa::START;
        while let Some((class, width)) = self.dfa.class_at(self.input, outcome.stop)
            && let Some(next) = self.dfa.next(state, class)
        {
            state = next;
            outcome.stop += width;
            for found in self.dfa.matches(state) {
                outcome.has_declined = !is_taken(&found);
                if !outcome.has_declined {
                    outcome.best = Some((found, state, outcome.stop));
                    break;
                }
            }
            if let Some((doomed, takes)) = &mut doomed {
                doomed.step(class, width, self.dfa);
                if let Some(run) = doomed.find(state, *takes) {
                    outcome.has_declined |= run.takes.is_some();
                    break;
                }
            }
        }
        outcome
    }

    /// Where a match from `start` to `end` ends once its hand-over function has had its say.
    fn true_end(&self, found: Match, start: usize, end: usize) -> Result<usize, Found> {
        let Some(function) = found.hand_over else { return Ok(end) };
        let (opening, rest) =
            (self.input.slice(start, end), self.input.slice(end, self.bytes().len()));
        let taken = (self.hand_over)(function, opening, rest).ok_or(Found::Unclosed)?;
        if rest.is_boundary(taken) { Ok(end + taken) } else { Err(Found::BadHandOver) }
    }

    #[inline(always)]
    pub(crate) fn bytes(&self) -> &'input [u8] {
        self.input.bytes()
    }

    pub(crate) fn tables(&self) -> &'static Tables {
        self.tables
    }

    /// Forgets all that was scanned, and gives [`Self::start`].
    pub(crate) fn restart(&mut self) -> usize {
        *self = Self::new(self.input, self.dfa, self.tables, self.hand_over);
        self.start()
    }

    /// The first token from `start` on that is not skipped.
    pub(crate) fn token_after(&mut self, mut start: usize, takes: Takes<'_>) -> Token<()> {
        loop {
            let is_over = start >= self.bytes().len();
            match if is_over { (END, start) } else { self.scan(start, takes) } {
                (SKIP, end) => start = end,
                (terminal, end) => return Token { terminal, span: Span { start, end }, value: () },
            }
        }
    }

    /// What an error should say was found at `token`, and what it should underline.
    pub(crate) fn describe(&self, token: &Token<()>) -> (Found, Span) {
        if token.terminal != INVALID {
            return (Found::Terminal(token.terminal), token.span);
        }
        let start = token.span.start;
        let Outcome { best, stop, .. } = self.longest(start, None);
        let (found, end) = match (best, self.input.unit_at(stop)) {
            (Some((found, _, end)), _) => match self.true_end(found, start, end) {
                Ok(end) => (Found::Terminal(found.terminal), end),
                Err(fault) => (fault, end),
            },
            (None, Some((unit, width))) if stop == start => {
                (Found::Stray(I::name(unit)), stop + width)
            }
            (None, Some((unit, _))) => (Found::BrokenOff(I::name(unit)), stop),
            (None, None) => (Found::CutShort, stop),
        };
        (found, Span { start, end })
    }
}
