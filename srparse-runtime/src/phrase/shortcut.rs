//! The quick way to the end of a phrase: parse without values, and see where that stops.

use crate::{
    driver::{Machine, Silent, Status, Text},
    lexer::{Input, Lexer, Scan, Takes},
    stack::Memory,
    tables::{
        Tables,
        code::{END, INVALID},
    },
};

/// Where a phrase ends.
#[derive(Clone, Copy)]
pub struct Cut {
    /// The end of its last token.
    pub end: usize,
    /// The end of the token after it, which could not go on with it, if that is known.
    pub next_end: Option<usize>,
}

/// The phrase that is not empty and after which the parser stops, if it stops after one. `MODE` is
/// `SCOUTS`, unless the table needs one token of lookahead. The grammar has no `layout`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn shortcut<'input, I: Input + ?Sized, const RUNS: usize, const MODE: u8>(
    tables: &Tables,
    lexer: &mut Lexer<'input, I, RUNS>,
    memory: &mut Memory<'_>,
    entry: u16,
    mut scan: impl Scan<'input, I, RUNS>,
) -> Option<Cut> {
    let mut next_end = lexer.start();
    let mut end = 0;
    let text = &mut Text(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |takes: Takes<'_>| {
            let token = scan(lexer, next_end, takes);
            end = core::mem::replace(&mut next_end, token.span.end);
            token
        },
    );
    let machine = Machine::new::<()>(memory, entry).ok()?;
    let is_known = match machine.run::<(), _, _, MODE>(tables, text, &mut Silent(tables)).ok()? {
        Status::Accepted(_) => false,
        Status::Refused(machine, token) if machine.has_phrase(tables) => {
            !matches!(token.terminal, END | INVALID)
        }
        Status::Refused(..) | Status::Paused(_) => return None,
    };
    (end > 0).then(|| Cut { end, next_end: is_known.then_some(next_end) })
}
