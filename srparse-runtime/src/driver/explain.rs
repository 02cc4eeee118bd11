//! From a parse that stopped to an [`Error`], off the hot path.
//!
//! By the time a parser stops it has made reductions that the wrong token did not call for, and an
//! exploration may have read past that token. So the input is [skimmed](super::skim) again, and the scout
//! reads the last of it. The first token that none of its readings can take is the wrong one, and each
//! other terminal is tried in its place.

use super::{handle::Frame, skim::skim, stop::Stop};
use crate::{
    error::{Cause, Error, Expectation, Found, Opening, TerminalSet},
    lexer::{Input, Lexer, Takes},
    scout::{Credit, Scout, Stands},
    span::Span,
    stack::{Memory, NoValues, Room, Stack},
    tables::{
        Tables,
        code::{END, INVALID, SCOUTS},
    },
    token::Token,
};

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
    explain_with::<I, E, RUNS, SCOUTS>(
        lexer.tables(),
        stop,
        lexer,
        memory,
        entry,
        Lexer::token_after,
    )
}

/// As [`explain`], where `next` gives the token after an offset more quickly than the lexer's tables do.
/// `MODE` is `SCOUTS`, unless the table needs one token of lookahead.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn explain_with<'input, I: Input + ?Sized, E, const RUNS: usize, const MODE: u8>(
    tables: &Tables,
    stop: Stop<E>,
    lexer: &mut Lexer<'input, I, RUNS>,
    memory: &mut Memory<'_>,
    entry: u16,
    next: impl FnMut(&mut Lexer<'input, I, RUNS>, usize, Takes<'_>) -> Token<()>,
) -> Error<E> {
    let Stop::Syntax(offset) = stop else {
        return error(stop, |_| crate::stack::corrupt()).located(lexer.bytes());
    };
    let credit = Credit::ample(memory.limits.steps);
    let go_on = |lexer: &mut Lexer<'input, I, RUNS>, stack: Option<Stack<'_, _, _>>, end| {
        read_on(offset, lexer, stack, credit, end).located(lexer.bytes())
    };
    skim::<I, _, RUNS, MODE>(tables, (lexer, memory, entry), offset, next, go_on)
}

/// The error for `stop`. That for a syntax error is made by `syntax`.
pub(crate) fn error<E>(stop: Stop<E>, syntax: impl FnOnce(usize) -> Error<E>) -> Error<E> {
    match stop {
        Stop::Syntax(offset) => syntax(offset),
        Stop::TooDeep(offset) => Error::new(Span::at(offset), Cause::TooDeep),
        Stop::TooHard(offset) => Error::new(Span::at(offset), Cause::TooHard),
        Stop::Ambiguous(span) => Error::new(span, Cause::Ambiguous),
        Stop::Custom(error, span) => Error::new(span, Cause::Custom(error)),
    }
}

