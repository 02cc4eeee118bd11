//! `#[longest]` by rank: at a merge, the reading that ended the alternative loses to one that goes on.
//!
//! Ranks part some ties of the scores, and do not always agree with them. In the paper an
//! ambiguous grammar is always inadequate (Theorem 2). Here a merge that the user has settled drops a
//! thread instead. It may come many symbols after the choice, so threads carry a rank. A thread falls
//! behind the others of its rank when it ends such an alternative while one of them goes on.
//!
//! Invariant: threads are only dropped, so every tree is still a true one. An input is lost only if
//! the merge was not real, which is why each is noted.
//!
//! Take `s: #[longest] "if" s | "if" s "else" s | "x"`, after `if if s`. Two readers of `else` are
//! at `if s • else s`. One is fresh. The other has ended the inner `if s`, so it falls behind and
//! is dropped.

use super::{
    cell::{self, Opinion},
    dominance::Doomed,
    thread::{Reader, Standing, Thread},
};
use crate::{
    diagnostic::Site,
    grammar::{Grammar, Symbol},
    position::{Item, Machine},
    util::{Set, SortedSet},
};

/// Which threads a table drops for `#[longest]`.
#[derive(Clone, Copy)]
pub enum Longest<'a> {
    /// Those that are proved to lose. The table takes every sentence, and gives its best tree.
    Proved(&'a Doomed),
    /// Those that merge with one of a better rank. This parts some ties, and can lose a sentence.
    Ranked,
}

/// Which merges are settled by rank.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Merges {
    None,
    /// Two threads at one position.
    Certain,
    /// Those, and two that only a split of contexts keeps apart, one of which is in debt just for
    /// the alternative. That is nearly always the same phrase one level further out.
    Likely,
}

/// Applies `#[longest]`, and notes what it did.
pub(super) struct Referee {
    merges: Merges,
    /// The declarations that ranked one reading behind another.
    pub decisive: SortedSet<Site>,
    /// The symbols on which a merge was settled, since this was last emptied.
    pub symbols: Vec<Symbol>,
    /// The items at which merges were settled.
    pub items: Set<Item>,
}

impl Referee {
    pub fn new(merges: Merges) -> Self {
        Self { merges, decisive: SortedSet::new(), symbols: Vec::new(), items: Set::default() }
    }

    /// Ranks the readers of one cell, and drops those that have merged with a better one.
    pub fn settle(&mut self, machine: Machine<'_>, readers: &mut Vec<Reader>) {
        if cell::opinion(readers) != Opinion::Doubt {
            return;
        }
        self.rank(machine.grammar, readers);
        if readers.iter().all(|reader| reader.thread.rank == readers[0].thread.rank) {
            return;
        }
        let next_place = |reader: &Reader| {
            let Thread { position, rank, .. } = reader.thread;
            let after = machine.contexts.goto(position.context, reader.symbol);
            (position.item, after.map(|after| machine.contexts.all[after].core), rank / 2)
        };
        let going_on = readers.iter().filter(|reader| reader.wants.is_none());
        let going_on: Set<_> =
            going_on.filter(|_| self.merges == Merges::Likely).map(next_place).collect();
        let is_further_out = |reader: &Reader| {
            let is_in_debt = matches!(reader.thread.standing, Standing::InDebt(_));
            is_in_debt && reader.ended.is_some() && going_on.contains(&next_place(reader))
        };
        let beats = |winner: &Reader, loser: &Reader| {
            winner.thread.rank < loser.thread.rank
                && winner.thread.standing != loser.thread.standing
        };
        let mut kept = Vec::new();
        for rivals in readers.chunk_by(cell::is_same_place) {
            for reader in rivals {
                if is_further_out(reader)
                    || rivals.iter().any(|rival| !is_further_out(rival) && beats(rival, reader))
                {
                    self.items.insert(reader.thread.position.item);
                } else {
                    kept.push(reader.clone());
                }
            }
        }
        if kept.len() < readers.len() {
            self.symbols.push(readers[0].symbol);
        }
        *readers = kept;
    }

    /// Doubles each rank. If a reader goes on where others end an alternative, those get 1 more.
    fn rank(&mut self, grammar: &Grammar, readers: &mut [Reader]) {
        let mut overtaken = SortedSet::new();
        for reader in readers.iter() {
            let Some(rule) = reader.ended.filter(|rule| !overtaken.contains(rule)) else {
                continue;
            };
            let goes_on = |other: &Reader| {
                other.ended.is_none()
                    && other.extent.extends(reader.extent, grammar.rules[rule].lhs)
            };
            if readers.iter().any(goes_on) {
                overtaken.insert(rule);
            }
        }
        self.decisive.extend(overtaken.iter().filter_map(|rule| grammar.rules[*rule].longest));
        if self.merges == Merges::None {
            return;
        }
        for reader in readers {
            let is_behind = reader.ended.is_some_and(|rule| overtaken.contains(&rule));
            reader.thread.rank = 2 * reader.thread.rank + u32::from(is_behind);
        }
    }
}
