//! Sorting, and sets and maps that keep their order.
//!
//! Every user compiles this crate. The standard sorts and B-trees are compiled anew for each type
//! and key, which came to a fifth of its code, so these share one small routine.

use std::{borrow::Borrow, ops, slice, vec};

/// A stable sort.
pub trait Sort<T> {
    /// Sorts by `key`.
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K);

    /// Sorts the items themselves.
    fn order(&mut self)
    where
        T: Ord;
}

impl<T> Sort<T> for [T] {
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let places = merge_sort(self.len(), &|one, other| key(&self[one]) < key(&self[other]));
        permute(places, &mut |one, other| self.swap(one, other));
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        let places = merge_sort(self.len(), &|one, other| self[one] < self[other]);
        permute(places, &mut |one, other| self.swap(one, other));
    }
}

/// The places of `count` items in sorted order, or none if they are in order already.
fn merge_sort(count: usize, is_less: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    let mut sorted = 1;
    while sorted < count && !is_less(sorted, sorted - 1) {
        sorted += 1;
    }
    if sorted >= count {
        return Vec::new();
    }
    let (mut places, mut spare) = (Vec::from_iter(0..count), vec![0; count]);
    let mut width = 1;
    while width < count {
        let (from, into, mut at) = (&places[..], &mut spare[..], 0);
        while at < count {
            let (middle, end) = ((at + width).min(count), (at + 2 * width).min(count));
            let (mut left, mut right) = (at, middle);
            let overlaps = middle < end && is_less(from[middle], from[middle - 1]);
            while at < end {
                let is_right =
                    left == middle || overlaps && right < end && is_less(from[right], from[left]);
                let next = if is_right { &mut right } else { &mut left };
                into[at] = from[*next];
                (*next, at) = (*next + 1, at + 1);
            }
        }
        (places, spare, width) = (spare, places, 2 * width);
    }
    places
}

/// Brings the item at each of `places` to where that stands in `places`.
fn permute(mut places: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..places.len() {
        let mut at = start;
        while places[at] != start {
            let next = std::mem::replace(&mut places[at], at);
            swap(at, next);
            at = next;
        }
        places[at] = at;
    }
}

/// A set as a sorted vector.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SortedSet<T>(Vec<T>);

impl<T: Ord> SortedSet<T> {
    /// The empty set.
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// Adds `member`, and says whether it is new.
    pub fn insert(&mut self, member: T) -> bool {
        let Err(place) = self.0.binary_search(&member) else { return false };
        self.0.insert(place, member);
        true
    }

    /// Whether `member` is in the set.
    pub fn contains<Q: Ord + ?Sized>(&self, member: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.0.binary_search_by(|known| known.borrow().cmp(member)).is_ok()
    }
}

impl<T> Default for SortedSet<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> ops::Deref for SortedSet<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Ord> Extend<T> for SortedSet<T> {
    fn extend<Members: IntoIterator<Item = T>>(&mut self, members: Members) {
        for member in members {
            self.insert(member);
        }
    }
}

impl<T: Ord> FromIterator<T> for SortedSet<T> {
    fn from_iter<Members: IntoIterator<Item = T>>(members: Members) -> Self {
        let mut set = Self::new();
        set.extend(members);
        set
    }
}

impl<T: Ord> From<[T; 1]> for SortedSet<T> {
    fn from(member: [T; 1]) -> Self {
        Self(member.into())
    }
}

impl<T> IntoIterator for SortedSet<T> {
    type Item = T;
    type IntoIter = vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a SortedSet<T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

/// The value for `key` in a list that is sorted by its keys. It is added as `new()` if need be.
pub fn entry<K: Ord, V>(list: &mut Vec<(K, V)>, key: K, new: impl FnOnce() -> V) -> &mut V {
    let place = list.partition_point(|(known, _)| *known < key);
    if list.get(place).is_none_or(|(known, _)| *known != key) {
        list.insert(place, (key, new()));
    }
    &mut list[place].1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sort_agrees_with_the_standard_stable_one() {
        for (length, step) in
            (0..70usize).flat_map(|length| [0, 1, 5, 12].map(|step| (length, step)))
        {
            let mut ours: Vec<_> =
                (0..length).map(|place| (place * step * place % 13, place)).collect();
            let mut theirs = ours.clone();
            ours.order_by(|item| item.0);
            theirs.sort_by_key(|item| item.0);
            assert_eq!(ours, theirs);
        }
    }
}
