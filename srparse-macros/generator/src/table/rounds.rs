//! Rounds of the subset construction, over contexts that are split further after each merge.
//!
//! A merge may be only the work of contexts that LALR(1) has joined, as in `s: "a" x "c" | "a" y "d"
//! | "b" x "d" | "b" y "c"` where `x` and `y` match the same. Each round has more contexts than the
//! last, and the finest are those of canonical LR(1), so every LR(1) grammar comes to a table.

use super::{
    closure::Setting,
    conflict::Conflict,
    longest::Merges,
    rows::{Lookahead, STATE_LIMIT, Table},
    scouting,
    subset::Subset,
};
use crate::{
    grammar::{Construction, Grammar, Terminals},
    position::{Contexts, Items, Machine, Passage, Splitter},
};

/// The most steps of exploration, over all rounds. A step moves one thread along one edge.
pub const WORK_LIMIT: usize = 16_000_000;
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
}

impl Budget {
    /// All that the limits allow.
    pub const FULL: Self = Self { states: STATE_LIMIT, work: WORK_LIMIT };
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
    /// Those reductions, by every terminal.
    WholeLanes,
    Canonical,
    Spent,
}

/// The table of the published construction, or why there is none. The grammar of `machine` must have
/// no cycle and no symbol with two empty derivations.
pub fn item0(machine: Machine<'_>) -> Result<Table, (Items, Vec<Conflict>)> {
    let grammar = machine.grammar;
    let items = Items::new(grammar, Construction::Item0);
    let contexts = &Contexts::trivial(grammar, &items);
    let setting = Setting { grammar, items: &items, contexts, construction: Construction::Item0 };
    let mut subset = Subset::build(setting, Merges::Certain, Budget::FULL.work, STATE_LIMIT);
    let table = subset.table().and_then(|table| with_scout(machine, table));
    let conflicts = subset.conflicts();
    table.ok_or((items, conflicts))
}

/// The table of `machine`, if `budget` is enough for one. `splitter` made its contexts, and
/// what it has tracked since is kept.
pub fn build(machine: Machine<'_>, splitter: &mut Splitter<'_>, budget: Budget) -> Option<Built> {
    let Machine { grammar, items, contexts } = machine;
    let mut rounds =
        Rounds { grammar, items, merges: Merges::Likely, budget, effort: Effort::Lanes };
    let tracked = splitter.has_merges().then(|| splitter.contexts(budget.states)).flatten();
    let mut round = rounds.run(tracked.as_ref().unwrap_or(contexts));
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

/// `table` with the rows that explain its errors, unless that is too large to pack.
fn with_scout(machine: Machine<'_>, mut table: Table) -> Option<Table> {
    if table.lookahead == Lookahead::Explores {
        table.scout = scouting::automaton(machine);
    }
    table.can_be_packed(machine.grammar).then_some(table)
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
    /// What is left.
    budget: Budget,
    effort: Effort,
}

impl Rounds<'_> {
    /// The round after `round`, by the least effort that gives more contexts, if any budget is left.
    fn next(&mut self, splitter: &mut Splitter<'_>, round: &Round) -> Option<Round> {
        let Budget { states, work } = self.budget;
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
                Effort::Lanes => (track(None), Effort::Lanes, Effort::WholeLanes),
                Effort::WholeLanes => (track(Some(&everything)), Effort::Lanes, Effort::Canonical),
                Effort::Canonical => (splitter.canonical(wholesale), Effort::Spent, Effort::Spent),
                Effort::Spent => break,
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
        let Self { grammar, items, merges, budget, .. } = *self;
        let setting = Setting { grammar, items, contexts, construction: Construction::Default };
        let mut subset = Subset::build(setting, merges, budget.work, budget.states);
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
