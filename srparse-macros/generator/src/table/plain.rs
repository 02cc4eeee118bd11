//! The rows that need no closure, because their context already says what to do: LR(1) rows.
//!
//! The paper always uses "completely reduced lookahead symbols" (section 2.1), and explores even
//! where an LR parser has no conflict. It therefore refuses some LR grammars, such as its G4. Here
//! a context without a clash shifts and reduces as an LR parser does.
//!
//! Invariant: a plain row pushes nothing back. Its default reduction never stands in for an action
//! that a declaration took away: such a terminal has an error cell.
//!
//! In G4 the context after `b` has only `B → b •`, so its row reduces that before `a` and at the
//! end of input, and by default.

use super::rows::{Action, Column, Reduction, Resolve, Row, State};
use crate::{
    grammar::{Symbol, Terminals},
    position::{Context, Contexts, Machine},
    util::{BitSet, IndexVec, Sort},
};

/// The contexts whose rows need a closure: those with a clash, and those from which empty
/// reductions lead to a clash or to a pruned action.
///
/// In the second kind a reduced symbol may come back that either holds those empty symbols or
/// follows them, and pruning may leave empty reductions that go round for ever.
pub(super) fn unsettled(machine: Machine<'_>) -> BitSet<Context> {
    let Machine { grammar, items, contexts } = machine;
    let Contexts { all, reachable, .. } = contexts;
    let mut found = BitSet::empty(all.len());
    let mut pending = Vec::new();
    for &context in reachable {
        let info = &all[context];
        let is_empty = |(rule, _): &(_, _)| grammar.rules[*rule].rhs.is_empty();
        let has_pruning = !info.pruned.is_empty();
        if !info.clashes.is_empty() || has_pruning && info.reductions.iter().any(is_empty) {
            found.insert(context);
        }
        if !info.clashes.is_empty() || has_pruning {
            pending.push(context);
        }
    }
    while let Some(context) = pending.pop() {
        let info = &all[context];
        if info.predecessors.is_empty() {
            continue;
        }
        let entered_by = items.next(info.kernel[0].retreated());
        if entered_by.is_some_and(|symbol| items.facts.is_nullable(symbol)) {
            pending.extend(info.predecessors.iter().filter(|earlier| found.insert(**earlier)));
        }
    }
    found
}

/// The row of a context without clashes.
pub(super) fn row(
    machine: Machine<'_>,
    context: Context,
    states: &IndexVec<Context, Option<State>>,
) -> Row {
    let Machine { grammar, items, contexts } = machine;
    let info = &contexts.all[context];
    let mut row = Row::default();
    row.cells.reserve_exact(info.gotos.len());
    for &(symbol, target) in &info.gotos {
        if let Some(state) = states[target]
            && !matches!(symbol, Symbol::Terminal(terminal) if !info.shifts.contains(terminal))
        {
            row.cells.push((Column::Symbol(symbol), Action::Shift(state)));
        }
    }
    let mut forbidden: Terminals = info.pruned.clone();
    forbidden.subtract(&info.shifts);
    let mut most = 0;
    for (rule, lookahead) in &info.reductions {
        forbidden.subtract(lookahead);
        let (resolve, count) = (Resolve::here(*rule, items.hidden(*rule)), lookahead.len());
        if count > 0 {
            row.resolves.push((resolve, lookahead.clone()));
        }
        if count > most && !grammar.is_entry(*rule) {
            (row.default, most) = (Some(resolve), count);
        }
    }
    if row.default.is_some() && !forbidden.is_empty() {
        let error = |terminal| (Column::Symbol(Symbol::Terminal(terminal)), Action::Error);
        row.cells.extend(forbidden.iter().map(error));
        row.cells.order_by(|cell| cell.0);
    }
    row
}

/// Every reduction that some context makes.
pub(super) fn reductions(Machine { grammar, items, contexts }: Machine<'_>) -> Vec<Reduction> {
    let made = contexts.reachable.iter().flat_map(|context| &contexts.all[*context].reductions);
    let rules = made.filter(|(_, next)| !next.is_empty()).map(|(rule, _)| *rule);
    let rules = BitSet::of(grammar.rules.len(), rules);
    rules.iter().map(|rule| Reduction { rule, skipped: items.hidden(rule) }).collect()
}
