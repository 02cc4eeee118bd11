//! The last search for a tie between scored trees: every tree of each length, from the shortest up.
//!
//! The other searches grow two trees from one clash. Where scores count, a third tree most often beats
//! both, and the ties that do win may be short and yet lie off their way.
//!
//! Invariant: a length is judged only once all its trees are known, so a tie that is found is real.

use super::{
    example::Ambiguity,
    run::{Move, Run},
};
use crate::{
    grammar::{Nonterminal, RuleId, Symbol, Terminal},
    position::Machine,
    util::{IndexVec, Sort},
};
use std::cmp::Reverse;

/// The steps of the search, and the most tokens in its sentences.
const STEP_LIMIT: usize = 400_000;
const MOST_TOKENS: usize = 16;

/// One of the shortest sentences with two best trees, if the search comes so far.
pub fn shortest_tie(machine: Machine<'_>) -> Option<Ambiguity> {
    let mut census = Census { machine, fewest: fewest_tokens(machine), steps: 0 };
    for length in 1..=MOST_TOKENS {
        for (entry, rule) in machine.grammar.entries.iter().enumerate() {
            let mut trees = census.trees(*rule, length)?;
            trees.order_by(|tree| (tree.tokens.clone(), Reverse(tree.scores.clone())));
            for rivals in trees.chunk_by(|one, other| one.tokens == other.tokens) {
                match rivals {
                    [best, second, ..] if best.scores == second.scores => {
                        let runs = [best.run.clone(), second.run.clone()];
                        return Some(Ambiguity::new(machine, entry, runs));
                    }
                    _ => {}
                }
            }
        }
    }
    None
}

/// What is still to be done for a tree.
#[derive(Clone, Copy)]
enum Task {
    Derive(Symbol),
    Reduce(RuleId),
}

/// A tree that is being derived from left to right.
#[derive(Clone)]
struct Draft {
    run: Run,
    tokens: Vec<Terminal>,
    /// The total at each place so far.
    scores: Vec<i32>,
    /// The next task is last.
    tasks: Vec<Task>,
    /// The fewest tokens with which it can be finished.
    length: usize,
}

struct Census<'a> {
    machine: Machine<'a>,
    fewest: IndexVec<Nonterminal, usize>,
    steps: usize,
}

impl Census<'_> {
    /// All the trees of the entry `rule` that have `length` tokens and that the declarations allow.
    /// `None` if the steps run out.
    fn trees(&mut self, rule: RuleId, length: usize) -> Option<Vec<Draft>> {
        let machine = self.machine;
        let empty = Draft {
            run: Run::default(),
            tokens: vec![],
            scores: vec![0],
            tasks: vec![],
            length: 0,
        };
        let mut pending = vec![self.begin(&empty, rule)];
        let mut trees = Vec::new();
        while let Some(mut draft) = pending.pop() {
            self.steps += 1;
            if self.steps > STEP_LIMIT {
                return None;
            }
            match draft.tasks.pop() {
                Some(Task::Derive(Symbol::Terminal(token))) => {
                    draft.run.0.push(Move::Shift(token));
                    draft.tokens.push(token);
                    draft.scores.push(0);
                    pending.push(draft);
                }
                Some(Task::Reduce(rule)) => {
                    draft.run.0.push(Move::Reduce(rule));
                    draft.scores[draft.tokens.len()] +=
                        i32::from(machine.grammar.rules[rule].score());
                    pending.push(draft);
                }
                Some(Task::Derive(Symbol::Nonterminal(phrase))) => {
                    draft.length -= self.fewest[phrase];
                    for &item in machine.items.derivations(phrase) {
                        self.steps += 1;
                        let longer = self.begin(&draft, machine.items.rule(item));
                        pending.extend((longer.length <= length).then_some(longer));
                    }
                }
                None if draft.length == length && draft.run.entry(machine).is_some() => {
                    trees.push(draft)
                }
                None => {}
            }
        }
        Some(trees)
    }

    /// `draft`, with a phrase of `rule` to be derived next.
    fn begin(&self, draft: &Draft, rule: RuleId) -> Draft {
        let body = self.machine.body(rule);
        let mut draft = draft.clone();
        draft.tasks.push(Task::Reduce(rule));
        draft.tasks.extend(body.iter().rev().map(|symbol| Task::Derive(*symbol)));
        draft.length += length_of(&self.fewest, body);
        draft
    }
}

/// The fewest tokens in a phrase of each nonterminal, or one more than any sentence of the search has.
fn fewest_tokens(machine: Machine<'_>) -> IndexVec<Nonterminal, usize> {
    let grammar = machine.grammar;
    let mut fewest = IndexVec::filled(MOST_TOKENS + 1, grammar.nonterminals.len());
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for rule in grammar.rules.iter() {
            let length = length_of(&fewest, &rule.rhs);
            if length < fewest[rule.lhs] {
                fewest[rule.lhs] = length;
                has_changed = true;
            }
        }
    }
    fewest
}

fn length_of(fewest: &IndexVec<Nonterminal, usize>, symbols: &[Symbol]) -> usize {
    let length = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(_) => 1,
        Symbol::Nonterminal(phrase) => fewest[phrase],
    };
    symbols.iter().map(length).sum()
}
