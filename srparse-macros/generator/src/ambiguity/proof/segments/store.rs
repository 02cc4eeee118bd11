//! The segments so far, and the operations on them.

use super::{
    descents::Descents,
    segment::{Base, Origin, Pile, Pop, Precision, Seam, Segment},
};
use crate::{
    ambiguity::proof::pieces::{Piece, Pieces},
    position::{Context, Machine},
    util::{IndexVec, Interner, Set},
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Parts {
    base: Option<Base>,
    piece: Piece,
}

/// The segments so far. Each is stored once, and each operation on them is done once.
pub struct Segments<'a> {
    pub(super) machine: Machine<'a>,
    pieces: Pieces<'a>,
    all: Interner<Segment, Parts>,
    singles: IndexVec<Context, Option<Segment>>,
    pops: IndexVec<Segment, Option<Pop>>,
    /// Each with the context that stands on it.
    pub(super) bases: Interner<Base, (Origin, Context)>,
    /// The piles that each base stands for, without their tops.
    pub(super) ways: IndexVec<Base, Vec<Pile>>,
    known_ways: Set<(Base, Pile)>,
    pub(super) descents: Descents,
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

    pub(super) fn has_base(&self, segment: Segment) -> bool {
        self.all[segment].base.is_some()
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
