//! Which tokens can come second after a conflict, whatever the stack.
//!
//! Readings that have no second token in common need not be followed. With `a ? b : c` beside
//! `a ? . b`, one reading of `x + y ?` shifts while the other first ends every enclosing phrase, and
//! the proof would list all those stacks, only to see both readings part for good at the next token.

use crate::{
    grammar::{RuleId, Symbol, Terminal, Terminals},
    position::{Context, Machine},
    util::{BitSet, Map, Sort},
};
use std::rc::Rc;

pub struct Seconds<'a> {
    machine: Machine<'a>,
    /// The contexts to which each reduction can lead.
    targets: Map<(Context, RuleId), Rc<[Context]>>,
    pub steps: usize,
}

impl<'a> Seconds<'a> {
    pub fn new(machine: Machine<'a>) -> Self {
        Self { machine, targets: Map::default(), steps: 0 }
    }

    /// At least all that can follow `token`, if `rule` is reduced in `context` first, or else no rule is.
    pub fn after(&mut self, context: Context, rule: Option<RuleId>, token: Terminal) -> Terminals {
        let Machine { grammar, contexts, .. } = self.machine;
        let (mut seconds, mut seen) = (grammar.no_terminals(), BitSet::empty(contexts.all.len()));
        let mut pending = rule.map_or(vec![context], |rule| self.targets(context, rule).to_vec());
        while let Some(context) = pending.pop() {
            self.steps += 1;
            if !seen.insert(context) {
                continue;
            }
            if let Some(next) = self.machine.read(context, Symbol::Terminal(token)) {
                seconds.union_with(&contexts.all[next].shifts);
                contexts.all[next].reductions.iter().for_each(|it| _ = seconds.union_with(&it.1));
            }
            for (further, next) in &contexts.all[context].reductions {
                if rule.is_some() && next.contains(token) {
                    pending.extend(self.targets(context, *further).iter());
                }
            }
        }
        seconds
    }

    fn targets(&mut self, context: Context, rule: RuleId) -> Rc<[Context]> {
        let Machine { grammar, contexts, .. } = self.machine;
        let targets = self.targets.entry((context, rule)).or_insert_with(|| {
            let starts = contexts.ancestors(context, self.machine.body(rule).len());
            let lhs = Symbol::Nonterminal(grammar.rules[rule].lhs);
            let mut targets: Vec<_> =
                starts.iter().filter_map(|it| contexts.goto(*it, lhs)).collect();
            targets.order();
            targets.dedup();
            targets.into()
        });
        targets.clone()
    }
}
