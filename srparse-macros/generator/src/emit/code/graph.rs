//! An LR(1) table read as a graph, backwards too.

use crate::{
    grammar::{RuleId, Symbol},
    table::{Action, Column, Debt, Resolve, State, Table},
    util::{IndexVec, SortedSet},
};

pub(super) type States = SortedSet<State>;

pub(super) struct Graph<'a> {
    pub table: &'a Table,
    /// The symbol that leads to each state. None leads to an entry point.
    pub symbols: IndexVec<State, Option<Symbol>>,
    pub predecessors: IndexVec<State, Vec<State>>,
}

impl<'a> Graph<'a> {
    pub fn new(table: &'a Table) -> Self {
        let mut symbols = IndexVec::filled(None, table.rows.len());
        let mut predecessors = IndexVec::filled(Vec::new(), table.rows.len());
        for (state, row) in table.rows.enumerate() {
            for cell in &row.cells {
                if let (Column::Symbol(symbol), Action::Shift(target)) = *cell {
                    symbols[target] = Some(symbol);
                    predecessors[target].push(state);
                }
            }
        }
        Self { table, symbols, predecessors }
    }

    /// The rule that `state` reduces whatever comes next.
    pub fn only_reduction(&self, state: State) -> Option<RuleId> {
        let row = &self.table.rows[state];
        let is_terminal =
            |cell: &(Column, _)| matches!(cell.0, Column::Symbol(Symbol::Terminal(_)));
        row.default
            .filter(|_| row.resolves.len() == 1 && !row.cells.iter().any(is_terminal))
            .map(rule_of)
    }

    /// The states from which `distance` symbols lead to one of `states`.
    pub fn ancestors(&self, states: States, distance: usize) -> States {
        (0..distance).fold(states, |later, _| {
            later.iter().flat_map(|state| &self.predecessors[*state]).copied().collect()
        })
    }
}

pub(super) fn rule_of(resolve: Resolve) -> RuleId {
    match resolve.debt {
        Debt::Reduce(reduction) => reduction.rule,
        Debt::Mark(_) => unreachable!("only an exploration has marks"),
    }
}
