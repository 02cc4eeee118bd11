//! The scout's records. Each lies in a [`Cell`] of the parser's buffer, and is named by an [`Id`].
//!
//! The buffer has no alignment, so all of them are packed. A *place* is the gap between two tokens,
//! as a count of the tokens before it.

use core::{marker::PhantomData, num::NonZeroU32};

/// The number of a cell, counted from 1.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C, packed)]
pub struct CellId(pub NonZeroU32);

/// The cell of a record of type `T`.
pub struct Id<T> {
    pub(super) cell: CellId,
    of: PhantomData<T>,
}

/// A record of type `T`, or none.
pub type Link<T> = Option<Id<T>>;

impl<T> Id<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(cell: CellId) -> Self {
        Self { cell, of: PhantomData }
    }
}

impl Id<Node> {
    /// The edge that lies in the node itself.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn first_edge(self) -> Id<Edge> {
        Id::new(self.cell)
    }
}

impl<T> Clone for Id<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Id<T> {}

impl<T> PartialEq for Id<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn eq(&self, other: &Self) -> bool {
        self.cell == other.cell
    }
}

/// A state on the stacks of some readings. It does not change once the token after it has been read,
/// but for its memos. So reading a token can be tried and thrown away.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct Node {
    pub edge: Edge,
    pub memos: Link<Memo>,
    /// The next node of the list that it is in. This link keeps no record alive.
    pub next: Link<Node>,
    /// Where its symbol ends.
    pub place: u32,
    pub state: u16,
    pub descent: Descent,
}

/// What lies under a node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Descent {
    /// The parser's stack, of which the node is an entry.
    Parser,
    /// Just one way down, with no tie on it.
    Single,
    /// Several ways, or a tie.
    Several,
    /// It is a node no longer. Its edges have gone to the node in its `next`.
    Merged,
}

/// One way down from a node.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct Edge {
    /// The node below. It is `None` if that is an entry of the parser's stack which has no node yet.
    pub under: Link<Node>,
    /// The log of the symbol between the two.
    pub log: Link<Log>,
    /// The upper node's next edge.
    pub next: Link<Edge>,
}

/// What a reading did and scored within some symbols, as a rope.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct Log {
    pub entry: Entry,
    /// The place of its first score, if it `has_score`.
    pub place: u32,
    /// The total of its scores at that place.
    pub total: i32,
    pub has_score: bool,
    pub has_tie: bool,
}

/// The top of a rope.
#[derive(Clone, Copy)]
pub enum Entry {
    /// One log, and then another.
    Join(Id<Log>, Id<Log>),
    /// A log, and then the action that was taken at a clash.
    Choice(Link<Log>, Unaligned<u16>),
    /// Nothing but its total.
    Score,
    /// The phrase from this node to this place has two best derivations.
    Tie(Id<Node>, Unaligned<u32>),
}

/// A number in an enum, which cannot itself be packed.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct Unaligned<T: Copy>(pub T);

/// Something that a node remembers.
#[derive(Clone, Copy)]
pub struct Memo {
    pub fact: Fact,
    pub next: Link<Memo>,
}

#[derive(Clone, Copy)]
pub enum Fact {
    Chain(ChainEnd),
    Bracket(BracketSpan),
}

/// Where the chain of reductions ends that `terminal` calls for when `state` is above the node.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct ChainEnd {
    pub state: u16,
    pub terminal: u16,
    /// The chain leaves `end_state` above `end_node`.
    pub end_node: Id<Node>,
    pub end_state: u16,
    /// The log of all that it pops, and the score of its reductions.
    pub popped: Link<Log>,
    pub score: i32,
}

/// The span of the token after the node, which may open a bracket.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct BracketSpan {
    pub start: u64,
    pub end: u64,
}

/// An action that the parser is to take at a clash, in a list of those.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct Choice {
    pub action: u16,
    pub next: Link<Choice>,
}

/// A phrase that waits in the queue. Its cell will be that of its node.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct Phrase {
    pub under: Id<Node>,
    pub log: Link<Log>,
    /// Where it begins.
    pub start: u32,
    /// The state to which it leads.
    pub state: u16,
    /// Its children in the heap.
    pub left: Link<Phrase>,
    pub right: Link<Phrase>,
}

/// A way down that a reduction has still to follow, in a list of those.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct Path {
    pub edge: Id<Edge>,
    /// The log of the symbols above that edge.
    pub log: Link<Log>,
    /// How many symbols are left to pop.
    pub length: u16,
    pub next: Link<Path>,
}

/// A reduction of a chain whose end is not known yet. Its cell will be that of its memo.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct Passed {
    /// It was made with `state` above `node`.
    pub node: Id<Node>,
    pub state: u16,
    /// The log of what it popped under that state.
    pub popped: Link<Log>,
    /// What the chain had scored before it.
    pub score: i32,
    pub earlier: Link<Passed>,
}

/// A part of a rope that is still to be read, in a list of those.
#[derive(Clone, Copy)]
pub struct Unread {
    pub log: Id<Log>,
    pub next: Link<Unread>,
}

/// A record of any type.
#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Record {
    Node(Node),
    Edge(Edge),
    Log(Log),
    Memo(Memo),
    Choice(Choice),
    // These live only while one token is read.
    Phrase(Phrase),
    Path(Path),
    Passed(Passed),
    Unread(Unread),
}

/// The room for one record.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct Cell {
    pub(super) record: Record,
    /// For the collector. It is `None` at all other times.
    pub(super) forward: Option<CellId>,
}

const _: () = assert!(size_of::<Cell>() == 32 && align_of::<Cell>() == 1);
