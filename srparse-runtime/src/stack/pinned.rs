//! The parsing stack while the scout is out: it can be read downwards and added to, but not popped.

use super::{
    buffer::{Buffer, corrupt},
    entries::{Entries, Full, Slot, Stack},
    room::{Cells, Room},
};
use crate::tables::code::TOKEN;

/// Invariant: `foot` and `unread` are 0 or heights at which an entry ends, and the top `held` entries
/// are tokens.
pub(crate) struct Pinned<'stack, 'memory, G, F: Copy> {
    stack: &'stack mut Stack<'memory, G, F>,
    /// The height when it was pinned.
    foot: usize,
    /// Where the highest entry ends that the scout has not read.
    unread: usize,
    held: usize,
}

/// How far down the scout has read a stack.
#[derive(Clone, Copy)]
pub(crate) struct Bookmark(usize);

impl<'memory, G, F: Copy> Stack<'memory, G, F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pin(&mut self) -> Pinned<'_, 'memory, G, F> {
        let height = self.buffer.top.addr() - self.buffer.base().addr();
        Pinned { stack: self, foot: height, unread: height, held: 0 }
    }

    /// Pins it again for a scout that had read down to `bookmark`. Panics if no entry ends there.
    pub(crate) fn pin_at(&mut self, Bookmark(unread): Bookmark) -> Pinned<'_, 'memory, G, F> {
        let is_uniform = self.buffer.bounds.is_kept();
        let mut pinned = self.pin();
        if is_uniform && unread <= pinned.foot && unread % Self::HEAD == 0 {
            pinned.unread = unread;
        }
        while pinned.unread > unread {
            pinned.lend(|room| room.descend());
        }
        if pinned.unread != unread {
            corrupt();
        }
        pinned
    }

    /// Lends the buffer to a scout that is done when `work` is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn lend<T>(&mut self, work: impl FnOnce(&mut Room<'_>) -> T) -> T {
        self.pin().lend(work)
    }
}

impl<G, F: Copy> Pinned<'_, '_, G, F> {
    /// Lends the buffer to the scout.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lend<T>(&mut self, work: impl FnOnce(&mut Room<'_>) -> T) -> T {
        /// Gives back the places of the stacks, which may have moved, even if `work` panics.
        struct Loan<'a> {
            room: Room<'a>,
            top: &'a mut *mut u8,
            input: &'a mut *mut u8,
            unread: &'a mut usize,
        }

        impl Drop for Loan<'_> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn drop(&mut self) {
                *self.top = self.room.top;
                *self.input = self.room.input;
                *self.unread = self.room.unread;
            }
        }

        let Buffer { bounds, top, input, .. } = &mut self.stack.buffer;
        let room = Room { bounds, top: *top, input: *input, foot: self.foot, unread: self.unread };
        work(&mut Loan { room, top, input, unread: &mut self.unread }.room)
    }

    /// The same, for a function that is not inlined. That gets its address, while the fields of this
    /// one can stay in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn copied(self) -> Self {
        let Self { stack, foot, unread, held } = self;
        Self { stack, foot, unread, held }
    }

    pub fn bookmark(&self) -> Bookmark {
        Bookmark(self.unread)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn entries(&self) -> Entries<'_, F> {
        self.stack.entries()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cells(&self) -> Cells<'_> {
        self.stack.cells()
    }
}

impl<G: Slot<TOKEN>, F: Copy> Pinned<'_, '_, G, F> {
    /// The bytes that a token takes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token_size(&self) -> usize {
        self.stack.size::<TOKEN>()
    }

    /// Pushes a token that the scout has read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn hold(&mut self, frame: F, value: G::Value) -> Result<(), Full> {
        self.stack.reserve_and_push::<TOKEN>(0, frame, value)?;
        self.held += 1;
        Ok(())
    }

    /// How many tokens were pushed since it was pinned.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn held(&self) -> usize {
        self.held
    }

    /// The frame of one of those, counted from the first.
    pub fn held_frame(&self, number: usize) -> F {
        if number >= self.held {
            corrupt();
        }
        let above = (self.held - 1 - number) * self.token_size();
        let head = Stack::<G, F>::HEAD;
        // SAFETY: by the invariant a token ends where those above it begin, in a frame and a header.
        unsafe { self.stack.buffer.top.sub(above + head).cast::<F>().read_unaligned() }
    }
}
