//! What one reading has stacked since its frame began, cut down to a finite form.
//!
//! A *segment* is a *piece*, perhaps on a *base*. At the comma of `a || b && c < d,` the
//! reading in which `c < d` is a comparison ends every operator. The one in which it begins a type keeps
//! them all on its stack, and a ladder of *n* operators has 2^*n* such stacks. But the other reading
//! cannot tell them apart any longer. So they are *sunk* into one base, as in a graph-structured stack.
//!
//! A base remembers each way in which it was made, as a nonterminal has its rules. `descents` reads
//! those when a reduction reaches down into the base.

mod descents;

use super::pieces::{Cut, Piece, Pieces};
use crate::{
    position::{Context, Machine},
    util::{IndexVec, Interner, Set, index_type},
};
use descents::Descents;
pub use descents::{Descent, Outcome};
use std::rc::Rc;

index_type! {
    /// A segment that is not empty.
    pub struct Segment;
}
index_type! {
    pub struct Base;
}
index_type! {
    /// Where a stack was sunk: all that the pair knew just then, but for what lay under the tops.
    pub struct Origin;
}

/// How much of a stack a segment keeps.
#[derive(Clone, Copy)]
pub struct Precision {
    pub cut: Cut,
    /// Without bases, a segment is one piece. That may take far longer, but tells other stacks apart.
    pub has_bases: bool,
}

/// How one segment lies on another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Seam {
    /// Its bottom is just above the other's top.
    Above,
    /// Its bottom is the other's top.
    Shared,
}

/// Two segments, one on the other.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Pile {
    pub lower: Segment,
    pub seam: Seam,
    pub upper: Segment,
}

/// What is left of a segment once its top is popped.
#[derive(Clone)]
pub enum Pop {
    /// This. `None` is the empty segment.
    Sure(Option<Segment>),
    /// Any of these.
    Any(Rc<[Segment]>),
    /// Whatever this base stands for.
    Down(Base),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Parts {
    base: Option<Base>,
    piece: Piece,
}

/// The segments so far. Each is stored once, and each operation on them is done once.
pub struct Segments<'a> {
    machine: Machine<'a>,
    pieces: Pieces<'a>,
    all: Interner<Segment, Parts>,
    singles: IndexVec<Context, Option<Segment>>,
    pops: IndexVec<Segment, Option<Pop>>,
    /// Each with the context that stands on it.
    bases: Interner<Base, (Origin, Context)>,
    /// The piles that each base stands for, without their tops.
    ways: IndexVec<Base, Vec<Pile>>,
    known_ways: Set<(Base, Pile)>,
    descents: Descents,
    pub steps: usize,
}

impl<'a> Segments<'a> {
    pub fn new(machine: Machine<'a>) -> Self {
        Self {
            machine,
            pieces: Pieces::new(machine),
            all: Interner::default(),
            singles: IndexVec::filled(None, machine.contexts.all.len()),
            pops: IndexVec::default(),
            bases: Interner::default(),
            ways: IndexVec::default(),
            known_ways: Set::default(),
            descents: Descents::default(),
            steps: 0,
        }
    }

    /// The segment that is just `context`.
    pub fn single(&mut self, context: Context) -> Segment {
        if let Some(known) = self.singles[context] {
            return known;
        }
        let piece = self.pieces.single(context);
        let single = self.intern(None, piece);
        *self.singles[context].insert(single)
    }

    pub fn top(&self, segment: Segment) -> Context {
        self.pieces.top(self.all[segment].piece)
    }

    /// How many contexts it has, a gap or a base counting as one.
    pub fn height(&self, segment: Segment) -> usize {
        let Parts { base, piece } = self.all[segment];
        self.pieces.height(piece) + usize::from(base.is_some())
    }

    /// Whether it stands for just one stack.
    pub fn is_exact(&self, segment: Segment) -> bool {
        let Parts { base, piece } = self.all[segment];
        base.is_none() && self.pieces.is_exact(piece)
    }

    /// Whether something is under its top, and that is not a gap.
    pub fn has_grown(&self, segment: Segment) -> bool {
        let Parts { base, piece } = self.all[segment];
        self.pieces.has_grown(piece) || base.is_some() && self.pieces.is_exact(piece)
    }

    /// `pile` with its pieces made one, if `precision` allows that.
    pub fn join(&mut self, pile: Pile, precision: Precision) -> Option<Segment> {
        let lower = self.all[pile.lower];
        let Parts { base: None, piece: upper } = self.all[pile.upper] else { return None };
        let under = match pile.seam {
            Seam::Above => Some(lower.piece),
            Seam::Shared => self.pieces.pop(lower.piece)[0],
        };
        let piece = under.map_or(upper, |under| self.pieces.join(under, upper, precision.cut));
        (!precision.has_bases || self.pieces.is_exact(piece))
            .then(|| self.intern(lower.base, piece))
    }

    /// `pile`, with all but its top sunk into a base.
    pub fn sink(&mut self, pile: Pile, origin: Origin) -> Segment {
        if pile.seam == Seam::Shared && self.height(pile.upper) == 1 {
            return pile.lower;
        }
        let top = self.top(pile.upper);
        let (base, is_new) = self.bases.intern((origin, top));
        if is_new {
            self.ways.push(Vec::new());
        }
        if self.known_ways.insert((base, pile)) {
            self.ways[base].push(pile);
            self.descents.add_way(base, pile);
        }
        let piece = self.pieces.single(top);
        self.intern(Some(base), piece)
    }

    pub fn pop(&mut self, segment: Segment) -> Pop {
        if let Some(known) = &self.pops[segment] {
            return known.clone();
        }
        let Parts { base, piece } = self.all[segment];
        let pop = match &self.pieces.pop(piece)[..] {
            [None] => base.map_or(Pop::Sure(None), Pop::Down),
            [Some(left)] => Pop::Sure(Some(self.intern(base, *left))),
            all => Pop::Any(all.iter().flatten().map(|left| self.intern(base, *left)).collect()),
        };
        self.pops[segment].insert(pop).clone()
    }

    fn intern(&mut self, base: Option<Base>, piece: Piece) -> Segment {
        let (segment, is_new) = self.all.intern(Parts { base, piece });
        if is_new {
            self.pops.push(None);
        }
        segment
    }
}
