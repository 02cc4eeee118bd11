//! A trip of the scout, from a clash to where one reading is left.
//!
//! The tokens that it reads wait on the parsing stack, above what it sets out from. When it is done
//! they are pushed back, and the parser takes them from the input stack in turn. The log has an action
//! for every clash among them, so no token is scouted twice.

use super::{
    handle::Frame,
    source::{Generated, Source},
    stop::Stop,
};
use crate::{
    lexer::Takes,
    options::{Options, with_memory},
    scout::{Choices, Credit, Outcome, Scout, Sprint},
    span::Span,
    stack::{Full, NoValues, Slot, Stack, corrupt},
    tables::{
        Action, Label, Tables,
        code::{END, TOKEN},
    },
    token::Token,
};

/// The lexer is told the rows of up to so many readings, which lets it use their mode.
const FEW_READINGS: usize = 8;

/// What the parser keeps between trips.
pub(super) struct Log {
    /// The choices still to be made.
    choices: Choices,
    /// One more than the tokens that wait on the input stack, until the trip's cells are freed.
    waiting: usize,
    credit: Credit,
}

impl Log {
    pub fn new(credit: Credit) -> Self {
        Self { choices: Choices::NONE, waiting: 0, credit }
    }

    /// Whether the next token is one that the scout has read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_token<G>(&mut self, stack: &mut Stack<'_, G, Frame>) -> bool {
        if self.waiting == 0 {
            return false;
        }
        self.waiting -= 1;
        if self.waiting == 0 {
            stack.lend(|room| room.truncate(0));
        }
        self.waiting > 0
    }

    /// The action for the next clash, if the scout has been there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<G>(&mut self, stack: &Stack<'_, G, Frame>) -> Option<Action> {
        self.choices.next(stack.cells())
    }

    /// Scouts from `token` on. Afterwards that token and those after it are on the input stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fill<G, E, S>(
        &mut self,
        tables: &Tables,
        stack: &mut Stack<'_, G, Frame>,
        source: &mut S,
        mut token: Token<S::Value>,
    ) -> Result<(), Stop<E>>
    where
        S: Source<G, E>,
        G: Slot<TOKEN, Value = S::Value>,
    {
        let scout = stack.lend(|room| Scout::from_stack(tables, room, self.credit));
        let mut sprint = stack.lend(|room| Sprint::new(room, self.credit));
        let (size, mut waiting) = (stack.size::<TOKEN>(), 0);
        *self = loop {
            let is_read = stack.lend(|room| {
                sprint.read(tables, room, token.terminal).is_some()
                    && (room.free() >= size || room.can_grow())
            });
            if !is_read {
                break Self::with_graph(scout, stack, source, token, waiting)?;
            }
            hold(stack, token)?;
            waiting += 1;
            if sprint.is_settled() {
                let choices = stack.lend(|room| sprint.finish(room));
                break Self { choices, waiting: waiting + 1, credit: sprint.credit };
            }
            token = source.next(Takes::Rows(sprint.rows(tables, &mut [0; _])))?;
        };
        (1..self.waiting).for_each(|_| stack.push_back());
        Ok(())
    }

    /// The trip that a sprint gave up at `token`, when it had put `waiting` tokens on the stack.
    #[allow(unsafe_code)]
    #[inline(never)]
    fn with_graph<G, E, S>(
        mut scout: Scout<'_>,
        stack: &mut Stack<'_, G, Frame>,
        source: &mut S,
        mut token: Token<S::Value>,
        mut waiting: usize,
    ) -> Result<Self, Stop<E>>
    where
        S: Source<G, E>,
        G: Slot<TOKEN, Value = S::Value>,
    {
        stack.lend(|room| room.truncate(0));
        for depth in (0..waiting).rev() {
            // SAFETY: the top `waiting` entries are those tokens.
            let Frame { span, label } = unsafe { stack.frame_under::<TOKEN>(depth) };
            let further = stack.lend(|room| scout.try_read(room, label.column));
            let further = further.map_err(|halt| Stop::halted(halt, span.start))?;
            scout.advance(further.unwrap_or_else(|| corrupt()));
        }
        let outcome = loop {
            let (terminal, start, size) = (token.terminal, token.span.start, stack.size::<TOKEN>());
            let halted = |halt| Stop::halted(halt, start);
            let read = stack.lend(|room| {
                let Some(further) = scout.try_read(room, terminal).map_err(halted)? else {
                    source.refused(&mut scout, room);
                    return Err(Stop::Syntax(start));
                };
                scout.advance(further);
                scout.make_free(room, size).map_err(halted)
            });
            read.inspect_err(|_| source.look_back(stack))?;
            hold(stack, token)?;
            waiting += 1;
            if terminal == END || scout.is_settled(stack.cells()) {
                break stack.lend(|room| scout.finish(room)).map_err(halted)?;
            }
            let (cells, mut rows) = (stack.cells(), [0; FEW_READINGS]);
            let takes = |terminal| scout.takes(cells, terminal);
            let rows = scout.rows(cells, &mut rows);
            token = source.next(rows.map_or(Takes::Readings(&takes), Takes::Rows))?;
        };
        match outcome {
            Outcome::Choices(choices) => {
                Ok(Self { choices, waiting: waiting + 1, credit: scout.credit })
            }
            Outcome::Tie([first, last]) => {
                let span = |depth| stack.entries().nth(depth).map_or(Span::at(0), |it| it.1.span);
                let end = span(last).end;
                Err(Stop::Ambiguous(Span { start: span(first).start.min(end), end }))
            }
        }
    }
}

/// Keeps a token that was scouted on the parsing stack.
#[cfg_attr(not(debug_assertions), inline(always))]
fn hold<G: Slot<TOKEN>, E>(
    stack: &mut Stack<'_, G, Frame>,
    Token { terminal, span, value }: Token<G::Value>,
) -> Result<(), Stop<E>> {
    let frame = Frame { span, label: Label::token(terminal) };
    stack.reserve_and_push::<TOKEN>(0, frame, value).map_err(|Full| Stop::TooDeep(span.start))
}

/// One trip by itself, for tools: from a stack of `states`, over `terminals`, whose places are their
/// spans. Each choice is given to `choose`. The result is how many terminals were read.
pub fn trip_from(
    tables: &Tables,
    states: &[u16],
    terminals: &[u16],
    mut choose: impl FnMut(u16),
) -> Result<usize, Stop<()>> {
    with_memory::<1024, _>(Options::new(), |memory| {
        let frame = Frame { span: Span::at(0), label: Label::empty(0) };
        let mut log = Log::new(Credit::new(memory.limits.steps));
        let mut stack =
            Stack::<NoValues, _>::new(memory, states[0], frame).map_err(|Full| Stop::TooDeep(0))?;
        for state in &states[1..] {
            stack.reserve_and_push::<TOKEN>(*state, frame, ()).map_err(|Full| Stop::TooDeep(0))?;
        }
        let mut read = 0;
        let mut next = || {
            read += 1;
            let terminal = terminals.get(read - 1).copied().unwrap_or(END);
            Token { terminal, span: Span { start: read - 1, end: read }, value: () }
        };
        let first = next();
        log.fill(tables, &mut stack, &mut Generated(|_: Takes<'_>| next()), first)?;
        core::iter::from_fn(|| log.next(&stack)).for_each(|action| choose(action.code()));
        Ok(read)
    })
}
