//! The subset construction of the default table, over one set of contexts.
//!
//! The paper starts from one state, "I(q0) = C({[ν0, 0, 0]})", and closes every state that it comes
//! to. Here each context is a state to begin with, and most get a `plain` row. The others are
//! closed, and a cell whose readers disagree shifts to a new state: that begins an *exploration*.
//! Cells wait in a queue, because a new mark adds cells to states that are long done.
//!
//! Invariant: the first states are the reachable contexts, in order, and their threads are fresh.
//! Each later state has a parent cell, by which a merge is traced back.
//!
//! In `s: l "=" | e "+"`, with `l: "a" | "(" l ")"` and `e: "a" | "(" e ")"`, only the context
//! after `a` has a clash. It resolves before `=` and `+`. Before `)` it shifts to a new state with
//! the threads `l: ( l ) •` and `e: ( e ) •`, each of which owes its own reduction of `a`, one
//! symbol back.

use super::{
    cell::{self, Opinion},
    closure::Closure,
    columns::{self, Readers},
    dominance::Doomed,
    exact,
    longest::{Merges, Referee},
    marks::{self, Marks},
    plain,
    rows::{Action, Automaton, Column, Fork, Lookahead, Mark, Row, State, Table},
    thread::{Reader, Standing, Thread},
};
use crate::{
    grammar::{Symbol, Terminals},
    position::{Context, Machine, Passage, Position},
    util::{Index, IndexVec, Interner, Map, Set, Sort},
};
use std::collections::VecDeque;

/// Once a merge is found, this much more work goes into finding others.
const WORK_AFTER_MERGE: usize = 50_000;

/// A cell, and the threads that can read its column.
#[derive(Clone)]
struct Cell {
    state: State,
    /// The branch of a fork in that state, if the cell is in one.
    branch: Option<(Fork, usize)>,
    column: Column,
    readers: Vec<Reader>,
}

pub(super) struct Subset<'a> {
    machine: Machine<'a>,
    pub closure: Closure<'a>,
    kernels: Interner<State, Vec<Thread>>,
    /// For a state that is not a starting point, the cell that first led to it.
    parents: IndexVec<State, Option<(State, Symbol)>>,
    marks: Marks,
    /// The cells in which two threads merged: the first of each root.
    failures: Vec<(State, Symbol)>,
    /// The merges that `#[longest]` settled, and that finer contexts might not have.
    settled: Vec<(State, Symbol)>,
    /// The state of each reachable context.
    context_states: IndexVec<Context, Option<State>>,
    rows: IndexVec<State, Row>,
    pending: VecDeque<Cell>,
    /// The cells that shift a bare symbol in doubt. Each needs a column for every mark on it.
    in_doubt: Map<Symbol, Vec<Cell>>,
    marks_on: Map<Symbol, Vec<Mark>>,
    /// The cell of a starting point from which each state is explored, and those that have failed.
    roots: IndexVec<State, Option<(State, Column)>>,
    failed_roots: Set<(State, Column)>,
    forks: IndexVec<Fork, Vec<(Terminals, Row)>>,
    pub referee: Referee,
}

