//! Picks one of several repairs by letting each read on.
//!
//! The one that reads furthest wins. Of equals the least surprising wins, and then the one that was
//! entered first. Two that come to the same stacks at the same place will fare alike from there on, so
//! only the better stays in the race, and most races are over within a few tokens. None reads further
//! than the winner, after which the next error lies, so all races together take linear time.

use super::{
    reader::{Branch, Reader},
    stream::Stream,
};
use crate::{scout::Halt, span::Span, tables::code::END};
use alloc::vec::Vec;
use core::cmp::Reverse;

/// Each repair reads so many tokens, from the wrong one on, before any are compared.
pub(super) const FIRST_LAP: usize = 3;
/// The most repairs that go on to a further lap.
const FIELD: usize = 32;
/// A race ends once all its repairs together have read so many tokens.
const LENGTH: usize = 100_000;

/// An edit of the input.
#[derive(Clone, Copy)]
pub(super) struct Edit {
    /// How many tokens before the wrong one it is made.
    pub back: usize,
    /// How many tokens it takes out.
    pub removes: usize,
    pub inserts: Insertion,
}

/// What an edit puts in.
#[derive(Clone, Copy)]
pub(super) enum Insertion {
    Nothing,
    Token(u16),
    /// So many tokens of the plan, which may be none.
    Plan(usize),
    /// This token, for the text of the one taken out up to this offset. The rest is read again.
    Closed(u16, usize),
    /// The indentation with this number.
    Indentation(u8),
}

/// What a repair has to get past.
pub(super) struct Hurdle {
    /// The offsets of the stream before and after the wrong token.
    pub before: usize,
    pub after: usize,
    /// The spans of the tokens up to it, and of the one after it.
    pub spans: Vec<Span>,
}

impl Hurdle {
    /// Whether `edit` has cut the text of those tokens anew, so that one is at `span`. Only one that
    /// closes something may do so: to open a quotation before an error would hide it, and all that follows.
    #[inline]
    fn is_cut_anew(&self, edit: Edit, span: Span) -> bool {
        let is_wrong_kept = edit.back > 0 || edit.removes == 0;
        let spans = &self.spans[..self.spans.len() - usize::from(is_wrong_kept)];
        let next = spans.get(spans.partition_point(|old| old.end <= span.start));
        !matches!(edit.inserts, Insertion::Plan(_) | Insertion::Closed(..))
            && next.is_some_and(|old| old.start < span.end && *old != span && !span.is_empty())
    }
}

/// The best is the least: how far it has read, its surprise, and its number.
type Rank = (Reverse<usize>, u64, usize);

struct Runner<S: Stream> {
    edit: Edit,
    number: usize,
    branch: Branch<S>,
    /// How many tokens it has read from the wrong one on.
    passed: usize,
}

pub(super) struct Race<'a, S: Stream> {
    hurdle: &'a Hurdle,
    /// A repair does not count unless it has passed so many tokens, or the end of input.
    least: usize,
    running: Vec<Runner<S>>,
    /// The best of those that have stopped.
    best: Option<(Rank, Edit)>,
    entered: usize,
    read: usize,
}

impl<'a, S: Stream> Race<'a, S> {
    pub fn new(hurdle: &'a Hurdle, least: usize) -> Self {
        Self { hurdle, least, running: Vec::new(), best: None, entered: 0, read: 0 }
    }

    /// Whether no repair counts so far.
    pub fn is_empty(&self) -> bool {
        self.running.is_empty() && self.best.is_none()
    }

    /// Runs the first lap for `edit`, which has led to `branch`.
    pub fn enter(
        &mut self,
        reader: &mut Reader<'_, S>,
        edit: Edit,
        branch: Branch<S>,
    ) -> Result<(), Halt> {
        self.entered += 1;
        if S::is_unbalanced(&branch.place) {
            return Ok(());
        }
        self.lap(reader, Runner { edit, number: self.entered, branch, passed: 0 }, 0)
    }

    /// Lets `runner` read up to the offset `goal`. It stays in the race if it gets there.
    fn lap(
        &mut self,
        reader: &mut Reader<'_, S>,
        mut runner: Runner<S>,
        goal: usize,
    ) -> Result<(), Halt> {
        let reach = loop {
            let reach = S::offset(&runner.branch.place);
            if runner.passed >= FIRST_LAP && reach >= goal {
                self.running.push(runner);
                return Ok(());
            }
            let lexeme = reader.lex(&mut runner.branch, &mut |_, _| {});
            self.read += usize::from(goal > 0);
            if self.hurdle.is_cut_anew(runner.edit, lexeme.span) {
                return Ok(());
            }
            if !reader.weigh(&mut runner.branch, lexeme)? {
                if runner.passed < self.least {
                    return Ok(());
                }
                break reach;
            }
            if lexeme.terminal == END {
                break usize::MAX;
            }
            let offset = S::offset(&runner.branch.place);
            runner.passed +=
                usize::from(offset >= self.hurdle.after && offset > self.hurdle.before);
        };
        let rank = (Reverse(reach), runner.branch.surprise, runner.number);
        if self.best.is_none_or(|(best, _)| rank < best) {
            self.best = Some((rank, runner.edit));
        }
        Ok(())
    }

    pub fn winner(mut self, reader: &mut Reader<'_, S>) -> Result<Option<Edit>, Halt> {
        let mut stride = 4usize;
        loop {
            // The first lap ends at no one offset, and surprises can be compared only at one.
            let offsets = self.running.iter().map(|it| S::offset(&it.branch.place));
            let stopped = self.best.map(|((Reverse(reach), ..), _)| reach);
            let Some(front) = offsets.max() else { return Ok(self.best.map(|(_, edit)| edit)) };
            let goal = front.saturating_add(stride);
            stride = stride.saturating_add(stride / 2);
            let is_ahead = stopped.is_none_or(|reach| reach < front);
            let is_over = self.read > LENGTH || self.read > 0 && !reader.has_spare_steps();
            if is_ahead && (self.running.len() == 1 || is_over) {
                return Ok(Some(self.running[0].edit));
            }
            for runner in core::mem::take(&mut self.running) {
                self.lap(reader, runner, goal)?;
            }
            self.thin_out(reader);
        }
    }

    /// Keeps the least surprising of the runners that differ, in that order.
    fn thin_out(&mut self, reader: &Reader<'_, S>) {
        let mut all = core::mem::take(&mut self.running);
        all.sort_unstable_by_key(|runner| (runner.branch.surprise, runner.number));
        for runner in all {
            let Branch { readings, place, .. } = &runner.branch;
            let is_like = |other: &Runner<S>| {
                S::are_alike(place, &other.branch.place)
                    && readings.is_like(other.branch.readings, reader.room.cells())
            };
            if self.running.len() < FIELD && !self.running.iter().any(is_like) {
                self.running.push(runner);
            }
        }
    }
}
