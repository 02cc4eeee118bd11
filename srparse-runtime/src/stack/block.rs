//! A slice, read some bytes at a time.

/// Gives `find` the `N` bytes at `offset`, and at each `N`th offset after it. The result is the first
/// that it finds, or else the offset at which fewer are left.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn find_in_blocks<const N: usize>(
    bytes: &[u8],
    mut offset: usize,
    find: impl Fn(&[u8; N]) -> Option<usize>,
) -> Result<usize, usize> {
    // This is one comparison a turn, where `get` and `first_chunk` are two.
    let starts = bytes.len().saturating_sub(const { N - 1 });
    while offset < starts {
        // SAFETY: a whole block lies in `bytes` at every offset below `starts`.
        if let Some(place) = find(unsafe { &*bytes.as_ptr().add(offset).cast() }) {
            return Ok(offset + place);
        }
        offset += N;
    }
    Err(offset)
}