impl<'a> Subset<'a> {
    /// Builds states until all are done, or `allowance` steps of work are, or they are more than `states`.
    pub fn build(
        machine: Machine<'a>,
        merges: Merges,
        doomed: &'a Doomed,
        mut allowance: usize,
        states: usize,
    ) -> Self {
        let mut subset = Self {
            machine,
            closure: Closure::new(machine, doomed),
            kernels: Interner::default(),
            parents: IndexVec::default(),
            marks: Marks::default(),
            failures: Vec::new(),
            context_states: IndexVec::filled(None, machine.contexts.all.len()),
            rows: IndexVec::default(),
            pending: VecDeque::new(),
            in_doubt: Map::default(),
            marks_on: Map::default(),
            roots: IndexVec::default(),
            failed_roots: Set::default(),
            forks: IndexVec::default(),
            referee: Referee::new(merges),
            settled: Vec::new(),
        };
        let seeds = subset.seed();
        let unsettled = plain::unsettled(machine);
        let has_clash = |context: &_| !machine.contexts.all[*context].clashes.is_empty();
        let any_clash = machine.contexts.reachable.iter().any(has_clash);
        while subset.closure.work <= allowance && subset.kernels.len() <= states {
            if let Some(cell) = subset.pending.pop_front() {
                subset.fill(cell);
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
            if state.index() < seeds && !unsettled.contains(context) {
                subset.rows.push(plain::row(machine, context, &subset.context_states));
            } else {
                subset.rows.push(Row::default());
                subset.close(state, any_clash);
            }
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
        let explores = !self.in_doubt.is_empty() || !forks.is_empty();
        if !explores {
            // Nothing is pushed back, so no phrase is ever a lookahead. It can only be shifted.
            let is_idle = |cell: &(Column, Action)| {
                matches!(
                    cell,
                    (Column::Symbol(Symbol::Nonterminal(_)), Action::Resolve(_) | Action::Error)
                )
            };
            rows.iter_mut().for_each(|row| row.cells.retain(|cell| !is_idle(cell)));
        }
        Some(Table {
            rows,
            marks: self.marks.iter().map(|(symbol, _)| *symbol).collect(),
            lookahead: if explores { Lookahead::Explores } else { Lookahead::One },
            scout: Automaton::default(),
            forks,
            allowed: plain::reductions(self.machine),
            decisive: self
                .machine
                .contexts
                .decisive
                .iter()
                .chain(&self.referee.decisive)
                .chain(&self.closure.decisive)
                .copied()
                .collect(),
        })
    }

    /// Whether the states of `table` that are no contexts are all [exact](exact::is_exact).
    pub fn is_exact(&self, table: &Table) -> bool {
        let (machine, seeds) = (self.machine, self.machine.contexts.reachable.len());
        let contextual = machine.grammar.contextual_terminals();
        let mut explored = self.kernels.iter().zip(table.rows.iter()).skip(seeds);
        explored.all(|(kernel, row)| exact::is_exact(machine, &contextual, kernel, row))
    }

    /// The reductions that threads passed on the way to each merge, until `allowance` is spent.
    pub fn passages(&mut self, allowance: usize) -> Vec<Passage> {
        let (mut passages, mut seen) = (Vec::new(), Set::default());
        for &merge in self.failures.iter().chain(&self.settled) {
            let mut next = Some(merge);
            while let Some((state, symbol)) = next.filter(|cell| seen.insert(*cell))
                && self.closure.work <= allowance
            {
                let mut before = self.machine.grammar.no_terminals();
                self.machine.items.facts.add_first(&[symbol], &mut before);
                self.closure.readers_of(&self.kernels[state], symbol);
                self.closure.finished.order();
                self.closure.finished.dedup();
                passages.extend(self.closure.finished.iter().map(|&(context, rule)| {
                    let core = self.machine.contexts.all[context].core;
                    Passage { core, rule, before: before.clone() }
                }));
                next = self.parents[state];
            }
        }
        passages
    }

    /// Adds the starting points, and says how many they are.
    fn seed(&mut self) -> usize {
        let Machine { items, contexts, .. } = self.machine;
        for &context in &contexts.reachable {
            let fresh = |item| Thread {
                position: Position { context, item },
                standing: Standing::Fresh { skipped: items.hidden(items.rule(item)) },
                rank: 0,
            };
            self.context_states[context] = Some(State::new(self.kernels.len()));
            self.kernels.intern(contexts.all[context].kernel.iter().copied().map(fresh).collect());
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
            columns::sort(self.machine, &mut self.referee, &readers, may_return)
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

    /// Writes `action` in `cell`.
    fn set(&mut self, cell: &Cell, action: Action) {
        let row = match cell.branch {
            Some((fork, number)) => &mut self.forks[fork][number].1,
            None => &mut self.rows[cell.state],
        };
        row.set(self.machine.grammar, cell.column, action);
    }

    /// Decides `cell`.
    fn fill(&mut self, cell: Cell) {
        let (state, column) = (cell.state, cell.column);
        self.closure.work += 1 + cell.readers.len();
        let Some(first) = cell.readers.first() else {
            return self.set(&cell, Action::Error);
        };
        let (symbol, opinion) = (first.symbol, cell::opinion(&cell.readers));
        if let Opinion::Resolve(resolve) = opinion {
            return self.set(&cell, Action::Resolve(resolve));
        }
        // Where a context's own threads can all read, the parser goes on as the context does.
        let context = first.thread.position.context;
        if opinion == Opinion::Read
            && self.context_states[context] == Some(state)
            && let Some(target) = self.machine.contexts.goto(context, symbol)
            && let Some(target) = self.context_states[target]
        {
            return self.set(&cell, Action::Shift(target));
        }
        if cell::has_merge(&cell.readers) {
            if self.failed_roots.insert(self.roots[state].unwrap_or((state, column))) {
                self.failures.push((state, symbol));
            }
            return;
        }
        if opinion == Opinion::Doubt && column == Column::Symbol(symbol) {
            let marks = self.marks_on.get(&symbol).into_iter().flatten();
            self.pending.extend(marks.map(|mark| narrowed(&cell, *mark, &self.marks)));
            self.in_doubt.entry(symbol).or_default().push(cell.clone());
        }
        let known_marks = self.marks.len();
        let is_marked = matches!(column, Column::Mark(_));
        let kernel =
            cell::kernel(cell::shift(self.machine, &cell.readers, is_marked, &mut self.marks));
        for mark in (known_marks..self.marks.len()).map(Mark::new) {
            let cells = self.in_doubt.get(&symbol).into_iter().flatten();
            self.pending.extend(cells.map(|cell| narrowed(cell, mark, &self.marks)));
            self.marks_on.entry(symbol).or_default().push(mark);
        }
        let (target, is_new) = self.kernels.intern(kernel);
        self.set(&cell, Action::Shift(target));
        if is_new {
            let root = self.roots[state].or((opinion == Opinion::Doubt).then_some((state, column)));
            self.roots.push(root);
            self.parents.push(Some((state, symbol)));
        }
    }
}

/// The cell for `mark` beside `cell`: only the readers that the mark names.
fn narrowed(cell: &Cell, mark: Mark, marks: &Marks) -> Cell {
    let readers = marks::readers_of(marks, mark, &cell.readers);
    Cell { column: Column::Mark(mark), readers, ..*cell }
}
