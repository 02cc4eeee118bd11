//! Rounds of the subset construction, over contexts that are split further after each merge.

use super::{Cause, Refusal, Table, closure::Setting, subset::Subset};
use crate::{
    grammar::{Construction, Grammar, Terminals},
    position::{Contexts, Items, Passage, Splitter},
};

/// The most states that a table may have.
pub const STATE_LIMIT: usize = 30_000;
/// The most steps of exploration, over all rounds. A step moves one thread along one edge.
pub const WORK_LIMIT: usize = 6_000_000;
/// The most contexts in a round that splits them all, and not only where a merge asks.
const WHOLESALE_LIMIT: usize = 8_000;
/// What a round costs for each context, in steps, before it explores anything.
const WORK_PER_CONTEXT: usize = 30;

/// How much to split, in the order in which it is tried.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effort {
    /// The reductions that led to a merge, by the terminals that were read there.
    Lanes,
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
    let mut rounds = Rounds { grammar, items: &items, construction, allowance: WORK_LIMIT };
    if construction == Construction::Item0 {
        return rounds.run(Contexts::trivial(grammar, &items)).map_err(|(refusal, _)| refusal);
    }
    let splitter = Splitter::new(grammar, &items, STATE_LIMIT);
    let first = splitter.and_then(|splitter| Some((splitter.contexts(STATE_LIMIT)?, splitter)));
    let Some((contexts, mut splitter)) = first else {
        let contexts = Contexts::trivial(grammar, &items);
        return Err(Box::new(Refusal { items, contexts, conflicts: Vec::new() }));
    };
    let (mut refusal, mut passages) = match rounds.run(contexts) {
        Ok(table) => return Ok(table),
        Err(failed) => failed,
    };
    let mut effort = Effort::Lanes;
    while !is_hopeless(&refusal) && rounds.allowance > 0 {
        let Some(contexts) = finer(grammar, &mut splitter, &mut effort, &refusal, &passages) else {
            break;
        };
        match rounds.run(contexts) {
            Ok(table) => return Ok(table),
            Err((later, _)) if later.conflicts.iter().all(|c| c.cause == Cause::Budget) => break,
            Err(failed) => (refusal, passages) = failed,
        }
    }
    Err(refusal)
}

/// Contexts finer than those of `refusal`, by the least effort that gives any.
fn finer(
    grammar: &Grammar,
    splitter: &mut Splitter<'_>,
    effort: &mut Effort,
    refusal: &Refusal,
    passages: &[Passage],
) -> Option<Contexts> {
    let is_finer = |contexts: &Contexts| contexts.all.len() > refusal.contexts.all.len();
    loop {
        let (contexts, next) = match *effort {
            Effort::Lanes | Effort::WholeLanes => {
                let everything = Terminals::full(grammar.terminals.len());
                let mut is_new = false;
                for passage in passages {
                    is_new |= match *effort {
                        Effort::Lanes => splitter.track(passage),
                        _ => splitter.track(&Passage { before: everything.clone(), ..*passage }),
                    };
                }
                let contexts = is_new.then(|| splitter.contexts(STATE_LIMIT)).flatten();
                if let Some(contexts) = contexts.filter(is_finer) {
                    *effort = Effort::Lanes;
                    return Some(contexts);
                }
                (
                    None,
                    if *effort == Effort::Lanes { Effort::WholeLanes } else { Effort::Canonical },
                )
            }
            Effort::Canonical => (splitter.canonical(WHOLESALE_LIMIT), Effort::Farsighted),
            Effort::Farsighted => (splitter.farsighted(WHOLESALE_LIMIT), Effort::Spent),
            Effort::Spent => return None,
        };
        *effort = next;
        if let Some(contexts) = contexts.filter(is_finer) {
            return Some(contexts);
        }
    }
}

struct Rounds<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
    construction: Construction,
    allowance: usize,
}

impl Rounds<'_> {
    fn run(&mut self, contexts: Contexts) -> Result<Table, (Box<Refusal>, Vec<Passage>)> {
        let Self { grammar, items, construction, allowance } = *self;
        let setting = Setting { grammar, items, contexts: &contexts, construction };
        let mut subset = Subset::build(setting, allowance);
        if let Some(table) = subset.table() {
            return Ok(table);
        }
        let conflicts = subset.conflicts();
        let passages = match construction {
            Construction::Default => subset.passages(),
            Construction::Item0 => Vec::new(),
        };
        let spent = subset.closure.work + WORK_PER_CONTEXT * contexts.all.len();
        self.allowance = allowance.saturating_sub(spent);
        Err((Box::new(Refusal { items: items.clone(), contexts, conflicts }), passages))
    }
}
