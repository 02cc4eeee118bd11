//! Which symbols each state keeps in variables. They are pushed only if the parser goes deeper
//! before their rule ends, so `key ":" 1` or `sum "+" 1` never touches the stack.

use super::graph::{Graph, rule_of};
use crate::{
    grammar::{Grammar, Symbol},
    table::State,
    util::IndexVec,
};

/// More than this would not fit the registers.
const MOST_HELD: usize = 4;

/// For each state, the newest symbols, of which the last leads to it. An entry point holds `None`.
pub(super) fn symbols(
    grammar: &Grammar,
    graph: &Graph<'_>,
) -> IndexVec<State, Vec<Option<Symbol>>> {
    let ones = IndexVec::<State, usize>::filled(1, graph.table.rows.len());
    // The longest rule that each state reduces, and the most that it has read of any rule.
    let (mut reduced, mut read, mut counts) = (ones.clone(), ones.clone(), ones);
    for (state, row) in graph.table.rows.enumerate() {
        for (resolve, _) in &row.resolves {
            let length = grammar.rules[rule_of(*resolve)].rhs.len();
            if graph.only_reduction(state).is_none() {
                reduced[state] = reduced[state].max(length);
            }
            for distance in 0..length {
                for earlier in graph.ancestors([state].into(), distance) {
                    read[earlier] = read[earlier].max(length - distance);
                }
            }
        }
    }
    for _ in 1..MOST_HELD {
        let count = |state: State| {
            let before = graph.predecessors[state].iter().map(|earlier| counts[*earlier]);
            // A phrase that ends no rule is likely to be a list, whose loop should carry nothing else.
            match graph.symbols[state] {
                Some(Symbol::Terminal(_)) => read[state].min(1 + before.min().unwrap_or(0)),
                _ => reduced[state].min(1 + before.max().unwrap_or(0)),
            }
        };
        counts = counts.indices().map(count).collect();
    }
    let spelling = |(state, count): (State, &usize)| {
        let way = std::iter::successors(Some(state), |at| graph.predecessors[*at].first().copied());
        let mut symbols: Vec<_> = way.take(*count).map(|at| graph.symbols[at]).collect();
        symbols.reverse();
        symbols
    };
    counts.enumerate().map(spelling).collect()
}
