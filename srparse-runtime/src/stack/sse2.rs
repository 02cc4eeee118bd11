//! Tests sixteen bytes at a time against some ranges.

use core::arch::x86_64::{
    _mm_cmpeq_epi8, _mm_loadu_si128, _mm_min_epu8, _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8,
    _mm_setzero_si128, _mm_sub_epi8,
};

pub const BLOCK: usize = 16;
/// The bits of [`stops`] for each byte.
pub const BITS: u32 = 1;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn stops<const N: usize, const STOP_INSIDE: bool>(
    block: &[u8; BLOCK],
    ranges: [(u8, u8); N],
) -> u32 {
    // SAFETY: this module is compiled only where SSE2 is enabled, and the load, which needs no
    // alignment, reads the 16 bytes of `block`.
    let inside = unsafe {
        let bytes = _mm_loadu_si128(block.as_ptr().cast());
        let mut inside = _mm_setzero_si128();
        for (low, high) in ranges {
            let found = if low == high {
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8))
            } else {
                let above = _mm_sub_epi8(bytes, _mm_set1_epi8(low as i8));
                let width = _mm_set1_epi8(high.wrapping_sub(low) as i8);
                _mm_cmpeq_epi8(_mm_min_epu8(above, width), above)
            };
            inside = _mm_or_si128(inside, found);
        }
        _mm_movemask_epi8(inside) as u32
    };
    if STOP_INSIDE { inside } else { inside ^ 0xffff }
}
