//! The log of a reading: what it did at each clash, and what it scored at each place.
//!
//! Readings share most of their past, so a log is a rope, and most phrases have none at all. Of two
//! logs, the better has the higher total at the first place where their totals differ. A part that
//! both ropes share adds the same to each, and is not looked into.

use super::{
    collect::tidy,
    graph::{Graph, Halt},
    record::{Choice, Descent, Entry, Id, Link, Log, Node, Unaligned, Unread},
};
use crate::{
    stack::{Cells, Room},
    tables::Action,
};
use core::cmp::Ordering;

/// What the one reading that is left has to say.
pub enum Outcome {
    Choices(Choices),
    /// A phrase of it has two best derivations. It begins and ends so many entries from the top.
    Tie([usize; 2]),
}

/// What the parser is to do at its next clashes.
#[derive(Clone, Copy)]
pub struct Choices(pub(super) Link<Choice>);

impl Choices {
    pub const NONE: Self = Self(None);

    /// Takes the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&mut self, cells: Cells<'_>) -> Option<Action> {
        let Choice { action, next } = cells[self.0?];
        self.0 = next;
        Some(Action::new(action))
    }

    /// These, with the trip's other records freed if they are in the way.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn tidied(self, room: &mut Room<'_>) -> Self {
        Self(tidy(room, self.0))
    }
}

impl Log {
    /// One without a score or a tie.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bare(entry: Entry) -> Self {
        Self { entry, place: 0, total: 0, has_score: false, has_tie: false }
    }
}

