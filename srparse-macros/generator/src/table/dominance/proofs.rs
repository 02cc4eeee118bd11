//! Tries the proof at each clash, and gathers what it shows.

use super::{
    absorb::Move,
    spine::{Spine, Total, are_siblings, is_loop},
    twins::is_outdone,
};
use crate::{
    grammar::{RuleId, Symbol, Terminal, Terminals},
    position::{Context, Contexts, Item, Machine, Position},
    util::Map,
};

/// The steps after which no further proof is begun.
const WORK_LIMIT: usize = 400_000;

/// The contexts of `machine` without the reductions that always lose, if it has any.
pub fn without_losers(machine: Machine<'_>) -> Option<Contexts> {
    if !machine.grammar.rules.iter().any(|rule| rule.score() != 0) {
        return None;
    }
    let mut prover = Prover { machine, work: 0 };
    let mut losers = Vec::new();
    for (context, token) in machine.clashes() {
        for (rule, next) in &machine.contexts.all[context].reductions {
            if next.contains(token) && prover.always_loses(context, *rule, token) {
                losers.push((context, *rule, token));
            }
        }
    }
    losers.first()?;
    let mut contexts = machine.contexts.clone();
    for (context, rule, token) in losers {
        contexts.all[context].forgo(rule, token);
    }
    Some(contexts)
}

/// For a `#[longest]` rule and an outer item, the terminals before which a reading loses if it ends
/// that rule and goes on with that item.
#[derive(Default)]
pub struct Doomed(Map<(RuleId, Item), Terminals>);

impl Doomed {
    /// What can be proved of the readings of `machine`, if anything. It holds for finer contexts too.
    pub fn new(machine: Machine<'_>) -> Option<Self> {
        let Machine { grammar, contexts, .. } = machine;
        let mut prover = Prover { machine, work: 0 };
        let mut doomed = Self::default();
        for (rule, _) in grammar.rules.enumerate().filter(|(_, rule)| rule.longest.is_some()) {
            let mut contested = grammar.no_terminals();
            for context in machine.clashing() {
                if let Some(next) = contexts.lookahead(context, rule) {
                    contested.union_with(&next.intersection(&contexts.all[context].clashes));
                }
            }
            for token in contested.iter() {
                for item in prover.doomed_items(rule, token).unwrap_or_default() {
                    let before = doomed.0.entry((rule, item));
                    before.or_insert_with(|| grammar.no_terminals()).insert(token);
                }
            }
        }
        (!doomed.0.is_empty()).then_some(doomed)
    }

    /// The terminals that `item` need not read once `rule` has ended.
    pub fn before(&self, rule: RuleId, item: Item) -> Option<&Terminals> {
        self.0.get(&(rule, item))
    }
}

struct Prover<'a> {
    machine: Machine<'a>,
    work: usize,
}

impl Prover<'_> {
    fn always_loses(&mut self, context: Context, rule: RuleId, token: Terminal) -> bool {
        if self.work < WORK_LIMIT && is_outdone(self.machine, context, rule, token, &mut self.work)
        {
            return true;
        }
        let Some(inner) = self.inner_items(context, rule) else { return false };
        inner.into_iter().all(|inner| {
            self.can_go_on(inner, token) && self.work < WORK_LIMIT && {
                let spine = Spine::new(self.machine, inner, token, &mut self.work);
                spine.outer.iter().all(|outer| self.loses(inner, token, &spine, *outer))
            }
        })
    }

    /// The outer items that lose wherever `rule` ends before `token`, if that can be told.
    fn doomed_items(&mut self, rule: RuleId, token: Terminal) -> Option<Vec<Item>> {
        let contexts = self.machine.contexts;
        let mut doomed = Vec::new();
        let mut spared = Vec::new();
        for &context in &contexts.reachable {
            if !contexts.lookahead(context, rule).is_some_and(|next| next.contains(token)) {
                continue;
            }
            for inner in self.inner_items(context, rule).filter(|_| self.work < WORK_LIMIT)? {
                let spine = Spine::new(self.machine, inner, token, &mut self.work);
                for &outer in &spine.outer {
                    let loses = self.loses(inner, token, &spine, outer);
                    (if loses { &mut doomed } else { &mut spared }).push(outer.0.item);
                }
            }
        }
        doomed.retain(|item| !spared.contains(item));
        Some(doomed)
    }

    /// The items of the kernel of `context` that a reduction of `rule` ends. `None` if it is an empty
    /// rule after which some item could read on.
    fn inner_items(&self, context: Context, rule: RuleId) -> Option<Vec<Position>> {
        let machine = self.machine;
        let Machine { grammar, items, contexts } = machine;
        if !machine.body(rule).is_empty() {
            return Some(vec![Position { context, item: machine.end(rule) }]);
        }
        let after = contexts.goto(context, Symbol::Nonterminal(grammar.rules[rule].lhs))?;
        let ended = |&item: &Item| {
            let is_ended = items.next(item).is_none() && items.symbols_read(item) > 1;
            is_ended.then(|| Position { context, item: item.retreated() })
        };
        contexts.all[after].kernel.iter().map(ended).collect()
    }

    /// Whether the phrase of `inner` could take in `token` at all.
    fn can_go_on(&self, inner: Position, token: Terminal) -> bool {
        let machine = self.machine;
        machine.contexts.all[inner.context].kernel.iter().any(|&item| {
            machine.items.rest_first(item).contains(token)
                && (is_loop(machine, item) || are_siblings(machine, inner.item, item))
        })
    }

    fn loses(
        &mut self,
        inner: Position,
        token: Terminal,
        spine: &Spine,
        (outer, total): (Position, Total),
    ) -> bool {
        total == Total::Negative
            && self.work < WORK_LIMIT
            && Move { machine: self.machine, inner, outer, token, work: &mut self.work }
                .is_possible(&spine.barred)
    }
}
