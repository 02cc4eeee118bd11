//! Where one parse keeps its stacks, and how deep they may get.

use crate::stack::Bounds;
use core::{fmt, marker::PhantomData, mem::MaybeUninit};

/// Settings for one call of a `parse_*_with` function.
pub struct Options<'storage> {
    storage: Option<&'storage mut [MaybeUninit<u8>]>,
    max_depth: usize,
}

impl<'storage> Options<'storage> {
    /// The limit on depth unless [`max_depth`](Self::max_depth) sets another: 10,000,000, or
    /// `usize::MAX` where that is less.
    pub const DEFAULT_MAX_DEPTH: usize = default_max_depth(usize::BITS) as usize;

    /// The settings of a plain `parse_*` call.
    #[must_use]
    pub const fn new() -> Self {
        Self { storage: None, max_depth: Self::DEFAULT_MAX_DEPTH }
    }

    /// Makes it an error to hold more than about `symbols` symbols at once.
    ///
    /// A symbol is held from when it is read until its alternative ends, so a level of nesting
    /// costs the symbols that stand before the nested part. Input that needs no more than
    /// `symbols` is never refused. A parser may keep a few more outside its stacks.
    #[must_use]
    pub const fn max_depth(mut self, symbols: usize) -> Self {
        self.max_depth = symbols;
        self
    }

    /// Keeps the stacks in `storage` alone. Input too deep for it is an error.
    ///
    /// A symbol takes at most 32 bytes, plus its value rounded up to 8 bytes, plus 16 if that value
    /// needs dropping. The storage may have any alignment, and may be used again after the call.
    #[must_use]
    pub const fn storage(mut self, storage: &'storage mut [MaybeUninit<u8>]) -> Self {
        self.storage = Some(storage);
        self
    }
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Options<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Options");
        fields.field("storage_bytes", &self.storage.as_ref().map(|storage| storage.len()));
        fields.field("max_depth", &self.max_depth).finish()
    }
}

/// What happens when the stacks outgrow their first buffer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Overflow {
    Fail,
    MoveToHeap,
}

/// The allocation that holds the stacks, and their limit.
pub struct Memory<'buffer> {
    pub(crate) bounds: Bounds,
    pub(crate) max_depth: usize,
    buffer: PhantomData<&'buffer mut [MaybeUninit<u8>]>,
}

impl<'buffer> Memory<'buffer> {
    #[inline(always)]
    fn new(buffer: &'buffer mut [MaybeUninit<u8>], max_depth: usize, overflow: Overflow) -> Self {
        Self { bounds: Bounds::new(buffer, overflow), max_depth, buffer: PhantomData }
    }
}

// Sizes are worked out in 64 bits from the width of `usize`, so that any host can test any width.

/// The default limit on depth, where `usize` has so many `bits`.
const fn default_max_depth(bits: u32) -> u64 {
    min(10_000_000, u64::MAX >> (64 - bits))
}

/// The bytes of inline storage for a grammar whose values have these sizes: room for 128 of the
/// largest, but at least 8 KiB, and at most 64 KiB or a quarter of the address space.
pub const fn inline_size(sizes: &[usize]) -> usize {
    inline_size_in(usize::BITS, sizes) as usize
}

const fn inline_size_in(bits: u32, mut sizes: &[usize]) -> u64 {
    let mut bytes = 8 << 10;
    while let [size, rest @ ..] = sizes {
        let needed = (*size as u64).saturating_add(48).saturating_mul(128);
        if needed > bytes {
            bytes = needed;
        }
        sizes = rest;
    }
    min(bytes, min(64 << 10, 1 << (bits - 2)))
}

const fn min(a: u64, b: u64) -> u64 {
    if a < b { a } else { b }
}

/// Calls `parse` with the caller's storage, or else with `INLINE` uninitialised bytes.
#[inline(always)]
pub fn with_memory<const INLINE: usize, T>(
    Options { storage, max_depth }: Options<'_>,
    parse: impl FnOnce(&mut Memory<'_>) -> T,
) -> T {
    match storage {
        Some(buffer) => with_storage(buffer, max_depth, parse),
        None => with_inline::<INLINE, T>(max_depth, parse),
    }
}

#[inline(never)]
fn with_storage<T>(
    buffer: &mut [MaybeUninit<u8>],
    max_depth: usize,
    parse: impl FnOnce(&mut Memory<'_>) -> T,
) -> T {
    parse(&mut Memory::new(buffer, max_depth, Overflow::Fail))
}

/// Never inlined, so that a caller who brings storage does not pay for this buffer too.
#[inline(never)]
fn with_inline<const INLINE: usize, T>(
    max_depth: usize,
    parse: impl FnOnce(&mut Memory<'_>) -> T,
) -> T {
    #[repr(align(16))]
    struct Aligned<const SIZE: usize>([MaybeUninit<u8>; SIZE]);

    let mut inline = Aligned([const { MaybeUninit::uninit() }; INLINE]);
    parse(&mut Memory::new(&mut inline.0, max_depth, Overflow::MoveToHeap))
}

#[cfg(test)]
mod tests {
    use super::{default_max_depth, inline_size_in};

    #[test]
    fn constants_fit_each_width_of_usize() {
        assert_eq!([16, 32, 64].map(default_max_depth), [65_535, 10_000_000, 10_000_000]);
        let sizes = |bits| [2, 40, 600, 32_767].map(|size| inline_size_in(bits, &[0, size]));
        assert_eq!(sizes(16), [8_192, 11_264, 16_384, 16_384]);
        assert_eq!([sizes(32), sizes(64)], [[8_192, 11_264, 65_536, 65_536]; 2]);
    }
}
