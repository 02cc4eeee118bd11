//! The table and the DFA as byte strings. The runtime's `Tables` and `Dfa` describe the formats.

mod comb;
mod dfa;

pub(super) use dfa::lexicon;

use crate::{
    emit::program::Program,
    grammar::{Grammar, Symbol, Terminal, Terminals},
    table::{Action, Column, Debt, Reduction, Resolve, Row, State, Table},
    util::{Index, Interner, Map, Sort, index_type},
};
use comb::{Cells, Comb};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use srparse_runtime::__private::code;

/// What the driver is to do for each reduction.
pub(super) type Tasks = Map<Reduction, u16>;

index_type! {
    struct ResolveId;
}
index_type! {
    struct SetId;
}

/// Little-endian numbers, which expand to a slice of records.
#[derive(Default)]
struct Records(Vec<u8>);

impl Records {
    fn u16(&mut self, value: usize) -> &mut Self {
        let value = u16::try_from(value).expect("the limits keep this within 16 bits");
        self.0.extend_from_slice(&value.to_le_bytes());
        self
    }

    fn u32(&mut self, value: usize) -> &mut Self {
        let value = u32::try_from(value).expect("the limits keep this within 32 bits");
        self.0.extend_from_slice(&value.to_le_bytes());
        self
    }
}

impl ToTokens for Records {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let bytes = Literal::byte_string(&self.0);
        tokens.extend(quote!(__srparse::chunks(#bytes)));
    }
}

/// The static `__TABLES`.
pub(super) fn tables(program: &Program, table: &Table, tasks: &Tasks) -> TokenStream {
    let grammar = program.grammar;
    let mut packer = Packer { grammar, states: table.rows.len(), resolves: Interner::default() };
    let mut sets: Interner<SetId, Terminals> = Interner::default();
    let (mut comb, mut heads) = (Comb::default(), Vec::new());
    let first_debt = packer.column(Column::Mark(Index::new(table.marks.len())));
    for row in table.rows.iter().chain(&fork_rows(table)) {
        let (terminals, mut phrases, takes) = packer.split(row);
        phrases.extend(
            (first_debt..).zip(row.debts.iter().map(|debt| packer.action(Action::Resolve(*debt)))),
        );
        let default =
            row.default.map_or(code::ERROR, |resolve| packer.action(Action::Resolve(resolve)));
        heads.push((comb.add(terminals), comb.add(phrases), default, sets.intern(takes).0));
    }
    let (bases, packed) = comb.pack();
    let [mut rows, mut cells, mut resolves, mut marks] = [(); 4].map(|()| Records::default());
    for (terminals, phrases, default, takes) in heads {
        rows.u32(bases[terminals]).u32(bases[phrases]).u16(default.into()).u16(takes.index());
    }
    for (column, action) in packed {
        cells.u16(column.into()).u16(action.into());
    }
    for action in packer.resolves.iter() {
        let Resolve { debt, distance } = match action {
            Action::Resolve(resolve) => resolve,
            Action::Fork(fork) => {
                resolves.u16(code::FORK.into()).u16(packer.states + fork.index()).u32(0);
                continue;
            }
            Action::Shift(_) | Action::Error => unreachable!("these have no record"),
        };
        let (task, result, length) = match *debt {
            Debt::Mark(mark) => (code::MARK, Column::Mark(mark), 1),
            Debt::Reduce(reduction @ Reduction { rule, skipped }) => {
                let rule = &grammar.rules[rule];
                // A debt that no cell pays is only ever tried, and trials run no actions.
                let task = tasks.get(&reduction).copied().unwrap_or(code::DISCARD);
                let skips = if skipped > 0 { code::SKIPS.into() } else { 0 };
                let result = Column::Symbol(Symbol::Nonterminal(rule.lhs));
                (task, result, rule.rhs.len() - skipped + skips)
            }
        };
        resolves.u16(task.into()).u16(packer.column(result).into()).u16(length).u16(*distance);
    }
    for symbol in table.marks.iter() {
        marks.u16(packer.column(Column::Symbol(*symbol)).into());
    }
    let first_mark = packer.column(Column::Mark(Index::new(0)));
    let (takes, names) = (bit_sets(grammar, sets.iter()), program.display_names.iter());
    quote! {
        static __TABLES: __srparse::Tables = __srparse::Tables {
            rows: #rows,
            cells: #cells,
            resolves: #resolves,
            marks: #marks,
            first_mark: #first_mark,
            takes: #takes,
            names: &[#(#names),*],
        };
    }
}

/// The rows that follow the states: one for each fork, which shifts each lead to the row of its
/// branch, and then those of the branches.
fn fork_rows(table: &Table) -> Vec<Row> {
    let (mut forks, mut branches) = (Vec::new(), Vec::new());
    for fork in table.forks.iter() {
        let mut cells = Vec::new();
        for (leads, branch) in fork {
            let action =
                Action::Shift(State::new(table.rows.len() + table.forks.len() + branches.len()));
            cells.extend(leads.iter().map(|lead| (Column::Symbol(Symbol::Terminal(lead)), action)));
            branches.push(branch.clone());
        }
        cells.order_by(|cell| cell.0);
        forks.push(Row { cells, ..Row::default() });
    }
    forks.append(&mut branches);
    forks
}

fn bit_sets<'a>(grammar: &Grammar, sets: impl ExactSizeIterator<Item = &'a Terminals>) -> Literal {
    let width = grammar.terminals.len().div_ceil(8);
    let mut bytes = vec![0; width * sets.len()];
    for (number, set) in sets.enumerate() {
        for terminal in set.iter() {
            bytes[number * width + terminal.index() / 8] |= 1 << (terminal.index() % 8);
        }
    }
    Literal::byte_string(&bytes)
}

struct Packer<'a> {
    grammar: &'a Grammar,
    states: usize,
    /// The resolves and the forks.
    resolves: Interner<ResolveId, Action>,
}

impl Packer<'_> {
    fn column(&self, column: Column) -> u16 {
        let (terminals, nonterminals) =
            (self.grammar.terminals.len(), self.grammar.nonterminals.len());
        (match column {
            Column::Symbol(Symbol::Terminal(terminal)) => terminal.index(),
            Column::Symbol(Symbol::Nonterminal(inner)) => terminals + inner.index(),
            Column::Mark(mark) => terminals + nonterminals + mark.index(),
        }) as u16
    }

