//! The states of one *class* share one piece of code, and know which they are from a variable.
//!
//! `a + •` and `a - •` differ only in the action at their end, and the states after an expression
//! differ only in what may close it. Shared code is smaller, and saves the processor a guess.

use super::{
    graph::{Graph, rule_of},
    spans::Spans,
};
use crate::{
    grammar::{Grammar, Nonterminal, RuleId, Symbol},
    table::{Action, Column, State},
    util::{IndexVec, Map},
};

/// A symbol, as far as the code that moves it can tell.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Slot {
    Entry(State),
    Token { keeps_span: bool },
    Phrase(Nonterminal),
}

/// A reduction, but for its action.
#[derive(PartialEq, Eq, Hash)]
struct Handle {
    lhs: Nonterminal,
    rhs: Vec<Slot>,
    needs_span: bool,
}

#[derive(PartialEq, Eq, Hash)]
enum Step {
    Shift(State),
    Reduce(Handle),
    Error,
}

/// For each state, the first of its class.
pub(super) fn find(
    grammar: &Grammar,
    graph: &Graph<'_>,
    spans: &Spans<'_>,
    held: &IndexVec<State, Vec<Option<Symbol>>>,
) -> IndexVec<State, State> {
    let slot = |symbol: Symbol| match symbol {
        Symbol::Terminal(_) => Slot::Token { keeps_span: spans.is_kept(symbol) },
        Symbol::Nonterminal(inner) => Slot::Phrase(inner),
    };
    let handle = |rule: RuleId| Handle {
        lhs: grammar.rules[rule].lhs,
        rhs: grammar.rules[rule].rhs.iter().copied().map(slot).collect(),
        needs_span: spans.is_needed(rule),
    };
    let mut class_of = partition(held, |state| {
        let slots = held[state].iter().map(|symbol| symbol.map_or(Slot::Entry(state), slot));
        let default = graph.table.rows[state].default.map(rule_of).map(handle);
        (slots.collect::<Vec<_>>(), default, graph.only_reduction(state).is_some())
    });
    let columns: IndexVec<State, _> =
        held.indices().map(|state| telling_cells(graph, state)).collect();
    loop {
        let step = |(column, action): &(Column, Action)| match *action {
            Action::Shift(target) => (*column, Step::Shift(class_of[target])),
            Action::Resolve(resolve) => (*column, Step::Reduce(handle(rule_of(resolve)))),
            Action::Error | Action::Fork(_) | Action::Scout(_) => (*column, Step::Error),
        };
        let finer = partition(held, |state| {
            (class_of[state], columns[state].iter().map(step).collect::<Vec<_>>())
        });
        if finer == class_of {
            return class_of;
        }
        class_of = finer;
    }
}

/// The cells in which the states of a class must agree. After a phrase that ends no rule, those are only the shifts
/// that other states have too, if there are any: its operators.
fn telling_cells(graph: &Graph<'_>, state: State) -> Vec<(Column, Action)> {
    let row = &graph.table.rows[state];
    if matches!(graph.symbols[state], Some(Symbol::Nonterminal(_))) && row.default.is_none() {
        let is_shared = |cell: &&(Column, Action)| {
            matches!(*cell, (Column::Symbol(Symbol::Terminal(_)), Action::Shift(target))
                if graph.predecessors[*target].len() > 1)
        };
        let operators: Vec<_> = row.cells.iter().filter(is_shared).copied().collect();
        if !operators.is_empty() {
            return operators;
        }
    }
    let others = row.resolves.iter().filter(|(resolve, _)| Some(*resolve) != row.default);
    let others = others.flat_map(|(resolve, before)| {
        before
            .iter()
            .map(|next| (Column::Symbol(Symbol::Terminal(next)), Action::Resolve(*resolve)))
    });
    row.cells.iter().copied().chain(others).collect()
}

/// For each of `states`, the first with the same key.
fn partition<T, K: Eq + std::hash::Hash>(
    states: &IndexVec<State, T>,
    key: impl Fn(State) -> K,
) -> IndexVec<State, State> {
    let mut first = Map::default();
    states.indices().map(|state| *first.entry(key(state)).or_insert(state)).collect()
}
