//! `#[longest]`: at a merge, the reading that ended the alternative loses to one that goes on.
//!
//! A merge may come many symbols after the choice, so threads carry a rank. A thread falls behind
//! the others of its rank when it ends such an alternative while one of them goes on.

use super::{
    cell::{self, Opinion},
    closure::{Reader, Setting, Standing},
};
use crate::{diagnostic::Site, grammar::Symbol, util::Set};
use std::collections::BTreeSet;

/// Applies `#[longest]`, and notes what it did.
#[derive(Default)]
pub(super) struct Referee {
    /// The declarations that ranked one reading behind another.
    pub decisive: BTreeSet<Site>,
    /// The symbols on which a winner might be one that finer contexts would rule out.
    pub unsure: Vec<Symbol>,
}

impl Referee {
    /// Ranks the readers of one cell, and drops those that have merged with a better one.
    pub fn settle(&mut self, setting: Setting<'_>, readers: &mut Vec<Reader>) {
        if cell::opinion(readers) != Opinion::Doubt {
            return;
        }
        self.rank(setting, readers);
        if readers.iter().all(|reader| reader.thread.rank == readers[0].thread.rank) {
            return;
        }
        // One that is in debt only for the alternative is the same reading one level further out.
        // It merges with one that reads at once, however their contexts have been split.
        let next_place = |reader: &Reader| {
            let position = reader.thread.position;
            let after = setting.contexts.goto(position.context, reader.symbol);
            (
                position.item,
                after.map(|after| setting.contexts.all[after].core),
                reader.thread.rank / 2,
            )
        };
        let going_on: Set<_> =
            readers.iter().filter(|r| r.wants.is_none()).map(next_place).collect();
        readers.retain(|reader| {
            let is_in_debt = matches!(reader.thread.standing, Standing::InDebt(_));
            !(is_in_debt && reader.ended.is_some() && going_on.contains(&next_place(reader)))
        });
        let mut kept = Vec::new();
        for rivals in readers.chunk_by(cell::is_same_place) {
            let beats = |winner: &Reader, loser: &Reader| {
                winner.thread.rank < loser.thread.rank
                    && winner.thread.standing != loser.thread.standing
            };
            let unbeaten = |reader: &&Reader| !rivals.iter().any(|rival| beats(rival, reader));
            kept.extend(rivals.iter().filter(unbeaten).cloned());
        }
        if kept.len() < readers.len() {
            self.unsure.push(readers[0].symbol);
        }
        *readers = kept;
    }

    /// Doubles each rank, and adds 1 for those that do not go on where others end an alternative.
    /// To end a rule that is no shorter than that alternative is not to go on.
    fn rank(&mut self, Setting { grammar, items, .. }: Setting<'_>, readers: &mut [Reader]) {
        let ended: BTreeSet<_> = readers.iter().filter_map(|reader| reader.ended).collect();
        let length = |rule: &_| grammar.rules[*rule].rhs.len() - items.hidden(*rule);
        let Some(shortest) = ended.iter().map(length).min() else {
            return readers.iter_mut().for_each(|reader| reader.thread.rank *= 2);
        };
        for reader in readers {
            let goes_on = reader.ended.is_none() && reader.longest_finished < Some(shortest);
            reader.thread.rank = 2 * reader.thread.rank + u32::from(!goes_on);
            if goes_on {
                self.decisive.extend(ended.iter().filter_map(|rule| grammar.rules[*rule].longest));
            }
        }
    }
}
