//! The innermost bracket that a reading has left open.
//!
//! Nodes know nothing of the text. So where a token may open a bracket, the node that shifts it gets
//! a *note* of its span: a memo for no token, with the start in `place` and the number, and the
//! length in `code`.

use super::graph::{Graph, Halt};
use crate::{
    hints::Bracket,
    span::Span,
    stack::{Cell, CellId, Room},
    tables::code::SKIP,
};

/// Where an opening bracket stands.
#[derive(Clone, Copy)]
pub enum Stands {
    At(Span),
    /// On the parser's stack, under so many entries.
    Under(usize),
}

/// Notes that the token after `node` is at `span`, if there is room.
pub(super) fn note(room: &mut Room<'_>, node: CellId, span: Span) {
    let (start, code) = (span.start as u64, span.range().len().try_into().unwrap_or(u16::MAX));
    let note =
        Cell { place: start as u32, code, flags: SKIP, other: room[node].memo, ..Cell::default() };
    if let Some(note) = room.push(note.with_number((start >> 32) as i32)) {
        room[node].memo = Some(note);
    }
}

impl Graph<'_, '_> {
    /// The terminals and the place of the innermost open bracket, on the first way down from `node`.
    pub fn opening(&mut self, mut node: CellId) -> Result<Option<([u16; 2], Stands)>, Halt> {
        loop {
            let (down, terminals) = match self.tables.hints.bracket(self.room[node].code) {
                Bracket::Unknown => return Ok(None),
                Bracket::Under(down) => (down, None),
                Bracket::Open(down, terminals) => (down, Some(terminals)),
            };
            for _ in 0..down {
                node = self.under(node)?;
            }
            let Some(terminals) = terminals else { continue };
            let mut memos = core::iter::successors(self.room[node].memo, |it| self.room[*it].other);
            let stands =
                match memos.find(|it| { self.room[*it].flags } == SKIP).map(|it| self.room[it]) {
                    Some(note) => {
                        let start = (u64::from(note.number() as u32) << 32 | u64::from(note.place))
                            as usize;
                        Stands::At(Span { start, end: start + usize::from(note.code) })
                    }
                    None => Stands::Under(
                        (self.now.wrapping_sub(self.room[node].place) as usize).wrapping_sub(1),
                    ),
                };
            return Ok(Some((terminals, stands)));
        }
    }
}
