//! Parsing the tokens of the user's own lexer.
//!
//! That lexer cannot be run again, so each token is judged as it arrives. Where the parser's stack is
//! an LR stack, the token's reductions are foreseen on it without being made. An exploration's is not,
//! so there a scout reads along in a buffer of its own.

use super::{
    explain::{Diagnosis, diagnose, error},
    handle::{Frame, Handle},
    run::run,
    source::Source,
    stop::Stop,
};
use crate::{
    error::{Cause, Error, Found, TerminalSet},
    lexer::Takes,
    scout::{Credit, Scout},
    span::Span,
    stack::{Entries, Memory, Room, Slot, Stack},
    tables::{
        Tables,
        code::{ACCEPT, END, EXPLORES, INVALID, SCOUT, TOKEN, UNIT},
    },
    token::Token,
};
use core::{mem::MaybeUninit, ops::Range};

/// The bytes for the scout that reads along. If it can get no more, errors are placed without it.
const ESCORT_BYTES: usize = 8 << 10;

struct External<'a, 'room, I, C> {
    tables: &'static Tables,
    tokens: I,
    classify: C,
    credit: Credit,
    escort: Option<(Scout<'static>, &'a mut Room<'room>)>,
    explores: bool,
    latest: (u16, Span),
    /// What could have come in place of the latest token, once that is known to be wrong.
    expected: Option<Diagnosis>,
}

impl<G, E, T, L: Into<E>, I, C> Source<G, E> for External<'_, '_, I, C>
where
    I: Iterator<Item = (Result<T, L>, Range<usize>)>,
    C: Fn(&T) -> Option<u16>,
{
    type Value = Option<T>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, _: Takes<'_>) -> Result<Token<Option<T>>, Stop<E>> {
        let (terminal, span, value) = match self.tokens.next() {
            Some((Ok(token), range)) => {
                ((self.classify)(&token).unwrap_or(INVALID), range.into(), Some(token))
            }
            Some((Err(error), range)) => return Err(Stop::Custom(error.into(), range.into())),
            None => (END, Span::at(self.latest.1.end), None),
        };
        self.latest = (terminal, span);
        Ok(Token { terminal, span, value })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn admits(&mut self, stack: &mut Stack<'_, G, Frame>) -> bool {
        let (tables, terminal, credit) = (self.tables, self.latest.0, self.credit);
        if let Some((scout, room)) = &mut self.escort {
            match scout.try_read(room, terminal) {
                Ok(Some(further)) => scout.pass(room, further, terminal, self.latest.1),
                Ok(None) => self.expected = Some(diagnose(tables, scout, room, terminal)),
                Err(_) => self.escort = None,
            }
        } else if !self.explores && !is_surely_taken(tables, stack.entries(), terminal) {
            self.expected = stack.lend(|room| judge(tables, room, credit, terminal));
            Source::<G, E>::look_back(self, stack);
        }
        self.expected.is_none()
    }

    fn look_back(&mut self, stack: &Stack<'_, G, Frame>) {
        self.expected.iter_mut().for_each(|diagnosis| diagnosis.look_back(stack, 0));
    }

    fn refused(&mut self, scout: &mut Scout<'_>, room: &mut Room<'_>) {
        self.expected = Some(diagnose(self.tables, scout, room, self.latest.0));
    }
}

/// As [`drive`](super::drive), with tokens from the user's own lexer.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn drive_external<'memory, G, E, T, L, const MODE: u8>(
    tables: &'static Tables,
    memory: &'memory mut Memory<'_>,
    entry: u16,
    tokens: impl IntoIterator<Item = (Result<T, L>, Range<usize>)>,
    classify: impl Fn(&T) -> Option<u16>,
    reduce: impl FnMut(u16, &mut Handle<'_, 'memory, G>) -> Result<(), Stop<E>>,
) -> Result<Stack<'memory, G, Frame>, Error<E>>
where
    G: Slot<UNIT, Value = ()> + Slot<TOKEN, Value = Option<T>>,
    L: Into<E>,
{
    let (credit, limits, overflow) =
        (Credit::ample(memory.limits.steps), memory.limits, memory.overflow());
    let parse = move |escort: Option<(Scout<'static>, &mut Room<'_>)>| {
        let (tokens, latest, explores) = (tokens.into_iter(), (END, Span::at(0)), MODE == EXPLORES);
        let mut source =
            External { tables, tokens, classify, credit, escort, explores, latest, expected: None };
        let stop = match run::<G, E, _, MODE>(tables, memory, entry, &mut source, reduce) {
            Ok(stack) => return Ok(stack),
            Err(stop) => stop,
        };
        let (terminal, span) = source.latest;
        let found = if terminal == INVALID { Found::Foreign } else { Found::Terminal(terminal) };
        let expected = source.expected.map_or(TerminalSet::empty(tables).into(), |it| it.at(span));
        Err(error(stop, |_| Error::new(span, Cause::Syntax(found, expected))))
    };
    if MODE != EXPLORES {
        return parse(None);
    }
    apart(|buffer| {
        let mut memory = Memory::new(buffer, limits, overflow);
        let room = &mut Room::new(&mut memory);
        parse(Scout::from_entry(tables, room, credit, entry).ok().zip(Some(room)))
    })
}

/// Never inlined, so that a parser which needs no such buffer does not have it in its frame.
#[inline(never)]
fn apart<T>(work: impl FnOnce(&mut [MaybeUninit<u8>]) -> T) -> T {
    work(&mut [const { MaybeUninit::uninit() }; ESCORT_BYTES])
}

/// If `terminal` is wrong after the parser's stack, what could have come.
#[cold]
fn judge(
    tables: &'static Tables,
    room: &mut Room<'_>,
    credit: Credit,
    terminal: u16,
) -> Option<Diagnosis> {
    let mut scout = Scout::from_stack(tables, room, credit);
    let is_wrong = matches!(scout.try_read(room, terminal), Ok(None));
    let expected = is_wrong.then(|| diagnose(tables, &mut scout, room, terminal));
    room.truncate(0);
    expected
}

/// Whether the parser would come to shift `terminal` with no clash on the way.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_surely_taken(tables: &Tables, stack: Entries<'_, Frame>, terminal: u16) -> bool {
    let mut states = stack.map(|(state, _)| state);
    // The states that would be pushed, above the highest real one that would stay.
    let (mut above, mut height) = ([states.next().unwrap_or(0); 16], 1);
    loop {
        let action = tables.on_terminal(above[height - 1], terminal);
        let Some(resolve) = tables.resolve(action).filter(|it| it.task != SCOUT) else {
            return action.shift().is_some();
        };
        if resolve.task == ACCEPT {
            return true;
        }
        match usize::from(resolve.length).checked_sub(height) {
            Some(deeper) => (above[0], height) = (states.nth(deeper).unwrap_or(0), 1),
            None => height -= usize::from(resolve.length),
        }
        let next = tables.shortcut(above[height - 1], resolve.column, terminal);
        let (Some((next, _)), Some(top)) = (next, above.get_mut(height)) else { return false };
        (*top, height) = (next, height + 1);
    }
}
