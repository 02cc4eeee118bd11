//! Recovery where actions may feed the user's own lexer.
//!
//! The actions cannot wait until the input is known to be right. So it is parsed as by `parse_*`, up to
//! the first wrong token. The machine has made no move on its account, and waits while the rest is read
//! and mended. No repair reaches back before that token.

use super::{
    mend::Step,
    own::OwnTokens,
    recovered::Recovered,
    replay::{Job, Replay},
    script::Start,
};
use crate::{
    driver::{Frame, Machine, Probe, Status, Stop, Tokens},
    span::Span,
    stack::{Memory, Overflow, Slot, Stack, corrupt},
    tables::code::{END, INVALID, TOKEN, UNIT},
    token::Token,
};
use alloc::vec::Vec;
use core::{mem::MaybeUninit, ops::Range};

/// The user's lexer, with a note of each token that it gives. An error of its own pauses the machine.
struct Noted<'a, I, C, K, L> {
    lexer: &'a mut I,
    classify: C,
    own: &'a mut OwnTokens<K, L>,
}

impl<E, I, C, K, L> Tokens<E> for Noted<'_, I, C, K, L>
where
    I: Iterator<Item = (Result<K, L>, Range<usize>)>,
    C: Fn(&K) -> Option<u16>,
{
    type Value = Option<K>;
    const IS_LIVE: bool = true;

    #[inline]
    fn next(&mut self, _: &mut impl Probe) -> Result<Option<Token<Option<K>>>, Stop<E>> {
        let own = &mut *self.own;
        own.settled = own.listed.len();
        Ok(match self.lexer.next() {
            Some((Ok(token), range)) => {
                let terminal = (self.classify)(&token).unwrap_or(INVALID);
                own.listed.push((terminal, range.clone().into()));
                Some(Token::new(terminal, range.into(), Some(token)))
            }
            Some((error, range)) => {
                own.push(error, range.into(), &self.classify);
                None
            }
            None => {
                Some(Token::new(END, Span::at(own.listed.last().map_or(0, |it| it.1.end)), None))
            }
        })
    }
}

/// As [`recover_tokens`](super::recover_tokens), for a table that does not explore.
pub fn recover_live<G, E, T, K, L: Into<E>, const MODE: u8>(
    start: Start,
    memory: &mut Memory<'_>,
    tokens: impl IntoIterator<Item = (Result<K, L>, Range<usize>)>,
    classify: impl Fn(&K) -> Option<u16>,
    make: impl Fn(u16) -> Option<K>,
    perform: impl FnMut(Job<'_, '_, '_, G>) -> Result<(), Stop<E>>,
    result: impl FnOnce(&mut Stack<'_, G, Frame>) -> T,
) -> Recovered<T, E>
where
    G: Slot<UNIT, Value = ()> + Slot<TOKEN, Value = Option<K>>,
{
    let limits = memory.limits;
    let mut lexer = tokens.into_iter().fuse();
    let mut own = OwnTokens::default();
    let replay = Replay::new(perform);
    let noted = &mut Noted { lexer: &mut lexer, classify: &classify, own: &mut own };
    let status = Machine::new(memory, start.entry)
        .and_then(|machine| machine.run::<E, _, _, MODE>(start.tables, noted, &mut &replay));
    let machine = match status {
        Ok(Status::Accepted(mut stack)) => {
            return Recovered { value: Some(result(&mut stack)), errors: Vec::new() };
        }
        Err(stop) => return Err(stop.into_error(|_| corrupt())).into(),
        Ok(Status::Paused(machine)) => machine,
        Ok(Status::Refused(machine, Token { value, span, .. })) => {
            own.listed.truncate(own.settled);
            value.into_iter().for_each(|token| own.push(Ok(token), span, &classify));
            machine
        }
    };
    lexer.for_each(|(token, range)| own.push(token, range.into(), &classify));
    let mut first = [MaybeUninit::uninit(); 1 << 10];
    let heap = &mut Memory::new(&mut first, limits, Overflow::MoveToHeap);
    let mut script = own.mend::<E, MODE>(start, heap, &classify, &make);
    if let Some(row) = &mut script.row {
        row.drain(..own.settled);
    }
    let value = |step: &Step| own.take(step, &make);
    replay.finish::<G, E, T, _, MODE>(start.tables, Ok(machine), script, value, result)
}
