//! Whether the parser would shift a terminal, found without changing its stacks or running actions.

use super::Frame;
use crate::{
    stack::Entries,
    tables::{
        Label, Tables,
        code::{ACCEPT, MARK},
    },
};

/// How many symbols a trial may hold on each stack of its own. Past that the answer is yes.
const SCRATCH: usize = 64;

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

/// Room for trial runs of the parser. Each reads the real parsing stack, and writes only here.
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
    pub fn takes(&mut self, tables: &Tables, stack: Entries<'_, Frame>, terminal: u16) -> bool {
        (self.parsing.len, self.input.len) = (0, 0);
        self.run(tables, stack, terminal).unwrap_or(true)
    }

    fn state(&self, stack: &Entries<'_, Frame>) -> Option<u16> {
        match self.parsing.last() {
            Some((state, _)) => Some(state),
            None => Some(stack.clone().next()?.0),
        }
    }

    fn run(
        &mut self,
        tables: &Tables,
        mut stack: Entries<'_, Frame>,
        terminal: u16,
    ) -> Option<bool> {
        loop {
            let state = self.state(&stack)?;
            let action = match self.input.last() {
                Some(label) => tables.on_pushed_back(state, label),
                None => tables.on_terminal(state, terminal),
            };
            if let Some(next) = action.shift() {
                let Some(label) = self.input.pop() else { return Some(true) };
                self.parsing.push((next, label))?;
                continue;
            }
            let Some(resolve) = tables.resolve(action) else { return Some(false) };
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
            if resolve.task == ACCEPT {
                return Some(true);
            }
            match tables.on_phrase(self.state(&stack)?, resolve.column).shift() {
                Some(next) if resolve.task != MARK => self.parsing.push((next, result))?,
                _ => self.input.push(result)?,
            }
        }
    }
}
