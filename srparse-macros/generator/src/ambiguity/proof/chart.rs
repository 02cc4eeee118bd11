//! The pairs that the proof has reached, and how it came to each.
//!
//! A *pair* is two readings of one input, as far as they differ since their *frame* began. It comes
//! with the terminals that may be next. These only grow, and each is handed out for work once, so
//! the proof ends. Pairs with short inputs are handed out first, which finds an example long before
//! the pairs of an ambiguous grammar multiply.
//!
//! Every terminal of a pair has a [`Reason`] that names only what was known earlier. Followed back,
//! the reasons spell an input: "the conflict after `e + e`, then a shift of `+`, then the rest of
//! the item `e + • e`" spells `e + e + e`.

use super::{lead::Lead, segments::Segment};
use crate::{
    grammar::{Nonterminal, Symbol, Terminal, Terminals},
    position::{Context, Item, Machine},
    util::{Index, IndexVec, Map, index_type},
};
use std::{cmp::Reverse, collections::BinaryHeap};

/// The most symbols of an input that is spelt.
const LONGEST_INPUT: usize = 400;

index_type! {
    pub struct PairId;
}
index_type! {
    pub struct FrameId;
}

/// What a reading does next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Plan {
    Undecided,
    Shift,
    /// Pop so many more contexts, and then push this nonterminal.
    Reduce(u32, Nonterminal),
}

#[derive(Clone, Copy)]
pub struct Pair {
    pub frame: FrameId,
    /// `None` for a reading that has popped the frame's entry.
    pub segments: [Option<Segment>; 2],
    pub plans: [Plan; 2],
    pub lead: Lead,
    /// Whether the readings differ in anything since the frame began.
    pub has_parted: bool,
}

impl Pair {
    /// Gives the reading `side` a plan that scores `score`.
    pub fn decide(&mut self, side: usize, plan: Plan, score: i8) {
        self.plans[side] = plan;
        self.lead = self.lead.plus(if side == 0 { score } else { -score });
    }

    /// All of it, in a form that is quick to hash and compare when unoptimised.
    fn key(self) -> (u64, u64, u64) {
        let side = |side: usize| {
            let plan = match self.plans[side] {
                Plan::Undecided => 0,
                Plan::Shift => 1,
                Plan::Reduce(pops, lhs) => 2 + (lhs.index() as u64 * 0x2_0000 + pops as u64),
            };
            plan << 28
                | if let Some(segment) = self.segments[side] {
                    segment.index() as u64 + 1
                } else {
                    0
                }
        };
        let lead = self.lead.key();
        (
            side(0),
            side(1),
            (self.frame.index() as u64) << 9 | (lead as u64) << 1 | self.has_parted as u64,
        )
    }
}

/// How a pair was reached.
#[derive(Clone, Copy)]
pub enum Reason {
    /// It is where its frame begins.
    Entry,
    /// Both readings read the rest of this item of the frame's entry.
    Rest(Item),
    /// One of the readings of this pair made a move that reads nothing.
    Move(PairId),
    /// `call` entered a frame, by a shift of `token` if there is one, and `exit` left it.
    Return { call: PairId, token: Option<Terminal>, exit: PairId },
    /// This pair popped the context above the frame's entry.
    Above(PairId, Context),
}

pub struct Record {
    pub pair: Pair,
    /// The terminals that may be next, and those of them that have been handed out.
    next: Terminals,
    pub done: Terminals,
    /// About how many tokens its frame has read.
    pub length: u32,
    reasons: Vec<(Terminals, Reason)>,
}

#[derive(Default)]
pub struct Chart {
    pub records: IndexVec<PairId, Record>,
    ids: Map<(u64, u64, u64), PairId>,
    pending: BinaryHeap<Reverse<(u32, PairId)>>,
    pub steps: usize,
}

impl Chart {
    /// Notes that `pair` can come before any of `next`.
    pub fn add(&mut self, pair: Pair, mut next: Terminals, length: u32, reason: Reason) {
        self.steps += 1;
        if next.is_empty() {
            return;
        }
        let id = *self.ids.entry(pair.key()).or_insert_with(|| {
            let mut none = next.clone();
            none.clear();
            self.records.push(Record {
                pair,
                next: none.clone(),
                done: none,
                length,
                reasons: vec![],
            })
        });
        let record = &mut self.records[id];
        next.subtract(&record.next);
        if next.is_empty() {
            return;
        }
        if record.next == record.done {
            self.pending.push(Reverse((record.length, id)));
        }
        record.next.union_with(&next);
        record.reasons.push((next, reason));
    }

    /// A pair with work to do, the terminals that are new to it, and whether it is new itself.
    pub fn take(&mut self) -> Option<(PairId, Terminals, bool)> {
        let Reverse((_, id)) = self.pending.pop()?;
        let record = &mut self.records[id];
        let (mut new, is_first) = (record.next.clone(), record.done.is_empty());
        new.subtract(&record.done);
        record.done.union_with(&new);
        Some((id, new, is_first))
    }

    /// The symbols that lead from the entry of its frame to the pair `id`, and then `next`.
    /// `None` if they are too many.
    pub fn spell(&self, machine: Machine<'_>, id: PairId, next: Terminal) -> Option<Vec<Symbol>> {
        enum Task {
            Pair(PairId),
            Symbol(Symbol),
        }
        // The symbols come last first, so that each pair's next terminal is known by its turn.
        let (mut symbols, mut next) = (vec![Symbol::Terminal(next)], next);
        let mut pending = vec![Task::Pair(id)];
        while let Some(task) = pending.pop() {
            let reasons = match task {
                _ if symbols.len() + pending.len() > LONGEST_INPUT => return None,
                Task::Pair(id) => &self.records[id].reasons,
                Task::Symbol(symbol) => {
                    symbols.push(symbol);
                    if let Symbol::Terminal(token) = symbol {
                        next = token;
                    }
                    continue;
                }
            };
            match reasons.iter().find(|(terminals, _)| terminals.contains(next))?.1 {
                Reason::Entry => {}
                Reason::Rest(item) => symbols.extend(machine.around(item).1.iter().rev()),
                Reason::Move(from) => pending.push(Task::Pair(from)),
                Reason::Return { call, token, exit } => {
                    pending.push(Task::Pair(call));
                    pending.extend(token.map(|token| Task::Symbol(Symbol::Terminal(token))));
                    pending.push(Task::Pair(exit));
                }
                Reason::Above(exit, context) => {
                    pending.extend(machine.symbol_into(context).map(Task::Symbol));
                    pending.push(Task::Pair(exit));
                }
            }
        }
        symbols.reverse();
        Some(symbols)
    }

    /// The pair in which the readings of `id` parted, and a terminal that was next there.
    pub fn parting(&self, mut id: PairId) -> (PairId, Terminal) {
        let mut next = None;
        loop {
            let reasons = &self.records[id].reasons;
            let suits = |reason: &&(Terminals, _)| next.is_none_or(|next| reason.0.contains(next));
            let (terminals, reason) = reasons.iter().find(suits).unwrap_or(&reasons[0]);
            let token = next.or(terminals.iter().next()).expect("a reason has a terminal");
            (id, next) = match *reason {
                Reason::Entry | Reason::Rest(_) => return (id, token),
                Reason::Move(from) | Reason::Above(from, _) => (from, Some(token)),
                Reason::Return { call, token, .. } => (call, token),
            };
        }
    }
}
