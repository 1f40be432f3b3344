//! A stable sort that orders positions, and then moves the items once.

use std::cmp::Ordering;

/// Up to this length, insertion is faster than allocating the positions.
const INSERTION_LENGTH: usize = 12;

/// Stable sorts, with the results of the standard ones of the same names.
pub trait Sort<T> {
    /// As [`slice::sort_by`].
    fn sort_compact_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// As [`slice::sort_by_key`].
    fn sort_compact_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.sort_compact_by(|a, b| key(a).cmp(&key(b)));
    }

    /// As [`slice::sort`].
    fn sort_compact(&mut self)
    where
        T: Ord,
    {
        self.sort_compact_by(T::cmp);
    }
}

impl<T> Sort<T> for [T] {
    fn sort_compact_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        sort(self, &mut compare);
    }
}

#[inline(never)]
fn sort<T>(items: &mut [T], compare: &mut dyn FnMut(&T, &T) -> Ordering) {
    if items.len() <= INSERTION_LENGTH {
        for end in 1..items.len() {
            let mut i = end;
            while i > 0 && compare(&items[i - 1], &items[i]).is_gt() {
                items.swap(i - 1, i);
                i -= 1;
            }
        }
        return;
    }
    let mut sources = sorted_positions(items.len(), &mut |i, j| compare(&items[i], &items[j]));
    // Each cycle of the permutation is walked once; a position that is done points to itself.
    for start in 0..items.len() {
        let mut i = start;
        while sources[i] != start {
            items.swap(i, sources[i]);
            i = std::mem::replace(&mut sources[i], i);
        }
        sources[i] = i;
    }
}

#[inline(never)]
fn sorted_positions(
    length: usize,
    compare: &mut dyn FnMut(usize, usize) -> Ordering,
) -> Vec<usize> {
    let mut positions: Vec<_> = (0..length).collect();
    positions.sort_by(|&i, &j| compare(i, j));
    positions
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        for length in 0..100_usize {
            let mut items: Vec<_> =
                (0..length).map(|i| ((i * i + length) * 7919 % 11, i)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            items.sort_compact_by_key(|item| item.0);
            assert_eq!(items, expected);
        }
    }
}
