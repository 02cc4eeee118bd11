//! A stretch of a stack, cut down to a finite form.
//!
//! A *piece* keeps its bottom context and its top few. Whatever lies between becomes a *gap*, which
//! remembers only the *kinds* of context that it held. `e + • e` and `e * • e` are of one kind, since
//! the same must follow, and `( • e )` is of another.
//!
//! A piece stands for every stack that it could have been cut down from, and a pop gives a piece for
//! each of those. With one context kept on top, `q0 q1 q2 q3` becomes `q0 {q1, q2} q3`. That may pop to
//! `q0 {q1, q2} q2`, to the same with any other predecessor of `q3` that is of either kind, or to `q0`
//! if that is a predecessor too.

use crate::{
    grammar::{Nonterminal, Symbol},
    position::{Context, Machine},
    util::{IndexVec, Interner, Map, SortedSet, index_type},
};
use std::rc::Rc;

index_type! {
    /// A piece that is not empty.
    pub struct Piece;
}
index_type! {
    struct Kind;
}

/// How much of a stack a piece keeps.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cut {
    /// The contexts on top.
    pub depth: usize,
    /// The kinds in a gap. With more, it may hold anything.
    pub kinds: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Gap {
    None,
    Of(SortedSet<Kind>),
    Anything,
}

/// Invariant: there is something on top of a gap.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Parts {
    bottom: Context,
    gap: Gap,
    top: Vec<Context>,
}

/// The pieces so far. Each is stored once, and each operation on them is done once.
pub struct Pieces<'a> {
    machine: Machine<'a>,
    all: Interner<Piece, Parts>,
    rests: Interner<Kind, SortedSet<(Nonterminal, &'a [Symbol])>>,
    kinds: IndexVec<Context, Option<Kind>>,
    singles: IndexVec<Context, Option<Piece>>,
    joins: Map<(Piece, Piece, Cut), Piece>,
    pops: Map<Piece, Rc<[Option<Piece>]>>,
}

impl<'a> Pieces<'a> {
    pub fn new(machine: Machine<'a>) -> Self {
        let count = machine.contexts.all.len();
        Self {
            machine,
            all: Interner::default(),
            rests: Interner::default(),
            kinds: IndexVec::filled(None, count),
            singles: IndexVec::filled(None, count),
            joins: Map::default(),
            pops: Map::default(),
        }
    }

    /// The piece that is just `context`.
    pub fn single(&mut self, context: Context) -> Piece {
        let parts = || Parts { bottom: context, gap: Gap::None, top: Vec::new() };
        *self.singles[context].get_or_insert_with(|| self.all.intern(parts()).0)
    }

    pub fn top(&self, piece: Piece) -> Context {
        let parts = &self.all[piece];
        *parts.top.last().unwrap_or(&parts.bottom)
    }

    /// How many contexts it has, a gap counting as one.
    pub fn height(&self, piece: Piece) -> usize {
        1 + usize::from(!self.is_exact(piece)) + self.all[piece].top.len()
    }

    /// Whether it stands for just one stack.
    pub fn is_exact(&self, piece: Piece) -> bool {
        matches!(self.all[piece].gap, Gap::None)
    }

    /// Whether the context under its top is known.
    pub fn has_grown(&self, piece: Piece) -> bool {
        self.all[piece].top.len() > usize::from(!self.is_exact(piece))
    }

    /// `upper` on top of `lower`.
    pub fn join(&mut self, lower: Piece, upper: Piece, cut: Cut) -> Piece {
        if let Some(known) = self.joins.get(&(lower, upper, cut)) {
            return *known;
        }
        let mut parts = self.all[lower].clone();
        let above = self.all[upper].clone();
        parts.top.push(above.bottom);
        let mut kept = cut.depth;
        if above.gap != Gap::None {
            kept = above.top.len();
        }
        parts.top.extend(above.top);
        let lost: Vec<_> = parts.top.drain(..parts.top.len().saturating_sub(kept)).collect();
        if !lost.is_empty() {
            let mut kinds: SortedSet<_> = lost.into_iter().map(|lost| self.kind(lost)).collect();
            let mut is_known = true;
            for gap in [parts.gap, above.gap] {
                match gap {
                    Gap::None => {}
                    Gap::Of(more) => kinds.extend(more),
                    Gap::Anything => is_known = false,
                }
            }
            let is_small = is_known && kinds.len() <= cut.kinds;
            parts.gap = if is_small { Gap::Of(kinds) } else { Gap::Anything };
        }
        let joined = self.all.intern(parts).0;
        self.joins.insert((lower, upper, cut), joined);
        joined
    }

    /// Each thing that can be left once the top is popped. `None` is the empty piece.
    pub fn pop(&mut self, piece: Piece) -> Rc<[Option<Piece>]> {
        if let Some(known) = self.pops.get(&piece) {
            return known.clone();
        }
        let mut parts = self.all[piece].clone();
        let mut left = Vec::new();
        match parts.top.pop() {
            None => left.push(None),
            Some(_) if parts.gap == Gap::None || !parts.top.is_empty() => {
                left.push(Some(self.all.intern(parts).0));
            }
            Some(popped) => {
                for &under in &self.machine.contexts.all[popped].predecessors {
                    if under == parts.bottom {
                        left.push(Some(self.single(under)));
                    }
                    if !matches!(&parts.gap, Gap::Of(kinds) if !kinds.contains(&self.kind(under))) {
                        let parts = Parts { top: vec![under], ..parts.clone() };
                        left.push(Some(self.all.intern(parts).0));
                    }
                }
            }
        }
        self.pops.entry(piece).or_insert(left.into()).clone()
    }

    fn kind(&mut self, context: Context) -> Kind {
        let machine = self.machine;
        *self.kinds[context].get_or_insert_with(|| {
            let rest = |item: &_| {
                (machine.grammar.rules[machine.items.rule(*item)].lhs, machine.around(*item).1)
            };
            self.rests.intern(machine.contexts.all[context].kernel.iter().map(rest).collect()).0
        })
    }
}
