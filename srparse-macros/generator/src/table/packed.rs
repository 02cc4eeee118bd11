//! The table as byte strings. The runtime's `format` has the records, and its `Tables` reads them.
//!
//! Every action becomes 16 bits: a state to shift to, or the number of a record. The cell "reduce
//! `e + e`" is a record of a task, the column of `e`, a length of 3 and a distance of 0.
//!
//! Invariant: the table passed `Table::can_be_packed`, so every state, record and column fits in
//! its bits.

use super::{
    comb::{Cell, Cells, Comb},
    rows::{Action, Column, Debt, Lookahead, Reduction, Resolve, Row, State, Table},
    shortcuts::{Links, Shortcuts},
};
use crate::{
    grammar::{Grammar, Nonterminal, Symbol, Terminal, Terminals},
    util::{Index, Interner, Map, Sort, index_type},
};
use srparse_runtime::__private::{
    Tables, chunks, code,
    format::{self, GotoCell, ResolveRecord, RowRecord, StopCell, TerminalCell, narrow, wide},
};

/// The most cells of a dense table, which take half a megabyte. A larger one is overlaid.
const MOST_DENSE: usize = 1 << 18;

/// What the driver is to do for each reduction.
pub type Tasks = Map<Reduction, u16>;

index_type! {
    struct RecordId;
}
index_type! {
    struct SetId;
}

/// The fields of the runtime's `Tables`, but for the names.
#[derive(Default)]
#[allow(missing_docs)]
pub struct Packed {
    pub rows: Vec<u8>,
    pub goto_rows: Vec<u8>,
    pub cells: Vec<u8>,
    pub dense: Vec<u8>,
    pub dense_stride: usize,
    pub gotos: Vec<u8>,
    pub stops: Vec<u8>,
    pub resolves: Vec<u8>,
    pub coded: u16,
    pub marks: Vec<u8>,
    pub first_mark: u16,
    pub takes: Vec<u8>,
    pub first_scout_row: u16,
    pub options: Vec<u8>,
    pub heights: Vec<u8>,
    pub scores: Vec<u8>,
    /// The action of each record.
    records: Interner<RecordId, Action>,
}

fn put(bytes: &mut Vec<u8>, value: usize) {
    bytes.extend_from_slice(&narrow(value).to_le_bytes());
}

fn column(grammar: &Grammar, column: Column) -> usize {
    let (terminals, nonterminals) = (grammar.terminals.len(), grammar.nonterminals.len());
    match column {
        Column::Symbol(Symbol::Terminal(terminal)) => terminal.index(),
        Column::Symbol(Symbol::Nonterminal(inner)) => terminals + inner.index(),
        Column::Mark(mark) => terminals + nonterminals + mark.index(),
    }
}

/// The column of the result, if `resolve` is a rename that scores nothing.
fn rename(grammar: &Grammar, tasks: &Tasks, resolve: Resolve) -> Option<u16> {
    let Resolve { debt: Debt::Reduce(reduction), distance: 0 } = resolve else { return None };
    let rule = &grammar.rules[reduction.rule];
    (rule.score() == 0 && tasks.get(&reduction) == Some(&code::RENAME))
        .then(|| Packed::column_of(grammar, rule.lhs))
}

impl Packed {
    /// The column of `nonterminal`.
    pub fn column_of(grammar: &Grammar, nonterminal: Nonterminal) -> u16 {
        column(grammar, Column::Symbol(Symbol::Nonterminal(nonterminal))) as u16
    }

    /// Packs `table`.
    pub fn new(grammar: &Grammar, table: &Table, tasks: &Tasks) -> Self {
        let mut packed = Self::default();
        packed.number_tasks(table, tasks);
        packed.pack_rows(grammar, table, tasks);
        let mut starts = vec![0];
        for action in table.scout.clashes.iter() {
            for action in action {
                let code = packed.code(*action);
                put(&mut packed.options, code.into());
            }
            starts.push(packed.options.len() / 2);
        }
        packed.pack_records(grammar, table, tasks, &starts);
        for symbol in table.marks.iter() {
            put(&mut packed.marks, column(grammar, Column::Symbol(*symbol)));
        }
        table.scout.heights.iter().for_each(|height| put(&mut packed.heights, *height));
        packed.first_mark = column(grammar, Column::Mark(Index::new(0))) as u16;
        packed
    }

    /// The action that `code` stands for.
    pub fn action(&self, code: u16) -> Action {
        match code.checked_sub(code::RESOLVE) {
            None => Action::Shift(State::new(code.into())),
            Some(record) => self.records[RecordId::new(record.into())],
        }
    }

