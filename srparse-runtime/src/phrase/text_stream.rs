//! `#[stream]` with the generated lexer.
//!
//! The invariant is that nothing is decided on text that more input could change. So where the pieces
//! are cut shows only in how soon a phrase or an error is given.

use super::{
    backlog::Backlog,
    reader::{Beyond, INLINE, Next, Reader},
    shortcut::Cut,
};
use crate::{
    error::Error,
    lexer::{Input, Lexer, Scan, Window},
    options::{Options, lend, with_memory},
    stack::Memory,
    tables::Tables,
};
use core::marker::PhantomData;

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
    phase: Phase,
    is_ended: bool,
    input: PhantomData<fn(&I)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Reads,
    /// There was an error. All input is dropped.
    Stopped,
    /// Input is dropped up to and with this byte.
    Seeks(u8),
}

impl<'storage, I: Input + ?Sized> TextStream<'storage, I> {
    /// One that has been fed nothing.
    pub fn new(options: Options<'storage>) -> Self {
        Self {
            backlog: Backlog::default(),
            reader: Reader::new(options),
            phase: Phase::Reads,
            is_ended: false,
            input: PhantomData,
        }
    }

    /// Adds a piece.
    pub fn feed(&mut self, piece: &[u8]) {
        if self.is_ended {
            return;
        }
        if self.phase == Phase::Stopped {
            self.backlog.place.start = self.backlog.bytes.bytes().len();
        }
        self.backlog.push(piece);
        self.seek();
    }

    /// Says that no piece follows.
    pub fn end(&mut self) {
        self.is_ended = true;
    }

    /// If an error has stopped the stream, makes it go on after the next `delimiter`.
    pub fn resume_after(&mut self, delimiter: u8) {
        if self.phase == Phase::Stopped {
            self.phase = Phase::Seeks(delimiter);
            self.seek();
        }
    }

    fn seek(&mut self) {
        let Phase::Seeks(delimiter) = self.phase else { return };
        let Backlog { bytes, place } = &mut self.backlog;
        let rest = &bytes.bytes()[place.start..];
        let found = rest.iter().position(|byte| *byte == delimiter);
        place.start += found.map_or(rest.len(), |at| at + 1);
        if found.is_some() {
            self.phase = Phase::Reads;
        }
    }

    /// The next phrase or error, if the input so far decides it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<'input, T, E, const RUNS: usize>(
        &'input mut self,
        (tables, ending): (&'static Tables, Ending),
        lexer: impl FnOnce(&'input I) -> Lexer<'input, I, RUNS>,
        scan: impl Scan<'input, I, RUNS>,
        shortcut: impl FnOnce(&mut Lexer<'input, I, RUNS>, &mut Memory<'_>) -> Option<Cut>,
        parse: impl FnOnce(
            Part,
            &'input I,
            &Window<'input, I>,
            Options<'_>,
        ) -> Result<Option<T>, Error<E>>,
    ) -> Option<Result<T, Error<E>>> {
        let Self { backlog: Backlog { bytes, place }, reader, phase, is_ended, .. } = self;
        if *phase != Phase::Reads {
            return None;
        }
        let is_broken = I::check(bytes, place.start);
        let mut text = I::checked(bytes, place.start);
        let bytes = bytes.bytes();
        let length = text.bytes().len();
        let beyond = match bytes.get(place.start + length) {
            _ if length > reader.options.limits.phrase => Beyond::TooMuch,
            Some(byte) if is_broken || *is_ended => Beyond::Byte(*byte),
            None if length == 0 => return None,
            None if *is_ended => Beyond::End,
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
        if !reader.is_waiting() {
            let options = lend(&mut reader.options);
            let cut = with_memory::<INLINE, _>(options, |memory| shortcut(lexer, memory));
            found = cut.filter(|cut| match ending {
                Ending::Open => cut.next_end.is_some_and(|end| lexer.is_final(end, false)),
                Ending::LastToken | Ending::Closed => {
                    lexer.is_final(cut.end, ending == Ending::Closed)
                }
            });
        }
        let next = match found {
            Some(cut) => Next::Phrase(cut.end),
            None => reader.search(tables, lexer, scan, beyond),
        };
        let (part, length) = match next {
            Next::Phrase(end) => (Part::Phrase, end),
            Next::Trail => (Part::Trail, text.bytes().len()),
            Next::Wrong(error) => {
                let offset = error.span().start;
                let error = place.locate(bytes, error);
                // A search for a delimiter will begin at the error.
                place.start += offset;
                *phase = Phase::Stopped;
                return Some(Err(error));
            }
            Next::Undecided => return None,
        };
        let parsed = parse(part, text.slice(0, length), &window, lend(&mut reader.options));
        let parsed = parsed.map_err(|error| place.locate(bytes, error));
        place.start += length;
        parsed.transpose()
    }
}
