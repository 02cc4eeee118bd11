//! The log of a reading: what it did at each clash, and what it scored at each place.
//!
//! Readings share most of their past, so a log is a rope, and most phrases have none at all. Of two
//! derivations of one phrase, the better has the higher total at the first place where their totals
//! differ. A part that both ropes share adds the same to each, and is not looked into.
//!
//! | Kind of cell | Holds |
//! |---|---|
//! | join | `under` and then `log`. If it is `SCORED`, `place` is that of its first score |
//! | `CHOICE` | `under`, and then the action `code` |
//! | `SCORE` | as its number, the score at `place` |
//! | `TIE` | that the phrase from the node `other` to `place` has two best derivations |

use super::graph::{Graph, Halt, OWN};
use crate::{
    stack::{Cell, CellId, Link},
    tables::Action,
};
use core::cmp::Ordering;

const CHOICE: u16 = 1;
const SCORE: u16 = 2;
const TIE: u16 = 4;
/// Set in a rope that has a score in it.
const SCORED: u16 = 8;
/// Set in a rope that has a tie in it.
const TIED: u16 = 16;

/// What the one reading that is left has to say.
pub enum Outcome {
    /// Its choices: a list of cells linked by `log`, each with an action in `code`.
    Choices(Link),
    /// A phrase of it has two best derivations. It begins and ends so many entries from the top.
    Tie([usize; 2]),
}

impl Graph<'_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn join(&mut self, first: Link, second: Link) -> Result<Link, Halt> {
        let (Some(one), Some(other)) = (first, second) else { return Ok(first.or(second)) };
        let (one, other) = (self.room[one], self.room[other]);
        let place = if one.flags & SCORED != 0 { one.place } else { other.place };
        let flags = (one.flags | other.flags) & (SCORED | TIED);
        self.add(Cell { under: first, log: second, place, flags, ..Cell::default() }).map(Some)
    }

    /// `log`, and then `choice` if there was one to make.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn note(&mut self, log: Link, choice: Option<Action>) -> Result<Link, Halt> {
        let Some(action) = choice.filter(|_| self.keeps_log) else { return Ok(log) };
        let (place, flags) = log.map_or((0, 0), |log| (self.room[log].place, self.room[log].flags));
        let flags = flags & (SCORED | TIED) | CHOICE;
        self.add(Cell { under: log, code: action.code(), place, flags, ..Cell::default() })
            .map(Some)
    }

    /// `log`, and then `score` at the present place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn score(&mut self, log: Link, score: i32) -> Result<Link, Halt> {
        if score == 0 || !self.keeps_log {
            return Ok(log);
        }
        let cell = Cell { place: self.now, flags: SCORE | SCORED, ..Cell::default() };
        let score = self.add(cell.with_number(score))?;
        self.join(log, Some(score))
    }

    /// `log`, for a phrase above `under` that has another derivation as good.
    pub fn tie(&mut self, log: Link, under: Link) -> Result<Link, Halt> {
        if !self.keeps_log || self.is_tied(log) {
            return Ok(log);
        }
        let tie =
            self.add(Cell { other: under, place: self.now, flags: TIE | TIED, ..Cell::default() })?;
        self.join(log, Some(tie))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_tied(&self, log: Link) -> bool {
        log.is_some_and(|log| self.room[log].flags & TIED != 0)
    }

    /// How the scores of `one` compare with those of `other`.
    pub fn compare(&mut self, one: Link, other: Link) -> Result<Ordering, Halt> {
        // What is left of each rope is a list, earliest part first: cells with a rope in `under`.
        let count = self.room.len();
        let mut lists = [self.put_first(one, None)?, self.put_first(other, None)?];
        let (mut lead, mut place) = (0i64, 0);
        loop {
            let parts = lists.map(|list| self.room[list?].under);
            let rests = lists.map(|list| self.room[list?].next);
            let ages =
                parts.map(|part| part.map(|it| (self.now.wrapping_sub(self.room[it].place), it)));
            // The earlier part goes first. Of two that begin alike, the newer may hold the older.
            let is_leaf =
                |side: usize| parts[side].is_some_and(|it| self.room[it].flags & SCORE != 0);
            let side = match ages {
                [Some((one, _)), Some((other, _))] if one == other && is_leaf(0) != is_leaf(1) => {
                    is_leaf(0)
                }
                _ => ages[1] > ages[0],
            } as usize;
            let Some(part) = parts[side].map(|it| self.room[it]) else { break };
            self.spend()?;
            if lead != 0 && { part.place } != place {
                break;
            } else if parts[0] == parts[1] {
                lists = rests;
            } else if part.flags & SCORE != 0 {
                lead += i64::from(part.number()) * if side == 0 { 1 } else { -1 };
                (lists[side], place) = (rests[side], part.place);
            } else {
                let rest = self.put_first(part.log, rests[side])?;
                lists[side] = self.put_first(part.under, rest)?;
            }
        }
        self.room.truncate(count);
        Ok(lead.cmp(&0))
    }

    fn put_first(&mut self, rope: Link, list: Link) -> Result<Link, Halt> {
        match rope.filter(|rope| self.room[*rope].flags & SCORED != 0) {
            Some(_) => self.add(Cell { under: rope, next: list, ..Cell::default() }).map(Some),
            None => Ok(list),
        }
    }

    /// The log of the one way down from `top` to the parser's stack.
    pub fn outcome(&mut self, top: CellId) -> Result<Outcome, Halt> {
        // It is read from its end, so that the list comes out with the first choice first.
        let (mut node, mut choices, mut earlier): (_, Link, Link) = (top, None, None);
        while self.room[node].flags & OWN == 0 {
            let mut rope = self.room[node].log;
            while let Some(part) = rope.map(|it| self.room[it]) {
                if let Some(start) = part.other {
                    let depth = |place| self.now.wrapping_sub(place) as usize;
                    let first = depth(self.room[start].place).saturating_sub(1);
                    return Ok(Outcome::Tie([first, depth(part.place)]));
                }
                if part.flags & CHOICE != 0 {
                    choices = Some(self.add(Cell {
                        code: part.code,
                        log: choices,
                        ..Cell::default()
                    })?);
                } else if { part.log }.is_some() {
                    earlier = Some(self.add(Cell {
                        under: part.under,
                        next: earlier,
                        ..Cell::default()
                    })?);
                }
                rope = { part.log }.or(part.under);
                if let Some(next) = earlier.filter(|_| rope.is_none()) {
                    (rope, earlier) = (self.room[next].under, self.room[next].next);
                }
            }
            node = self.under(node)?;
        }
        Ok(Outcome::Choices(choices))
    }
}
