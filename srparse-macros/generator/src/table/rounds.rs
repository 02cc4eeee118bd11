//! Rounds of the subset construction, over contexts that are split further after each merge.

use super::{Cause, Conflict, Refusal, Table, closure::Setting, longest::Merges, subset::Subset};
use crate::{
    grammar::{Construction, Grammar, Terminals},
    position::{Contexts, Items, Passage, Splitter},
};

/// The most states that a table may have.
pub const STATE_LIMIT: usize = 30_000;
/// The most steps of exploration, over all rounds. A step moves one thread along one edge.
pub const WORK_LIMIT: usize = 16_000_000;
/// The most contexts in a round that splits them all, and not only where a merge asks.
const WHOLESALE_LIMIT: usize = 8_000;
/// The most steps that go into looking for a table in which `#[longest]` settles less.
const SECOND_THOUGHTS: usize = 100_000;
/// What a round costs for each context, in steps, before it explores anything.
const WORK_PER_CONTEXT: usize = 30;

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

/// The table of `grammar`, which must have no cycle and no symbol with two empty derivations.
///
/// After each round that fails, `is_hopeless` may end the search, as it should when it has found a
/// true ambiguity. Other conflicts of that round might have gone with finer contexts.
pub fn build(
    grammar: &Grammar,
    construction: Construction,
    mut is_hopeless: impl FnMut(&Refusal) -> bool,
) -> Result<Table, Box<Refusal>> {
    let items = Items::new(grammar, construction);
    let mut rounds = Rounds {
        grammar,
        items: &items,
        construction,
        merges: Merges::Likely,
        allowance: WORK_LIMIT,
    };
    if construction == Construction::Item0 {
        return rounds.run(Contexts::trivial(grammar, &items)).outcome;
    }
    let splitter = Splitter::new(grammar, &items, STATE_LIMIT);
    let first = splitter.and_then(|splitter| Some((splitter.contexts(STATE_LIMIT)?, splitter)));
    let Some((contexts, mut splitter)) = first else {
        return Err(rounds.refusal(Contexts::trivial(grammar, &items), Vec::new()));
    };
    let (mut round, mut effort) = (rounds.run(contexts), Effort::Lanes);
    while let Err(refusal) = &round.outcome
        && !is_hopeless(refusal)
        && let Some(next) = rounds.next(&mut splitter, &mut effort, &round)
    {
        let is_spent =
            |refusal: &Refusal| refusal.conflicts.iter().all(|c| c.cause == Cause::Budget);
        if next.outcome.as_ref().is_err_and(|refusal| is_spent(refusal)) {
            break;
        }
        round = next;
    }
    // `#[longest]` should settle no merge that finer contexts can avoid.
    if round.outcome.is_ok() && !round.passages.is_empty() {
        (rounds.merges, rounds.allowance) =
            (Merges::Certain, rounds.allowance.min(SECOND_THOUGHTS));
        let mut finer = splitter.contexts(STATE_LIMIT).map(|contexts| rounds.run(contexts));
        while let Some(trial) = finer {
            finer = match trial.passages[..] {
                [] => None,
                _ => rounds.next(&mut splitter, &mut effort, &trial),
            };
            if trial.outcome.is_ok() && trial.settled < round.settled {
                round = trial;
            }
        }
    }
    round.outcome
}

/// Contexts finer than those of `round`, by the least effort that gives any. One that splits them
/// all may make up to `wholesale` of them.
fn finer(
    grammar: &Grammar,
    splitter: &mut Splitter<'_>,
    effort: &mut Effort,
    wholesale: usize,
    round: &Round,
) -> Option<Contexts> {
    let everything = Terminals::full(grammar.terminals.len());
    loop {
        let mut track = |before: Option<&Terminals>| {
            let is_new = |passage: &&Passage| {
                let before = before.unwrap_or(&passage.before).clone();
                splitter.track(&Passage { before, ..**passage })
            };
            let any = round.passages.iter().filter(is_new).count() > 0;
            any.then(|| splitter.contexts(STATE_LIMIT)).flatten()
        };
        let (contexts, if_finer, otherwise) = match *effort {
            Effort::Lanes => (track(None), Effort::Lanes, Effort::Callers),
            Effort::Callers => {
                let is_new = splitter.track_callers(&round.passages);
                let contexts = is_new.then(|| splitter.contexts(STATE_LIMIT)).flatten();
                (contexts, Effort::Lanes, Effort::WholeLanes)
            }
            Effort::WholeLanes => (track(Some(&everything)), Effort::Lanes, Effort::Canonical),
            Effort::Canonical => {
                (splitter.canonical(wholesale), Effort::Farsighted, Effort::Farsighted)
            }
            Effort::Farsighted => (splitter.farsighted(wholesale), Effort::Spent, Effort::Spent),
            Effort::Spent => return None,
        };
        if let Some(contexts) = contexts.filter(|contexts| contexts.all.len() > round.contexts) {
            *effort = if_finer;
            return Some(contexts);
        }
        *effort = otherwise;
    }
}

struct Round {
    outcome: Result<Table, Box<Refusal>>,
    /// How many contexts it had.
    contexts: usize,
    /// What led to its merges.
    passages: Vec<Passage>,
    /// At how many items `#[longest]` settled a merge.
    settled: usize,
}

struct Rounds<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
    construction: Construction,
    merges: Merges,
    allowance: usize,
}

impl Rounds<'_> {
    /// The round after `round`, if there are finer contexts and any allowance is left.
    fn next(
        &mut self,
        splitter: &mut Splitter<'_>,
        effort: &mut Effort,
        round: &Round,
    ) -> Option<Round> {
        if self.allowance == 0 {
            return None;
        }
        let wholesale = WHOLESALE_LIMIT.min(self.allowance / WORK_PER_CONTEXT);
        Some(self.run(finer(self.grammar, splitter, effort, wholesale, round)?))
    }

    fn run(&mut self, contexts: Contexts) -> Round {
        let Self { grammar, items, construction, merges, allowance } = *self;
        let setting = Setting { grammar, items, contexts: &contexts, construction };
        let mut subset = Subset::build(setting, merges, allowance);
        let table = subset.table().filter(|table| can_be_packed(grammar, table));
        let conflicts = subset.conflicts();
        let passages = match construction {
            Construction::Default => subset.passages(allowance),
            Construction::Item0 => Vec::new(),
        };
        let (count, settled) = (contexts.all.len(), subset.referee.items.len());
        self.allowance = allowance.saturating_sub(subset.closure.work + WORK_PER_CONTEXT * count);
        let outcome = table.ok_or_else(|| self.refusal(contexts, conflicts));
        Round { outcome, contexts: count, passages, settled }
    }

    fn refusal(&self, contexts: Contexts, conflicts: Vec<Conflict>) -> Box<Refusal> {
        Box::new(Refusal { items: self.items.clone(), contexts, conflicts })
    }
}

/// Whether each kind of thing in `table` can be numbered in the 15 bits that it gets at run time.
fn can_be_packed(grammar: &Grammar, table: &Table) -> bool {
    let (forks, branches) = (table.forks.len(), table.forks.iter().flatten().count());
    let columns = grammar.terminals.len() + grammar.nonterminals.len() + table.marks.len();
    let mut resolves = table.resolves();
    resolves.extend(table.rows.iter().flat_map(|row| &row.debts).copied());
    let longest_rule = grammar.rules.iter().map(|rule| rule.rhs.len()).max().unwrap_or(0);
    [table.rows.len() + forks + branches, resolves.len() + forks, columns, longest_rule]
        .iter()
        .all(|count| *count <= STATE_LIMIT)
}
