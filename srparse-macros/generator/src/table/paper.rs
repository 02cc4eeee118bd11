//! The construction as published: section 4 of the paper, over the item0 automaton (its Γ for κ0).
//!
//! | The paper | Here |
//! |---|---|
//! | an item [ν, *sr*, *d*] | [`Thread`] |
//! | the closure C(*I*) | [`Paper::closure`] |
//! | the transition Δ(*I*, *X*) | [`Thread::advanced`], and a closure when the state's turn comes |
//! | the table T(*q*, *X*) | [`Paper::row`] |
//! | the rejection condition | [`Paper::shift`] |
//!
//! Invariant: the thread of the true parse is in the state on top of the stack. A cell resolves only
//! if all its readers agree, so it does what the true parse does.
//!
//! In the paper's G1, state q8 has the kernel `C → c •` and `D → c •`. Its closure has `B → B • C`
//! owing rule 8, and `S → A • C a` owing rule 9. They disagree, so `C` is shifted, to q12. There the
//! only reader of `a` is `S → A C • a`, which owes rule 9 one symbol back, so that cell is `r9'1`.
//!
//! This departs from the paper in three ways:
//!
//! 1. Its Table 1 has `s8` under `c` in q6 and q10. No thread there reads `c`, so neither has a cell.
//! 2. Its closure drops the items that come through empty reductions alone: "¬(null(i) and
//!    null(I))". That loses the sentence of `S → E E a` with an empty `E`. Here they are kept, and
//!    that grammar is refused instead.
//! 3. Its table asks only that readers agree on *sr*. Here they must agree on *d* too.

use super::{
    rows::{
        Action, Automaton, Column, Lookahead, Resolve, Row, STATE_LIMIT, State, Table, WORK_LIMIT,
    },
    scouting,
};
use crate::{
    grammar::{Construction, Grammar, RuleId, Symbol, Terminal},
    position::{Item, Items, Machine},
    util::{BitSet, Index, IndexVec, Interner, Set, Sort, SortedSet},
};

/// Once a cell has failed, this much more work goes into finding others to report.
const WORK_AFTER_FAILURE: usize = 50_000;

/// The paper's item [ν, *sr*, *d*].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Thread {
    pub item: Item,
    /// The reduction that it has passed and how far back that lies, or `None` for *sr* = 0.
    pub debt: Option<Resolve>,
}

impl Thread {
    /// The thread after its next symbol.
    fn advanced(self) -> Self {
        let debt = self.debt.map(|debt| Resolve { distance: debt.distance + 1, ..debt });
        Self { item: self.item.advanced(), debt }
    }
}

/// The number of an entry point, and threads in order. Entry points share no states.
type Kernel = (usize, Vec<Thread>);

/// Why a cell could not be filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// Two threads with different debts came to this item. It is a finished entry rule if they came
    /// to the end of input.
    Merge(Item),
    /// There is no bound on the pushback.
    Growth,
    /// The limit on states or on work was reached.
    Budget,
}

/// A cell that could not be filled, and two of its readers.
#[derive(Clone, Copy)]
pub(super) struct Failure {
    pub cause: Cause,
    pub cell: (State, Symbol),
    pub rivals: [Thread; 2],
}

/// The published construction of one grammar, as far as it has come.
pub struct Paper<'a> {
    grammar: &'a Grammar,
    /// The item0 automaton, in which no symbol is hidden.
    pub items: Items,
    /// The rules that each entry point uses.
    rules: Vec<BitSet<RuleId>>,
    pub(super) kernels: Interner<State, Kernel>,
    /// The kernels with every distance set to 0.
    cores: Set<Kernel>,
    /// The cell that first led to each state, unless an entry point starts there.
    pub(super) parents: IndexVec<State, Option<(State, Symbol)>>,
    /// The first cell on that way whose readers disagreed. Each of those fails at most once.
    roots: IndexVec<State, Option<(State, Symbol)>>,
    failed_roots: Set<(State, Symbol)>,
    pub(super) failures: Vec<Failure>,
    /// The latest cell whose readers disagreed, which is blamed if the budget ends.
    latest: Option<Failure>,
    pub(super) work: usize,
}

impl<'a> Paper<'a> {
    /// The initial states of `grammar`, which must have no [defect](crate::ambiguity::Defect).
    pub fn new(grammar: &'a Grammar) -> Self {
        let items = Items::new(grammar, Construction::Item0);
        let (mut kernels, mut rules) = (Interner::default(), Vec::new());
        for (entry, &rule) in grammar.entries.iter().enumerate() {
            kernels.intern((entry, vec![Thread { item: items.start(rule), debt: None }]));
            rules.push(items.facts.reached_from(grammar, &[rule]));
        }
        Self {
            grammar,
            items,
            rules,
            kernels,
            cores: Set::default(),
            parents: IndexVec::filled(None, grammar.entries.len()),
            roots: IndexVec::filled(None, grammar.entries.len()),
            failed_roots: Set::default(),
            failures: Vec::new(),
            latest: None,
            work: 0,
        }
    }

