//! The quick part of explaining an error: the parser's stack as it was shortly before.
//!
//! The LR rows are driven once more, with the generated lexer and without values, and pause a little
//! before the place of the error. If a long token or a trip of the scout takes them past that place, or
//! they fail first, they are run again up to the last token before which they could have paused.

use super::{
    handle::{Frame, Handle},
    run::{drive, run},
    source::Source,
    stop::Stop,
};
use crate::{
    lexer::{Input, Lexer, Takes},
    stack::{Memory, NoValues, Stack},
    tables::{
        Action, Tables,
        code::{EXPLORES, RESOLVE},
    },
    token::Token,
};

/// How many bytes before the error the pause is asked for.
const MARGIN: usize = 200;

struct Skim<'a, 'input, I: ?Sized, F, const RUNS: usize> {
    lexer: &'a mut Lexer<'input, I, RUNS>,
    next: &'a mut F,
    /// The LR rows, if the lexer numbers rows otherwise.
    renumbered: Option<&'a Tables>,
    /// Where the last token ends, and where one did when a pause was last passed up.
    end: usize,
    passed: usize,
    pause_from: usize,
    has_paused: bool,
}

impl<'input, I: Input + ?Sized, F, const RUNS: usize> Source<NoValues, ()>
    for Skim<'_, 'input, I, F, RUNS>
where
    F: FnMut(&mut Lexer<'input, I, RUNS>, usize, Takes<'_>) -> Token<()>,
{
    type Value = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, takes: Takes<'_>) -> Result<Token<()>, Stop<()>> {
        let token = match self.renumbered {
            Some(rows) => {
                (self.next)(self.lexer, self.end, Takes::Readings(&|it| takes.has(rows, it)))
            }
            None => (self.next)(self.lexer, self.end, takes),
        };
        self.end = token.span.end;
        Ok(token)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pauses(&mut self) -> bool {
        if self.end >= self.pause_from || self.lexer.may_have_run_out(0) {
            self.has_paused = true;
            return true;
        }
        self.passed = self.end;
        false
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
    mut next: impl FnMut(&mut Lexer<'input, I, RUNS>, usize, Takes<'_>) -> Token<()>,
    go_on: impl FnOnce(&mut Lexer<'input, I, RUNS>, Option<Stack<'_, NoValues, Frame>>, usize) -> T,
) -> T {
    let rows = tables.lr();
    let renumbered = (tables.first_scout_row > 0).then_some(&rows);
    let (rows, mut pause_from) =
        (renumbered.unwrap_or(tables), limit.min(lexer.bytes().len()).saturating_sub(MARGIN));
    loop {
        let (start, next) = (lexer.restart(), &mut next);
        let mut source =
            Skim { lexer, next, renumbered, end: start, passed: 0, pause_from, has_paused: false };
        let stack = run::<NoValues, (), _, MODE>(
            rows,
            memory,
            entry,
            &mut source,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |task, handle| reduce(rows, task, handle),
        );
        let Skim { end, passed, has_paused, .. } = source;
        if pause_from <= start || has_paused && end <= limit && !lexer.may_have_run_out(end) {
            return go_on(lexer, stack.ok(), end);
        }
        pause_from = passed;
    }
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

/// A reduction without values. In a very small table each task gets a branch, so that the processor
/// guesses its length and column, and does not wait for them.
#[cfg_attr(not(debug_assertions), inline(always))]
fn reduce(
    tables: &Tables,
    task: u16,
    handle: &mut Handle<'_, '_, NoValues>,
) -> Result<(), Stop<()>> {
    macro_rules! branches {
        ($($task:literal)*) => {
            match task {
                $($task if $task < tables.coded && tables.coded <= 24 => {
                    if let Some(resolve) = tables.resolve(Action::new(RESOLVE + $task)) {
                        // Keeps the optimiser from making a lookup of the branches again.
                        core::hint::black_box(());
                        return handle.collapse(resolve);
                    }
                })*
                _ => {}
            }
        };
    }
    branches!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23);
    handle.collapse(handle.resolve())
}
