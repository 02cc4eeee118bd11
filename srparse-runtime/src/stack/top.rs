//! The top of the parsing stack during a reduction. What is popped makes room for what is pushed.
//!
//! The sizes are constants, so in most reductions the checks of room and depth are compiled away.

use super::{
    buffer::corrupt,
    entries::{Full, Slot, Stack},
};

/// The kinds of a parse without values. All its entries have one size.
pub(crate) struct NoValues;

impl<const KIND: u16> Slot<KIND> for NoValues {
    type Value = ();
}

/// Invariant: at least `freed` bytes are free, and if there are any, so is one level of depth.
pub(crate) struct Top<'stack, 'memory, G, F: Copy> {
    stack: &'stack mut Stack<'memory, G, F>,
    freed: usize,
}

impl<'stack, 'memory, G, F: Copy> Top<'stack, 'memory, G, F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(stack: &'stack mut Stack<'memory, G, F>) -> Self {
        Self { stack, freed: 0 }
    }

    /// The stack, for anything else.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn stack(&mut self) -> &mut Stack<'memory, G, F> {
        self.freed = 0;
        self.stack
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn state(&self) -> u16 {
        self.stack.state()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn frame(&self) -> F {
        self.stack.frame()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop<const KIND: u16>(&mut self) -> (G::Value, F)
    where
        G: Slot<KIND>,
    {
        let popped = self.stack.pop::<KIND>();
        self.freed += self.stack.size::<KIND>();
        popped
    }

    /// Pushes an entry whose state is still to be set.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push<const KIND: u16>(&mut self, frame: F, value: G::Value) -> Result<(), Full>
    where
        G: Slot<KIND>,
    {
        if self.freed < self.stack.size::<KIND>() {
            return self.stack().reserve_and_push::<KIND>(0, frame, value);
        }
        self.freed = 0;
        self.stack.buffer.room = self.stack.buffer.room.wrapping_sub(1);
        // SAFETY: by the invariant, there is room for the entry.
        unsafe { self.stack.write::<KIND>(0, frame, value) };
        Ok(())
    }
}

impl<F: Copy> Stack<'_, NoValues, F> {
    /// Leaves only the lowest of the top `count` entries, of which there is at least one. Gives the
    /// state under it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn collapse(&mut self, count: u16) -> u16 {
        let (buffer, count) = (&mut self.buffer, usize::from(count));
        if count == 0 || (buffer.top.addr() - buffer.base().addr()) / Self::HEAD <= count {
            corrupt();
        }
        buffer.room = buffer.room.wrapping_add(count - 1);
        // SAFETY: each entry is only a head and owns nothing, and more than `count` are there.
        unsafe {
            buffer.top = buffer.top.sub(count * Self::HEAD);
            let under = buffer.header().state;
            buffer.top = buffer.top.add(Self::HEAD);
            under
        }
    }
}
