//! The subset construction over one set of contexts.
//!
//! By default the contexts are the first states, and only their clashes are explored. For `item0`
//! every state is a closure.

use super::{
    Action, Automaton, Column, Fork, Lookahead, Mark, Resolve, Row, State, Table,
    cell::{self, Marks, Opinion},
    closure::{Closure, Setting},
    columns::{self, Readers},
    conflict::Cause,
    exact,
    longest::{Merges, Referee},
    plain,
    thread::{Reader, Standing, Thread},
};
use crate::{
    grammar::{Construction, Symbol, Terminals},
    position::{Context, Position},
    util::{Index, IndexVec, Interner, Map, Set, Sort},
};
use std::collections::VecDeque;

/// Once a merge is found, this much more work goes into finding others.
const WORK_AFTER_MERGE: usize = 50_000;

/// A cell, and the threads that can read its column.
#[derive(Clone)]
pub(super) struct Cell {
    pub state: State,
    /// The branch of a fork in that state, if the cell is in one.
    pub branch: Option<(Fork, usize)>,
    pub column: Column,
    pub readers: Vec<Reader>,
}

/// A cell at which the construction could not go on.
pub(super) struct Failure {
    pub cause: Cause,
    pub state: State,
    pub rivals: [Reader; 2],
}

pub(super) struct Subset<'a> {
    pub setting: Setting<'a>,
    pub closure: Closure<'a>,
    pub kernels: Interner<State, Vec<Thread>>,
    /// For a state that is not a starting point, the cell that first led to it.
    pub parents: IndexVec<State, Option<Cell>>,
    pub marks: Marks,
    pub failures: Vec<Failure>,
    /// The merges that `#[longest]` settled, and that finer contexts might not have.
    pub settled: Vec<(State, Symbol)>,
    /// The state of each reachable context. For `item0` there are none.
    context_states: IndexVec<Context, Option<State>>,
    rows: IndexVec<State, Row>,
    pending: VecDeque<Cell>,
    /// The cells that shift a bare symbol in doubt. Each needs a column for every mark on it.
    in_doubt: Map<Symbol, Vec<Cell>>,
    marks_on: Map<Symbol, Vec<Mark>>,
    /// For `item0`: the kernels without their distances.
    shapes: Set<Vec<Thread>>,
    /// The cell of a starting point from which each state is explored, and those that have failed.
    roots: IndexVec<State, Option<(State, Column)>>,
    failed_roots: Set<(State, Column)>,
    forks: IndexVec<Fork, Vec<(Terminals, Row)>>,
    pub referee: Referee,
}

impl<'a> Subset<'a> {
    /// Builds states until all are done, or `allowance` steps of work are, or they are more than `states`.
    pub fn build(
        setting: Setting<'a>,
        merges: Merges,
        mut allowance: usize,
        states: usize,
    ) -> Self {
        let mut subset = Self {
            setting,
            closure: Closure::new(setting),
            kernels: Interner::default(),
            parents: IndexVec::default(),
            marks: Marks::default(),
            failures: Vec::new(),
            context_states: IndexVec::filled(None, setting.contexts.all.len()),
            rows: IndexVec::default(),
            pending: VecDeque::new(),
            in_doubt: Map::default(),
            marks_on: Map::default(),
            shapes: Set::default(),
            roots: IndexVec::default(),
            failed_roots: Set::default(),
            forks: IndexVec::default(),
            referee: Referee::new(merges),
            settled: Vec::new(),
        };
        let seeds = subset.seed();
        let unsettled = match setting.construction {
            Construction::Default => Some(plain::unsettled(setting)),
            Construction::Item0 => None,
        };
        let has_clash = |context: &_| !setting.contexts.all[*context].clashes.is_empty();
        let any_clash = setting.contexts.reachable.iter().any(has_clash);
        let mut latest = None;
        while subset.closure.work <= allowance && subset.kernels.len() <= states {
            if let Some(cell) = subset.pending.pop_front() {
                latest = subset.fill(cell).or(latest);
                continue;
            }
            let state = State::new(subset.rows.len());
            if state.index() == subset.kernels.len() {
                return subset;
            }
            if !subset.failures.is_empty() {
                // Other starting points are the likeliest to fail for other reasons.
                let more = if state.index() < seeds { 2 } else { 1 } * WORK_AFTER_MERGE;
                allowance = allowance.min(subset.closure.work + more);
            }
            let context = subset.kernels[state][0].position.context;
            if state.index() < seeds && unsettled.as_ref().is_some_and(|set| !set.contains(context))
            {
                subset.rows.push(plain::row(setting.machine(), context, &subset.context_states));
            } else {
                subset.rows.push(Row::default());
                subset.close(state, any_clash);
            }
        }
        if subset.failures.is_empty() && setting.construction == Construction::Item0 {
            subset.failures.extend(latest);
        }
        subset.rows = IndexVec::default();
        subset
    }

