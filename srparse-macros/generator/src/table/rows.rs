//! What a table is made of: rows of cells, each of which holds an action.
//!
//! The paper's cell (*r*, *d*) is a [`Resolve`]. With `r3'2`, two symbols go back to the input stack,
//! rule 3 is reduced, and its result goes on the input stack too.
//!
//! Invariant: a row has at most one action for each column, in `cells` or in `resolves`.

use crate::{
    diagnostic::Site,
    grammar::{Grammar, RuleId, Symbol, Terminal, Terminals},
    util::{IndexVec, SortedSet, index_type},
};

/// The most states that a table may have.
pub const STATE_LIMIT: usize = 30_000;
/// The most steps of exploration, over all rounds. A step moves one thread along one edge.
pub const WORK_LIMIT: usize = 16_000_000;

index_type! {
    /// A state of the parser. Entry point *n* starts in state *n*.
    pub struct State;
}
index_type! {
    /// A symbol together with the positions that may read it.
    pub struct Mark;
}

index_type! {
    /// A cell whose action depends on how its nonterminal begins.
    pub struct Fork;
}

index_type! {
    /// A cell in which an LR parser has several actions.
    pub struct Clash;
}

/// What the top of the input stack is looked up as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Column {
    /// A bare symbol.
    Symbol(Symbol),
    /// A symbol that wears a mark.
    Mark(Mark),
}

/// A rule to reduce.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Reduction {
    /// The rule. To reduce an entry point's rule is to accept.
    pub rule: RuleId,
    /// How many of its first symbols are empty and not on the stack. Their values are made now.
    pub skipped: usize,
}

/// What a thread has passed without doing it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Debt {
    /// A reduction.
    Reduce(Reduction),
    /// Putting a mark on the top symbol, which then goes back to the input stack.
    Mark(Mark),
}

/// A debt and how far back it lies: the paper's (*sr*, *d*).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Resolve {
    /// What to do.
    pub debt: Debt,
    /// How many symbols to push back first.
    pub distance: usize,
}

impl Resolve {
    /// The reduction of the symbols on top of the stack.
    pub fn here(rule: RuleId, skipped: usize) -> Self {
        Self { debt: Debt::Reduce(Reduction { rule, skipped }), distance: 0 }
    }

    /// Whether this makes an empty symbol just before the lookahead. If that is a reduced symbol
    /// which begins with an empty one, the resolve may have been done inside it already.
    pub fn is_empty_here(self, grammar: &Grammar) -> bool {
        self.distance == 0
            && matches!(self.debt, Debt::Reduce(Reduction { rule, skipped })
                if grammar.rules[rule].rhs.len() == skipped)
    }
}

/// What a cell says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// Move the symbol to the parsing stack.
    Shift(State),
    /// Push back, then reduce or mark.
    Resolve(Resolve),
    /// Look the symbol up again, in the branch for its first terminal.
    Fork(Fork),
    /// Do whichever action of the clash the scout finds right.
    Scout(Clash),
    /// The input is wrong: look no further, neither at the bare symbol nor at the default.
    Error,
}

/// The cells of one state.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// The cells that are not in `resolves`, in order.
    pub cells: Vec<(Column, Action)>,
    /// The resolves on terminals.
    pub resolves: Vec<(Resolve, Terminals)>,
    /// One of `resolves` that may also be done on a terminal without a cell. The error is then
    /// found before that terminal is shifted, which makes the row short to store.
    pub default: Option<Resolve>,
}

impl Row {
    /// Fills the cell in `column`. The caller keeps `cells` in order.
    pub(super) fn set(&mut self, grammar: &Grammar, column: Column, action: Action) {
        let (Column::Symbol(Symbol::Terminal(terminal)), Action::Resolve(resolve)) =
            (column, action)
        else {
            return self.cells.push((column, action));
        };
        match self.resolves.iter_mut().find(|(known, _)| *known == resolve) {
            Some((_, before)) => _ = before.insert(terminal),
            None => {
                self.resolves.push((resolve, Terminals::of(grammar.terminals.len(), [terminal])))
            }
        }
    }

    /// The cell in `column`.
    pub fn action(&self, column: Column) -> Option<Action> {
        if let Ok(place) = self.cells.binary_search_by(|cell| cell.0.cmp(&column)) {
            return Some(self.cells[place].1);
        }
        let Column::Symbol(Symbol::Terminal(terminal)) = column else { return None };
        let resolve = self.resolves.iter().find(|(_, before)| before.contains(terminal));
        resolve.map(|(resolve, _)| Action::Resolve(*resolve))
    }

