//! A *branch* is one way to have read the input so far, with the edits that were made on the way.
//!
//! It is a small value, since the scout's nodes never change. So to try a repair is to copy an earlier
//! branch, edit it, and read on.

use super::{
    guide::Guide,
    odds::{Context, Gap, Odds},
    stream::{Lexeme, Skipped, Stream},
};
use crate::{
    driver::{Probe, Readings},
    lexer::Takes,
    options::Options,
    scout::{Credit, Halt, Saved, Scout},
    span::Span,
    stack::{Memory, Room},
    tables::{Tables, code::END},
};
use alloc::vec::Vec;

/// So many cells are not worth collecting.
const FEW_CELLS: usize = 128;
/// The search may take the steps of so many tokens more than there are.
const ADVANCE: u64 = 2_000;

pub(super) struct Branch<S: Stream> {
    pub readings: Saved,
    pub place: S::Place,
    pub context: Context,
    /// How many tokens have been put in since the last one that was read.
    pub inserted: u8,
    /// Where the last token that was read ends.
    pub end: usize,
    /// That of all its tokens and edits, since the search began.
    pub surprise: u64,
}

impl<S: Stream> Copy for Branch<S> {}

impl<S: Stream> Clone for Branch<S> {
    fn clone(&self) -> Self {
        *self
    }
}

/// All that the branches of one input share.
pub(super) struct Reader<'a, S> {
    pub tables: &'static Tables,
    pub guide: &'static Guide,
    pub stream: &'a mut S,
    pub scout: Scout<'static>,
    pub room: Room<'a>,
    pub odds: Odds,
    /// The tokens of the input that are dealt with.
    pub tokens: u64,
    /// How many cells call for a collection.
    crowd: usize,
}

impl<'a, S: Stream> Reader<'a, S> {
    /// A reader, and the branch at the start of the input.
    pub fn new(
        tables: &'static Tables,
        guide: &'static Guide,
        stream: &'a mut S,
        memory: &'a mut Memory<'_>,
        entry: u16,
    ) -> Result<(Self, Branch<S>), Halt> {
        let credit = Credit::ample(memory.limits.steps);
        let mut room = Room::new(memory);
        let scout = Scout::from_entry(tables, &mut room, credit, entry)?.branching();
        let (readings, place) = (scout.save(), stream.start());
        let context = Context { state: entry, recent: [END; 3] };
        let (odds, tokens, crowd) = (Odds::new(), 0, FEW_CELLS);
        Ok((
            Self { tables, guide, stream, scout, room, odds, tokens, crowd },
            Branch { readings, place, context, inserted: 0, end: 0, surprise: 0 },
        ))
    }

    /// Whether there are steps to spare for repairs that are not needed to go on.
    pub fn has_spare_steps(&self) -> bool {
        self.room.steps() < u64::from(Options::DEFAULT_MAX_STEPS) * (self.tokens + ADVANCE)
    }

