//! Marks, which carry an answer back over any number of symbols.
//!
//! The paper's Δ sets "d′ = d + 1" without a bound, and so must reject a grammar in which states
//! differ only in their pushback lengths. Here a debt that lies too far back is traded for another:
//! "mark this symbol with the positions that read it, and push it back". The state underneath has a
//! column for the marked symbol, with only those readers, so it resolves in turn.
//!
//! Invariant: no distance passes [`FARTHEST_DEBT`], so the states are finite in number. A new mark
//! on a symbol names fewer readers than the old one, so each symbol is marked a bounded number of
//! times.
//!
//! Take `s: l "=" | e "+"`, with `l: "a" | "(" l ")"` and `e: "a" | "(" e ")"`, and the input
//! `(((a))) =`. The two debts for `a` are carried over two brackets, and become marks at the third.
//! Before `=`, that bracket goes back, marked for `l: ( l • )`. Its one reader owes `l: a` two
//! symbols back, so that is done.

use super::{
    rows::{Debt, Mark, Resolve},
    thread::{Reader, Standing},
};
use crate::{grammar::Symbol, position::Position, util::Interner};

/// A debt is carried over at most this many symbols. At the next it becomes a mark.
const FARTHEST_DEBT: usize = 2;

/// Each mark's symbol, and the positions that may read it, in order.
pub(super) type Marks = Interner<Mark, (Symbol, Vec<Position>)>;

/// What `debt` becomes when `readers` shift their symbol. If that is marked, it is a mark at once.
pub(super) fn carry(
    marks: &mut Marks,
    debt: Resolve,
    readers: &[Reader],
    is_marked: bool,
) -> Resolve {
    if debt.distance < FARTHEST_DEBT && !is_marked {
        return Resolve { distance: debt.distance + 1, ..debt };
    }
    let debtors = readers.iter().filter(|it| it.thread.standing == Standing::InDebt(debt));
    let mut positions: Vec<_> = debtors.map(|reader| reader.thread.position).collect();
    positions.dedup();
    Resolve { debt: Debt::Mark(marks.intern((readers[0].symbol, positions)).0), distance: 0 }
}

/// Those of `readers` that may read a symbol which wears `mark`.
pub(super) fn readers_of(marks: &Marks, mark: Mark, readers: &[Reader]) -> Vec<Reader> {
    let is_named = |reader: &&Reader| marks[mark].1.binary_search(&reader.thread.position).is_ok();
    readers.iter().filter(is_named).cloned().collect()
}
