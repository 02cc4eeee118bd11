//! The quick part of explaining an error: the parser's stack as it was shortly before.
//!
//! The LR rows are driven once more, with the generated lexer and without values, and pause a little
//! before the place of the error. If a long token or a trip of the scout takes them past that place, or
//! they fail first, they are run again up to the last token before which they could have paused.

use super::{
    handle::Frame,
    machine::{Machine, Status},
    probe::Probe,
    sink::Silent,
    stop::Stop,
    tokens::Tokens,
};
use crate::{
    lexer::{Input, Lexer, Scan, Takes},
    stack::{Memory, NoValues, Stack},
    tables::Tables,
    token::Token,
};

/// How many bytes before the error the pause is asked for.
const MARGIN: usize = 200;

struct Skim<'a, 'input, I: ?Sized, F, const RUNS: usize> {
    lexer: &'a mut Lexer<'input, I, RUNS>,
    scan: &'a mut F,
    last_token_end: usize,
    last_safe_pause: usize,
    pause_from: usize,
}

impl<'input, I: Input + ?Sized, F, const RUNS: usize> Tokens<()> for Skim<'_, 'input, I, F, RUNS>
where
    F: Scan<'input, I, RUNS>,
{
    type Value = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, parser: &mut impl Probe) -> Result<Option<Token<()>>, Stop<()>> {
        Ok(parser.with_takes(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |takes| {
                // During a trip there is no single stack to go on from.
                if let Takes::State(_) = takes {
                    if self.last_token_end >= self.pause_from || self.lexer.may_have_run_out(0) {
                        return None;
                    }
                    self.last_safe_pause = self.last_token_end;
                }
                let token = (self.scan)(self.lexer, self.last_token_end, takes);
                self.last_token_end = token.span.end;
                Some(token)
            },
        ))
    }
}

/// Calls `go_on` with the stack after some token that ends at `limit` or before, and with that end.
/// No token up to there might have been longer if the input were.
/// There is no stack if `memory` cannot hold one.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn skim<'input, I: Input + ?Sized, T, const RUNS: usize, const MODE: u8>(
    tables: &Tables,
    (lexer, memory, entry): (&mut Lexer<'input, I, RUNS>, &mut Memory<'_>, u16),
    limit: usize,
    mut scan: impl Scan<'input, I, RUNS>,
    go_on: impl FnOnce(&mut Lexer<'input, I, RUNS>, Option<Stack<'_, NoValues, Frame>>, usize) -> T,
) -> T {
    let mut pause_from = limit.min(lexer.bytes().len()).saturating_sub(MARGIN);
    loop {
        let start = lexer.restart();
        let scan = &mut scan;
        let mut source =
            Skim { lexer, scan, last_token_end: start, last_safe_pause: 0, pause_from };
        let Ok(machine) = Machine::new::<()>(memory, entry) else {
            return go_on(lexer, None, start);
        };
        let status = machine.run::<(), _, _, MODE>(tables, &mut source, &mut Silent(tables));
        let Skim { last_token_end: end, last_safe_pause, .. } = source;
        match status {
            Ok(Status::Paused(machine))
                if pause_from <= start || end <= limit && !lexer.may_have_run_out(end) =>
            {
                return go_on(lexer, Some(machine.stack), end);
            }
            _ => pause_from = last_safe_pause,
        }
    }
}
