//! Static data as rustc compiles it fastest: byte strings of little-endian records.

/// A byte string as records of `N` bytes.
pub const fn chunks<const N: usize>(bytes: &'static [u8]) -> &'static [[u8; N]] {
    bytes.as_chunks().0
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn u16_at<const N: usize>(record: &[u8; N], at: usize) -> u16 {
    u16::from_le_bytes(field(record, at))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn u32_at<const N: usize>(record: &[u8; N], at: usize) -> u32 {
    u32::from_le_bytes(field(record, at))
}

/// It is read whole. Put together from its bytes, it may be left as one load for each.
#[cfg_attr(not(debug_assertions), inline(always))]
fn field<const N: usize, const SIZE: usize>(record: &[u8; N], at: usize) -> [u8; SIZE] {
    *record[at..].first_chunk().expect("the field lies in its record")
}
