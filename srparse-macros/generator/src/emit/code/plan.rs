//! What each state's code does, worked out before any is written.

use crate::{
    emit::scanner::{GroupId, Scanners},
    grammar::{Grammar, RuleId, Symbol, Terminal},
    program::Program,
    table::{Action, Column, Debt, Resolve, State, Table},
    util::{BitSet, Index, IndexVec},
};
use std::collections::{BTreeMap, BTreeSet};

/// No table with more states than this is looked at.
const MOST_STATES: usize = 400;
/// The size up to which code is worth its compile time, in arms, reductions and jumps.
const WORTHWHILE_SIZE: usize = 700;
/// The most reductions that are written out one after another.
const MOST_FUSED: usize = 4;

/// One thing that a state does, up to the next jump.
pub(super) struct Move {
    /// The terminals for which it is done.
    pub terminals: Vec<Terminal>,
    /// The state that a shift leads to.
    pub shift: Option<State>,
    /// The reductions that follow, each with the state after it. Only the last may have none.
    pub reductions: Vec<(RuleId, Option<State>)>,
    pub exit: Exit,
}

pub(super) enum Exit {
    /// To the state of the newest symbol.
    Jump(State),
    /// To one of these states, each with the states under the newest symbol that lead to it.
    Dispatch(Vec<(State, Vec<State>)>),
    /// With the value of the entry point of this number.
    Accept(usize),
    Error,
}

/// The code of one state.
pub(super) struct Node {
    /// What it does for particular terminals.
    pub moves: Vec<Move>,
    /// What it does otherwise.
    pub default: Move,
    /// The groups of first bytes whose tokens it has to scan.
    pub scans: Vec<GroupId>,
}

pub(in crate::emit) struct Plan<'a> {
    pub(super) table: &'a Table,
    pub(super) scanners: &'a Scanners<'a>,
    /// The states that are jumped to.
    pub(super) nodes: IndexVec<State, Option<Node>>,
    pub(super) edges: IndexVec<State, Vec<State>>,
    /// The symbol that leads to each state. None leads to an entry point.
    pub(super) symbols: IndexVec<State, Option<Symbol>>,
    /// The groups whose tokens may be scanned in one state and then again after a reduction.
    pub(super) rescanned: BitSet<GroupId>,
    grammar: &'a Grammar,
    pub(super) predecessors: IndexVec<State, Vec<State>>,
}

impl<'a> Plan<'a> {
    /// The plan, if `table` can be code at all.
    pub fn new(program: &'a Program, table: &'a Table, scanners: &'a Scanners<'a>) -> Option<Self> {
        let (grammar, count) = (&program.grammar, table.rows.len());
        let is_plain = !table.explores && count <= MOST_STATES && !scanners.has_contextual();
        if !is_plain || table.reductions().iter().any(|reduction| reduction.skipped > 0) {
            return None;
        }
        let mut plan = Self {
            table,
            scanners,
            nodes: table.rows.iter().map(|_| None).collect(),
            edges: IndexVec::filled(Vec::new(), count),
            symbols: IndexVec::filled(None, count),
            rescanned: BitSet::empty(scanners.groups.len()),
            grammar,
            predecessors: IndexVec::filled(Vec::new(), count),
        };
        for (state, row) in table.rows.enumerate() {
            for cell in &row.cells {
                if let (Column::Symbol(symbol), Action::Shift(target)) = *cell {
                    plan.symbols[target] = Some(symbol);
                    plan.predecessors[target].push(state);
                }
            }
        }
        let mut pending: Vec<State> = (0..grammar.entries.len()).map(State::new).collect();
        while let Some(state) = pending.pop() {
            if plan.nodes[state].is_none() {
                plan.add_node(state);
                pending.extend(&plan.edges[state]);
            }
        }
        Some(plan)
    }

    /// Whether the code would be small enough to be worth having.
    pub fn pays(&self) -> bool {
        let size = |node: &Node| {
            let moves = node.moves.iter().chain([&node.default]);
            node.scans.len() + moves.map(|done| done.reductions.len()).sum::<usize>()
        };
        let jumps: usize = self.edges.iter().map(Vec::len).sum();
        jumps + self.nodes.iter().flatten().map(size).sum::<usize>() <= WORTHWHILE_SIZE
    }

