//! The parsing stack and the input stack, holding values of many types in one buffer.
//!
//! Each symbol is an *entry* just large enough for its own value, so that one large type slows no
//! other. An entry's *kind* says which type that is, through the grammar's [`Slot`] impls. Every
//! pop checks the kind, which is what makes the interface safe.
//!
//! ```text
//! base                                   top     input                        end
//! | bottom | body frame header | ... |    free    | header frame body | ...   |
//! ```
//!
//! A body is the value, after a pointer to its drop function if it needs one. Values are moved in
//! and out whole and never borrowed in place, so nothing has to be aligned.

use super::{
    bounds::{Memory, WORD},
    buffer::{self, BOTTOM, Buffer, Dropper, HEADER, Header, NEEDS_DROP, corrupt},
    room::Cells,
};
use core::{hint::cold_path, marker::PhantomData, mem, ptr};

/// Says which type the entries of one kind hold. A grammar's marker type has an impl for each kind.
pub trait Slot<const KIND: u16> {
    /// The type.
    type Value;
}

/// The stacks have reached their limit.
#[derive(Debug, PartialEq, Eq)]
pub struct Full;

/// The two stacks, for the grammar `G`. Each entry has a state, a frame `F` and a value.
///
/// Invariant: `buffer` holds whole entries as drawn above, the lowest of kind `BOTTOM`, each with a
/// frame of type `F` and an owned value of the type that `G` gives for its kind.
pub struct Stack<'memory, G, F: Copy> {
    pub(super) buffer: Buffer<'memory>,
    /// Invariant, so that a kind means the same type at a pop as it did at the push.
    types: PhantomData<*mut (G, F)>,
}

impl<'memory, G, F: Copy> Stack<'memory, G, F> {
    pub(super) const HEAD: usize = buffer::head::<F>();