    /// Calls `ask` with the stream, and with what `readings` can take.
    pub fn with_takes<T>(
        &mut self,
        readings: Saved,
        ask: impl FnOnce(&mut S, Takes<'_>) -> T,
    ) -> T {
        self.scout.restore(readings);
        Readings { scout: &mut self.scout, room: &mut self.room }
            .with_takes(|takes| ask(self.stream, takes))
    }

    /// The next token of `branch`. Only its place moves past that.
    pub fn lex(&mut self, branch: &mut Branch<S>, skipped: Skipped<'_>) -> Lexeme {
        let (from, place) = (S::offset(&branch.place), &mut branch.place);
        let lag = self.stream.lag(place);
        let lexeme =
            self.with_takes(branch.readings, |stream, takes| stream.next(place, takes, skipped));
        self.room.count_steps(1 + ((S::offset(place).saturating_sub(from) + lag) / 8) as u64);
        lexeme
    }

    /// Gives `terminal` to `branch`, and says whether it can take that.
    pub fn feed(&mut self, branch: &mut Branch<S>, terminal: u16) -> Result<bool, Halt> {
        self.scout.restore(branch.readings);
        if !self.scout.takes(self.room.cells(), terminal) {
            return Ok(false);
        }
        let Some(further) = self.scout.try_read(&mut self.room, terminal)? else {
            return Ok(false);
        };
        self.scout.advance(further);
        let ([last, second, _], readings) = (branch.context.recent, self.scout.save());
        let state = readings.state(self.room.cells());
        (branch.readings, branch.context) =
            (readings, Context { state, recent: [terminal, last, second] });
        Ok(true)
    }

    /// As [`Self::feed`], for the token that was lexed.
    pub fn take(&mut self, branch: &mut Branch<S>, lexeme: Lexeme) -> Result<bool, Halt> {
        let is_taken = self.feed(branch, lexeme.terminal)?;
        if is_taken {
            (branch.inserted, branch.end) = (0, lexeme.span.end);
        }
        Ok(is_taken)
    }

    /// As [`Self::take`], and adds the token's surprise.
    pub fn weigh(&mut self, branch: &mut Branch<S>, lexeme: Lexeme) -> Result<bool, Halt> {
        let Branch { context, inserted, end, .. } = *branch;
        let is_taken = self.take(branch, lexeme)?;
        if is_taken {
            let gap = self.stream.gap(Span { start: end, end: lexeme.span.start });
            branch.surprise += self.surprise(context, inserted, lexeme.terminal, gap);
        }
        Ok(is_taken)
    }

    /// The surprise of `terminal` after `context`, whose last so many tokens were `inserted`.
    pub fn surprise(&self, context: Context, inserted: u8, terminal: u16, gap: Gap) -> u64 {
        let [last, second, _] = context.recent;
        let both = |first, then| {
            self.odds.of_gap(second, last, first) + self.odds.of_gap(last, terminal, then)
        };
        // A token that is put in beside a line break may belong to either line.
        let gaps = match inserted {
            1 => both(gap, Gap::Inline).min(both(Gap::Inline, gap)),
            _ => self.odds.of_gap(last, terminal, gap),
        };
        gaps + self.odds.of_token(context, terminal, self.choices(context.state))
    }

    /// Puts `terminal` in, and says whether `branch` can take it.
    pub fn insert(&mut self, branch: &mut Branch<S>, terminal: u16) -> Result<bool, Halt> {
        let context = branch.context;
        let is_taken = self.feed(branch, terminal)?;
        if is_taken {
            self.stream.put_in(terminal, &mut branch.place);
            branch.inserted = branch.inserted.saturating_add(1);
            branch.surprise += self.odds.of_token(context, terminal, self.choices(context.state));
        }
        Ok(is_taken)
    }

    /// Takes the next token out, unless the input is over.
    pub fn remove(&mut self, branch: &mut Branch<S>, skipped: Skipped<'_>) -> Option<Lexeme> {
        let before = branch.place;
        let lexeme = self.lex(branch, skipped);
        if lexeme.terminal == END || S::are_alike(&before, &branch.place) {
            return None;
        }
        self.stream.take_out(lexeme.terminal, &before, &mut branch.place);
        branch.surprise += self.odds.of_stray(lexeme.terminal, self.tables.names.len() as u32);
        Some(lexeme)
    }

    /// Whether `branch` can go on only at a tight place.
    pub fn is_tight(&mut self, branch: &Branch<S>) -> bool {
        self.with_takes(branch.readings, |stream, takes| stream.is_tight(takes))
    }

    /// How many terminals have a cell in `state`.
    fn choices(&self, state: u16) -> u32 {
        let width = self.tables.set_width();
        let set = usize::from(self.tables.takes_set(self.tables.scout_row(state)));
        self.tables.takes[set * width..][..width].iter().map(|bits| bits.count_ones()).sum()
    }

    /// Frees the cells that none of `branches` needs, if they have become many.
    pub fn tidy<'b>(&mut self, branches: impl Iterator<Item = &'b mut Branch<S>>)
    where
        S: 'b,
    {
        if self.room.len() >= self.crowd {
            let mut saved: Vec<_> = branches.map(|branch| &mut branch.readings).collect();
            Saved::keep_only(&mut saved, &mut self.room);
            self.crowd = self.room.len().saturating_mul(2).saturating_add(FEW_CELLS);
        }
    }
}
