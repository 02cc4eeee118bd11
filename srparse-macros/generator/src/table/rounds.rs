//! Rounds of the subset construction, over contexts that are split further after each merge.
//!
//! In the paper, "the choice of the approximations used in order to have a finite recognizer is
//! left open" (section 1), and a grammar that fails with the chosen one is inadequate. Here a
//! failure chooses the next: the reductions that led to a merge say which lookaheads to split the
//! contexts by.
//!
//! Invariant: each round has more contexts than the last, and the last splits them at least as
//! canonical LR(1) does. So the rounds end, and every LR(1) grammar comes to a table if the budget lasts.
//!
//! Take `s: "a" x "c" | "a" y "d" | "b" x "d" | "b" y "c"`, where `x` and `y` match the same. The
//! first round has one context for the end of both, so two threads with different debts read the
//! last token and merge at the end of input. The second has one context after `a` and one after
//! `b`, and no clash.

use super::{
    dominance::Doomed,
    longest::{Longest, Merges},
    rows::{STATE_LIMIT, Table, WORK_LIMIT},
    scouting::with_scout,
    subset::Subset,
};
use crate::{
    grammar::{Grammar, Terminals},
    position::{Contexts, Items, Machine, Passage, Splitter},
};

/// The most contexts in a round that splits them all, and not only where a merge asks.
const WHOLESALE_LIMIT: usize = 8_000;
/// The most steps that go into looking for a table in which `#[longest]` settles less.
const SECOND_THOUGHTS: usize = 100_000;
/// What a round costs for each context, in steps, before it explores anything.
const WORK_PER_CONTEXT: usize = 30;

/// What a table may cost.
#[derive(Clone, Copy)]
pub struct Budget {
    /// Its states.
    pub states: usize,
    /// The steps of all rounds.
    pub work: usize,
    /// Whether it may also split by callers, and past LR(1). Such a table is seldom small, and is
    /// wanted only for a grammar that the proof leaves open.
    pub is_last_resort: bool,
}

impl Budget {
    /// All that the limits allow.
    pub const FULL: Self = Self { states: STATE_LIMIT, work: WORK_LIMIT, is_last_resort: true };
}

/// A finished table, and how far it can be trusted beyond giving each input at most one true tree.
pub struct Built {
    /// The table.
    pub table: Table,
    /// Whether its explorations give precedence and contextual tokens their exact meaning.
    pub is_exact: bool,
    /// At how many items `#[longest]` settled a merge. Each may lose inputs.
    pub settled: usize,
}

/// How much to split, in the order in which it is tried.
#[derive(Clone, Copy)]
enum Effort {
    /// The reductions that led to a merge, by the terminals that were read there.
    Lanes,
    /// Those reductions, by where their phrases were called for.
    Callers,
    /// Those reductions, by every terminal.
    WholeLanes,
    Canonical,
    Farsighted,
    Spent,
}

/// The table of `machine`, if `budget` is enough for one. `splitter` has just made its contexts.
pub fn build(
    machine: Machine<'_>,
    splitter: &mut Splitter<'_>,
    budget: Budget,
    longest: Longest<'_>,
) -> Option<Built> {
    let Machine { grammar, items, contexts } = machine;
    let (merges, doomed) = match longest {
        Longest::Proved(doomed) => (Merges::None, doomed),
        Longest::Ranked => (Merges::Likely, &Doomed::default()),
    };
    let mut rounds = Rounds { grammar, items, merges, doomed, budget, effort: Effort::Lanes };
    let mut round = rounds.run(contexts);
    while round.built.is_none() {
        round = rounds.next(splitter, &round)?;
    }
    // `#[longest]` should settle no merge that finer contexts can avoid.
    if !round.passages.is_empty() {
        (rounds.merges, rounds.budget.work) = (Merges::Certain, SECOND_THOUGHTS);
        let mut finer = splitter.contexts(budget.states).map(|contexts| rounds.run(&contexts));
        while let Some(trial) = finer {
            finer = if trial.passages.is_empty() { None } else { rounds.next(splitter, &trial) };
            if trial.settled() < round.settled() {
                round = trial;
            }
        }
    }
    let built = round.built?;
    Some(Built { table: with_scout(machine, built.table)?, ..built })
}

struct Round {
    built: Option<Built>,
    /// How many contexts it had.
    contexts: usize,
    /// What led to its merges.
    passages: Vec<Passage>,
}

impl Round {
    fn settled(&self) -> usize {
        self.built.as_ref().map_or(usize::MAX, |built| built.settled)
    }
}

struct Rounds<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
    merges: Merges,
    doomed: &'a Doomed,
    /// What is left.
    budget: Budget,
    effort: Effort,
}

impl Rounds<'_> {
    /// The round after `round`, by the least effort that gives more contexts, if any budget is left.
    fn next(&mut self, splitter: &mut Splitter<'_>, round: &Round) -> Option<Round> {
        let Budget { states, work, is_last_resort } = self.budget;
        let everything = Terminals::full(self.grammar.terminals.len());
        while work > WORK_PER_CONTEXT * round.contexts && !round.passages.is_empty() {
            let mut track = |before: Option<&Terminals>| {
                let is_new = |passage: &&Passage| {
                    let before = before.unwrap_or(&passage.before).clone();
                    splitter.track(&Passage { before, ..**passage })
                };
                let any = round.passages.iter().filter(is_new).count() > 0;
                any.then(|| splitter.contexts(states)).flatten()
            };
            let wholesale = WHOLESALE_LIMIT.min(work / WORK_PER_CONTEXT).min(states);
            let (contexts, if_finer, otherwise) = match self.effort {
                Effort::Lanes => (track(None), Effort::Lanes, Effort::Callers),
                Effort::Callers => {
                    let is_new = is_last_resort && splitter.track_callers(&round.passages);
                    let contexts = is_new.then(|| splitter.contexts(states)).flatten();
                    (contexts, Effort::Lanes, Effort::WholeLanes)
                }
                Effort::WholeLanes => (track(Some(&everything)), Effort::Lanes, Effort::Canonical),
                Effort::Canonical => {
                    (splitter.canonical(wholesale), Effort::Farsighted, Effort::Farsighted)
                }
                Effort::Farsighted if is_last_resort => {
                    (splitter.farsighted(wholesale), Effort::Spent, Effort::Spent)
                }
                Effort::Farsighted | Effort::Spent => break,
            };
            if let Some(contexts) = contexts.filter(|finer| finer.all.len() > round.contexts) {
                self.effort = if_finer;
                return Some(self.run(&contexts));
            }
            self.effort = otherwise;
        }
        None
    }

    fn run(&mut self, contexts: &Contexts) -> Round {
        let Self { grammar, items, merges, doomed, budget, .. } = *self;
        let machine = Machine { grammar, items, contexts };
        let mut subset = Subset::build(machine, merges, doomed, budget.work, budget.states);
        let built = subset.table().map(|table| Built {
            is_exact: subset.is_exact(&table),
            table,
            settled: subset.referee.items.len(),
        });
        let (passages, count) = (subset.passages(budget.work), contexts.all.len());
        self.budget.work =
            budget.work.saturating_sub(subset.closure.work + WORK_PER_CONTEXT * count);
        Round { built, contexts: count, passages }
    }
}
