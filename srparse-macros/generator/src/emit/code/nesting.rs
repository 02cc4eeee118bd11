//! Where the stack is given room to grow.
//!
//! A call that might move the stack costs the code around it its registers, so it is not made at
//! each push. The stack spells a path through the table, and grows without bound only by going round
//! a cycle. One state on each cycle *reserves* room for any path up to the next such state.

use super::graph::Graph;
use crate::{
    emit::loops,
    grammar::Symbol,
    table::State,
    util::{BitSet, IndexVec},
};

pub(super) struct Nesting {
    /// The states that reserve.
    pub reserves: BitSet<State>,
    /// Every state, after its predecessors unless it reserves.
    order: Vec<State>,
}

impl Nesting {
    pub fn new(graph: &Graph<'_>) -> Self {
        // Backwards the graph has the same cycles. Brackets are met less often than phrases are.
        let is_token = |state| matches!(graph.symbols[state], Some(Symbol::Terminal(_)));
        let backwards = loops::Graph { edges: &graph.predecessors, is_cheap: &is_token };
        let all: Vec<_> = graph.symbols.indices().collect();
        let mut others = BitSet::full(all.len());
        loop {
            let components = backwards.components(&others, &all);
            let cycles: Vec<_> =
                components.iter().filter(|component| component.is_cyclic).collect();
            if cycles.is_empty() {
                let order = components.iter().rev().map(|component| component.nodes[0]).collect();
                let reserves =
                    BitSet::of(all.len(), all.iter().copied().filter(|it| !others.contains(*it)));
                return Self { reserves, order };
            }
            for cycle in cycles {
                // A state that can only reduce is fused with what leads to it, and has no code.
                let has_code = |state: &State| graph.only_reduction(*state).is_none();
                let coded: Vec<_> = cycle.nodes.iter().copied().filter(has_code).collect();
                let busiest = backwards.busiest(&cycle.nodes);
                let is_kept = has_code(&busiest) || coded.is_empty();
                others.remove(if is_kept { busiest } else { backwards.busiest(&coded) });
            }
        }
    }

    /// The most states that `count` on a path which has a state that reserves only at its ends.
    pub fn most_on_a_path(&self, graph: &Graph<'_>, counts: impl Fn(State) -> bool) -> usize {
        let mut most = IndexVec::filled(0, self.order.len());
        for &state in &self.order {
            let before = graph.predecessors[state].iter().map(|earlier| {
                match self.reserves.contains(*earlier) {
                    true => usize::from(counts(*earlier)),
                    false => most[*earlier],
                }
            });
            most[state] = before.max().unwrap_or(0) + usize::from(counts(state));
        }
        most.iter().copied().max().unwrap_or(0)
    }
}