    /// The table, if the construction came to its end without a failure.
    pub fn table(&mut self) -> Option<Table> {
        if !self.failures.is_empty() || self.rows.len() < self.kernels.len() {
            return None;
        }
        let (mut rows, mut forks) =
            (std::mem::take(&mut self.rows), std::mem::take(&mut self.forks));
        let branches = forks.iter_mut().flatten().map(|(_, row)| row);
        for row in rows.iter_mut().chain(branches) {
            row.cells.order_by(|cell| cell.0);
        }
        let explores =
            !self.in_doubt.is_empty() || self.setting.construction == Construction::Item0;
        Some(Table {
            rows,
            marks: self.marks.iter().map(|(symbol, _)| *symbol).collect(),
            lookahead: if explores { Lookahead::Explores } else { Lookahead::One },
            scout: Automaton::default(),
            forks,
            decisive: self
                .setting
                .contexts
                .decisive
                .iter()
                .chain(&self.referee.decisive)
                .copied()
                .collect(),
        })
    }

    /// Whether the states of `table` that are no contexts are all [exact](exact::is_exact).
    pub fn is_exact(&self, table: &Table) -> bool {
        let (machine, seeds) = (self.setting.machine(), self.setting.contexts.reachable.len());
        let contextual = machine.grammar.contextual_terminals();
        let mut explored = self.kernels.iter().zip(table.rows.iter()).skip(seeds);
        explored.all(|(kernel, row)| exact::is_exact(machine, &contextual, kernel, row))
    }

    /// Adds the starting points, and says how many they are.
    fn seed(&mut self) -> usize {
        let Setting { grammar, items, contexts, construction } = self.setting;
        for &context in &contexts.reachable {
            let fresh = |item| Thread {
                position: Position { context, item },
                standing: Standing::Fresh { skipped: items.hidden(items.rule(item)) },
                rank: 0,
            };
            let kernel = match construction {
                Construction::Default => {
                    self.context_states[context] = Some(State::new(self.kernels.len()));
                    contexts.all[context].kernel.iter().copied().map(fresh).collect()
                }
                Construction::Item0 => vec![fresh(items.start(grammar.entries[context.index()]))],
            };
            self.kernels.intern(kernel);
            self.parents.push(None);
            self.roots.push(None);
        }
        self.kernels.len()
    }

    /// Finds the readers of `state`, and queues its cells.
    fn close(&mut self, state: State, may_return: bool) {
        if self.roots[state].is_some_and(|root| self.failed_roots.contains(&root)) {
            return;
        }
        let (readers, certain) = self.closure.cells(&self.kernels[state]);
        self.rows[state].resolves = certain;
        for (symbol, readers) in
            columns::sort(self.setting, &mut self.referee, &readers, may_return)
        {
            let cell =
                |branch, readers| Cell { state, branch, column: Column::Symbol(symbol), readers };
            match readers {
                Readers::All(readers) => self.pending.push_back(cell(None, readers)),
                Readers::ByLead(branches) => {
                    let fork = self.forks.push(Vec::new());
                    self.rows[state].cells.push((Column::Symbol(symbol), Action::Fork(fork)));
                    for (leads, readers) in branches {
                        self.pending.push_back(cell(Some((fork, self.forks[fork].len())), readers));
                        self.forks[fork].push((leads, Row::default()));
                    }
                }
            }
        }
        self.settled.extend(self.referee.symbols.drain(..).map(|symbol| (state, symbol)));
    }

    /// The row that `cell` is in.
    fn row(&mut self, cell: &Cell) -> &mut Row {
        match cell.branch {
            Some((fork, number)) => &mut self.forks[fork][number].1,
            None => &mut self.rows[cell.state],
        }
    }

