//! Parsing a whole text, with the generated lexer.

use super::{
    handle::{Frame, Handle},
    machine::Machine,
    probe::Probe,
    sink::Actions,
    stop::Stop,
    tokens::Tokens,
};
use crate::{
    lexer::Takes,
    stack::{Memory, NoValues, Slot, Stack},
    tables::{
        Tables,
        code::{EXPLORES, TOKEN, UNIT},
    },
    token::Token,
};

/// A lexer that has all of its text.
pub(crate) struct Text<F>(pub F);

impl<E, F: FnMut(Takes<'_>) -> Token<()>> Tokens<E> for Text<F> {
    type Value = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, parser: &mut impl Probe) -> Result<Option<Token<()>>, Stop<E>> {
        Ok(Some(parser.with_takes(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |takes| self.0(takes),
        )))
    }
}

/// Parses from the state `entry`, and gives a stack with the result on top.
///
/// `MODE` says how the table looks ahead. `next_token` is told what the parser can take. `reduce` does
/// the tasks that are generated code.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn drive<'memory, G, E, const MODE: u8>(
    tables: &Tables,
    memory: &'memory mut Memory<'_>,
    entry: u16,
    next_token: impl FnMut(Takes<'_>) -> Token<()>,
    reduce: impl FnMut(u16, &mut Handle<'_, 'memory, G>) -> Result<(), Stop<E>>,
) -> Result<Stack<'memory, G, Frame>, Stop<E>>
where
    G: Slot<UNIT, Value = ()> + Slot<TOKEN, Value = ()>,
{
    let machine = Machine::new(memory, entry)?;
    machine.run::<E, _, _, MODE>(tables, &mut Text(next_token), &mut Actions(reduce))?.accepted()
}

/// Whether the parser would accept the input, if no action failed. `next` gives the token after an offset.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_right<const MODE: u8>(
    tables: &Tables,
    memory: &mut Memory<'_>,
    (entry, mut end): (u16, usize),
    mut next: impl FnMut(usize, Takes<'_>) -> Token<()>,
) -> bool {
    let next = |takes: Takes<'_>| {
        let token = next(end, takes);
        end = token.span.end;
        token
    };
    let stack = drive::<NoValues, (), MODE>(tables, memory, entry, next, |_, handle| match MODE {
        EXPLORES => handle.discard(),
        _ => handle.collapse(handle.resolve()),
    });
    stack.is_ok()
}
