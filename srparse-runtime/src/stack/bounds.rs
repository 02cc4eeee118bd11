//! The allocation under the two stacks, and its move to the heap.

use crate::options::Overflow;
use core::{mem::MaybeUninit, ptr::NonNull};

/// The allocation that holds the stacks. It changes rarely, so it stays in `Memory`.
///
/// A block on the heap is kept for the next stacks, which explain an error, and freed with this.
pub(crate) struct Bounds {
    pub(super) base: *mut u8,
    pub(super) end: *mut u8,
    home: Home,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Home {
    Borrowed(Overflow),
    #[cfg(feature = "alloc")]
    Heap,
}

#[cfg(feature = "alloc")]
impl Drop for Bounds {
    #[inline(always)]
    fn drop(&mut self) {
        if self.home == Home::Heap
            && let Some(layout) = heap_layout(self.len())
        {
            // SAFETY: `grow` allocated it with this layout, and no stack borrows it any more.
            unsafe { alloc::alloc::dealloc(self.base, layout) };
        }
    }
}

impl Bounds {
    /// The caller sees to it that `buffer` outlives these.
    #[inline(always)]
    pub fn new(buffer: &mut [MaybeUninit<u8>], overflow: Overflow) -> Self {
        let bytes = buffer.as_mut_ptr_range();
        Self { base: bytes.start.cast(), end: bytes.end.cast(), home: Home::Borrowed(overflow) }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.end.addr() - self.base.addr()
    }

    /// Moves the stacks to an allocation with at least `size` bytes free, if that is allowed and
    /// possible. Gives the new `top` and `input`.
    ///
    /// # Safety
    /// `top` and `input` are those of the buffer, and are not used again if there are new ones.
    #[cfg(feature = "alloc")]
    #[cold]
    #[inline(never)]
    pub(super) unsafe fn grow(
        &mut self,
        top: *mut u8,
        input: *mut u8,
        size: usize,
    ) -> Option<Tops> {
        if self.home == Home::Borrowed(Overflow::Fail) {
            return None;
        }
        let (parsing, input) = (top.addr() - self.base.addr(), self.end.addr() - input.addr());
        let old = self.len();
        let capacity = old.checked_mul(2)?.max(old.checked_add(size)?);
        let layout = heap_layout(capacity)?;
        // SAFETY: the capacity is not zero, and a heap buffer was allocated with `heap_layout`. The
        // new allocation holds all `old` bytes at their old offsets before the input stack moves up.
        unsafe {
            let start = NonNull::new(match self.home {
                Home::Heap => alloc::alloc::realloc(self.base, heap_layout(old)?, capacity),
                Home::Borrowed(_) => alloc::alloc::alloc(layout),
            })?;
            let (base, end) = (start.as_ptr(), start.as_ptr().add(capacity));
            if self.home != Home::Heap {
                base.copy_from_nonoverlapping(self.base, old);
            }
            end.sub(input).copy_from(base.add(old - input), input);
            (self.base, self.end, self.home) = (base, end, Home::Heap);
            Some((start.add(parsing), end.sub(input)))
        }
    }

    /// Without an allocator the stacks cannot grow.
    ///
    /// # Safety
    /// Nothing is asked. The signature is that of the version which allocates.
    #[cfg(not(feature = "alloc"))]
    #[cold]
    pub(super) unsafe fn grow(
        &mut self,
        _top: *mut u8,
        _input: *mut u8,
        _size: usize,
    ) -> Option<Tops> {
        let Home::Borrowed(Overflow::Fail | Overflow::MoveToHeap) = self.home;
        None
    }
}

/// The tops of the two stacks. With `Option` they still fit two registers.
type Tops = (NonNull<u8>, *mut u8);

#[cfg(feature = "alloc")]
fn heap_layout(capacity: usize) -> Option<core::alloc::Layout> {
    core::alloc::Layout::from_size_align(capacity, super::WORD).ok()
}
