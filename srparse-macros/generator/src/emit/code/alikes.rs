//! *Alikes* are states that share one piece of code, and know which they are from a variable.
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
enum Look {
    Entry(State),
    Token { keeps_span: bool },
    Phrase(Nonterminal),
}

/// A reduction, but for its action.
#[derive(PartialEq, Eq, Hash)]
struct Shape {
    lhs: Nonterminal,
    rhs: Vec<Look>,
    needs_span: bool,
}

#[derive(PartialEq, Eq, Hash)]
enum Deed {
    Shift(State),
    Reduce(Shape),
    Error,
}

/// For each state, the first of its alikes.
pub(super) fn find(
    grammar: &Grammar,
    graph: &Graph<'_>,
    spans: &Spans<'_>,
    held: &IndexVec<State, Vec<Option<Symbol>>>,
) -> IndexVec<State, State> {
    let look = |symbol: Symbol| match symbol {
        Symbol::Terminal(_) => Look::Token { keeps_span: spans.is_kept(symbol) },
        Symbol::Nonterminal(inner) => Look::Phrase(inner),
    };
    let shape = |rule: RuleId| Shape {
        lhs: grammar.rules[rule].lhs,
        rhs: grammar.rules[rule].rhs.iter().copied().map(look).collect(),
        needs_span: spans.is_needed(rule),
    };
    let mut alikes = partition(held, |state| {
        let looks = held[state].iter().map(|symbol| symbol.map_or(Look::Entry(state), look));
        let default = graph.table.rows[state].default.map(rule_of).map(shape);
        (looks.collect::<Vec<_>>(), default, graph.only_reduction(state).is_some())
    });
    let columns: IndexVec<State, _> =
        held.indices().map(|state| telling_cells(graph, state)).collect();
    loop {
        let deed = |(column, action): &(Column, Action)| match *action {
            Action::Shift(target) => (*column, Deed::Shift(alikes[target])),
            Action::Resolve(resolve) => (*column, Deed::Reduce(shape(rule_of(resolve)))),
            Action::Error | Action::Fork(_) => (*column, Deed::Error),
        };
        let finer = partition(held, |state| {
            (alikes[state], columns[state].iter().map(deed).collect::<Vec<_>>())
        });
        if finer == alikes {
            return alikes;
        }
        alikes = finer;
    }
}

/// The cells in which alikes must agree. After a phrase that ends no rule, those are only the shifts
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
