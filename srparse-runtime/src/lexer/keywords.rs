//! Keywords, looked up by a perfect hash after one scan for a name.
//!
//! A DFA that spells out every keyword takes a branch at each letter of each name. Here the name is
//! scanned many bytes at a time, and then one slot says whether it is a keyword. The hash has two
//! levels, as in Belazzougui, Botelho and Dietzfelbinger, "Hash, Displace, and Compress".

use super::code::KEYWORD_BYTES;
use crate::format::KeywordSlot;

const ONES: u128 = u128::MAX / 255;

/// The keywords of a grammar. Both tables have a power of two of entries, and at most 65,536.
pub struct Keywords {
    /// What the hash mixes into both halves of a text, before it multiplies them.
    pub seed: u64,
    /// Whether ASCII letters match in either case. The slots then hold small ones.
    pub ignore_case: bool,
    /// For each bucket, what moves its keywords to free slots.
    pub displacements: &'static [[u8; 2]],
    /// The keywords, and free slots.
    pub slots: &'static [[u8; KeywordSlot::SIZE]],
}

impl Keywords {
    /// The bucket of `text` and its slot before displacement, each to be cut to its table's size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn hash(seed: u64, text: u128) -> (u16, u16) {
        let (low, high) = (text as u64 ^ seed, (text >> 64) as u64 ^ seed.rotate_left(32));
        let product = u128::from(low) * u128::from(high);
        let hash = product as u64 ^ (product >> 64) as u64;
        ((hash >> 32) as u16, hash as u16)
    }

    /// The terminal of the keyword between `start` and `end`, or else `name`. A contextual one
    /// counts if the parser `takes` it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(
        &self,
        bytes: &[u8],
        (start, end): (usize, usize),
        name: u16,
        takes: impl FnOnce(u16) -> bool,
    ) -> u16 {
        let length = end.wrapping_sub(start);
        let block =
            match bytes.get(start..start.wrapping_add(KEYWORD_BYTES)).and_then(<[u8]>::first_chunk)
            {
                Some(block) => *block,
                None => last_block(bytes, start),
            };
        let mut text = u128::from_le_bytes(block) & MASKS[length.min(KEYWORD_BYTES)];
        if self.ignore_case {
            let low = text & (ONES * 0x7f);
            let capitals = (low + ONES * (0x80 - 0x41)) & !(low + ONES * (0x80 - 0x5b)) & !text;
            text |= (capitals & (ONES * 0x80)) >> 2;
        }
        let (bucket, slot) = Self::hash(self.seed, text);
        let bucket = &self.displacements[usize::from(bucket) & (self.displacements.len() - 1)];
        let slot =
            &self.slots[usize::from(slot ^ u16::from_le_bytes(*bucket)) & (self.slots.len() - 1)];
        let is_found =
            (KeywordSlot::text(slot) == text) & (usize::from(KeywordSlot::length(slot)) == length);
        let terminal = KeywordSlot::terminal(slot);
        if is_found & (KeywordSlot::is_contextual(slot) != 0) && !takes(terminal) {
            return name;
        }
        if is_found { terminal } else { name }
    }
}

/// For each length, the bits of that many bytes.
static MASKS: [u128; KEYWORD_BYTES + 1] = {
    let (mut masks, mut length) = ([0; KEYWORD_BYTES + 1], 1);
    while length <= KEYWORD_BYTES {
        masks[length] = masks[length - 1] << 8 | 0xff;
        length += 1;
    }
    masks
};

#[cold]
fn last_block(bytes: &[u8], start: usize) -> [u8; KEYWORD_BYTES] {
    core::array::from_fn(|place| bytes.get(start + place).copied().unwrap_or(0))
}
