//! Canonical LR(1) states, made as an input comes to them. They say what `precedence` forbids.
//!
//! Only lookaheads that have a level are kept. A grammar without `precedence` has a single state.

use crate::{
    grammar::{Grammar, Nonterminal, RuleId, Symbol, Terminal, Terminals},
    position::{Item, Items, prune},
    util::{Index, IndexVec, Interner, Map, Sort, SortedSet, index_type},
};

index_type! {
    pub struct State;
}

/// Items in order, each with its lookaheads.
type Row = Vec<(Item, Terminals)>;

struct StateInfo {
    closure: Row,
    lost_shifts: Terminals,
    lost_reductions: Vec<(RuleId, Terminals)>,
}

pub struct States {
    ranked: Terminals,
    kernels: Interner<State, Row>,
    all: IndexVec<State, StateInfo>,
    gotos: Map<(State, Symbol), State>,
    /// The items in the states so far.
    pub steps: usize,
}

impl States {
    pub fn new(grammar: &Grammar) -> Self {
        let ranked =
            grammar.terminals.indices().filter(|it| grammar.terminals[*it].precedence.is_some());
        Self {
            ranked: Terminals::of(grammar.terminals.len(), ranked),
            kernels: Interner::default(),
            all: IndexVec::default(),
            gotos: Map::default(),
            steps: 0,
        }
    }

    /// The state in which a parse of `root` begins.
    pub fn start(&mut self, grammar: &Grammar, items: &Items, root: Nonterminal) -> State {
        let starts = if self.ranked.is_empty() { &[] } else { items.derivations(root) };
        let kernel = starts.iter().map(|item| (*item, grammar.no_terminals())).collect();
        self.intern(grammar, items, kernel)
    }

    pub fn goto(&mut self, grammar: &Grammar, items: &Items, from: State, symbol: Symbol) -> State {
        if self.ranked.is_empty() {
            return from;
        }
        if let Some(known) = self.gotos.get(&(from, symbol)) {
            return *known;
        }
        let readers = self.all[from].closure.iter().filter(|it| items.next(it.0) == Some(symbol));
        let mut kernel: Row = readers.map(|(item, next)| (item.advanced(), next.clone())).collect();
        kernel.order_by(|(item, _)| *item);
        let state = self.intern(grammar, items, kernel);
        self.gotos.insert((from, symbol), state);
        state
    }

    pub fn forbids_shift(&self, state: State, token: Terminal) -> bool {
        self.all[state].lost_shifts.contains(token)
    }

    pub fn forbids_reduction(&self, state: State, rule: RuleId, next: Terminal) -> bool {
        self.all[state].lost_reductions.iter().any(|lost| lost.0 == rule && lost.1.contains(next))
    }

    fn intern(&mut self, grammar: &Grammar, items: &Items, kernel: Row) -> State {
        let (state, is_new) = self.kernels.intern(kernel);
        if is_new {
            let closure = self.close(grammar, items, &self.kernels[state]);
            self.steps += closure.len();
            self.all.push(StateInfo::new(grammar, items, closure));
        }
        state
    }

    fn close(&self, grammar: &Grammar, items: &Items, kernel: &Row) -> Row {
        let mut called =
            IndexVec::<Nonterminal, Option<Terminals>>::filled(None, grammar.nonterminals.len());
        let mut pending = kernel.clone();
        while let Some((item, own)) = pending.pop() {
            let Some(Symbol::Nonterminal(inner)) = items.next(item) else { continue };
            let mut next = items.rest_first(item.advanced()).intersection(&self.ranked);
            if items.rest_is_nullable(item.advanced()) {
                next.union_with(&own);
            }
            let is_new = called[inner].is_none();
            let known = called[inner].get_or_insert_with(|| grammar.no_terminals());
            if known.union_with(&next) || is_new {
                pending
                    .extend(items.derivations(inner).iter().map(|start| (*start, known.clone())));
            }
        }
        let mut closure = kernel.clone();
        for (inner, next) in called.enumerate() {
            let Some(next) = next else { continue };
            closure.extend(items.derivations(inner).iter().map(|start| (*start, next.clone())));
        }
        closure
    }
}

impl StateInfo {
    fn new(grammar: &Grammar, items: &Items, closure: Row) -> Self {
        let mut lost_shifts = grammar.no_terminals();
        let mut lost_reductions = Vec::new();
        for (item, next) in &closure {
            match items.next(*item) {
                Some(Symbol::Terminal(token)) => _ = lost_shifts.insert(token),
                Some(Symbol::Nonterminal(_)) => {}
                None => lost_reductions.push((items.rule(*item), next.clone())),
            }
        }
        lost_reductions.order_by(|(rule, _)| rule.index());
        let mut shifts = lost_shifts.clone();
        let mut reductions = lost_reductions.clone();
        prune(grammar, &mut shifts, &mut reductions, &mut SortedSet::new());
        lost_shifts.subtract(&shifts);
        for (lost, kept) in lost_reductions.iter_mut().zip(&reductions) {
            lost.1.subtract(&kept.1);
        }
        Self { closure, lost_shifts, lost_reductions }
    }
}
