//! Values that the parser must not drop in the ordinary, recursive way.

use core::mem::ManuallyDrop;

/// A tree that may be too deep for its own drop, with a function that takes it apart in a loop.
pub struct Guarded<T> {
    value: ManuallyDrop<T>,
    dismantle: fn(T),
}

impl<T> Guarded<T> {
    /// Guards `value`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(value: T, dismantle: fn(T)) -> Self {
        Self { value: ManuallyDrop::new(value), dismantle }
    }

    /// Hands the value on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(self) -> T {
        // SAFETY: the guard is not dropped, so the value is taken only here.
        unsafe { ManuallyDrop::take(&mut ManuallyDrop::new(self).value) }
    }
}

impl<T> Drop for Guarded<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop(&mut self) {
        // SAFETY: the value is not used after the guard's drop.
        (self.dismantle)(unsafe { ManuallyDrop::take(&mut self.value) });
    }
}
