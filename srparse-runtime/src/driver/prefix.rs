//! The longest phrase at the start of an input, found on states alone.
//!
//! The scout reads until no reading can go on, and notes each place at which the input could have
//! ended. The text up to the last such place is then parsed as a whole input, so that no action runs
//! for what was only looked at.

use super::{explain::error, stop::Stop};
use crate::{
    error::Error,
    lexer::{Input, Lexer, Takes},
    scout::{Credit, Halt, Scout},
    stack::{Memory, Room, corrupt},
    tables::code::END,
};

/// Where the longest phrase ends. If there is none, this is the end of the input, whose parse will
/// then say what is wrong.
pub fn longest_phrase<I: Input + ?Sized, E, const RUNS: usize>(
    lexer: &mut Lexer<'_, I, RUNS>,
    memory: &mut Memory<'_>,
    entry: u16,
) -> Result<usize, Error<E>> {
    let (tables, credit) = (lexer.tables(), Credit::new(memory.limits.steps));
    let (room, mut end) = (&mut Room::new(memory), lexer.restart());
    let endings = [Some(END), lexer.glued(END)];
    let mut read = || -> Result<Option<usize>, Halt> {
        let (mut scout, mut longest) = (Scout::from_entry(tables, room, credit, entry)?, None);
        loop {
            for ending in endings.into_iter().flatten() {
                if scout.takes(room.cells(), ending) && scout.try_read(room, ending)?.is_some() {
                    longest = Some(end);
                }
            }
            let takes = |terminal| scout.takes(room.cells(), terminal);
            let token = lexer
                .next(scout.only_row(room.cells()).map_or(Takes::Readings(&takes), Takes::State));
            match scout.try_read(room, token.terminal)? {
                Some(further) if !endings.contains(&Some(token.terminal)) => scout.advance(further),
                _ => return Ok(longest),
            }
            end = token.span.end;
        }
    };
    match read() {
        Ok(longest) => Ok(longest.unwrap_or(lexer.bytes().len())),
        Err(halt) => Err(error(Stop::halted(halt, end), |_| corrupt()).located(lexer.bytes())),
    }
}

/// The input before the boundary `offset`, and from it on.
#[inline]
pub fn split<I: Input + ?Sized>(input: &I, offset: usize) -> (&I, &I) {
    (input.slice(0, offset), input.slice(offset, input.bytes().len()))
}
