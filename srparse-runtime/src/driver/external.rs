//! Parsing the tokens of the user's own lexer.
//!
//! That lexer cannot be run again, so each token is judged as it arrives. The machine does so where its
//! stack is an LR stack. An exploration's is not, so there a scout reads along in a buffer of its own.

use super::{
    diagnosis::Diagnosis,
    handle::{Frame, Handle},
    machine::{Machine, Status},
    probe::{Probe, Readings},
    sink::Actions,
    stop::Stop,
    tokens::Tokens,
};
use crate::{
    error::{Cause, Error, Found},
    scout::{Credit, Scout},
    span::Span,
    stack::{Memory, Room, Slot, Stack, corrupt},
    tables::{
        Tables,
        code::{END, EXPLORES, INVALID, TOKEN, UNIT},
    },
    token::Token,
};
use core::{mem::MaybeUninit, ops::Range};

/// The bytes for the scout that reads along. If it can get no more, errors are placed without it.
const ESCORT_BYTES: usize = 8 << 10;

struct External<'a, 'room, I, C> {
    tables: &'static Tables,
    tokens: I,
    classify: C,
    escort: Option<Readings<'a, 'static, 'room>>,
    latest: (u16, Span),
    /// What could have come in place of the latest token, if the escort has refused that.
    refusal: Option<Diagnosis>,
}

impl<E, T, L: Into<E>, I, C> Tokens<E> for External<'_, '_, I, C>
where
    I: Iterator<Item = (Result<T, L>, Range<usize>)>,
    C: Fn(&T) -> Option<u16>,
{
    type Value = Option<T>;
    const IS_LIVE: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, _: &mut impl Probe) -> Result<Option<Token<Option<T>>>, Stop<E>> {
        let (terminal, span, value) = match self.tokens.next() {
            Some((Ok(token), range)) => {
                ((self.classify)(&token).unwrap_or(INVALID), range.into(), Some(token))
            }
            Some((Err(error), range)) => return Err(Stop::Custom(error.into(), range.into())),
            None => (END, Span::at(self.latest.1.end), None),
        };
        self.latest = (terminal, span);
        if let Some(escort) = &mut self.escort {
            match escort.scout.try_read(escort.room, terminal) {
                Ok(Some(further)) => escort.scout.pass(escort.room, further, terminal, span),
                Ok(None) => {
                    self.refusal = Some(escort.diagnose(self.tables, terminal));
                    return Ok(None);
                }
                Err(_) => self.escort = None,
            }
        }
        Ok(Some(Token::new(terminal, span, value)))
    }
}

/// As [`drive`](super::drive), with tokens from the user's own lexer.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn drive_external<'memory, G, E, T, L, const MODE: u8>(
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
    let limits = memory.limits;
    let overflow = memory.overflow();
    let parse = move |escort: Option<Readings<'_, 'static, '_>>| {
        let tokens = tokens.into_iter();
        let latest = (END, Span::at(0));
        let mut source = External { tables, tokens, classify, escort, latest, refusal: None };
        let status = match Machine::new(memory, entry) {
            Ok(mut machine) => {
                machine.stack.set_frame(Frame::empty(limits.origin));
                machine.run::<E, _, _, MODE>(tables, &mut source, &mut Actions(reduce))
            }
            Err(stop) => Err(stop),
        };
        let (terminal, span) = source.latest;
        let diagnosis = match status {
            Ok(Status::Accepted(stack)) => return Ok(stack),
            Ok(Status::Refused(machine, _)) if MODE != EXPLORES => {
                machine.diagnose(tables, limits.steps, terminal)
            }
            Ok(_) => source.refusal.unwrap_or_else(|| Diagnosis::none(tables)),
            Err(stop) => return Err(stop.into_error(|_| corrupt())),
        };
        Err(Error::new(span, Cause::Syntax(Found::of_own_lexer(terminal), diagnosis.at(span))))
    };
    if MODE != EXPLORES {
        return parse(None);
    }
    apart(|buffer| {
        let mut memory = Memory::new(buffer, limits, overflow);
        let room = &mut Room::new(&mut memory);
        let mut scout = Scout::from_entry(tables, room, Credit::ample(limits.steps), entry).ok();
        parse(scout.as_mut().map(|scout| Readings { scout, room }))
    })
}

/// Never inlined, so that a parser which needs no such buffer does not have it in its frame.
#[inline(never)]
fn apart<T>(work: impl FnOnce(&mut [MaybeUninit<u8>]) -> T) -> T {
    work(&mut [const { MaybeUninit::uninit() }; ESCORT_BYTES])
}
