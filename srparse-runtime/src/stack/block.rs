//! Some bytes of a slice, read whole.

/// The `N` bytes at `offset`, if there are so many. In a loop this is one comparison a turn, where
/// `get` and `first_chunk` are two.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn block_at<const N: usize>(bytes: &[u8], offset: usize) -> Option<&[u8; N]> {
    if offset >= bytes.len().saturating_sub(const { N - 1 }) {
        return None;
    }
    // SAFETY: `offset + N` is at most the length, and bytes need no alignment.
    Some(unsafe { &*bytes.as_ptr().add(offset).cast() })
}
