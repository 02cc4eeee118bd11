//! What the generator tells recovery, beside the table. Its `mend` stage writes this.

use crate::records::{u16_at, u32_at};

/// How to finish the phrases of a grammar. Numbers are little-endian.
pub struct Guide {
    /// For each LR state, and once more at the end, where its ways begin.
    pub starts: &'static [[u8; 4]],
    /// Each way to finish a phrase that is open in a state: how many symbols the phrase has so far,
    /// its column or 0 for the whole input, the cost and the number of the tokens that finish it
    /// (2 bytes each), and where those begin (4).
    pub ways: &'static [[u8; 12]],
    /// The tokens of the ways. `JOINED` is added to those that must not be parted from the next.
    pub tokens: &'static [[u8; 2]],
    /// For each terminal, 1 if it can be put in, and 0 if it can stand only inside a hole.
    pub insertable: &'static [u8],
    /// The column of each nonterminal that has a hole, and what messages call it.
    pub holes: &'static [(u16, &'static str)],
}

/// One way to finish a phrase.
pub(super) struct Way {
    pub pops: usize,
    pub column: u16,
    pub cost: u32,
    pub tokens: &'static [[u8; 2]],
}

impl Guide {
    #[inline]
    pub(super) fn ways(&'static self, state: u16) -> impl Iterator<Item = Way> {
        let start = |state: usize| u32_at(&self.starts[state], 0) as usize;
        self.ways[start(state.into())..start(usize::from(state) + 1)].iter().map(|record| Way {
            pops: u16_at(record, 0).into(),
            column: u16_at(record, 2),
            cost: u16_at(record, 4).into(),
            tokens: &self.tokens[u32_at(record, 8) as usize..][..u16_at(record, 6).into()],
        })
    }

    #[inline]
    pub(super) fn can_insert(&self, terminal: u16) -> bool {
        self.insertable.get(usize::from(terminal)).is_some_and(|flag| *flag != 0)
    }
}
