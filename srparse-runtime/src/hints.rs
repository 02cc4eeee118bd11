//! What the generator tells an error about each LR state. Nothing here decides a parse.

use crate::format::{HintEntry, HintState, sets};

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
    /// The states.
    pub states: &'static [[u8; HintState::SIZE]],
    /// Where each list begins in `entries`, and where the last one ends.
    pub lists: &'static [[u8; 4]],
    /// The entries of all lists.
    pub entries: &'static [[u8; HintEntry::SIZE]],
    /// Sets of terminals. The first has the opening brackets.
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
    pub(crate) fn bracket(&self, state: u16) -> Bracket {
        let Some(record) = self.states.get(usize::from(state)) else { return Bracket::Unknown };
        match (HintState::down(record), HintState::open(record)) {
            (HintState::NO_WAY, _) => Bracket::Unknown,
            (down, 0) => Bracket::Under(down),
            (down, open) => Bracket::Open(down, [open, HintState::close(record)]),
        }
    }

    /// Whether `terminal` may open a bracket. A set takes `width` bytes.
    pub(crate) fn opens(&self, terminal: u16, width: usize) -> bool {
        sets::contains(self.sets, width, 0, terminal)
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
        let [first, after] = [0, 1]
            .map(|it| u32::from_le_bytes(self.lists[usize::from(HintState::list(record)) + it]));
        for entry in &self.entries[first as usize..after as usize] {
            if sets::contains(self.sets, width, HintEntry::set(entry) as usize, terminal) {
                let tag = usize::from(HintEntry::tag(entry));
                match Rank::ALL.get(tag) {
                    Some(found) => rank = rank.min(*found),
                    None => name = name.or(Some(self.names[tag - Rank::COUNT])),
                }
            }
        }
        (rank, name)
    }
}
