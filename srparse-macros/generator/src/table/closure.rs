//! The closure of a state's kernel: every thread that can read the next symbol, and what each wants
//! first.
//!
//! Like the paper's C(*I*), it follows two kinds of edge until nothing is new. A *derivation* edge
//! enters the rules of the nonterminal after a dot, and gives fresh threads. A *reduction* edge
//! leaves a finished rule for the places after its nonterminal, and gives threads in debt. Unlike
//! there, a rule is left only for contexts in which it can have begun, and each thread carries the
//! terminals that the reductions on its way allow, so that lookaheads and declarations hold inside
//! an exploration as they do outside.
//!
//! [`Closure::walk`] moves one thread along its rule, notes it as a reader, and queues the edges
//! that leave it. [`Closure::run`] takes an edge from the queue, and walks each thread at its far
//! end. The kernel's own reduction edges are held back until `doubt` has said before which
//! terminals they are worth following.
//!
//! Invariant: if the true parse is in the kernel, and the next terminal is not one that gets its
//! resolve without doubt, then the true parse is among the readers.
//!
//! Take `s: l "=" | e "+"`, with `l: "a" | "(" l ")"` and `e: "a" | "(" e ")"`, and the state after
//! `a`.
//!
//! - Its kernel threads `l: a •` and `e: a •` are finished. Each gives a reduction edge: one allows
//!   `=` and `)`, and the other `+` and `)`.
//! - Only `)` is in doubt. So `=` and `+` get their resolves, and both edges are narrowed to `)`.
//! - The first edge leads to `s: l • =`, which cannot read `)` and is dropped, and to `l: ( l • )`.
//!   The second leads likewise to `e: ( e • )`.
//! - So `)` has two readers, of which one owes `l: a` and the other `e: a`.

use super::{
    dominance::Doomed,
    doubt,
    edges::{Edge, Edges, Inherited, Kind, Lookaheads},
    empty,
    extent::{Extent, Extents},
    rows::Resolve,
    thread::{self, Reader, Standing, Thread},
};
use crate::{
    diagnostic::Site,
    grammar::{RuleId, Symbol, Terminal, Terminals},
    position::{Context, Item, Machine, Position},
    util::{Map, SortedSet},
};
use std::rc::Rc;

/// Closes states, and counts the work.
pub(super) struct Closure<'a> {
    machine: Machine<'a>,
    extents: Extents,
    doomed: &'a Doomed,
    /// Each `#[longest]` that has doomed a thread.
    pub decisive: SortedSet<Site>,
    /// The answers of `Contexts::ancestors` so far.
    ancestors: Map<(Context, usize), Rc<[Context]>>,
    edges: Edges,
    readers: Vec<Reader>,
    /// The rules that were finished in the latest closure, and where.
    pub finished: Vec<(Context, RuleId)>,
    pub work: usize,
}

impl<'a> Closure<'a> {
    pub fn new(machine: Machine<'a>, doomed: &'a Doomed) -> Self {
        Self {
            machine,
            extents: Extents::new(machine),
            doomed,
            decisive: SortedSet::new(),
            ancestors: Map::default(),
            edges: Edges::default(),
            readers: Vec::new(),
            finished: Vec::new(),
            work: 0,
        }
    }

    /// The readers that follow from `kernel`, in the order of their symbols, and the resolves that
    /// are not in doubt, each with its terminals. Those terminals get no readers by reduction edges.
    pub fn cells(&mut self, kernel: &[Thread]) -> (Vec<Reader>, Vec<(Resolve, Terminals)>) {
        let reductions = self.start(kernel);
        let wishes =
            reductions.iter().map(|edge| (edge.inherited.wants, &*self.edges.seen[edge].allowed));
        let (doubtful, certain) = doubt::sort(self.machine.grammar, &self.readers, wishes);
        (self.go_on(reductions, &doubtful), certain)
    }

    /// Readers that follow from `kernel`, among which are all those of `symbol`.
    pub fn readers_of(&mut self, kernel: &[Thread], symbol: Symbol) -> Vec<Reader> {
        let Machine { grammar, items, .. } = self.machine;
        let mut leads = grammar.no_terminals();
        items.facts.add_first(&[symbol], &mut leads);
        let reductions = self.start(kernel);
        self.go_on(reductions, &leads)
    }

