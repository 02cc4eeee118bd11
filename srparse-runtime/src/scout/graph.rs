//! The graph of stacks while one token is read, and the credit that pays for it.

use super::{
    cells::{Kind, store},
    record::{Edge, Id, Link, Node, Phrase},
};
use crate::{
    options::Options,
    stack::Room,
    tables::{Action, Tables},
};

/// The place of the node from which a scout sets out. The parser's entries count down from it.
pub(super) const ORIGIN: u32 = 1 << 31;

/// Why the scout cannot go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// There is no room for another cell.
    Full,
    /// The credit is spent.
    TooHard,
}

/// The steps that the scout may still take in one parse.
#[derive(Clone, Copy)]
pub struct Credit {
    earned: u64,
    pub(super) spent: u64,
    /// What each token adds.
    pub(super) rate: u32,
}

impl Credit {
    /// A parse begins with the credit of so many tokens, so that short inputs never run out.
    pub(super) const ADVANCE: u32 = 2_000;

    pub fn new(rate: u32) -> Self {
        Self { spent: 0, earned: u64::from(rate) * u64::from(Self::ADVANCE), rate }
    }

    /// For judging errors, where a low limit would only make the message worse.
    pub fn ample(rate: u32) -> Self {
        Self::new(rate.max(Options::DEFAULT_MAX_STEPS))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn earn(&mut self) {
        self.earned = self.earned.saturating_add(self.rate.into());
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn pay(&mut self, steps: usize) -> Result<(), Halt> {
        self.spent += steps as u64;
        if self.spent > self.earned { Err(Halt::TooHard) } else { Ok(()) }
    }

    /// Takes back what was spent since `earlier`. What was earned stays, since an entry of the parser's
    /// stack earns only when it is first read.
    pub(crate) fn refund(&mut self, earlier: Self) {
        self.spent = earlier.spent;
    }

    /// How many cells a token pays for. This keeps memory linear, and well under the steps.
    pub(super) fn cells_a_token(self) -> usize {
        usize::try_from(self.rate / 16).unwrap_or(usize::MAX).saturating_add(4)
    }
}

/// The graph while one token is read.
pub(super) struct Graph<'a, 'room> {
    pub room: &'a mut Room<'room>,
    pub tables: &'a Tables,
    pub credit: &'a mut Credit,
    /// The most cells that there may be.
    pub capacity: usize,
    /// How many entries of the parser's stack have a node.
    pub entries: &'a mut u32,
    pub keeps_log: bool,
    /// The token, and its place.
    pub terminal: u16,
    pub now: u32,
    /// The nodes that have shifted it.
    pub shifted: Link<Node>,
    /// The phrases that end before it and have no node yet.
    pub queue: Link<Phrase>,
    /// The nodes of those that have one.
    pub made: Link<Node>,
    /// Whether two nodes with one state have shifted the token.
    pub has_twins: bool,
}

impl Graph<'_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn spend(&mut self) -> Result<(), Halt> {
        self.credit.pay(1)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add<T: Kind>(&mut self, record: T) -> Result<Id<T>, Halt> {
        self.spend()?;
        if self.room.len() >= self.capacity {
            return Err(Halt::TooHard);
        }
        store(self.room, record).ok_or(Halt::Full)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn action(&self, state: u16) -> Action {
        self.tables.on_terminal(self.tables.scout_row(state), self.terminal)
    }

    /// The state after the nonterminal `column`. A default reduction before a wrong token may have none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn goto(&self, state: u16, column: u16) -> Option<u16> {
        self.tables.on_phrase(self.tables.scout_row(state), column).shift()
    }

    /// As [`Self::goto`], and past the renames that the token leaves no choice about.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shortcut(&self, state: u16, column: u16) -> Option<u16> {
        Some(self.tables.shortcut(self.tables.scout_row(state), column, self.terminal)?.0)
    }

    /// Whether `node` stands just before the present token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_here(&self, node: Id<Node>) -> bool {
        self.room[node].place == self.now
    }

    /// How many tokens, or entries of the parser's stack, lie between `place` and the present token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn age(&self, place: u32) -> u32 {
        self.now.wrapping_sub(place)
    }

    /// The node at the lower end of `edge`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn under(&mut self, edge: Id<Edge>) -> Result<Id<Node>, Halt> {
        self.spend()?;
        match self.room[edge].under {
            Some(under) => Ok(under),
            None => {
                let under = self.read_entry()?;
                self.room[edge].under = Some(under);
                Ok(under)
            }
        }
    }

    /// A node for the next entry of the parser's stack. Reading it earns what a token does.
    pub fn read_entry(&mut self) -> Result<Id<Node>, Halt> {
        self.credit.earn();
        self.capacity = self.capacity.saturating_add(self.credit.cells_a_token());
        let place = ORIGIN.wrapping_sub(*self.entries);
        let node = self.add(Node::of_parser(self.room.unread_state(), place))?;
        self.room.descend();
        *self.entries = self.entries.saturating_add(1);
        Ok(node)
    }
}
