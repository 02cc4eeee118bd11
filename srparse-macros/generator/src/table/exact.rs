//! Whether an exploration gives the declarations their exact meaning.
//!
//! An exploration reads each phrase once for all the contexts that want it, and knows the stack only
//! roughly. That is harmless but for two things, and a table that has either is used only if the
//! scout cannot be:
//!
//! - Precedence may forbid a phrase in one context and allow it in another. Once reduced, it serves
//!   for both.
//! - A contextual token may count for a reading that a count of brackets would have closed.
//!
//! Invariant: the test may call an exact state inexact, but finds every state that has a cell for a
//! contextual token, or two contexts of one phrase that precedence treats differently.
//!
//! Say that `e • * e` may shift `*` in one context, and precedence forbids that in another with the
//! same item. A state with threads in both is not exact.

use super::{
    rows::{Column, Row},
    thread::Thread,
};
use crate::{
    grammar::{Symbol, Terminals},
    position::{Context, Machine},
};

/// Whether the state of an exploration that has this `kernel` and `row` is free of both.
pub(super) fn is_exact(
    machine: Machine<'_>,
    contextual: &Terminals,
    kernel: &[Thread],
    row: &Row,
) -> bool {
    let has_cell = |token| row.action(Column::Symbol(Symbol::Terminal(token))).is_some();
    let mut contexts: Vec<_> = kernel.iter().map(|thread| thread.position.context).collect();
    contexts.dedup();
    let mut pruning = contexts.iter().filter(|it| !machine.contexts.all[**it].pruned.is_empty());
    !contextual.iter().any(has_cell)
        && !pruning.any(|strict| contexts.iter().any(|other| allows_more(machine, *other, *strict)))
}

/// Whether `other` has an action that a declaration took from `strict`, in a phrase of both.
fn allows_more(machine: Machine<'_>, other: Context, strict: Context) -> bool {
    let [lax, info] = [other, strict].map(|context| &machine.contexts.all[context]);
    let mut shifts = lax.shifts.intersection(&info.pruned);
    shifts.subtract(&info.shifts);
    let reduces_more = |(rule, next): &(_, Terminals)| {
        let own = machine.contexts.lookahead(strict, *rule);
        own.is_some_and(|own| !next.intersection(&info.pruned).is_subset(own))
    };
    (!shifts.is_empty() || lax.reductions.iter().any(reduces_more))
        && lax.kernel.iter().any(|item| info.kernel.binary_search(item).is_ok())
}
