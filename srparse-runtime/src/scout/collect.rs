//! Frees the cells of readings that have ended, by marking the others and sliding them together.
//!
//! It runs between tokens, and only when the cells have doubled or the room is full, so it costs a
//! constant for each cell made. The order of the cells is kept, and no memory is needed beside them.

use crate::stack::{Cell, CellId, Link, Room};

/// So many cells are not worth collecting.
pub(super) const FEW_CELLS: usize = 96;

/// In `scratch`: marked, with nothing under it on the list of cells to look into.
const LAST: u32 = u32::MAX;

/// After a trip, frees all but its `choices`, unless the parser has room enough.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn tidy(room: &mut Room<'_>, mut choices: Link) -> Link {
    if room.len() > FEW_CELLS || room.free() < FEW_CELLS * size_of::<Cell>() {
        collect(room, core::slice::from_mut(&mut choices));
    }
    choices
}

/// Keeps only the cells that `lists` lead to, and brings those up to date. Each list goes on by `next`.
pub(super) fn collect(room: &mut Room<'_>, lists: &mut [Link]) {
    let mut pending = LAST;
    let mark = |room: &mut Room<'_>, pending: &mut u32, link: Link| {
        if let Some(id) = link.filter(|id| room[*id].scratch == 0) {
            room[id].scratch = core::mem::replace(pending, id.0.get());
        }
    };
    for mut next in lists.iter().copied() {
        while let Some(id) = next {
            mark(room, &mut pending, next);
            next = room[id].next;
        }
    }
    while let Some(id) = numbered(pending).filter(|_| pending != LAST) {
        let cell = room[id];
        pending = cell.scratch;
        for link in [cell.under, cell.log, cell.other, cell.memo] {
            mark(room, &mut pending, link);
        }
    }
    let (all, mut kept) = ((1..=room.len() as u32).filter_map(numbered), 0);
    for id in all.clone() {
        if room[id].scratch != 0 {
            kept += 1;
            room[id].scratch = kept;
        }
    }
    let moved = |room: &Room<'_>, link: Link| numbered(room[link?].scratch);
    for list in lists {
        let mut next = core::mem::replace(list, moved(room, *list));
        while let Some(id) = next {
            next = room[id].next;
            room[id].next = moved(room, next);
        }
    }
    for id in all.clone() {
        let cell = room[id];
        if cell.scratch != 0 {
            let links = [cell.under, cell.log, cell.other, cell.memo].map(|link| moved(room, link));
            let cell = &mut room[id];
            [cell.under, cell.log, cell.other, cell.memo] = links;
        }
    }
    for id in all {
        if let Some(new) = numbered(room[id].scratch) {
            room[new] = room[id];
            room[new].scratch = 0;
        }
    }
    room.truncate(kept as usize);
}

fn numbered(number: u32) -> Link {
    number.try_into().ok().map(CellId)
}