    fn add_node(&mut self, state: State) {
        let row = &self.table.rows[state];
        let default = row.default.map_or(Action::Error, Action::Resolve);
        let mut choices: Vec<(Action, Vec<Terminal>)> = Vec::new();
        for terminal in self.grammar.terminals.indices() {
            let action = row.action_or_default(terminal);
            match choices.iter_mut().find(|choice| choice.0 == action) {
                _ if action == default => {}
                Some(choice) => choice.1.push(terminal),
                None => choices.push((action, vec![terminal])),
            }
        }
        let decides = |terminal: &Terminal| row.action_or_default(*terminal) != default;
        let groups = self.scanners.groups.enumerate();
        let scans: Vec<_> =
            groups.filter(|(_, group)| group.terminals.iter().any(decides)).collect();
        for (id, group) in &scans {
            let reduces = |t: &Terminal| matches!(row.action_or_default(*t), Action::Resolve(_));
            if group.terminals.iter().any(reduces) {
                self.rescanned.insert(*id);
            }
        }
        let moves =
            choices.into_iter().map(|(action, terminals)| self.follow(state, action, terminals));
        let (moves, default) = (moves.collect(), self.follow(state, default, Vec::new()));
        let node = Node { moves, default, scans: scans.iter().map(|scan| scan.0).collect() };
        for done in node.moves.iter().chain([&node.default]) {
            match &done.exit {
                Exit::Jump(target) => self.edges[state].push(*target),
                Exit::Dispatch(targets) => {
                    self.edges[state].extend(targets.iter().map(|arm| arm.0))
                }
                Exit::Accept(_) | Exit::Error => {}
            }
        }
        self.edges[state].sort_unstable();
        self.edges[state].dedup();
        self.nodes[state] = Some(node);
    }

    /// Follows `action` for as long as the states that it leads to are known and can only reduce.
    fn follow(&self, state: State, action: Action, terminals: Vec<Terminal>) -> Move {
        let mut done = Move { terminals, shift: None, reductions: Vec::new(), exit: Exit::Error };
        let mut held = vec![state];
        let mut next = match action {
            Action::Error | Action::Fork(_) => return done,
            Action::Resolve(resolve) => rule_of(resolve),
            Action::Shift(target) => {
                done.shift = Some(target);
                held.push(target);
                self.only_reduction(target)
            }
        };
        while let Some(id) = next.filter(|_| done.reductions.len() < MOST_FUSED) {
            if let Some(entry) = self.grammar.entries.iter().position(|entry| *entry == id) {
                return Move { exit: Exit::Accept(entry), ..done };
            }
            let rule = &self.grammar.rules[id];
            let origins = match held.len().checked_sub(rule.rhs.len() + 1) {
                Some(place) => BTreeSet::from([held[place]]),
                None => self.ancestors(held[0], rule.rhs.len() + 1 - held.len()),
            };
            held.truncate(held.len().saturating_sub(rule.rhs.len()));
            let mut targets: BTreeMap<State, Vec<State>> = BTreeMap::new();
            for origin in origins {
                let column = Column::Symbol(Symbol::Nonterminal(rule.lhs));
                if let Some(Action::Shift(target)) = self.table.rows[origin].action(column) {
                    targets.entry(target).or_default().push(origin);
                }
            }
            let target = targets.keys().next().copied().filter(|_| targets.len() == 1);
            done.reductions.push((id, target));
            let Some(target) = target else {
                return Move { exit: Exit::Dispatch(targets.into_iter().collect()), ..done };
            };
            held.push(target);
            next = self.only_reduction(target);
        }
        Move { exit: Exit::Jump(held[held.len() - 1]), ..done }
    }

    /// The rule that `state` reduces whatever comes next.
    pub(super) fn only_reduction(&self, state: State) -> Option<RuleId> {
        let row = &self.table.rows[state];
        let is_terminal =
            |cell: &(Column, _)| matches!(cell.0, Column::Symbol(Symbol::Terminal(_)));
        rule_of(
            row.default
                .filter(|_| row.resolves.len() == 1 && !row.cells.iter().any(is_terminal))?,
        )
    }

    /// The states from which `distance` symbols lead to `state`.
    pub(super) fn ancestors(&self, state: State, distance: usize) -> BTreeSet<State> {
        (0..distance).fold(BTreeSet::from([state]), |later, _| {
            later.iter().flat_map(|state| &self.predecessors[*state]).copied().collect()
        })
    }
}

fn rule_of(resolve: Resolve) -> Option<RuleId> {
    match resolve.debt {
        Debt::Reduce(reduction) => Some(reduction.rule),
        Debt::Mark(_) => None,
    }
}
