//! One reduction: popping a rule's symbols and pushing its result.

use super::stop::Stop;
use crate::{
    span::Span,
    stack::{Full, NoValues, Slot, Stack, Top, corrupt},
    tables::{Label, Resolve, code::UNIT},
    token::{Presence, Token},
};

/// What the driver keeps with each symbol.
#[derive(Clone, Copy)]
pub struct Frame {
    pub(crate) span: Span,
    pub(crate) label: Label,
    pub(crate) presence: Presence,
}

impl Frame {
    /// That of the entry under all others.
    pub(crate) const BOTTOM: Self = Self::empty(0);

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn empty(offset: usize) -> Self {
        Self { span: Span::at(offset), label: Label::empty(0), presence: Presence::Absent }
    }

    /// That of `token`. Its `terminal` matters only if it may be pushed back.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of_token<V>(token: &Token<V>, terminal: u16) -> Self {
        Self { span: token.span, label: Label::token(terminal), presence: token.presence }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn relabelled(mut self, column: u16) -> Self {
        self.label.column = column;
        self
    }
}

/// The symbols of a rule, on top of the parsing stack. They are popped from right to left.
pub struct Handle<'stack, 'memory, G> {
    top: Top<'stack, 'memory, G, Frame>,
    resolve: Resolve,
    /// Whether the result may be pushed back, and so needs its first terminal.
    explores: bool,
    /// That of the result, as far as the symbols popped so far tell.
    frame: Frame,
    under: u16,
}

impl<'stack, 'memory, G> Handle<'stack, 'memory, G> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(
        stack: &'stack mut Stack<'memory, G, Frame>,
        resolve: Resolve,
        explores: bool,
    ) -> Self {
        let frame = Frame::empty(stack.frame().span.end);
        Self { top: Top::of(stack), resolve, explores, frame, under: 0 }
    }

    /// Leaves the reduction to `reduce`, which gives the state under its result, or says why it stops.
    ///
    /// A function that gets a handle has to keep it in memory, and so has one that gives a `Stop`. This
    /// one can [open](Self::open) a handle of its own, and that and its answer stay in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn delegate<E>(
        &mut self,
        reduce: impl FnOnce(&mut Stack<'memory, G, Frame>, &mut Option<Stop<E>>) -> Option<u16>,
    ) -> Result<(), Stop<E>> {
        let mut stop = None;
        let Some(under) = reduce(self.top.stack(), &mut stop) else {
            return Err(stop.unwrap_or_else(|| corrupt()));
        };
        self.under = under;
        Ok(())
    }

    /// The handle for a reduction that was delegated.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(stack: &'stack mut Stack<'memory, G, Frame>, explores: bool) -> Self {
        let resolve = Resolve { task: 0, column: 0, length: 0, distance: 0, skips: false };
        Self::new(stack, resolve, explores)
    }

    /// Pushes the result of such a reduction, and gives the state under it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close<const KIND: u16, E>(
        mut self,
        value: G::Value,
        stop: &mut Option<Stop<E>>,
    ) -> Option<u16>
    where
        G: Slot<KIND>,
    {
        if let Err(error) = self.push::<KIND, E>(value) {
            *stop = Some(error);
            return None;
        }
        Some(self.under)
    }

    /// Repeats the column of the result as a constant, so that the goto need not wait for the table.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn yields(&mut self, column: u16) {
        self.resolve.column = column;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn resolve(&self) -> Resolve {
        self.resolve
    }

    /// The column of the result.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn column(&self) -> u16 {
        self.resolve.column
    }

    /// Pops a symbol that cannot hold the rule's first token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop<const KIND: u16>(&mut self) -> (G::Value, Span)
    where
        G: Slot<KIND>,
    {
        let (value, frame) = self.top.pop::<KIND>();
        (value, frame.span)
    }

    /// Pops a symbol that may hold the rule's first token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop_leading<const KIND: u16>(&mut self) -> (G::Value, Span)
    where
        G: Slot<KIND>,
    {
        let (value, frame) = self.top.pop::<KIND>();
        self.prepend(frame);
        (value, frame.span)
    }

    /// Notes that the rule begins with empty symbols that are not on the stack, and gives their span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(&mut self) -> Span {
        self.frame.label.prepend(Label::empty(0));
        Span::at(self.top.frame().span.end)
    }

    /// The span of the whole rule, once its symbols are popped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn span(&self) -> Span {
        self.frame.span
    }

    /// Pushes the result.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push<const KIND: u16, E>(&mut self, value: G::Value) -> Result<(), Stop<E>>
    where
        G: Slot<KIND>,
    {
        self.under = self.top.state();
        match self.top.push::<KIND>(self.frame, value) {
            Ok(()) => Ok(()),
            Err(Full) => Err(Stop::TooDeep(self.frame.span.end)),
        }
    }

    /// The whole reduction of a rule that yields `()` and uses no value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn discard<E>(&mut self) -> Result<(), Stop<E>>
    where
        G: Slot<UNIT, Value = ()>,
    {
        self.pop_all();
        self.push::<UNIT, E>(())
    }

    /// Pops all the symbols, and drops their values.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pop_all(&mut self) {
        for _ in 0..self.resolve.length {
            let frame = self.top.stack().discard();
            self.prepend(frame);
        }
        if self.resolve.skips {
            self.skip();
        }
    }

    /// The whole reduction of a rename.
    #[cfg(feature = "alloc")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn keep(&mut self) {
        self.under = self.top.stack().entries().nth(1).map_or(0, |(under, _)| under);
    }

    /// The state under the result, once that is pushed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn under(&self) -> u16 {
        self.under
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn prepend(&mut self, child: Frame) {
        if child.presence == Presence::Read {
            self.frame.span.start = child.span.start;
            self.frame.presence = Presence::Read;
        }
        if self.explores {
            self.frame.label.prepend(child.label);
        }
    }
}

impl Handle<'_, '_, NoValues> {
    /// The whole reduction, where only tokens need their spans.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn collapse<E>(
        &mut self,
        Resolve { length, column, .. }: Resolve,
    ) -> Result<(), Stop<E>> {
        self.yields(column);
        if length == 0 {
            return self.push::<UNIT, E>(());
        }
        self.under = self.top.stack().collapse(length);
        Ok(())
    }
}
