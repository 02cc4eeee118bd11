//! The pairs that the proof has reached, and how it came to each.
//!
//! A *pair* is two readings of one input, as far as they differ since their *frame* began. It comes
//! with the terminals that may be next. These only grow, and each is handed out for work once, so
//! the proof ends. Each pair belongs to an *inquiry*, which has a work list of its own. Pairs with short
//! inputs are handed out first, which finds an example long before the pairs of an ambiguous grammar
//! multiply.
//!
//! Every terminal of a pair has a [`Reason`] that names only what was known earlier. Followed back,
//! the reasons spell an input: "the conflict after `e + e`, then a shift of `+`, then the rest of
//! the item `e + • e`" spells `e + e + e`.

use super::{lead::Lead, segments::Segment};
use crate::{
    grammar::{Nonterminal, Symbol, Terminal, Terminals},
    position::{Context, Item, Machine},
    util::{Index, IndexVec, Map, Set, index_type},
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
index_type! {
    pub struct InquiryId;
}

/// A [`Pair`] in few words.
pub type Key = (u64, u64, u64);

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
    pub inquiry: InquiryId,
    /// Whether its inquiry has it to itself. Otherwise it belongs to the first that reached it.
    pub is_private: bool,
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

    /// The same with the readings exchanged.
    pub fn reversed(mut self) -> Self {
        self.segments.swap(0, 1);
        self.plans.swap(0, 1);
        Self { lead: self.lead.reversed(), ..self }
    }

    /// All of it, in a form that is quick to hash and compare when unoptimised.
    pub fn key(self) -> Key {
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
        let owner = if self.is_private { self.inquiry.index() as u64 + 1 } else { 0 };
        let place = owner << 28 | self.frame.index() as u64;
        (side(0), side(1), place << 9 | (self.lead.key() as u64) << 1 | self.has_parted as u64)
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
    ids: Map<Key, PairId>,
    pub pending: IndexVec<InquiryId, BinaryHeap<Reverse<(u32, PairId)>>>,
    /// Inquiries that were given work when they had none.
    pub woken: Vec<InquiryId>,
    /// Each inquiry that has come to a pair of another, with that other. Those in the list are new.
    relied: Set<(InquiryId, InquiryId)>,
    pub reliances: Vec<(InquiryId, InquiryId)>,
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
        let owner = record.pair.inquiry;
        if owner != pair.inquiry && self.relied.insert((pair.inquiry, owner)) {
            self.reliances.push((pair.inquiry, owner));
        }
        next.subtract(&record.next);
        if next.is_empty() {
            return;
        }
        if record.next == record.done {
            if self.pending[owner].is_empty() {
                self.woken.push(owner);
            }
            self.pending[owner].push(Reverse((record.length, id)));
        }
        record.next.union_with(&next);
        record.reasons.push((next, reason));
    }

    /// A pair of `inquiry` with work to do, the terminals that are new to it, and whether it is new
    /// itself.
    pub fn take(&mut self, inquiry: InquiryId) -> Option<(PairId, Terminals, bool)> {
        let Reverse((_, id)) = self.pending[inquiry].pop()?;
        let record = &mut self.records[id];
        let is_first = record.done.is_empty();
        let mut new = record.next.clone();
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
}
