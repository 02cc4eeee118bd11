//! Stacks on which a clash is real, one for each reason that a token may follow a rule.
//!
//! In a ladder of operators, `a & b` clashes at `&` only because some phrase with an open end, such as a lambda,
//! may itself be an operand. That phrase lies dozens of rules away, where neither the search nor a random sample
//! comes soon. So the way is climbed from the ended rule, through parents that it may end too, up to one that
//! goes on with the token. The first parent that has something of its own on the left is the *reason*.

use super::{
    sample::Sampler,
    shortest::Shortest,
    surround::{Outside, Surroundings},
};
use crate::{
    grammar::{Nonterminal, RuleId, Symbol, Terminal, Terminals},
    position::{Context, Item, Machine},
    util::{Index, Map, Set, Sort, entry},
};
use std::{cmp::Reverse, collections::BinaryHeap};

/// The most stacks for one rule and token.
const MOST_REASONS: usize = 6;
/// The most stacks of one kind.
const MOST_ALIKE: usize = 2;
/// The most rounds, each with two sentences through each stack.
const ROUNDS: usize = 8;

/// A stack, bottom first, whose top clashes on the token.
type Clashing = (Vec<Context>, Terminal);

/// A way up from the ended rule.
#[derive(Clone, Copy)]
struct Climb {
    top: Nonterminal,
    reason: Option<Item>,
    /// The climb that this one goes on from, and the parent that it adds.
    below: Option<(usize, Item)>,
}

/// Gives `found` a few sentences through each stack, the shortest stacks first, with the number of the entry
/// point and a count of steps to add to. It takes about `limit` steps in all.
pub fn sample_reasons(
    machine: Machine<'_>,
    shortest: &Shortest,
    limit: usize,
    found: &mut dyn FnMut(usize, &[Terminal], &mut usize),
) {
    let stacks = clashing_stacks(machine, shortest, limit / 3);
    let mut sampler = Sampler::new(machine, shortest);
    sampler.steps = limit / 3;
    // Each round strays further from the shortest sentence.
    for daring in 0..ROUNDS {
        for (stack, token) in &stacks {
            if sampler.steps > limit {
                return;
            }
            let shifted = machine.read(stack[stack.len() - 1], Symbol::Terminal(*token));
            let going_on =
                shifted.and_then(|top| sampler.finishing([&stack[..], &[top]].concat(), daring));
            for (entry, input) in
                going_on.into_iter().chain(sampler.after(stack.clone(), *token, daring))
            {
                found(entry, &input, &mut sampler.steps);
            }
        }
    }
}

/// The stacks that about `limit` steps find, shortest first.
fn clashing_stacks(machine: Machine<'_>, shortest: &Shortest, limit: usize) -> Vec<Clashing> {
    let mut ended = Vec::new();
    for context in machine.clashing() {
        let info = &machine.contexts.all[context];
        for (rule, next) in
            info.reductions.iter().filter(|(_, next)| next.intersects(&info.clashes))
        {
            entry(&mut ended, *rule, || machine.grammar.no_terminals())
                .union_with(&next.intersection(&info.clashes));
        }
    }
    let outside = &Outside::new(machine, shortest);
    let mut climber =
        Climber { machine, shortest, outside, found: Vec::new(), surroundings: Map::default() };
    ended.iter().for_each(|(rule, tokens)| climber.climb(*rule, tokens, limit / ended.len()));
    let mut found = climber.found;
    found.order_by(|it| it.cost);
    // Each kind has its turn before any has a second.
    let mut counts = Map::<_, usize>::default();
    let mut by_turn = Vec::new();
    for Found { kind, clashing, .. } in found {
        let count = counts.entry(kind).or_default();
        *count += 1;
        by_turn.extend((*count <= MOST_ALIKE).then_some((*count, clashing)));
    }
    by_turn.order_by(|(turn, _)| *turn);
    by_turn.into_iter().map(|(_, clashing)| clashing).collect()
}

struct Found {
    clashing: Clashing,
    /// That of the text in which its readings could differ.
    cost: u32,
    /// The reason; and the ended rule and the token, unless they may be among a ladder's many.
    kind: (Item, Option<RuleId>, Option<Terminal>),
}

