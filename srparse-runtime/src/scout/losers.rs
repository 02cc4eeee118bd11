//! Drops the readings that cannot win.
//!
//! Two readings whose stacks have the same states take the same tokens from here on, and add the same
//! scores, wherever their phrases began. So the one that is behind now will lose in the end. Without
//! logs there is nothing to win, and either serves for both.
//!
//! Take `line: word+` and `word: #[avoid] piece+`. A word could end after any piece, so the node for
//! `piece+` gains an edge with every token:
//!
//! ```text
//! start ─┬─ word+ (to place 1) ─┬─ piece+ (to place 3)
//!        └─ word+ (to place 2) ─┘
//! ```
//!
//! Both ways down are `start word+ piece+`. The upper one scored -1 at place 1, where the lower scored
//! nothing, so its edge goes.
//!
//! Invariant: an edge goes only if each stack that it leads to is also that of a better reading. Two
//! readings that tie both stay, so that the tie is found with its phrase.

use super::{
    graph::{Graph, Halt},
    record::{Edge, Id, Link, Log, Node},
};
use core::iter::successors;

/// Two stacks count as different if they share no node within so many.
const DEPTH: usize = 12;
/// The pairs of edges that may be looked at, for each edge of a node. Making the edge has paid for them.
const PAIRS_AN_EDGE: usize = 24;

/// Two ways down from one node, side by side.
struct Contest {
    top: Id<Node>,
    /// For each depth, the edge of the way that is to win, and that of the way that is to lose.
    edges: [[Id<Edge>; 2]; DEPTH],
    pairs_left: usize,
}

impl Graph<'_, '_> {
    /// Drops the edges of `node` that another of its edges beats. It was made for the present token.
    pub fn drop_losers(&mut self, node: Id<Node>) -> Result<(), Halt> {
        let first = node.first_edge();
        if self.room[first].next.is_some() {
            let count = successors(Some(first), |edge| self.room[*edge].next).count();
            let pairs_left = count.saturating_mul(PAIRS_AN_EDGE);
            self.sift(&mut Contest { top: node, edges: [[first; 2]; DEPTH], pairs_left })?;
        }
        // With one way down, a trip can end.
        let Edge { under, log, next } = self.room[first];
        if let Some(under) = under.filter(|_| next.is_none() && !self.has_tie(log)) {
            self.room[node].descent = self.room[under].descent_above();
        }
        Ok(())
    }

    fn sift(&mut self, contest: &mut Contest) -> Result<(), Halt> {
        let mut before: Link<Edge> = None;
        let mut edges = Some(contest.top.first_edge());
        while let Some(edge) = edges.filter(|_| contest.pairs_left > 0) {
            edges = self.room[edge].next;
            match (self.is_beaten(contest, contest.top, edge, 0)?, before, edges) {
                (true, Some(before), _) => self.room[before].next = edges,
                // The first edge lies in the node, so the second takes its place.
                (true, None, Some(second)) if !self.loops(second, contest.top) => {
                    self.room[edge] = self.room[second];
                    edges = Some(edge);
                }
                _ => before = Some(edge),
            }
        }
        Ok(())
    }

    /// Whether first edges lead from `edge` back to `node`. They must always lead down.
    fn loops(&self, edge: Id<Edge>, node: Id<Node>) -> bool {
        let way = successors(self.room[edge].under, |lower| self.room[*lower].edge.under);
        way.take_while(|lower| self.is_here(*lower)).any(|lower| lower == node)
    }

    /// Whether some other edge of `rival` beats `loser`. The two ways agree down to `depth`.
    fn is_beaten(
        &mut self,
        contest: &mut Contest,
        rival: Id<Node>,
        loser: Id<Edge>,
        depth: usize,
    ) -> Result<bool, Halt> {
        let mut edges = Some(rival.first_edge());
        while let Some(edge) = edges.filter(|_| contest.pairs_left > 0) {
            contest.pairs_left -= 1;
            contest.edges[depth] = [edge, loser];
            if edge != loser && self.beats(contest, depth)? {
                return Ok(true);
            }
            edges = self.room[edge].next;
        }
        Ok(false)
    }

    /// Whether each stack under the losing edge at `depth` lies under the winning one too, and with
    /// better scores.
    fn beats(&mut self, contest: &mut Contest, depth: usize) -> Result<bool, Halt> {
        let [Some(winner), Some(loser)] = contest.edges[depth].map(|edge| self.room[edge].under)
        else {
            return Ok(false);
        };
        if winner == loser {
            return self.scores_better(&contest.edges[..=depth]);
        }
        // A loop of empty phrases could lead the winner back to the edge that is to go.
        let may_go_on = depth + 1 < DEPTH && winner != contest.top;
        if !may_go_on || self.room[winner].state != self.room[loser].state {
            return Ok(false);
        }
        let mut edges = Some(loser.first_edge());
        while let Some(edge) = edges {
            if !self.is_beaten(contest, winner, edge, depth + 1)? {
                return Ok(false);
            }
            edges = self.room[edge].next;
        }
        Ok(true)
    }

    /// Whether the first of two ways between the same nodes is the better.
    fn scores_better(&mut self, edges: &[[Id<Edge>; 2]]) -> Result<bool, Halt> {
        if !self.keeps_log {
            return Ok(true);
        }
        let count = self.room.len();
        let mut logs: [Link<Log>; 2] = [None; 2];
        for pair in edges {
            for (log, edge) in logs.iter_mut().zip(pair) {
                *log = self.join(self.room[*edge].log, *log)?;
            }
        }
        let order = self.compare(logs[0], logs[1])?;
        self.room.truncate(count);
        Ok(order.is_gt())
    }
}
