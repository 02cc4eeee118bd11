//! The actions that a best parse can take.
//!
//! Two trees may tie and yet both lose to a third, which is no ambiguity. In `t: #[prefer] a | b | c`,
//! where all three are `NAME`, `b` ties with `c`. So the proof leaves out each reduction that is
//! *beaten*: however its phrase ended, other reductions lead from there to the same stack, before the
//! same token, with a higher score. Here those are `t: b` and `t: c`.

use crate::{
    ambiguity::choice::Choice,
    grammar::{RuleId, Symbol, Terminals},
    position::{Context, Machine, Reading},
    util::{IndexVec, SortedSet},
};
use std::ops;

/// How many reductions back a better way may branch off.
const LOOK_BACK: usize = 6;
/// The most reductions in a better way.
const LONGEST_WAY: usize = 12;
/// The most steps to show that one reduction is beaten on one context. Past them it is kept.
const STEP_LIMIT: usize = 300;

/// One thing that a reading may do in a context.
#[derive(Clone)]
pub struct Action {
    /// The rule that it reduces. `None` for the shift.
    pub rule: Option<RuleId>,
    pub score: i8,
    /// The terminals before which it may be done.
    pub next: Terminals,
    /// The contexts to which the reduction can lead.
    pub targets: SortedSet<Context>,
}

/// The actions of each context, the shift first.
#[derive(Clone)]
pub struct Actions(IndexVec<Context, Vec<Action>>);

impl Actions {
    /// Those of `machine`, less the ones that are beaten.
    pub fn new(machine: Machine<'_>) -> Self {
        let of_context = |context: Context| {
            let info = &machine.contexts.all[context];
            let next = info.shifts.clone();
            let shift = Action { rule: None, score: 0, next, targets: SortedSet::new() };
            let reductions =
                info.reductions.iter().map(|it| reduction(machine, context, it.0, &it.1));
            [shift].into_iter().chain(reductions).collect()
        };
        Self(machine.contexts.all.indices().map(of_context).collect())
    }

    /// Gives way to the rival of `choice` wherever that arises, as a declaration might.
    pub(super) fn settle(&mut self, machine: Machine<'_>, choice: Choice) {
        let rival = match choice.rival {
            Reading::Reduce(rule) => Some(rule),
            Reading::Shift(_) => None,
        };
        for context in machine.clashing() {
            let actions = &mut self.0[context];
            let place = |rule| actions.iter().position(|action| action.rule == rule);
            if let (Some(loser), Some(winner)) = (place(Some(choice.ended)), place(rival)) {
                let taken = actions[winner].next.clone();
                actions[loser].next.subtract(&taken);
            }
        }
    }
}

impl ops::Index<Context> for Actions {
    type Output = [Action];

    fn index(&self, context: Context) -> &[Action] {
        &self.0[context]
    }
}

fn reduction(machine: Machine<'_>, context: Context, rule: RuleId, next: &Terminals) -> Action {
    let info = &machine.grammar.rules[rule];
    let starts = machine.contexts.ancestors(context, machine.body(rule).len());
    let goto = |start: &Context| machine.contexts.goto(*start, Symbol::Nonterminal(info.lhs));
    let targets: SortedSet<_> = starts.iter().filter_map(goto).collect();
    let mut next = next.clone();
    if machine.items.facts.has_scores {
        next.subtract(&beaten(machine, &starts, rule, &next));
    }
    Action { rule: Some(rule), score: info.score(), next, targets }
}

/// Those of `next` before which the reduction of `rule` is beaten, on each of `starts`.
fn beaten(machine: Machine<'_>, starts: &[Context], rule: RuleId, next: &Terminals) -> Terminals {
    let info = &machine.grammar.rules[rule];
    let mut beaten = next.clone();
    for &under in starts {
        let goal = machine.contexts.goto(under, Symbol::Nonterminal(info.lhs));
        let (Some(goal), Some(stack)) = (goal, with_body(machine, &[under], rule)) else {
            return machine.grammar.no_terminals();
        };
        let mut contest = Contest { machine, goal, steps: 0 };
        beaten.subtract(&contest.unbeaten(&stack, info.score().into(), &beaten, LOOK_BACK));
        if beaten.is_empty() {
            break;
        }
    }
    beaten
}

/// `stack` once the body of `rule` is read, unless a declaration forbids that.
fn with_body(machine: Machine<'_>, stack: &[Context], rule: RuleId) -> Option<Vec<Context>> {
    let mut stack = stack.to_vec();
    for symbol in machine.body(rule) {
        stack.push(machine.read(stack[stack.len() - 1], *symbol)?);
    }
    Some(stack)
}

/// A comparison of the ways to one stack: the context at the bottom, with `goal` on it.
struct Contest<'a> {
    machine: Machine<'a>,
    goal: Context,
    steps: usize,
}

impl Contest<'_> {
    /// Those of `next` before which a way that scores `score` from `stack` on may be the best. It
    /// looks at most `back` reductions before `stack`.
    fn unbeaten(
        &mut self,
        stack: &[Context],
        score: i32,
        next: &Terminals,
        back: usize,
    ) -> Terminals {
        let machine = self.machine;
        let (under, top) = (&stack[..stack.len() - 1], stack[stack.len() - 1]);
        let mut left = next.clone();
        if !machine.contexts.all[top].clashes.is_empty() {
            self.take_outscored(stack, score, next, LONGEST_WAY, &mut left);
        }
        let Some(Symbol::Nonterminal(last)) = machine.symbol_into(top) else { return left };
        if back == 0 || under.is_empty() || self.steps > STEP_LIMIT {
            return left;
        }
        let mut unbeaten = machine.grammar.no_terminals();
        for item in machine.items.derivations(last) {
            if left.is_empty() {
                break;
            }
            let rule = machine.items.rule(*item);
            let Some(earlier) = with_body(machine, under, rule) else { continue };
            let Some(allowed) = machine.contexts.lookahead(earlier[earlier.len() - 1], rule) else {
                continue;
            };
            let score = score + i32::from(machine.grammar.rules[rule].score());
            let found = self.unbeaten(&earlier, score, &left.intersection(allowed), back - 1);
            left.subtract(&found);
            unbeaten.union_with(&found);
        }
        unbeaten
    }

    /// Takes out of `left` those of `next` before which `moves` reductions or fewer lead from `stack`
    /// to the goal, and score more than `score`.
    fn take_outscored(
        &mut self,
        stack: &[Context],
        score: i32,
        next: &Terminals,
        moves: usize,
        left: &mut Terminals,
    ) {
        self.steps += 1;
        if stack[1..] == [self.goal] && score < 0 {
            return left.subtract(next);
        }
        if moves == 0 || self.steps > STEP_LIMIT {
            return;
        }
        let machine = self.machine;
        let context = &machine.contexts.all[stack[stack.len() - 1]];
        for (rule, lookahead) in &context.reductions {
            // Whatever can follow the goal can follow each step to it, unless a declaration forbids that.
            let mut allowed = next.clone();
            allowed.subtract(&context.pruned);
            allowed.union_with(&next.intersection(lookahead));
            let info = &machine.grammar.rules[*rule];
            let kept = stack.len().saturating_sub(machine.body(*rule).len());
            if kept == 0 || allowed.is_empty() {
                continue;
            }
            let Some(top) = machine.contexts.goto(stack[kept - 1], Symbol::Nonterminal(info.lhs))
            else {
                continue;
            };
            let later = [&stack[..kept], &[top]].concat();
            let score = score - i32::from(info.score());
            self.take_outscored(&later, score, &allowed, moves - 1, left);
        }
    }
}
