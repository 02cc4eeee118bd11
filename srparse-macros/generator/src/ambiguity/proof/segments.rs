//! What one reading has stacked since its frame began, cut down to a finite form.
//!
//! A *segment* keeps its bottom context and its top few. Whatever lies between becomes a *gap*,
//! which remembers only the *kinds* of context that it held. `e + • e` and `e * • e` are of one
//! kind, since the same must follow, and `( • e )` is of another.
//!
//! This is the proof's only approximation. A segment stands for every stack that it could have been
//! cut down from, and a pop gives a segment for each of those. With one context kept on top,
//! `q0 q1 q2 q3` becomes `q0 {q1, q2} q3`. That may pop to `q0 {q1, q2} q2`, to the same with any
//! other predecessor of `q3` that is of either kind, or to `q0` if that is a predecessor too.

use crate::{
    grammar::{Nonterminal, Symbol},
    position::{Context, Machine},
    util::{IndexVec, Interner, Map, SortedSet, index_type},
};
use std::rc::Rc;

index_type! {
    /// A segment that is not empty.
    pub struct Segment;
}
index_type! {
    struct Kind;
}

/// How much a round of the proof keeps.
#[derive(Clone, Copy)]
pub struct Precision {
    /// The contexts on top.
    pub depth: usize,
    /// The kinds in a gap. With more, it may hold anything.
    pub kinds: usize,
    /// Whether conflicts that the second token settles are left out. Finding those has its cost.
    pub looks_further: bool,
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

/// The segments so far. Each is stored once, and each operation on them is done once.
pub struct Segments<'a> {
    machine: Machine<'a>,
    precision: Precision,
    all: Interner<Segment, Parts>,
    rests: Interner<Kind, SortedSet<(Nonterminal, &'a [Symbol])>>,
    kinds: IndexVec<Context, Option<Kind>>,
    singles: IndexVec<Context, Option<Segment>>,
    joins: Map<(Segment, Segment), Segment>,
    pops: Map<Segment, Rc<[Option<Segment>]>>,
}

impl<'a> Segments<'a> {
    pub fn new(machine: Machine<'a>, precision: Precision) -> Self {
        let count = machine.contexts.all.len();
        Self {
            machine,
            precision,
            all: Interner::default(),
            rests: Interner::default(),
            kinds: IndexVec::filled(None, count),
            singles: IndexVec::filled(None, count),
            joins: Map::default(),
            pops: Map::default(),
        }
    }

    /// The segment that is just `context`.
    pub fn single(&mut self, context: Context) -> Segment {
        let parts = || Parts { bottom: context, gap: Gap::None, top: Vec::new() };
        *self.singles[context].get_or_insert_with(|| self.all.intern(parts()).0)
    }

    pub fn top(&self, segment: Segment) -> Context {
        let parts = &self.all[segment];
        *parts.top.last().unwrap_or(&parts.bottom)
    }

    /// How many contexts it has, a gap counting as one.
    pub fn height(&self, segment: Segment) -> usize {
        1 + usize::from(!self.is_exact(segment)) + self.all[segment].top.len()
    }

    /// Whether it stands for just one stack.
    pub fn is_exact(&self, segment: Segment) -> bool {
        matches!(self.all[segment].gap, Gap::None)
    }

    /// Whether the context under its top is known.
    pub fn has_grown(&self, segment: Segment) -> bool {
        self.all[segment].top.len() > usize::from(!self.is_exact(segment))
    }

    /// `upper` on top of `lower`.
    pub fn join(&mut self, lower: Segment, upper: Segment) -> Segment {
        if let Some(known) = self.joins.get(&(lower, upper)) {
            return *known;
        }
        let (mut parts, above) = (self.all[lower].clone(), self.all[upper].clone());
        parts.top.push(above.bottom);
        let mut kept = self.precision.depth;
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
            let is_small = is_known && kinds.len() <= self.precision.kinds;
            parts.gap = if is_small { Gap::Of(kinds) } else { Gap::Anything };
        }
        let joined = self.all.intern(parts).0;
        self.joins.insert((lower, upper), joined);
        joined
    }

    /// Each thing that can be left once the top is popped. `None` is the empty segment.
    pub fn pop(&mut self, segment: Segment) -> Rc<[Option<Segment>]> {
        if let Some(known) = self.pops.get(&segment) {
            return known.clone();
        }
        let (mut parts, mut left) = (self.all[segment].clone(), Vec::new());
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
        self.pops.entry(segment).or_insert(left.into()).clone()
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
