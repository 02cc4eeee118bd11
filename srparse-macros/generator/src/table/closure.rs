//! The closure of a set of threads: all that can read the next symbol, and what each wants first.
//!
//! Every thread carries the terminals that the reductions on its way allow, so that lookaheads and
//! declarations hold inside an exploration as they do outside.

use super::{
    Resolve, doubt,
    reach::{Reach, Reaches},
    thread::{self, Reader, Standing, Thread},
};
use crate::{
    grammar::{Construction, Grammar, Nonterminal, RuleId, Symbol, Terminal, Terminals},
    position::{Context, Contexts, Items, Machine, Position},
    util::Map,
};
use std::rc::Rc;

/// What a thread hands on to those that follow from it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Legacy {
    wants: Option<Resolve>,
    rank: u32,
    ended: Option<RuleId>,
}

/// What threads with one legacy pool: all that any of them allows or reaches.
#[derive(Clone)]
struct Pool {
    allowed: Rc<Terminals>,
    reach: Reach,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Edge {
    /// Into the rules of a nonterminal.
    Derive,
    /// Out of a rule of a nonterminal, with this debt.
    Reduce(Resolve),
}

/// Edges to follow, for the nonterminal that begins in the context.
type Task = (Edge, Context, Nonterminal, Legacy);

/// What the construction works on.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub grammar: &'a Grammar,
    pub items: &'a Items,
    pub contexts: &'a Contexts,
    pub construction: Construction,
}

impl<'a> Setting<'a> {
    pub fn machine(self) -> Machine<'a> {
        Machine { grammar: self.grammar, items: self.items, contexts: self.contexts }
    }
}

/// Closes states, and counts the work.
pub(super) struct Closure<'a> {
    setting: Setting<'a>,
    reaches: Reaches,
    ancestors: Map<(Context, usize), Rc<[Context]>>,
    seen: Map<Task, Pool>,
    pending: Vec<Task>,
    readers: Vec<Reader>,
    /// The rules that were finished in the latest closure, and where.
    pub finished: Vec<(Context, RuleId)>,
    pub work: usize,
}

impl<'a> Closure<'a> {
    pub fn new(setting: Setting<'a>) -> Self {
        let (ancestors, seen) = (Map::default(), Map::default());
        let (pending, readers, finished) = (Vec::new(), Vec::new(), Vec::new());
        let reaches = Reaches::new(setting);
        Self { setting, reaches, ancestors, seen, pending, readers, finished, work: 0 }
    }

    /// The readers that follow from `kernel`, in the order of their symbols. Reductions are followed
    /// only before terminals that are in doubt. Each is given apart with the others that it allows.
    pub fn cells(&mut self, kernel: &[Thread]) -> (Vec<Reader>, Vec<(Resolve, Terminals)>) {
        let reductions = self.start(kernel);
        let wishes = reductions.iter().map(|task| (task.3.wants, &*self.seen[task].allowed));
        let (doubtful, certain) = doubt::sort(self.setting, &self.readers, wishes);
        (self.go_on(reductions, &doubtful), certain)
    }

    /// Readers that follow from `kernel`, among which are all those of `symbol`.
    pub fn readers_of(&mut self, kernel: &[Thread], symbol: Symbol) -> Vec<Reader> {
        let Setting { grammar, items, construction, .. } = self.setting;
        let mut leads = match construction {
            Construction::Default => grammar.no_terminals(),
            Construction::Item0 => Terminals::full(grammar.terminals.len()),
        };
        items.facts.add_first(&[symbol], &mut leads);
        let reductions = self.start(kernel);
        self.go_on(reductions, &leads)
    }

