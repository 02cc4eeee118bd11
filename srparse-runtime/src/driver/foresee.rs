//! Whether the parser would shift a terminal, found without changing its stacks or running actions.

use super::Frame;
use crate::{
    stack::Entries,
    tables::{
        Action, Label, Resolve, Tables,
        code::{ACCEPT, MARK},
    },
};

/// How many symbols a trial may hold on each stack of its own. Past that the answer is yes.
const SCRATCH: usize = 64;

#[derive(Clone)]
struct Scratch<T> {
    items: [T; SCRATCH],
    len: usize,
}

impl<T: Copy> Scratch<T> {
    fn push(&mut self, item: T) -> Option<()> {
        *self.items.get_mut(self.len)? = item;
        self.len += 1;
        Some(())
    }

    fn last(&self) -> Option<T> {
        Some(self.items[self.len.checked_sub(1)?])
    }

    fn pop(&mut self) -> Option<T> {
        self.last().inspect(|_| self.len -= 1)
    }
}

/// How a trial ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    /// The lookahead is to be shifted, into this state.
    Shift(u16),
    /// All that a resolve pushed back has been read again.
    Resolved,
    Accept,
    Wrong,
}

/// Room for trial runs of the parser. Each reads the real parsing stack, and writes only here.
#[derive(Clone)]
pub(super) struct Trial {
    parsing: Scratch<(u16, Label)>,
    input: Scratch<Label>,
}

impl Trial {
    pub fn new() -> Self {
        let label = Label::empty(0);
        Self {
            parsing: Scratch { items: [(0, label); SCRATCH], len: 0 },
            input: Scratch { items: [label; SCRATCH], len: 0 },
        }
    }

    /// Whether a parser with this parsing stack and an empty input stack would take `terminal`.
    pub fn takes(&mut self, tables: &Tables, mut stack: Entries<'_, Frame>, terminal: u16) -> bool {
        self.shift(tables, &mut stack, terminal) != Some(Outcome::Wrong)
    }

    /// As [`Self::takes`], but no if the parser would take it only to find it wrong later, whichever
    /// way the exploration ended. An exploration does not count brackets.
    pub fn allows(
        &mut self,
        tables: &Tables,
        mut stack: Entries<'_, Frame>,
        terminal: u16,
    ) -> bool {
        let state = match self.shift(tables, &mut stack, terminal) {
            Some(Outcome::Shift(state)) if tables.debts(state).next().is_some() => state,
            outcome => return outcome != Some(Outcome::Wrong),
        };
        if self.parsing.push((state, Label::token(terminal))).is_none() {
            return true;
        }
        let can_pay =
            |debt| self.clone().perform(tables, &mut stack.clone(), debt) != Some(Outcome::Wrong);
        tables.debts(state).any(can_pay)
    }

    /// Runs up to the shift of `terminal`. `None` if the room runs out.
    fn shift(
        &mut self,
        tables: &Tables,
        stack: &mut Entries<'_, Frame>,
        terminal: u16,
    ) -> Option<Outcome> {
        (self.parsing.len, self.input.len) = (0, 0);
        loop {
            let action = tables.on_terminal(self.state(stack)?, terminal);
            if let Some(state) = action.shift() {
                return Some(Outcome::Shift(state));
            }
            match self.perform(tables, stack, action)? {
                Outcome::Resolved => {}
                last => return Some(last),
            }
        }
    }

    fn state(&self, stack: &Entries<'_, Frame>) -> Option<u16> {
        match self.parsing.last() {
            Some((state, _)) => Some(state),
            None => Some(stack.clone().next()?.0),
        }
    }

    /// Does `action`, and goes on until the input stack is empty again.
    fn perform(
        &mut self,
        tables: &Tables,
        stack: &mut Entries<'_, Frame>,
        mut action: Action,
    ) -> Option<Outcome> {
        loop {
            if let Some(next) = action.shift() {
                self.parsing.push((next, self.input.pop()?))?;
            } else {
                let Some(resolve) = tables.resolve(action) else { return Some(Outcome::Wrong) };
                if resolve.task == ACCEPT {
                    return Some(Outcome::Accept);
                }
                self.resolve(tables, stack, resolve)?;
            }
            let Some(label) = self.input.last() else { return Some(Outcome::Resolved) };
            action = tables.on_pushed_back(self.state(stack)?, label);
        }
    }

    fn resolve(
        &mut self,
        tables: &Tables,
        stack: &mut Entries<'_, Frame>,
        resolve: Resolve,
    ) -> Option<()> {
        let mut pop = || match self.parsing.pop() {
            Some((_, label)) => Some(label),
            None => Some(stack.next()?.1.label),
        };
        for _ in 0..resolve.distance {
            self.input.push(pop()?)?;
        }
        let mut result = Label::empty(resolve.column);
        for _ in 0..resolve.length {
            result.prepend(pop()?);
        }
        if resolve.skips {
            result.prepend(Label::empty(0));
        }
        match tables.on_phrase(self.state(stack)?, resolve.column).shift() {
            Some(next) if resolve.task != MARK => self.parsing.push((next, result)),
            _ => self.input.push(result),
        }
    }
}
