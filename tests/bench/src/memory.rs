//! An allocator that can measure the most heap that a job holds at once.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    cell::Cell,
};

thread_local! {
    /// While a job is measured: the bytes that it holds, and the most that it has held.
    static USE: Cell<Option<(usize, usize)>> = const { Cell::new(None) };
}

pub fn peak_heap(job: impl FnOnce()) -> usize {
    USE.set(Some((0, 0)));
    job();
    USE.take().map_or(0, |(_, peak)| peak)
}

fn record(freed: usize, taken: usize) {
    if let Some((held, peak)) = USE.get() {
        let held = held.saturating_sub(freed) + taken;
        USE.set(Some((held, peak.max(held))));
    }
}

struct Measuring;

#[global_allocator]
static ALLOCATOR: Measuring = Measuring;

// SAFETY: every call is passed on unchanged to the system's allocator.
unsafe impl GlobalAlloc for Measuring {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(0, layout.size());
        // SAFETY: the caller's promise is the one that `System` asks for.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(layout.size(), 0);
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(layout.size(), size);
        // SAFETY: as above.
        unsafe { System.realloc(block, layout, size) }
    }
}