    /// Stacks that hold only a bottom entry, which is never popped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(memory: &'memory mut Memory<'_>, state: u16, frame: F) -> Result<Self, Full> {
        if memory.bounds.len() < Self::HEAD {
            return Err(Full);
        }
        let mut buffer = Buffer::new(memory);
        // SAFETY: the buffer is empty and has room for the head.
        unsafe { Self::seal(&mut buffer, Self::HEAD, BOTTOM, state, frame) };
        Ok(Self { buffer, types: PhantomData })
    }

    /// # Safety
    /// The invariant holds of `buffer`.
    #[cfg(feature = "alloc")]
    pub(super) unsafe fn from_buffer(buffer: Buffer<'memory>) -> Self {
        Self { buffer, types: PhantomData }
    }

    /// The bytes that an entry of this kind takes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn size<const KIND: u16>(&self) -> usize
    where
        G: Slot<KIND>,
    {
        const { Layout::of::<G::Value>(KIND, Self::HEAD).size }
    }

    /// Makes `size` bytes free, by a move to the heap if need be. If that fails, so will a push.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reserve(&mut self, size: usize) {
        self.buffer.make_free(size);
    }

    /// Pushes an entry on the parsing stack, if it fits what is [reserved](Self::reserve).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push<const KIND: u16>(
        &mut self,
        state: u16,
        frame: F,
        value: G::Value,
    ) -> Result<(), Full>
    where
        G: Slot<KIND>,
    {
        if self.buffer.free() < self.size::<KIND>() {
            cold_path();
            return Err(Full);
        }
        // SAFETY: that many bytes are free.
        unsafe { self.put::<KIND>(state, frame, value) }
    }

    /// As [`Self::push`], and reserves what that takes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reserve_and_push<const KIND: u16>(
        &mut self,
        state: u16,
        frame: F,
        value: G::Value,
    ) -> Result<(), Full>
    where
        G: Slot<KIND>,
    {
        if !self.buffer.make_free(self.size::<KIND>()) {
            return Err(Full);
        }
        // SAFETY: that many bytes are free.
        unsafe { self.put::<KIND>(state, frame, value) }
    }

    /// # Safety
    /// The [size](Self::size) of the entry is free.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn put<const KIND: u16>(
        &mut self,
        state: u16,
        frame: F,
        value: G::Value,
    ) -> Result<(), Full>
    where
        G: Slot<KIND>,
    {
        if !self.buffer.admit() {
            return Err(Full);
        }
        // SAFETY: as promised.
        unsafe { self.write::<KIND>(state, frame, value) };
        Ok(())
    }

    /// As [`Self::put`], for an entry that is counted already.
    ///
    /// # Safety
    /// The same.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn write<const KIND: u16>(&mut self, state: u16, frame: F, value: G::Value)
    where
        G: Slot<KIND>,
    {
        let Layout { kind, value_at, size } = const { Layout::of::<G::Value>(KIND, Self::HEAD) };
        // SAFETY: `size` bytes are free above `top`, and the layout keeps the writes within them.
        unsafe {
            if mem::needs_drop::<G::Value>() {
                self.buffer.top.cast::<Dropper>().write_unaligned(drop_at::<G::Value>);
            }
            self.buffer.top.add(value_at).cast::<G::Value>().write_unaligned(value);
            Self::seal(&mut self.buffer, size, kind, state, frame);
        }
    }

    /// Pops the top entry of the parsing stack. Panics if that is of another kind.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop<const KIND: u16>(&mut self) -> (G::Value, F)
    where
        G: Slot<KIND>,
    {
        let Layout { kind, value_at, size } = const { Layout::of::<G::Value>(KIND, Self::HEAD) };
        if self.buffer.header().kind != kind {
            corrupt();
        }
        let frame = self.frame();
        self.buffer.room += 1;
        // SAFETY: the kind shows that `push::<KIND>` made this entry, so it has this layout and
        // type. Lowering `top` gives up the stack's ownership of the value.
        unsafe {
            self.buffer.top = self.buffer.top.sub(size);
            (self.buffer.top.add(value_at).cast::<G::Value>().read_unaligned(), frame)
        }
    }

    /// Drops the stacks, at no cost if nothing is left on them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(self) {
        if self.buffer.is_bare() {
            mem::forget(self);
        }
    }

    /// The state of the top entry.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn state(&self) -> u16 {
        self.buffer.header().state
    }

    /// The frame of the top entry.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn frame(&self) -> F {
        // SAFETY: there is always a top entry, and it ends in a frame and a header.
        unsafe { self.buffer.top.sub(Self::HEAD).cast::<F>().read_unaligned() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn set_frame(&mut self, frame: F) {
        // SAFETY: as for `frame`.
        unsafe { self.buffer.top.sub(Self::HEAD).cast::<F>().write_unaligned(frame) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn set_state(&mut self, state: u16) {
        // SAFETY: there is always a top entry, and the state says nothing about its layout.
        unsafe { Header::state_in(self.buffer.top.sub(HEADER)).write_unaligned(state) }
    }

    /// Pops the top entry, whatever its kind, and drops its value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn discard(&mut self) -> F {
        let frame = self.frame();
        if self.buffer.header().kind == BOTTOM {
            corrupt();
        }
        // SAFETY: the top entry is not the bottom.
        unsafe { self.buffer.discard() };
        frame
    }

    /// Moves the top entry of the parsing stack to the input stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push_back(&mut self) {
        let (header, frame) = (self.buffer.header(), self.frame());
        if header.kind == BOTTOM {
            corrupt();
        }
        let (size, buffer) = (header.size as usize, &mut self.buffer);
        // SAFETY: the entry leaves `size` bytes free, which is what it takes below `input`. The two
        // places may overlap, so the head is read before the body is moved, and written after.
        unsafe {
            buffer.top = buffer.top.sub(size);
            buffer.input = buffer.input.sub(size);
            move_body(buffer.top, buffer.input.add(Self::HEAD), size - Self::HEAD);
            buffer.input.cast::<Header>().write_unaligned(header);
            buffer.input.add(HEADER).cast::<F>().write_unaligned(frame);
        }
    }

    /// The frame on top of the input stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pushed_back(&self) -> Option<F> {
        // SAFETY: an input stack that is not empty starts with a header and a frame.
        self.buffer
            .has_input()
            .then(|| unsafe { self.buffer.input.add(HEADER).cast::<F>().read_unaligned() })
    }

    /// Pops the top entry of the input stack. Panics if there is none, or it is of another kind.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pop_pushed_back<const KIND: u16>(&mut self) -> (G::Value, F)
    where
        G: Slot<KIND>,
    {
        let Layout { kind, value_at, size } = const { Layout::of::<G::Value>(KIND, Self::HEAD) };
        let Some(frame) = self.pushed_back() else { corrupt() };
        let entry = self.buffer.input;
        // SAFETY: the input stack starts with a header. Its kind shows the layout and the type of the
        // body, which follows the head. Raising `input` gives up the stack's ownership of the value.
        unsafe {
            if entry.cast::<Header>().read_unaligned().kind != kind {
                corrupt();
            }
            self.buffer.input = entry.add(size);
            self.buffer.room += 1;
            (entry.add(Self::HEAD + value_at).cast::<G::Value>().read_unaligned(), frame)
        }
    }

    /// Moves the top entry of the input stack to the parsing stack, in `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn shift_again(&mut self, state: u16) {
        let Some(frame) = self.pushed_back() else { corrupt() };
        let buffer = &mut self.buffer;
        // SAFETY: this is `push_back` in reverse, on an input stack that is not empty.
        unsafe {
            let Header { size, kind, .. } = buffer.input.cast::<Header>().read_unaligned();
            let size = size as usize;
            move_body(buffer.input.add(Self::HEAD), buffer.top, size - Self::HEAD);
            buffer.input = buffer.input.add(size);
            Self::seal(buffer, size, kind, state, frame);
        }
    }

    /// The states and frames of the parsing stack, from the top down to the bottom.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn entries(&self) -> Entries<'_, F> {
        Entries { base: self.buffer.base(), top: self.buffer.top, frames: PhantomData }
    }

    /// The scout's cells.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn cells(&self) -> Cells<'_> {
        Cells::of(self.buffer.bounds)
    }

    /// Writes the head of an entry of `size` bytes that starts at `top`, and raises `top` over it.
    ///
    /// # Safety
    /// `size` bytes above `top` are free, but for a body that suits `kind`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn seal(buffer: &mut Buffer<'_>, size: usize, kind: u16, state: u16, frame: F) {
        // SAFETY: the head is the last `HEAD` of those bytes.
        unsafe {
            buffer.top = buffer.top.add(size);
            buffer.top.sub(Self::HEAD).cast::<F>().write_unaligned(frame);
            let header = Header { size: size as u32, kind, state };
            buffer.top.sub(HEADER).cast::<Header>().write_unaligned(header);
        }
    }
}

