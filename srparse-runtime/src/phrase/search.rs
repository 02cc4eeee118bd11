//! The search for the longest phrase, which can wait for more input.

use crate::{
    driver::{Machine, Probe, Silent, Status, Stop, Tokens},
    scout::Halt,
    stack::{NoValues, corrupt},
    tables::{
        Tables,
        code::{END, SCOUTS},
    },
    token::Token,
};

/// An input of which more may be to come. A *position* in it counts bytes or tokens.
pub(super) trait Pieces {
    /// As for [`Tokens`].
    const IS_LIVE: bool;

    /// The next token and the position after it, unless more input is needed to be sure of it.
    fn next(&mut self, parser: &mut impl Probe, has_phrase: bool) -> Option<(Token<()>, usize)>;

    /// Whether the token that is waited for may be one that `is_taken`.
    fn may_give(&self, is_taken: impl FnMut(u16) -> bool) -> bool;

    /// Whether the input up to the last token would give the same tokens by itself.
    fn can_be_cut(&self) -> bool;

    /// The terminal of the end of input at a tight place, if there is one.
    fn glued_end(&self) -> Option<u16>;
}

/// How far a search has come.
#[derive(Clone, Copy)]
pub(super) struct Search {
    /// The position after the last token.
    pub position: usize,
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    pub has_token: bool,
    /// Whether a phrase may end there, and that is still to be asked.
    may_end: bool,
    /// Where the longest phrase so far ends.
    longest: Option<usize>,
}

/// What a search has come to.
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(super) enum Outcome<'memory> {
    /// The longest phrase ends at this position.
    Phrase(usize),
    /// There is none, since this token was refused. It may be the end of input.
    Wrong(Machine<'static, 'memory, NoValues>, Token<()>),
    /// More input is needed.
    Waiting(Machine<'static, 'memory, NoValues>),
}

impl Search {
    /// One for a phrase that has a token.
    #[cfg(feature = "alloc")]
    pub fn new() -> Self {
        Self { position: 0, has_token: false, may_end: false, longest: None }
    }

    /// One for a phrase that may also be empty, at `position`.
    pub fn maybe_empty(position: usize) -> Self {
        Self { position, has_token: false, may_end: true, longest: None }
    }

    #[cfg(feature = "alloc")]
    pub fn longest(&self) -> Option<usize> {
        self.longest
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<'memory, E>(
        &mut self,
        tables: &'static Tables,
        machine: Machine<'static, 'memory, NoValues>,
        pieces: &mut impl Pieces,
    ) -> Result<Outcome<'memory>, Stop<E>> {
        let mut supply = Supply { tables, search: self, pieces, pause: Pause::Waits };
        let status = machine.run::<E, _, _, SCOUTS>(tables, &mut supply, &mut Silent(tables))?;
        let (machine, refused) = match (status, supply.pause) {
            (Status::Paused(machine), Pause::Waits) => return Ok(Outcome::Waiting(machine)),
            (Status::Paused(machine), Pause::Ends(token)) => (machine, Some(token)),
            (Status::Paused(machine), Pause::IsFinal) => (machine, None),
            (Status::Refused(machine, token), _) => (machine, Some(token)),
            (Status::Accepted(_), _) => corrupt(),
        };
        Ok(match self.longest {
            Some(end) => Outcome::Phrase(end),
            None => Outcome::Wrong(machine, refused.unwrap_or_else(|| corrupt())),
        })
    }
}

/// Why the machine was paused.
enum Pause {
    Waits,
    /// This is the end of input.
    Ends(Token<()>),
    /// There is a phrase, and no further input could lengthen it.
    IsFinal,
}

struct Supply<'a, P> {
    tables: &'static Tables,
    search: &'a mut Search,
    pieces: &'a mut P,
    pause: Pause,
}

impl<P: Pieces> Supply<'_, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn token(&mut self, parser: &mut impl Probe) -> Result<Option<Token<()>>, Halt> {
        let Self { search, pieces, .. } = self;
        let glued_end = pieces.glued_end();
        let is_end = |terminal| terminal == END || Some(terminal) == glued_end;
        if core::mem::take(&mut search.may_end) && pieces.can_be_cut() {
            let can_end =
                parser.accepts(END)? || glued_end.map_or(Ok(false), |end| parser.accepts(end))?;
            search.longest = if can_end { Some(search.position) } else { search.longest };
        }
        match pieces.next(parser, search.longest.is_some()) {
            Some((token, _)) if is_end(token.terminal) => self.pause = Pause::Ends(token),
            Some((token, position)) => {
                **search = Search { position, has_token: true, may_end: true, ..**search };
                return Ok(Some(token));
            }
            None if search.longest.is_none() => {}
            None => {
                let mut halt = None;
                let is_taken = |terminal| {
                    let is_real =
                        !is_end(terminal) && usize::from(terminal) < self.tables.names.len();
                    is_real && parser.accepts(terminal).map_err(|it| halt = Some(it)) == Ok(true)
                };
                if !pieces.may_give(is_taken) {
                    self.pause = Pause::IsFinal;
                }
                halt.map_or(Ok(()), Err)?;
            }
        }
        Ok(None)
    }
}

impl<E, P: Pieces> Tokens<E> for Supply<'_, P> {
    type Value = ();
    const IS_LIVE: bool = P::IS_LIVE;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, parser: &mut impl Probe) -> Result<Option<Token<()>>, Stop<E>> {
        self.token(parser).map_err(|halt| Stop::halted(halt, self.search.position))
    }
}
