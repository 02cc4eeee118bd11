//! The moves that one token calls for: its reductions, up to its shift.
//!
//! A reduced symbol is written straight to the parsing stack, and moves to the input stack only if the
//! state under it does not shift it. So a table that needs one token of lookahead never touches that.

use super::{
    handle::{Frame, Handle},
    sink::Sink,
    stop::Stop,
    trip::Log,
};
use crate::{
    stack::{Slot, Stack, corrupt},
    tables::{
        Action, Tables,
        code::{ACCEPT, DISCARD, EXPLORES, MARK, RENAME, SCOUT, SCOUTS, UNIT},
    },
};

/// Where the reductions end.
pub(super) enum Then {
    /// The token is to be shifted, to this state.
    Shift(u16),
    /// One reduction was made without a token, and has led to this state.
    Reduced(u16),
    /// There is a clash, for which the log has no choice.
    Scout,
    Accept,
    Refuse,
}

/// The row of `state`. In the mode `SCOUTS` it is an LR row, also of a table that could explore.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn row<const MODE: u8>(tables: &Tables, state: u16) -> u16 {
    if MODE == SCOUTS { tables.scout_row(state) } else { state }
}

/// Does `action`, and all that `terminal` calls for after it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn reduce<'memory, G, E, S, const MODE: u8>(
    tables: &Tables,
    stack: &mut Stack<'memory, G, Frame>,
    log: &mut Log,
    sink: &mut S,
    mut action: Action,
    terminal: Option<u16>,
) -> Result<Then, Stop<E>>
where
    G: Slot<UNIT, Value = ()>,
    S: Sink<'memory, G, E>,
{
    loop {
        if let Some(next) = action.shift() {
            return Ok(Then::Shift(next));
        }
        let Some(resolve) = tables.resolve(action) else { return Ok(Then::Refuse) };
        if const { MODE == EXPLORES } {
            for _ in 0..resolve.distance {
                stack.push_back();
            }
        }
        let mut column = resolve.column;
        let shown = Some(resolve.task).filter(|task| S::SEES_RENAMES && *task == RENAME);
        // The state under the reduced symbol.
        let under = match tables.coded_task(action, resolve).or(shown).ok_or(resolve.task) {
            Ok(task) => {
                let mut handle = Handle::new(stack, resolve, MODE == EXPLORES);
                sink.reduce(task, &mut handle)?;
                column = handle.column();
                handle.under()
            }
            Err(RENAME | MARK) => stack.entries().nth(1).map_or(0, |(under, _)| under),
            Err(DISCARD) => {
                let mut handle = Handle::new(stack, resolve, MODE == EXPLORES);
                handle.discard()?;
                handle.under()
            }
            Err(SCOUT) if const { MODE == SCOUTS } => {
                let Some(choice) = log.next(stack) else { return Ok(Then::Scout) };
                action = choice;
                continue;
            }
            Err(ACCEPT) => return Ok(Then::Accept),
            Err(_) => corrupt(),
        };
        let under_row = row::<MODE>(tables, under);
        let goto = || tables.on_phrase(under_row, column).shift();
        let Some(terminal) = terminal else {
            let state = goto().unwrap_or_else(|| corrupt());
            stack.set_state(state);
            return Ok(Then::Reduced(state));
        };
        if const { MODE == EXPLORES } {
            stack.set_frame(stack.frame().relabelled(column));
            let next = goto().filter(|_| resolve.task != MARK);
            match next {
                Some(next) => stack.set_state(next),
                None => stack.push_back(),
            }
            action = take_back(tables, stack, next.unwrap_or(under), terminal);
            continue;
        }
        let next = match S::SEES_RENAMES {
            true => {
                goto().map(|next| (next, tables.on_terminal(row::<MODE>(tables, next), terminal)))
            }
            false => tables.shortcut(under_row, column, terminal),
        };
        let Some((state, next)) = next else { return Ok(Then::Refuse) };
        stack.set_state(state);
        action = next;
    }
}

/// Shifts as much as it can of what was pushed back, and gives the action for what lies ahead then.
#[cfg_attr(not(debug_assertions), inline(always))]
fn take_back<G>(
    tables: &Tables,
    stack: &mut Stack<'_, G, Frame>,
    mut state: u16,
    terminal: u16,
) -> Action {
    while let Some(frame) = stack.pushed_back() {
        let action = tables.on_pushed_back(state, frame.label);
        let Some(next) = action.shift() else { return action };
        stack.shift_again(next);
        state = next;
    }
    tables.on_terminal(state, terminal)
}
