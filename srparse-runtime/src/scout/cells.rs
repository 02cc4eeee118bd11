//! The records by their types: `room[id]` is the node, edge or log that `id` names.

use super::record::{
    Cell, Choice, Descent, Edge, Id, Link, Log, Memo, Node, Passed, Path, Phrase, Record, Unread,
};
use crate::stack::{Cells, Room, corrupt};
use core::ops::{Index, IndexMut};

/// A type of record.
pub trait Kind: Copy {
    fn record(self) -> Record;
    fn within(record: &Record) -> &Self;
    fn within_mut(record: &mut Record) -> &mut Self;
}

/// Each type is held by the variant of its name, and by any other that is listed for it.
macro_rules! kinds {
    ($($kind:ident $(| $variant:ident.$field:ident)?),*) => {$(
        impl Kind for $kind {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn record(self) -> Record {
                Record::$kind(self)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn within(record: &Record) -> &Self {
                match record {
                    Record::$kind(it) => it,
                    $(Record::$variant(it) => &it.$field,)?
                    _ => corrupt(),
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn within_mut(record: &mut Record) -> &mut Self {
                match record {
                    Record::$kind(it) => it,
                    $(Record::$variant(it) => &mut it.$field,)?
                    _ => corrupt(),
                }
            }
        }
    )*};
}

kinds!(Node, Edge | Node.edge, Log, Memo, Choice, Phrase, Path, Passed, Unread);

impl<T: Kind> Index<Id<T>> for Room<'_> {
    type Output = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn index(&self, id: Id<T>) -> &T {
        T::within(&self[id.cell].record)
    }
}

impl<T: Kind> IndexMut<Id<T>> for Room<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn index_mut(&mut self, id: Id<T>) -> &mut T {
        T::within_mut(&mut self[id.cell].record)
    }
}

impl<T: Kind> Index<Id<T>> for Cells<'_> {
    type Output = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn index(&self, id: Id<T>) -> &T {
        T::within(&self.get(id.cell).record)
    }
}

/// Adds a record, unless there is no room.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn store<T: Kind>(room: &mut Room<'_>, record: T) -> Link<T> {
    room.push(Cell { record: record.record(), forward: None }).map(Id::new)
}

/// Puts `record` in the cell of `old`, which is not named again.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn reuse<T: Kind, Old>(room: &mut Room<'_>, old: Id<Old>, record: T) -> Id<T> {
    room[old.cell].record = record.record();
    Id::new(old.cell)
}

/// The nodes of the list that begins with `first`.
#[inline]
pub(super) fn listed(
    cells: Cells<'_>,
    first: Link<Node>,
) -> impl Iterator<Item = Id<Node>> + Clone {
    core::iter::successors(first, move |node| cells[*node].next)
}

impl Node {
    /// A node with one edge, in no list.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(state: u16, place: u32, edge: Edge, descent: Descent) -> Self {
        Self { edge, memos: None, next: None, place, state, descent }
    }

    /// The node for an entry of the parser's stack.
    pub(super) fn of_parser(state: u16, place: u32) -> Self {
        Self::new(state, place, Edge { under: None, log: None, next: None }, Descent::Parser)
    }

    /// The descent of a node whose one edge leads to this, and has no tie.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn descent_above(&self) -> Descent {
        match self.descent {
            Descent::Parser | Descent::Single => Descent::Single,
            Descent::Several | Descent::Merged => Descent::Several,
        }
    }
}

impl Edge {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn to(under: Id<Node>, log: Link<Log>) -> Self {
        Self { under: Some(under), log, next: None }
    }
}
