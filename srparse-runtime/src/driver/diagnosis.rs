//! What could have come in place of a wrong token. Every syntax error is diagnosed here.

use super::{handle::Frame, probe::Readings};
use crate::{
    error::{Expectation, Opening, TerminalSet},
    scout::Stands,
    span::Span,
    stack::Entries,
    tables::{Tables, code::END},
};

/// What the scout can say of a wrong token.
pub(crate) struct Diagnosis {
    /// What could have come instead.
    pub set: TerminalSet,
    /// The terminal and the place of a bracket that may be to blame.
    opening: Option<(u16, Stands)>,
}

impl Diagnosis {
    /// One that names nothing.
    pub fn none(tables: &'static Tables) -> Self {
        Self { set: TerminalSet::empty(tables), opening: None }
    }

    /// Finds the place of a bracket that is on `stack`, above which the scout has `passed` more tokens.
    pub fn look_back(&mut self, mut stack: Entries<'_, Frame>, passed: usize) {
        let Some((_, stands)) = &mut self.opening else { return };
        let Stands::Under(depth) = *stands else { return };
        if let Some((_, frame)) = stack.nth(depth.wrapping_sub(passed)) {
            *stands = Stands::At(frame.span);
        }
    }

    /// What an error at `span` keeps of it.
    pub fn at(self, span: Span) -> Expectation {
        let opening = match self.opening {
            Some((terminal, Stands::At(opening))) => Opening::new(terminal, opening, span.start),
            _ => Opening::default(),
        };
        Expectation { set: self.set, opening, may_grow: false }
    }
}

impl Readings<'_, '_, '_> {
    /// Tries each terminal other than `found`. If a trial cannot be finished, none is named, since a
    /// part of the list would mislead.
    #[cold]
    pub fn diagnose(&mut self, tables: &'static Tables, found: u16) -> Diagnosis {
        let Self { scout, room } = self;
        let candidates = TerminalSet::within(tables, scout.sets(room.cells()));
        let credit = scout.credit;
        let mut is_whole = true;
        let set = candidates.filled(|terminal, shifts| {
            // Each trial may go down the whole stack, so each has all the credit.
            scout.credit.refund(credit);
            if is_whole && terminal != found && scout.takes(room.cells(), terminal) {
                match scout.try_read(room, terminal) {
                    Ok(Some(further)) => further.each_source(room, &mut *shifts),
                    Ok(None) => {}
                    Err(_) => is_whole = false,
                }
            }
        });
        let set = if is_whole { set } else { TerminalSet::empty(tables) };
        scout.credit.refund(credit);
        let could_close =
            |close| found == END || set.members().any(|it| set.name(it) == set.name(close));
        let opening = scout.opening(room).filter(|([_, close], _)| could_close(*close));
        Diagnosis { opening: opening.map(|([open, _], stands)| (open, stands)), set }
    }
}
