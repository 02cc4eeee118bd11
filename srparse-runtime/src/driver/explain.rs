//! From a parse that stopped to an [`Error`], off the hot path.
//!
//! By the time a parser stops it has made reductions that the wrong token did not call for, and has
//! forgotten what else could have come. So the input is parsed again without actions, up to that
//! token, and each terminal is tried there. The user's own lexer cannot be run again, so its tokens
//! are tried as they arrive.

use super::{Frame, Handle, Stop, Token, foresee::Trial, run};
use crate::{
    Error, Span,
    error::{Found, TerminalSet},
    lexer::{Input, Lexer, Takes},
    options::Memory,
    stack::{Slot, Stack},
    tables::{
        Tables,
        code::{END, INVALID, TOKEN, UNIT},
    },
};
use core::{convert::Infallible, ops::Range};

/// An exploration can read past a wrong token. It is looked for this many bytes before the stop.
const HINDSIGHT: usize = 4096;

/// The kinds of a parse without values.
struct NoValues;

impl<const KIND: u16> Slot<KIND> for NoValues {
    type Value = ();
}

/// The error for a parse that began in the state `entry` and read from `lexer`.
#[cold]
#[inline(never)]
pub fn explain<I: Input + ?Sized, E, const RUNS: usize>(
    stop: Stop<E>,
    lexer: &mut Lexer<'_, I, RUNS>,
    memory: &mut Memory<'_>,
    entry: u16,
) -> Error<E> {
    let error = match stop {
        Stop::Syntax(offset) => parse_again(offset, lexer, memory, entry),
        Stop::TooDeep(offset) => Error::too_deep(offset),
        Stop::Custom(error, span) => Error::from_action(error, span),
    };
    error.located(lexer.bytes())
}

fn parse_again<I: Input + ?Sized, E, const RUNS: usize>(
    offset: usize,
    lexer: &mut Lexer<'_, I, RUNS>,
    memory: &mut Memory<'_>,
    entry: u16,
) -> Error<E> {
    let tables = lexer.tables();
    let mut end = lexer.restart();
    let (mut error, mut trial) = (Error::too_deep(offset), Trial::new());
    let next_token = |takes: Takes<'_>, stack: &Stack<'_, NoValues, Frame>| {
        let token = lexer.token_after(end, takes);
        end = token.span.end;
        let is_past = token.span.start >= offset || matches!(token.terminal, END | INVALID);
        let is_near = offset.saturating_sub(token.span.start) <= HINDSIGHT;
        if !is_past && (!is_near || trial.allows(tables, stack.entries(), token.terminal)) {
            return Ok(token);
        }
        let (found, span) = lexer.describe(&token);
        error = Error::syntax(span, found, expected(tables, stack, token.terminal));
        Err(Stop::Syntax(offset))
    };
    let reduce = |_, handle: &mut Handle<'_, '_, NoValues>| handle.discard();
    memory.max_depth = usize::MAX;
    let _ = run::<NoValues, Infallible, (), true>(tables, memory, entry, next_token, reduce);
    error
}

/// As [`drive`](super::drive), with tokens from the user's own lexer.
#[inline(always)]
pub fn drive_external<'memory, G, E, T, L, const EXPLORES: bool>(
    tables: &'static Tables,
    memory: &'memory mut Memory<'_>,
    entry: u16,
    tokens: impl IntoIterator<Item = (Result<T, L>, Range<usize>)>,
    classify: impl Fn(&T) -> Option<u16>,
    reduce: impl FnMut(u16, &mut Handle<'_, 'memory, G>) -> Result<(), Stop<E>>,
) -> Result<Stack<'memory, G, Frame>, Error<E>>
where
    G: Slot<UNIT, Value = ()> + Slot<TOKEN, Value = Option<T>>,
    L: Into<E>,
{
    let (mut tokens, mut trial) = (tokens.into_iter(), Trial::new());
    let (mut latest, mut expectation) = ((END, Span::at(0)), TerminalSet::empty(tables));
    let next_token = |_: Takes<'_>, stack: &Stack<'memory, G, Frame>| {
        let (terminal, span, value) = match tokens.next() {
            Some((Ok(token), range)) => {
                (classify(&token).unwrap_or(INVALID), range.into(), Some(token))
            }
            Some((Err(error), range)) => return Err(Stop::Custom(error.into(), range.into())),
            None => (END, Span::at(latest.1.end), None),
        };
        latest = (terminal, span);
        if !trial.takes(tables, stack.entries(), terminal) {
            expectation = expected(tables, stack, terminal);
            return Err(Stop::Syntax(span.start));
        }
        Ok(Token { terminal, span, value })
    };
    let outcome = run::<G, E, Option<T>, EXPLORES>(tables, memory, entry, next_token, reduce);
    outcome.map_err(|stop| match (stop, latest) {
        (Stop::Syntax(_), (INVALID, span)) => Error::syntax(span, Found::Foreign, expectation),
        (Stop::Syntax(_), (terminal, span)) => {
            Error::syntax(span, Found::Terminal(terminal), expectation)
        }
        (Stop::TooDeep(offset), _) => Error::too_deep(offset),
        (Stop::Custom(error, span), _) => Error::from_action(error, span),
    })
}

/// The terminals other than `found` that the parser would take.
#[cold]
fn expected<G>(tables: &'static Tables, stack: &Stack<'_, G, Frame>, found: u16) -> TerminalSet {
    let mut trial = Trial::new();
    TerminalSet::filtered(tables, tables.takes_set(stack.state()), |terminal| {
        terminal != found && trial.allows(tables, stack.entries(), terminal)
    })
}
