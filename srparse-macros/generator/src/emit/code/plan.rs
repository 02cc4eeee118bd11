//! What each piece of code does, worked out before any is written.

use super::{
    classes,
    graph::{Graph, States, rule_of},
    held,
    spans::Spans,
};
use crate::{
    emit::program::Program,
    emit::scanner::{GroupId, Scanners},
    grammar::{Grammar, RuleId, Symbol, Terminal},
    table::{Action, Column, Lookahead, State, Table},
    util::{BitSet, Index, IndexVec, entry},
};

/// No table with more states than this is looked at.
const MOST_STATES: usize = 400;
/// The size up to which code is worth its compile time, in arms, reductions and jumps. At this size
/// the optimiser takes some seconds, and at Lua's, which is eight times as much, many minutes.
const WORTHWHILE_SIZE: usize = 300;
/// The most reductions that are written out one after another.
const MOST_FUSED: usize = 4;

/// What is done in each of some states, in order.
pub(super) type Choice<T> = Vec<(T, Vec<State>)>;

/// One thing that a node does, up to the next jump.
pub(super) struct Move {
    /// The terminals for which it is done, each with the states that do it, by what they shift to.
    pub cases: Vec<(Terminal, Choice<Option<State>>)>,
    /// One of the states that a shift leads to.
    pub shift: Option<State>,
    pub reductions: Vec<Reduction>,
    pub exit: Exit,
}

pub(super) struct Reduction {
    /// By the state on top. They differ only in their actions.
    pub rules: Choice<RuleId>,
    /// The state after it, by the state under it.
    pub gotos: Choice<State>,
}

#[derive(Clone, Copy)]
pub(super) enum Exit {
    /// To this node.
    Jump(State),
    /// To the node of the state after the last reduction.
    Dispatch,
    /// With the value of the entry point of this number.
    Accept(usize),
    Error,
}

/// The code of a class of states, which goes by the number of the first.
pub(super) struct Node {
    pub states: Vec<State>,
    /// What it does for particular terminals.
    pub moves: Vec<Move>,
    /// What it does otherwise.
    pub default: Move,
    /// The groups of first bytes whose tokens it has to scan.
    pub scans: Vec<GroupId>,
}

/// How a move begins.
#[derive(PartialEq)]
enum Opening {
    /// With a shift into this node.
    Shift(State),
    Reduce(Choice<RuleId>),
    Error,
}

pub(in crate::emit) struct Plan<'a> {
    pub(super) graph: Graph<'a>,
    pub(super) scanners: &'a Scanners<'a>,
    pub(super) spans: Spans<'a>,
    pub(super) held: IndexVec<State, Vec<Option<Symbol>>>,
    /// The node of each state.
    pub(super) class_of: IndexVec<State, State>,
    /// The nodes that are jumped to.
    pub(super) nodes: IndexVec<State, Option<Node>>,
    pub(super) edges: IndexVec<State, Vec<State>>,
    /// The groups whose tokens may be scanned in one state and then again after a reduction.
    pub(super) rescanned: BitSet<GroupId>,
    grammar: &'a Grammar,
}

