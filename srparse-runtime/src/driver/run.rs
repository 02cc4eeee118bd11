//! The two-stack parser that runs a table.
//!
//! The bottom of the input stack is the lexer, and the token just above it lives in a variable.
//! Only what is pushed back goes to the input stack proper, so a table that needs one token of
//! lookahead never touches that. A reduced symbol is written straight to the parsing stack, and moves to the input
//! stack only if the state under it does not shift it.

use super::{
    handle::{Frame, Handle},
    source::{Generated, Source},
    stop::Stop,
    trip::Log,
};
use crate::{
    lexer::Takes,
    scout::Credit,
    span::Span,
    stack::{Full, Memory, Slot, Stack, corrupt},
    tables::{
        Label, Tables,
        code::{ACCEPT, DISCARD, EXPLORES, FORK, MARK, RENAME, SCOUT, SCOUTS, TOKEN, UNIT},
    },
    token::Token,
};

/// Parses from the state `entry`, and gives a stack with the result on top.
///
/// `MODE` says how the table looks ahead. `next_token` is told what the parser can take. `reduce` does
/// the tasks that are generated code.
#[inline(always)]
pub fn drive<'memory, G, E, const MODE: u8>(
    tables: &Tables,
    memory: &'memory mut Memory<'_>,
    entry: u16,
    next_token: impl FnMut(Takes<'_>) -> Token<()>,
    reduce: impl FnMut(u16, &mut Handle<'_, 'memory, G>) -> Result<(), Stop<E>>,
) -> Result<Stack<'memory, G, Frame>, Stop<E>>
where
    G: Slot<UNIT, Value = ()> + Slot<TOKEN, Value = ()>,
{
    run::<G, E, _, MODE>(tables, memory, entry, &mut Generated(next_token), reduce)
}

/// As [`drive`], with tokens from any source.
#[inline(always)]
pub(crate) fn run<'memory, G, E, S: Source<G, E>, const MODE: u8>(
    tables: &Tables,
    memory: &'memory mut Memory<'_>,
    entry: u16,
    source: &mut S,
    mut reduce: impl FnMut(u16, &mut Handle<'_, 'memory, G>) -> Result<(), Stop<E>>,
) -> Result<Stack<'memory, G, Frame>, Stop<E>>
where
    G: Slot<UNIT, Value = ()> + Slot<TOKEN, Value = S::Value>,
{
    let mut log = Log::new(Credit::new(memory.limits.steps));
    let bottom = Frame { span: Span::at(0), label: Label::empty(0) };
    let Ok(mut stack) = Stack::new(memory, entry, bottom) else { return Err(Stop::TooDeep(0)) };
    let mut state = entry;
    'tokens: loop {
        let token = if const { MODE == SCOUTS } && stack.pushed_back().is_some() {
            stack.shift_again(state);
            let (value, Frame { span, label }) = stack.pop::<TOKEN>();
            Token { terminal: label.column, span, value }
        } else {
            if const { MODE == SCOUTS } {
                stack.lend(|room| room.truncate(0));
            }
            let token = source.next(Takes::State(state))?;
            if !source.admits(&mut stack) {
                return Err(Stop::Syntax(token.span.start));
            }
            token
        };
        let (terminal, span) = (token.terminal, token.span);
        state = loop {
            let mut action =
                match if const { MODE == EXPLORES } { stack.pushed_back() } else { None } {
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
            if const { MODE == SCOUTS } && tables.resolve(action).is_some_and(|it| it.task == SCOUT)
            {
                let Some(choice) = log.next(&stack) else {
                    log.fill(tables, &mut stack, source, token)?;
                    continue 'tokens;
                };
                action = choice;
            }
            if let Some(next) = action.shift() {
                break next;
            }
            let Some(resolve) = tables.resolve(action) else {
                return Err(Stop::Syntax(span.start));
            };
            if const { MODE == EXPLORES } {
                for _ in 0..resolve.distance {
                    stack.push_back();
                }
            }
            let under = match resolve.task {
                ..SCOUT => {
                    let mut handle = Handle::new(&mut stack, resolve);
                    reduce(resolve.task, &mut handle)?;
                    handle.under()
                }
                RENAME | MARK => {
                    if const { MODE == EXPLORES } {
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
                FORK | SCOUT => corrupt(),
            };
            match tables.on_phrase(under, resolve.column).shift() {
                Some(next) => {
                    stack.set_state(next);
                    state = next;
                }
                None if const { MODE == EXPLORES } => {
                    stack.push_back();
                    state = under;
                }
                None => return Err(Stop::Syntax(span.start)),
            }
        };
        let frame = Frame { span, label: Label::token(terminal) };
        stack.reserve(stack.size::<TOKEN>());
        if let Err(Full) = stack.push::<TOKEN>(state, frame, token.value) {
            return Err(Stop::TooDeep(span.start));
        }
    }
}
