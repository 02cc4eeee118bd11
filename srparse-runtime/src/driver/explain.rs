//! From a parse that stopped to an [`Error`], off the hot path.
//!
//! By the time a parser stops it has made reductions that the wrong token did not call for, and an
//! exploration may have read past that token. So the scout reads the input again. The first token that
//! none of its readings can take is the wrong one, and each other terminal is tried in its place.

use super::stop::Stop;
use crate::{
    error::{Cause, Error, Expectation, Found, Opening, TerminalSet},
    lexer::{Input, Lexer, Takes},
    scout::{Credit, Scout, Stands},
    span::Span,
    stack::{Memory, Room},
    tables::{
        Tables,
        code::{END, INVALID},
    },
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
    error(stop, |offset| read_again(offset, lexer, memory, entry)).located(lexer.bytes())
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

/// If the scout runs out of room or credit, the token at `offset` is blamed, and nothing is expected.
fn read_again<I: Input + ?Sized, E, const RUNS: usize>(
    offset: usize,
    lexer: &mut Lexer<'_, I, RUNS>,
    memory: &mut Memory<'_>,
    entry: u16,
) -> Error<E> {
    let (tables, credit) = (lexer.tables(), Credit::ample(memory.limits.steps));
    let (room, mut end) = (&mut Room::new(memory), lexer.restart());
    let mut scout = Scout::from_entry(tables, room, credit, entry).ok();
    let (length, mut may_grow) = (lexer.bytes().len(), false);
    let mut bytes_left = length.saturating_mul(GROWTH_PASSES).saturating_add(1 << 12);
    loop {
        let takes = |terminal| scout.as_ref().is_none_or(|it| it.takes(room.cells(), terminal));
        let token = match scout.as_ref().and_then(|scout| scout.only_row(room.cells())) {
            Some(row) => lexer.token_after(end, Takes::State(row)),
            None => lexer.token_after(end, Takes::Readings(&takes)),
        };
        let is_last = matches!(token.terminal, END | INVALID) || token.span.end > offset;
        if let Some(scout) = &mut scout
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
        match scout.as_mut().map(|scout| (scout.try_read(room, token.terminal), scout)) {
            Some((Ok(Some(further)), scout)) if !is_last => {
                scout.pass(room, further, token.terminal, token.span)
            }
            Some((Err(_), _)) | None if !is_last => scout = None,
            _ => {
                let (mut found, span) = lexer.describe(&token);
                let Some(scout) = &mut scout else {
                    return Error::new(
                        span,
                        Cause::Syntax(found, TerminalSet::empty(tables).into()),
                    );
                };
                let diagnosis = diagnose(tables, scout, room, token.terminal);
                if lexer
                    .glued(token.terminal)
                    .is_some_and(|glued| diagnosis.set.members().any(|it| it == glued))
                {
                    found = Found::Apart(token.terminal);
                }
                // A token that begins at the end of input is one that the end has called for.
                let may_grow = may_grow || token.span.start >= length && token.terminal != INVALID;
                let wanted = Expectation { may_grow, ..diagnosis.at(span) };
                return Error::new(span, Cause::Syntax(found, wanted));
            }
        }
    }
}

/// What the scout can say of a wrong token.
pub(crate) struct Diagnosis {
    /// What could have come instead.
    pub set: TerminalSet,
    /// The terminal and the place of a bracket that may be to blame.
    pub opening: Option<(u16, Stands)>,
}

impl Diagnosis {
    /// What an error at `span` keeps of it.
    pub fn at(self, span: Span) -> Expectation {
        let opening = match self.opening {
            Some((terminal, Stands::At(opening))) => Opening::new(terminal, opening, span.start),
            _ => Opening::default(),
        };
        Expectation { set: self.set, opening, may_grow: false }
    }
}

/// Tries each terminal other than `found` on the readings of `scout`.
#[cold]
pub(crate) fn diagnose(
    tables: &'static Tables,
    scout: &mut Scout<'_>,
    room: &mut Room<'_>,
    found: u16,
) -> Diagnosis {
    let (candidates, credit) =
        (TerminalSet::within(tables, scout.sets(room.cells())), scout.credit);
    let set = candidates.filled(|terminal, shifts| {
        // Each trial may go down the whole stack, so each has all the credit.
        scout.credit = credit;
        if terminal != found
            && scout.takes(room.cells(), terminal)
            && let Ok(Some(further)) = scout.try_read(room, terminal)
        {
            further.each_source(room, |room, node| shifts(room[node].code));
        }
    });
    scout.credit = credit;
    let could_close =
        |close| found == END || set.members().any(|it| set.name(it) == set.name(close));
    let opening = scout.opening(room).filter(|([_, close], _)| could_close(*close));
    Diagnosis { opening: opening.map(|([open, _], stands)| (open, stands)), set }
}
