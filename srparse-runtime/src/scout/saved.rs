//! The readings at some earlier token, kept so that recovery can go back to them.
//!
//! No node changes once it is made, so the list of tops is all that has to be kept.

use super::collect::collect;
use crate::stack::{CellId, Cells, Link, Room};
use alloc::vec::Vec;
use core::iter::successors;

/// Two stacks that share no node within so many count as different.
const COMPARED: usize = 256;

/// What a scout needs to go on from some token.
#[derive(Clone, Copy)]
pub struct Saved {
    pub(super) tops: Link,
    pub(super) now: u32,
}

impl Saved {
    #[inline]
    fn tops(self, cells: Cells<'_>) -> impl Iterator<Item = CellId> {
        successors(self.tops, move |top| cells.get(*top).next)
    }

    /// The top state of the first reading.
    #[inline]
    pub fn state(self, cells: Cells<'_>) -> u16 {
        self.tops.map_or(0, |top| cells.get(top).code)
    }

    /// For each top, the states of one stack under it, from the top down.
    #[inline]
    pub fn stacks(self, cells: Cells<'_>) -> impl Iterator<Item = impl Iterator<Item = u16>> {
        let down = move |top| successors(Some(top), move |node| cells.get(*node).under);
        self.tops(cells).map(move |top| down(top).map(move |node| cells.get(node).code))
    }

    /// Whether both are seen to have the same stacks, so that they will take the same tokens.
    #[inline]
    pub fn is_like(self, other: Self, cells: Cells<'_>) -> bool {
        let are_alike = |(one, other): (CellId, CellId)| {
            let (mut one, mut other) = (Some(one), Some(other));
            for _ in 0..COMPARED {
                let Some((a, b)) = one.zip(other).filter(|(a, b)| a != b) else { break };
                let (a, b) = (*cells.get(a), *cells.get(b));
                if (a.code, a.other) != (b.code, b.other) {
                    return false;
                }
                (one, other) = (a.under, b.under);
            }
            one == other
        };
        self.tops(cells).zip(other.tops(cells)).all(are_alike)
            && self.tops(cells).count() == other.tops(cells).count()
    }

    /// Frees the cells that none of `kept` needs. All other readings are lost, the scout's own too.
    #[inline]
    pub fn keep_only(kept: &mut [&mut Self], room: &mut Room<'_>) {
        let mut old: Vec<Link> = Vec::new();
        for saved in kept.iter() {
            if !old.contains(&saved.tops) {
                old.push(saved.tops);
            }
        }
        let mut new = old.clone();
        collect(room, &mut new);
        for saved in kept {
            saved.tops = old.iter().position(|tops| *tops == saved.tops).and_then(|it| new[it]);
        }
    }
}
