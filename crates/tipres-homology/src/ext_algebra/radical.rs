//! The radical of A = End(M), from traces on the top of M.
//!
//! The x with tr(xy) = 0 for all y form an ideal that contains the radical. Over GF(p) it is cut
//! down further by the functions tr(x^q)/q mod p of integer lifts, for the powers q of p (Rónyai).
//! An ideal that contains the radical is the radical if it is nilpotent, and that is checked.

use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::{SparseMatrix, Sum};
use tipres_module::Presentation;

use super::multiplication;
use crate::Ext;
use crate::cocycle::Lift;
use crate::error::Result;
use crate::linear::{Row, Table, dependencies, matrix, row_space};

/// A basis of the radical, given the chain maps over a basis of A and its left multiplications.
pub(super) fn find<F: Field>(
    ext: &Ext<F>,
    basis: &mut [Lift<F>],
    tables: &[Table<F>],
    control: &Control,
) -> Result<Option<SparseMatrix<F>>> {
    let source = &ext.hom.source;
    let mut top = Ext::new(source, &Presentation::top(source.basis().ring()), control)?;
    top.extend(0, control)?;
    let actions = basis.iter_mut().map(|lift| multiplication(&top, lift, 0, control));
    let algebra = Acting {
        field: source.field(),
        tables,
        actions: actions.collect::<Result<_>>()?,
        size: top.dimensions()[0],
    };

    let units = (0..u32::MAX).take(tables.len()).map(|k| [(k, algebra.field.one())]);
    let mut ideal =
        algebra.annihilator(&matrix(tables.len(), units), |x| Ok(algebra.trace(x)), control)?;
    if let Some(p) = algebra.field.small_prime().map(u64::from) {
        let powers = std::iter::successors(Some(p), |q| q.checked_mul(p));
        for q in powers.take_while(|&q| q <= algebra.size as u64) {
            ideal = algebra.annihilator(
                &ideal,
                |x| algebra.divided_trace(x, p, q, control),
                control,
            )?;
        }
    }
    Ok(algebra.is_nilpotent(&ideal, control)?.then_some(ideal))
}

/// An algebra with a representation.
struct Acting<'a, F: Field> {
    field: &'a F,
    tables: &'a [Table<F>],
    actions: Vec<Table<F>>,
    /// The dimension of the representation.
    size: usize,
}

impl<F: Field> Acting<'_, F> {
    fn product(&self, x: &[(u32, F::Element)], y: &[(u32, F::Element)]) -> Row<F> {
        let mut product = Sum::new(self.field);
        for (i, a) in x {
            for (k, b) in self.tables[*i as usize].apply(self.field, y) {
                product.add_product(k, a, &b);
            }
        }
        product.finish()
    }

    /// The entries of the matrix of x, as terms to be added.
    fn entries(&self, x: &[(u32, F::Element)]) -> impl Iterator<Item = (usize, usize, F::Element)> {
        x.iter().flat_map(move |(k, a)| {
            self.actions[*k as usize].rows().iter().flat_map(move |(i, row)| {
                row.iter().map(move |(j, b)| (*i as usize, *j as usize, self.field.mul(a, b)))
            })
        })
    }

    fn trace(&self, x: &[(u32, F::Element)]) -> F::Element {
        let diagonal = self.entries(x).filter(|(i, j, _)| i == j);
        diagonal.fold(self.field.zero(), |sum, (.., c)| self.field.add(&sum, &c))
    }

    /// tr(x^q)/q mod p, for an integer lift of x.
    fn divided_trace(
        &self,
        x: &[(u32, F::Element)],
        p: u64,
        q: u64,
        control: &Control,
    ) -> Result<F::Element> {
        let (size, modulus) = (self.size, p * q);
        control.reserve(3 * size * size * size_of::<u64>())?;
        let mut lift = vec![0; size * size];
        for (i, j, c) in self.entries(x) {
            lift[i * size + j] =
                (lift[i * size + j] + self.field.residue(&c).map_or(0, u64::from)) % p;
        }
        let multiply = |a: &[u64], b: &[u64]| -> Result<Vec<u64>> {
            let mut product = vec![0; size * size];
            for (row, factors) in product.chunks_mut(size).zip(a.chunks(size)) {
                control.check()?;
                for (factor, other) in
                    factors.iter().zip(b.chunks(size)).filter(|pair| *pair.0 != 0)
                {
                    row.iter_mut()
                        .zip(other)
                        .for_each(|(sum, c)| *sum = (*sum + factor * c) % modulus);
                }
            }
            Ok(product)
        };
        let mut power = lift.clone();
        for bit in (0..q.ilog2()).rev() {
            power = multiply(&power, &power)?;
            if q >> bit & 1 == 1 {
                power = multiply(&power, &lift)?;
            }
        }
        let trace = power.iter().step_by(size + 1).sum::<u64>() % modulus;
        Ok(self.field.big_integer(&(trace / q).into()))
    }

    /// The x in `ideal` with form(xy) = 0 for all y, where `form` is linear on `ideal`.
    fn annihilator(
        &self,
        ideal: &SparseMatrix<F>,
        form: impl Fn(&[(u32, F::Element)]) -> Result<F::Element>,
        control: &Control,
    ) -> Result<SparseMatrix<F>> {
        // In a reduced echelon basis, an element's coordinates are its entries at the pivots.
        let mut values = vec![self.field.zero(); self.tables.len()];
        for x in ideal.rows() {
            values[x[0].0 as usize] = form(x)?;
        }
        let mut pairing = SparseMatrix::new(self.tables.len());
        for x in ideal.rows() {
            control.check()?;
            let mut row = Sum::new(self.field);
            for (i, a) in x {
                for (y, product) in self.tables[*i as usize].rows() {
                    product.iter().for_each(|(k, b)| {
                        row.add_product(*y, &self.field.mul(a, b), &values[*k as usize])
                    });
                }
            }
            pairing.push_row(row.finish());
        }
        let combine = |row: &[(u32, F::Element)]| {
            let mut sum = Sum::new(self.field);
            for (i, a) in row {
                ideal.row(*i as usize).iter().for_each(|(k, b)| sum.add_product(*k, a, b));
            }
            sum.finish()
        };
        let kernel = dependencies(self.field, &pairing, control)?;
        row_space(self.field, &matrix(self.tables.len(), kernel.rows().map(combine)), control)
    }

    fn is_nilpotent(&self, ideal: &SparseMatrix<F>, control: &Control) -> Result<bool> {
        let mut power = ideal.clone();
        while power.row_count() > 0 {
            let mut products = SparseMatrix::new(self.tables.len());
            for x in power.rows() {
                control.check()?;
                power.rows().for_each(|y| products.push_row(self.product(x, y)));
            }
            let square = row_space(self.field, &products, control)?;
            if square.row_count() >= power.row_count() {
                return Ok(false);
            }
            power = square;
        }
        Ok(true)
    }
}
