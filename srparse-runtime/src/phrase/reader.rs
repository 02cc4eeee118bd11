//! The search for the next phrase of a stream of text, from one piece to the next.

use super::search::{Outcome, Pieces, Search};
use crate::{
    driver::{Frame, Machine, Probe, Resting, Stop, explain},
    error::{Cause, Error, Found, TerminalSet, Unit},
    lexer::{Arrival, Input, Lexer, Scan},
    options::{Options, inline_size, lend, with_memory},
    span::Span,
    stack::{Full, Kept},
    tables::{Tables, code::END},
    token::Token,
};

/// The bytes of inline storage for a parse without values.
pub(super) const INLINE: usize = inline_size(&[]);

pub(super) struct Reader<'storage> {
    pub options: Options<'storage>,
    kept: Kept<Frame>,
    /// The search that waits for more input. Its stack is kept.
    waiting: Option<(Search, Resting<'static>, Arrival)>,
}

/// What follows the text that a search is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Beyond {
    Unknown,
    End,
    /// A byte that is not UTF-8.
    Byte(u8),
    /// More than a phrase may have.
    TooMuch,
}

/// What the text begins with.
pub(super) enum Next<E> {
    Phrase(usize),
    Trail,
    Wrong(Error<E>),
    Undecided,
}

impl<'storage> Reader<'storage> {
    pub fn new(options: Options<'storage>) -> Self {
        Self { kept: Kept::new(options.limits), options, waiting: None }
    }

    /// Whether a search has begun on the next phrase.
    #[inline]
    pub fn is_waiting(&self) -> bool {
        self.waiting.is_some()
    }

    /// Reads on from where the last search waited, or else from the start of the text.
    #[inline(never)]
    pub fn search<'input, I: Input + ?Sized, E, const RUNS: usize>(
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
