//! Sets of terminals in a row, as bits. Each is rounded up to whole bytes.

/// The bytes of a set, in a grammar with so many `terminals`.
#[inline]
pub fn width(terminals: usize) -> usize {
    terminals.div_ceil(8)
}

/// Adds `terminal` to the set with this `number`.
pub fn insert(sets: &mut [u8], width: usize, number: usize, terminal: usize) {
    sets[number * width + terminal / 8] |= 1 << (terminal % 8);
}

/// Whether the set with this `number` is there, and has `terminal`.
#[inline]
pub fn contains(sets: &[u8], width: usize, number: usize, terminal: u16) -> bool {
    let byte = usize::from(terminal / 8);
    byte < width
        && sets.get(number * width + byte).is_some_and(|bits| bits >> (terminal % 8) & 1 == 1)
}