    /// The cell of `terminal`, or else the default.
    pub fn action_or_default(&self, terminal: Terminal) -> Action {
        let cell = self.action(Column::Symbol(Symbol::Terminal(terminal)));
        cell.or(self.default.map(Action::Resolve)).unwrap_or(Action::Error)
    }
}

/// How a parser makes the choices that the next token leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookahead {
    /// There are none. No symbol is ever pushed back, and a reduced symbol is shifted at once.
    One,
    /// It shifts in doubt, and pushes back. So does every table of `item0`.
    Explores,
    /// It sends the scout ahead.
    Scouts,
}

/// What the scout needs beside a table's own rows.
#[derive(Clone, Debug, Default)]
pub struct Automaton {
    /// The LR rows, if the table's own explore. Entry point *n* starts in state *n* here too.
    pub rows: IndexVec<State, Row>,
    /// The actions of each clash.
    pub clashes: IndexVec<Clash, Vec<Action>>,
    /// For each LR state, the [height](crate::grammar::Wraps::heights) of the symbol that enters it.
    pub heights: IndexVec<State, usize>,
    /// The states that can be on top together after a shift, if the grammar asks and the table scouts.
    pub together: Vec<[State; 2]>,
}

/// A shift-resolve table.
#[derive(Clone, Debug)]
pub struct Table {
    /// The states.
    pub rows: IndexVec<State, Row>,
    /// The symbol under each mark.
    pub marks: IndexVec<Mark, Symbol>,
    /// The branches of each fork: a set of first terminals, in which the end of input stands for an
    /// empty symbol, and the cells of the symbol and its marks.
    pub forks: IndexVec<Fork, Vec<(Terminals, Row)>>,
    /// How it looks ahead.
    pub lookahead: Lookahead,
    /// The scout's part. It is empty if one token is enough.
    pub scout: Automaton,
    /// The declarations that decided something.
    pub decisive: SortedSet<Site>,
    /// The reductions that the declarations allow somewhere, with those that always lose by scores.
    /// The construction as published knows no declarations, and lists none.
    pub allowed: Vec<Reduction>,
}

impl Table {
    /// Whether each kind of thing can be numbered in the 15 bits that it gets at run time.
    pub(super) fn can_be_packed(&self, grammar: &Grammar) -> bool {
        let (forks, branches) = (self.forks.len(), self.forks.iter().flatten().count());
        let columns = grammar.terminals.len() + grammar.nonterminals.len() + self.marks.len();
        let mut resolves = self.resolves();
        resolves.extend(self.scout.rows.iter().flat_map(|row| &row.resolves).map(|it| it.0));
        let records = resolves.len() + forks + self.scout.clashes.len();
        let longest_rule = grammar.rules.iter().map(|rule| rule.rhs.len()).max().unwrap_or(0);
        [self.rows.len() + forks + branches, records, columns, longest_rule]
            .iter()
            .all(|count| *count <= STATE_LIMIT)
    }

    /// Every reduction that some cell makes.
    pub fn reductions(&self) -> SortedSet<Reduction> {
        let reduction = |resolve: Resolve| match resolve.debt {
            Debt::Reduce(reduction) => Some(reduction),
            Debt::Mark(_) => None,
        };
        self.resolves().into_iter().filter_map(reduction).collect()
    }

    /// The rules whose reductions are left to the scout.
    pub fn scouted_rules(&self) -> SortedSet<RuleId> {
        let rule = |action: &Action| match action {
            Action::Resolve(Resolve { debt: Debt::Reduce(reduction), .. }) => Some(reduction.rule),
            _ => None,
        };
        let clashes = self.scout.clashes.iter().filter(|_| self.lookahead == Lookahead::Scouts);
        clashes.flatten().filter_map(rule).collect()
    }

    /// Every resolve that some cell makes.
    pub fn resolves(&self) -> SortedSet<Resolve> {
        let mut found = SortedSet::new();
        let branches = self.forks.iter().flatten().map(|(_, row)| row);
        for row in self.rows.iter().chain(branches) {
            found.extend(row.resolves.iter().map(|(resolve, _)| *resolve));
            // Those on terminals are not among the cells, and terminals come first.
            for (column, action) in row.cells.iter().rev() {
                match (column, action) {
                    (Column::Symbol(Symbol::Terminal(_)), _) => break,
                    (_, Action::Resolve(resolve)) => _ = found.insert(*resolve),
                    _ => {}
                }
            }
        }
        for action in self.scout.clashes.iter().flatten() {
            if let (Action::Resolve(resolve), Lookahead::Scouts) = (action, self.lookahead) {
                found.insert(*resolve);
            }
        }
        found
    }
}
