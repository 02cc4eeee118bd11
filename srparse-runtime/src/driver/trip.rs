//! A trip of the scout, from a clash to where one reading is left.
//!
//! The tokens that it reads are held on the parsing stack, above what it sets out from. When it is done
//! they are pushed back, and the parser takes them from the input stack in turn. The log has an action
//! for every clash among them, so no token is scouted twice.

use super::{handle::Frame, stop::Stop};
use crate::{
    scout::{Choices, Credit, Halt, Outcome, Scout},
    span::Span,
    stack::{Bookmark, Full, Pinned, Slot, Stack, corrupt},
    tables::{
        Action, Tables,
        code::{END, TOKEN},
    },
    token::{Presence, Token},
};

/// What the parser keeps between trips.
#[derive(Clone, Copy)]
pub(super) struct Log {
    /// The choices still to be made.
    choices: Choices,
    /// One more than the tokens that wait on the input stack, until the trip's cells are freed.
    waiting: usize,
    pub credit: Credit,
}

impl Log {
    pub fn new(credit: Credit) -> Self {
        Self { choices: Choices::NONE, waiting: 0, credit }
    }

    /// That of a trip which has read so many `tokens`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of_trip(choices: Choices, tokens: usize, credit: Credit) -> Self {
        Self { choices, waiting: tokens + 1, credit }
    }

    /// Moves the tokens of the trip that has just ended to the input stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_back<G>(&self, stack: &mut Stack<'_, G, Frame>) {
        (1..self.waiting).for_each(|_| stack.push_back());
    }

    /// The next token, if it is one that the scout has read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token<G: Slot<TOKEN>>(
        &mut self,
        stack: &mut Stack<'_, G, Frame>,
        may_be_put_in: bool,
    ) -> Option<Token<G::Value>> {
        self.waiting = self.waiting.checked_sub(1)?;
        if self.waiting == 0 {
            stack.lend(|room| room.truncate(0));
            return None;
        }
        let (value, Frame { span, label, presence }) = stack.pop_pushed_back::<TOKEN>();
        // As a constant, this takes no register.
        let presence = if may_be_put_in { presence } else { Presence::Read };
        Some(Token { terminal: label.column, span, value, presence })
    }

    /// The action for the next clash, if the scout has been there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<G>(&mut self, stack: &Stack<'_, G, Frame>) -> Option<Action> {
        self.choices.next(stack.cells())
    }
}

/// A trip on the scout's graph.
pub(super) struct Trip<'tables> {
    pub scout: Scout<'tables>,
    /// How many tokens it has read.
    held: usize,
}

/// What a token does to a trip.
pub(super) enum Progress<V> {
    Open,
    Settled(Log),
    /// No reading takes it.
    Refused(Token<V>),
}

/// How a trip has ended, or broken off.
pub(super) enum Return<'tables, V> {
    Settled(Log),
    /// The supply has paused, or this token was refused.
    Stopped(Trip<'tables>, Bookmark, Option<Token<V>>),
}

impl<'tables> Trip<'tables> {
    /// Sets out from where `stack` was pinned, and reads the tokens that a sprint has held since.
    #[inline(never)]
    pub fn begin<G: Slot<TOKEN>>(
        tables: &'tables Tables,
        stack: &mut Pinned<'_, '_, G, Frame>,
        credit: Credit,
    ) -> Result<Self, Halt> {
        let mut scout = stack.lend(|room| Scout::from_stack(tables, room, credit).started(room))?;
        let held = stack.held();
        for number in 0..held {
            let terminal = stack.held_frame(number).label.column;
            let further = stack.lend(|room| scout.try_read(room, terminal))?;
            scout.advance(further.unwrap_or_else(|| corrupt()));
        }
        Ok(Self { scout, held })
    }

    pub fn read<G: Slot<TOKEN>, E>(
        &mut self,
        stack: &mut Pinned<'_, '_, G, Frame>,
        token: Token<G::Value>,
    ) -> Result<Progress<G::Value>, Stop<E>> {
        let Token { terminal, span, .. } = token;
        let halted = |halt| Stop::halted(halt, span.start);
        let scout = &mut self.scout;
        let Some(further) = stack.lend(|room| scout.try_read(room, terminal)).map_err(halted)?
        else {
            return Ok(Progress::Refused(token));
        };
        scout.advance(further);
        let size = stack.token_size();
        stack.lend(|room| scout.make_free(room, size)).map_err(halted)?;
        hold(stack, token)?;
        self.held += 1;
        if terminal != END && !scout.is_settled(stack.cells()) {
            return Ok(Progress::Open);
        }
        match stack.lend(|room| scout.finish(room)).map_err(halted)? {
            Outcome::Choices(choices) => {
                Ok(Progress::Settled(Log::of_trip(choices, self.held, scout.credit)))
            }
            Outcome::Tie([first, last]) => {
                let span = |depth| stack.entries().nth(depth).map_or(Span::at(0), |it| it.1.span);
                let end = span(last).end;
                Err(Stop::Ambiguous(Span { start: span(first).start.min(end), end }))
            }
        }
    }
}

/// Keeps a token that was scouted on the parsing stack.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn hold<G: Slot<TOKEN>, E>(
    stack: &mut Pinned<'_, '_, G, Frame>,
    token: Token<G::Value>,
) -> Result<(), Stop<E>> {
    let frame = Frame::of_token(&token, token.terminal);
    stack.hold(frame, token.value).map_err(|Full| Stop::TooDeep(frame.span.start))
}
