//! Sums of multiples of sparse rows.

use tipres_field::Field;

use super::matrix::Entry;

/// A row under construction. It gives up its entries from the left, and is then zero again.
#[derive(Debug)]
pub struct RowSum<'a, F: Field> {
    field: &'a F,
    values: Values<F>,
    /// A bit for each column that may be nonzero. All of them lie in the words `first..end`.
    marks: Vec<u64>,
    first: usize,
    end: usize,
}

#[derive(Debug)]
enum Values<F: Field> {
    /// Residues that are reduced only when read. `bound` is the largest multiple of p up to 2⁶³.
    Residues {
        sums: Vec<u64>,
        p: u64,
        bound: u64,
    },
    Elements(Vec<F::Element>),
}

fn residue<F: Field>(field: &F, x: &F::Element) -> u64 {
    field.residue(x).map_or(0, u64::from)
}

impl<'a, F: Field> RowSum<'a, F> {
    /// Zero.
    pub fn new(field: &'a F) -> Self {
        let values = match field.small_prime().map(u64::from) {
            Some(p) => Values::Residues { sums: Vec::new(), p, bound: (1 << 63) / p * p },
            None => Values::Elements(Vec::new()),
        };
        Self { field, values, marks: Vec::new(), first: usize::MAX, end: 0 }
    }

    /// Adds `factor` times a row, whose entries may come in any order.
    pub fn add_multiple(&mut self, factor: &F::Element, row: &[Entry<F>]) {
        if row.is_empty() {
            return;
        }
        let (low, high) =
            row.iter().fold((u32::MAX, 0), |(low, high), (j, _)| (low.min(*j), high.max(*j)));
        let (low, high, field) = (low as usize, high as usize, self.field);
        if high / 64 >= self.marks.len() {
            self.widen(high + 1);
        }
        (self.first, self.end) = (self.first.min(low / 64), self.end.max(high / 64 + 1));
        if row.len() >= 16 && 4 * row.len() > high - low {
            self.mark_range(low, high);
        } else {
            row.iter().for_each(|(j, _)| self.marks[*j as usize / 64] |= 1 << (j % 64));
        }
        match &mut self.values {
            Values::Residues { sums, bound, .. } => {
                let (factor, bound) = (residue(field, factor), *bound);
                for (j, x) in row {
                    let sum = &mut sums[*j as usize];
                    let total = sum.wrapping_add(factor.wrapping_mul(residue(field, x)));
                    *sum = total.min(total.wrapping_sub(bound));
                }
            }
            Values::Elements(sums) => {
                row.iter().for_each(|(j, x)| field.add_product(&mut sums[*j as usize], factor, x));
            }
        }
    }

    #[cold]
    fn widen(&mut self, columns: usize) {
        self.marks.resize(columns.div_ceil(64), 0);
        match &mut self.values {
            Values::Residues { sums, .. } => sums.resize(64 * self.marks.len(), 0),
            Values::Elements(sums) => sums.resize(64 * self.marks.len(), self.field.zero()),
        }
    }

    fn mark_range(&mut self, low: usize, high: usize) {
        for word in low / 64..=high / 64 {
            let (from, to) = (low.max(64 * word) % 64, high.min(64 * word + 63) % 64);
            self.marks[word] |= (u64::MAX << from) & (u64::MAX >> (63 - to));
        }
    }

    /// Removes the first nonzero entry.
    pub fn pop(&mut self) -> Option<Entry<F>> {
        while self.first < self.end {
            let word = &mut self.marks[self.first];
            if *word == 0 {
                self.first += 1;
                continue;
            }
            let column = 64 * self.first + word.trailing_zeros() as usize;
            *word &= *word - 1;
            let value = match &mut self.values {
                Values::Residues { sums, p, .. } => {
                    self.field.integer((std::mem::take(&mut sums[column]) % *p) as i64)
                }
                Values::Elements(sums) => std::mem::replace(&mut sums[column], self.field.zero()),
            };
            if !self.field.is_zero(&value) {
                return Some((column as u32, value));
            }
        }
        (self.first, self.end) = (usize::MAX, 0);
        None
    }

    /// Removes all the entries, from the left.
    pub fn drain(&mut self) -> impl Iterator<Item = Entry<F>> {
        std::iter::from_fn(|| self.pop())
    }
}

#[cfg(test)]
mod tests {
    use tipres_field::{PrimeField, Rationals};

    use super::*;
    use crate::add_like_terms;

    /// Against sorting, on rows that are long or short, in order or not, and far apart.
    fn agrees_with_adding_like_terms<F: Field>(field: &F) {
        let (mut sum, mut expected) = (RowSum::new(field), Vec::new());
        for (length, stride) in [(40, 1), (3, 500), (0, 1), (90, 37), (40, 1)] {
            let entry = |i: u32| (i * stride % 1009, field.integer(-i64::from(i % 5)));
            let (row, factor) = (Vec::from_iter((0..length).map(entry)), field.integer(-3));
            sum.add_multiple(&factor, &row);
            expected.extend(row.iter().map(|(j, x)| (*j, field.mul(&factor, x))));
        }
        add_like_terms(field, &mut expected, Ord::cmp);
        assert_eq!(Vec::from_iter(sum.drain()), expected);
        assert_eq!(sum.pop(), None);
    }

    #[test]
    fn it_gives_the_nonzero_sums_from_the_left() {
        agrees_with_adding_like_terms(&PrimeField::new(u32::MAX / 2).unwrap());
        agrees_with_adding_like_terms(&Rationals);
    }
}
