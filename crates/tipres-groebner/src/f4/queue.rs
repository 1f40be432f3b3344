//! Terms that leave by increasing key, all those with one key together: a radix heap.

use std::mem;

/// The bits of a digit, so that one word marks the buckets of a level.
const DIGIT: u32 = u64::BITS.ilog2();
const LEVELS: usize = u64::BITS.div_ceil(DIGIT) as usize;

/// A path with a coefficient that is not yet multiplied out: a vector and a factor, by their places.
#[derive(Clone, Copy)]
pub(super) struct Pending {
    pub(super) key: u64,
    pub(super) vector: u32,
    pub(super) factor: u32,
}

/// A term waits in the bucket of the highest digit in which its key differs from the last one taken.
pub(super) struct Queue {
    buckets: Vec<Vec<Pending>>,
    /// A bit for each level that holds terms, and for each such bucket of a level.
    levels: u64,
    digits: [u64; LEVELS],
    last: u64,
    taken: Vec<Pending>,
}

impl Queue {
    pub(super) fn new() -> Self {
        let buckets = vec![Vec::new(); LEVELS << DIGIT];
        Self { buckets, levels: 0, digits: [0; LEVELS], last: 0, taken: Vec::new() }
    }

    /// Adds a term. Its key must exceed the last one taken, unless the queue has run out since.
    #[inline]
    pub(super) fn push(&mut self, term: Pending) {
        debug_assert!(term.key >= self.last);
        let level = ((term.key ^ self.last) | 1).ilog2() / DIGIT;
        let digit = (term.key >> (level * DIGIT)) % (1 << DIGIT);
        self.levels |= 1 << level;
        self.digits[level as usize] |= 1 << digit;
        self.buckets[(level << DIGIT) as usize | digit as usize].push(term);
    }

    /// Takes the terms with the least key.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<&[Pending]> {
        if self.levels == 0 {
            self.last = 0;
            return None;
        }
        let level = self.levels.trailing_zeros() as usize;
        let digits = &mut self.digits[level];
        let index = level << DIGIT | digits.trailing_zeros() as usize;
        *digits ^= 1 << digits.trailing_zeros();
        self.levels ^= u64::from(*digits == 0) << level;
        self.taken.clear();
        if level == 0 || self.buckets[index].len() == 1 {
            mem::swap(&mut self.taken, &mut self.buckets[index]);
            self.last = self.taken[0].key;
            return Some(&self.taken);
        }
        // The other terms of the bucket move to lower levels.
        let mut bucket = mem::take(&mut self.buckets[index]);
        self.last = bucket.iter().map(|term| term.key).min()?;
        for term in bucket.drain(..) {
            if term.key == self.last { self.taken.push(term) } else { self.push(term) }
        }
        self.buckets[index] = bucket;
        Some(&self.taken)
    }
}
