//! `#[stream]` with the generated lexer.
//!
//! The invariant is that nothing is decided on text that more input could change. So where the pieces
//! are cut shows only in how soon a phrase or an error is given.

use super::{
    backlog::{Backlog, Place},
    search::{Outcome, Pieces, Search},
};
use crate::{
    driver::{Frame, Machine, Probe, Resting, Stop, explain},
    error::{Cause, Error, Found, TerminalSet, Unit},
    lexer::{Arrival, Input, Lexer, Scan, Window},
    options::{Options, inline_size, lend, with_memory},
    span::Span,
    stack::{Full, Kept, Memory},
    tables::{Tables, code::END},
    token::Token,
};
use core::marker::PhantomData;

const INLINE: usize = inline_size(&[]);

/// What is known at compile time of how the phrases of an entry point end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// Further tokens may lengthen one.
    Open,
    /// Only its last token may grow.
    LastToken,
    /// Nothing can lengthen one.
    Closed,
}

/// What generated code is to run the actions of.
#[derive(Clone, Copy)]
pub enum Part {
    /// A phrase, whose value it gives.
    Phrase,
    /// The skipped text after the last phrase.
    Trail,
}

/// A stream of `str` or of `[u8]`.
pub struct TextStream<'storage, I: ?Sized> {
    backlog: Backlog,
    reader: Reader<'storage>,
    input: PhantomData<fn(&I)>,
}

struct Reader<'storage> {
    options: Options<'storage>,
    phase: Phase,
    is_ended: bool,
    kept: Kept<Frame>,
    /// The search that waits for more input. Its stack is kept.
    waiting: Option<(Search, Resting<'static>, Arrival)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Reads,
    /// There was an error. All input is dropped.
    Stopped,
    /// Input is dropped up to and with this byte.
    Seeks(u8),
}

/// What follows the text that a search is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Beyond {
    Unknown,
    End,
    /// A byte that is not UTF-8.
    Byte(u8),
    /// More than a phrase may have.
    TooMuch,
}

/// What the text begins with.
enum Next<E> {
    Phrase(usize),
    Trail,
    Wrong(Error<E>),
    Undecided,
}

impl<'storage, I: Input + ?Sized> TextStream<'storage, I> {
    /// One that has been fed nothing.
    pub fn new(options: Options<'storage>) -> Self {
        let kept = Kept::new(options.limits);
        let reader = Reader { options, phase: Phase::Reads, is_ended: false, kept, waiting: None };
        Self { backlog: Backlog::default(), reader, input: PhantomData }
    }

    /// Adds a piece.
    pub fn feed(&mut self, piece: &[u8]) {
        if self.reader.is_ended {
            return;
        }
        if self.reader.phase == Phase::Stopped {
            self.backlog.place.start = self.backlog.bytes.bytes().len();
        }
        self.backlog.push(piece);
        self.seek();
    }

    /// Says that no piece follows.
    pub fn end(&mut self) {
        self.reader.is_ended = true;
    }

    /// If an error has stopped the stream, makes it go on after the next `delimiter`.
    pub fn resume_after(&mut self, delimiter: u8) {
        if self.reader.phase == Phase::Stopped {
            self.reader.phase = Phase::Seeks(delimiter);
            self.seek();
        }
    }

    fn seek(&mut self) {
        let Phase::Seeks(delimiter) = self.reader.phase else { return };
        let Backlog { bytes, place } = &mut self.backlog;
        let rest = &bytes.bytes()[place.start..];
        let found = rest.iter().position(|byte| *byte == delimiter);
        place.start += found.map_or(rest.len(), |at| at + 1);
        if found.is_some() {
            self.reader.phase = Phase::Reads;
        }
    }

