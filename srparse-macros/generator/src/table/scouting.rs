//! The LR rows that the scout reads: each context as a state, with its conflicts left in.
//!
//! A cell with several actions is a *clash*, and lists them. In `e: e "+" e | "x"`, the state after
//! `e + e` has the clash "shift, or reduce" under `+`. A parser that scouts has just these rows. One
//! that explores has them beside its own, to find where an input went wrong.
//!
//! Invariant: the rows and their clashes hold every action of the contexts but those that are proved
//! to lose, so the scout can follow each best run of the machine.

use super::{
    dominance::without_losers,
    plain,
    rows::{Action, Automaton, Column, Lookahead, Resolve, State, Table},
};
use crate::{
    grammar::{Symbol, Wraps},
    position::{Context, Machine},
    util::{BitSet, Index, IndexVec, Interner, Sort, leaders},
};

/// The table that leaves the clashes of `machine` to the scout, unless it is too large to pack. If the
/// scores settle them all beforehand, it needs one token.
pub fn scouting(machine: Machine<'_>) -> Option<Table> {
    let mut scout = automaton(machine);
    let scored = machine
        .grammar
        .rules
        .iter()
        .flat_map(|rule| rule.longest.into_iter().chain(rule.preference.map(|(_, site)| site)));
    let rows = std::mem::take(&mut scout.rows);
    let (lookahead, scout) = match scout.clashes.is_empty() {
        true => (Lookahead::One, Automaton::default()),
        false => (Lookahead::Scouts, scout),
    };
    let table = Table {
        rows,
        marks: IndexVec::default(),
        forks: IndexVec::default(),
        lookahead,
        scout,
        decisive: machine.contexts.decisive.iter().copied().chain(scored).collect(),
        allowed: plain::reductions(machine),
    };
    table.can_be_packed(machine.grammar).then_some(table)
}

/// `table` with the rows that explain its errors, unless that is too large to pack.
pub(super) fn with_scout(machine: Machine<'_>, mut table: Table) -> Option<Table> {
    if table.lookahead == Lookahead::Explores {
        table.scout = automaton(machine);
    }
    table.can_be_packed(machine.grammar).then_some(table)
}

fn automaton(machine: Machine<'_>) -> Automaton {
    let fewer = without_losers(machine);
    let machine = Machine { contexts: fewer.as_ref().unwrap_or(machine.contexts), ..machine };
    let Machine { grammar, items, contexts } = machine;
    let mut states = IndexVec::filled(None, contexts.all.len());
    for (number, context) in contexts.reachable.iter().enumerate() {
        states[*context] = Some(State::new(number));
    }
    let (mut clashes, circling) = (Interner::default(), circling(machine));
    let rows = contexts.reachable.iter().map(|&context| {
        let (mut row, info) = (plain::row(machine, context, &states), &contexts.all[context]);
        let mut open = info.clashes.clone();
        // Only the scout can follow empty reductions that go round, even where they are the one way.
        if circling.contains(context) {
            row.default = None;
            for (_, next) in info.reductions.iter().filter(|it| machine.body(it.0).is_empty()) {
                open.union_with(next);
            }
        }
        if open.is_empty() {
            return row;
        }
        row.cells.retain(
            |cell| !matches!(cell.0, Column::Symbol(Symbol::Terminal(t)) if open.contains(t)),
        );
        for token in open.iter() {
            let shift = machine.read(context, Symbol::Terminal(token)).and_then(|to| states[to]);
            let reductions = info.reductions.iter().filter(|(_, next)| next.contains(token));
            let reductions = reductions.map(|(rule, _)| Resolve::here(*rule, items.hidden(*rule)));
            let actions =
                shift.map(Action::Shift).into_iter().chain(reductions.map(Action::Resolve));
            let clash = clashes.intern(actions.collect()).0;
            row.cells.push((Column::Symbol(Symbol::Terminal(token)), Action::Scout(clash)));
        }
        row.cells.order_by(|cell| cell.0);
        row.resolves.iter_mut().for_each(|(_, before)| before.subtract(&open));
        row.resolves.retain(|(_, before)| !before.is_empty());
        row
    });
    let (rows, heights) = (rows.collect(), Wraps::new(grammar, &items.facts).heights());
    let height = |context: &Context| match machine.symbol_into(*context) {
        Some(Symbol::Nonterminal(inner)) => heights[inner],
        _ => 0,
    };
    let heights = contexts.reachable.iter().map(height).collect();
    Automaton { rows, clashes: clashes.into_values(), heights, together: Vec::new() }
}

/// The contexts to which empty phrases alone can lead back: those of a hidden left recursion.
fn circling(Machine { items, contexts, .. }: Machine<'_>) -> BitSet<Context> {
    let over_empty = contexts.all.iter().map(|info| {
        let calls = info.gotos.iter().rev().take_while(|it| matches!(it.0, Symbol::Nonterminal(_)));
        calls.filter(|(symbol, _)| items.facts.is_nullable(*symbol)).map(|it| it.1).collect()
    });
    let over_empty: IndexVec<Context, Vec<Context>> = over_empty.collect();
    let knots = leaders(&over_empty);
    let circles = |from: &Context| over_empty[*from].iter().any(|to| knots[*to] == knots[*from]);
    BitSet::of(over_empty.len(), over_empty.indices().filter(circles))
}
