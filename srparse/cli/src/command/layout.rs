//! The notation that `table` and `trace` share with the paper "Shift-Resolve Parsing".

use srparse_generator::{
    grammar::{Grammar, RuleId, Symbol},
    report::printable,
    table::{Action, Column, Debt, Resolve, State, Table},
    util::{Index, IndexVec},
};
use unicode_width::UnicodeWidthStr;

pub struct Notation<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
    /// The rules from number 1 on: those of the entry points, then the user's.
    pub rules: Vec<RuleId>,
    /// The states from q0 on: breadth first, nonterminals before tokens.
    pub states: Vec<State>,
    rule_numbers: IndexVec<RuleId, usize>,
    state_numbers: IndexVec<State, usize>,
}

impl<'a> Notation<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        let mut rules: Vec<_> = grammar.rules.indices().collect();
        rules.sort_by_key(|rule| !grammar.is_entry(*rule));
        let states = breadth_first(table, grammar.entries.len());
        let (rule_numbers, state_numbers) = (places(&rules), places(&states));
        Self { grammar, table, rules, states, rule_numbers, state_numbers }
    }

    pub fn state(&self, state: State) -> String {
        format!("q{}", self.state_numbers[state])
    }

    pub fn column(&self, column: Column) -> String {
        match column {
            Column::Symbol(symbol) => printable(self.grammar.name(symbol)),
            Column::Mark(mark) => {
                format!(
                    "{}^{}",
                    self.column(Column::Symbol(self.table.marks[mark])),
                    mark.index() + 1
                )
            }
        }
    }

    pub fn action(&self, action: Action) -> String {
        match action {
            Action::Shift(state) => format!("s{}", self.state_numbers[state]),
            Action::Resolve(Resolve { debt: Debt::Mark(mark), distance }) => {
                format!("m{}'{distance}", mark.index() + 1)
            }
            Action::Resolve(Resolve { debt: Debt::Reduce(reduction), distance }) => {
                let resolve = format!("r{}'{distance}", self.rule_numbers[reduction.rule] + 1);
                if reduction.skipped == 0 {
                    resolve
                } else {
                    format!("{resolve}+{}", reduction.skipped)
                }
            }
            Action::Fork(fork) => format!("f{}", fork.index() + 1),
            Action::Scout(clash) => format!("c{}", clash.index() + 1),
            Action::Error => "error".into(),
        }
    }
}

fn breadth_first(table: &Table, entries: usize) -> Vec<State> {
    let mut order: Vec<_> = (0..entries).map(State::new).collect();
    let mut is_placed: IndexVec<State, _> =
        table.rows.indices().map(|it| it.index() < entries).collect();
    let mut done = 0;
    while let Some(&state) = order.get(done) {
        let mut cells = table.rows[state].cells.clone();
        cells.sort_by_key(|(column, _)| !matches!(column, Column::Symbol(Symbol::Nonterminal(_))));
        let listed = |(_, action): &(Column, Action)| match action {
            Action::Scout(clash) => table.scout.clashes[*clash].clone(),
            _ => vec![*action],
        };
        for action in cells.iter().flat_map(listed) {
            if let Action::Shift(target) = action
                && !std::mem::replace(&mut is_placed[target], true)
            {
                order.push(target);
            }
        }
        done += 1;
    }
    order.extend(table.rows.indices().filter(|state| !is_placed[*state]));
    order
}

/// The place of each index in `order`, which holds them all.
fn places<I: Index>(order: &[I]) -> IndexVec<I, usize> {
    let mut places = IndexVec::filled(0, order.len());
    for (place, index) in order.iter().enumerate() {
        places[*index] = place;
    }
    places
}

/// The width of each column of some rows.
#[derive(Default)]
pub struct Widths(Vec<usize>);

impl Widths {
    pub fn make_room(&mut self, row: &[String]) {
        self.0.resize(self.0.len().max(row.len()), 0);
        for (width, cell) in self.0.iter_mut().zip(row) {
            *width = cell.width().max(*width);
        }
    }

    /// `row` on one line. Its cells keep to the left, except the one numbered `to_the_right`.
    pub fn line(&self, row: &[String], to_the_right: Option<usize>) -> String {
        let mut line = String::new();
        for (number, (width, cell)) in self.0.iter().zip(row).enumerate() {
            let gap = " ".repeat(width - cell.width());
            line.extend(if Some(number) == to_the_right {
                [&gap, cell, "  "]
            } else {
                [cell, &gap, "  "]
            });
        }
        line
    }
}