    /// The next phrase or error, if the input so far decides it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<'input, T, E, const RUNS: usize>(
        &'input mut self,
        (tables, ending): (&'static Tables, Ending),
        lexer: impl FnOnce(&'input I) -> Lexer<'input, I, RUNS>,
        scan: impl Scan<'input, I, RUNS>,
        shortcut: impl FnOnce(&mut Lexer<'input, I, RUNS>, &mut Memory<'_>) -> Option<usize>,
        parse: impl FnOnce(
            Part,
            &'input I,
            &Window<'input, I>,
            Options<'_>,
        ) -> Result<Option<T>, Error<E>>,
    ) -> Option<Result<T, Error<E>>> {
        let Self { backlog: Backlog { bytes, place }, reader, .. } = self;
        if reader.phase != Phase::Reads {
            return None;
        }
        let is_broken = I::check(bytes, place.start);
        let mut text = I::checked(bytes, place.start);
        let bytes = bytes.bytes();
        let length = text.bytes().len();
        let beyond = match bytes.get(place.start + length) {
            _ if length > reader.options.limits.phrase => Beyond::TooMuch,
            Some(byte) if is_broken || reader.is_ended => Beyond::Byte(*byte),
            None if length == 0 => return None,
            None if reader.is_ended => Beyond::End,
            _ => Beyond::Unknown,
        };
        if beyond == Beyond::TooMuch {
            let most = (0..=reader.options.limits.phrase).rfind(|end| text.is_boundary(*end));
            text = text.slice(0, most.unwrap_or(0));
        }
        let window = Window { whole: text, origin: place.origin() };
        let lexer = &mut lexer(text);
        lexer.look_through(&window);
        let mut found = None;
        if ending != Ending::Open && reader.waiting.is_none() {
            let options = lend(&mut reader.options);
            found = with_memory::<INLINE, _>(options, |memory| shortcut(lexer, memory));
            found = found.filter(|end| lexer.is_final(*end, ending == Ending::Closed));
        }
        let next = match found {
            Some(end) => Next::Phrase(end),
            None => reader.search(tables, lexer, scan, beyond),
        };
        let (part, length) = match next {
            Next::Phrase(end) => (Part::Phrase, end),
            Next::Trail => (Part::Trail, text.bytes().len()),
            Next::Wrong(error) => return Some(Err(reader.stop(place, bytes, error))),
            Next::Undecided => return None,
        };
        let parsed = parse(part, text.slice(0, length), &window, lend(&mut reader.options));
        let parsed = parsed.map_err(|error| place.locate(bytes, error));
        place.start += length;
        parsed.transpose()
    }
}

impl Reader<'_> {
    /// Reads on from where the last search waited, or else from the start of the text.
    #[inline(never)]
    fn search<'input, I: Input + ?Sized, E, const RUNS: usize>(
        &mut self,
        tables: &'static Tables,
        lexer: &mut Lexer<'input, I, RUNS>,
        scan: impl Scan<'input, I, RUNS>,
        beyond: Beyond,
    ) -> Next<E> {
        lexer.restart();
        let (mut search, resting, mut arrival) = self.waiting.take().unwrap_or_else(|| {
            self.kept.clear();
            (Search::new(), Resting::new(self.options.limits.steps), lexer.arrival())
        });
        lexer.go_on_from(&arrival, search.has_token);
        let entry = lexer.entry();
        let is_whole = beyond == Beyond::End;
        let pieces =
            &mut Arriving { lexer, scan, arrival: &mut arrival, is_whole, needs_end: false };
        let outcome = match self.kept.stack(entry, Frame::BOTTOM) {
            Ok(stack) => search.run(tables, Machine { stack, resting }, pieces),
            Err(Full) => Err(Stop::TooDeep(0)),
        };
        let needs_end = pieces.needs_end;
        let length = lexer.bytes().len();
        let stop = match (outcome, beyond) {
            (Ok(Outcome::Phrase(end)), _) => return Next::Phrase(end),
            (Ok(Outcome::Wrong(..)), _) if !search.has_token => return Next::Trail,
            (Ok(Outcome::Wrong(_, token)), _) => Stop::Syntax(token.span.start),
            (Err(stop), _) => stop,
            (Ok(Outcome::Waiting(_)), Beyond::TooMuch) => {
                return Next::Wrong(Error::new(Span::at(length), Cause::TooLong));
            }
            (Ok(Outcome::Waiting(_)), Beyond::Byte(byte)) => {
                let found = Found::Stray(Unit::of_bytes(byte.into()));
                let cause = Cause::Syntax(found, TerminalSet::empty(tables).into());
                let wrong =
                    || Next::Wrong(Error::new(Span { start: length, end: length + 1 }, cause));
                return search.longest().map_or_else(wrong, Next::Phrase);
            }
            (Ok(Outcome::Waiting(machine)), Beyond::Unknown | Beyond::End) => {
                // A search that has hardly begun is made again, so that the shortcut has its turn.
                if search.has_token || length > Arrival::SHORT {
                    machine.stack.park();
                    self.waiting = Some((search, machine.resting, arrival));
                }
                return Next::Undecided;
            }
        };
        let options = lend(&mut self.options);
        let error = with_memory::<INLINE, _>(options, |memory| explain(stop, lexer, memory, entry));
        Next::Wrong(if needs_end { error } else { error.beyond_hope() })
    }

    /// Stops the stream at `error`, where a search for a delimiter will begin.
    #[cold]
    fn stop<E>(&mut self, place: &mut Place, bytes: &[u8], error: Error<E>) -> Error<E> {
        let offset = error.span().start;
        let error = place.locate(bytes, error);
        place.start += offset;
        self.phase = Phase::Stopped;
        error
    }
}

/// The tokens of a text that may be still arriving.
struct Arriving<'a, 'input, I: ?Sized, F, const RUNS: usize> {
    lexer: &'a mut Lexer<'input, I, RUNS>,
    scan: F,
    arrival: &'a mut Arrival,
    is_whole: bool,
    /// Whether some token was final only because the text is whole.
    needs_end: bool,
}

impl<'input, I: Input + ?Sized, F, const RUNS: usize> Pieces for Arriving<'_, 'input, I, F, RUNS>
where
    F: Scan<'input, I, RUNS>,
{
    const IS_LIVE: bool = false;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, parser: &mut impl Probe, has_phrase: bool) -> Option<(Token<()>, usize)> {
        let Self { lexer, scan, arrival, is_whole, needs_end } = self;
        let token = parser.with_takes(|takes| {
            if !*needs_end {
                let token = lexer.next_if_final(arrival, scan, takes, !has_phrase);
                if token.is_some() || !*is_whole {
                    return token;
                }
                *needs_end = true;
            }
            Some(lexer.next_by(scan, takes))
        })?;
        Some((token, lexer.cursor.offset))
    }

    fn may_give(&self, is_taken: impl FnMut(u16) -> bool) -> bool {
        self.lexer.may_give(self.arrival, is_taken)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn can_be_cut(&self) -> bool {
        self.lexer.can_be_cut()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn glued_end(&self) -> Option<u16> {
        self.lexer.glued(END)
    }
}