    /// Follows `kernel` as far as its reductions, and gives those.
    fn start(&mut self, kernel: &[Thread]) -> Vec<Edge> {
        let Machine { grammar, items, .. } = self.machine;
        self.edges.seen.clear();
        self.finished.clear();
        let anything = Rc::new(Terminals::full(grammar.terminals.len()));
        for thread in kernel {
            let wants = thread.standing.debt();
            let (Position { context, item }, rank) = (thread.position, thread.rank);
            let read = items.symbols_read(item);
            let extent = self.extents.around(Extent::default(), read, items.rule(item));
            let ahead = Lookaheads { allowed: anything.clone(), extent };
            let inherited = Inherited { wants, rank, ended: None };
            self.walk(thread.position, thread.standing, inherited, ahead, (context, read));
        }
        let reductions =
            self.edges.pending.extract_if(.., |edge| edge.kind != Kind::Derive).collect();
        self.run();
        reductions
    }

    /// Follows `reductions` before the terminals in `focus`, and takes all the readers.
    fn go_on(&mut self, reductions: Vec<Edge>, focus: &Terminals) -> Vec<Reader> {
        for edge in reductions {
            self.edges.narrow(edge, focus);
        }
        self.run();
        thread::in_order(&mut self.readers)
    }

    /// Follows the queued edges until there are none.
    fn run(&mut self) {
        let Machine { items, contexts, .. } = self.machine;
        while let Some(edge @ Edge { kind, context, nonterminal, inherited }) =
            self.edges.pending.pop()
        {
            let ahead = self.edges.seen[&edge].clone();
            let can_read = |item| {
                items.rest_is_nullable(item) || items.rest_first(item).intersects(&ahead.allowed)
            };
            match kind {
                Kind::Derive => {
                    for &item in items.derivations(nonterminal) {
                        if !can_read(item) {
                            continue;
                        }
                        let standing = Standing::Fresh { skipped: items.dot(item) };
                        let position = Position { context, item };
                        self.walk(position, standing, inherited, ahead.clone(), (context, 0));
                    }
                }
                Kind::Reduce(debt) => {
                    let symbol = Symbol::Nonterminal(nonterminal);
                    let Some(after) = contexts.goto(context, symbol) else { continue };
                    for item in contexts.continuations(items, nonterminal, after) {
                        if !can_read(item) {
                            continue;
                        }
                        let (position, mut ahead) =
                            (Position { context: after, item }, ahead.clone());
                        let read = items.symbols_read(item) - 1;
                        match inherited.ended {
                            None => {
                                ahead.extent =
                                    self.extents.around(ahead.extent, read, items.rule(item))
                            }
                            Some(ended) => self.drop_doomed(ended, item, &mut ahead.allowed),
                        }
                        let standing = Standing::InDebt(debt);
                        self.walk(position, standing, inherited, ahead, (context, read));
                    }
                }
            }
        }
    }

    /// Takes from `allowed` the terminals before which a thread that has ended `rule` loses at `item`.
    fn drop_doomed(&mut self, rule: RuleId, item: Item, allowed: &mut Rc<Terminals>) {
        let Machine { grammar, items, .. } = self.machine;
        // If the item can end too, those terminals may yet be for one further out.
        let doomed = self.doomed.before(rule, item).filter(|_| !items.rest_is_nullable(item));
        if let Some(doomed) = doomed.filter(|doomed| doomed.intersects(allowed)) {
            Rc::make_mut(allowed).subtract(doomed);
            self.decisive.extend(grammar.rules[rule].longest);
        }
    }