    /// Follows `kernel` as far as its reductions, and gives those.
    fn start(&mut self, kernel: &[Thread]) -> Vec<Task> {
        let Setting { grammar, items, .. } = self.setting;
        self.seen.clear();
        self.finished.clear();
        let anything = Rc::new(Terminals::full(grammar.terminals.len()));
        for thread in kernel {
            let wants = thread.standing.debt();
            let (Position { context, item }, rank) = (thread.position, thread.rank);
            let read = items.symbols_read(item);
            let reach = self.reaches.around(Reach::default(), read, items.rule(item));
            let pool = Pool { allowed: anything.clone(), reach };
            let legacy = Legacy { wants, rank, ended: None };
            self.walk(thread.position, thread.standing, legacy, pool, (context, read));
        }
        let reductions = self.pending.extract_if(.., |task| task.0 != Edge::Derive).collect();
        self.run();
        reductions
    }

    /// Follows `reductions` before the terminals in `focus`, and takes all the readers.
    fn go_on(&mut self, reductions: Vec<Task>, focus: &Terminals) -> Vec<Reader> {
        for task in reductions {
            if let Some(pool) =
                self.seen.get_mut(&task).filter(|pool| pool.allowed.intersects(focus))
            {
                Rc::make_mut(&mut pool.allowed).intersect_with(focus);
                self.pending.push(task);
            }
        }
        self.run();
        thread::in_order(&mut self.readers)
    }

    fn run(&mut self) {
        let Setting { items, contexts, .. } = self.setting;
        while let Some(task @ (edge, context, nonterminal, legacy)) = self.pending.pop() {
            let pool = self.seen[&task].clone();
            let can_read = |item| {
                items.rest_is_nullable(item) || items.rest_first(item).intersects(&pool.allowed)
            };
            match edge {
                Edge::Derive => {
                    for &item in items.derivations(nonterminal) {
                        if !can_read(item) {
                            continue;
                        }
                        let standing = Standing::Fresh { skipped: items.dot(item) };
                        let position = Position { context, item };
                        self.walk(position, standing, legacy, pool.clone(), (context, 0));
                    }
                }
                Edge::Reduce(debt) => {
                    let symbol = Symbol::Nonterminal(nonterminal);
                    let Some(after) = contexts.goto(context, symbol) else { continue };
                    for item in contexts.continuations(items, nonterminal, after) {
                        if !can_read(item) {
                            continue;
                        }
                        let (position, mut pool) =
                            (Position { context: after, item }, pool.clone());
                        let read = items.symbols_read(item) - 1;
                        if legacy.ended.is_none() {
                            pool.reach = self.reaches.around(pool.reach, read, items.rule(item));
                        }
                        self.walk(position, Standing::InDebt(debt), legacy, pool, (context, read));
                    }
                }
            }
        }
    }

    /// Follows one thread over the empty symbols in front of it. Its rule began `origin.1` symbols
    /// before the context `origin.0`.
    fn walk(
        &mut self,
        mut position: Position,
        mut standing: Standing,
        mut legacy: Legacy,
        mut pool: Pool,
        origin: (Context, usize),
    ) {
        let Setting { grammar, items, contexts, construction } = self.setting;
        let is_default = construction == Construction::Default;
        let rule = items.rule(position.item);
        let is_unread = |position: Position, standing| {
            standing == Standing::Fresh { skipped: items.dot(position.item) }
                && !grammar.is_entry(rule)
        };
        self.work += 1;
        while let Some(symbol) = items.next(position.item) {
            self.add_reader(symbol, position, standing, legacy, &pool);
            let Symbol::Nonterminal(inner) = symbol else { return };
            let inherited = Legacy { wants: legacy.wants.filter(|_| is_default), ..legacy };
            self.follow((Edge::Derive, position.context, inner, inherited), &pool);
            if !(is_default && items.facts.is_nullable(symbol)) {
                return;
            }
            let Some(after) = contexts.goto(position.context, symbol) else { return };
            let empty = self.step_over(position.context, inner, &mut legacy, &mut pool.allowed);
            standing = match standing {
                Standing::Fresh { skipped } if is_unread(position, standing) => {
                    Standing::Fresh { skipped: skipped + 1 }
                }
                Standing::Fresh { .. } => Standing::InDebt(empty),
                Standing::InDebt(_) => standing,
            };
            legacy.wants = legacy.wants.or(Some(empty));
            position = Position { context: after, item: position.item.advanced() };
            self.work += 1;
        }
        // An empty rule's parent has stepped over it already.
        if is_default && is_unread(position, standing) {
            return;
        }
        let debt = match standing {
            Standing::Fresh { skipped } => Resolve::here(rule, skipped),
            Standing::InDebt(debt) => debt,
        };
        legacy.wants = Some(debt);
        self.finish(position.context, rule, &mut legacy, &mut pool.allowed);
        if grammar.is_entry(rule) {
            let end = Symbol::Terminal(Terminal::END);
            self.add_reader(end, position, Standing::InDebt(debt), legacy, &pool);
            return;
        }
        let ancestors = self.ancestors.entry(origin);
        let ancestors = ancestors.or_insert_with(|| contexts.ancestors(origin.0, origin.1).into());
        for &start in ancestors.clone().iter() {
            self.follow((Edge::Reduce(debt), start, grammar.rules[rule].lhs, legacy), &pool);
        }
    }

