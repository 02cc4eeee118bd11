//! A stack without values that owns its memory, so that a parser can wait for input between calls.

use super::{
    bounds::{Keeping, Limits, Memory, Overflow},
    buffer::Buffer,
    entries::{Full, Stack},
    top::NoValues,
};
use core::marker::PhantomData;

/// The bytes with which the memory begins.
const FIRST_BYTES: usize = 1 << 10;

/// Invariant: `memory` is on the heap or empty, and has only ever held stacks of `NoValues` and `F`.
pub(crate) struct Kept<F> {
    memory: Memory<'static>,
    frames: PhantomData<F>,
}

// SAFETY: the pointers are into a block that this owns, which holds only numbers and frames.
unsafe impl<F: Send> Send for Kept<F> {}
// SAFETY: nothing can be done with a shared reference.
unsafe impl<F: Sync> Sync for Kept<F> {}

impl<F: Copy> Kept<F> {
    pub fn new(limits: Limits) -> Self {
        let mut memory = Memory::new(&mut [], limits, Overflow::MoveToHeap);
        memory.bounds.keeping = Keeping::Idle;
        Self { memory, frames: PhantomData }
    }

    /// The stack that was [parked](Stack::park) here, or else a new one.
    pub fn stack(&mut self, state: u16, frame: F) -> Result<Stack<'_, NoValues, F>, Full> {
        let keeping = core::mem::replace(&mut self.memory.bounds.keeping, Keeping::Idle);
        let Keeping::Parked { top, input, room } = keeping else {
            Buffer::new(&mut self.memory).make_free(FIRST_BYTES);
            return Stack::new(&mut self.memory, state, frame);
        };
        let buffer = Buffer { bounds: &mut self.memory.bounds, top, input, room };
        // SAFETY: these are the places of a stack of this type, and the memory was not used since.
        Ok(unsafe { Stack::from_buffer(buffer) })
    }

    /// Gives up the stack that was parked.
    pub fn clear(&mut self) {
        self.memory.bounds.keeping = Keeping::Idle;
    }
}

impl<F: Copy> Stack<'_, NoValues, F> {
    /// Leaves the stack as it is with the [`Kept`] that gave it.
    pub(crate) fn park(self) {
        let mut stack = core::mem::ManuallyDrop::new(self);
        let Buffer { bounds, top, input, room } = &mut stack.buffer;
        if bounds.is_kept() {
            bounds.keeping = Keeping::Parked { top: *top, input: *input, room: *room };
        }
    }
}
