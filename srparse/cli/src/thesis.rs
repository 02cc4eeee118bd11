//! The regular and the noncanonical unambiguity tests: Schmitz's thesis, sections 6.1 and 6.2.
//!
//! Both walk the position automaton with a pair of positions that read the same input. If two trees
//! of one input exist, their walks are among the pairs, so a test that meets no suspect pair is a
//! proof. The regular test reads tokens only. The noncanonical test starts where an LR parser has a
//! choice, and reads whole any nonterminal that both walks share, which keeps their returns exact.
//!
//! Beyond the thesis, a position may have a context, and a pair carries the tokens that may come
//! next. That is how `precedence` and `#[not_before]` are honoured. `#[longest]` is not: it only
//! takes trees away, so a proof without it still holds.

use srparse_generator::{
    grammar::{Construction, RuleId, Symbol, Terminals},
    position::{Context, ContextInfo, Contexts, Machine, Position},
    util::{Index, IndexVec, Map, SortedSet},
};
use std::collections::VecDeque;

/// What a test found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// No input has two trees.
    Unambiguous,
    /// The test cannot rule out two trees that differ at this rule.
    Suspect(RuleId),
    /// The test ran out of steps.
    Undecided,
}

/// The regular test, in at most about `limit` steps. For `item0`, positions have no context.
pub fn regular(machine: Machine<'_>, construction: Construction, limit: usize) -> Outcome {
    let trivial = trivial(machine, construction);
    let mut walk = Walk::new(machine, trivial.as_ref(), Test::Regular);
    for (entry, rule) in machine.grammar.entries.iter().enumerate() {
        let start = Position { context: Context::new(entry), item: machine.items.start(*rule) };
        walk.start([start; 2], None, walk.anything.clone());
    }
    walk.run(limit)
}

/// The noncanonical test, in at most about `limit` steps. For `item0`, positions have no context.
pub fn noncanonical(machine: Machine<'_>, construction: Construction, limit: usize) -> Outcome {
    let trivial = trivial(machine, construction);
    let mut walk = Walk::new(machine, trivial.as_ref(), Test::Noncanonical);
    for (context, info) in machine.contexts.all.enumerate() {
        for (rule, _) in &info.reductions {
            match &trivial {
                None => walk.start_at_choice(context, *rule),
                Some(trivial) => {
                    let entries = trivial.all.indices();
                    for entry in entries.filter(|entry| trivial.lookahead(*entry, *rule).is_some())
                    {
                        for item in &info.kernel {
                            let at = |item| Position { context: entry, item };
                            let pair = [at(machine.end(*rule)), at(*item)];
                            walk.start(pair, Some(*rule), walk.anything.clone());
                        }
                    }
                }
            }
        }
    }
    walk.run(limit)
}

fn trivial(machine: Machine<'_>, construction: Construction) -> Option<Contexts> {
    (construction == Construction::Item0).then(|| item0(machine))
}

/// The DFA that knows nothing of the left but the entry point: each of its states loops on
/// every symbol. With it, positions are plain item0.
fn item0(Machine { grammar, items, .. }: Machine<'_>) -> Contexts {
    let everything = Terminals::full(grammar.terminals.len());
    let all = grammar.entries.iter().enumerate().map(|(number, entry)| {
        let context = Context::new(number);
        let rules = items.facts.reached_from(grammar, &[*entry]);
        let terminals = grammar.terminals.indices().map(Symbol::Terminal);
        let symbols = terminals.chain(grammar.nonterminals.indices().map(Symbol::Nonterminal));
        ContextInfo {
            core: context,
            kernel: items.all().filter(|item| rules.contains(items.rule(*item))).collect(),
            gotos: symbols.map(|symbol| (symbol, context)).collect(),
            shifts: everything.clone(),
            reductions: rules.iter().map(|rule| (rule, everything.clone())).collect(),
            pruned: grammar.no_terminals(),
            clashes: everything.clone(),
            predecessors: vec![context],
        }
    });
    let all: IndexVec<Context, _> = all.collect();
    Contexts { reachable: all.indices().collect(), all, decisive: SortedSet::new() }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Test {
    Regular,
    Noncanonical,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    at: [Position; 2],
    /// Whether each walk has entered its rule since its last reduction: the thesis's boolean.
    entered: [bool; 2],
    /// The reduction by which the first walk parted, while the second has yet to do something else.
    barred: Option<RuleId>,
}

struct Walk<'a> {
    machine: Machine<'a>,
    test: Test,
    anything: Terminals,
    /// Each pair, with the tokens that may come next.
    seen: Map<Pair, Terminals>,
    pending: VecDeque<Pair>,
    steps: usize,
}

impl<'a> Walk<'a> {
    fn new(machine: Machine<'a>, contexts: Option<&'a Contexts>, test: Test) -> Self {
        let machine = Machine { contexts: contexts.unwrap_or(machine.contexts), ..machine };
        let anything = Terminals::full(machine.grammar.terminals.len());
        Self { machine, test, anything, seen: Map::default(), pending: VecDeque::new(), steps: 0 }
    }

    fn start(&mut self, at: [Position; 2], barred: Option<RuleId>, next: Terminals) {
        self.reach(Pair { at, entered: [false; 2], barred }, next);
    }

