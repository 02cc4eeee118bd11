//! Why the published construction has no table: each failure, traced back to where its readings
//! parted.
//!
//! A cell fails some symbols after the choice that is to blame. So its two rivals are followed
//! back, a state at a time, until both come from one fresh thread, or from a state without debts.
//!
//! Invariant: at each step, the rivals are readers of one cell on the first way to the failure.
//!
//! In the paper's G4, two threads come to the end of input with different debts after `b a`. One
//! state back, they are `S → S • a` owing `B → b`, and a fresh `A → • a`. Both follow from
//! `B → b •`, so the report is: after `b`, either `B` ends or `A` begins, and a further `a` does
//! not tell.

use super::{
    paper::{Cause, Failure, Paper, Thread},
    rows::{Debt, Resolve, State},
};
use crate::{
    grammar::Symbol,
    position::Reading,
    util::{Set, Sort},
};

/// Failures are traced until this much work has gone into it. The first is always traced.
const TRACING_WORK: usize = 300_000;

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

impl Paper<'_> {
    /// Why there is no [table](Self::table). It is empty if the table is only too large.
    pub fn conflicts(&mut self) -> Vec<Conflict> {
        let (allowance, mut seen) = (self.work + TRACING_WORK, Set::default());
        // Failures that look alike are most likely one cause, so each kind gets its turn first.
        let (novel, alike): (Vec<Failure>, Vec<Failure>) =
            self.failures.iter().partition(|failure| {
                seen.insert(failure.rivals.map(|rival| rival.debt.map(|resolve| resolve.debt)))
            });
        let trace = |failure| (self.work <= allowance).then(|| self.trace(failure));
        novel.into_iter().chain(alike).map_while(trace).collect()
    }

    fn trace(
        &mut self,
        Failure { cause, cell: (mut state, symbol), mut rivals }: Failure,
    ) -> Conflict {
        let mut explored = vec![symbol];
        while let Some((parent, symbol)) = self.parents[state] {
            let origins @ [one, other] = self.origins(state, rivals);
            let is_settled = self.kernels[state].1.iter().all(|thread| thread.debt.is_none());
            if is_settled || one == other && one.debt.is_none() {
                break;
            }
            rivals = origins.map(|Thread { item, debt }| Thread {
                item: item.retreated(),
                debt: debt.map(|debt| Resolve { distance: debt.distance - 1, ..debt }),
            });
            state = parent;
            explored.push(symbol);
        }
        explored.reverse();
        let mut readings = rivals.map(|rival| match rival.debt {
            Some(Resolve { debt: Debt::Reduce(reduction), .. }) => Reading::Reduce(reduction.rule),
            _ => Reading::Shift(rival.item),
        });
        readings.order();
        let way = std::iter::successors(self.parents[state], |cell| self.parents[cell.0]);
        let mut prefix: Vec<_> = way.map(|cell| cell.1).collect();
        prefix.reverse();
        Conflict { cause, prefix, readings, explored }
    }

    /// A kernel thread of `state` from which each of `rivals` follows: one for both, if there is one.
    fn origins(&mut self, state: State, rivals: [Thread; 2]) -> [Thread; 2] {
        let ((entry, kernel), mut found) = (self.kernels[state].clone(), [None; 2]);
        for thread in kernel {
            let readers = self.closure(entry, vec![thread]);
            let follows = rivals.map(|rival| readers.iter().any(|reader| reader.1 == rival));
            if follows == [true; 2] {
                return [thread; 2];
            }
            found = [0, 1].map(|side| found[side].or(follows[side].then_some(thread)));
        }
        found.map(|thread| thread.expect("a reader follows from the kernel"))
    }
}
