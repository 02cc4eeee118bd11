//! The two-stack parser that runs a table.
//!
//! The bottom of the input stack is the supply of tokens, and the token just above it lives in a
//! variable. A run takes the machine apart into variables too, so that they can be registers, and puts
//! it together only if it stops short.

use super::{
    ahead::{Ahead, foresee},
    diagnosis::Diagnosis,
    handle::Frame,
    moves::{Then, reduce, row},
    probe::{Probe, Readings},
    scouting::{ask, go_on, set_out},
    sink::Sink,
    stop::Stop,
    tokens::Tokens,
    trip::{Log, Return, Trip},
};
use crate::{
    lexer::Takes,
    scout::Credit,
    stack::{Bookmark, Full, Memory, Slot, Stack},
    tables::{
        Tables,
        code::{ACCEPT, END, EXPLORES, SCOUTS, TOKEN, UNIT},
    },
    token::Token,
};

/// A parser between two tokens.
pub(crate) struct Machine<'tables, 'memory, G> {
    pub stack: Stack<'memory, G, Frame>,
    pub resting: Resting<'tables>,
}

/// What a machine has beside its stack. It points to no memory, so the two can be kept apart.
pub(crate) struct Resting<'tables> {
    log: Log,
    /// The trip that is under way, and how far down the stack it has read.
    trip: Option<(Trip<'tables>, Bookmark)>,
}

impl Resting<'_> {
    /// That of a machine which has read nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(steps: u32) -> Self {
        Self { log: Log::new(Credit::new(steps)), trip: None }
    }
}

/// How a run has ended.
pub(crate) enum Status<'tables, 'memory, G: Slot<TOKEN>> {
    /// The result is on top of this stack.
    Accepted(Stack<'memory, G, Frame>),
    /// The supply had no token. The machine can be run again.
    Paused(Machine<'tables, 'memory, G>),
    /// No reading takes this token. With a live supply that is all that has happened, and the machine can
    /// be run again on others. Otherwise it may have made reductions that no right token calls for.
    Refused(Machine<'tables, 'memory, G>, Token<G::Value>),
}

impl<'memory, G: Slot<TOKEN>> Status<'_, 'memory, G> {
    /// The result, for a supply that never pauses.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn accepted<E>(self) -> Result<Stack<'memory, G, Frame>, Stop<E>> {
        match self {
            Self::Accepted(stack) => Ok(stack),
            Self::Refused(_, token) => Err(Stop::Syntax(token.span.start)),
            Self::Paused(_) => crate::stack::corrupt(),
        }
    }
}

