//! The check that every example passes before it is shown. It trusts nothing that the search did.

use super::{Machine, Move, Run};
use crate::{
    grammar::{RuleId, Symbol, Terminal},
    position::Context,
    util::{Index, Set},
};

/// The most steps spent on making sure that no third tree beats an example's two by `#[longest]`.
const RIVAL_LIMIT: usize = 3_000;

/// An LR parser's stack: a start, then each symbol with the context after it.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Stack {
    start: Context,
    above: Vec<(Symbol, Context)>,
}

impl Stack {
    fn top(&self) -> Context {
        self.above.last().map_or(self.start, |top| top.1)
    }

    /// Makes `step` with `next` as the lookahead, if the machine allows that.
    fn make(&mut self, machine: Machine<'_>, step: Move, next: Terminal) -> Option<()> {
        let Machine { grammar, contexts, .. } = machine;
        let symbol = match step {
            Move::Shift(terminal) => {
                contexts.all[self.top()].shifts.contains(terminal).then_some(())?;
                Symbol::Terminal(terminal)
            }
            Move::Reduce(rule) => {
                contexts.lookahead(self.top(), rule)?.contains(next).then_some(())?;
                let body = machine.body(rule);
                let handle = self.above.drain(self.above.len().checked_sub(body.len())?..);
                handle.map(|(symbol, _)| symbol).eq(body.iter().copied()).then_some(())?;
                if grammar.is_entry(rule) {
                    return (self.above.is_empty() && next == Terminal::END).then_some(());
                }
                Symbol::Nonterminal(grammar.rules[rule].lhs)
            }
        };
        self.above.push((symbol, contexts.goto(self.top(), symbol)?));
        Some(())
    }
}

/// Whether `runs` are two trees of one whole input, between which no declaration chooses.
pub(super) fn confirms(machine: Machine<'_>, runs: &[Run; 2], steps: &mut usize) -> bool {
    let input: Vec<_> = runs[0].tokens().chain([Terminal::END]).collect();
    let is_last =
        |entry: &RuleId| runs.iter().all(|run| run.0.last() == Some(&Move::Reduce(*entry)));
    let Some(entry) = machine.grammar.entries.iter().position(is_last) else { return false };
    let start = Stack { start: Context::new(entry), above: Vec::new() };
    *steps += runs[0].0.len();
    if runs[0] == runs[1] || !runs[0].tokens().eq(runs[1].tokens()) {
        return false;
    }
    match runs.each_ref().map(|run| replay(machine, start.clone(), run, &input)) {
        [Some(one), Some(other)] if one == other => {
            one.iter().all(|ended| *ended == 0) || is_unbeaten(machine, start, &input, &one, steps)
        }
        _ => false,
    }
}

/// If the machine can make `run`: how many `#[longest]` alternatives end before each token.
fn replay(
    machine: Machine<'_>,
    mut stack: Stack,
    run: &Run,
    input: &[Terminal],
) -> Option<Vec<usize>> {
    let (mut ends, mut read) = (vec![0; input.len()], 0);
    for &step in &run.0 {
        stack.make(machine, step, input[read])?;
        match step {
            Move::Shift(_) => read += 1,
            Move::Reduce(rule) => ends[read] += longest_count(machine, rule),
        }
    }
    Some(ends)
}

/// Whether it is certain that no tree of `input` ends fewer alternatives where it first differs
/// from `ends`.
fn is_unbeaten(
    machine: Machine<'_>,
    start: Stack,
    input: &[Terminal],
    ends: &[usize],
    steps: &mut usize,
) -> bool {
    // A stack, the tokens read, and the alternatives ended since the last. `None` once it leads.
    let (mut pending, mut seen) = (vec![(start, 0, Some(0))], Set::default());
    while let Some(attempt) = pending.pop() {
        *steps += 2;
        if seen.len() > RIVAL_LIMIT {
            return false;
        }
        // Each return of a context to the stack is paid for by a token, sooner or later.
        let returns = attempt.0.above.iter().filter(|entry| entry.1 == attempt.0.top()).count();
        if returns > input.len() || !seen.insert(attempt.clone()) {
            continue;
        }
        let (stack, read, ended) = attempt;
        let leads = ended.is_none_or(|ended| ended < ends[read]);
        let reductions = machine.contexts.all[stack.top()].reductions.iter();
        let moves = reductions.map(|(rule, _)| Move::Reduce(*rule));
        for step in moves.chain([Move::Shift(input[read])]) {
            let mut stack = stack.clone();
            if stack.make(machine, step, input[read]).is_none() {
                continue;
            }
            match step {
                Move::Shift(_) => pending.push((stack, read + 1, (!leads).then_some(0))),
                Move::Reduce(rule) if machine.grammar.is_entry(rule) && leads => return false,
                Move::Reduce(rule) if machine.grammar.is_entry(rule) => {}
                Move::Reduce(rule) => {
                    let ended = ended.map(|ended| ended + longest_count(machine, rule));
                    if ended.is_none_or(|ended| ended <= ends[read]) {
                        pending.push((stack, read, ended));
                    }
                }
            }
        }
    }
    true
}

fn longest_count(machine: Machine<'_>, rule: RuleId) -> usize {
    usize::from(machine.grammar.rules[rule].longest.is_some())
}
