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
        Action, Label, Tables,
        code::{ACCEPT, DISCARD, EXPLORES, MARK, RENAME, SCOUT, SCOUTS, TOKEN, UNIT},
    },
    token::Token,
};

/// Parses from the state `entry`, and gives a stack with the result on top.
///
/// `MODE` says how the table looks ahead. `next_token` is told what the parser can take. `reduce` does
/// the tasks that are generated code.
#[cfg_attr(not(debug_assertions), inline(always))]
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

/// As [`drive`], with tokens from any source. If that pauses, the stack is given as it stands.
#[cfg_attr(not(debug_assertions), inline(always))]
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
        let token = if const { MODE == SCOUTS } && log.has_token(&mut stack) {
            stack.shift_again(state);
            let (value, Frame { span, label }) = stack.pop::<TOKEN>();
            Token { terminal: label.column, span, value }
        } else {
            if source.pauses() {
                return Ok(stack);
            }
            let token = source.next(Takes::State(state))?;
            if !source.admits(&mut stack) {
                return Err(Stop::Syntax(token.span.start));
            }
            token
        };
        let (terminal, span) = (token.terminal, token.span);
        let mut action = tables.on_terminal(state, terminal);
        state = loop {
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
            let mut column = resolve.column;
            let shown = Some(resolve.task).filter(|task| S::SHOWS_RENAMES && *task == RENAME);
            // The state under the reduced symbol.
            let under = match tables.coded_task(action, resolve).or(shown).ok_or(resolve.task) {
                Ok(task) => {
                    let mut handle = Handle::new(&mut stack, resolve, MODE == EXPLORES);
                    reduce(task, &mut handle)?;
                    column = handle.column();
                    handle.under()
                }
                Err(RENAME | MARK) => stack.entries().nth(1).map_or(entry, |(under, _)| under),
                Err(DISCARD) => {
                    let mut handle = Handle::new(&mut stack, resolve, MODE == EXPLORES);
                    handle.discard()?;
                    handle.under()
                }
                Err(SCOUT) if const { MODE == SCOUTS } => {
                    let Some(choice) = log.next(&stack) else {
                        log.fill(tables, &mut stack, source, token)?;
                        continue 'tokens;
                    };
                    action = choice;
                    continue;
                }
                Err(ACCEPT) => return Ok(stack),
                Err(_) => corrupt(),
            };
            if const { MODE == EXPLORES } {
                stack.set_frame(stack.frame().relabelled(column));
                let is_marked = resolve.task == MARK;
                match tables.on_phrase(under, column).shift().filter(|_| !is_marked) {
                    Some(next) => {
                        stack.set_state(next);
                        state = next;
                    }
                    None => {
                        stack.push_back();
                        state = under;
                    }
                }
                action = take_back(tables, &mut stack, &mut state, terminal);
            } else {
                let next = match S::SHOWS_RENAMES {
                    true => (tables.on_phrase(under, column).shift())
                        .map(|next| (next, tables.on_terminal(next, terminal))),
                    false => tables.shortcut(under, column, terminal),
                };
                let Some(next) = next else { return Err(Stop::Syntax(span.start)) };
                (state, action) = next;
                stack.set_state(state);
            }
        };
        let frame =
            Frame { span, label: Label::token(if MODE == EXPLORES { terminal } else { 0 }) };
        if let Err(Full) = stack.reserve_and_push::<TOKEN>(state, frame, token.value) {
            return Err(Stop::TooDeep(span.start));
        }
    }
}

/// Shifts as much as it can of what was pushed back, and gives the action for what lies ahead then.
#[cfg_attr(not(debug_assertions), inline(always))]
fn take_back<G>(
    tables: &Tables,
    stack: &mut Stack<'_, G, Frame>,
    state: &mut u16,
    terminal: u16,
) -> Action {
    while let Some(frame) = stack.pushed_back() {
        let action = tables.on_pushed_back(*state, frame.label);
        let Some(next) = action.shift() else { return action };
        stack.shift_again(next);
        *state = next;
    }
    tables.on_terminal(*state, terminal)
}
