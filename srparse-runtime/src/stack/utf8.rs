//! Text that is known to be UTF-8, and so need not be checked again.

use super::buffer::corrupt;
use crate::span::Span;
#[cfg(feature = "alloc")]
use alloc::vec::Vec;

/// `&text[span]`, in code that is small enough to inline.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn slice(text: &str, Span { start, end }: Span) -> &str {
    let bytes = text.as_bytes();
    let begins_char = |offset: usize| bytes[offset] as i8 >= -0x40;
    if end >= bytes.len() {
        core::hint::cold_path();
        if end > bytes.len() || start > end || start < end && !begins_char(start) {
            corrupt();
        }
    } else if start > end || !begins_char(start) || !begins_char(end) {
        corrupt();
    }
    // SAFETY: both ends were just seen to be in order, and on boundaries of characters.
    unsafe { text.get_unchecked(start..end) }
}

/// Bytes, with a stretch of them that was checked.
///
/// Invariant: `bytes[checked]` is UTF-8.
#[cfg(feature = "alloc")]
#[derive(Default)]
pub struct Checked {
    bytes: Vec<u8>,
    checked: Span,
}

#[cfg(feature = "alloc")]
impl Checked {
    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(crate) fn push(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
    }

    pub(crate) fn drop_front(&mut self, count: usize) {
        let rest = self.stretch().get(count.saturating_sub(self.checked.start)..);
        let length = rest.map_or(0, str::len);
        self.bytes.drain(..count);
        let start = self.checked.start.saturating_sub(count);
        self.checked = Span { start, end: start + length };
    }

    #[inline]
    fn stretch(&self) -> &str {
        // SAFETY: by the invariant.
        unsafe { core::str::from_utf8_unchecked(&self.bytes[self.checked.range()]) }
    }

    /// Checks the bytes from `start` on, as far as they are UTF-8. Says whether what follows then is
    /// wrong whatever else may come. While `start` only moves on, each byte is checked once.
    #[inline]
    pub(crate) fn check_from(&mut self, start: usize) -> bool {
        let inside = start.checked_sub(self.checked.start);
        if !inside.is_some_and(|offset| self.stretch().is_char_boundary(offset)) {
            self.checked = Span::at(start);
        }
        self.checked.end < self.bytes.len() && self.check_more()
    }

    fn check_more(&mut self) -> bool {
        let rest = &self.bytes[self.checked.end..];
        let error = core::str::from_utf8(rest).err();
        self.checked.end += error.map_or(rest.len(), |error| error.valid_up_to());
        error.is_some_and(|error| error.error_len().is_some())
    }

    /// The text from `start`, as far as it was checked.
    #[inline]
    pub(crate) fn text_from(&self, start: usize) -> &str {
        &self.stretch()[start - self.checked.start..]
    }
}
