//! The two-stack parser that runs a table.
//!
//! The bottom of the input stack is the lexer, and the token just above it lives in a variable.
//! Only what is pushed back goes to the input stack proper, so a table without explorations never
//! touches that. A reduced symbol is written straight to the parsing stack, and moves to the input
//! stack only if the state under it does not shift it.

mod explain;
mod foresee;
mod handle;

pub use explain::{drive_external, explain};
pub use handle::{Frame, Handle};

use crate::{
    Span,
    lexer::Takes,
    options::Memory,
    stack::{Full, Slot, Stack, corrupt},
    tables::{
        Label, Tables,
        code::{ACCEPT, DISCARD, FORK, MARK, RENAME, TOKEN, UNIT},
    },
};

/// A token, and the value that goes on the stack with it.
pub struct Token<T> {
    /// Its column.
    pub terminal: u16,
    /// Where it stands.
    pub span: Span,
    /// `()`, or the token of the user's own lexer.
    pub value: T,
}

/// Why a parse ended early.
pub enum Stop<E> {
    /// The input is wrong, and the token at this offset is the last that was looked at.
    Syntax(usize),
    /// The stacks were full at this offset.
    TooDeep(usize),
    /// An action or the user's lexer failed.
    Custom(E, Span),
}

impl<E> From<(E, Span)> for Stop<E> {
    #[inline(always)]
    fn from((error, span): (E, Span)) -> Self {
        Self::Custom(error, span)
    }
}

/// Parses from the state `entry`, and gives a stack with the result on top.
///
/// `next_token` is told what the parser can take. `reduce` does the tasks that are generated code.
#[inline(always)]
pub fn drive<'memory, G, E, const EXPLORES: bool>(
    tables: &Tables,
    memory: &'memory mut Memory<'_>,
    entry: u16,
    mut next_token: impl FnMut(Takes<'_>) -> Token<()>,
    reduce: impl FnMut(u16, &mut Handle<'_, 'memory, G>) -> Result<(), Stop<E>>,
) -> Result<Stack<'memory, G, Frame>, Stop<E>>
where
    G: Slot<UNIT, Value = ()> + Slot<TOKEN, Value = ()>,
{
    run::<G, E, (), EXPLORES>(tables, memory, entry, |takes, _| Ok(next_token(takes)), reduce)
}

/// As [`drive`], but `next_token` may look at the stack and may stop the parse.
#[inline(always)]
fn run<'memory, G, E, T, const EXPLORES: bool>(
    tables: &Tables,
    memory: &'memory mut Memory<'_>,
    entry: u16,
    mut next_token: impl FnMut(Takes<'_>, &Stack<'memory, G, Frame>) -> Result<Token<T>, Stop<E>>,
    mut reduce: impl FnMut(u16, &mut Handle<'_, 'memory, G>) -> Result<(), Stop<E>>,
) -> Result<Stack<'memory, G, Frame>, Stop<E>>
where
    G: Slot<UNIT, Value = ()> + Slot<TOKEN, Value = T>,
{
    let bottom = Frame { span: Span::at(0), label: Label::empty(0) };
    let Ok(mut stack) = Stack::new(memory, entry, bottom) else { return Err(Stop::TooDeep(0)) };
    let mut state = entry;
    loop {
        let Token { terminal, span, value } = next_token(Takes::State(state), &stack)?;
        state = loop {
            let action = match if EXPLORES { stack.pushed_back() } else { None } {
                Some(Frame { label, .. }) => {
                    let action = tables.on_pushed_back(state, label);
                    if let Some(next) = action.shift() {
                        stack.shift_again(next);
                        state = next;
                        continue;
                    }
                    action
                }
                None => tables.on_terminal(state, terminal),
            };
            if let Some(next) = action.shift() {
                break next;
            }
            let Some(resolve) = tables.resolve(action) else {
                return Err(Stop::Syntax(span.start));
            };
            if EXPLORES {
                for _ in 0..resolve.distance {
                    stack.push_back();
                }
            }
            let under = match resolve.task {
                ..RENAME => {
                    let mut handle = Handle::new(&mut stack, resolve);
                    reduce(resolve.task, &mut handle)?;
                    handle.under()
                }
                RENAME | MARK => {
                    if EXPLORES {
                        stack.set_frame(stack.frame().relabelled(resolve.column));
                        if resolve.task == MARK {
                            stack.push_back();
                            state = stack.state();
                            continue;
                        }
                    }
                    stack.entries().nth(1).map_or(entry, |(under, _)| under)
                }
                DISCARD => {
                    let mut handle = Handle::new(&mut stack, resolve);
                    handle.discard()?;
                    handle.under()
                }
                ACCEPT => return Ok(stack),
                FORK => corrupt(),
            };
            match tables.on_phrase(under, resolve.column).shift() {
                Some(next) => {
                    stack.set_state(next);
                    state = next;
                }
                None if EXPLORES => {
                    stack.push_back();
                    state = under;
                }
                None => return Err(Stop::Syntax(span.start)),
            }
        };
        let frame = Frame { span, label: Label::token(terminal) };
        stack.reserve(stack.size::<TOKEN>());
        if let Err(Full) = stack.push::<TOKEN>(state, frame, value) {
            return Err(Stop::TooDeep(span.start));
        }
    }
}
