//! Short sentences that pass through a given place of the machine.
//!
//! A stack is finished by its items: from `( e + • e`, read the shortest `e` and then `)`. A few
//! random turns, from a fixed seed, vary what stands before and after. The declarations are not
//! consulted, so every sample is parsed before anything is said of it.

use super::{
    example::Ambiguity,
    parses::{Parsed, Parses},
    shortest::Shortest,
};
use crate::{
    grammar::{Symbol, Terminal},
    position::{Context, Item, Machine},
    util::{Index, IndexVec, Set, Sort, index_type},
};
use std::{cmp::Reverse, collections::BinaryHeap};

/// How many texts are tried for the input of one meeting.
const TEXTS_TRIED: usize = 4;
/// The most random turns on each side of the place.
const MOST_TURNS: usize = 9;
/// The most tokens in a sample.
const LONGEST_SAMPLE: usize = 400;

index_type! {
    struct Try;
}

/// A context, and how many of the stack's stand under it. `None` once the input is accepted.
type Place = Option<(usize, Context)>;

/// Makes sentences. The same calls always give the same ones.
pub struct Sampler<'a> {
    machine: Machine<'a>,
    shortest: &'a Shortest,
    seed: u64,
    /// The steps taken so far, in making samples and in parsing them.
    pub steps: usize,
}

impl<'a> Sampler<'a> {
    /// A sampler for the grammar of `machine`.
    pub fn new(machine: Machine<'a>, shortest: &'a Shortest) -> Self {
        Self { machine, shortest, seed: 0x9e37_79b9_7f4a_7c15, steps: 0 }
    }

    /// An input with two parses that begins with a text of `symbols`, if one is found.
    pub fn confirm(&mut self, entry: usize, symbols: &[Symbol]) -> Option<Ambiguity> {
        (0..TEXTS_TRIED).find_map(|turns| {
            let mut input = self.text(symbols, turns / 2)?;
            if input.pop_if(|last| *last == Terminal::END).is_none() {
                let mut parses = Parses::new(self.machine, entry, input.len());
                input.iter().for_each(|token| parses.read(*token));
                self.steps += parses.steps;
                let rest = self.finish(parses.tied_stacks().into_iter().next()?, turns)?;
                input.extend(self.text(&rest, 0)?);
            }
            match Parses::of(self.machine, entry, &input, &mut self.steps) {
                Parsed::Twice(runs) => Some(Ambiguity::new(self.machine, entry, runs)),
                _ => None,
            }
        })
    }

    /// The number of an entry point, and a sentence in which some reading has `context` on top just
    /// before `token`. With a higher `daring` it is further from the shortest.
    pub fn through(
        &mut self,
        context: Context,
        token: Terminal,
        daring: usize,
    ) -> Option<(usize, Vec<Terminal>)> {
        let (machine, most) = (self.machine, daring.min(MOST_TURNS) + 1);
        let (mut stack, mut turns) = (vec![context], self.below(most));
        while let [nearest, ..] = machine.contexts.all[stack[stack.len() - 1]].predecessors[..] {
            let all = &machine.contexts.all[stack[stack.len() - 1]].predecessors;
            stack.push(if turns > 0 { all[self.below(all.len())] } else { nearest });
            turns = turns.saturating_sub(1);
        }
        stack.reverse();
        self.after(stack, token, daring)
    }

    /// The same, for a sentence in which some reading has all of `stack` just before `token`.
    pub(super) fn after(
        &mut self,
        mut stack: Vec<Context>,
        token: Terminal,
        daring: usize,
    ) -> Option<(usize, Vec<Terminal>)> {
        let machine = self.machine;
        let most = daring.min(MOST_TURNS) + 1;
        let entry = stack[0].index();
        let mut symbols: Vec<_> = stack.iter().filter_map(|it| machine.symbol_into(*it)).collect();
        if token != Terminal::END {
            self.shift(&mut stack, token)?;
            symbols.push(Symbol::Terminal(token));
            let turns = self.below(most);
            symbols.extend(self.finish(stack, turns)?);
        }
        let turns = self.below(most) / 3;
        Some((entry, self.text(&symbols, turns)?))
    }

    /// The number of an entry point, and a sentence in which some reading has `stack`. It takes so many random
    /// `turns`, and then the shortest way.
    pub(super) fn finishing(
        &mut self,
        stack: Vec<Context>,
        turns: usize,
    ) -> Option<(usize, Vec<Terminal>)> {
        let entry = stack[0].index();
        let mut symbols: Vec<_> =
            stack.iter().filter_map(|it| self.machine.symbol_into(*it)).collect();
        symbols.extend(self.finish(stack, turns)?);
        Some((entry, self.text(&symbols, 0)?))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.steps += 1;
        self.seed = self.seed.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        (self.seed >> 33) as usize % bound
    }