struct Climber<'a> {
    machine: Machine<'a>,
    shortest: &'a Shortest,
    outside: &'a Outside,
    found: Vec<Found>,
    /// The shortest way up from each nonterminal that has been asked for.
    surroundings: Map<Nonterminal, Option<Vec<Item>>>,
}

impl Climber<'_> {
    fn climb(&mut self, ended: RuleId, tokens: &Terminals, limit: usize) {
        let Machine { grammar, items, .. } = self.machine;
        let mut climbs = vec![Climb { top: grammar.rules[ended].lhs, reason: None, below: None }];
        let mut pending =
            BinaryHeap::from([Reverse((self.shortest.cost(self.machine.body(ended)), 0))]);
        let mut seen = Set::default();
        let mut reasons = Vec::<(Terminal, Vec<_>)>::new();
        let mut steps = 0;
        let is_rung = match self.machine.body(ended) {
            [Symbol::Nonterminal(_)] => true,
            body => body.first() == Some(&Symbol::Nonterminal(grammar.rules[ended].lhs)),
        };
        let own = (!is_rung).then_some(ended);
        while let Some(Reverse((cost, number))) = pending.pop().filter(|_| steps < limit) {
            let Climb { top, reason, .. } = climbs[number];
            if !seen.insert((top, reason)) {
                continue;
            }
            for &parent in items.continuations(top) {
                steps += 1;
                let left = self.machine.around(parent.retreated()).0;
                let cost = cost.saturating_add(self.shortest.cost(left));
                for token in items.rest_first(parent).iter().filter(|token| tokens.contains(*token))
                {
                    let known = entry(&mut reasons, token, Vec::new);
                    // Without a reason of its own, each parent that goes on with the token is one.
                    let key = reason.unwrap_or(parent);
                    if known.len() < MOST_REASONS && !known.contains(&key) {
                        let below = std::iter::successors(climbs[number].below, |(below, _)| {
                            climbs[*below].below
                        });
                        let downwards: Vec<_> =
                            [parent].into_iter().chain(below.map(|(_, item)| item)).collect();
                        let stack = self.stack(&downwards, ended, &mut steps);
                        if let Some(stack) = stack.filter(|it| {
                            self.machine.contexts.all[it[it.len() - 1]].clashes.contains(token)
                        }) {
                            known.push(key);
                            let is_operator =
                                left.is_empty() && grammar.rules[items.rule(parent)].lhs == top;
                            let follower = (!is_operator).then_some(token);
                            self.found.push(Found {
                                clashing: (stack, token),
                                cost,
                                kind: (key, own, follower),
                            });
                        }
                    }
                }
                if items.rest_is_nullable(parent) {
                    let has_left = self.shortest.cost(left) > 0;
                    pending.push(Reverse((cost, climbs.len())));
                    climbs.push(Climb {
                        top: grammar.rules[items.rule(parent)].lhs,
                        reason: reason.or(has_left.then_some(parent)),
                        below: Some((number, parent)),
                    });
                }
            }
        }
    }

    /// The stack on which `ended` is finished inside the parents that lead `downwards` to it.
    fn stack(
        &mut self,
        downwards: &[Item],
        ended: RuleId,
        steps: &mut usize,
    ) -> Option<Vec<Context>> {
        let machine = self.machine;
        let top = machine.grammar.rules[machine.items.rule(downwards[0])].lhs;
        let around = || Surroundings::new(machine, self.shortest, self.outside, top).next(&mut 0);
        let upwards = self.surroundings.entry(top).or_insert_with(around).as_ref()?;
        let start = machine.items.rule(*upwards.last()?);
        let mut stack =
            vec![Context::new(machine.grammar.entries.iter().position(|it| *it == start)?)];
        let parents = upwards.iter().rev().chain(downwards);
        let symbols: Vec<&Symbol> = parents
            .flat_map(|it| machine.around(it.retreated()).0)
            .chain(machine.body(ended))
            .collect();
        *steps += symbols.len();
        for symbol in symbols {
            stack.push(machine.read(stack[stack.len() - 1], *symbol)?);
        }
        Some(stack)
    }
}
