//! What the readers of one cell come to: a resolve, a shift to new threads, or a merge.

use super::{
    Debt, Mark, Resolve,
    closure::Setting,
    thread::{Reader, Standing, Thread},
};
use crate::{
    grammar::{Construction, Symbol, Terminal},
    position::Position,
    util::{Interner, Sort},
};

/// A debt is carried over at most this many symbols. At the next it becomes a mark.
const FARTHEST_DEBT: usize = 2;

/// Each mark's symbol, and the positions that may read it, in order.
pub(super) type Marks = Interner<Mark, (Symbol, Vec<Position>)>;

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

/// Two readers, if there are such, that no later input can part.
pub(super) fn merge(readers: &[Reader]) -> Option<[&Reader; 2]> {
    let at_end = readers[0].symbol == Symbol::Terminal(Terminal::END);
    let pair = readers.windows(2).find(|pair| {
        (at_end || is_same_place(&pair[0], &pair[1]))
            && pair[0].thread.standing != pair[1].thread.standing
    })?;
    Some([&pair[0], &pair[1]])
}

/// The thread that each of `readers` becomes when their symbol is shifted.
///
/// On a marked symbol every debt becomes a mark at once. Its readers are fewer than those of the
/// mark that it replaces, so a symbol is marked a bounded number of times.
pub(super) fn shift(
    setting: Setting<'_>,
    readers: &[Reader],
    is_marked: bool,
    marks: &mut Marks,
) -> Vec<Thread> {
    let symbol = readers[0].symbol;
    let mut marked: Vec<(Resolve, Mark)> = Vec::new();
    let mut carry = |debt: Resolve| {
        if setting.construction == Construction::Item0
            || debt.distance < FARTHEST_DEBT && !is_marked
        {
            return Resolve { distance: debt.distance + 1, ..debt };
        }
        let known = marked.iter().find(|(earlier, _)| *earlier == debt).map(|(_, mark)| *mark);
        let mark = known.unwrap_or_else(|| {
            let debtors = readers.iter().filter(|r| r.thread.standing == Standing::InDebt(debt));
            let mut positions: Vec<_> = debtors.map(|reader| reader.thread.position).collect();
            positions.dedup();
            let (mark, _) = marks.intern((symbol, positions));
            marked.push((debt, mark));
            mark
        });
        Resolve { debt: Debt::Mark(mark), distance: 0 }
    };
    let advance = |reader: &Reader| {
        let Position { context, item } = reader.thread.position;
        let context = setting.contexts.goto(context, symbol).expect("a reader has a transition");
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
