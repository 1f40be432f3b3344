//! Seeded random scalars. They only guide searches whose results are checked.

use fastrand::Rng;
use tipres_field::Field;

use crate::linear::Row;

pub(crate) struct Random<'a, F: Field> {
    field: &'a F,
    rng: Rng,
    /// A basis of a finite field over its prime field, and otherwise just 1.
    basis: Vec<F::Element>,
    /// Integers are drawn from −bound to bound.
    bound: i64,
}

impl<'a, F: Field> Random<'a, F> {
    pub(crate) fn new(field: &'a F) -> Self {
        let mut basis = vec![field.one()];
        let is_positive = field.known_characteristic().is_some_and(|p| p > 0);
        if let (true, Some(degree), Some(root)) =
            (is_positive, field.absolute_degree(), field.generator())
        {
            basis.extend((1..degree.min(16)).map(|i| field.pow(&root, i.into())));
        }
        // Where coefficients can grow, small ones come first.
        Self { field, rng: Rng::with_seed(0), basis, bound: if is_positive { 1 << 30 } else { 4 } }
    }

    /// Draws larger integers from now on.
    pub(crate) fn widen(&mut self) {
        self.bound = (2 * self.bound).min(1 << 30);
    }

    pub(crate) fn scalar(&mut self) -> F::Element {
        let mut sum = self.field.zero();
        for x in &self.basis {
            let factor = self.field.integer(self.rng.i64(-self.bound..=self.bound));
            self.field.add_product(&mut sum, &factor, x);
        }
        sum
    }

    /// A nonzero vector in kⁿ, for n > 0.
    pub(crate) fn vector(&mut self, n: usize) -> Row<F> {
        loop {
            let mut vector = Vec::from_iter((0..n as u32).map(|j| (j, self.scalar())));
            vector.retain(|(_, c)| !self.field.is_zero(c));
            if !vector.is_empty() {
                return vector;
            }
        }
    }
}