impl<'a> Plan<'a> {
    /// The plan, if `table` can be code at all.
    pub fn new(
        program: &'a Program<'a>,
        table: &'a Table,
        scanners: &'a Scanners<'a>,
    ) -> Option<Self> {
        let (grammar, count) = (program.grammar, table.rows.len());
        let is_plain = table.lookahead == Lookahead::One && count <= MOST_STATES;
        if !is_plain || table.reductions().iter().any(|reduction| reduction.skipped > 0) {
            return None;
        }
        let (graph, spans) = (Graph::new(table), Spans::new(program));
        if !spans.can_be_told() {
            return None;
        }
        let held = held::symbols(grammar, &graph);
        let mut plan = Self {
            class_of: classes::find(grammar, &graph, &spans, &held),
            nodes: table.rows.iter().map(|_| None).collect(),
            edges: IndexVec::filled(Vec::new(), count),
            rescanned: BitSet::empty(scanners.groups().len()),
            graph,
            scanners,
            spans,
            held,
            grammar,
        };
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
            let reductions =
                node.moves.iter().chain([&node.default]).flat_map(|done| &done.reductions);
            node.scans.len() + reductions.map(|reduction| reduction.rules.len()).sum::<usize>()
        };
        let jumps: usize = self.edges.iter().map(Vec::len).sum();
        jumps + self.nodes.iter().flatten().map(size).sum::<usize>() <= WORTHWHILE_SIZE
    }

    /// The nodes to which `done` may jump.
    pub(super) fn targets(&self, done: &Move) -> States {
        match (done.exit, done.reductions.last()) {
            (Exit::Jump(target), _) => [target].into(),
            (Exit::Dispatch, Some(last)) => {
                last.gotos.iter().map(|arm| self.class_of[arm.0]).collect()
            }
            _ => States::new(),
        }
    }

    fn add_node(&mut self, node: State) {
        let rows = &self.graph.table.rows;
        let states: Vec<_> = rows.indices().filter(|state| self.class_of[*state] == node).collect();
        let default_of = |state: State| rows[state].default.map_or(Action::Error, Action::Resolve);
        let mut openings: Vec<(Opening, Vec<_>)> = Vec::new();
        for terminal in self.grammar.terminals.indices() {
            let actions =
                states.iter().map(|state| (*state, rows[*state].action_or_default(terminal)));
            for (opening, case) in
                self.openings(actions.filter(|(state, action)| *action != default_of(*state)))
            {
                match openings.iter_mut().find(|known| known.0 == opening) {
                    Some(known) => known.1.push((terminal, case)),
                    None => openings.push((opening, vec![(terminal, case)])),
                }
            }
        }
        let moves: Vec<_> = openings
            .into_iter()
            .map(|(opening, cases)| self.follow(&states, opening, cases))
            .collect();
        let rules =
            states.iter().filter_map(|state| Some((rule_of(rows[*state].default?), *state)));
        let default = Some(choice(rules)).filter(|rules| !rules.is_empty());
        let default =
            self.follow(&states, default.map_or(Opening::Error, Opening::Reduce), Vec::new());
        let mut scans = Vec::new();
        for (id, group) in self.scanners.groups().enumerate() {
            let is_decided_by =
                |done: &Move| done.cases.iter().any(|case| group.terminals.contains(&case.0));
            let reduces = |state: &State| {
                let reduces =
                    |t: &Terminal| matches!(rows[*state].action_or_default(*t), Action::Resolve(_));
                group.terminals.iter().any(reduces)
            };
            if moves.iter().any(is_decided_by) {
                scans.push(id);
                if states.iter().any(reduces) {
                    self.rescanned.insert(id);
                }
            }
        }
        let targets: States =
            moves.iter().chain([&default]).flat_map(|done| self.targets(done)).collect();
        self.edges[node] = targets.into_iter().collect();
        self.nodes[node] = Some(Node { states, moves, default, scans });
    }

    /// The actions of a class on one terminal, grouped by the code that they can share.
    fn openings(
        &self,
        actions: impl Iterator<Item = (State, Action)>,
    ) -> Vec<(Opening, Choice<Option<State>>)> {
        let (mut shifts, mut rules, mut errors) = (Vec::new(), Vec::new(), Vec::new());
        for (state, action) in actions {
            match action {
                Action::Shift(target) => {
                    entry(&mut shifts, self.class_of[target], Vec::new).push((Some(target), state))
                }
                Action::Resolve(resolve) => rules.push((rule_of(resolve), state)),
                Action::Error | Action::Fork(_) | Action::Scout(_) => errors.push(state),
            }
        }
        let shifts =
            shifts.into_iter().map(|(node, targets)| (Opening::Shift(node), choice(targets)));
        let reductions = choice(rules).into_iter().map(|(rule, states)| {
            (Opening::Reduce([(rule, states.clone())].into()), [(None, states)].into())
        });
        let errors = (!errors.is_empty()).then(|| (Opening::Error, [(None, errors)].into()));
        shifts.chain(reductions).chain(errors).collect()
    }

    /// Follows `opening` for as long as the nodes that it leads to are known and can only reduce.
    fn follow(
        &self,
        states: &[State],
        opening: Opening,
        cases: Vec<(Terminal, Choice<Option<State>>)>,
    ) -> Move {
        let doers = cases.iter().flat_map(|case| case.1.iter().flat_map(|arm| &arm.1));
        let mut held: Vec<States> = vec![if cases.is_empty() {
            states.iter().copied().collect()
        } else {
            doers.copied().collect()
        }];
        let mut done = Move { cases, shift: None, reductions: Vec::new(), exit: Exit::Error };
        let mut rules = match opening {
            Opening::Error => return done,
            Opening::Reduce(rules) => rules,
            Opening::Shift(node) => {
                done.shift = Some(node);
                held.push(
                    done.cases
                        .iter()
                        .flat_map(|case| case.1.iter().filter_map(|arm| arm.0))
                        .collect(),
                );
                self.only_reductions(&held[1])
            }
        };
        while let Some(&id) =
            rules.first().map(|arm| &arm.0).filter(|_| done.reductions.len() < MOST_FUSED)
        {
            if let Some(entry) = self.grammar.entries.iter().position(|entry| *entry == id) {
                return Move { exit: Exit::Accept(entry), ..done };
            }
            let rule = &self.grammar.rules[id];
            let origins = match held.len().checked_sub(rule.rhs.len() + 1) {
                Some(place) => held[place].clone(),
                None => self.graph.ancestors(held[0].clone(), rule.rhs.len() + 1 - held.len()),
            };
            held.truncate(held.len().saturating_sub(rule.rhs.len()));
            let column = Column::Symbol(Symbol::Nonterminal(rule.lhs));
            let gotos = choice(origins.into_iter().filter_map(|origin| {
                match self.graph.table.rows[origin].action(column) {
                    Some(Action::Shift(target)) => Some((target, origin)),
                    _ => None,
                }
            }));
            held.push(gotos.iter().map(|arm| arm.0).collect());
            let nodes: States = gotos.iter().map(|arm| self.class_of[arm.0]).collect();
            done.reductions.push(Reduction { rules, gotos });
            if nodes.len() != 1 {
                return Move { exit: Exit::Dispatch, ..done };
            }
            rules = self.only_reductions(&held[held.len() - 1]);
        }
        let newest = held.last().and_then(|states| states.first()).expect("a symbol is held");
        Move { exit: Exit::Jump(self.class_of[*newest]), ..done }
    }

    /// For a class that can only reduce, its rules. Any other has none.
    fn only_reductions(&self, states: &States) -> Choice<RuleId> {
        choice(states.iter().filter_map(|state| Some((self.graph.only_reduction(*state)?, *state))))
    }
}

fn choice<T: Ord>(pairs: impl IntoIterator<Item = (T, State)>) -> Choice<T> {
    let mut choice = Choice::new();
    for (outcome, state) in pairs {
        entry(&mut choice, outcome, Vec::new).push(state);
    }
    choice
}