    /// Makes random moves before `token` until one of them shifts it.
    fn shift(&mut self, stack: &mut Vec<Context>, token: Terminal) -> Option<()> {
        let machine = self.machine;
        while stack.len() < LONGEST_SAMPLE {
            let top = *stack.last()?;
            let reductions = machine.contexts.all[top].reductions.iter();
            let rules: Vec<_> = reductions.filter(|(_, next)| next.contains(token)).collect();
            let shift = machine.read(top, Symbol::Terminal(token));
            let count = rules.len() + usize::from(shift.is_some());
            let Some((rule, _)) = rules.get(self.below(count.max(1))) else {
                stack.push(shift?);
                return Some(());
            };
            stack.truncate(stack.len() - machine.body(*rule).len());
            let lhs = Symbol::Nonterminal(machine.grammar.rules[*rule].lhs);
            stack.push(machine.contexts.goto(*stack.last()?, lhs)?);
        }
        None
    }

    /// Symbols that finish every phrase that is open on `stack`: a few at random, then the fewest.
    pub(super) fn finish(&mut self, mut stack: Vec<Context>, turns: usize) -> Option<Vec<Symbol>> {
        let (machine, mut symbols) = (self.machine, Vec::new());
        for _ in 0..turns {
            let mut ways = self.ways(&stack, (stack.len() - 1, *stack.last()?));
            // Many operators that all lead back to one place count as one way.
            let start = self.below(ways.len());
            ways.rotate_left(start);
            ways.order_by(|way| way.1);
            ways.dedup_by_key(|way| way.1);
            let (item, Some((height, top))) = ways[self.below(ways.len())] else { break };
            symbols.extend(machine.around(item).1);
            stack.truncate(height);
            stack.push(top);
        }
        let mut tries: IndexVec<Try, (Place, Option<(Try, Item)>)> = IndexVec::default();
        let first = tries.push((Some((stack.len() - 1, *stack.last()?)), None));
        let (mut pending, mut seen) = (BinaryHeap::from([Reverse((0u32, first))]), Set::default());
        loop {
            let Reverse((cost, id)) = pending.pop()?;
            let Some(place) = tries[id].0 else {
                let way: Vec<_> = std::iter::successors(tries[id].1, |by| tries[by.0].1).collect();
                symbols.extend(way.iter().rev().flat_map(|(_, item)| machine.around(*item).1));
                return Some(symbols);
            };
            for (item, next) in if seen.insert(place) { self.ways(&stack, place) } else { vec![] } {
                let cost = cost.saturating_add(self.shortest.cost(machine.around(item).1));
                pending.push(Reverse((cost, tries.push((next, Some((id, item)))))));
            }
        }
    }

    /// Each item of `top`, which stands on `height` contexts of `stack`, and where its end leads.
    fn ways(&mut self, stack: &[Context], (height, top): (usize, Context)) -> Vec<(Item, Place)> {
        let machine = self.machine;
        let way = |&item: &Item| {
            let lhs = Symbol::Nonterminal(machine.grammar.rules[machine.items.rule(item)].lhs);
            let under = height - machine.items.symbols_read(item);
            let after = machine.contexts.goto(*stack.get(under).unwrap_or(&top), lhs);
            (item, after.map(|after| (under + 1, after)))
        };
        self.steps += machine.contexts.all[top].kernel.len();
        machine.contexts.all[top].kernel.iter().map(way).collect()
    }

    /// A text of `symbols`: the shortest, once `turns` nonterminals have had a rule at random.
    pub(super) fn text(&mut self, symbols: &[Symbol], turns: usize) -> Option<Vec<Terminal>> {
        let (machine, mut symbols) = (self.machine, symbols.to_vec());
        for _ in 0..turns * 2 {
            let place = self.below(symbols.len().max(1));
            if let Some(Symbol::Nonterminal(inner)) = symbols.get(place) {
                let rules = machine.items.derivations(*inner);
                let item = rules[self.below(rules.len())];
                symbols.splice(place..=place, machine.around(item).1.iter().copied());
            }
        }
        let run = self.shortest.run(machine, &symbols)?;
        self.steps += run.0.len();
        Some(run.tokens().collect::<Vec<_>>()).filter(|text| text.len() <= LONGEST_SAMPLE)
    }
}
