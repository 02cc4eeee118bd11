//! From a parse that stopped to an [`Error`], off the hot path.
//!
//! By the time a parser stops it has made reductions that the wrong token did not call for, and an
//! exploration may have read past that token. So the input is [skimmed](super::skim) again, and the scout
//! reads the last of it. The first token that none of its readings can take is the wrong one, and each
//! other terminal is tried in its place.

use super::{
    diagnosis::Diagnosis,
    handle::Frame,
    probe::{Probe, Readings},
    skim::skim,
    stop::Stop,
};
use crate::{
    error::{Cause, Error, Expectation, Found},
    lexer::{Input, Lexer, Scan, Takes},
    scout::{Credit, Halt, Scout},
    span::Span,
    stack::{Memory, NoValues, Stack, corrupt},
    tables::{
        Tables,
        code::{END, INVALID, SCOUTS},
    },
    token::Token,
};
use core::cell::Cell;

/// To see whether some token may yet grow, the input is read at most so many times more.
const GROWTH_PASSES: usize = 8;

/// The error for a parse that began in the state `entry` and read from `lexer`.
#[cold]
#[inline(never)]
pub fn explain<I: Input + ?Sized, E, const RUNS: usize>(
    stop: Stop<E>,
    lexer: &mut Lexer<'_, I, RUNS>,
    memory: &mut Memory<'_>,
    entry: u16,
) -> Error<E> {
    let tables = lexer.tables();
    explain_with::<I, E, RUNS, SCOUTS>(tables, stop, lexer, memory, entry, Lexer::token_after)
}

/// As [`explain`], where `scan` is quicker than the lexer's tables. `MODE` is `SCOUTS`, unless the
/// table needs one token of lookahead.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn explain_with<'input, I: Input + ?Sized, E, const RUNS: usize, const MODE: u8>(
    tables: &Tables,
    stop: Stop<E>,
    lexer: &mut Lexer<'input, I, RUNS>,
    memory: &mut Memory<'_>,
    entry: u16,
    scan: impl Scan<'input, I, RUNS>,
) -> Error<E> {
    let Stop::Syntax(offset) = stop else {
        return stop.into_error(|_| corrupt()).located(lexer.bytes());
    };
    let credit = Credit::ample(memory.limits.steps);
    let go_on = |lexer: &mut Lexer<'input, I, RUNS>, stack: Option<Stack<'_, _, _>>, end| {
        let bytes = lexer.bytes();
        Rereading::new(lexer, offset, end).error(stack, credit).located(bytes)
    };
    skim::<I, _, RUNS, MODE>(tables, (lexer, memory, entry), offset, scan, go_on)
}

/// The last stretch of a wrong input, as it is read again.
struct Rereading<'a, 'input, I: ?Sized, const RUNS: usize> {
    lexer: &'a mut Lexer<'input, I, RUNS>,
    /// Where the parser stopped.
    offset: usize,
    /// The token in hand, and where the one before it ends.
    token: Token<()>,
    before: usize,
    /// How many tokens the scout has taken.
    passed: usize,
    /// Whether more input could make one of the tokens into another that is taken.
    may_grow: bool,
    /// How many more bytes may be read to find that out.
    bytes_left: usize,
}

impl<'a, 'input, I: Input + ?Sized, const RUNS: usize> Rereading<'a, 'input, I, RUNS> {
    fn new(lexer: &'a mut Lexer<'input, I, RUNS>, offset: usize, end: usize) -> Self {
        let bytes_left = lexer.bytes().len().saturating_mul(GROWTH_PASSES).saturating_add(1 << 12);
        // Any terminal will do that does not end the reading.
        let token = Token::new(END + 1, Span::at(end.min(offset)), ());
        lexer.cursor.offset = end;
        Self { lexer, offset, token, before: end, passed: 0, may_grow: false, bytes_left }
    }

    #[cold]
    #[inline(never)]
    fn error<E>(mut self, stack: Option<Stack<'_, NoValues, Frame>>, credit: Credit) -> Error<E> {
        let tables = self.lexer.tables();
        let diagnosed = stack.ok_or(Halt::Full).and_then(|mut stack| {
            let mut diagnosis = stack.lend(|room| {
                let scout = &mut Scout::on_stack(tables, room, credit)?;
                self.read(Readings { scout, room })
            })?;
            diagnosis.look_back(stack.entries(), self.passed);
            Ok(diagnosis)
        });
        match diagnosed.or_else(|halt| self.read_blindly().ok_or(halt)) {
            Ok(diagnosis) => self.blame(diagnosis),
            Err(halt) => Stop::halted(halt, self.offset).into_error(|_| corrupt()),
        }
    }

