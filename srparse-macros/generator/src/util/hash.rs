//! Hash tables with a quick, unseeded hasher, so that two runs do the same work.

use super::index::{Index, IndexVec};
use std::{
    collections::{HashMap, HashSet},
    hash::{BuildHasherDefault, Hash, Hasher},
    ops,
};

/// A hash map. Its order must not reach the output: it differs between targets.
pub type Map<K, V> = HashMap<K, V, BuildHasherDefault<WordHasher>>;
/// A hash set. Its order must not reach the output: it differs between targets.
pub type Set<T> = HashSet<T, BuildHasherDefault<WordHasher>>;

/// Multiplicative hashing, a word at a time.
#[derive(Clone, Copy, Default)]
pub struct WordHasher(u64);

impl Hasher for WordHasher {
    fn write(&mut self, bytes: &[u8]) {
        let (words, tail) = bytes.as_chunks();
        for word in words {
            self.write_u64(u64::from_le_bytes(*word));
        }
        for byte in tail {
            self.write_u64(*byte as u64);
        }
    }

    #[inline(always)]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0 ^ self.0 >> 29 ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 32
    }
}

/// Numbers distinct values in the order in which they are first seen.
#[derive(Clone, Debug)]
pub struct Interner<I, T> {
    values: IndexVec<I, T>,
    indices: Map<T, I>,
}

impl<I: Index, T: Clone + Eq + Hash> Interner<I, T> {
    /// The index of `value`, and whether it is new.
    pub fn intern(&mut self, value: T) -> (I, bool) {
        if let Some(index) = self.indices.get(&value) {
            return (*index, false);
        }
        let index = self.values.push(value.clone());
        self.indices.insert(value, index);
        (index, true)
    }

    /// The index of `value`, if it has been seen.
    pub fn find(&self, value: &T) -> Option<I> {
        self.indices.get(value).copied()
    }

    /// The values, by index.
    pub fn into_values(self) -> IndexVec<I, T> {
        self.values
    }
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { values: IndexVec::default(), indices: Map::default() }
    }
}

impl<I, T> ops::Deref for Interner<I, T> {
    type Target = IndexVec<I, T>;

    fn deref(&self) -> &IndexVec<I, T> {
        &self.values
    }
}
