//! What the readers of one cell come to: a resolve, a shift to new threads, or a merge.
//!
//! This is the paper's T(*q*, *X*) and Δ(*I*, *X*), with *early resolution*. In the paper a
//! derivation edge gives "[ν′, 0, 0]", so a derived item calls for a shift, even if its caller is
//! in debt and nothing else could be meant. Here a derived reader is fresh too, but *wants* its
//! caller's debt done first, and a cell resolves if all its readers want the same.
//!
//! Invariant: if the true parse is among the readers of a cell that resolves, it makes that resolve
//! before it reads the symbol. Once a symbol is shifted, only debts are kept, and what was wanted
//! is forgotten.
//!
//! In the paper's G1, the state after `a` shifts `c` (Table 1, q4), because `C → • c` and `D → • c`
//! are fresh. Both are derived from threads that owe `A → a`, so here that is reduced at once. This
//! is why a list is reduced as it is read.

use super::{
    marks::{self, Marks},
    rows::Resolve,
    thread::{Reader, Standing, Thread},
};
use crate::{
    grammar::{Symbol, Terminal},
    position::{Machine, Position},
    util::{Sort, entry},
};

/// What the readers of a cell want done first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Opinion {
    /// All can read at once.
    Read,
    /// All want this resolve.
    Resolve(Resolve),
    /// They differ.
    Doubt,
}

/// The opinion of `readers`, of which there is at least one.
pub(super) fn opinion(readers: &[Reader]) -> Opinion {
    let wants = readers[0].wants;
    if readers.iter().any(|reader| reader.wants != wants) {
        return Opinion::Doubt;
    }
    wants.map_or(Opinion::Read, Opinion::Resolve)
}

/// Whether two of `readers` differ in their debts, and no later input can part them.
pub(super) fn has_merge(readers: &[Reader]) -> bool {
    let at_end = readers[0].symbol == Symbol::Terminal(Terminal::END);
    readers.windows(2).any(|pair| {
        (at_end || is_same_place(&pair[0], &pair[1]))
            && pair[0].thread.standing != pair[1].thread.standing
    })
}

/// The thread that each of `readers` becomes when their symbol, which may wear a mark, is shifted.
pub(super) fn shift(
    machine: Machine<'_>,
    readers: &[Reader],
    is_marked: bool,
    marks: &mut Marks,
) -> Vec<Thread> {
    let (symbol, mut carried) = (readers[0].symbol, Vec::new());
    let mut carry =
        |debt| *entry(&mut carried, debt, || marks::carry(marks, debt, readers, is_marked));
    let advance = |reader: &Reader| {
        let Position { context, item } = reader.thread.position;
        let context = machine.contexts.goto(context, symbol).expect("a reader has a transition");
        let standing = match reader.thread.standing {
            Standing::InDebt(debt) => Standing::InDebt(carry(debt)),
            fresh @ Standing::Fresh { .. } => fresh,
        };
        let rank = reader.thread.rank;
        Thread { position: Position { context, item: item.advanced() }, standing, rank }
    };
    readers.iter().map(advance).collect()
}

/// `threads` as the kernel of a state: in order, each once with its best rank, ranks without gaps.
pub(super) fn kernel(mut threads: Vec<Thread>) -> Vec<Thread> {
    threads.order();
    threads.dedup_by_key(|thread| (thread.position, thread.standing));
    if threads.iter().any(|thread| thread.rank > 0) {
        let mut ranks: Vec<_> = threads.iter().map(|thread| thread.rank).collect();
        ranks.order();
        ranks.dedup();
        for thread in &mut threads {
            thread.rank = ranks.partition_point(|lower| *lower < thread.rank) as u32;
        }
    }
    threads
}

/// Whether two readers of one symbol are at one position.
pub(super) fn is_same_place(one: &Reader, other: &Reader) -> bool {
    one.thread.position == other.thread.position
}
