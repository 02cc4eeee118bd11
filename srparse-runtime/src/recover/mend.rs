//! From an input to a row of tokens that is a sentence, and a repair for each error on the way.
//!
//! Each repair lets the input be read past its error, so each error lies beyond the one before.

use super::{
    race::{Edit, Hurdle, Insertion},
    reader::{Branch, Reader},
    search::{HISTORY, History, Mark},
    stream::{Lexeme, Stream},
};
use crate::{
    driver::Readings,
    error::{Found, TerminalSet},
    lexer::code::ACTING_SKIP,
    scout::Halt,
    span::Span,
    tables::code::{END, JOINED, SKIP},
};
use alloc::vec::Vec;
use core::ops::Range;

/// A token of the row, or a match of a `skip` that has an action.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub terminal: u16,
    pub span: Span,
    pub origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    /// It was read at this offset of the stream.
    Read(usize),
    Inserted,
    Skipped,
}

/// An error, and what was done about it.
pub(super) struct Repair {
    /// The token that could not be taken, its offset in the stream, and what could have come.
    pub wrong: Lexeme,
    pub offset: usize,
    pub expected: TerminalSet,
    /// What was taken out, or else where something was put in.
    pub span: Span,
    /// The first token that was taken out, and how many were.
    pub removed: Option<(Found, usize)>,
    /// The steps of the row that were put in.
    pub inserted: Range<usize>,
    pub inserts: Insertion,
}

/// Why an input was not mended to its end.
#[derive(Clone, Copy)]
pub(super) enum Failure {
    Halted(Halt),
    TooManyErrors,
    /// The last error has no repair.
    Stuck,
}

impl From<Halt> for Failure {
    #[inline]
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

#[derive(Default)]
pub(super) struct Mended {
    /// It ends in `END`, unless there was a failure.
    pub row: Vec<Step>,
    pub repairs: Vec<Repair>,
    /// The span of the last token that was looked at.
    pub latest: Span,
}

impl Mended {
    /// Reads the input from `branch` on, and makes at most `limit` repairs.
    pub fn read<S: Stream>(
        &mut self,
        reader: &mut Reader<'_, S>,
        mut branch: Branch<S>,
        limit: usize,
    ) -> Result<(), Failure> {
        let mut history = History::<S>::new();
        loop {
            reader.tidy(history.iter_mut().map(|mark| &mut mark.branch).chain([&mut branch]));
            let (before, row) = (branch, self.row.len());
            let lexeme = reader.lex(&mut branch, &mut |skip, span| self.skipped(skip, span));
            let (Lexeme { terminal, span, .. }, offset) = (lexeme, S::offset(&before.place));
            let gap = reader.stream.gap(Span { start: before.end, end: span.start });
            history.push_back(Mark { branch: before, row, terminal, span, gap });
            (self.latest, reader.tokens) = (span, reader.tokens + 1);
            if reader.take(&mut branch, lexeme)? {
                self.row.push(Step { terminal, span, origin: Origin::Read(offset) });
                if terminal == END {
                    return Ok(());
                }
                if history.len() > HISTORY || offset < reader.stream.settled() {
                    learn(reader, history.drain(..1));
                }
                continue;
            }
            if self.repairs.len() >= limit {
                return Err(Failure::TooManyErrors);
            }
            reader.scout.restore(before.readings);
            let expected = match reader.has_spare_steps() {
                true => {
                    Readings { scout: &mut reader.scout, room: &mut reader.room }
                        .diagnose(reader.tables, terminal)
                        .set
                }
                false => TerminalSet::empty(reader.tables),
            };
            let (removed, inserted, inserts) = (None, 0..0, Insertion::Nothing);
            let repair =
                Repair { wrong: lexeme, offset, expected, span, removed, inserted, inserts };
            self.repairs.push(repair);
            let next = reader.lex(&mut { branch }, &mut |_, _| {}).span;
            let spans = history.iter().map(|mark| mark.span).chain([next]).collect();
            let hurdle = Hurdle { before: offset, after: S::offset(&branch.place), spans };
            let (Some(edit), plan) = reader.search(&mut history, &hurdle)? else {
                return self.finish(reader, &history);
            };
            let kept = history.len() - 1 - edit.back;
            branch = self.apply(reader, &history[kept], edit, &plan)?;
            learn(reader, history.drain(..).take(kept));
        }
    }