    /// Passes every reduction of the empty derivation of `nonterminal`, and gives the first.
    fn step_over(
        &mut self,
        context: Context,
        nonterminal: Nonterminal,
        legacy: &mut Legacy,
        allowed: &mut Rc<Terminals>,
    ) -> Resolve {
        let Setting { items, contexts, .. } = self.setting;
        let start = |context, nonterminal| {
            let rule = items.facts.empty_rule[nonterminal].expect("the symbol is nullable");
            Position { context, item: items.start(rule) }
        };
        let (mut first, mut pending) = (None, vec![start(context, nonterminal)]);
        let mut passed = Vec::new();
        while let Some(position @ Position { context, item }) = pending.pop() {
            if passed.contains(&position) {
                continue;
            }
            passed.push(position);
            self.work += 1;
            if let Some(symbol @ Symbol::Nonterminal(inner)) = items.next(item) {
                let after = contexts.goto(context, symbol);
                pending.extend(after.map(|context| Position { context, item: item.advanced() }));
                pending.push(start(context, inner));
            } else {
                first.get_or_insert(items.rule(item));
                self.finish(context, items.rule(item), legacy, allowed);
            }
        }
        let first = first.expect("an empty derivation has an empty rule");
        Resolve::here(first, items.hidden(first))
    }

    /// Passes the reduction of `rule` in `context`.
    fn finish(
        &mut self,
        context: Context,
        rule: RuleId,
        legacy: &mut Legacy,
        allowed: &mut Rc<Terminals>,
    ) {
        let Setting { grammar, contexts, .. } = self.setting;
        let lookahead = contexts.lookahead(context, rule).expect("the rule is finished here");
        if !allowed.is_subset(lookahead) {
            Rc::make_mut(allowed).intersect_with(lookahead);
        }
        if grammar.rules[rule].longest.is_some() {
            legacy.ended.get_or_insert(rule);
        }
        self.finished.push((context, rule));
    }

    fn follow(&mut self, task: Task, pool: &Pool) {
        self.work += 1;
        match self.seen.get_mut(&task) {
            Some(known)
                if pool.allowed.is_subset(&known.allowed)
                    && known.reach.pooled(pool.reach) == known.reach =>
            {
                return;
            }
            Some(known) => {
                Rc::make_mut(&mut known.allowed).union_with(&pool.allowed);
                known.reach = known.reach.pooled(pool.reach);
            }
            None if pool.allowed.is_empty() => return,
            None => _ = self.seen.insert(task, pool.clone()),
        }
        self.pending.push(task);
    }

    fn add_reader(
        &mut self,
        symbol: Symbol,
        position: Position,
        standing: Standing,
        Legacy { wants, rank, ended }: Legacy,
        Pool { allowed, reach }: &Pool,
    ) {
        if let Symbol::Terminal(terminal) = symbol {
            let shifts = &self.setting.contexts.all[position.context].shifts;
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
            reach: *reach,
            allowed: allowed.clone(),
        });
    }
}
