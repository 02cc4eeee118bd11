//! What the generator tells an error about each LR state. Nothing here decides a parse.

use crate::records::{u16_at, u32_at};

/// What a terminal would do for the phrases that are open. An error names the least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// It ends the innermost phrase that is not whole yet, as `)` does in `(a`.
    Closes,
    /// It is the next part of that phrase, as `:` is in `if a`.
    Continues,
    /// It begins that next part, as a name does in `if`.
    Begins,
    /// It stands between the items of a list.
    Separates,
    /// It begins another item of a list that has no separator.
    Repeats,
    /// It extends a phrase that is whole, as `+` does in `if a`.
    Extends,
}

impl Rank {
    pub(crate) const ALL: [Self; 6] = [
        Self::Closes,
        Self::Continues,
        Self::Begins,
        Self::Separates,
        Self::Repeats,
        Self::Extends,
    ];
    /// How many ranks there are.
    pub const COUNT: usize = Self::ALL.len();
}

/// The hints of all LR states. There may be none at all.
#[derive(Clone, Copy, Default)]
pub struct Hints {
    /// For each state: its list (2 bytes), how many symbols down to look for an open bracket (2), and
    /// if that ends the search, the terminals that open and close it (2 each).
    pub states: &'static [[u8; 8]],
    /// Where each list begins in `entries`, and where the last one ends.
    pub lists: &'static [[u8; 4]],
    /// The number of a set (4 bytes), and its terminals' rank, or [`Rank::COUNT`] plus the number of
    /// the name that stands for them (2).
    pub entries: &'static [[u8; 6]],
    /// Bit sets of terminals, each rounded up to whole bytes. The first has the opening brackets.
    pub sets: &'static [u8],
    /// The names of rules.
    pub names: &'static [&'static str],
}

/// What a state knows of the innermost open bracket.
pub(crate) enum Bracket {
    /// None of the symbols above the state that is so far down is one.
    Under(u16),
    /// It follows the state that is so far down, and has these terminals.
    Open(u16, [u16; 2]),
    Unknown,
}

impl Hints {
    /// In place of a number of symbols: no bracket can be named.
    pub const NO_WAY: u16 = u16::MAX;

    pub(crate) fn bracket(&self, state: u16) -> Bracket {
        match self.states.get(usize::from(state)).map(|it| [2, 4, 6].map(|at| u16_at(it, at))) {
            None | Some([Self::NO_WAY, ..]) => Bracket::Unknown,
            Some([down, 0, _]) => Bracket::Under(down),
            Some([down, open, close]) => Bracket::Open(down, [open, close]),
        }
    }

    /// Whether `terminal` may open a bracket. A set takes `width` bytes.
    pub(crate) fn opens(&self, terminal: u16, width: usize) -> bool {
        usize::from(terminal / 8) < width && self.has(0, terminal)
    }

    /// The rank that `state` gives `terminal`, and the name of the rule that it begins there.
    pub(crate) fn of(
        &self,
        state: u16,
        terminal: u16,
        width: usize,
    ) -> (Rank, Option<&'static str>) {
        let (mut rank, mut name) = (Rank::Extends, None);
        let Some(record) = self.states.get(usize::from(state)) else { return (rank, name) };
        let [first, after] =
            [0, 1].map(|it| u32_at(&self.lists[usize::from(u16_at(record, 0)) + it], 0));
        for entry in &self.entries[first as usize..after as usize] {
            if self.has(u32_at(entry, 0) as usize * width, terminal) {
                let tag = usize::from(u16_at(entry, 4));
                match Rank::ALL.get(tag) {
                    Some(found) => rank = rank.min(*found),
                    None => name = name.or(Some(self.names[tag - Rank::COUNT])),
                }
            }
        }
        (rank, name)
    }

    fn has(&self, start: usize, terminal: u16) -> bool {
        self.sets
            .get(start + usize::from(terminal / 8))
            .is_some_and(|bits| bits >> (terminal % 8) & 1 == 1)
    }
}
