//! Seeded choices, the same on every run. Nothing that is returned rests on their luck.

use tipres_field::Field;
use tipres_linalg::SparseMatrix;

use crate::linear::{Coordinates, Linear};

/// The SplitMix64 generator.
#[derive(Default)]
pub(crate) struct Random(u64);

impl Random {
    pub(crate) fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (z ^ z >> 31) % bound
    }

    /// A combination of the rows: a uniform one over a finite field. Elsewhere it has `terms`
    /// terms and small integer coefficients, which keeps later coefficients small.
    pub(crate) fn combination<F: Field>(
        &mut self,
        k: Linear<'_, F>,
        rows: &SparseMatrix<F>,
        terms: usize,
    ) -> Coordinates<F> {
        let count = rows.row_count() as u32;
        let weights: Coordinates<F> = if count == 0 || k.field.cardinality().is_some() {
            (0..count).map(|row| (row, self.uniform(k.field))).collect()
        } else {
            let term = |_| {
                let coefficient = k.field.integer([1, -1, 2][self.below(3) as usize]);
                (self.below(count.into()) as u32, coefficient)
            };
            (0..terms).map(term).collect()
        };
        k.combine(&weights, rows)
    }

    fn uniform<F: Field>(&mut self, field: &F) -> F::Element {
        let prime = field.known_characteristic().unwrap_or(0).clamp(2, i64::MAX as u64);
        let generator = field.generator().unwrap_or_else(|| field.one());
        (0..field.absolute_degree().unwrap_or(1)).fold(field.zero(), |sum, _| {
            field.add(&field.mul(&sum, &generator), &field.integer(self.below(prime) as i64))
        })
    }
}
