//! The minimal polynomial of an element of a corner, and the idempotents that its factors give.

use tipres_field::{Factor, Field, Polynomial, PolynomialRing};
use tipres_linalg::SparseMatrix;

use crate::error::Result;
use crate::linear::{Coordinates, Linear};
use crate::presentation::{INCONSISTENT, Operator};

/// The idempotent for one factor of a minimal polynomial.
pub(crate) struct Summand<F: Field> {
    pub(crate) idempotent: Coordinates<F>,
    pub(crate) degree: usize,
    pub(crate) multiplicity: usize,
}

/// The subalgebra that one element generates.
pub(super) struct Spectrum<'a, F: Field> {
    k: Linear<'a, F>,
    polynomial: Polynomial<F>,
    pub(super) factors: Vec<Factor<F>>,
    /// The powers of the element, from the identity on.
    powers: SparseMatrix<F>,
}

impl<'a, F: Field> Spectrum<'a, F> {
    /// Reduces each power by the earlier ones, with a further column for each to record how.
    pub(super) fn new(
        k: Linear<'a, F>,
        unit: SparseMatrix<F>,
        element: &Operator<F>,
    ) -> Result<Self> {
        let size = unit.column_count();
        let (mut power, mut powers, mut span) =
            (unit, SparseMatrix::new(size), SparseMatrix::new(2 * size + 1));
        let record = loop {
            let mut row = SparseMatrix::new(span.column_count());
            let own = ((size + powers.row_count()) as u32, k.field.one());
            row.push_row(power.row(0).iter().cloned().chain([own]));
            let reduced = k.extend(&mut span, &row)?;
            powers.append(power.clone());
            if reduced.row(0)[0].0 as usize >= size {
                break reduced;
            }
            power = element.apply(k, &power)?;
        };
        let mut coefficients = vec![k.field.zero(); powers.row_count()];
        record.row(0).iter().for_each(|(i, c)| coefficients[*i as usize - size] = c.clone());
        let ring = PolynomialRing::new(k.field);
        let polynomial = ring.monic(&coefficients);
        Ok(Self { k, factors: ring.factor(&polynomial, k.control)?, polynomial, powers })
    }

    /// A polynomial in the element, of degree at most that of the minimal one.
    pub(super) fn evaluate(&self, f: &[F::Element]) -> Coordinates<F> {
        self.k.combine(&Vec::from_iter((0..).zip(f.iter().cloned())), &self.powers)
    }

    /// The idempotent that is 1 modulo the power of this factor, and 0 modulo the others.
    pub(super) fn idempotent(&self, factor: &Factor<F>) -> Result<Coordinates<F>> {
        let ring = PolynomialRing::new(self.k.field);
        let times = |power: Polynomial<F>, _| ring.mul(&power, &factor.polynomial);
        let power = (1..factor.multiplicity).fold(factor.polynomial.clone(), times);
        let (cofactor, _) = ring.div_rem(&self.polynomial, &power).ok_or(INCONSISTENT)?;
        let inverse = ring.inv_mod(&cofactor, &power).ok_or(INCONSISTENT)?;
        Ok(self.evaluate(&ring.mul(&cofactor, &inverse)))
    }
}
