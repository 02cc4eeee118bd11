//! From a script to a value: the ordinary driver parses the row, and the actions run.

use super::{
    holes::{Fate, rehearse},
    mend::{Origin, Step},
    recovered::Recovered,
    script::{Script, Start, locate},
    stream::Listed,
};
use crate::{
    driver::{Frame, Handle, Source, Stop, error, explain, run},
    error::{Cause, Error, Unrepaired},
    lexer::{Input, Lexer, Takes},
    span::Span,
    stack::{Memory, Slot, Stack},
    tables::code::{END, INVALID, RENAME, TOKEN, UNIT},
    token::Token,
};
use alloc::vec::Vec;
use core::{cell::RefCell, mem::take, ops::Range};

/// What generated code has to do. One closure does it all, so that it alone needs the contexts.
pub enum Job<'a, 'stack, 'memory, G> {
    /// The task with this number.
    Reduce(u16, &'a mut Handle<'stack, 'memory, G>),
    /// To push the value of the hole with this number, whose symbols are popped.
    Hole(u16, &'a mut Handle<'stack, 'memory, G>),
    /// The action of this `skip`.
    Skip(u16, Span),
}

/// The value and the errors of the input of `lexer`. `result` takes the value off the stack.
pub fn recover_text<G, E, T, I: Input + ?Sized, const RUNS: usize, const MODE: u8>(
    start: Start,
    memory: &mut Memory<'_>,
    mut lexer: Lexer<'_, I, RUNS>,
    perform: impl FnMut(Job<'_, '_, '_, G>) -> Result<(), Stop<E>>,
    result: impl FnOnce(&mut Stack<'_, G, Frame>) -> T,
) -> Recovered<T, E>
where
    G: Slot<UNIT, Value = ()> + Slot<TOKEN, Value = ()>,
{
    // The first error is to have all that `parse_*` would give, which is too dear for every error.
    let mut is_first = true;
    let script = Script::new::<_, MODE>(start, &mut lexer, memory, |lexer, memory, offset| {
        take(&mut is_first).then(|| explain(Stop::Syntax(offset), lexer, memory, start.entry))
    });
    let found = replay::<G, E, T, (), MODE>(start, memory, script, |_| (), perform, result);
    Recovered { errors: locate(found.errors, lexer.bytes()), ..found }
}

/// As [`recover_text`], for the tokens of the user's own lexer. `make` gives one that is put in, if
/// the grammar says how.
pub fn recover_tokens<G, E, T, K, L: Into<E>, const MODE: u8>(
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
    let split = |(token, range): (Result<K, L>, Range<usize>)| {
        let terminal = token.as_ref().ok().and_then(&classify).unwrap_or(INVALID);
        ((terminal, Span::from(range)), Some(token))
    };
    let (listed, mut values): (Vec<_>, Vec<_>) = tokens.into_iter().map(split).unzip();
    let all = listed.iter().copied();
    let mut script = match rehearse::<MODE>(start.tables, memory, start.entry, all, |_, _| {}) {
        Ok(()) => Script::plain(&listed),
        Err(_) => Script::new::<_, MODE>(start, &mut Listed(&listed), memory, |_, _, offset| {
            let error = values.get_mut(offset)?.take_if(|token| token.is_err())?.err()?;
            Some(Error::new(listed[offset].1, Cause::Custom(error.into())))
        }),
    };
    let is_wrong = |step: &&Step| {
        step.origin == Origin::Inserted
            && make(step.terminal).is_some_and(|token| classify(&token) != Some(step.terminal))
    };
    if let Some(step) =
        script.row.iter().flatten().filter(|_| !script.errors.is_empty()).find(is_wrong)
    {
        script.fail(Error::new(step.span, Cause::Unrepaired(Unrepaired::WrongSubstitute)));
    }
    let value = |step: &Step| match step.origin {
        Origin::Read(offset) => values.get_mut(offset)?.take()?.ok(),
        _ => make(step.terminal),
    };
    replay::<G, E, T, _, MODE>(start, memory, script, value, perform, result)
}

fn replay<G, E, T, V, const MODE: u8>(
    Start { tables, entry, .. }: Start,
    memory: &mut Memory<'_>,
    mut script: Script<E>,
    value: impl FnMut(&Step) -> V,
    perform: impl FnMut(Job<'_, '_, '_, G>) -> Result<(), Stop<E>>,
    result: impl FnOnce(&mut Stack<'_, G, Frame>) -> T,
) -> Recovered<T, E>
where
    G: Slot<UNIT, Value = ()> + Slot<TOKEN, Value = V>,
{
    let Some(row) = script.row.take() else {
        return Recovered { value: None, errors: script.errors };
    };
    let perform = RefCell::new(perform);
    let skip = |skip, span| perform.borrow_mut()(Job::Skip(skip, span));
    let mut source = Row { steps: row.iter(), end: 0, value, skip };
    let (mut made, mut number) = (script.made.iter().peekable(), 0);
    let outcome = run::<G, E, _, MODE>(tables, memory, entry, &mut source, |task, handle| {
        let fate = made.next_if(|made| made.number == number).map(|made| made.fate);
        number += 1;
        match fate {
            None | Some(Fate::Acts) if task == RENAME => {
                handle.keep();
                Ok(())
            }
            None | Some(Fate::Acts) => perform.borrow_mut()(Job::Reduce(task, handle)),
            Some(Fate::InsideHole) => handle.discard(),
            Some(Fate::Hole(hole)) => {
                handle.pop_all();
                perform.borrow_mut()(Job::Hole(hole, handle))
            }
        }
    });
    match outcome {
        Ok(mut stack) => Recovered { value: Some(result(&mut stack)), errors: script.errors },
        Err(stop) => {
            // A table may refuse what the scout has taken, if `#[longest]` has cost it a sentence.
            script.fail(error(stop, |offset| {
                Error::new(Span::at(offset), Cause::Unrepaired(Unrepaired::Stuck))
            }));
            Recovered { value: None, errors: script.errors }
        }
    }
}

/// The tokens of a row, for the driver.
struct Row<'a, F, K> {
    steps: core::slice::Iter<'a, Step>,
    /// Where the last token ended.
    end: usize,
    value: F,
    skip: K,
}

impl<G, E, V, F, K> Source<G, E> for Row<'_, F, K>
where
    F: FnMut(&Step) -> V,
    K: FnMut(u16, Span) -> Result<(), Stop<E>>,
{
    type Value = V;
    const SHOWS_RENAMES: bool = true;

    fn next(&mut self, _: Takes<'_>) -> Result<Token<V>, Stop<E>> {
        let over =
            Step { terminal: END, span: Span::at(self.end), origin: Origin::Read(usize::MAX) };
        loop {
            let step @ &Step { terminal, span, origin } = self.steps.next().unwrap_or(&over);
            if origin != Origin::Skipped {
                self.end = span.end;
                return Ok(Token { terminal, span, value: (self.value)(step) });
            }
            (self.skip)(terminal, span)?;
        }
    }
}
