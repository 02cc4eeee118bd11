//! The innermost bracket that a reading has left open.
//!
//! Nodes know nothing of the text. So where a token may open a bracket, the node that shifts it gets
//! a memo of its span.

use super::{
    cells::store,
    graph::{Graph, Halt},
    record::{BracketSpan, Fact, Id, Memo, Node},
};
use crate::{hints::Bracket, span::Span, stack::Room};

/// Where an opening bracket stands.
#[derive(Clone, Copy)]
pub enum Stands {
    At(Span),
    /// On the parser's stack, under so many entries.
    Under(usize),
}

/// Notes that the token after `node` is at `span`, if there is room.
pub(super) fn note(room: &mut Room<'_>, node: Id<Node>, span: Span) {
    let fact = Fact::Bracket(BracketSpan { start: span.start as u64, end: span.end as u64 });
    if let Some(memo) = store(room, Memo { fact, next: room[node].memos }) {
        room[node].memos = Some(memo);
    }
}

impl Graph<'_, '_> {
    /// The terminals and the place of the innermost open bracket, on the first way down from `node`.
    pub fn opening(&mut self, mut node: Id<Node>) -> Result<Option<([u16; 2], Stands)>, Halt> {
        loop {
            let (down, terminals) = match self.tables.hints.bracket(self.room[node].state) {
                Bracket::Unknown => return Ok(None),
                Bracket::Under(down) => (down, None),
                Bracket::Open(down, terminals) => (down, Some(terminals)),
            };
            for _ in 0..down {
                node = self.under(node.first_edge())?;
            }
            if let Some(terminals) = terminals {
                return Ok(Some((terminals, self.token_after(node))));
            }
        }
    }

    fn token_after(&self, node: Id<Node>) -> Stands {
        let mut memos = self.room[node].memos;
        while let Some(Memo { fact, next }) = memos.map(|memo| self.room[memo]) {
            if let Fact::Bracket(BracketSpan { start, end }) = fact {
                return Stands::At(Span { start: start as usize, end: end as usize });
            }
            memos = next;
        }
        Stands::Under((self.age(self.room[node].place) as usize).wrapping_sub(1))
    }
}