/// Reads on from `end`, where the parser has `stack`. If the scout runs out of room or credit, the
/// token at `offset` is blamed, and nothing is expected.
#[cold]
#[inline(never)]
fn read_on<I: Input + ?Sized, E, const RUNS: usize>(
    offset: usize,
    lexer: &mut Lexer<'_, I, RUNS>,
    mut stack: Option<Stack<'_, NoValues, Frame>>,
    credit: Credit,
    mut end: usize,
) -> Error<E> {
    let (tables, mut passed) = (lexer.tables(), 0);
    let (length, mut may_grow) = (lexer.bytes().len(), false);
    let mut bytes_left = length.saturating_mul(GROWTH_PASSES).saturating_add(1 << 12);
    let mut read = |mut scouting: Option<(Scout<'static>, &mut Room<'_>)>| loop {
        let token = match &scouting {
            Some((scout, room)) => {
                let takes = |terminal| scout.takes(room.cells(), terminal);
                let row = scout.only_row(room.cells());
                lexer.token_after(end, row.map_or(Takes::Readings(&takes), Takes::State))
            }
            None => lexer.token_after(end, Takes::Readings(&|_| true)),
        };
        let is_last = matches!(token.terminal, END | INVALID) || token.span.end > offset;
        if let Some((scout, room)) = &mut scouting
            && (token.terminal == INVALID || lexer.may_have_run_out(token.span.end))
        {
            let (found, span) = lexer.describe(&token);
            let opening = Some((span, true)).filter(|_| found == Found::Unclosed);
            let rests = [token.span.start, end].map(|start| (Span { start, end: length }, false));
            may_grow = may_grow
                || opening.into_iter().chain(rests).any(|(span, unclosed)| {
                    lexer.may_grow(span, unclosed, &mut bytes_left, |terminal| {
                        scout.takes(room.cells(), terminal)
                            && matches!(scout.try_read(room, terminal), Ok(Some(_)))
                    })
                });
        }
        end = token.span.end;
        let Some((scout, room)) = &mut scouting else {
            if is_last {
                return (None, token);
            }
            continue;
        };
        match scout.try_read(room, token.terminal) {
            Ok(Some(further)) if !is_last => scout.pass(room, further, token.terminal, token.span),
            Err(_) if !is_last => scouting = None,
            _ => return (Some(diagnose(tables, scout, room, token.terminal)), token),
        }
        passed += 1;
    };
    let (diagnosis, token) = match &mut stack {
        Some(stack) => {
            stack.lend(|room| read(Scout::on_stack(tables, room, credit).ok().zip(Some(room))))
        }
        None => read(None),
    };
    let (mut found, span) = lexer.describe(&token);
    let Some((mut diagnosis, stack)) = diagnosis.zip(stack) else {
        return Error::new(span, Cause::Syntax(found, TerminalSet::empty(tables).into()));
    };
    diagnosis.look_back(&stack, passed);
    if lexer
        .glued(token.terminal)
        .is_some_and(|glued| diagnosis.set.members().any(|it| it == glued))
    {
        found = Found::Apart(token.terminal);
    }
    // A token that begins at the end of input is one that the end has called for.
    let may_grow = may_grow || token.span.start >= length && token.terminal != INVALID;
    Error::new(span, Cause::Syntax(found, Expectation { may_grow, ..diagnosis.at(span) }))
}

/// What the scout can say of a wrong token.
pub(crate) struct Diagnosis {
    /// What could have come instead.
    pub set: TerminalSet,
    /// The terminal and the place of a bracket that may be to blame.
    pub opening: Option<(u16, Stands)>,
}

impl Diagnosis {
    /// Finds the place of a bracket that is on `stack`, above which the scout has `passed` more tokens.
    pub fn look_back<G>(&mut self, stack: &Stack<'_, G, Frame>, passed: usize) {
        if let Some((_, stands)) = &mut self.opening
            && let Stands::Under(depth) = *stands
            && let Some((_, frame)) = stack.entries().nth(depth.wrapping_sub(passed))
        {
            *stands = Stands::At(frame.span);
        }
    }

    /// What an error at `span` keeps of it.
    pub fn at(self, span: Span) -> Expectation {
        let opening = match self.opening {
            Some((terminal, Stands::At(opening))) => Opening::new(terminal, opening, span.start),
            _ => Opening::default(),
        };
        Expectation { set: self.set, opening, may_grow: false }
    }
}

/// Tries each terminal other than `found` on the readings of `scout`. If a trial cannot be finished,
/// none is named, since a part of the list would mislead.
#[cold]
pub(crate) fn diagnose(
    tables: &'static Tables,
    scout: &mut Scout<'_>,
    room: &mut Room<'_>,
    found: u16,
) -> Diagnosis {
    let (candidates, credit) =
        (TerminalSet::within(tables, scout.sets(room.cells())), scout.credit);
    let mut is_whole = true;
    let set = candidates.filled(|terminal, shifts| {
        // Each trial may go down the whole stack, so each has all the credit.
        scout.credit = credit;
        if is_whole && terminal != found && scout.takes(room.cells(), terminal) {
            match scout.try_read(room, terminal) {
                Ok(Some(further)) => further.each_source(room, &mut *shifts),
                Ok(None) => {}
                Err(_) => is_whole = false,
            }
        }
    });
    let set = if is_whole { set } else { TerminalSet::empty(tables) };
    scout.credit = credit;
    let could_close =
        |close| found == END || set.members().any(|it| set.name(it) == set.name(close));
    let opening = scout.opening(room).filter(|([_, close], _)| could_close(*close));
    Diagnosis { opening: opening.map(|([open, _], stands)| (open, stands)), set }
}
