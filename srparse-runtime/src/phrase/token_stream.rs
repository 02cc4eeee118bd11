//! `#[stream]` with the user's own lexer.

use super::search::{Outcome, Pieces, Search};
use crate::{
    driver::{Frame, Machine, Probe, Resting, Stop},
    error::{Cause, Error, Found},
    options::{Options, lend},
    span::Span,
    stack::{Full, Kept, corrupt},
    tables::{
        Tables,
        code::{END, INVALID},
    },
    token::Token,
};
use alloc::collections::{VecDeque, vec_deque::Drain};
use core::ops::Range;

type Item<T, E> = (Result<T, E>, Range<usize>);

/// A stream of tokens `T`, among which may be the lexer's errors `E`.
pub struct TokenStream<'storage, T, E> {
    options: Options<'storage>,
    /// The tokens that are not parsed yet.
    queue: VecDeque<Item<T, E>>,
    is_ended: bool,
    /// Whether there was an error, so that all input is dropped.
    is_stopped: bool,
    kept: Kept<Frame>,
    /// The search that waits for more input. Its stack is kept.
    waiting: Option<(Search, Resting<'static>)>,
}

impl<'storage, T, E> TokenStream<'storage, T, E> {
    /// One that has been fed nothing.
    pub fn new(options: Options<'storage>) -> Self {
        let kept = Kept::new(options.limits);
        let queue = VecDeque::new();
        Self { options, queue, is_ended: false, is_stopped: false, kept, waiting: None }
    }

    /// Adds some tokens.
    pub fn feed<L: Into<E>>(&mut self, tokens: impl IntoIterator<Item = Item<T, L>>) {
        if self.is_ended {
            return;
        }
        if self.is_stopped {
            self.queue.clear();
        }
        self.queue.extend(tokens.into_iter().map(|(token, span)| (token.map_err(L::into), span)));
    }

    /// Says that no token follows.
    pub fn end(&mut self) {
        self.is_ended = true;
    }

    /// If an error has stopped the stream, makes it go on with the token after the wrong one.
    pub fn resume(&mut self) {
        self.is_stopped = false;
    }

    /// The next phrase or error, if the input so far decides it.
    pub fn next<V>(
        &mut self,
        (tables, entry): (&'static Tables, u16),
        classify: impl Fn(&T) -> Option<u16>,
        parse: impl FnOnce(Drain<'_, Item<T, E>>, Options<'_>) -> Result<V, Error<E>>,
    ) -> Option<Result<V, Error<E>>> {
        if self.is_stopped || self.queue.is_empty() {
            return None;
        }
        let limits = self.options.limits;
        let (mut search, resting) = self.waiting.take().unwrap_or_else(|| {
            self.kept.clear();
            (Search::new(), Resting::new(limits.steps))
        });
        let Self { queue, is_ended, .. } = self;
        let position = search.position;
        let queued = &mut Queued {
            tables,
            queue,
            classify,
            position,
            most: limits.phrase,
            is_ended: *is_ended,
        };
        let outcome = match self.kept.stack(entry, Frame::BOTTOM) {
            Ok(stack) => search.run(tables, Machine { stack, resting }, queued),
            Err(Full) => Err(Stop::TooDeep(0)),
        };
        let mut read = search.position;
        let span_of = |number: usize| Span::from(self.queue[number].1.clone());
        let error = match outcome {
            Ok(Outcome::Phrase(count)) => {
                let end = span_of(count - 1).end;
                let parsed = parse(self.queue.drain(..count), lend(&mut self.options));
                self.options.limits.origin = end;
                return Some(parsed);
            }
            Ok(Outcome::Waiting(machine)) if self.queue.len() <= limits.phrase => {
                machine.stack.park();
                self.waiting = Some((search, machine.resting));
                return None;
            }
            Ok(Outcome::Waiting(_)) => {
                read += 1;
                Error::new(Span::at(span_of(limits.phrase).start), Cause::TooLong)
            }
            Ok(Outcome::Wrong(machine, Token { terminal, span, .. })) => {
                let wanted = machine.diagnose(tables, limits.steps, terminal).at(span);
                Error::new(span, Cause::Syntax(Found::of_own_lexer(terminal), wanted))
            }
            Err(stop) => stop.into_error(|_| corrupt()),
        };
        self.is_stopped = true;
        let wrong = self.queue.drain(..read.max(1)).next_back();
        self.options.limits.origin = wrong.as_ref().map_or(0, |(_, span)| span.end);
        Some(Err(match wrong {
            Some((Err(error), span)) => Error::new(span.into(), Cause::Custom(error)),
            _ => error,
        }))
    }
}

/// The tokens of the queue, from `position` on and up to the `most` that a phrase may have.
struct Queued<'a, T, E, C> {
    tables: &'static Tables,
    queue: &'a VecDeque<Item<T, E>>,
    classify: C,
    position: usize,
    most: usize,
    is_ended: bool,
}

impl<T, E, C: Fn(&T) -> Option<u16>> Pieces for Queued<'_, T, E, C> {
    const IS_LIVE: bool = true;

    fn next(&mut self, _: &mut impl Probe, _: bool) -> Option<(Token<()>, usize)> {
        let token = match self.queue.get(self.position) {
            Some(_) if self.position >= self.most => return None,
            Some((token, span)) => {
                self.position += 1;
                let terminal = token.as_ref().ok().and_then(&self.classify).unwrap_or(INVALID);
                Token::new(terminal, span.clone().into(), ())
            }
            None if self.is_ended => Token::new(END, Span::at(self.queue.back()?.1.end), ()),
            None => return None,
        };
        Some((token, self.position))
    }

    fn may_give(&self, is_taken: impl FnMut(u16) -> bool) -> bool {
        (0..self.tables.names.len() as u16).any(is_taken)
    }

    fn can_be_cut(&self) -> bool {
        true
    }

    fn glued_end(&self) -> Option<u16> {
        None
    }
}
