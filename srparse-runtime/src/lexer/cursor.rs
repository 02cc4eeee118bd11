//! Where a lexer stands: between two tokens, or in one that the end of input has cut short.

use super::{dfa::Dfa, lines::Lines};

/// A place between two tokens, with all that the text before it means to the lexer.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    /// Where the last token ended.
    pub offset: usize,
    pub(super) lines: Option<Lines>,
}

#[cfg(feature = "alloc")]
impl Cursor {
    /// Becomes `other`, and copies only the levels that are open.
    #[inline]
    pub(super) fn assign(&mut self, other: &Self) {
        self.offset = other.offset;
        if let (Some(lines), Some(other)) = (&mut self.lines, &other.lines) {
            lines.assign(other);
        }
    }
}

/// A scan that came to the end of input.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(super) struct Unfinished {
    pub start: usize,
    /// How far it has read, and the state of the DFA there.
    pub offset: usize,
    pub state: u16,
    /// A prospect that counts. For as long as that may match, the scan goes on.
    pub witness: Option<u16>,
    /// The best match so far.
    pub best: Option<u16>,
}

impl Unfinished {
    /// One of which nothing is known but its start.
    pub fn at(start: usize) -> Self {
        Self { start, offset: start, state: Dfa::START, witness: None, best: None }
    }
}
