//! `srparse table`

use super::{
    Output, Status, Target,
    layout::{Notation, Widths},
};
use srparse_generator::{
    grammar::{Symbol, Terminal},
    table::{Action, Column, State},
};
use std::collections::BTreeSet;

pub fn run(target: &Target, output: &mut Output) -> Result<Status, Status> {
    let (unit, table) = target.build()?;
    let (grammar, notation) = (unit.grammar(), Notation::new(unit.grammar(), &table));
    let name = |symbol: &Symbol| notation.column(Column::Symbol(*symbol));
    let digits = notation.rules.len().to_string().len();
    for (number, rule) in (1..).zip(notation.rules.iter().map(|rule| &grammar.rules[*rule])) {
        let rhs: Vec<_> = rule.rhs.iter().map(name).collect();
        let lhs = name(&Symbol::Nonterminal(rule.lhs));
        output.line(&format!("{number:digits$}  {lhs} -> {}", rhs.join(" ")));
    }
    output.line("");

    let symbols = grammar.rules.iter().flat_map(|rule| rule.rhs.iter().copied());
    let symbols = symbols.chain([Symbol::Terminal(Terminal::END)]).map(Column::Symbol);
    let columns: BTreeSet<_> = symbols.chain(table.marks.indices().map(Column::Mark)).collect();
    let head =
        [String::new()].into_iter().chain(columns.iter().map(|it| notation.column(*it))).collect();
    let row = |state: &State| -> Vec<_> {
        let actions = columns.iter().map(|column| match table.rows[*state].action(*column) {
            None | Some(Action::Error) => String::new(),
            Some(action) => notation.action(action),
        });
        [notation.state(*state)].into_iter().chain(actions).collect()
    };
    // A large table has millions of cells, so its rows are made twice and never kept.
    let rows = std::iter::once(head).chain(notation.states.iter().map(row));
    let mut widths = Widths::default();
    rows.clone().for_each(|row| widths.make_room(&row));
    rows.for_each(|row| output.line(&widths.line(&row, None)));
    Ok(Status::Accepted)
}
