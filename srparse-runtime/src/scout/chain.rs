//! Chains of reductions that leave no choice. They are followed without making nodes.
//!
//! With `s: l "x" "y"` and `l: "x" l | "x"`, one reading ends the list at every `x`, and pops all of
//! it. To keep that linear, each node of a long chain remembers where the chain ends, as the items of
//! Leo's "A general context-free parsing algorithm running in linear time on every LR(k) grammar
//! without using lookahead" do.

use super::{
    cells::reuse,
    graph::{Graph, Halt},
    record::{ChainEnd, Fact, Id, Link, Log, Memo, Node, Passed},
};
use crate::tables::code::{ACCEPT, SCOUT};

/// So many links at the top of a chain get no memo. Most chains are no longer.
const UNREMEMBERED: u32 = 3;
/// The most empty phrases that one link of a chain may stack up.
const MOST_EMPTY: usize = 4;

/// The reduction that pops a phrase.
struct Reduction {
    /// How many symbols it pops under that phrase.
    deeper: u16,
    column: u16,
    score: i32,
}

impl Graph<'_, '_> {
    /// Takes in a phrase that leads to `state` above `under`. Its `score` is not in its `log` yet.
    pub fn follow(
        &mut self,
        mut under: Id<Node>,
        mut state: u16,
        mut log: Link<Log>,
        mut score: i32,
    ) -> Result<(), Halt> {
        let mut links = 0;
        let mut passed = None;
        // The log of what is popped after the last link in `passed`.
        let mut rest = None;
        'chain: while let Some(reduction) = self.only_reduction(state) {
            self.spend()?;
            let mut lower = under;
            let mut popped = None;
            if reduction.deeper > 0 {
                if let Some(end) = self.recall(under, state)? {
                    under = end.end_node;
                    state = end.end_state;
                    rest = end.popped;
                    log = self.join(rest, log)?;
                    score = score.wrapping_add(end.score);
                    break;
                }
                for _ in 0..reduction.deeper {
                    let edge = self.room[lower].edge;
                    if edge.next.is_some() {
                        break 'chain;
                    }
                    popped = self.join(edge.log, popped)?;
                    lower = self.under(lower.first_edge())?;
                }
                links += 1;
            }
            let Some(after) = self.shortcut(self.room[lower].state, reduction.column) else {
                break;
            };
            if reduction.deeper > 0 && links > UNREMEMBERED {
                let link = Passed { node: under, state, popped, score, earlier: passed };
                passed = Some(self.add(link)?);
            }
            under = lower;
            state = after;
            log = self.join(popped, log)?;
            score = score.wrapping_add(reduction.score);
        }
        // Each link that was passed becomes a memo, from the end of the chain back to its start.
        while let Some(id) = passed {
            let link = self.room[id];
            rest = self.join(rest, link.popped)?;
            let fact = Fact::Chain(ChainEnd {
                state: link.state,
                terminal: self.terminal,
                end_node: under,
                end_state: state,
                popped: rest,
                score: score.wrapping_sub(link.score),
            });
            let memo = Memo { fact, next: self.room[link.node].memos };
            self.room[link.node].memos = Some(reuse(self.room, id, memo));
            passed = link.earlier;
        }
        let log = self.score(log, score)?;
        self.enqueue(under, state, log)
    }

    /// The reduction that pops `state`, if the token leaves nothing else to do.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn only_reduction(&self, state: u16) -> Option<Reduction> {
        let mut above = [state; MOST_EMPTY + 1];
        let mut height = 1;
        let mut score = 0;
        for _ in 0..4 * MOST_EMPTY {
            let action = self.action(above[height - 1]);
            let resolve =
                self.tables.resolve(action).filter(|it| !matches!(it.task, SCOUT | ACCEPT))?;
            score += self.tables.score(action);
            if let Some(deeper) = resolve.length.checked_sub(height as u16) {
                return Some(Reduction { deeper, column: resolve.column, score });
            }
            height -= usize::from(resolve.length);
            *above.get_mut(height)? = self.goto(above[height - 1], resolve.column)?;
            height += 1;
        }
        None
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn recall(&mut self, node: Id<Node>, state: u16) -> Result<Option<ChainEnd>, Halt> {
        let mut memos = self.room[node].memos;
        while let Some(Memo { fact, next }) = memos.map(|memo| self.room[memo]) {
            self.spend()?;
            match fact {
                Fact::Chain(end) if end.state == state && end.terminal == self.terminal => {
                    return Ok(Some(end));
                }
                _ => memos = next,
            }
        }
        Ok(None)
    }
}
