//! The allocation under the two stacks, and its move to the heap.

use core::{marker::PhantomData, mem::MaybeUninit, ptr::NonNull};

/// Sizes are rounded up to this, so that an aligned buffer gives aligned accesses.
pub(super) const WORD: usize = 8;

/// How much one parse may use, and where it begins.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// The symbols held at once.
    pub depth: usize,
    /// The scout's steps for each token.
    pub steps: u32,
    /// The errors that are repaired.
    pub errors: u32,
    /// The bytes or tokens of a phrase of a stream.
    pub phrase: usize,
    /// In a stream of the user's own tokens, where the token before this phrase ends.
    pub origin: usize,
}

/// What happens when the stacks outgrow their first buffer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Overflow {
    Fail,
    MoveToHeap,
}

/// The allocation that holds the stacks, and their limits.
pub struct Memory<'buffer> {
    pub(super) bounds: Bounds,
    pub(crate) limits: Limits,
    buffer: PhantomData<&'buffer mut [MaybeUninit<u8>]>,
}

impl<'buffer> Memory<'buffer> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(
        buffer: &'buffer mut [MaybeUninit<u8>],
        limits: Limits,
        overflow: Overflow,
    ) -> Self {
        // SAFETY: this borrows the buffer for as long as it has the bounds.
        let bounds = unsafe { Bounds::new(buffer, overflow) };
        Self { bounds, limits, buffer: PhantomData }
    }

    /// The steps that the scout has taken here, for tests of linear time.
    pub fn scout_steps(&self) -> u64 {
        self.bounds.scout_steps
    }

    pub(crate) fn overflow(&self) -> Overflow {
        self.bounds.overflow()
    }
}

/// The allocation that holds the stacks. It changes rarely, so it stays in `Memory`.
///
/// A block on the heap is kept for the scout that explains an error, and freed with this.
pub(super) struct Bounds {
    pub(super) base: *mut u8,
    /// Where the input stack begins. The scout's cells lie between here and the end.
    pub(super) floor: *mut u8,
    pub(super) end: *mut u8,
    home: Home,
    pub(super) scout_steps: u64,
    pub(super) keeping: Keeping,
}

/// Whether the allocation belongs to a `Kept`, and what it holds between calls.
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(super) enum Keeping {
    No,
    Idle,
    Parked { top: *mut u8, input: *mut u8, room: usize },
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Home {
    Borrowed(Overflow),
    #[cfg(feature = "alloc")]
    Heap,
}

#[cfg(feature = "alloc")]
impl Drop for Bounds {
    #[cfg_attr(not(debug_assertions), inline(always))]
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
    /// # Safety
    /// `buffer` outlives these, and is used only through them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn new(buffer: &mut [MaybeUninit<u8>], overflow: Overflow) -> Self {
        let bytes = buffer.as_mut_ptr_range();
        let end = bytes.end.cast();
        Self {
            base: bytes.start.cast(),
            floor: end,
            end,
            scout_steps: 0,
            keeping: Keeping::No,
            home: Home::Borrowed(overflow),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn len(&self) -> usize {
        self.end.addr() - self.base.addr()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cell_bytes(&self) -> usize {
        self.end.addr() - self.floor.addr()
    }

    /// Whether it belongs to a `Kept`, whose entries all have one size.
    pub(super) fn is_kept(&self) -> bool {
        !matches!(self.keeping, Keeping::No)
    }

    pub fn overflow(&self) -> Overflow {
        match self.home {
            Home::Borrowed(overflow) => overflow,
            #[cfg(feature = "alloc")]
            Home::Heap => Overflow::MoveToHeap,
        }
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
            self.floor = end.sub(self.cell_bytes());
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
        None
    }
}

/// The tops of the two stacks. With `Option` they still fit two registers.
type Tops = (NonNull<u8>, *mut u8);

#[cfg(feature = "alloc")]
fn heap_layout(capacity: usize) -> Option<core::alloc::Layout> {
    core::alloc::Layout::from_size_align(capacity, WORD).ok()
}
