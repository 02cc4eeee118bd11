//! Chains of reductions that leave no choice. They are followed without making nodes.
//!
//! With `s: l "x" "y"` and `l: "x" l | "x"`, one reading ends the list at every `x`, and pops all of
//! it. To keep that linear, each node of a long chain remembers where the chain ends, as the items of
//! Leo's "A general context-free parsing algorithm running in linear time on every LR(k) grammar
//! without using lookahead" do. A *memo* is a cell:
//!
//! | Field | Holds |
//! |---|---|
//! | `code`, `flags` | the state above the node, and the token, for which it holds |
//! | `under`, `place` | the node and the state above it, where the chain ends |
//! | `log`, the number | the log of all that it pops, and the score of its reductions |
//! | `other` | the node's next memo |

use super::graph::{Graph, Halt};
use crate::{
    stack::{Cell, CellId, Link},
    tables::code::{ACCEPT, SCOUT},
};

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
        mut under: CellId,
        mut state: u16,
        mut log: Link,
        mut score: i32,
    ) -> Result<(), Halt> {
        let (mut links, mut passed, mut rest): (_, Link, Link) = (0, None, None);
        'chain: while let Some(reduction) = self.only_reduction(state) {
            self.spend()?;
            let (mut lower, mut popped) = (under, None);
            if reduction.deeper > 0 {
                if let Some(memo) = self.recall(under, state)? {
                    (under, state, rest) =
                        (memo.under.unwrap_or(under), memo.place as u16, memo.log);
                    (log, score) = (self.join(rest, log)?, score.wrapping_add(memo.number()));
                    break;
                }
                for _ in 0..reduction.deeper {
                    if { self.room[lower].other }.is_some() {
                        break 'chain;
                    }
                    popped = self.join(self.room[lower].log, popped)?;
                    lower = self.under(lower)?;
                }
                links += 1;
            }
            let Some(after) = self.shortcut(self.room[lower].code, reduction.column) else { break };
            if reduction.deeper > 0 && links > UNREMEMBERED {
                let link = Cell {
                    under: Some(under),
                    log: popped,
                    other: passed,
                    code: state,
                    ..Cell::default()
                };
                passed = Some(self.add(link.with_number(score))?);
            }
            (under, state) = (lower, after);
            (log, score) = (self.join(popped, log)?, score.wrapping_add(reduction.score));
        }
        // Each link that was passed becomes a memo, from the end of the chain back to its start.
        while let Some(id) = passed {
            let link = self.room[id];
            let node = link.under.unwrap_or(under);
            rest = self.join(rest, link.log)?;
            self.room[id] = Cell {
                under: Some(under),
                place: state.into(),
                log: rest,
                other: self.room[node].memo,
                flags: self.terminal,
                ..link.with_number(score.wrapping_sub(link.number()))
            };
            (self.room[node].memo, passed) = (Some(id), link.other);
        }
        let log = self.score(log, score)?;
        self.enqueue(under, state, log)
    }

    /// The reduction that pops `state`, if the token leaves nothing else to do.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn only_reduction(&self, state: u16) -> Option<Reduction> {
        let (mut above, mut height, mut score) = ([state; MOST_EMPTY + 1], 1, 0);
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
    fn recall(&mut self, node: CellId, state: u16) -> Result<Option<Cell>, Halt> {
        let mut next = self.room[node].memo;
        while let Some(id) = next {
            self.spend()?;
            let memo = self.room[id];
            if (memo.code, memo.flags) == (state, self.terminal) {
                return Ok(Some(memo));
            }
            next = memo.other;
        }
        Ok(None)
    }
}
