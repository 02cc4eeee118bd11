//! The tokens that could have come, held without allocating.

use crate::tables::{Tables, code::END};
use core::{fmt, iter::FusedIterator};

/// How many candidates are told apart. Any further ones count as expected.
const CAPACITY: usize = 608;

/// The terminals from which a set is picked.
#[derive(Clone, Copy)]
enum Candidates {
    None,
    /// Those of the set with this number in the tables.
    Set(u16),
    /// Those, and the first [`CAPACITY`] terminals.
    Wider(u16),
}

/// A subset of the terminals for which some states have cells.
#[derive(Clone)]
pub(crate) struct TerminalSet {
    tables: &'static Tables,
    candidates: Candidates,
    /// A bit for each candidate in turn.
    dropped: [u8; CAPACITY / 8],
}

impl TerminalSet {
    pub fn empty(tables: &'static Tables) -> Self {
        Self { tables, candidates: Candidates::None, dropped: [0; CAPACITY / 8] }
    }

    /// Candidates that take in the `sets` of the tables.
    pub fn within(tables: &'static Tables, mut sets: impl Iterator<Item = u16>) -> Self {
        let candidates = match sets.next() {
            None => Candidates::None,
            Some(first) if sets.all(|set| set == first) => Candidates::Set(first),
            Some(first) => Candidates::Wider(first),
        };
        Self { candidates, ..Self::empty(tables) }
    }

    /// Those of these candidates that pass `keep`.
    pub fn filtered(&self, mut keep: impl FnMut(u16) -> bool) -> Self {
        let (mut set, mut members) = (self.clone(), Expected::new(Some(self)));
        for place in 0..CAPACITY {
            let Some(terminal) = members.next_terminal() else { break };
            set.dropped[place / 8] |= u8::from(!keep(terminal)) << (place % 8);
        }
        set
    }

    pub fn name(&self, terminal: u16) -> &'static str {
        if terminal == END { "end of input" } else { self.tables.names[usize::from(terminal)] }
    }
}

impl PartialEq for TerminalSet {
    fn eq(&self, other: &Self) -> bool {
        Expected::new(Some(self)).eq(Expected::new(Some(other)))
    }
}

impl Eq for TerminalSet {}

/// The names of the tokens that could have come. See [`Error::expected`](crate::Error::expected).
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Expected<'error> {
    set: Option<&'error TerminalSet>,
    terminals_passed: usize,
    candidates_passed: usize,
}

impl<'error> Expected<'error> {
    pub(super) fn new(set: Option<&'error TerminalSet>) -> Self {
        Self { set, terminals_passed: 0, candidates_passed: 0 }
    }

    fn next_terminal(&mut self) -> Option<u16> {
        let TerminalSet { tables, candidates, dropped } = self.set?;
        while self.terminals_passed < tables.names.len() {
            // The end of input is terminal 0, and comes last.
            self.terminals_passed += 1;
            let terminal = (self.terminals_passed % tables.names.len()) as u16;
            let is_candidate = match *candidates {
                Candidates::None => return None,
                Candidates::Wider(_) if self.terminals_passed <= CAPACITY => true,
                Candidates::Set(set) | Candidates::Wider(set) => tables.is_in_set(set, terminal),
            };
            if is_candidate {
                let place = self.candidates_passed;
                self.candidates_passed += 1;
                if dropped.get(place / 8).is_none_or(|bits| bits >> (place % 8) & 1 == 0) {
                    return Some(terminal);
                }
            }
        }
        None
    }
}

impl Iterator for Expected<'_> {
    type Item = &'static str;

    fn next(&mut self) -> Option<&'static str> {
        Some(self.set?.name(self.next_terminal()?))
    }
}

impl FusedIterator for Expected<'_> {}

impl fmt::Debug for Expected<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.clone()).finish()
    }
}
