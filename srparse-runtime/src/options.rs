//! Where one parse keeps its stacks, and how deep they may get.

use crate::stack::{Limits, Memory, Overflow};
use core::{fmt, mem::MaybeUninit};

/// Settings for one call of a `parse_*_with`, `recover_*_with` or `stream_*_with` function.
pub struct Options<'storage> {
    storage: Option<&'storage mut [MaybeUninit<u8>]>,
    pub(crate) limits: Limits,
}

impl<'storage> Options<'storage> {
    /// The limit on depth unless [`max_depth`](Self::max_depth) sets another: 10,000,000, or
    /// `usize::MAX` where that is less.
    pub const DEFAULT_MAX_DEPTH: usize = default_max_depth(usize::BITS) as usize;

    /// The scout's steps for each token unless [`max_steps`](Self::max_steps) sets another number.
    pub const DEFAULT_MAX_STEPS: u32 = 1_000;

    /// The errors that are repaired unless [`max_errors`](Self::max_errors) sets another number.
    pub const DEFAULT_MAX_ERRORS: u32 = 100;

    /// The size of a stream's phrase unless [`max_phrase`](Self::max_phrase) sets another: 64 × 2²⁰, or
    /// `usize::MAX` where that is less.
    pub const DEFAULT_MAX_PHRASE: usize = min(64 << 20, usize::MAX as u64) as usize;

    /// The settings of a plain `parse_*` call.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            storage: None,
            limits: Limits {
                depth: Self::DEFAULT_MAX_DEPTH,
                steps: Self::DEFAULT_MAX_STEPS,
                errors: Self::DEFAULT_MAX_ERRORS,
                phrase: Self::DEFAULT_MAX_PHRASE,
                origin: 0,
            },
        }
    }

    /// Makes it an error to hold more than about `symbols` symbols at once.
    ///
    /// A symbol is held from when it is read until its alternative ends, so a level of nesting
    /// costs the symbols that stand before the nested part. Input that needs no more than
    /// `symbols` is never refused. A parser may keep a few more outside its stacks.
    #[must_use]
    pub const fn max_depth(mut self, symbols: usize) -> Self {
        self.limits.depth = symbols;
        self
    }

    /// Makes it [an error](crate::ErrorKind::TooHard) for the scout to take more than about
    /// `steps_per_token` steps for each token that it has read, and for 2,000 tokens more.
    ///
    /// Its memory is bounded in proportion. Only a grammar that leaves choices to the scout can come
    /// to this error.
    #[must_use]
    pub const fn max_steps(mut self, steps_per_token: u32) -> Self {
        self.limits.steps = steps_per_token;
        self
    }

    /// Makes a `recover_*` function repair at most so many `errors`. At the next one it stops with
    /// [an error that says so](crate::ErrorKind::TooManyErrors), and gives no value.
    #[must_use]
    pub const fn max_errors(mut self, errors: u32) -> Self {
        self.limits.errors = errors;
        self
    }

    /// Makes it [an error](crate::ErrorKind::TooLong) for a stream to need more than `size` bytes to
    /// see where a phrase ends, counted from the end of the one before. With `type Token` it counts tokens.
    #[must_use]
    pub const fn max_phrase(mut self, size: usize) -> Self {
        self.limits.phrase = size;
        self
    }

    /// Keeps the stacks in `storage` alone. Input too deep for it is an error.
    ///
    /// A symbol takes at most 32 bytes, plus its value rounded up to 8 bytes, plus 16 if that value
    /// needs dropping. So does a token that the scout has read ahead, and the scout keeps its own records
    /// here too. The storage may have any alignment, and may be used again after the call.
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
        fields
            .field("max_depth", &self.limits.depth)
            .field("max_steps", &self.limits.steps)
            .field("max_errors", &self.limits.errors)
            .field("max_phrase", &self.limits.phrase)
            .finish()
    }
}

/// The same settings, for a first pass over the input.
#[inline]
pub fn lend<'a>(options: &'a mut Options<'_>) -> Options<'a> {
    Options { storage: options.storage.as_deref_mut(), limits: options.limits }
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
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn with_memory<const INLINE: usize, T>(
    Options { storage, limits }: Options<'_>,
    parse: impl FnOnce(&mut Memory<'_>) -> T,
) -> T {
    match storage {
        Some(buffer) => with_storage(buffer, limits, parse),
        None => with_inline::<INLINE, T>(limits, parse),
    }
}

#[inline(never)]
fn with_storage<T>(
    buffer: &mut [MaybeUninit<u8>],
    limits: Limits,
    parse: impl FnOnce(&mut Memory<'_>) -> T,
) -> T {
    parse(&mut Memory::new(buffer, limits, Overflow::Fail))
}

/// Never inlined, so that a caller who brings storage does not pay for this buffer too.
#[inline(never)]
fn with_inline<const INLINE: usize, T>(
    limits: Limits,
    parse: impl FnOnce(&mut Memory<'_>) -> T,
) -> T {
    #[repr(align(16))]
    struct Aligned<const SIZE: usize>([MaybeUninit<u8>; SIZE]);

    let mut inline = Aligned([const { MaybeUninit::uninit() }; INLINE]);
    parse(&mut Memory::new(&mut inline.0, limits, Overflow::MoveToHeap))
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
