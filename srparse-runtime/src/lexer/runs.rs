//! The steps of generated scanners. A DFA state that loops on itself takes many bytes at a time.
//!
//! The sets of bytes are constants at every call, so that inlining leaves only their own tests.

use super::code::{BLANK, PLAIN};
use core::hint::cold_path;

/// Bytes as inclusive ranges.
type Ranges<const N: usize> = [(u8, u8); N];

/// The byte at `offset`, or 256 at the end of input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn peek(bytes: &[u8], offset: usize) -> u32 {
    if offset < bytes.len() {
        bytes[offset] as u32
    } else {
        cold_path();
        256
    }
}

/// The offset and the first byte of the next token, if at most one byte stands before it.
///
/// Bytes from `plain_from` up are known to be plain, without a look at `roles`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_little(
    bytes: &[u8],
    offset: usize,
    plain_from: u32,
    roles: &[u8; 256],
) -> Option<(usize, u32)> {
    let Some(&first) = bytes.get(offset) else {
        cold_path();
        return Some((offset, 256));
    };
    let is_plain = |byte: u8| byte as u32 >= plain_from || roles[byte as usize] == PLAIN;
    if is_plain(first) {
        return Some((offset, first as u32));
    }
    match bytes.get(offset + 1) {
        Some(&second) if roles[first as usize] == BLANK && is_plain(second) => {
            Some((offset + 1, second as u32))
        }
        _ => {
            cold_path();
            None
        }
    }
}

/// Whether `expected` stands at `offset`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn follows<const N: usize>(bytes: &[u8], offset: usize, expected: &[u8; N]) -> bool {
    bytes.get(offset..).and_then(<[u8]>::first_chunk) == Some(expected)
}

/// The end of the non-ASCII character at `offset`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn past_char(bytes: &[u8], offset: usize) -> usize {
    offset + bytes[offset].leading_ones() as usize
}

/// The first offset from `offset` on whose byte has a 0 in `members`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_within(bytes: &[u8], mut offset: usize, members: &[u8; 256]) -> usize {
    while offset < bytes.len() && members[bytes[offset] as usize] != 0 {
        offset += 1;
    }
    offset
}

/// The first offset from `offset` on whose byte is outside `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_while<const N: usize>(bytes: &[u8], offset: usize, ranges: Ranges<N>) -> usize {
    run::<N, false>(bytes, offset, ranges)
}

/// The first offset from `offset` on whose byte is in `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_until<const N: usize>(bytes: &[u8], offset: usize, ranges: Ranges<N>) -> usize {
    run::<N, true>(bytes, offset, ranges)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn run<const N: usize, const STOP_INSIDE: bool>(
    bytes: &[u8],
    offset: usize,
    ranges: Ranges<N>,
) -> usize {
    let found = crate::stack::find_in_blocks(
        bytes,
        offset,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |block| match wide::stops::<N, STOP_INSIDE>(block, ranges) {
            0 => None,
            stops => Some((stops.trailing_zeros() / wide::BITS) as usize),
        },
    );
    match found {
        Ok(end) => end,
        Err(rest) => run_to_the_end::<N, STOP_INSIDE>(bytes, rest, ranges),
    }
}

/// As [`run`], where less than a block is left.
#[cold]
#[cfg_attr(not(debug_assertions), inline(always))]
fn run_to_the_end<const N: usize, const STOP_INSIDE: bool>(
    bytes: &[u8],
    mut offset: usize,
    ranges: Ranges<N>,
) -> usize {
    while offset < bytes.len() && is_inside(bytes[offset], ranges) != STOP_INSIDE {
        offset += 1;
    }
    offset
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_inside<const N: usize>(byte: u8, ranges: Ranges<N>) -> bool {
    ranges.iter().any(|(low, high)| byte.wrapping_sub(*low) <= high.wrapping_sub(*low))
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::stack::sse2 as wide;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use word as wide;

/// Eight bytes at a time in an integer. No carry crosses from one byte to the next.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod word {
    const ONES: u64 = u64::MAX / 255;
    const TOPS: u64 = ONES * 0x80;

    pub const BLOCK: usize = 8;
    /// The bits of [`stops`] for each byte.
    pub const BITS: u32 = 8;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn stops<const N: usize, const STOP_INSIDE: bool>(
        block: &[u8; BLOCK],
        ranges: super::Ranges<N>,
    ) -> u64 {
        let bytes = u64::from_le_bytes(*block);
        let mut outside = TOPS;
        for (low, high) in ranges {
            let (lows, width) = (ONES * u64::from(low), u64::from(high.wrapping_sub(low)));
            let above = ((bytes | TOPS) - (lows & !TOPS)) ^ ((bytes ^ !lows) & TOPS);
            let carried = (above & !TOPS) + ONES * (0x7f - width % 0x80);
            outside &= if width < 0x80 { carried | above } else { carried & above };
        }
        if STOP_INSIDE { outside ^ TOPS } else { outside }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_tests_agree_with_a_plain_loop_on_every_range() {
        let text: std::vec::Vec<u8> = (0..=263u32).map(|number| (number * 37) as u8).collect();
        for (low, high) in (0..=255).flat_map(|low| (low..=255).map(move |high| (low, high))) {
            let ranges = [(low, high), (b'_', b'_')];
            let is_member = |byte: &u8| (low..=high).contains(byte) || *byte == b'_';
            let start = (usize::from(low) * 7 + usize::from(high)) % 256;
            let length =
                |stop: bool| text[start..].iter().take_while(|b| is_member(b) != stop).count();
            assert_eq!(run_while(&text, start, ranges), start + length(false));
            assert_eq!(run_until(&text, start, ranges), start + length(true));
            let block = text[start..].first_chunk().unwrap();
            let first = |stops: u64| (stops.trailing_zeros() / word::BITS) as usize;
            assert_eq!(first(word::stops::<2, false>(block, ranges)), length(false).min(8));
            assert_eq!(first(word::stops::<2, true>(block, ranges)), length(true).min(8));
        }
    }
}