    /// Decides `cell`. If it shifts in doubt, gives the failure to report should the budget end here.
    fn fill(&mut self, cell: Cell) -> Option<Failure> {
        let (state, column) = (cell.state, cell.column);
        self.closure.work += 1 + cell.readers.len();
        let Some(first) = cell.readers.first() else {
            self.row(&cell).cells.push((column, Action::Error));
            return None;
        };
        let (symbol, opinion) = (first.symbol, cell::opinion(&cell.readers));
        if let Opinion::Resolve(resolve) = opinion {
            self.set_resolve(&cell, resolve);
            return None;
        }
        // Where a context's own threads can all read, the parser goes on as the context does.
        let context = first.thread.position.context;
        if opinion == Opinion::Read
            && self.context_states[context] == Some(state)
            && let Some(target) = self.setting.contexts.goto(context, symbol)
            && let Some(target) = self.context_states[target]
        {
            self.row(&cell).cells.push((column, Action::Shift(target)));
            return None;
        }
        let rival = cell.readers.iter().find(|reader| reader.wants != first.wants);
        let rivals = [first, rival.unwrap_or(first)].map(Reader::clone);
        if let Some(merged) = cell::merge(&cell.readers) {
            let cause = Cause::Merge(merged[0].thread.position.item);
            self.fail(column, Failure { cause, state, rivals: merged.map(Reader::clone) });
            return None;
        }
        if opinion == Opinion::Doubt && column == Column::Symbol(symbol) {
            let marks = self.marks_on.get(&symbol).into_iter().flatten();
            self.pending.extend(marks.map(|mark| narrowed(&cell, *mark, &self.marks)));
            self.in_doubt.entry(symbol).or_default().push(cell.clone());
        }
        let known_marks = self.marks.len();
        let is_marked = matches!(column, Column::Mark(_));
        let kernel =
            cell::kernel(cell::shift(self.setting, &cell.readers, is_marked, &mut self.marks));
        for mark in (known_marks..self.marks.len()).map(Mark::new) {
            let cells = self.in_doubt.get(&symbol).into_iter().flatten();
            self.pending.extend(cells.map(|cell| narrowed(cell, mark, &self.marks)));
            self.marks_on.entry(symbol).or_default().push(mark);
        }
        if self.kernels.find(&kernel).is_none() && self.has_grown(&kernel) {
            self.fail(column, Failure { cause: Cause::Growth, state, rivals });
            return None;
        }
        let (target, is_new) = self.kernels.intern(kernel);
        self.row(&cell).cells.push((column, Action::Shift(target)));
        if is_new {
            let root = self.roots[state].or((opinion == Opinion::Doubt).then_some((state, column)));
            self.roots.push(root);
            self.parents.push(Some(cell));
        }
        (opinion == Opinion::Doubt).then_some(Failure { cause: Cause::Budget, state, rivals })
    }

    fn set_resolve(&mut self, cell: &Cell, resolve: Resolve) {
        let (column, bound) = (cell.column, self.setting.grammar.terminals.len());
        let row = self.row(cell);
        let Column::Symbol(Symbol::Terminal(terminal)) = column else {
            return row.cells.push((column, Action::Resolve(resolve)));
        };
        match row.resolves.iter_mut().find(|(known, _)| *known == resolve) {
            Some((_, before)) => _ = before.insert(terminal),
            None => row.resolves.push((resolve, Terminals::of(bound, [terminal]))),
        }
    }

    /// The paper's rejection condition: a new state differs from an old one in its distances alone.
    fn has_grown(&mut self, kernel: &[Thread]) -> bool {
        if self.setting.construction == Construction::Default {
            return false;
        }
        let shape = kernel.iter().map(|thread| match thread.standing {
            Standing::InDebt(debt) => {
                Thread { standing: Standing::InDebt(Resolve { distance: 0, ..debt }), ..*thread }
            }
            Standing::Fresh { .. } => *thread,
        });
        !self.shapes.insert(shape.collect())
    }

    fn fail(&mut self, column: Column, failure: Failure) {
        let root = self.roots[failure.state].unwrap_or((failure.state, column));
        if self.failed_roots.insert(root) {
            self.failures.push(failure);
        }
    }
}

/// The cell for `mark` beside `cell`: only the readers that the mark names.
fn narrowed(cell: &Cell, mark: Mark, marks: &Marks) -> Cell {
    let is_named = |reader: &&Reader| marks[mark].1.binary_search(&reader.thread.position).is_ok();
    let readers = cell.readers.iter().filter(is_named).cloned().collect();
    Cell { column: Column::Mark(mark), readers, ..*cell }
}