    fn action(&mut self, action: Action) -> u16 {
        match action {
            Action::Shift(state) => state.index() as u16,
            Action::Resolve(_) | Action::Fork(_) => {
                code::RESOLVE + self.resolves.intern(action).0.index() as u16
            }
            Action::Error => code::ERROR,
        }
    }

    /// The cells of `row` for terminals, those for other columns, and the terminals that it takes.
    fn split(&mut self, row: &Row) -> (Cells, Cells, Terminals) {
        let (mut terminals, mut phrases) = (Cells::new(), Cells::new());
        let mut takes = self.grammar.no_terminals();
        for &(column, action) in &row.cells {
            let cell = (self.column(column), self.action(action));
            let Column::Symbol(Symbol::Terminal(terminal)) = column else {
                phrases.push(cell);
                continue;
            };
            terminals.push(cell);
            if cell.1 != code::ERROR {
                takes.insert(terminal);
            }
        }
        for (resolve, before) in &row.resolves {
            takes.union_with(before);
            if row.default != Some(*resolve) {
                let action = self.action(Action::Resolve(*resolve));
                terminals.extend(before.iter().map(|t: Terminal| (t.index() as u16, action)));
            }
        }
        if !row.resolves.is_empty() {
            terminals.order();
        }
        (terminals, phrases, takes)
    }
}
