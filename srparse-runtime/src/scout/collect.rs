//! Frees the cells of readings that have ended, by marking the others and sliding them together.
//!
//! It runs between tokens, and only when the cells have doubled or the room is full, so it costs a
//! constant for each cell made. The order of the cells is kept, and no memory is needed beside them.

use super::record::{Cell, CellId, Choice, Edge, Entry, Fact, Id, Link, Record};
use crate::stack::{Room, corrupt};
use core::num::NonZeroU32;

/// So many cells are not worth collecting.
pub(super) const FEW_CELLS: usize = 96;

/// After a trip, frees all but its `choices`, unless the parser has room enough.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn tidy(room: &mut Room<'_>, mut choices: Link<Choice>) -> Link<Choice> {
    if room.len() > FEW_CELLS || room.free() < FEW_CELLS * size_of::<Cell>() {
        collect(room, core::slice::from_mut(&mut choices));
    }
    choices
}

/// Keeps only the records that `roots` lead to, and brings those up to date. A root that is a node
/// stands for its whole list.
pub(super) fn collect<T>(room: &mut Room<'_>, roots: &mut [Link<T>]) {
    for root in roots.iter().flatten() {
        mark_list(room, root.cell);
    }
    let kept = number(room);
    for root in roots {
        *root = moved(room, *root);
    }
    slide(room);
    room.truncate(kept);
}

fn mark_list(room: &mut Room<'_>, first: CellId) {
    let mut next = Some(first);
    while let Some(cell) = next {
        mark(room, cell);
        next = match &room[cell].record {
            Record::Node(node) => node.next.map(|next| next.cell),
            _ => None,
        };
    }
}

/// Marks all that `root` leads to, by setting `forward`. The cells that are still to be looked into
/// form a stack through that field, and the lowest of them names itself.
fn mark(room: &mut Room<'_>, root: CellId) {
    let push = |room: &mut Room<'_>, pending: &mut Option<CellId>, cell: CellId| {
        if room[cell].forward.is_none() {
            room[cell].forward = pending.replace(cell).or(Some(cell));
        }
    };
    let mut pending = None;
    push(room, &mut pending, root);
    while let Some(cell) = pending {
        let Cell { mut record, forward } = room[cell];
        pending = forward.filter(|lower| *lower != cell);
        each_link(&mut record, |link| push(room, &mut pending, *link));
    }
}

/// Writes in each marked cell where it will go, and counts them.
fn number(room: &mut Room<'_>) -> usize {
    let mut kept = 0;
    for cell in all(room) {
        if room[cell].forward.is_some() {
            kept += 1;
            room[cell].forward = NonZeroU32::new(kept).map(CellId);
        }
    }
    kept as usize
}

/// Brings the links of the marked cells up to date, and then moves them.
fn slide(room: &mut Room<'_>) {
    for cell in all(room) {
        let Cell { mut record, forward: Some(_) } = room[cell] else { continue };
        each_link(&mut record, |link| *link = room[*link].forward.unwrap_or_else(|| corrupt()));
        if let Record::Node(node) = &mut record {
            node.next = moved(room, node.next);
        }
        room[cell].record = record;
    }
    for cell in all(room) {
        if let Cell { record, forward: Some(new) } = room[cell] {
            room[new] = Cell { record, forward: None };
        }
    }
}

fn all(room: &Room<'_>) -> impl Iterator<Item = CellId> + use<> {
    (1..room.len() as u32 + 1).filter_map(NonZeroU32::new).map(CellId)
}

/// Where a record will go, if it is kept.
fn moved<T>(room: &Room<'_>, link: Link<T>) -> Link<T> {
    room[link?.cell].forward.map(Id::new)
}

/// Visits each link of `record` that keeps another record alive.
#[cfg_attr(not(debug_assertions), inline(always))]
fn each_link(record: &mut Record, mut visit: impl FnMut(&mut CellId)) {
    fn cell<T>(link: &mut Link<T>) -> Option<&mut CellId> {
        link.as_mut().map(|id| &mut id.cell)
    }
    let mut visit = |link: Option<&mut CellId>| link.map_or((), &mut visit);
    let mut visit_edge = |Edge { under, log, next }: &mut Edge| {
        visit(cell(under));
        visit(cell(log));
        visit(cell(next));
    };
    match record {
        Record::Node(node) => {
            visit_edge(&mut node.edge);
            visit(cell(&mut node.memos));
        }
        Record::Edge(edge) => visit_edge(edge),
        Record::Log(log) => match &mut log.entry {
            Entry::Join(first, second) => {
                visit(Some(&mut first.cell));
                visit(Some(&mut second.cell));
            }
            Entry::Choice(before, _) => visit(cell(before)),
            Entry::Score => {}
            Entry::Tie(start, _) => visit(Some(&mut start.cell)),
        },
        Record::Memo(memo) => {
            visit(cell(&mut memo.next));
            if let Fact::Chain(end) = &mut memo.fact {
                visit(Some(&mut end.end_node.cell));
                visit(cell(&mut end.popped));
            }
        }
        Record::Choice(choice) => visit(cell(&mut choice.next)),
        Record::Phrase(_) | Record::Path(_) | Record::Passed(_) | Record::Unread(_) => corrupt(),
    }
}
