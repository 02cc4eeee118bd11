//! Joins the nodes that were made for one token and have one state.
//!
//! While a token is read, each phrase has a node of its own. With `s: a s "a" | b s "b"`, where `a` and
//! `b` both match `x`, every `x` would then double the nodes. So if two nodes of one state have shifted
//! the token, each state keeps its oldest node, and the others become edges of that.

use super::{
    graph::{Graph, Halt},
    record::{Descent, Id, Link, Node},
};

impl Graph<'_, '_> {
    /// Lists a node that was made for the present token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn list(&mut self, node: Id<Node>) {
        self.room[node].next = self.made.replace(node);
    }

    /// Whether an edge of `top` leads to a node with the state of `node`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_twin(&mut self, top: Id<Node>, node: Id<Node>) -> Result<bool, Halt> {
        let mut edges = Some(top.first_edge());
        while let Some(edge) = edges {
            let under = self.under(edge)?;
            if self.room[under].state == self.room[node].state {
                return Ok(true);
            }
            edges = self.room[edge].next;
        }
        Ok(false)
    }

    /// Makes one node of the listed nodes of each state, and drops the edges that cannot win.
    #[cold]
    pub fn merge(&mut self) -> Result<(), Halt> {
        let made = self.made.take();
        let mut oldest = self.reversed(made);
        let mut kept = None;
        while let Some(node) = oldest {
            oldest = self.room[node].next;
            match self.with_state(kept, self.room[node].state)? {
                Some(twin) => self.absorb(twin, node),
                None => self.room[node].next = kept.replace(node),
            }
        }
        // Lower nodes come first.
        let lists = [self.reversed(kept), self.shifted];
        for pass in [Self::redirect, Self::drop_losers] {
            for mut next in lists {
                while let Some(node) = next {
                    pass(self, node)?;
                    next = self.room[node].next;
                }
            }
        }
        Ok(())
    }

    /// The node of `list` that has `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn with_state(&mut self, mut list: Link<Node>, state: u16) -> Result<Link<Node>, Halt> {
        while let Some(node) = list {
            self.spend()?;
            if self.room[node].state == state {
                break;
            }
            list = self.room[node].next;
        }
        Ok(list)
    }

    fn reversed(&mut self, mut list: Link<Node>) -> Link<Node> {
        let mut reversed = None;
        while let Some(node) = list {
            list = core::mem::replace(&mut self.room[node].next, reversed.replace(node));
        }
        reversed
    }

    /// Gives the edges of `node` to `twin`.
    fn absorb(&mut self, twin: Id<Node>, node: Id<Node>) {
        let mut last = node.first_edge();
        while let Some(edge) = self.room[last].next {
            last = edge;
        }
        self.room[last].next = self.room[twin].edge.next.replace(node.first_edge());
        self.room[twin].descent = Descent::Several;
        self.room[node].descent = Descent::Merged;
        self.room[node].next = Some(twin);
    }

    /// Leads each edge of `node` to a node that is kept. Two that then meet are one token or one empty
    /// phrase, read twice.
    fn redirect(&mut self, node: Id<Node>) -> Result<(), Halt> {
        let mut before = node.first_edge();
        let mut edges = Some(before);
        while let Some(edge) = edges {
            edges = self.room[edge].next;
            let mut under = self.under(edge)?;
            // The first edge that leads where this one does.
            let mut same = edge;
            if self.is_here(under) {
                if let Node { descent: Descent::Merged, next: Some(twin), .. } = self.room[under] {
                    under = twin;
                }
                self.room[edge].under = Some(under);
                same = node.first_edge();
                while self.under(same)? != under {
                    same = self.room[same].next.unwrap_or(edge);
                }
            }
            if same == edge {
                before = edge;
            } else {
                self.room[before].next = edges;
            }
        }
        Ok(())
    }
}