    fn advance(&mut self, takes: Takes<'_>) {
        self.before = self.lexer.cursor.offset;
        self.token = self.lexer.next(takes);
    }

    /// Whether the parser has looked no further than the token in hand.
    fn is_last(&self) -> bool {
        matches!(self.token.terminal, END | INVALID) || self.token.span.end > self.offset
    }

    /// Reads up to the wrong token.
    fn read(&mut self, mut readings: Readings<'_, '_, '_>) -> Result<Diagnosis, Halt> {
        loop {
            readings.with_takes(|takes| self.advance(takes));
            let Token { terminal, span, .. } = self.token;
            if !self.may_grow && (terminal == INVALID || self.lexer.may_have_run_out(span.end)) {
                self.may_grow = self.could_grow(&mut readings)?;
            }
            let further = match self.is_last() {
                true => None,
                false => readings.scout.try_read(readings.room, terminal)?,
            };
            let Some(further) = further else {
                return Ok(readings.diagnose(self.lexer.tables(), terminal));
            };
            readings.scout.pass(readings.room, further, terminal, span);
            self.passed += 1;
        }
    }

    /// Whether the rest of the input, from the token in hand or the text before it, begins one that is taken.
    fn could_grow(&mut self, readings: &mut Readings<'_, '_, '_>) -> Result<bool, Halt> {
        let end = self.lexer.bytes().len();
        if let Some(start) = self.lexer.pending_line() {
            // An indent or a dedent goes only if its line turns out to be skipped. The end of input is
            // no token that text can become, and stands for a loose place.
            let is_taken = |terminal| terminal == END;
            return Ok(self.lexer.may_grow(
                Span { start, end },
                false,
                &mut self.bytes_left,
                is_taken,
            ));
        }
        let (found, span) = self.lexer.describe(&self.token);
        let opening = Some((span, true)).filter(|_| found == Found::Unclosed);
        let rests = [self.token.span.start, self.before].map(|start| (Span { start, end }, false));
        let mut halt = None;
        let may_grow = opening.into_iter().chain(rests).any(|(span, unclosed)| {
            self.lexer.may_grow(span, unclosed, &mut self.bytes_left, |terminal| {
                readings.accepts(terminal).map_err(|it| halt = Some(it)) == Ok(true)
            })
        });
        halt.filter(|_| !may_grow).map_or(Ok(may_grow), Err)
    }

    /// Without the scout, reads up to where the parser stopped, and expects nothing. That fails if a
    /// token depends on what the parser takes, or on input that may be still to come.
    fn read_blindly(&mut self) -> Option<Diagnosis> {
        let is_asked = Cell::new(false);
        while !self.is_last() && !is_asked.get() {
            self.advance(Takes::Readings(&|_| is_asked.replace(true)));
        }
        let is_certain = self.token.terminal == END || !self.lexer.has_run_out();
        (is_certain && !is_asked.get()).then(|| Diagnosis::none(self.lexer.tables()))
    }

    fn blame<E>(self, diagnosis: Diagnosis) -> Error<E> {
        let Self { lexer, token, before, mut may_grow, .. } = self;
        let (mut found, mut span) = lexer.describe(&token);
        let expected = || diagnosis.set.members();
        if let Some(gap) = lexer.forbidden_gap(before, token.span.start, expected()) {
            // The table had a cell for a loose token that no reading takes, and so text was skipped.
            (found, span) = gap;
        } else {
            // A token that begins at the end of input is one that the end has called for.
            may_grow |= token.span.start >= lexer.bytes().len() && token.terminal != INVALID;
        }
        let is_wanted_tight =
            |terminal| lexer.glued(terminal).is_some_and(|glued| expected().any(|it| it == glued));
        let found = match found {
            Found::Terminal(terminal) if is_wanted_tight(terminal) => Found::Apart(terminal),
            found => found,
        };
        Error::new(span, Cause::Syntax(found, Expectation { may_grow, ..diagnosis.at(span) }))
    }
}
