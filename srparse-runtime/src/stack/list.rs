//! A repetition that grows in an arena, and ends as a slice without being copied.
//!
//! The arena is known only as a function that gives room for some items. A full list moves to
//! twice the room, and what it leaves behind is freed with the arena.

use core::{
    mem::{self, MaybeUninit},
    ptr, slice,
};

/// The room for a list's first items. Most lists in programs have no more.
const FIRST_ROOM: usize = 2;

/// Adds an item to a repetition on the heap. `Vec` by itself would begin with room for four.
#[cfg(feature = "alloc")]
#[inline]
pub fn push<T>(list: &mut alloc::vec::Vec<T>, item: T) {
    if list.capacity() == 0 {
        *list = alloc::vec::Vec::with_capacity(FIRST_ROOM);
    }
    list.push(item);
}

type Room<'a, T> = &'a mut [MaybeUninit<T>];

/// Owns the items in some room of an arena.
pub struct List<'a, T> {
    room: Room<'a, T>,
    /// This many slots at the start of `room` are initialised.
    length: usize,
}

impl<'a, T> List<'a, T> {
    /// A list without items or room.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::new_without_default)]
    pub fn new() -> Self {
        Self { room: &mut [], length: 0 }
    }

    /// A list of `items`, in just the room that they need.
    #[inline]
    pub fn collect(
        items: impl ExactSizeIterator<Item = T>,
        room: impl Fn(usize) -> Room<'a, T>,
    ) -> Self {
        let mut list = Self { room: room(items.len()), length: 0 };
        items.for_each(|item| list.push(item, &room));
        list
    }

    /// Adds an item at the end.
    #[inline]
    pub fn push(&mut self, item: T, room: impl FnOnce(usize) -> Room<'a, T>) {
        if self.length == self.room.len() {
            let larger = room(FIRST_ROOM.max(self.length.saturating_mul(2)));
            let target = larger[..self.length].as_mut_ptr();
            // SAFETY: both have `length` slots, and as exclusive references they do not overlap.
            // The old room is given up, so each item still has one owner.
            unsafe { ptr::copy_nonoverlapping(self.room.as_ptr(), target, self.length) };
            self.room = larger;
        }
        self.room[self.length].write(item);
        self.length += 1;
    }

    /// The items, which will never be dropped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(self) -> &'a [T] {
        let items = self.into_slots();
        // SAFETY: these slots are initialised, and `MaybeUninit<T>` has the layout of `T`.
        unsafe { slice::from_raw_parts(items.as_ptr().cast(), items.len()) }
    }

    /// Moves the items out. Any that are not taken are leaked.
    ///
    /// The iterator owns them, so it can go to another thread only if they can:
    ///
    /// ```compile_fail,E0277
    /// fn send(list: srparse_runtime::__private::List<'static, std::sync::MutexGuard<'static, u8>>) {
    ///     let items = list.into_items();
    ///     std::thread::spawn(move || items.count());
    /// }
    /// ```
    #[inline]
    pub fn into_items(self) -> impl ExactSizeIterator<Item = T> {
        // SAFETY: each slot is initialised, is read once, and belongs to no list any more.
        self.into_slots().iter_mut().map(|slot| unsafe { slot.assume_init_read() })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_slots(self) -> Room<'a, T> {
        let mut list = mem::ManuallyDrop::new(self);
        let length = list.length;
        &mut mem::take(&mut list.room)[..length]
    }
}

impl<T> Drop for List<'_, T> {
    #[inline]
    fn drop(&mut self) {
        let items = ptr::slice_from_raw_parts_mut(self.room.as_mut_ptr().cast::<T>(), self.length);
        // SAFETY: these slots are initialised, and the list owns their items.
        unsafe { ptr::drop_in_place(items) }
    }
}
