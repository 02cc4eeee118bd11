//! The closure of a set of threads: all that can read the next symbol, and what each wants first.
//!
//! Every thread carries the terminals that the reductions on its way allow, so that lookaheads and
//! declarations hold inside an exploration as they do outside.

use super::Resolve;
use crate::{
    grammar::{Construction, Grammar, Nonterminal, RuleId, Symbol, Terminal, Terminals},
    position::{Context, Contexts, Items, Position},
    util::Map,
};
use std::rc::Rc;

/// Whether a thread has passed a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Standing {
    /// It has not, except that it stepped over this many empty symbols at the front of its rule.
    Fresh { skipped: usize },
    /// It has.
    InDebt(Resolve),
}

/// A position in a parser state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Thread {
    pub position: Position,
    pub standing: Standing,
    /// A thread that ended a `#[longest]` alternative sooner than another has the higher rank.
    pub rank: u32,
}

/// A thread about to read a symbol.
#[derive(Clone, Debug)]
pub(super) struct Reader {
    pub symbol: Symbol,
    pub thread: Thread,
    /// What must be done before this thread can read: its debt, or that of the thread it came from.
    pub wants: Option<Resolve>,
    /// The `#[longest]` alternative that it has ended since the last symbol.
    pub ended: Option<RuleId>,
    /// If the grammar has such an alternative: the most symbols in a rule that it has ended since.
    pub longest_finished: Option<usize>,
    /// The terminals that may come next for it.
    pub allowed: Rc<Terminals>,
}

/// What a thread hands on to those that follow from it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Legacy {
    wants: Option<Resolve>,
    rank: u32,
    ended: Option<RuleId>,
    longest_finished: Option<usize>,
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

/// Closes states, and counts the work.
pub(super) struct Closure<'a> {
    setting: Setting<'a>,
    has_longest: bool,
    ancestors: Map<(Context, usize), Rc<[Context]>>,
    seen: Map<Task, Rc<Terminals>>,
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
        let has_longest = setting.grammar.rules.iter().any(|rule| rule.longest.is_some());
        Self { setting, has_longest, ancestors, seen, pending, readers, finished, work: 0 }
    }

    /// The readers that follow from `kernel`, in the order of their symbols.
    pub fn readers(&mut self, kernel: &[Thread]) -> Vec<Reader> {
        let Setting { grammar, items, contexts, .. } = self.setting;
        self.seen.clear();
        self.finished.clear();
        let anything = Rc::new(Terminals::full(grammar.terminals.len()));
        for thread in kernel {
            let wants = match thread.standing {
                Standing::Fresh { .. } => None,
                Standing::InDebt(debt) => Some(debt),
            };
            let legacy = Legacy { wants, rank: thread.rank, ended: None, longest_finished: None };
            let origin = (thread.position.context, items.symbols_read(thread.position.item));
            self.walk(thread.position, thread.standing, legacy, anything.clone(), origin);
        }
        while let Some(task @ (edge, context, nonterminal, legacy)) = self.pending.pop() {
            let allowed = self.seen[&task].clone();
            match edge {
                Edge::Derive => {
                    for &item in items.derivations(nonterminal) {
                        let standing = Standing::Fresh { skipped: items.dot(item) };
                        let position = Position { context, item };
                        self.walk(position, standing, legacy, allowed.clone(), (context, 0));
                    }
                }
                Edge::Reduce(debt) => {
                    let symbol = Symbol::Nonterminal(nonterminal);
                    let Some(after) = contexts.goto(context, symbol) else { continue };
                    for item in contexts.continuations(items, nonterminal, after) {
                        let position = Position { context: after, item };
                        let origin = (context, items.symbols_read(item) - 1);
                        self.walk(
                            position,
                            Standing::InDebt(debt),
                            legacy,
                            allowed.clone(),
                            origin,
                        );
                    }
                }
            }
        }
        self.take_readers()
    }

    /// Follows one thread over the empty symbols in front of it. Its rule began `origin.1` symbols
    /// before the context `origin.0`.
    fn walk(
        &mut self,
        mut position: Position,
        mut standing: Standing,
        mut legacy: Legacy,
        mut allowed: Rc<Terminals>,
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
            self.add_reader(symbol, position, standing, legacy, &allowed);
            let Symbol::Nonterminal(inner) = symbol else { return };
            let inherited = Legacy { wants: legacy.wants.filter(|_| is_default), ..legacy };
            self.follow((Edge::Derive, position.context, inner, inherited), &allowed);
            if !(is_default && items.facts.is_nullable(symbol)) {
                return;
            }
            let Some(after) = contexts.goto(position.context, symbol) else { return };
            let empty = self.step_over(position.context, inner, &mut legacy, &mut allowed);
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
        self.finish(position.context, rule, &mut legacy, &mut allowed);
        if grammar.is_entry(rule) {
            let end = Symbol::Terminal(Terminal::END);
            self.add_reader(end, position, Standing::InDebt(debt), legacy, &allowed);
            return;
        }
        let ancestors = self.ancestors.entry(origin);
        let ancestors = ancestors.or_insert_with(|| contexts.ancestors(origin.0, origin.1).into());
        for &start in ancestors.clone().iter() {
            self.follow((Edge::Reduce(debt), start, grammar.rules[rule].lhs, legacy), &allowed);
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
        let Setting { grammar, items, contexts, .. } = self.setting;
        let lookahead = contexts.lookahead(context, rule).expect("the rule is finished here");
        if !allowed.is_subset(lookahead) {
            Rc::make_mut(allowed).intersect_with(lookahead);
        }
        if grammar.rules[rule].longest.is_some() {
            legacy.ended.get_or_insert(rule);
        }
        if self.has_longest && legacy.ended.is_none() {
            let length = grammar.rules[rule].rhs.len() - items.hidden(rule);
            legacy.longest_finished = legacy.longest_finished.max(Some(length));
        }
        self.finished.push((context, rule));
    }

    fn follow(&mut self, task: Task, allowed: &Rc<Terminals>) {
        self.work += 1;
        match self.seen.get_mut(&task) {
            Some(known) if allowed.is_subset(known) => return,
            Some(known) => _ = Rc::make_mut(known).union_with(allowed),
            None if allowed.is_empty() => return,
            None => _ = self.seen.insert(task, allowed.clone()),
        }
        self.pending.push(task);
    }

    fn add_reader(
        &mut self,
        symbol: Symbol,
        position: Position,
        standing: Standing,
        Legacy { wants, rank, ended, longest_finished }: Legacy,
        allowed: &Rc<Terminals>,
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
            longest_finished,
            allowed: allowed.clone(),
        });
    }

    /// The readers in order, with those that differ only in what they allow made one.
    fn take_readers(&mut self) -> Vec<Reader> {
        let key = |reader: &Reader| {
            (reader.symbol, reader.thread, reader.wants, reader.ended, reader.longest_finished)
        };
        let mut readers = std::mem::take(&mut self.readers);
        readers.sort_unstable_by_key(key);
        readers.dedup_by(|later, kept| {
            let is_same = key(later) == key(kept);
            if is_same && !later.allowed.is_subset(&kept.allowed) {
                Rc::make_mut(&mut kept.allowed).union_with(&later.allowed);
            }
            is_same
        });
        readers
    }
}