impl Graph<'_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn join(&mut self, first: Link<Log>, second: Link<Log>) -> Result<Link<Log>, Halt> {
        let (Some(first), Some(second)) = (first, second) else { return Ok(first.or(second)) };
        let [one, other] = [&self.room[first], &self.room[second]];
        let place = if one.has_score { one.place } else { other.place };
        let joined = Log {
            entry: Entry::Join(first, second),
            place,
            total: one.total.saturating_add(if other.place == place { other.total } else { 0 }),
            has_score: one.has_score || other.has_score,
            has_tie: one.has_tie || other.has_tie,
        };
        self.add(joined).map(Some)
    }

    /// `log`, and then `choice` if there was one to make.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn note(&mut self, log: Link<Log>, choice: Option<Action>) -> Result<Link<Log>, Halt> {
        let Some(action) = choice.filter(|_| self.keeps_log) else { return Ok(log) };
        let entry = Entry::Choice(log, Unaligned(action.code()));
        let longer = match log {
            Some(log) => Log { entry, ..self.room[log] },
            None => Log::bare(entry),
        };
        self.add(longer).map(Some)
    }

    /// `log`, and then `score` at the present place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn score(&mut self, log: Link<Log>, score: i32) -> Result<Link<Log>, Halt> {
        if score == 0 || !self.keeps_log {
            return Ok(log);
        }
        let score =
            Log { place: self.now, total: score, has_score: true, ..Log::bare(Entry::Score) };
        let score = self.add(score)?;
        self.join(log, Some(score))
    }

    /// `log`, for a phrase above `under` that has another derivation as good.
    pub fn tie(&mut self, log: Link<Log>, under: Id<Node>) -> Result<Link<Log>, Halt> {
        if !self.keeps_log || self.has_tie(log) {
            return Ok(log);
        }
        let entry = Entry::Tie(under, Unaligned(self.now));
        let tie = self.add(Log { has_tie: true, ..Log::bare(entry) })?;
        self.join(log, Some(tie))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_tie(&self, log: Link<Log>) -> bool {
        log.is_some_and(|log| self.room[log].has_tie)
    }

    /// How the scores of `one` compare with those of `other`.
    pub fn compare(&mut self, one: Link<Log>, other: Link<Log>) -> Result<Ordering, Halt> {
        let count = self.room.len();
        // What is left of each rope, earliest part first.
        let mut lists = [self.put_scored(one, None)?, self.put_scored(other, None)?];
        // How far `one` is ahead, at the latest place that has been read.
        let mut lead = 0i64;
        let mut place = 0;
        loop {
            let fronts = lists.map(|list| list.map(|front| self.room[front]));
            let parts = fronts.map(|front| front.map(|front| front.log));
            let side = usize::from(
                parts[1].map(|it| self.urgency(it)) > parts[0].map(|it| self.urgency(it)),
            );
            let Some(Unread { log, next }) = fronts[side] else { break };
            let part = self.room[log];
            self.spend()?;
            if lead != 0 && part.place != place {
                break;
            }
            if parts[0] == parts[1] {
                lists = fronts.map(|front| front?.next);
                continue;
            }
            // This spares going down a long rope for its first score.
            let margin =
                self.total_at(part.place, lists[0])? - self.total_at(part.place, lists[1])?;
            if lead + margin != 0 {
                lead += margin;
                break;
            }
            lists[side] = match part.entry {
                Entry::Score => {
                    lead += i64::from(part.total) * if side == 0 { 1 } else { -1 };
                    place = part.place;
                    next
                }
                Entry::Join(first, second) => {
                    let rest = self.put_scored(Some(second), next)?;
                    self.put_scored(Some(first), rest)?
                }
                Entry::Choice(before, _) => self.put_scored(before, next)?,
                Entry::Tie(..) => next,
            };
        }
        self.room.truncate(count);
        Ok(lead.cmp(&0))
    }

    /// The total of `list` at `place`, before which it has no score.
    fn total_at(&mut self, place: u32, mut list: Link<Unread>) -> Result<i64, Halt> {
        let mut total = 0;
        while let Some(Unread { log, next }) = list.map(|front| self.room[front]) {
            if self.room[log].place != place {
                break;
            }
            self.spend()?;
            total += i64::from(self.room[log].total);
            list = next;
        }
        Ok(total)
    }

    /// Of two parts, the one with the earlier score is read first. Of two that begin alike, one may
    /// hold the other, so that is opened first which is no bare score, or else is the newer.
    fn urgency(&self, part: Id<Log>) -> impl Ord + use<> {
        let Log { entry, place, .. } = self.room[part];
        (self.age(place), !matches!(entry, Entry::Score), part.cell)
    }

    /// `next`, with `log` before it if that has a score.
    fn put_scored(&mut self, log: Link<Log>, next: Link<Unread>) -> Result<Link<Unread>, Halt> {
        match log.filter(|log| self.room[*log].has_score) {
            Some(log) => self.add(Unread { log, next }).map(Some),
            None => Ok(next),
        }
    }

    /// What the logs say on the one way down from `top` to the parser's stack.
    pub fn outcome(&mut self, top: Id<Node>) -> Result<Outcome, Halt> {
        // They are read from the end, so that the list comes out with the first choice first.
        let mut choices = None;
        let mut node = top;
        while self.room[node].descent != Descent::Parser {
            let mut rope = self.room[node].edge.log;
            let mut earlier = None;
            while let Some(part) = rope {
                rope = match self.room[part].entry {
                    Entry::Join(first, second) => {
                        earlier = Some(self.add(Unread { log: first, next: earlier })?);
                        Some(second)
                    }
                    Entry::Choice(before, Unaligned(action)) => {
                        choices = Some(self.add(Choice { action, next: choices })?);
                        before
                    }
                    Entry::Score => None,
                    Entry::Tie(start, Unaligned(end)) => {
                        let first = self.age(self.room[start].place).saturating_sub(1);
                        return Ok(Outcome::Tie([first as usize, self.age(end) as usize]));
                    }
                };
                if let (None, Some(front)) = (rope, earlier) {
                    rope = Some(self.room[front].log);
                    earlier = self.room[front].next;
                }
            }
            node = self.under(node.first_edge())?;
        }
        Ok(Outcome::Choices(Choices(choices)))
    }
}
