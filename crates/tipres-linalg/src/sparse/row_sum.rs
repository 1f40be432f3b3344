//! Sums of multiples of sparse rows.

use tipres_field::Field;

use super::Entry;

/// A row under construction. It gives up its entries from the left, and is then zero again.
pub(crate) struct Accumulator<'a, F: Field> {
    field: &'a F,
    values: Values<F>,
    /// A bit for each column that may be nonzero. All of them lie in the words `first..end`.
    marks: Vec<u64>,
    first: usize,
    end: usize,
}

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

impl<'a, F: Field> Accumulator<'a, F> {
    pub(crate) fn new(field: &'a F, columns: usize) -> Self {
        let values = match field.small_prime().map(u64::from) {
            Some(p) => Values::Residues { sums: vec![0; columns], p, bound: (1 << 63) / p * p },
            None => Values::Elements(vec![field.zero(); columns]),
        };
        Self { field, values, marks: vec![0; columns.div_ceil(64)], first: usize::MAX, end: 0 }
    }

    /// Adds `factor` times a sorted row.
    pub(crate) fn add(&mut self, factor: &F::Element, row: &[Entry<F>]) {
        let (Some(low), Some(high)) = (row.first(), row.last()) else { return };
        let (low, high, field) = (low.0 as usize, high.0 as usize, self.field);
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

    fn mark_range(&mut self, low: usize, high: usize) {
        for word in low / 64..=high / 64 {
            let (from, to) = (low.max(64 * word) % 64, high.min(64 * word + 63) % 64);
            self.marks[word] |= (u64::MAX << from) & (u64::MAX >> (63 - to));
        }
    }

    /// Removes the first nonzero entry.
    pub(crate) fn pop(&mut self) -> Option<Entry<F>> {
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

    /// Removes all the entries.
    pub(crate) fn drain(&mut self) -> impl Iterator<Item = Entry<F>> {
        std::iter::from_fn(|| self.pop())
    }
}
