//! One reduction: popping a rule's symbols and pushing its result.

use super::stop::Stop;
use crate::{
    span::Span,
    stack::{Full, Slot, Stack},
    tables::{Label, Resolve, code::UNIT},
};

/// What the driver keeps with each symbol.
#[derive(Clone, Copy)]
pub struct Frame {
    pub(crate) span: Span,
    pub(crate) label: Label,
}

impl Frame {
    #[inline(always)]
    pub(crate) fn relabelled(mut self, column: u16) -> Self {
        self.label.column = column;
        self
    }
}

/// The symbols of a rule, on top of the parsing stack. They are popped from right to left.
pub struct Handle<'stack, 'memory, G> {
    stack: &'stack mut Stack<'memory, G, Frame>,
    resolve: Resolve,
    /// That of the result, as far as the symbols popped so far tell.
    frame: Frame,
    under: u16,
}

impl<'stack, 'memory, G> Handle<'stack, 'memory, G> {
    #[inline(always)]
    pub(crate) fn new(stack: &'stack mut Stack<'memory, G, Frame>, resolve: Resolve) -> Self {
        let (span, label) = (Span::at(stack.frame().span.end), Label::empty(resolve.column));
        Self { stack, resolve, frame: Frame { span, label }, under: 0 }
    }

    /// Pops a symbol that cannot hold the rule's first token.
    #[inline(always)]
    pub fn pop<const KIND: u16>(&mut self) -> (G::Value, Span)
    where
        G: Slot<KIND>,
    {
        let (value, frame) = self.stack.pop::<KIND>();
        (value, frame.span)
    }

    /// Pops a symbol that may hold the rule's first token.
    #[inline(always)]
    pub fn pop_leading<const KIND: u16>(&mut self) -> (G::Value, Span)
    where
        G: Slot<KIND>,
    {
        let (value, frame) = self.stack.pop::<KIND>();
        self.prepend(frame);
        (value, frame.span)
    }

    /// Notes that the rule begins with empty symbols that are not on the stack, and gives their span.
    #[inline(always)]
    pub fn skip(&mut self) -> Span {
        self.frame.label.prepend(Label::empty(0));
        Span::at(self.stack.frame().span.end)
    }

    /// The span of the whole rule, once its symbols are popped.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.frame.span
    }

    /// Pushes the result.
    #[inline(always)]
    pub fn push<const KIND: u16, E>(&mut self, value: G::Value) -> Result<(), Stop<E>>
    where
        G: Slot<KIND>,
    {
        self.under = self.stack.state();
        self.stack.reserve(self.stack.size::<KIND>());
        match self.stack.push::<KIND>(0, self.frame, value) {
            Ok(()) => Ok(()),
            Err(Full) => Err(Stop::TooDeep(self.frame.span.end)),
        }
    }

    /// The whole reduction of a rule that yields `()` and uses no value.
    #[inline(always)]
    pub(crate) fn discard<E>(&mut self) -> Result<(), Stop<E>>
    where
        G: Slot<UNIT, Value = ()>,
    {
        self.pop_all();
        self.push::<UNIT, E>(())
    }

    /// Pops all the symbols, and drops their values.
    #[inline(always)]
    pub(crate) fn pop_all(&mut self) {
        for _ in 0..self.resolve.length {
            let frame = self.stack.discard();
            self.prepend(frame);
        }
        if self.resolve.skips {
            self.skip();
        }
    }

    /// The column of the result.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn column(&self) -> u16 {
        self.resolve.column
    }

    /// The state under the result, once that is pushed.
    #[inline(always)]
    pub(crate) fn under(&self) -> u16 {
        self.under
    }

    #[inline(always)]
    fn prepend(&mut self, child: Frame) {
        if child.span.start != child.span.end {
            self.frame.span.start = child.span.start;
        }
        self.frame.label.prepend(child.label);
    }
}
