//! What the generator tells recovery, beside the table. Its `mend` stage writes this.

use crate::format::WayRecord;

/// How to finish the phrases of a grammar. Numbers are little-endian.
pub struct Guide {
    /// For each LR state, and once more at the end, where its ways begin.
    pub starts: &'static [[u8; 4]],
    /// Each way to finish a phrase that is open in a state.
    pub ways: &'static [[u8; WayRecord::SIZE]],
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
        let start = |state: usize| u32::from_le_bytes(self.starts[state]) as usize;
        self.ways[start(state.into())..start(usize::from(state) + 1)].iter().map(|record| Way {
            pops: WayRecord::pops(record).into(),
            column: WayRecord::column(record),
            cost: WayRecord::cost(record).into(),
            tokens: &self.tokens[WayRecord::first(record) as usize..]
                [..WayRecord::count(record).into()],
        })
    }

    #[inline]
    pub(super) fn can_insert(&self, terminal: u16) -> bool {
        self.insertable.get(usize::from(terminal)).is_some_and(|flag| *flag != 0)
    }
}
