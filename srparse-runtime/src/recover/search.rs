//! The repairs that are tried at an error.
//!
//! Most mistakes are one token, at the error or a little before it, so single edits there come first,
//! as in Burke and Fisher's "A Practical Method for LR and LL Syntactic Error Diagnosis and Recovery".
//! If none gets past the error, tokens are taken out until some enclosing phrase can go on, and the
//! plan finishes the phrases inside that one.

use super::{
    odds::{BIT, Gap},
    race::{Edit, FIRST_LAP, Hurdle, Insertion, Race},
    reader::{Branch, Reader},
    stream::{Lexeme, Skipped, Stream},
};
use crate::{
    scout::Halt,
    span::Span,
    tables::code::{INVALID, JOINED},
};
use alloc::{collections::VecDeque, vec, vec::Vec};

/// How many tokens before the wrong one a single edit may be made.
const BACK: usize = 24;
/// How many tokens are remembered. The indentation of any line among them may be changed.
pub(super) const HISTORY: usize = 64;
/// The most tokens of the plan that a repair puts in, short of the end of input.
const PLANNED: usize = 32;
/// How many other indentations are tried for a line.
const INDENTATIONS: u8 = 12;
/// The surprise of a token too many, of a wrong one and of a wrong indentation, over that of a missing token.
const STRAY: u64 = 2 * BIT;
const WRONG: u64 = 4 * BIT;
const MISINDENTED: u64 = 2 * BIT;
/// The surprise of a missing quote in what looks like a whole token.
const UNCLOSED: u64 = 10 * BIT;
/// The surprise of a mistake that does not show at once.
const UNSEEN: u64 = 4 * BIT;

/// The place before one of the latest tokens.
pub(super) struct Mark<S: Stream> {
    pub branch: Branch<S>,
    /// The length of the row there.
    pub row: usize,
    /// The token, and the gap before it.
    pub terminal: u16,
    pub span: Span,
    pub gap: Gap,
}

/// The latest marks since the last repair. That of the wrong token is last.
pub(super) type History<S> = VecDeque<Mark<S>>;

