//! The tokens that could have come, held without allocating.

use crate::{
    hints::Rank,
    tables::{Tables, code::END},
};
use core::{fmt, iter::FusedIterator};

/// How many candidates have a bit. A further one is expected if one of the set's states shifts it.
const CAPACITY: usize = 320;
/// How many states a set remembers.
const STATES: usize = 5;
const NO_STATE: u16 = u16::MAX;

/// The terminals from which a set is picked.
#[derive(Clone, Copy)]
enum Candidates {
    None,
    /// Those of the set with this number in the tables.
    Set(u16),
    All,
}

/// A subset of the terminals for which some states have cells.
#[derive(Clone)]
#[repr(Rust, packed(2))]
pub(crate) struct TerminalSet {
    tables: &'static Tables,
    candidates: Candidates,
    /// Of the LR states that would shift the members, those whose hints say most.
    states: [u16; STATES],
    /// A bit for each candidate in turn.
    members: [u8; CAPACITY / 8],
}

impl TerminalSet {
    pub fn empty(tables: &'static Tables) -> Self {
        let (states, members) = ([NO_STATE; STATES], [0; CAPACITY / 8]);
        Self { tables, candidates: Candidates::None, states, members }
    }

    /// An empty set whose candidates take in the `sets` of the tables.
    pub fn within(tables: &'static Tables, mut sets: impl Iterator<Item = u16>) -> Self {
        let candidates = match sets.next() {
            None => Candidates::None,
            Some(first) if sets.all(|set| set == first) => Candidates::Set(first),
            Some(_) => Candidates::All,
        };
        Self { candidates, ..Self::empty(tables) }
    }

    /// The candidates for which `try_out` names a state that would shift them.
    pub fn filled(mut self, mut try_out: impl FnMut(u16, &mut dyn FnMut(u16))) -> Self {
        let (tables, mut kept) = (self.tables, [(u8::MAX, NO_STATE); STATES]);
        for (place, terminal) in self.candidates().enumerate() {
            try_out(terminal, &mut |state| {
                if let Some(bits) = self.members.get_mut(place / 8) {
                    *bits |= 1 << (place % 8);
                }
                let worth = match tables.hints.of(state, terminal, tables.set_width()) {
                    (Rank::Extends, None) if place < CAPACITY => return,
                    (rank, _) => rank as u8,
                };
                let known = kept.iter().position(|it| it.1 == state);
                let slot = known.or_else(|| (0..STATES).max_by_key(|slot| kept[*slot].0));
                if let Some(slot) = slot.filter(|slot| worth < kept[*slot].0) {
                    kept[slot] = (worth, state);
                }
            });
        }
        Self { states: kept.map(|it| it.1), ..self }
    }

    /// In order, but for the end of input, which is terminal 0 and comes last.
    fn candidates(&self) -> impl Iterator<Item = u16> + Clone + use<> {
        let (tables, candidates) = (self.tables, self.candidates);
        (1..tables.names.len() as u16).chain([END]).filter(move |terminal| match candidates {
            Candidates::None => false,
            Candidates::Set(set) => tables.is_in_set(set, *terminal),
            Candidates::All => true,
        })
    }

    /// The states that it remembers and that would shift `terminal`.
    fn shifting(&self, terminal: u16) -> impl Iterator<Item = u16> + use<> {
        let (tables, states) = (self.tables, self.states);
        let shifts = move |state: &u16| {
            let action = tables.on_terminal(tables.scout_row(*state), terminal);
            tables.options(action).any(|option| tables.reads(option))
        };
        states.into_iter().filter(|state| *state != NO_STATE).filter(shifts)
    }

    pub fn members(&self) -> impl Iterator<Item = u16> + Clone {
        let is_member = |(place, terminal): &(usize, u16)| match self.members.get(place / 8) {
            Some(bits) => bits >> (place % 8) & 1 == 1,
            None => self.shifting(*terminal).next().is_some(),
        };
        self.candidates().enumerate().filter(is_member).map(|(_, terminal)| terminal)
    }

    /// What an error would say of each member. Several may have one name.
    pub(super) fn entries(&self) -> impl Iterator<Item = Entry> + Clone {
        self.members().map(|terminal| {
            let (tables, mut rank, mut rule) = (self.tables, Rank::Extends, None);
            for state in self.shifting(terminal) {
                let hint = tables.hints.of(state, terminal, tables.set_width());
                (rank, rule) = (rank.min(hint.0), rule.or(hint.1));
            }
            let name = self.name(terminal);
            Entry {
                name: rule.unwrap_or(name),
                rank,
                is_apart: rule.is_some() || name == self.name(END),
            }
        })
    }

    pub fn name(&self, terminal: u16) -> &'static str {
        if terminal == END { "end of input" } else { self.tables.names[usize::from(terminal)] }
    }
}

/// An expected token, as a message sees it.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// Its own name, or that of a rule which it begins.
    pub name: &'static str,
    pub rank: Rank,
    /// Whether it is worth naming whatever its rank: it is a named rule, or the end of input.
    pub is_apart: bool,
}

impl PartialEq for TerminalSet {
    fn eq(&self, other: &Self) -> bool {
        self.entries().map(|it| it.name).eq(other.entries().map(|it| it.name))
    }
}

impl Eq for TerminalSet {}

/// The names of what could have come. See [`Error::expected`](crate::Error::expected).
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Expected<'error> {
    set: Option<&'error TerminalSet>,
    passed: usize,
}

impl<'error> Expected<'error> {
    pub(super) fn new(set: Option<&'error TerminalSet>) -> Self {
        Self { set, passed: 0 }
    }
}

impl Iterator for Expected<'_> {
    type Item = &'static str;

    fn next(&mut self) -> Option<&'static str> {
        let names = self.set?.entries().map(|entry| entry.name);
        let is_new =
            |(place, name): &(usize, &str)| !names.clone().take(*place).any(|it| it == *name);
        let (place, name) = names.clone().enumerate().skip(self.passed).find(is_new)?;
        self.passed = place + 1;
        Some(name)
    }
}

impl FusedIterator for Expected<'_> {}

impl fmt::Debug for Expected<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.clone()).finish()
    }
}
