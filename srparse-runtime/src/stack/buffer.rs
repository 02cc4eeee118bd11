//! The bytes under the two stacks: their bounds, their move to the heap, and their release.

use crate::options::{Memory, Overflow};

/// Sizes are rounded up to this, so that an aligned buffer gives aligned accesses.
pub(super) const WORD: usize = 8;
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
    #[inline(always)]
    pub fn state_in(header: *mut u8) -> *mut u16 {
        header.wrapping_add(core::mem::offset_of!(Self, state)).cast()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Home {
    Borrowed(Overflow),
    #[cfg(feature = "alloc")]
    Heap,
}

/// One allocation, with `base <= top <= input <= end`.
#[derive(Clone, Copy)]
pub(super) struct Buffer {
    pub base: *mut u8,
    pub top: *mut u8,
    pub input: *mut u8,
    pub end: *mut u8,
    /// How many more entries the limit on depth allows.
    pub room: usize,
    home: Home,
}

impl Buffer {
    #[inline(always)]
    pub fn new(memory: &mut Memory<'_>) -> Self {
        let bytes = memory.buffer.as_mut_ptr_range();
        let (base, end) = (bytes.start.cast(), bytes.end.cast());
        let (room, home) = (memory.max_depth, Home::Borrowed(memory.overflow));
        Self { base, top: base, input: end, end, room, home }
    }

    #[inline(always)]
    pub fn free(&self) -> usize {
        self.input.addr() - self.top.addr()
    }

    /// The header of the top entry.
    #[inline(always)]
    pub fn header(&self) -> Header {
        // SAFETY: a stack writes its bottom entry before anything else, and never pops it.
        unsafe { self.top.sub(HEADER).cast::<Header>().read_unaligned() }
    }

    /// Pops the top entry and drops its value.
    ///
    /// # Safety
    /// That entry is not the bottom.
    #[inline(always)]
    pub unsafe fn discard(&mut self) {
        let header = self.header();
        self.room += 1;
        // SAFETY: the entry is off the stack before its value is dropped, so a panic in the drop
        // cannot lead to a second one.
        unsafe {
            self.top = self.top.sub(header.size as usize);
            drop_body(header, self.top);
        }
    }

    /// The same stacks in a new allocation with at least `size` bytes free, if the limits and the
    /// allocator allow it.
    ///
    /// # Safety
    /// If it gives a buffer, this one is not used again.
    #[cfg(feature = "alloc")]
    #[cold]
    #[inline(never)]
    pub unsafe fn grown(self, size: usize) -> Option<Self> {
        if self.room == 0 || self.home == Home::Borrowed(Overflow::Fail) {
            return None;
        }
        let parsing = self.top.addr() - self.base.addr();
        let input = self.end.addr() - self.input.addr();
        let old = self.end.addr() - self.base.addr();
        let capacity = old.checked_mul(2)?.max(old.checked_add(size)?);
        let layout = heap_layout(capacity)?;
        // SAFETY: the capacity is not zero, and a heap buffer was allocated with `heap_layout`. The
        // new allocation holds all `old` bytes at their old offsets before the input stack moves up.
        unsafe {
            let base = match self.home {
                Home::Heap => alloc::alloc::realloc(self.base, heap_layout(old)?, capacity),
                Home::Borrowed(_) => alloc::alloc::alloc(layout),
            };
            if base.is_null() {
                return None;
            }
            if self.home != Home::Heap {
                base.copy_from_nonoverlapping(self.base, old);
            }
            let end = base.add(capacity);
            end.sub(input).copy_from(base.add(old - input), input);
            let (top, input) = (base.add(parsing), end.sub(input));
            Some(Self { base, top, input, end, room: self.room, home: Home::Heap })
        }
    }

    /// Without an allocator the stacks cannot grow.
    ///
    /// # Safety
    /// Nothing is asked. The signature is that of the version which allocates.
    #[cfg(not(feature = "alloc"))]
    #[cold]
    pub unsafe fn grown(self, _size: usize) -> Option<Self> {
        let Home::Borrowed(Overflow::Fail | Overflow::MoveToHeap) = self.home;
        None
    }

    /// Drops every value, and frees the allocation if it is on the heap.
    ///
    /// # Safety
    /// The entries have heads of `head` bytes, and the buffer is not used again.
    #[inline(always)]
    pub unsafe fn release(self, head: usize) {
        let is_bare = self.header().kind == BOTTOM && self.input == self.end;
        if !(is_bare && matches!(self.home, Home::Borrowed(_))) {
            // SAFETY: as promised.
            unsafe { release_slowly(self, head) };
        }
    }
}

/// # Safety
/// As for [`Buffer::release`].
#[inline(never)]
unsafe fn release_slowly(buffer: Buffer, head: usize) {
    /// If a value panics as it is dropped, this goes on with the rest.
    struct Remains(Buffer, usize);

    impl Remains {
        fn drop_values(&mut self) {
            let Self(buffer, head) = self;
            while buffer.input != buffer.end {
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

    impl Drop for Remains {
        fn drop(&mut self) {
            self.drop_values();
            #[cfg(feature = "alloc")]
            if let Buffer { base, end, home: Home::Heap, .. } = self.0
                && let Some(layout) = heap_layout(end.addr() - base.addr())
            {
                // SAFETY: `grown` allocated it with this layout, and nothing uses it any more.
                unsafe { alloc::alloc::dealloc(base, layout) };
            }
        }
    }

    Remains(buffer, head).drop_values();
}

/// # Safety
/// `body` belongs to `header`, and its value is not used again.
#[inline(always)]
unsafe fn drop_body(header: Header, body: *mut u8) {
    if header.kind & NEEDS_DROP != 0 {
        // SAFETY: such a body is the dropper for its value, and then the value.
        unsafe { body.cast::<Dropper>().read_unaligned()(body.add(WORD)) };
    }
}

#[cfg(feature = "alloc")]
fn heap_layout(capacity: usize) -> Option<core::alloc::Layout> {
    core::alloc::Layout::from_size_align(capacity, WORD).ok()
}
