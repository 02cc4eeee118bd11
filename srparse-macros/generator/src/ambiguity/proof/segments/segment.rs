//! Segments, bases, and how they lie on each other.

use crate::{ambiguity::proof::pieces::Cut, util::index_type};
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