impl<G, F: Copy> Drop for Stack<'_, G, F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop(&mut self) {
        // SAFETY: the invariant holds, and the buffer is not used again. The values outlive this
        // call, since they can borrow only what `G` does.
        unsafe { self.buffer.release::<F>() }
    }
}

/// See [`Stack::entries`].
#[derive(Clone)]
pub(crate) struct Entries<'stack, F> {
    base: *mut u8,
    top: *mut u8,
    frames: PhantomData<&'stack F>,
}

impl<F: Copy> Iterator for Entries<'_, F> {
    type Item = (u16, F);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<(u16, F)> {
        // SAFETY: the stack is borrowed, and whole entries lie between `base` and `top`.
        (self.top != self.base).then(|| unsafe {
            let header = self.top.sub(HEADER).cast::<Header>().read_unaligned();
            let frame = self.top.sub(Stack::<(), F>::HEAD).cast::<F>().read_unaligned();
            self.top = self.top.sub(header.size as usize);
            (header.state, frame)
        })
    }
}

/// Where the parts of an entry lie.
struct Layout {
    /// The kind as the header has it.
    kind: u16,
    value_at: usize,
    size: usize,
}

impl Layout {
    const fn of<T>(kind: u16, head: usize) -> Self {
        assert!(kind < BOTTOM, "too many types of value");
        let (flag, value_at) = if mem::needs_drop::<T>() { (NEEDS_DROP, WORD) } else { (0, 0) };
        let size = value_at + size_of::<T>().next_multiple_of(WORD) + head;
        assert!(size as u64 <= u32::MAX as u64, "a rule's value takes more than 4 GiB");
        Self { kind: kind | flag, value_at, size }
    }
}

/// # Safety
/// `value` points to an owned `T`, which is not used again.
unsafe fn drop_at<T>(value: *mut u8) {
    // SAFETY: as promised.
    drop(unsafe { value.cast::<T>().read_unaligned() });
}

/// # Safety
/// As for [`ptr::copy`].
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn move_body(from: *mut u8, to: *mut u8, size: usize) {
    // SAFETY: as promised. The common sizes are spelt out to save a call.
    unsafe {
        match size {
            0 => {}
            WORD => ptr::copy(from, to, WORD),
            _ => ptr::copy(from, to, size),
        }
    }
}
