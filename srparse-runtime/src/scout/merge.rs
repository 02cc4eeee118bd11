//! Joins the nodes that were made for one token and have one state.
//!
//! While a token is read, each phrase has a node of its own. With `s: a s "a" | b s "b"`, where `a` and
//! `b` both match `x`, every `x` would then double the nodes. So if two nodes of one state have shifted
//! the token, each state keeps its oldest node, and the others become edges of that.

use super::graph::{Graph, Halt, MERGED, SINGLE};
use crate::stack::{Cell, CellId, Link};

impl Graph<'_, '_> {
    /// Lists a node that was made for the present token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn list(&mut self, node: CellId) {
        self.room[node].next = self.made.replace(node);
    }

    /// Whether an edge of `top` leads to a node with the state of `node`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_twin(&mut self, top: CellId, node: CellId) -> Result<bool, Halt> {
        let mut edges = Some(top);
        while let Some(edge) = edges {
            let under = self.under(edge)?;
            if { self.room[under].code } == { self.room[node].code } {
                return Ok(true);
            }
            edges = self.room[edge].other;
        }
        Ok(false)
    }

    /// Makes one node of the listed nodes of each state.
    #[cold]
    pub fn merge(&mut self) -> Result<(), Halt> {
        let mut oldest: Link = None;
        while let Some(node) = self.made {
            (self.made, self.room[node].next) = (self.room[node].next, oldest.replace(node));
        }
        let mut kept: Link = None;
        while let Some(node) = oldest {
            oldest = self.room[node].next;
            let Some(twin) = self.with_state(kept, self.room[node].code)? else {
                self.room[node].next = kept.replace(node);
                continue;
            };
            let mut last = node;
            while let Some(edge) = self.room[last].other {
                last = edge;
            }
            self.room[last].other = self.room[twin].other;
            self.room[twin].other = Some(node);
            self.room[twin].flags &= !SINGLE;
            (self.room[node].flags, self.room[node].memo) = (MERGED, Some(twin));
        }
        for mut next in [kept, self.shifted] {
            while let Some(node) = next {
                self.redirect(node)?;
                next = self.room[node].next;
            }
        }

        Ok(())
    }

    /// The node of `list` that has `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn with_state(&mut self, mut list: Link, state: u16) -> Result<Link, Halt> {
        while let Some(node) = list {
            self.spend()?;
            if self.room[node].code == state {
                break;
            }
            list = self.room[node].next;
        }
        Ok(list)
    }

    /// Leads each edge of `node` to a node that is kept. Two that then meet are one token or one empty
    /// phrase, read twice.
    fn redirect(&mut self, node: CellId) -> Result<(), Halt> {
        let (mut edges, mut before) = (Some(node), node);
        while let Some(edge) = edges {
            edges = self.room[edge].other;
            let mut under = self.under(edge)?;
            let mut same = edge;
            if { self.room[under].place } == self.now {
                let Cell { flags, memo, .. } = self.room[under];
                under = memo.filter(|_| flags == MERGED).unwrap_or(under);
                self.room[edge].under = Some(under);
                same = node;
                while self.under(same)? != under {
                    same = self.room[same].other.unwrap_or(edge);
                }
            }
            if same == edge {
                before = edge;
            } else {
                self.room[before].other = edges;
            }
        }
        Ok(())
    }
}