    fn start_at_choice(&mut self, context: Context, rule: RuleId) {
        let info = &self.machine.contexts.all[context];
        let is_reachable =
            !info.predecessors.is_empty() || context.index() < self.machine.grammar.entries.len();
        if is_reachable && !info.clashes.is_empty() {
            for item in &info.kernel {
                let at = [self.machine.end(rule), *item].map(|item| Position { context, item });
                self.start(at, Some(rule), info.clashes.clone());
            }
        }
    }

    fn run(&mut self, limit: usize) -> Outcome {
        while let Some(pair) = self.pending.pop_front() {
            if self.is_suspect(pair) {
                return Outcome::Suspect(self.machine.items.rule(pair.at[0].item));
            }
            if self.steps > limit {
                return Outcome::Undecided;
            }
            let next = self.seen[&pair].clone();
            let can_reduce = pair.at.map(|at| {
                self.finished(at).is_some_and(|rule| !self.machine.grammar.is_entry(rule))
            });
            // Where two walks meet they stay together, so the noncanonical test need not try
            // every order of their moves.
            if let (Test::Noncanonical, Some(side)) =
                (self.test, can_reduce.iter().position(|can| *can))
            {
                self.reduce(pair, side, &next);
                continue;
            }
            for side in [0, 1] {
                self.reduce(pair, side, &next);
                self.derive(pair, side, &next);
            }
            self.shift(pair, &next);
        }
        Outcome::Unambiguous
    }

    fn is_suspect(&self, pair: Pair) -> bool {
        let rules = &self.machine.grammar.rules;
        match (self.test, pair.at.map(|at| self.finished(at))) {
            // Proposition 6.4.
            (Test::Regular, [Some(one), Some(other)]) => {
                one != other && rules[one].lhs == rules[other].lhs
            }
            (Test::Regular, _) => false,
            (Test::Noncanonical, _) => pair.at[0] == pair.at[1],
        }
    }

    fn finished(&self, at: Position) -> Option<RuleId> {
        self.machine.items.next(at.item).is_none().then(|| self.machine.items.rule(at.item))
    }

    fn shift(&mut self, pair: Pair, next: &Terminals) {
        let Machine { items, contexts, .. } = self.machine;
        let [Some(symbol), Some(other)] = pair.at.map(|at| items.next(at.item)) else { return };
        let may_read = |at: &Position| match symbol {
            Symbol::Terminal(terminal) => contexts.all[at.context].shifts.contains(terminal),
            Symbol::Nonterminal(inner) => {
                self.test == Test::Noncanonical
                    && (items.facts.is_nullable(symbol)
                        || items.facts.first[inner].intersects(next))
            }
        };
        if symbol != other || !pair.at.iter().all(may_read) {
            return;
        }
        let advanced = pair.at.map(|at| {
            Some(Position { context: contexts.goto(at.context, symbol)?, item: at.item.advanced() })
        });
        if let [Some(one), Some(other)] = advanced {
            self.reach(Pair { at: [one, other], barred: None, ..pair }, self.anything.clone());
        }
    }

    fn derive(&mut self, mut pair: Pair, side: usize, next: &Terminals) {
        let items = self.machine.items;
        let Some(Symbol::Nonterminal(inner)) = items.next(pair.at[side].item) else { return };
        pair.entered[side] = self.test == Test::Noncanonical;
        for &item in items.derivations(inner) {
            self.steps += 1;
            if items.rest_is_nullable(item) || items.rest_first(item).intersects(next) {
                pair.at[side].item = item;
                self.reach(pair, next.clone());
            }
        }
    }

    fn reduce(&mut self, mut pair: Pair, side: usize, next: &Terminals) {
        let (Machine { grammar, items, contexts }, from) = (self.machine, pair.at[side]);
        let Some(rule) = self.finished(from) else { return };
        let lhs = grammar.rules[rule].lhs;
        pair.entered[side] = false;
        pair.barred = pair.barred.filter(|_| side == 0);
        for start in contexts.ancestors(from.context, items.symbols_read(from.item)) {
            let Some(context) = contexts.goto(start, Symbol::Nonterminal(lhs)) else { continue };
            for item in contexts.continuations(items, lhs, context) {
                pair.at[side] = Position { context, item };
                self.reach(pair, next.clone());
            }
        }
    }

    fn reach(&mut self, pair: Pair, mut next: Terminals) {
        let Machine { items, contexts, .. } = self.machine;
        self.steps += 2;
        // Two walks that entered one rule together have read its nonterminal whole by another
        // pair. If they part inside it, that is a choice of its own.
        let is_shared = pair.entered == [true; 2]
            && pair.at[0].item == pair.at[1].item
            && (pair.at[0] == pair.at[1] || self.finished(pair.at[0]).is_some());
        if is_shared || (pair.barred.is_some() && pair.barred == self.finished(pair.at[1])) {
            return;
        }
        for at in pair.at {
            match self.finished(at).map(|rule| contexts.lookahead(at.context, rule)) {
                Some(Some(lookahead)) => _ = next.intersect_with(lookahead),
                Some(None) => return,
                None if items.rest_is_nullable(at.item) => {}
                None => _ = next.intersect_with(items.rest_first(at.item)),
            }
        }
        let is_new = match self.seen.get_mut(&pair) {
            Some(known) => known.union_with(&next),
            None => !next.is_empty() && self.seen.insert(pair, next).is_none(),
        };
        if is_new {
            self.pending.push_back(pair);
        }
    }
}