    /// The runtime's view of this, to run a grammar without compiling it.
    pub fn tables(&'static self, names: &'static [&'static str]) -> Tables {
        Tables {
            rows: chunks(&self.rows),
            cells: chunks(&self.cells),
            goto_rows: chunks(&self.goto_rows),
            dense: chunks(&self.dense),
            dense_stride: self.dense_stride,
            coded: self.coded,
            gotos: chunks(&self.gotos),
            stops: chunks(&self.stops),
            resolves: chunks(&self.resolves),
            marks: chunks(&self.marks),
            first_mark: self.first_mark,
            takes: &self.takes,
            first_scout_row: self.first_scout_row,
            options: chunks(&self.options),
            heights: chunks(&self.heights),
            scores: &self.scores,
            names,
            hints: Default::default(),
        }
    }

    /// Gives each coded reduction the record with its task's number, if they count up from 0.
    fn number_tasks(&mut self, table: &Table, tasks: &Tasks) {
        let coded = tasks.iter().filter(|(_, task)| **task < code::SCOUT);
        let mut coded: Vec<_> = coded.map(|(reduction, task)| (*task, *reduction)).collect();
        coded.order();
        if table.lookahead != Lookahead::Explores && coded.iter().zip(0..).all(|(it, n)| it.0 == n)
        {
            self.coded = coded.len() as u16;
            for (_, reduction) in coded {
                self.code(Action::Resolve(Resolve { debt: Debt::Reduce(reduction), distance: 0 }));
            }
        }
    }

    fn pack_rows(&mut self, grammar: &Grammar, table: &Table, tasks: &Tasks) {
        let mut sets: Interner<SetId, Terminals> = Interner::default();
        let forks = fork_rows(table);
        if !table.scout.rows.is_empty() {
            self.first_scout_row = (table.rows.len() + forks.len()) as u16;
        }
        let rows: Vec<_> = table.rows.iter().chain(&forks).chain(table.scout.rows.iter()).collect();
        let (mut terminals, mut phrases) = (Comb::default(), Comb::default());
        let heads = rows.iter().map(|row| {
            let (cells, gotos, takes) = self.split(grammar, row);
            let default = self.code(row.default.map_or(Action::Error, Action::Resolve));
            let only_reduces = cells.is_empty() && row.default.is_some();
            let flag = if only_reduces { RowRecord::ONLY_REDUCES } else { 0 };
            (
                terminals.add(cells),
                phrases.add(gotos),
                default,
                narrow(sets.intern(takes).0.index()) | flag,
            )
        });
        let heads: Vec<_> = heads.collect();
        let links = rows.iter().zip(&heads).map(|(row, head)| Links {
            terminals: terminals.row(head.0),
            gotos: phrases.row(head.1),
            rename: row.default.and_then(|default| rename(grammar, tasks, default)),
        });
        let first_lr = match table.lookahead {
            Lookahead::Explores if table.scout.rows.is_empty() => rows.len(),
            _ => self.first_scout_row.into(),
        };
        let goto_bases = self.pack_gotos(grammar, &links.collect::<Vec<_>>(), first_lr);
        let (mut bases, width) = (None, grammar.terminals.len() + 1);
        if rows.len() * width <= MOST_DENSE {
            let defaults: Vec<_> = heads.iter().flat_map(|head| head.2.to_le_bytes()).collect();
            (self.dense, self.dense_stride) = (defaults.repeat(width), rows.len());
            let actions = self.dense.as_chunks_mut().0;
            for (state, (row, ..)) in heads.iter().enumerate() {
                for (terminal, cell) in terminals.row(*row) {
                    actions[usize::from(*terminal) * rows.len() + state] =
                        cell.action.to_le_bytes();
                }
            }
        } else {
            let (each, cells) = terminals.pack(grammar.terminals.len());
            bases = Some(each);
            for (column, Cell { action, .. }) in cells {
                self.cells.extend_from_slice(&TerminalCell { column, action }.encode());
            }
        }
        for ((terminals, _, otherwise, takes), gotos) in heads.into_iter().zip(goto_bases) {
            let base = wide(bases.as_ref().map_or(0, |bases| bases[terminals]));
            self.rows.extend_from_slice(&RowRecord { base, otherwise, takes }.encode());
            self.goto_rows.extend_from_slice(&wide(gotos).to_le_bytes());
        }
        let width = format::sets::width(grammar.terminals.len());
        self.takes = vec![0; width * sets.len()];
        for (number, set) in sets.iter().enumerate() {
            set.iter()
                .for_each(|it| format::sets::insert(&mut self.takes, width, number, it.index()));
        }
    }

    /// Gives the base of each of `rows`. Those from `first_lr` on get shortcuts.
    fn pack_gotos(&mut self, grammar: &Grammar, rows: &[Links<'_>], first_lr: usize) -> Vec<usize> {
        let (mut shortcuts, states) = (Shortcuts::new(), &rows[first_lr..]);
        let found: Vec<_> = states.iter().map(|state| shortcuts.of(state.gotos, states)).collect();
        let (stops, cells) = shortcuts.stops.pack(grammar.terminals.len());
        for (column, cell) in cells.into_iter().filter(|_| stops.len() > 1) {
            let target = StopCell::join(cell.state, cell.action);
            self.stops.extend_from_slice(&StopCell { column, target, unused: 0 }.encode());
        }
        let mut comb = Comb::default();
        let ids = rows.iter().enumerate().map(|(number, row)| {
            let mut cells = row.gotos.clone();
            let found = number.checked_sub(first_lr).map_or(&[][..], |state| &found[state]);
            for ((_, cell), (last, row)) in cells.iter_mut().zip(found) {
                *cell = match u16::try_from(stops[*row]) {
                    Ok(stops) => Cell { state: narrow(*last), stops, ..*cell },
                    Err(_) => Cell { state: cell.action, ..*cell },
                };
            }
            comb.add(cells)
        });
        let ids: Vec<_> = ids.collect();
        let (bases, cells) = comb.pack(0);
        for (column, Cell { action, state: last, stops }) in cells {
            self.gotos.extend_from_slice(&GotoCell { column, action, last, stops }.encode());
        }
        ids.into_iter().map(|id| bases[id]).collect()
    }

    /// `starts` says where the options of each clash begin, and where the last one's end.
    fn pack_records(&mut self, grammar: &Grammar, table: &Table, tasks: &Tasks, starts: &[usize]) {
        for action in self.records.iter() {
            let mut score = 0;
            let record = |task, column, length, distance| ResolveRecord {
                task,
                column: narrow(column),
                length,
                distance: narrow(distance),
            };
            let record = match *action {
                Action::Resolve(Resolve { debt: Debt::Mark(mark), distance }) => {
                    record(code::MARK, column(grammar, Column::Mark(mark)), 1, distance)
                }
                Action::Resolve(Resolve { debt: Debt::Reduce(reduction), distance }) => {
                    let rule = &grammar.rules[reduction.rule];
                    // What only the scout reduces needs no task, since the scout runs no actions.
                    let idle =
                        if grammar.is_entry(reduction.rule) { code::ACCEPT } else { code::DISCARD };
                    let task = tasks.get(&reduction).copied().unwrap_or(idle);
                    let skips = if reduction.skipped > 0 { ResolveRecord::SKIPS } else { 0 };
                    let result = column(grammar, Column::Symbol(Symbol::Nonterminal(rule.lhs)));
                    score = rule.score();
                    record(
                        task,
                        result,
                        narrow(rule.rhs.len() - reduction.skipped) | skips,
                        distance,
                    )
                }
                Action::Fork(fork) => record(code::FORK, table.rows.len() + fork.index(), 0, 0),
                Action::Scout(clash) => {
                    let (start, end) = (starts[clash.index()], starts[clash.index() + 1]);
                    ResolveRecord::of_clash(code::SCOUT, wide(start), narrow(end - start))
                }
                Action::Shift(_) | Action::Error => unreachable!("these have no record"),
            };
            self.resolves.extend_from_slice(&record.encode());
            self.scores.push(score as u8);
        }
        if table.scout.clashes.is_empty() || self.scores.iter().all(|score| *score == 0) {
            self.scores.clear();
        }
    }

    fn code(&mut self, action: Action) -> u16 {
        match action {
            Action::Shift(state) => state.index() as u16,
            Action::Resolve(_) | Action::Fork(_) | Action::Scout(_) => {
                code::RESOLVE + self.records.intern(action).0.index() as u16
            }
            Action::Error => code::ERROR,
        }
    }

    /// The cells of `row` for terminals, those for other columns, and the terminals that it takes.
    fn split(&mut self, grammar: &Grammar, row: &Row) -> (Cells, Cells, Terminals) {
        let (mut terminals, mut phrases) = (Cells::new(), Cells::new());
        let mut takes = grammar.no_terminals();
        for &(place, action) in &row.cells {
            let cell = (column(grammar, place) as u16, Cell::of(self.code(action)));
            let Column::Symbol(Symbol::Terminal(terminal)) = place else {
                phrases.push(cell);
                continue;
            };
            terminals.push(cell);
            if action != Action::Error {
                takes.insert(terminal);
            }
        }
        for (resolve, before) in &row.resolves {
            takes.union_with(before);
            if row.default != Some(*resolve) {
                let action = Cell::of(self.code(Action::Resolve(*resolve)));
                terminals.extend(before.iter().map(|t: Terminal| (t.index() as u16, action)));
            }
        }
        if !row.resolves.is_empty() {
            terminals.order();
        }
        (terminals, phrases, takes)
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
