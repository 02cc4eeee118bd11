//! The records by which errors are worded and repaired.

use super::record::records;

records! {
    /// What an error knows of an LR state.
    HintState {
        /// The number of its list of entries.
        list: u16,
        /// How many symbols down to look for an open bracket, or [`Self::NO_WAY`].
        down: u16,
        /// The terminal that opens it, or 0 if the search goes on from there.
        open: u16,
        /// The terminal that closes it.
        close: u16,
    }

    /// What a state says of some terminals.
    HintEntry {
        /// The number of their set.
        set: u32,
        /// Their rank, or the number of ranks plus that of the name which stands for them.
        tag: u16,
    }

    /// One way to finish a phrase that is open in a state.
    WayRecord {
        /// How many symbols the phrase has so far.
        pops: u16,
        /// Its column, or 0 for the whole input.
        column: u16,
        /// The cost of the tokens that finish it.
        cost: u16,
        /// How many they are.
        count: u16,
        /// Where they begin.
        first: u32,
    }
}

impl HintState {
    /// In place of a number of symbols: no bracket can be named.
    pub const NO_WAY: u16 = u16::MAX;
}