    /// Follows one thread over the empty symbols in front of it. Its rule began `origin.1` symbols
    /// before the context `origin.0`.
    fn walk(
        &mut self,
        mut position: Position,
        mut standing: Standing,
        mut inherited: Inherited,
        mut ahead: Lookaheads,
        origin: (Context, usize),
    ) {
        let Machine { grammar, items, contexts } = self.machine;
        let rule = items.rule(position.item);
        // Whether the thread has only stepped over empty symbols since its rule began.
        let is_unread = |position: Position, standing| {
            standing == Standing::Fresh { skipped: items.dot(position.item) }
                && !grammar.is_entry(rule)
        };
        self.work += 1;
        while let Some(symbol) = items.next(position.item) {
            self.add_reader(symbol, position, standing, inherited, &ahead);
            let Symbol::Nonterminal(inner) = symbol else { return };
            let context = position.context;
            let edge = Edge { kind: Kind::Derive, context, nonterminal: inner, inherited };
            self.follow(edge, &ahead);
            if !items.facts.is_nullable(symbol) {
                return;
            }
            let Some(after) = contexts.goto(context, symbol) else { return };
            // The thread also steps over the symbol, and so passes the reductions of its empty tree.
            let passed = empty::reductions(self.machine, context, inner, &mut self.work);
            for &(context, rule) in &passed {
                self.finish(context, rule, &mut inherited, &mut ahead.allowed);
            }
            let empty = Resolve::here(passed[0].1, items.hidden(passed[0].1));
            standing = match standing {
                Standing::Fresh { skipped } if is_unread(position, standing) => {
                    Standing::Fresh { skipped: skipped + 1 }
                }
                Standing::Fresh { .. } => Standing::InDebt(empty),
                Standing::InDebt(_) => standing,
            };
            inherited.wants = inherited.wants.or(Some(empty));
            position = Position { context: after, item: position.item.advanced() };
            self.work += 1;
        }
        // An empty rule's parent has stepped over it already.
        if is_unread(position, standing) {
            return;
        }
        let debt = match standing {
            Standing::Fresh { skipped } => Resolve::here(rule, skipped),
            Standing::InDebt(debt) => debt,
        };
        inherited.wants = Some(debt);
        self.finish(position.context, rule, &mut inherited, &mut ahead.allowed);
        if grammar.is_entry(rule) {
            let end = Symbol::Terminal(Terminal::END);
            self.add_reader(end, position, Standing::InDebt(debt), inherited, &ahead);
            return;
        }
        let ancestors = self.ancestors.entry(origin);
        let ancestors = ancestors.or_insert_with(|| contexts.ancestors(origin.0, origin.1).into());
        let (kind, nonterminal) = (Kind::Reduce(debt), grammar.rules[rule].lhs);
        for &context in ancestors.clone().iter() {
            self.follow(Edge { kind, context, nonterminal, inherited }, &ahead);
        }
    }

    /// Passes the reduction of `rule` in `context`.
    fn finish(
        &mut self,
        context: Context,
        rule: RuleId,
        inherited: &mut Inherited,
        allowed: &mut Rc<Terminals>,
    ) {
        let Machine { grammar, contexts, .. } = self.machine;
        let lookahead = contexts.lookahead(context, rule).expect("the rule is finished here");
        if !allowed.is_subset(lookahead) {
            Rc::make_mut(allowed).intersect_with(lookahead);
        }
        if grammar.rules[rule].longest.is_some() {
            inherited.ended.get_or_insert(rule);
        }
        self.finished.push((context, rule));
    }

    fn follow(&mut self, edge: Edge, ahead: &Lookaheads) {
        self.work += 1;
        self.edges.add(edge, ahead);
    }

    /// Notes a reader of `symbol`, unless that is a terminal which it may not read.
    fn add_reader(
        &mut self,
        symbol: Symbol,
        position: Position,
        standing: Standing,
        Inherited { wants, rank, ended }: Inherited,
        Lookaheads { allowed, extent }: &Lookaheads,
    ) {
        if let Symbol::Terminal(terminal) = symbol {
            let shifts = &self.machine.contexts.all[position.context].shifts;
            if !allowed.contains(terminal)
                || !(terminal == Terminal::END || shifts.contains(terminal))
            {
                return;
            }
        }
        let thread = Thread { position, standing, rank };
        self.readers.push(Reader {
            symbol,
            thread,
            wants,
            ended,
            extent: *extent,
            allowed: allowed.clone(),
        });
    }
}
