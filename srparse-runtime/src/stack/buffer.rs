//! The two stacks as bytes: where they end, what room is left, and their release.

use super::bounds::{Bounds, Memory, WORD};

pub(super) const HEADER: usize = size_of::<Header>();
/// The kind of the entry under all others.
pub(super) const BOTTOM: u16 = 0x7fff;
/// Set in the kind of an entry that starts with a [`Dropper`].
pub(super) const NEEDS_DROP: u16 = 0x8000;

pub(super) type Dropper = unsafe fn(*mut u8);
const _: () = assert!(size_of::<Dropper>() <= WORD);

#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Header {
    /// The bytes of the whole entry.
    pub size: u32,
    pub kind: u16,
    pub state: u16,
}

impl Header {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn state_in(header: *mut u8) -> *mut u16 {
        header.wrapping_add(core::mem::offset_of!(Self, state)).cast()
    }
}

/// The stacks' places in their allocation, with `base <= top <= input <= floor`.
///
/// No function that is not inlined gets its address, so its fields can be registers.
pub(super) struct Buffer<'memory> {
    pub bounds: &'memory mut Bounds,
    pub top: *mut u8,
    pub input: *mut u8,
    /// How many more entries the limit on depth allows.
    pub room: usize,
}

impl<'memory> Buffer<'memory> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(memory: &'memory mut Memory<'_>) -> Self {
        memory.bounds.floor = memory.bounds.end;
        let (top, input) = (memory.bounds.base, memory.bounds.end);
        Self { bounds: &mut memory.bounds, top, input, room: memory.limits.depth }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn base(&self) -> *mut u8 {
        self.bounds.base
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_input(&self) -> bool {
        self.input != self.bounds.floor
    }

    /// The header of the top entry.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn header(&self) -> Header {
        // SAFETY: a stack writes its bottom entry before anything else, and never pops it.
        // Each field is read by itself, so that one which is not used costs nothing.
        unsafe {
            let header = self.top.sub(HEADER).cast::<Header>();
            Header {
                size: (&raw const (*header).size).read_unaligned(),
                kind: (&raw const (*header).kind).read_unaligned(),
                state: (&raw const (*header).state).read_unaligned(),
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn free(&self) -> usize {
        self.input.addr() - self.top.addr()
    }

    /// Makes `size` bytes free, and says whether that was allowed and possible.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn make_free(&mut self, size: usize) -> bool {
        if self.free() >= size {
            return true;
        }
        // SAFETY: the pointers are this buffer's, and are replaced if they go stale.
        let Some((top, input)) = (unsafe { self.bounds.grow(self.top, self.input, size) }) else {
            return false;
        };
        (self.top, self.input) = (top.as_ptr(), input);
        true
    }

    /// Counts one more entry, unless it would pass the limit on depth.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn admit(&mut self) -> bool {
        let Some(room) = self.room.checked_sub(1) else { return false };
        self.room = room;
        true
    }

    /// Pops the top entry and drops its value.
    ///
    /// # Safety
    /// That entry is not the bottom.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn discard(&mut self) {
        let header = self.header();
        self.room = self.room.wrapping_add(1);
        // SAFETY: the entry is off the stack before its value is dropped, so a panic in the drop
        // cannot lead to a second one.
        unsafe {
            self.top = self.top.sub(header.size as usize);
            drop_body(header, self.top);
        }
    }

    /// Whether [`Self::release`] would have nothing to do.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_bare(&self) -> bool {
        self.header().kind == BOTTOM && !self.has_input()
    }

    /// Drops every value. This is one plain call,
    /// so that it is inlined even where a panic unwinds.
    ///
    /// # Safety
    /// The entries have frames of type `F`, and the buffer is not used again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn release<F>(&mut self) {
        // SAFETY: as promised.
        unsafe { release_slowly::<F>(self.bounds, self.top, self.input) }
    }
}

/// # Safety
/// As for [`Buffer::release`].
#[inline(never)]
unsafe fn release_slowly<F>(bounds: &mut Bounds, top: *mut u8, input: *mut u8) {
    /// If a value panics as it is dropped, this goes on with the rest.
    struct Remains<'memory>(Buffer<'memory>, usize);

    impl Remains<'_> {
        fn drop_values(&mut self) {
            let Self(buffer, head) = self;
            while buffer.has_input() {
                // SAFETY: an entry of the input stack is a head and then a body. It is taken off
                // before its value is dropped.
                unsafe {
                    let header = buffer.input.cast::<Header>().read_unaligned();
                    let body = buffer.input.add(*head);
                    buffer.input = buffer.input.add(header.size as usize);
                    drop_body(header, body);
                }
            }
            while buffer.header().kind != BOTTOM {
                // SAFETY: the top entry is not the bottom.
                unsafe { buffer.discard() };
            }
        }
    }

    impl Drop for Remains<'_> {
        fn drop(&mut self) {
            self.drop_values();
        }
    }

    Remains(Buffer { bounds, top, input, room: 0 }, head::<F>()).drop_values();
}

/// The bytes of a frame of type `F` and a header.
pub(super) const fn head<F>() -> usize {
    size_of::<F>().next_multiple_of(WORD) + HEADER
}

/// # Safety
/// `body` belongs to `header`, and its value is not used again.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn drop_body(header: Header, body: *mut u8) {
    if header.kind & NEEDS_DROP != 0 {
        // SAFETY: such a body is the dropper for its value, and then the value.
        unsafe { body.cast::<Dropper>().read_unaligned()(body.add(WORD)) };
    }
}

#[cold]
#[inline(never)]
pub(crate) fn corrupt() -> ! {
    panic!("srparse: the stack does not match the parse table, which is a bug in srparse")
}
