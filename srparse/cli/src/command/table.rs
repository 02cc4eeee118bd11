//! `srparse table`

use super::{
    Output, Status, Target,
    layout::{Notation, Widths},
};
use srparse_generator::{
    grammar::{Symbol, Terminal},
    table::{Action, Column, Lookahead, Row},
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
    let cells = |(label, row): (String, &Row)| -> Vec<_> {
        let cell = |column: &Column| row.action(*column).map(|action| notation.action(action));
        [label].into_iter().chain(columns.iter().map(|it| cell(it).unwrap_or_default())).collect()
    };
    let states = notation.states.iter().map(|state| (notation.state(*state), &table.rows[*state]));
    let branches = table.forks.enumerate().flat_map(|(fork, branches)| {
        let label = notation.action(Action::Fork(fork));
        branches.iter().map(move |(leads, row)| {
            let leads: Vec<_> = leads.iter().map(|lead| name(&Symbol::Terminal(lead))).collect();
            (format!("{label} {}", leads.join(" ")), row)
        })
    });
    // A large table has millions of cells, so its rows are made twice and never kept.
    let rows = std::iter::once(head).chain(states.chain(branches).map(cells));
    let mut widths = Widths::default();
    rows.clone().for_each(|row| widths.make_room(&row));
    rows.for_each(|row| output.line(&widths.line(&row, None)));
    if table.lookahead == Lookahead::Scouts {
        output.line("");
        for (clash, actions) in table.scout.clashes.enumerate() {
            let actions: Vec<_> = actions.iter().map(|action| notation.action(*action)).collect();
            let clash = notation.action(Action::Scout(clash));
            output.line(&format!("{clash}  the scout picks {}", actions.join(" or ")));
        }
    }
    Ok(Status::Accepted)
}
