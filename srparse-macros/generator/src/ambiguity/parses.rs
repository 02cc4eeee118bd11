//! The best parses of a short input, found by running the machine with whole stacks.
//!
//! It approximates nothing and shares nothing with the proof, so it has the last word on every
//! example. Readings that come to one stack have one future, so only the best two are kept. After
//! `x + x + x` with no precedence, one stack is left, with two histories: a tie.

use super::run::{Move, Run};
use crate::{
    grammar::{Symbol, Terminal},
    position::{Context, Machine},
    util::{Index, IndexVec, Interner, Map, Sort, index_type},
};

/// The most steps for one input, and as many more for each of its tokens as [`STEPS_A_TOKEN`].
const STEP_LIMIT: usize = 3_000;
const STEPS_A_TOKEN: usize = 100;

index_type! {
    struct Stack;
}
index_type! {
    struct History;
}

/// The best ways to one stack.
#[derive(Clone, Copy)]
struct Reading {
    stack: Stack,
    /// Its place among the readings by the scores so far, and then its total at the present place.
    score: (usize, i32),
    history: Option<History>,
    /// Another history with the same scores.
    tie: Option<History>,
}

/// How many best parses an input has.
pub enum Parsed {
    /// None.
    Wrong,
    /// One.
    Once(Run),
    /// These two, and maybe more.
    Twice([Run; 2]),
    /// Its readings are too many to follow.
    Unknown,
}

/// The readings of the tokens so far.
pub struct Parses<'a> {
    machine: Machine<'a>,
    stacks: Interner<Stack, (Option<Stack>, Context)>,
    histories: IndexVec<History, (Option<History>, Move)>,
    open: Vec<Reading>,
    /// How often empty phrases may bring one context back. Each return is paid for by a token.
    returns: usize,
    limit: usize,
    /// The steps taken so far.
    pub steps: usize,
}

impl<'a> Parses<'a> {
    /// The start of an input of about `length` tokens, from the entry point numbered `entry`.
    pub fn new(machine: Machine<'a>, entry: usize, length: usize) -> Self {
        let mut stacks = Interner::default();
        let stack = stacks.intern((None, Context::new(entry))).0;
        let open = vec![Reading { stack, score: (0, 0), history: None, tie: None }];
        let (histories, limit) = (IndexVec::default(), STEP_LIMIT + STEPS_A_TOKEN * length);
        Self { machine, stacks, histories, open, returns: length + 1, limit, steps: 0 }
    }

    /// The best parses of all of `input`. Adds its steps to `steps`.
    pub fn of(machine: Machine<'a>, entry: usize, input: &[Terminal], steps: &mut usize) -> Parsed {
        let mut parses = Self::new(machine, entry, input.len());
        input.iter().chain([&Terminal::END]).for_each(|token| parses.read(*token));
        *steps += parses.steps;
        match parses.open[..] {
            _ if parses.steps > parses.limit => Parsed::Unknown,
            [Reading { history, tie: None, .. }] => Parsed::Once(parses.run(history)),
            [Reading { history, tie, .. }] => Parsed::Twice([parses.run(history), parses.run(tie)]),
            _ => Parsed::Wrong,
        }
    }

    /// Reads `token`. For the end of input, what is left open is the parse.
    pub fn read(&mut self, token: Terminal) {
        let (machine, mut pending) = (self.machine, std::mem::take(&mut self.open));
        let (mut reduced, mut shifted) = (Map::default(), Map::default());
        while let Some(reading) = pending.pop().filter(|_| self.steps <= self.limit) {
            self.steps += 1;
            let Some(reading) = self.merge(&mut reduced, reading) else { continue };
            let top = self.stacks[reading.stack].1;
            if let Some(next) = machine.read(top, Symbol::Terminal(token)) {
                let stack = self.stacks.intern((Some(reading.stack), next)).0;
                let after = self.after(reading, Move::Shift(token), stack);
                self.merge(&mut shifted, after);
            }
            for (rule, lookahead) in &machine.contexts.all[top].reductions {
                if !lookahead.contains(token) {
                    continue;
                }
                let (length, info) = (machine.body(*rule).len(), &machine.grammar.rules[*rule]);
                let Some(under) = self.down(reading.stack).nth(length) else { continue };
                let context = self.stacks[under].1;
                let Some(next) = machine.contexts.goto(context, Symbol::Nonterminal(info.lhs))
                else {
                    let accepted = self.after(reading, Move::Reduce(*rule), under);
                    self.merge(&mut shifted, accepted);
                    continue;
                };
                let returns = || self.down(under).filter(|it| self.stacks[*it].1 == next).count();
                if length > 0 || returns() <= self.returns {
                    let stack = self.stacks.intern((Some(under), next)).0;
                    let mut after = self.after(reading, Move::Reduce(*rule), stack);
                    after.score.1 += i32::from(info.score());
                    pending.push(after);
                }
            }
        }
        self.open = shifted.into_values().collect();
        self.open.order_by(|reading| (reading.score, reading.stack));
        let (mut place, mut previous) = (0, None);
        for reading in &mut self.open {
            place += usize::from(previous.replace(reading.score) != Some(reading.score));
            reading.score = (place, 0);
        }
    }

    /// The stacks, bottom first, that two best readings have come to.
    pub fn tied_stacks(&self) -> Vec<Vec<Context>> {
        let tied = self.open.iter().rev().filter(|reading| reading.tie.is_some());
        tied.map(|reading| self.contexts(reading)).collect()
    }

    /// The stacks of the readings that have the best scores so far.
    pub fn leading_stacks(&self) -> Vec<Vec<Context>> {
        let best = self.open.last().map(|reading| reading.score);
        let leading = self.open.iter().filter(|reading| Some(reading.score) == best);
        leading.map(|reading| self.contexts(reading)).collect()
    }

    fn contexts(&self, reading: &Reading) -> Vec<Context> {
        let mut stack: Vec<_> = self.down(reading.stack).map(|it| self.stacks[it].1).collect();
        stack.reverse();
        stack
    }

    /// Takes `reading` into the `best` for its stack, and gives that if it has changed.
    fn merge(&self, best: &mut Map<Stack, Reading>, reading: Reading) -> Option<Reading> {
        let Some(known) = best.get_mut(&reading.stack) else {
            best.insert(reading.stack, reading);
            return Some(reading);
        };
        if reading.score > known.score {
            *known = reading;
        } else if reading.score == known.score && known.tie.is_none() {
            // A reading comes again when it has gained a tie, with its first history made anew.
            let is_other = |other: &_| self.run(Some(*other)) != self.run(known.history);
            known.tie = Some([reading.history, reading.tie].into_iter().flatten().find(is_other)?);
        } else {
            return None;
        }
        Some(*known)
    }

    fn after(&mut self, reading: Reading, step: Move, stack: Stack) -> Reading {
        let history = Some(self.histories.push((reading.history, step)));
        let tie = reading.tie.map(|tie| self.histories.push((Some(tie), step)));
        Reading { stack, history, tie, ..reading }
    }

    fn down(&self, top: Stack) -> impl Iterator<Item = Stack> {
        std::iter::successors(Some(top), |stack| self.stacks[*stack].0)
    }

    fn run(&self, last: Option<History>) -> Run {
        let earlier = std::iter::successors(last, |history| self.histories[*history].0);
        let mut moves: Vec<_> = earlier.map(|history| self.histories[history].1).collect();
        moves.reverse();
        Run(moves)
    }
}
