//! `#[prefix]`: the longest phrase of a text that is all there.

use super::search::{Outcome, Pieces, Search};
use crate::{
    driver::{Machine, Probe, Stop},
    lexer::{Input, Lexer, Scan},
    stack::{Memory, corrupt},
    tables::{Tables, code::END},
    token::Token,
};

struct Whole<'a, 'input, I: ?Sized, F, const RUNS: usize> {
    lexer: &'a mut Lexer<'input, I, RUNS>,
    scan: F,
    end: usize,
}

impl<'input, I: Input + ?Sized, F, const RUNS: usize> Pieces for Whole<'_, 'input, I, F, RUNS>
where
    F: Scan<'input, I, RUNS>,
{
    const IS_LIVE: bool = false;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, parser: &mut impl Probe, _: bool) -> Option<(Token<()>, usize)> {
        let token = parser.with_takes(|takes| (self.scan)(self.lexer, self.end, takes));
        self.end = token.span.end;
        Some((token, self.end))
    }

    fn may_give(&self, _: impl FnMut(u16) -> bool) -> bool {
        false
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn can_be_cut(&self) -> bool {
        self.lexer.can_be_cut()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn glued_end(&self) -> Option<u16> {
        self.lexer.glued(END)
    }
}

/// Where the longest phrase ends.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn longest_phrase<'input, I: Input + ?Sized, E, const RUNS: usize>(
    tables: &'static Tables,
    lexer: &mut Lexer<'input, I, RUNS>,
    memory: &mut Memory<'_>,
    entry: u16,
    scan: impl Scan<'input, I, RUNS>,
) -> Result<usize, Stop<E>> {
    let end = lexer.restart();
    let machine = Machine::new(memory, entry)?;
    match Search::maybe_empty(end).run(tables, machine, &mut Whole { lexer, scan, end })? {
        Outcome::Phrase(end) => Ok(end),
        Outcome::Wrong(_, token) => Err(Stop::Syntax(token.span.start)),
        Outcome::Waiting(_) => corrupt(),
    }
}

/// The input before the boundary `offset`, and from it on.
#[inline]
pub fn split<I: Input + ?Sized>(input: &I, offset: usize) -> (&I, &I) {
    (input.slice(0, offset), input.slice(offset, input.bytes().len()))
}