impl<S: Stream> Reader<'_, S> {
    /// The best repair, and the plan that it may refer to. `None` if the input cannot be read on
    /// anywhere before its end.
    pub fn search(
        &mut self,
        history: &mut History<S>,
        hurdle: &Hurdle,
    ) -> Result<(Option<Edit>, Vec<u16>), Halt> {
        let mut surprise = 0;
        for mark in history.iter_mut() {
            mark.branch.surprise = surprise;
            surprise += self.surprise(mark.branch.context, 0, mark.terminal, mark.gap);
        }
        let mut branch = history[history.len() - 1].branch;
        let plan = self.plan(&branch, true);
        let mut stops = vec![branch];
        for token in plan.iter().take(PLANNED) {
            if !self.insert(&mut branch, token & !JOINED)? {
                break;
            }
            stops.push(branch);
        }

        let mut race = Race::new(hurdle, FIRST_LAP - 1);
        for (back, mark) in history.iter().rev().enumerate() {
            if back > 0 && !self.has_spare_steps() {
                break;
            }
            self.single_edits(&mut race, back, mark.branch)?;
        }
        let mut skipper = stops[0];
        let mut removes = 0;
        loop {
            self.planned_edits(&mut race, &plan, &stops, &skipper, removes)?;
            // A race is run once it has the plans before the wrong token and after it.
            if removes > 0 && !race.is_empty()
                || self.remove(&mut skipper, &mut |_, _| {}).is_none()
            {
                return Ok((race.winner(self)?, plan));
            }
            removes += 1;
            if removes > 1 {
                self.tokens += 1;
                race = Race::new(hurdle, FIRST_LAP);
                let marks = history.iter_mut().map(|mark| &mut mark.branch);
                self.tidy(marks.chain(&mut stops).chain([&mut skipper]));
            }
        }
    }

    /// Enters each edit of one token at `branch`, which lies so many tokens `back`.
    fn single_edits(
        &mut self,
        race: &mut Race<'_, S>,
        back: usize,
        mut branch: Branch<S>,
    ) -> Result<(), Halt> {
        branch.surprise += if back > 0 { UNSEEN } else { 0 };
        for choice in 0..INDENTATIONS {
            let mut edited = Branch { surprise: branch.surprise + MISINDENTED, ..branch };
            if self.reindent(&mut edited, choice, &mut |_, _| {})?.is_some() {
                let inserts = Insertion::Indentation(choice);
                race.enter(self, Edit { back, removes: 0, inserts }, edited)?;
            }
        }
        if back > BACK {
            return Ok(());
        }
        // A token that opens a tight stretch would make text of all that follows.
        let (before, is_tight) = (branch, self.is_tight(&branch));
        let mut enter = |reader: &mut Self, removes, inserts, edited| match is_tight
            || !reader.is_tight(&edited)
        {
            true => race.enter(reader, Edit { back, removes, inserts }, edited),
            false => Ok(()),
        };
        for terminal in self.insertable() {
            let mut edited = branch;
            if self.insert(&mut edited, terminal)? {
                enter(self, 0, Insertion::Token(terminal), edited)?;
            }
        }
        let Some(removed) = self.remove(&mut branch, &mut |_, _| {}) else { return Ok(()) };
        let edited = Branch { surprise: branch.surprise + STRAY, ..branch };
        enter(self, 1, Insertion::Nothing, edited)?;
        for terminal in self.insertable() {
            let mut edited = Branch { surprise: branch.surprise + WRONG, ..branch };
            if self.weigh(&mut edited, Lexeme { terminal, ..removed })? {
                self.stream.put_in(terminal, &mut edited.place);
                enter(self, 1, Insertion::Token(terminal), edited)?;
            }
        }
        let surprise = before.surprise + if removed.terminal == INVALID { 0 } else { UNCLOSED };
        for (terminal, end) in self.stream.cuts(removed) {
            let (mut edited, span) = (Branch { surprise, ..branch }, Span { end, ..removed.span });
            if self.guide.can_insert(terminal)
                && self.weigh(&mut edited, Lexeme { terminal, span, ..removed })?
            {
                S::cut(&mut edited.place, end);
                enter(self, 1, Insertion::Closed(terminal, end), edited)?;
            }
        }
        Ok(())
    }

    /// Enters the edits that go on where `skipper` is, after each of the `stops` along `plan`.
    fn planned_edits(
        &mut self,
        race: &mut Race<'_, S>,
        plan: &[u16],
        stops: &[Branch<S>],
        skipper: &Branch<S>,
        removes: usize,
    ) -> Result<(), Halt> {
        let mut place = skipper.place;
        let removal = skipper.surprise - stops[0].surprise + STRAY * removes as u64;
        for (count, stop) in stops.iter().enumerate() {
            let last = count.checked_sub(1).map(|last| plan[last]);
            if let Some(token) = last {
                self.stream.put_in(token & !JOINED, &mut place);
            }
            if last.map_or(removes > 0, |token| token & JOINED == 0) {
                let edited = Branch { place, surprise: stop.surprise + removal, ..*stop };
                let inserts = Insertion::Plan(count);
                race.enter(self, Edit { back: 0, removes, inserts }, edited)?;
            }
        }
        Ok(())
    }

    /// Gives the line that begins at `branch` another indentation. The result is as for the stream.
    pub fn reindent(
        &mut self,
        branch: &mut Branch<S>,
        choice: u8,
        skipped: Skipped<'_>,
    ) -> Result<Option<(Span, Option<u16>)>, Halt> {
        let place = &mut branch.place;
        let changed = self.with_takes(branch.readings, |stream, takes| {
            stream.reindent(place, choice, takes, skipped)
        });
        Ok(match changed {
            Some((_, Some(indent))) if !self.feed(branch, indent)? => None,
            _ => changed,
        })
    }
}
