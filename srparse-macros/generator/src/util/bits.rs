//! Sets of dense indices.

use super::index::Index;
use std::{fmt, marker::PhantomData};

/// A set of indices below a fixed bound. Sets that are combined must have the same bound.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BitSet<I> {
    words: Box<[u64]>,
    index: PhantomData<fn(I)>,
}

// The loops below are `while` loops because iterator adapters cost tenfold when unoptimised.
impl<I: Index> BitSet<I> {
    /// The empty set of indices below `bound`.
    pub fn empty(bound: usize) -> Self {
        Self { words: vec![0; bound.div_ceil(64)].into(), index: PhantomData }
    }

    /// Every index below `bound`.
    pub fn full(bound: usize) -> Self {
        let mut set = Self::empty(bound);
        set.words.fill(u64::MAX);
        if !bound.is_multiple_of(64) {
            set.words[bound / 64] = (1 << (bound % 64)) - 1;
        }
        set
    }

    /// The set of `members`, which are below `bound`.
    pub fn of(bound: usize, members: impl IntoIterator<Item = I>) -> Self {
        let mut set = Self::empty(bound);
        for member in members {
            set.insert(member);
        }
        set
    }

    /// Adds `member`, and says whether it is new.
    #[inline]
    pub fn insert(&mut self, member: I) -> bool {
        let number = member.index();
        let before = self.words[number / 64];
        self.words[number / 64] = before | 1 << (number % 64);
        before >> (number % 64) & 1 == 0
    }

    /// Takes every member out.
    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Takes `member` out.
    pub fn remove(&mut self, member: I) {
        self.words[member.index() / 64] &= !(1 << (member.index() % 64));
    }

    /// Whether `member` is in the set.
    #[inline]
    pub fn contains(&self, member: I) -> bool {
        let number = member.index();
        self.words[number / 64] >> (number % 64) & 1 == 1
    }

    /// Adds the members of `other`, and says whether any was new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let (mut ours, mut theirs, mut added) = (&mut *self.words, &*other.words, 0);
        while let ([word, rest @ ..], [more, others @ ..]) = (ours, theirs) {
            added |= *more & !*word;
            *word |= *more;
            (ours, theirs) = (rest, others);
        }
        added != 0
    }

    /// Keeps only the members of `other`, and says whether any was lost.
    pub fn intersect_with(&mut self, other: &Self) -> bool {
        let (mut at, mut lost) = (0, 0);
        while at < self.words.len() {
            lost |= self.words[at] & !other.words[at];
            self.words[at] &= other.words[at];
            at += 1;
        }
        lost != 0
    }

    /// Takes out the members of `other`.
    pub fn subtract(&mut self, other: &Self) {
        let mut at = 0;
        while at < self.words.len() {
            self.words[at] &= !other.words[at];
            at += 1;
        }
    }

    /// The members of both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        let mut both = self.clone();
        both.intersect_with(other);
        both
    }

    /// Whether the sets share a member.
    pub fn intersects(&self, other: &Self) -> bool {
        let mut at = 0;
        while at < self.words.len() && self.words[at] & other.words[at] == 0 {
            at += 1;
        }
        at < self.words.len()
    }

    /// Whether `other` has every member of this set.
    pub fn is_subset(&self, other: &Self) -> bool {
        let mut at = 0;
        while at < self.words.len() && self.words[at] & !other.words[at] == 0 {
            at += 1;
        }
        at == self.words.len()
    }

    /// Whether the set has no member.
    pub fn is_empty(&self) -> bool {
        !self.intersects(self)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = I> + '_ {
        let (mut next_word, mut rest) = (0, 0u64);
        std::iter::from_fn(move || {
            while rest == 0 {
                rest = *self.words.get(next_word)?;
                next_word += 1;
            }
            let bit = rest.trailing_zeros() as usize;
            rest &= rest - 1;
            Some(I::new((next_word - 1) * 64 + bit))
        })
    }
}

impl<I: Index + fmt::Debug> fmt::Debug for BitSet<I> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_set().entries(self.iter()).finish()
    }
}