impl<'tables, 'memory, G> Machine<'tables, 'memory, G>
where
    G: Slot<UNIT, Value = ()> + Slot<TOKEN>,
{
    /// A machine in the state `entry`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new<E>(memory: &'memory mut Memory<'_>, entry: u16) -> Result<Self, Stop<E>> {
        let resting = Resting::new(memory.limits.steps);
        let stack = Stack::new(memory, entry, Frame::BOTTOM).map_err(|Full| Stop::TooDeep(0))?;
        Ok(Self { stack, resting })
    }

    /// Whether its LR stack has just a phrase of the entry point, which the end of input would complete.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_phrase(&self, tables: &Tables) -> bool {
        let action = tables.on_terminal(tables.scout_row(self.stack.state()), END);
        self.resting.trip.is_none() && tables.resolve(action).is_some_and(|it| it.task == ACCEPT)
    }

    /// Parses as far as `tokens` go. `MODE` says how to look ahead: it is the table's own, or `SCOUTS`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<E, T, S, const MODE: u8>(
        self,
        tables: &'tables Tables,
        tokens: &mut T,
        sink: &mut S,
    ) -> Result<Status<'tables, 'memory, G>, Stop<E>>
    where
        T: Tokens<E, Value = <G as Slot<TOKEN>>::Value>,
        S: Sink<'memory, G, E>,
    {
        let Self { mut stack, resting: Resting { mut log, trip } } = self;
        macro_rules! stop {
            ($trip:expr, $token:expr) => {{
                let machine = Self { stack, resting: Resting { log, trip: $trip } };
                return Ok(match $token {
                    Some(token) => Status::Refused(machine, token),
                    None => Status::Paused(machine),
                });
            }};
        }
        /// Takes in what a trip has found, and gives the state from which it set out.
        macro_rules! come_back {
            ($trip:expr) => {{
                match $trip? {
                    Return::Settled(filled) => log = filled,
                    Return::Stopped(trip, bookmark, token) => stop!(Some((trip, bookmark)), token),
                }
                log.push_back(&mut stack);
                stack.state()
            }};
        }
        let mut state = stack.state();
        if let Some((trip, bookmark)) = trip.filter(|_| const { MODE == SCOUTS }) {
            let mut pinned = stack.pin_at(bookmark);
            let (trip, token) = ask(tables, &mut pinned, trip, tokens)?;
            state = come_back!(go_on(tables, pinned, trip, tokens, token));
        }
        loop {
            let state_row = row::<MODE>(tables, state);
            let is_careful = const { T::IS_LIVE && MODE != EXPLORES };
            let mut token =
                if const { MODE == SCOUTS } { log.token(&mut stack, T::PUTS_IN) } else { None };
            let mut is_doubtful = false;
            if token.is_none() && !(is_careful && tables.only_reduces(state_row)) {
                let mut pinned = stack.pin();
                let mut trip = None;
                let takes = Takes::State(state_row);
                let credit = log.credit;
                let mut ahead =
                    Ahead { tables, stack: &mut pinned, takes, credit, trip: &mut trip };
                token = tokens.next(&mut ahead)?;
                let mut is_taken = Some(true);
                if let Some(token) = token.as_ref().filter(|_| is_careful && ahead.trip.is_none()) {
                    is_taken = foresee(tables, ahead.stack.entries(), token.terminal, usize::MAX);
                    if const { MODE != SCOUTS } && is_taken.is_none() {
                        is_taken = ahead.accepts(token.terminal).ok();
                    }
                }
                match trip {
                    Some(trip) if const { MODE == SCOUTS } => {
                        state = come_back!(go_on(tables, pinned, trip, tokens, token));
                        continue;
                    }
                    Some(_) => pinned.lend(|room| room.truncate(0)),
                    None => {}
                }
                if token.is_none() || is_taken == Some(false) {
                    stop!(None, token);
                }
                is_doubtful = const { MODE == SCOUTS } && is_taken.is_none();
            }
            let terminal = token.as_ref().map(|token| token.terminal);
            let action = match terminal {
                Some(terminal) => tables.on_terminal(state_row, terminal),
                None => tables.default_action(state_row),
            };
            let then = match is_doubtful {
                true => Then::Scout,
                false => {
                    reduce::<G, E, S, MODE>(tables, &mut stack, &mut log, sink, action, terminal)?
                }
            };
            state = match (then, token) {
                (Then::Shift(next), Some(token)) => {
                    let frame =
                        Frame::of_token(&token, if MODE == EXPLORES { token.terminal } else { 0 });
                    if let Err(Full) = stack.reserve_and_push::<TOKEN>(next, frame, token.value) {
                        return Err(Stop::TooDeep(frame.span.start));
                    }
                    next
                }
                (Then::Reduced(next), None) => next,
                (Then::Scout, Some(token)) if const { MODE == SCOUTS } => {
                    come_back!(set_out(tables, stack.pin(), log.credit, tokens, token))
                }
                (Then::Accept, _) => return Ok(Status::Accepted(stack)),
                (Then::Refuse, token @ Some(_)) => stop!(None, token),
                _ => crate::stack::corrupt(),
            };
        }
    }
}

impl<G: Slot<TOKEN>> Machine<'static, '_, G> {
    /// What could have come in place of `found`, which a live supply has given.
    #[cold]
    #[inline(never)]
    pub fn diagnose(mut self, tables: &'static Tables, steps: u32, found: u16) -> Diagnosis {
        let (trip, mut stack) = match self.resting.trip {
            Some((trip, bookmark)) => (Ok(trip), self.stack.pin_at(bookmark)),
            None => {
                let mut stack = self.stack.pin();
                (Trip::begin(tables, &mut stack, Credit::ample(steps)), stack)
            }
        };
        let Ok(Trip { mut scout, .. }) = trip else { return Diagnosis::none(tables) };
        let mut diagnosis =
            stack.lend(|room| Readings { scout: &mut scout, room }.diagnose(tables, found));
        diagnosis.look_back(stack.entries(), 0);
        diagnosis
    }
}
