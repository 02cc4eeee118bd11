//! Which of the expected tokens a message names, and in what order.
//!
//! After `if x`, thirty operators could come, but the `:` is what is missing. So a message names
//! what the innermost open phrase is owed, and adds further ranks only while the list stays short.

use super::expected::{Entry, Expected, TerminalSet};
use crate::hints::Rank;
use core::fmt::{self, Display, Formatter};

/// A message lists at most this many names, and counts the rest.
const MOST: usize = 12;
/// Beside what a phrase is owed, it lists others only up to this many.
const FEW: usize = 6;

/// Some different names.
#[derive(Default)]
pub(super) struct Listing {
    names: [&'static str; MOST + 1],
    len: usize,
    /// How many more there are, if it had to be cut.
    more: usize,
}

impl Listing {
    pub fn new(set: &TerminalSet) -> Self {
        let is_owed = set.entries().any(|entry| entry.rank <= Rank::Begins);
        let up_to = |rank: Rank| set.entries().filter(move |it| it.rank <= rank || it.is_apart);
        let listed = |rank| {
            let extends = |entry: &Entry| entry.rank == Rank::Extends;
            Self::of(up_to(rank).filter(|it| !extends(it)).chain(up_to(rank).filter(extends)))
        };
        let fits = |rank: &Rank| {
            let most = if is_owed && *rank > Rank::Begins { FEW } else { MOST };
            (1..=most).contains(&listed(*rank).len)
        };
        if let Some(rank) =
            Rank::ALL.into_iter().rev().take_while(|it| *it >= Rank::Begins).find(fits)
        {
            return listed(rank);
        }
        let by_rank =
            Rank::ALL.into_iter().flat_map(|rank| set.entries().filter(move |it| it.rank == rank));
        let mut listing = Self::of(by_rank);
        listing.len = listing.len.min(MOST - 2);
        listing.more = Expected::new(Some(set)).count() - listing.len;
        listing
    }

    /// The first names of `entries`. It has one too many if they do not fit.
    fn of(entries: impl Iterator<Item = Entry>) -> Self {
        let mut listing = Self::default();
        for Entry { name, .. } in entries {
            if listing.len <= MOST && !listing.names[..listing.len].contains(&name) {
                listing.names[listing.len] = name;
                listing.len += 1;
            }
        }
        listing
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }
}

impl Display for Listing {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        for (place, name) in self.names[..self.len].iter().enumerate() {
            let before = match place {
                0 => "",
                _ if place + 1 == self.len && self.more == 0 => " or ",
                _ => ", ",
            };
            write!(formatter, "{before}{name}")?;
        }
        if self.more > 0 { write!(formatter, " or one of {} more", self.more) } else { Ok(()) }
    }
}
