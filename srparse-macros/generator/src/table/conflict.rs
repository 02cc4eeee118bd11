//! Why a grammar has no table: each failure traced back to where its two readings parted.

use super::{
    Column, Debt, Resolve, State, cell,
    subset::{Failure, Subset},
    thread::{Reader, Standing, Thread},
};
use crate::{
    grammar::Symbol,
    position::{Item, Passage, Reading},
    util::{Set, Sort},
};

/// Failures are traced until this much work has gone into it. The first is always traced.
const TRACING_WORK: usize = 300_000;

/// How an exploration failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// Both readings came to this item, before the last explored symbol. It is a finished entry
    /// rule if they came to the end of input.
    Merge(Item),
    /// There is no bound on the pushback.
    Growth,
    /// The limit on states or on work was reached.
    Budget,
}

/// A choice that `item0` could not make.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// How the exploration failed.
    pub cause: Cause,
    /// The symbols before the choice.
    pub prefix: Vec<Symbol>,
    /// The choice, in order.
    pub readings: [Reading; 2],
    /// The symbols that were read after it in search of an answer. There is at least one.
    pub explored: Vec<Symbol>,
}

impl Subset<'_> {
    /// The failures as conflicts.
    pub(super) fn conflicts(&mut self) -> Vec<Conflict> {
        let allowance = self.closure.work + TRACING_WORK;
        let failures = std::mem::take(&mut self.failures);
        let mut seen = Set::default();
        let mut conflicts = Vec::new();
        // Failures that look alike are most likely one cause, so each kind gets its turn first.
        let (novel, alike): (Vec<_>, Vec<_>) = failures.iter().partition(|failure| {
            seen.insert(failure.rivals.each_ref().map(|rival| rival.wants.map(|wish| wish.debt)))
        });
        for failure in novel.into_iter().chain(alike) {
            if self.closure.work > allowance {
                break;
            }
            conflicts.push(self.trace(failure));
        }
        self.failures = failures;
        conflicts
    }

    /// The reductions that threads passed on the way to each merge, until `allowance` is spent.
    pub(super) fn passages(&mut self, allowance: usize) -> Vec<Passage> {
        let (mut passages, mut seen) = (Vec::new(), Set::default());
        let failures =
            self.failures.iter().map(|failure| (failure.state, failure.rivals[0].symbol));
        for merge in failures.chain(self.settled.iter().copied()) {
            let mut next = Some(merge);
            while let Some((state, symbol)) = next.filter(|cell| seen.insert(*cell))
                && self.closure.work <= allowance
            {
                let mut before = self.setting.grammar.no_terminals();
                self.setting.items.facts.add_first(&[symbol], &mut before);
                self.closure.readers_of(&self.kernels[state], symbol);
                self.closure.finished.order();
                self.closure.finished.dedup();
                passages.extend(self.closure.finished.iter().map(|&(context, rule)| {
                    let core = self.setting.contexts.all[context].core;
                    Passage { core, rule, before: before.clone() }
                }));
                next =
                    self.parents[state].as_ref().map(|cell| (cell.state, cell.readers[0].symbol));
            }
        }
        passages
    }

    fn trace(&mut self, failure: &Failure) -> Conflict {
        let (mut state, mut rivals) = (failure.state, failure.rivals.clone());
        let mut explored = vec![rivals[0].symbol];
        while let Some(parent) = self.parents[state].clone() {
            let [one, other] = self.forebears(state, &rivals);
            let is_fresh = |thread: Thread| matches!(thread.standing, Standing::Fresh { .. });
            let is_settled = cell::opinion(&parent.readers) != cell::Opinion::Doubt;
            if is_fresh(one) && is_fresh(other) && (one == other || is_settled) {
                break;
            }
            let is_marked = matches!(parent.column, Column::Mark(_));
            let shifted = cell::shift(self.setting, &parent.readers, is_marked, &mut self.marks);
            let reader_of = |thread: Thread, unlike: Option<&Reader>| {
                let is_same =
                    |t: &Thread| (t.position, t.standing) == (thread.position, thread.standing);
                let found = parent.readers.iter().zip(&shifted).filter(|(_, t)| is_same(t));
                let best = found.min_by_key(|(r, _)| unlike.is_some_and(|u| u.wants == r.wants));
                best.expect("a thread comes from a reader").0.clone()
            };
            let first = reader_of(one, None);
            let second = reader_of(other, Some(&first));
            rivals = [reader_of(one, Some(&second)), second];
            state = parent.state;
            explored.push(rivals[0].symbol);
        }
        explored.reverse();
        let mut readings = rivals.map(|rival| match rival.wants {
            Some(Resolve { debt: Debt::Reduce(reduction), .. }) => Reading::Reduce(reduction.rule),
            _ => Reading::Shift(rival.thread.position.item),
        });
        readings.order();
        Conflict { cause: failure.cause, prefix: self.way_to(state), readings, explored }
    }

    /// A kernel thread of `state` from which each of `rivals` follows: one for both, if there is one.
    fn forebears(&mut self, state: State, rivals: &[Reader; 2]) -> [Thread; 2] {
        let mut found = [None; 2];
        for &thread in &self.kernels[state] {
            let readers = self.closure.readers_of(&[thread], rivals[0].symbol);
            let leads = rivals.each_ref().map(|rival| {
                // Ranks differ, since `#[longest]` has had its say on the rivals.
                let key = |it: &Reader| (it.thread.position, it.thread.standing, it.wants);
                readers.iter().any(|reader| key(reader) == key(rival))
            });
            if leads == [true; 2] {
                return [thread; 2];
            }
            for (found, leads) in found.iter_mut().zip(leads) {
                *found = found.or(leads.then_some(thread));
            }
        }
        found.map(|thread| thread.expect("a reader follows from the kernel"))
    }

    fn way_to(&self, mut state: State) -> Vec<Symbol> {
        let mut prefix = Vec::new();
        while let Some(parent) = &self.parents[state] {
            prefix.push(parent.readers[0].symbol);
            state = parent.state;
        }
        prefix.reverse();
        prefix
    }
}
