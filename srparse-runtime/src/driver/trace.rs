//! One trip by itself, for tools.

use super::{handle::Frame, scouting::set_out, stop::Stop, text::Text, trip::Return};
use crate::{
    lexer::Takes,
    options::{Options, with_memory},
    scout::Credit,
    span::Span,
    stack::{Full, NoValues, Stack},
    tables::{
        Tables,
        code::{END, TOKEN},
    },
    token::Token,
};

/// Scouts from a stack of `states`, over `terminals`, whose places are their spans. Each choice is
/// given to `choose`. The result is how many terminals were read.
pub fn trip_from(
    tables: &Tables,
    states: &[u16],
    terminals: &[u16],
    mut choose: impl FnMut(u16),
) -> Result<usize, Stop<()>> {
    with_memory::<1024, _>(Options::new(), |memory| {
        let credit = Credit::new(memory.limits.steps);
        let too_deep = |Full| Stop::TooDeep(0);
        let mut stack =
            Stack::<NoValues, _>::new(memory, states[0], Frame::BOTTOM).map_err(too_deep)?;
        for state in &states[1..] {
            stack.reserve_and_push::<TOKEN>(*state, Frame::BOTTOM, ()).map_err(too_deep)?;
        }
        let mut read = 0;
        let mut next = || {
            read += 1;
            let terminal = terminals.get(read - 1).copied().unwrap_or(END);
            Token::new(terminal, Span { start: read - 1, end: read }, ())
        };
        let first = next();
        let tokens = &mut Text(|_: Takes<'_>| next());
        let Return::Settled(mut log) = set_out(tables, stack.pin(), credit, tokens, first)? else {
            return Err(Stop::Syntax(read - 1));
        };
        core::iter::from_fn(|| log.next(&stack)).for_each(|action| choose(action.code()));
        Ok(read)
    })
}
