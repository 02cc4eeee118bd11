//! Finds the holes of a row: the outermost phrases that have a `!` and only tokens that were put in.
//!
//! A hole is no symbol of the grammar. It is parsed as its tokens, and only its value differs. So the
//! row is parsed once without actions, with the number of each token as its span, to see which
//! reductions make a hole, and which lie inside one and must not act. The real parse makes the same
//! reductions in the same order.

use super::{
    guide::Guide,
    mend::{Origin, Step},
};
use crate::{
    driver::{Handle, Machine, Sink, Stop, Tape},
    span::Span,
    stack::{Memory, NoValues},
    tables::{Tables, code::EXPLORES},
};
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// A reduction of nothing but tokens that were put in.
pub(super) struct Made {
    /// How many renames and reductions with code come before it.
    pub number: usize,
    /// Its steps in the row.
    pub steps: Range<usize>,
    pub fate: Fate,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Acts,
    /// It is the hole with this number in the guide.
    Hole(u16),
    InsideHole,
}

/// Tells a function the column and the span of each reduction.
struct Rehearsal<F>(F);

impl<'memory, F: FnMut(u16, Span)> Sink<'memory, NoValues, ()> for Rehearsal<F> {
    const SEES_RENAMES: bool = true;

    fn reduce(
        &mut self,
        _: u16,
        handle: &mut Handle<'_, 'memory, NoValues>,
    ) -> Result<(), Stop<()>> {
        handle.discard()?;
        self.0(handle.column(), handle.span());
        Ok(())
    }
}

/// Parses `tokens` without actions. `reduced` is told the column and span of each rename, and of each
/// reduction with code.
pub(super) fn rehearse<const MODE: u8>(
    tables: &Tables,
    memory: &mut Memory<'_>,
    entry: u16,
    tokens: impl Iterator<Item = (u16, Span)>,
    reduced: impl FnMut(u16, Span),
) -> Result<(), Stop<()>> {
    let machine = Machine::new(memory, entry)?;
    machine
        .run::<(), _, _, MODE>(tables, &mut Tape(tokens), &mut Rehearsal(reduced))?
        .accepted()
        .map(drop)
}

/// The holes of `row` and the reductions inside them, in order. None if the row does not parse, which
/// the real parse will find too.
pub(super) fn find<const MODE: u8>(
    tables: &Tables,
    guide: &Guide,
    memory: &mut Memory<'_>,
    entry: u16,
    row: &[Step],
) -> Vec<Made> {
    let (mut made, mut number) = (Vec::new(), 0);
    if guide.holes.is_empty() || row.iter().all(|step| step.origin != Origin::Inserted) {
        return made;
    }
    // For each step, where the run of inserted tokens that ends there begins.
    let mut runs = Vec::with_capacity(row.len() + 1);
    runs.push(0);
    for (place, step) in row.iter().enumerate() {
        runs.push(if step.origin == Origin::Inserted { runs[place] } else { place + 1 });
    }
    let tokens = row.iter().enumerate().filter(|(_, step)| step.origin != Origin::Skipped);
    let tokens = tokens.map(|(start, step)| (step.terminal, Span { start, end: start + 1 }));
    let outcome = rehearse::<MODE>(tables, memory, entry, tokens, |column, span| {
        if runs[span.end] <= span.start && runs[span.end] < span.end {
            let hole = guide.holes.iter().position(|it| it.0 == column && !span.is_empty());
            let fate = hole.map_or(Fate::Acts, |hole| Fate::Hole(hole as u16));
            made.push(Made { number, steps: span.range(), fate });
        }
        number += 1;
    });
    // A phrase is reduced after its parts, so backwards each hole comes before what is inside it.
    let mut holes = vec![None; row.len() + 1];
    for Made { number, steps, fate } in made.iter_mut().rev() {
        // An empty phrase at the end of a hole is part of it if it is reduced first, unless it was
        // explored. One at the start cannot be told from one before it.
        let hole = holes[steps.end - 1];
        let is_inner = !Range::is_empty(steps) || MODE != EXPLORES || holes[steps.end] == hole;
        if hole.is_some() && is_inner {
            *fate = Fate::InsideHole;
        } else if *fate != Fate::Acts {
            holes[steps.clone()].fill(Some(*number));
        }
    }
    made.retain(|made| made.fate != Fate::Acts && outcome.is_ok());
    made
}
