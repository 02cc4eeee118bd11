//! A *script* is all that is known before any action runs: the row, its holes, and the errors.

use super::{
    guide::Guide,
    holes::{self, Fate, Made},
    mend::{Failure, Mended, Origin, Step},
    reader::Reader,
    stream::{Lexeme, Stream},
    words::words,
};
use crate::{
    error::{Cause, Error, Expectation, Found, Location, Unrepaired},
    scout::Halt,
    span::Span,
    stack::{Memory, Overflow, Room},
    tables::Tables,
};
use alloc::vec::Vec;
use core::mem::MaybeUninit;

/// A grammar, and the state in which to begin.
#[derive(Clone, Copy)]
pub struct Start {
    /// The grammar's table.
    pub tables: &'static Tables,
    /// How to finish its phrases.
    pub guide: &'static Guide,
    /// The state.
    pub entry: u16,
}

pub(super) struct Script<E> {
    /// The row, unless the input could not be mended.
    pub row: Option<Vec<Step>>,
    pub made: Vec<Made>,
    pub errors: Vec<Error<E>>,
}

impl<E> Script<E> {
    /// Mends `stream`. `own_error` may give a better error for the wrong token at an offset.
    pub fn new<S: Stream, const MODE: u8>(
        Start { tables, guide, entry }: Start,
        stream: &mut S,
        memory: &mut Memory<'_>,
        mut own_error: impl FnMut(&mut S, &mut Memory<'_>, usize) -> Option<Error<E>>,
    ) -> Self {
        let (mut mended, limit) = (Mended::default(), memory.limits.errors as usize);
        // Storage that the user gives is sized for a parse, and a search needs far more.
        let mut first = [MaybeUninit::uninit(); 1 << 10];
        let mut heap = Memory::new(&mut first, memory.limits, Overflow::MoveToHeap);
        let mut failure = match Reader::new(tables, guide, stream, &mut heap, entry) {
            Ok((mut reader, branch)) => mended.read(&mut reader, branch, limit).err(),
            Err(halt) => Some(halt.into()),
        };
        Room::new(memory).count_steps(heap.scout_steps());
        drop(heap);
        let Mended { mut row, repairs, mut latest } = mended;
        let made = match failure {
            None => holes::find::<MODE>(tables, guide, memory, entry, &row),
            Some(_) => Vec::new(),
        };
        let hole = |made: &Made| match made.fate {
            Fate::Hole(hole) => Some((made.steps.clone(), guide.holes[usize::from(hole)].1)),
            _ => None,
        };
        let (mut holes, mut errors) = (made.iter().filter_map(hole).peekable(), Vec::new());
        for repair in repairs {
            let name = |step: &Step| tables.names[usize::from(step.terminal)];
            // At a tight place the end of input is a token, but none to speak of.
            let is_shown = |name: &&str| *name != tables.names[0];
            let inserted = row[repair.inserted.clone()].iter().map(name).filter(is_shown).collect();
            let (mut names, mut place) = (Vec::new(), repair.inserted.start);
            let mut unclaimed = Some(repair.span).filter(|_| repair.removed.is_some());
            while place < repair.inserted.end {
                if let Some((steps, name)) = holes.next_if(|(steps, _)| steps.start <= place) {
                    // The first hole stands for the text that was taken out.
                    if let Some(span) = unclaimed.take() {
                        row[place..repair.inserted.end]
                            .iter_mut()
                            .for_each(|it| it.span = Span::at(span.end));
                        row[place].span = span;
                    }
                    names.push(name);
                    place = steps.end;
                    continue;
                }
                if !guide.can_insert(row[place].terminal) && failure.is_none() {
                    (failure, latest) = (Some(Failure::Stuck), repair.span);
                }
                names.extend(Some(name(&row[place])).filter(is_shown));
                place += 1;
            }
            let Lexeme { found, shown, .. } = repair.wrong;
            let error = own_error(stream, memory, repair.offset).unwrap_or_else(|| {
                let may_grow = matches!(found, Found::CutShort | Found::Unclosed);
                let wanted = Expectation { may_grow, ..repair.expected.clone().into() };
                Error::new(shown, Cause::Syntax(found, wanted))
            });
            errors.push(error.repaired(repair.span, words(tables, &repair, &names), inserted));
        }
        errors.extend(failure.map(|failure| {
            let cause = match failure {
                Failure::Halted(Halt::Full) => Cause::TooDeep,
                Failure::Halted(Halt::TooHard) => Cause::TooHard,
                Failure::TooManyErrors => Cause::Unrepaired(Unrepaired::TooManyErrors),
                Failure::Stuck => Cause::Unrepaired(Unrepaired::Stuck),
            };
            Error::new(latest, cause)
        }));
        Self { row: failure.is_none().then_some(row), made, errors }
    }

    /// Gives the row up for `error`.
    pub fn fail(&mut self, error: Error<E>) {
        let place = self.errors.partition_point(|it| it.span().start <= error.span().start);
        self.errors.insert(place, error);
        self.row = None;
    }

    /// The script of an input that is right.
    pub fn plain(tokens: &[(u16, Span)]) -> Self {
        let step =
            |(offset, &(terminal, span))| Step { terminal, span, origin: Origin::Read(offset) };
        let row = Some(tokens.iter().enumerate().map(step).collect());
        Self { row, made: Vec::new(), errors: Vec::new() }
    }
}

/// Gives each of `errors` its line and column. They are in order, so `source` is read just once.
pub(super) fn locate<E>(errors: Vec<Error<E>>, source: &[u8]) -> Vec<Error<E>> {
    let (mut from, mut before) = (0, Location::START);
    let located = errors.into_iter().map(|error| {
        // The second half of a CRLF lies on the line that it ends.
        let offset = error.span().start;
        let is_split = offset > 0 && source.get(offset - 1..=offset) == Some(b"\r\n");
        let offset = offset - usize::from(is_split);
        let Some(between) = source.get(from..offset) else { return error.located(source) };
        before = before.further(between, between.len(), from == 0);
        from = offset;
        error.placed(before)
    });
    located.collect()
}
