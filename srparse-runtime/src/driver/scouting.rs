//! Feeds a trip from the supply of tokens: first to a sprint, and where that gives up, to the graph.

use super::{
    ahead::Ahead,
    handle::Frame,
    stop::Stop,
    tokens::Tokens,
    trip::{Log, Progress, Return, Trip, hold},
};
use crate::{
    lexer::Takes,
    scout::{Credit, Sprint},
    stack::{Pinned, Slot, corrupt},
    tables::{Tables, code::TOKEN},
    token::Token,
};

/// Scouts from `token` on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn set_out<'tables, G, E, T>(
    tables: &'tables Tables,
    mut stack: Pinned<'_, '_, G, Frame>,
    credit: Credit,
    tokens: &mut T,
    mut token: Token<T::Value>,
) -> Result<Return<'tables, T::Value>, Stop<E>>
where
    T: Tokens<E>,
    G: Slot<TOKEN, Value = T::Value>,
{
    let mut sprint = Sprint::new(credit);
    let size = stack.token_size();
    let mut trip = None;
    let mut offset = token.span.start;
    let unread = loop {
        let is_read = stack.lend(|room| {
            sprint.read(tables, room, token.terminal).is_some()
                && (room.free() >= size || room.can_grow())
        });
        if !is_read {
            break Some(token);
        }
        offset = token.span.start;
        hold(&mut stack, token)?;
        if sprint.is_settled() {
            let choices = stack.lend(|room| sprint.finish(room));
            return Ok(Return::Settled(Log::of_trip(choices, stack.held(), sprint.credit)));
        }
        let rows = &mut [0; Sprint::READINGS];
        let takes = Takes::Rows(sprint.rows(tables, rows));
        match tokens.next(&mut Ahead {
            tables,
            stack: &mut stack,
            takes,
            credit,
            trip: &mut trip,
        })? {
            Some(next) if trip.is_none() => token = next,
            next => break next,
        }
    };
    let mut stack = stack.copied();
    let trip = match trip {
        Some(trip) => trip,
        None => Trip::begin(tables, &mut stack, credit).map_err(|it| Stop::halted(it, offset))?,
    };
    go_on(tables, stack, trip, tokens, unread)
}

/// Goes on with `trip` from `token`. Without one, the supply has just paused.
#[inline(never)]
pub(super) fn go_on<'tables, G, E, T>(
    tables: &'tables Tables,
    mut stack: Pinned<'_, '_, G, Frame>,
    mut trip: Trip<'tables>,
    tokens: &mut T,
    mut token: Option<Token<T::Value>>,
) -> Result<Return<'tables, T::Value>, Stop<E>>
where
    T: Tokens<E>,
    G: Slot<TOKEN, Value = T::Value>,
{
    while let Some(next) = token {
        match trip.read(&mut stack, next)? {
            Progress::Open => (trip, token) = ask(tables, &mut stack, trip, tokens)?,
            Progress::Settled(log) => return Ok(Return::Settled(log)),
            Progress::Refused(token) => {
                return Ok(Return::Stopped(trip, stack.bookmark(), Some(token)));
            }
        }
    }
    Ok(Return::Stopped(trip, stack.bookmark(), None))
}

/// Asks the supply for the next token of `trip`.
#[cfg_attr(not(debug_assertions), inline(always))]
#[allow(clippy::type_complexity)]
pub(super) fn ask<'tables, G: Slot<TOKEN>, E, T: Tokens<E>>(
    tables: &'tables Tables,
    stack: &mut Pinned<'_, '_, G, Frame>,
    trip: Trip<'tables>,
    tokens: &mut T,
) -> Result<(Trip<'tables>, Option<Token<T::Value>>), Stop<E>> {
    let credit = trip.scout.credit;
    let mut trip = Some(trip);
    let takes = Takes::Rows(&[]);
    let token = tokens.next(&mut Ahead { tables, stack, takes, credit, trip: &mut trip })?;
    Ok((trip.unwrap_or_else(|| corrupt()), token))
}
