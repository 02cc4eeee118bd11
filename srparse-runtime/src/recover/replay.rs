//! From a script to a value: the ordinary driver parses the row, and the actions run.

use super::{
    holes::{Fate, Made},
    mend::{Origin, Step},
    recovered::Recovered,
    script::{Script, Start, locate},
};
use crate::{
    driver::{Frame, Handle, Machine, Probe, Sink, Stop, Tokens, explain},
    error::{Cause, Error, Unrepaired},
    lexer::{Input, Lexer},
    span::Span,
    stack::{Memory, Slot, Stack},
    tables::{
        Tables,
        code::{END, RENAME, TOKEN, UNIT},
    },
    token::{Presence, Token},
};
use alloc::vec::Vec;
use core::{
    cell::{Cell, RefCell},
    mem::take,
};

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
    let machine = Machine::new(memory, start.entry);
    let found = Replay::new(perform).finish::<G, E, T, (), MODE>(
        start.tables,
        machine,
        script,
        |_| (),
        result,
    );
    Recovered { errors: locate(found.errors, lexer.bytes()), ..found }
}

/// Runs the actions of a row.
pub(super) struct Replay<F> {
    /// The reductions and the skips take turns with it.
    perform: RefCell<F>,
    /// How many reductions have been made.
    count: Cell<usize>,
    /// The holes, and the reductions inside them, that are still to come. The next is last.
    made: RefCell<Vec<Made>>,
}

impl<F> Replay<F> {
    pub fn new(perform: F) -> Self {
        Self { perform: RefCell::new(perform), count: Cell::new(0), made: RefCell::default() }
    }

    /// Gives `machine` the row of `script`.
    pub fn finish<G, E, T, V, const MODE: u8>(
        self,
        tables: &'static Tables,
        machine: Result<Machine<'static, '_, G>, Stop<E>>,
        mut script: Script<E>,
        value: impl FnMut(&Step) -> V,
        result: impl FnOnce(&mut Stack<'_, G, Frame>) -> T,
    ) -> Recovered<T, E>
    where
        F: FnMut(Job<'_, '_, '_, G>) -> Result<(), Stop<E>>,
        G: Slot<UNIT, Value = ()> + Slot<TOKEN, Value = V>,
    {
        let Some(row) = script.row.take() else {
            return Recovered { value: None, errors: script.errors };
        };
        let to_come = script.made.drain(..).rev().filter(|made| made.number >= self.count.get());
        self.made.replace(to_come.collect());
        let skip = |skip, span| self.perform.borrow_mut()(Job::Skip(skip, span));
        let mut row = Row { steps: row.iter(), end: 0, value, skip };
        let outcome = machine.and_then(|machine| {
            machine.run::<E, _, _, MODE>(tables, &mut row, &mut &self)?.accepted()
        });
        match outcome {
            Ok(mut stack) => Recovered { value: Some(result(&mut stack)), errors: script.errors },
            Err(stop) => {
                // A table may refuse what the scout has taken, if `#[longest]` has cost it a sentence.
                script.fail(stop.into_error(|offset| {
                    Error::new(Span::at(offset), Cause::Unrepaired(Unrepaired::Stuck))
                }));
                Recovered { value: None, errors: script.errors }
            }
        }
    }
}

impl<'memory, G, E, F> Sink<'memory, G, E> for &Replay<F>
where
    F: FnMut(Job<'_, '_, '_, G>) -> Result<(), Stop<E>>,
    G: Slot<UNIT, Value = ()>,
{
    const SEES_RENAMES: bool = true;

    #[inline]
    fn reduce(&mut self, task: u16, handle: &mut Handle<'_, 'memory, G>) -> Result<(), Stop<E>> {
        let number = self.count.replace(self.count.get() + 1);
        let mut made = self.made.borrow_mut();
        let fate = made.last().filter(|made| made.number == number).map(|made| made.fate);
        if fate.is_some() {
            made.pop();
        }
        match fate {
            None | Some(Fate::Acts) if task == RENAME => {
                handle.keep();
                Ok(())
            }
            None | Some(Fate::Acts) => self.perform.borrow_mut()(Job::Reduce(task, handle)),
            Some(Fate::InsideHole) => handle.discard(),
            Some(Fate::Hole(hole)) => {
                handle.pop_all();
                self.perform.borrow_mut()(Job::Hole(hole, handle))
            }
        }
    }
}

/// The tokens of a row.
struct Row<'a, F, K> {
    steps: core::slice::Iter<'a, Step>,
    /// Where the last token ended.
    end: usize,
    value: F,
    skip: K,
}

impl<E, V, F, K> Tokens<E> for Row<'_, F, K>
where
    F: FnMut(&Step) -> V,
    K: FnMut(u16, Span) -> Result<(), Stop<E>>,
{
    type Value = V;
    const PUTS_IN: bool = true;

    #[inline]
    fn next(&mut self, _: &mut impl Probe) -> Result<Option<Token<V>>, Stop<E>> {
        let over =
            Step { terminal: END, span: Span::at(self.end), origin: Origin::Read(usize::MAX) };
        loop {
            let step @ &Step { terminal, span, origin } = self.steps.next().unwrap_or(&over);
            if origin != Origin::Skipped {
                self.end = span.end;
                // The first token of a hole stands for the text that was taken out.
                let is_read = origin != Origin::Inserted || !span.is_empty();
                let presence = if is_read { Presence::Read } else { Presence::Absent };
                return Ok(Some(Token { terminal, span, value: (self.value)(step), presence }));
            }
            (self.skip)(terminal, span)?;
        }
    }
}
