//! A *plan* is a shortest row of tokens that finishes the open phrases, innermost first. It is the
//! continuation of Röhrich's "Methods for the Automatic Construction of Error Correcting Parsers".
//!
//! Each way of the top state pops some states and leads to another, so a plan is a shortest path down
//! the stack. After `f(a[` it is a name, `]` and `)`. A deep stack is planned a stretch at a time.
//!
//! A plan knows nothing of `precedence` and `#[not_before]`, which may forbid one of its tokens. So the
//! scout has the last word, and where it refuses, other tokens are tried as a detour.

use super::{
    reader::{Branch, Reader},
    stream::Stream,
};
use crate::{
    scout::Halt,
    tables::code::{END, JOINED},
};
use alloc::{
    collections::{BinaryHeap, VecDeque},
    vec,
    vec::Vec,
};
use core::cmp::Reverse;

/// How many states one stretch of a plan pops, at least.
const STRETCH: usize = 32;
/// The most detours that are tried in finishing an input.
const DETOURS: usize = 200;

/// A place in the search for a stretch: `state`, on the lowest `height` states of the stack.
#[derive(Clone, Copy)]
struct Stop {
    height: usize,
    /// `None` once the input is finished.
    state: Option<u16>,
    /// The stop before it, and the tokens between them.
    from: usize,
    tokens: &'static [[u8; 2]],
}

impl<S: Stream> Reader<'_, S> {
    /// The cheapest plan for `branch`, or with `is_short` its first stretch. It may be empty.
    pub fn plan(&mut self, branch: &Branch<S>, is_short: bool) -> Vec<u16> {
        let depth = if is_short { 4 * STRETCH } else { usize::MAX };
        let stacks = branch.readings.stacks(self.room.cells());
        let stacks: Vec<Vec<u16>> = stacks.map(|stack| stack.take(depth).collect()).collect();
        let mut best: Option<(u64, Vec<u16>)> = None;
        for mut stack in stacks {
            stack.reverse();
            self.room.count_steps(stack.len() as u64);
            let (mut cost, mut plan) = (Some(0), Vec::new());
            while let Some(so_far) = cost.filter(|_| !stack.is_empty()) {
                cost = self.stretch(&mut stack, &mut plan).map(|more| so_far + u64::from(more));
                if is_short {
                    break;
                }
            }
            if let Some(cost) = cost.filter(|cost| best.as_ref().is_none_or(|it| *cost < it.0)) {
                best = Some((cost, plan));
            }
        }
        best.map_or(Vec::new(), |(_, plan)| plan)
    }

    /// Adds the cheapest stretch to `plan`, and does to `stack` what that does. Gives its cost.
    fn stretch(&mut self, stack: &mut Vec<u16>, plan: &mut Vec<u16>) -> Option<u32> {
        let top = stack.len() - 1;
        let mut stops = vec![Stop { height: top, state: Some(stack[top]), from: 0, tokens: &[] }];
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        let mut seen = [const { Vec::new() }; STRETCH];
        let (cost, mut last) = loop {
            let Reverse((cost, number)) = queue.pop()?;
            let Stop { height, state, .. } = stops[number];
            let Some((state, seen)) = state.zip(seen.get_mut(top - height)) else {
                break (cost, number);
            };
            if seen.contains(&state) {
                continue;
            }
            seen.push(state);
            for way in self.guide.ways(state) {
                self.room.count_steps(1);
                // A way that leaves the known states ends the plan, as one that accepts does.
                let (height, state) = match height.checked_sub(way.pops) {
                    Some(under) if way.column != END => {
                        let row = self.tables.scout_row(stack[under]);
                        let Some(next) = self.tables.on_phrase(row, way.column).shift() else {
                            continue;
                        };
                        (under + 1, Some(next))
                    }
                    _ => (0, None),
                };
                queue.push(Reverse((cost + way.cost, stops.len())));
                stops.push(Stop { height, state, from: number, tokens: way.tokens });
            }
        };
        stack.truncate(stops[last].height);
        stack.extend(stops[last].state);
        let first = plan.len();
        while last > 0 {
            plan.extend(stops[last].tokens.iter().rev().map(|token| u16::from_le_bytes(*token)));
            last = stops[last].from;
        }
        plan[first..].reverse();
        Some(cost)
    }

    /// Tokens after which `branch` can take the end of input, unless the search finds none.
    pub fn finish(&mut self, branch: Branch<S>) -> Result<Option<Vec<u16>>, Halt> {
        // Each attempt goes on from so many tokens of an earlier one, with a detour.
        let mut tried: Vec<Vec<u16>> = vec![Vec::new()];
        let mut attempts = VecDeque::from([(branch, 0, 0, None)]);
        while let Some((mut branch, earlier, kept, detour)) = attempts.pop_front() {
            let mut tokens = tried[earlier][..kept].to_vec();
            if let Some(terminal) = detour {
                if tried.len() > DETOURS || !self.has_spare_steps() {
                    break;
                }
                if !self.insert(&mut branch, terminal)? {
                    continue;
                }
                tokens.push(terminal);
            }
            let mut forks = vec![(branch, tokens.len())];
            for token in self.plan(&branch, false) {
                let before = branch;
                if !self.insert(&mut branch, token & !JOINED)? {
                    break;
                }
                forks.truncate(1);
                forks.push((before, tokens.len()));
                tokens.push(token & !JOINED);
            }
            if self.feed(&mut { branch }, END)? {
                return Ok(Some(tokens));
            }
            forks.push((branch, tokens.len()));
            forks.dedup_by_key(|(_, kept)| *kept);
            for (fork, kept) in forks.into_iter().rev() {
                self.scout.restore(fork.readings);
                let takes = |it: &u16| self.scout.takes(self.room.cells(), *it);
                let detours =
                    self.insertable().filter(takes).take(DETOURS.saturating_sub(attempts.len()));
                attempts.extend(detours.map(|it| (fork, tried.len(), kept, Some(it))));
            }
            tried.push(tokens);
        }
        Ok(None)
    }

    /// The terminals that can be put in anywhere.
    pub fn insertable(&self) -> impl Iterator<Item = u16> + use<S> {
        let guide = self.guide;
        (1..self.tables.names.len() as u16).filter(|terminal| guide.can_insert(*terminal))
    }
}
