//! Threads, of which states are made, and readers, of which cells are.
//!
//! A [`Thread`] is the paper's item [ν, *sr*, *d*]: its position is ν, and its standing is the
//! rest. A [`Reader`] is a thread in a closure, with what it has met since the last symbol.
//!
//! Invariant: a state is known by its kernel of threads alone. All else that a reader holds is
//! worked out afresh by each closure.
//!
//! With `x: "a"` and `s: x y`, the kernel thread `x: a •` gives the reader `s: x • y`, which is in
//! debt for `x`. That gives a reader at the start of each rule of `y`, which is fresh, but wants
//! `x` reduced first.

use super::{extent::Extent, rows::Resolve};
use crate::{
    grammar::{RuleId, Symbol, Terminals},
    position::Position,
    util::Index,
};
use std::rc::Rc;

/// Whether a thread has passed a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Standing {
    /// It has not, except that it stepped over this many empty symbols at the front of its rule.
    Fresh { skipped: usize },
    /// It has.
    InDebt(Resolve),
}

impl Standing {
    pub fn debt(self) -> Option<Resolve> {
        match self {
            Self::Fresh { .. } => None,
            Self::InDebt(debt) => Some(debt),
        }
    }
}

/// A position in a parser state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Thread {
    pub position: Position,
    pub standing: Standing,
    /// A thread that ended a `#[longest]` alternative sooner than another has the higher rank.
    pub rank: u32,
}

/// A thread about to read a symbol.
#[derive(Clone, Debug)]
pub(super) struct Reader {
    pub symbol: Symbol,
    pub thread: Thread,
    /// What must be done before this thread can read: its debt, or that of the thread it came from.
    pub wants: Option<Resolve>,
    /// The `#[longest]` alternative that it has ended since the last symbol.
    pub ended: Option<RuleId>,
    /// How far back that alternative began, or else the rule that it goes on with.
    pub extent: Extent,
    /// The terminals that may come next for it.
    pub allowed: Rc<Terminals>,
}

/// Takes `readers` in order, with those that differ only in what they allow and in extent made one.
pub(super) fn in_order(readers: &mut Vec<Reader>) -> Vec<Reader> {
    // Unoptimised, integers are sorted many times faster than the fields that they stand for.
    let number = |(place, reader): (usize, &Reader)| {
        let Position { context, item } = reader.thread.position;
        let symbol = match reader.symbol {
            Symbol::Terminal(terminal) => terminal.index() as u128,
            Symbol::Nonterminal(inner) => 1 << 31 | inner.index() as u128,
        };
        symbol << 96
            | (context.index() as u128) << 64
            | (item.index() as u128) << 32
            | place as u128
    };
    let mut order: Vec<u128> = readers.iter().enumerate().map(number).collect();
    order.sort_unstable();
    let key = |reader: &Reader| (reader.thread, reader.wants, reader.ended);
    let mut sorted: Vec<Reader> = Vec::with_capacity(order.len());
    for at_one_place in order.chunk_by(|one, other| (one ^ other) >> 32 == 0) {
        let first = sorted.len();
        for number in at_one_place {
            let reader = &readers[*number as u32 as usize];
            if sorted.len() == first {
                sorted.push(reader.clone());
                continue;
            }
            match sorted[first..].binary_search_by_key(&key(reader), key) {
                Err(place) => sorted.insert(first + place, reader.clone()),
                Ok(place) => {
                    let kept = &mut sorted[first + place];
                    if !reader.allowed.is_subset(&kept.allowed) {
                        Rc::make_mut(&mut kept.allowed).union_with(&reader.allowed);
                    }
                    kept.extent = kept.extent.joined(reader.extent);
                }
            }
        }
    }
    readers.clear();
    sorted
}
