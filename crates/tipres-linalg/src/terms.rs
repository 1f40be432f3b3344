//! Linear combinations of any keys: adding like terms.

use std::cmp::Ordering;
use std::hash::Hash;

use hashbrown::HashMap;
use tipres_field::Field;

/// Up to this many terms, a search is faster than hashing.
const SEARCHED_TERMS: usize = 16;

/// Sorts the terms by `order`, adds those with equal keys, and drops the zeros.
///
/// The sort merges runs that are already sorted, so the sum of two sorted lists takes linear time.
pub fn add_like_terms<K: PartialEq, F: Field>(
    field: &F,
    terms: &mut Vec<(K, F::Element)>,
    mut order: impl FnMut(&K, &K) -> Ordering,
) {
    terms.sort_by(|a, b| order(&a.0, &b.0));
    add_adjacent_terms(field, terms, 0);
}

/// From position `start` on, adds each run of terms with equal keys, and drops the zeros.
pub fn add_adjacent_terms<K: PartialEq, F: Field>(
    field: &F,
    terms: &mut Vec<(K, F::Element)>,
    start: usize,
) {
    let (mut kept, mut next) = (start, start);
    while next < terms.len() {
        terms.swap(kept, next);
        next += 1;
        while terms.get(next).is_some_and(|term| term.0 == terms[kept].0) {
            terms[kept].1 = field.add(&terms[kept].1, &terms[next].1);
            next += 1;
        }
        kept += usize::from(!field.is_zero(&terms[kept].1));
    }
    terms.truncate(kept);
}

/// A running sum, for terms that come one at a time. They stay in order of first appearance.
#[derive(Clone, Debug)]
pub struct Sum<'a, K, F: Field> {
    field: &'a F,
    terms: Vec<(K, F::Element)>,
    /// The positions of the terms after the first [`SEARCHED_TERMS`].
    positions: HashMap<K, usize>,
}

impl<'a, K: Clone + Eq + Hash, F: Field> Sum<'a, K, F> {
    /// Zero.
    pub fn new(field: &'a F) -> Self {
        Self { field, terms: Vec::new(), positions: HashMap::new() }
    }

    /// Adds `a` times the key.
    #[inline]
    pub fn add(&mut self, key: K, a: &F::Element) {
        let position = self.position(&key);
        match self.terms.get_mut(position) {
            Some((_, sum)) => *sum = self.field.add(sum, a),
            None => self.terms.push((key, a.clone())),
        }
    }

    /// Adds `a * b` times the key.
    #[inline]
    pub fn add_product(&mut self, key: K, a: &F::Element, b: &F::Element) {
        let position = self.position(&key);
        match self.terms.get_mut(position) {
            Some((_, sum)) => self.field.add_product(sum, a, b),
            None => self.terms.push((key, self.field.mul(a, b))),
        }
    }

    /// Adds `factor` times a combination.
    pub fn add_multiple(&mut self, factor: &F::Element, terms: &[(K, F::Element)]) {
        terms.iter().for_each(|(key, c)| self.add_product(key.clone(), factor, c));
    }

    /// Takes the nonzero terms and leaves zero, keeping the allocation.
    pub fn drain(&mut self) -> impl Iterator<Item = (K, F::Element)> + '_ {
        self.positions.clear();
        let field = self.field;
        self.terms.drain(..).filter(move |(_, c)| !field.is_zero(c))
    }

    /// The nonzero terms.
    pub fn finish(mut self) -> Vec<(K, F::Element)> {
        self.terms.retain(|(_, c)| !self.field.is_zero(c));
        self.terms
    }

    /// Where the term with this key is, or is to be pushed.
    #[inline]
    fn position(&mut self, key: &K) -> usize {
        let end = self.terms.len();
        match self.terms.iter().take(SEARCHED_TERMS).position(|term| term.0 == *key) {
            Some(position) => position,
            None if end < SEARCHED_TERMS => end,
            None => *self.positions.entry(key.clone()).or_insert(end),
        }
    }
}

#[cfg(test)]
mod tests {
    use tipres_field::PrimeField;

    use super::*;

    /// The expected sums are counted in an array.
    #[test]
    fn sorting_and_hashing_give_the_sums_of_like_terms() {
        let field = PrimeField::new(3).unwrap();
        let mut terms: Vec<(usize, u32)> = (0..300).map(|i| (i * i % 61, i as u32 % 3)).collect();
        let (mut counted, mut sum) = ([0; 61], Sum::new(&field));
        for (key, c) in &terms {
            counted[*key] = (counted[*key] + c) % 3;
            sum.add(*key, c);
        }
        let expected: Vec<_> = counted.into_iter().enumerate().filter(|term| term.1 != 0).collect();
        let mut hashed = sum.finish();
        hashed.sort_unstable();
        add_like_terms(&field, &mut terms, Ord::cmp);
        assert!(expected.len() > SEARCHED_TERMS);
        assert_eq!((&terms, &hashed), (&expected, &expected));
    }
}