    #[inline]
    fn skipped(&mut self, skip: u16, span: Span) {
        if (ACTING_SKIP..SKIP).contains(&skip) {
            self.row.push(Step { terminal: skip, span, origin: Origin::Skipped });
        }
    }

    /// Goes back to `mark`, makes `edit` there, and notes it in the last repair.
    fn apply<S: Stream>(
        &mut self,
        reader: &mut Reader<'_, S>,
        mark: &Mark<S>,
        edit: Edit,
        plan: &[u16],
    ) -> Result<Branch<S>, Halt> {
        let mut branch = mark.branch;
        let (mut span, mut removed) = (Span::at(branch.end), None);
        self.row.truncate(mark.row);
        for count in 1..=edit.removes {
            let skipped = &mut |skip, span| self.skipped(skip, span);
            let Some(lexeme) = reader.remove(&mut branch, skipped) else { break };
            let (start, first) =
                removed.map_or((lexeme.span.start, lexeme.found), |(first, _)| (span.start, first));
            (span, removed) =
                (Span { start, end: lexeme.span.end.max(start) }, Some((first, count)));
        }
        let (at, mut first) = (Span::at(span.start), self.row.len());
        let tokens = match &edit.inserts {
            Insertion::Nothing => &[],
            Insertion::Token(terminal) => core::slice::from_ref(terminal),
            Insertion::Closed(terminal, end) => {
                S::cut(&mut branch.place, *end);
                span.end = *end;
                core::slice::from_ref(terminal)
            }
            Insertion::Plan(count) => &plan[..*count],
            Insertion::Indentation(choice) => {
                let skipped = &mut |skip, span| self.skipped(skip, span);
                let (blanks, indent) = reader.reindent(&mut branch, *choice, skipped)?.unzip();
                span = blanks.unwrap_or(span);
                let step = |terminal| Step { terminal, span, origin: Origin::Read(span.start) };
                self.row.extend(indent.flatten().map(step));
                first = self.row.len();
                &[]
            }
        };
        for terminal in tokens.iter().map(|token| token & !JOINED) {
            reader.insert(&mut branch, terminal)?;
            self.row.push(Step { terminal, span: at, origin: Origin::Inserted });
        }
        branch.end = branch.end.max(span.end);
        if let Some(repair) = self.repairs.last_mut() {
            (repair.span, repair.removed, repair.inserted) = (span, removed, first..self.row.len());
            repair.inserts = edit.inserts;
        }
        Ok(branch)
    }

    /// Takes out the rest of the input, from the latest mark at which the open phrases can be finished.
    fn finish<S: Stream>(
        &mut self,
        reader: &mut Reader<'_, S>,
        history: &History<S>,
    ) -> Result<(), Failure> {
        for (back, mark) in history.iter().rev().enumerate() {
            if let Some(plan) = reader.finish(mark.branch)? {
                let edit = Edit { back, removes: usize::MAX, inserts: Insertion::Plan(plan.len()) };
                let span = Span::at(self.apply(reader, mark, edit, &plan)?.end);
                self.row.push(Step { terminal: END, span, origin: Origin::Read(usize::MAX) });
                return Ok(());
            }
        }
        Err(Failure::Stuck)
    }
}

/// Counts tokens that no repair will change any more.
fn learn<S: Stream>(reader: &mut Reader<'_, S>, marks: impl Iterator<Item = Mark<S>>) {
    marks.for_each(|mark| reader.odds.learn(mark.branch.context, mark.terminal, mark.gap));
}
