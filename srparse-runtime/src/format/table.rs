//! The records of a parse table.

use super::record::records;

records! {
    /// A state.
    RowRecord {
        /// Where its terminals start among the overlaid cells.
        base: u32,
        /// Its action for a terminal that has no cell.
        otherwise: u16,
        /// The number of the set of terminals that it takes, with [`Self::ONLY_REDUCES`].
        takes: u16,
    }

    /// The cell of a terminal, among overlaid rows.
    TerminalCell {
        /// The terminal.
        column: u16,
        /// What to do.
        action: u16,
    }

    /// The cell of a nonterminal or a mark, with its *shortcut* past the renames that follow a shift.
    GotoCell {
        /// The nonterminal or the mark.
        column: u16,
        /// What to do.
        action: u16,
        /// The state after the last rename.
        last: u16,
        /// Where the row starts of the terminals at which the renames stop early.
        stops: u16,
    }

    /// A terminal at which the renames of a shortcut stop early.
    StopCell {
        /// The terminal.
        column: u16,
        /// The state there and its action, as [`Self::join`] makes them one.
        target: u32,
        /// Nothing. It makes the size a power of two.
        unused: u16,
    }

    /// A resolve, a fork or a clash, as its task says.
    ResolveRecord {
        /// What the driver is to do.
        task: u16,
        /// The column of the result, or the row of a fork.
        column: u16,
        /// How many symbols it pops, with [`Self::SKIPS`].
        length: u16,
        /// How many symbols it pushes back first.
        distance: u16,
    }
}

impl RowRecord {
    /// Added to the set of a state that makes its default reduction whatever comes next.
    pub const ONLY_REDUCES: u16 = 0x8000;
}

impl StopCell {
    /// A state and an action as one number, so that the driver can pick both without a branch.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn join(state: u16, action: u16) -> u32 {
        u32::from(action) << 16 | u32::from(state)
    }

    /// The state and the action again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn split(target: u32) -> (u16, u16) {
        (target as u16, (target >> 16) as u16)
    }
}

impl ResolveRecord {
    /// Added to the number of symbols, if empty ones before them are skipped.
    pub const SKIPS: u16 = 0x8000;

    /// That of a clash, which has `count` options from `first` on.
    pub fn of_clash(task: u16, first: u32, count: u16) -> Self {
        Self { task, column: first as u16, length: count, distance: (first >> 16) as u16 }
    }

    /// The `first` of a clash again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_option(column: u16, distance: u16) -> usize {
        (u32::from(distance) << 16 | u32::from(column)) as usize
    }
}
