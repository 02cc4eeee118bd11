//! From a parse that stopped to an [`Error`], off the hot path.
//!
//! By the time a parser stops it has made reductions that the wrong token did not call for, and an
//! exploration may have read past that token. So the scout reads the input again. The first token that
//! none of its readings can take is the wrong one, and each other terminal is tried in its place.

use super::stop::Stop;
use crate::{
    error::{Cause, Error, TerminalSet},
    lexer::{Input, Lexer, Takes},
    scout::{Credit, Scout},
    span::Span,
    stack::{Memory, Room},
    tables::{
        Tables,
        code::{END, INVALID},
    },
};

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
pub(super) fn error<E>(stop: Stop<E>, syntax: impl FnOnce(usize) -> Error<E>) -> Error<E> {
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
    loop {
        let takes = |terminal| scout.as_ref().is_none_or(|it| it.takes(room.cells(), terminal));
        let token = match scout.as_ref().and_then(|scout| scout.only_row(room.cells())) {
            Some(row) => lexer.token_after(end, Takes::State(row)),
            None => lexer.token_after(end, Takes::Readings(&takes)),
        };
        let is_last = matches!(token.terminal, END | INVALID) || token.span.end > offset;
        end = token.span.end;
        match scout.as_mut().map(|scout| (scout.try_read(room, token.terminal), scout)) {
            Some((Ok(Some(further)), scout)) if !is_last => scout.advance(further),
            Some((Err(_), _)) | None if !is_last => scout = None,
            _ => {
                let (found, span) = lexer.describe(&token);
                let set = scout.as_mut().map(|scout| expected(tables, scout, room, token.terminal));
                return Error::new(
                    span,
                    Cause::Syntax(found, set.unwrap_or(TerminalSet::empty(tables))),
                );
            }
        }
    }
}

/// The terminals other than `found` that some reading of `scout` can take.
#[cold]
pub(super) fn expected(
    tables: &'static Tables,
    scout: &mut Scout<'_>,
    room: &mut Room<'_>,
    found: u16,
) -> TerminalSet {
    let (candidates, credit) =
        (TerminalSet::within(tables, scout.sets(room.cells())), scout.credit);
    candidates.filtered(|terminal| {
        // Each trial may go down the whole stack, so each has all the credit.
        scout.credit = credit;
        terminal != found
            && scout.takes(room.cells(), terminal)
            && !matches!(scout.try_read(room, terminal), Ok(None))
    })
}
