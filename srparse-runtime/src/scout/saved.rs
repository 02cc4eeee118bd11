//! The readings at some earlier token, kept so that recovery can go back to them.
//!
//! No node changes once it is made, so the list of tops is all that has to be kept.

use super::{
    cells::listed,
    collect::collect,
    record::{Id, Link, Node},
};
use crate::stack::{Cells, Room};
use alloc::vec::Vec;
use core::iter::successors;

/// Two stacks that share no node within so many count as different.
const COMPARED: usize = 256;

/// What a scout needs to go on from some token.
#[derive(Clone, Copy)]
pub struct Saved {
    pub(super) tops: Link<Node>,
    pub(super) now: u32,
}

impl Saved {
    #[inline]
    fn tops(self, cells: Cells<'_>) -> impl Iterator<Item = Id<Node>> {
        listed(cells, self.tops)
    }

    /// The top state of the first reading.
    #[inline]
    pub fn state(self, cells: Cells<'_>) -> u16 {
        self.tops.map_or(0, |top| cells[top].state)
    }

    /// For each top, the states of one stack under it, from the top down.
    #[inline]
    pub fn stacks(self, cells: Cells<'_>) -> impl Iterator<Item = impl Iterator<Item = u16>> {
        let down = move |top| successors(Some(top), move |node: &Id<Node>| cells[*node].edge.under);
        self.tops(cells).map(move |top| down(top).map(move |node| cells[node].state))
    }

    /// Whether both are seen to have the same stacks, so that they will take the same tokens.
    #[inline]
    pub fn is_like(self, other: Self, cells: Cells<'_>) -> bool {
        let are_alike = |(one, other): (Id<Node>, Id<Node>)| {
            let (mut one, mut other) = (Some(one), Some(other));
            for _ in 0..COMPARED {
                let Some((a, b)) = one.zip(other).filter(|(a, b)| a != b) else { break };
                let (a, b) = (cells[a], cells[b]);
                if a.state != b.state || a.edge.next != b.edge.next {
                    return false;
                }
                (one, other) = (a.edge.under, b.edge.under);
            }
            one == other
        };
        self.tops(cells).zip(other.tops(cells)).all(are_alike)
            && self.tops(cells).count() == other.tops(cells).count()
    }

    /// Frees the cells that none of `kept` needs. All other readings are lost, the scout's own too.
    #[inline]
    pub fn keep_only(kept: &mut [&mut Self], room: &mut Room<'_>) {
        let mut old: Vec<Link<Node>> = Vec::new();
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