    /// The table, unless the grammar is inadequate or too large. `machine` only explains its errors.
    pub fn table(&mut self, machine: Machine<'_>) -> Option<Table> {
        let (mut rows, mut allowance) = (IndexVec::default(), WORK_LIMIT);
        while rows.len() < self.kernels.len() {
            if self.work > allowance || self.kernels.len() > STATE_LIMIT {
                self.failures.extend(self.latest.filter(|_| self.failed_roots.is_empty()));
                return None;
            }
            rows.push(self.row(State::new(rows.len())));
            if !self.failures.is_empty() {
                allowance = allowance.min(self.work + WORK_AFTER_FAILURE);
            }
        }
        let table = self.failures.is_empty().then(|| Table {
            rows,
            marks: IndexVec::default(),
            forks: IndexVec::default(),
            lookahead: Lookahead::Explores,
            scout: Automaton::default(),
            decisive: SortedSet::new(),
            allowed: Vec::new(),
        })?;
        scouting::with_scout(machine, table)
    }

    /// C(*I*): the threads that follow from `pending` and can read, each with its symbol, in order.
    pub(super) fn closure(
        &mut self,
        entry: usize,
        mut pending: Vec<Thread>,
    ) -> Vec<(Symbol, Thread)> {
        let (grammar, items) = (self.grammar, &self.items);
        let (mut readers, mut derived, mut reduced) = (Vec::new(), Set::default(), Set::default());
        while let Some(thread) = pending.pop() {
            self.work += 1;
            if let Some(symbol) = items.next(thread.item) {
                readers.push((symbol, thread));
                // A derivation edge gives [ν′, 0, 0].
                if let Symbol::Nonterminal(inner) = symbol {
                    self.work += 1;
                    if derived.insert(inner) {
                        let starts = items.derivations(inner).iter();
                        pending.extend(starts.map(|&item| Thread { item, debt: None }));
                    }
                }
                continue;
            }
            // A reduction edge gives [ν′, i, 0], or [ν′, sr, d] if the thread is in debt already.
            let rule = items.rule(thread.item);
            let (lhs, debt) =
                (grammar.rules[rule].lhs, thread.debt.or(Some(Resolve::here(rule, 0))));
            if grammar.is_entry(rule) {
                readers.push((Symbol::Terminal(Terminal::END), Thread { debt, ..thread }));
                continue;
            }
            self.work += 1;
            if reduced.insert((lhs, debt)) {
                let is_used = |item: &&Item| self.rules[entry].contains(items.rule(**item));
                let returns = items.continuations(lhs).iter().filter(is_used);
                pending.extend(returns.map(|&item| Thread { item, debt }));
            }
        }
        readers.order();
        readers.dedup();
        readers
    }

    /// T(*q*, *X*) for each *X*: resolve if all its readers owe the same, and shift otherwise.
    fn row(&mut self, state: State) -> Row {
        let mut row = Row::default();
        if self.roots[state].is_some_and(|root| self.failed_roots.contains(&root)) {
            return row;
        }
        let (entry, kernel) = self.kernels[state].clone();
        for cell in self.closure(entry, kernel).chunk_by(|one, other| one.0 == other.0) {
            let (symbol, readers) = (cell[0].0, Vec::from_iter(cell.iter().map(|it| it.1)));
            self.work += 1 + readers.len();
            let rival = readers.iter().find(|reader| reader.debt != readers[0].debt);
            let action = match (readers[0].debt, rival) {
                (Some(debt), None) => Action::Resolve(debt),
                _ => self
                    .shift((state, symbol), &readers, rival)
                    .map_or(Action::Error, Action::Shift),
            };
            row.set(self.grammar, Column::Symbol(symbol), action);
        }
        row
    }

    /// The state Δ(*I*, *X*) for the `readers` of `cell`, of which `rival` disagrees with the first.
    ///
    /// The grammar is inadequate if "two different state item sets are built with identical item sets
    /// except for some pushback length(s)". Two debts at one item, or at the end of input, which the
    /// paper repeats for ever, can never be told apart and must lead to that. They fail at once.
    fn shift(
        &mut self,
        cell: (State, Symbol),
        readers: &[Thread],
        rival: Option<&Thread>,
    ) -> Option<State> {
        let (state, at_end) = (cell.0, cell.1 == Symbol::Terminal(Terminal::END));
        let rivals = [readers[0], *rival.unwrap_or(&readers[0])];
        let merges = |[one, other]: &&[Thread; 2]| {
            one.debt != other.debt && (at_end || one.item == other.item)
        };
        if let Some(&rivals) = readers.array_windows().find(merges) {
            return self.fail(Failure { cause: Cause::Merge(rivals[0].item), cell, rivals });
        }
        let kernel: Kernel =
            (self.kernels[state].0, readers.iter().map(|it| it.advanced()).collect());
        if self.kernels.find(&kernel).is_none() {
            let mut core = kernel.clone();
            core.1.iter_mut().filter_map(|it| it.debt.as_mut()).for_each(|debt| debt.distance = 0);
            if !self.cores.insert(core) {
                return self.fail(Failure { cause: Cause::Growth, cell, rivals });
            }
            self.parents.push(Some(cell));
            self.roots.push(self.roots[state].or(rival.map(|_| cell)));
        }
        self.latest = rival.map(|_| Failure { cause: Cause::Budget, cell, rivals }).or(self.latest);
        Some(self.kernels.intern(kernel).0)
    }

    fn fail(&mut self, failure: Failure) -> Option<State> {
        if self.failed_roots.insert(self.roots[failure.cell.0].unwrap_or(failure.cell)) {
            self.failures.push(failure);
        }
        None
    }
}
