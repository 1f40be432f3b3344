//! Full matrices on the packed kernels of `tipres-linalg`.

use tipres_control::Stopped;
use tipres_field::Field;
use tipres_linalg::{DenseMatrix, LinalgError, SparseMatrix};

use super::{Entry, Linear, Row};

/// The packed products that cost as much as one sparse product, at the least.
const PACKED_SPEEDUP: usize = 16;
/// The sparse products that cost as much as packing or unpacking an entry.
const PACKING_COST: usize = 3;

/// For work on matrices that were made to fit each other.
pub(super) fn fits<T>(result: Result<T, LinalgError>) -> Result<T, Stopped> {
    result.map_err(|error| match error {
        LinalgError::Stopped(stopped) => stopped,
        _ => unreachable!("the matrices were made to fit"),
    })
}

/// Whether rows of this width, with so many entries on average, are combined faster when packed.
pub(super) fn is_worth_packing<F: Field>(field: &F, width: usize, entries: usize) -> bool {
    entries >= 24 && 8 * entries >= width && DenseMatrix::entries_per_line(field).is_some()
}

fn unpack_row<F: Field>(matrix: &DenseMatrix<F>, i: usize, row: &mut Row<F>) {
    matrix.for_each_entry(i, |j, x| row.push((j as u32, x)));
}

/// A matrix that is prepared for many products with one vector.
pub(crate) struct Multiplicand<'a, F: Field> {
    linear: Linear<'a, F>,
    matrix: &'a SparseMatrix<F>,
    packed: Option<DenseMatrix<F>>,
}

impl<'a, F: Field> Multiplicand<'a, F> {
    pub(crate) fn new(linear: Linear<'a, F>, matrix: &'a SparseMatrix<F>) -> Result<Self, Stopped> {
        let entries = matrix.entry_count() / matrix.row_count().max(1);
        let packs = is_worth_packing(linear.field, matrix.column_count(), entries);
        Ok(Self { linear, matrix, packed: packs.then(|| linear.pack(matrix)).transpose()? })
    }

    /// `vector * matrix`.
    pub(crate) fn apply(&self, vector: &[Entry<F>]) -> Row<F> {
        let Some(packed) = &self.packed else { return self.linear.apply(vector, self.matrix) };
        let terms = Vec::from_iter(vector.iter().map(|(i, c)| (0, *i as usize, c.clone())));
        add_rows(self.linear.field, &[], packed, &terms)
    }
}

/// `row` plus c times row j of `matrix`, for each (0, j, c).
pub(super) fn add_rows<F: Field>(
    field: &F,
    row: &[Entry<F>],
    matrix: &DenseMatrix<F>,
    terms: &[(usize, usize, F::Element)],
) -> Row<F> {
    let (mut sum, mut result) = (DenseMatrix::new(field, matrix.column_count()), Vec::new());
    sum.push_row(row.iter().map(|(j, x)| (*j as usize, x)))
        .and_then(|()| sum.add_row_multiples(matrix, terms))
        .expect("the rows fit the matrix");
    unpack_row(&sum, 0, &mut result);
    result
}

impl<F: Field> Linear<'_, F> {
    pub(super) fn pack(self, matrix: &SparseMatrix<F>) -> Result<DenseMatrix<F>, Stopped> {
        let mut packed = DenseMatrix::new(self.field, matrix.column_count());
        self.control.reserve(matrix.row_count().saturating_mul(packed.row_bytes()))?;
        for row in matrix.rows() {
            fits(packed.push_row(row.iter().map(|(j, x)| (*j as usize, x))))?;
        }
        Ok(packed)
    }

    /// `left * right`, if the packed kernels beat this number of sparse products.
    pub(super) fn mul_packed(
        self,
        left: &SparseMatrix<F>,
        right: &SparseMatrix<F>,
        products: usize,
    ) -> Result<Option<SparseMatrix<F>>, Stopped> {
        let (rows, inner, columns) = (left.row_count(), right.row_count(), right.column_count());
        let area = rows.saturating_mul(columns);
        let packing = PACKING_COST * (left.entry_count() + right.entry_count() + 512);
        let cost = (area.saturating_mul(inner) / PACKED_SPEEDUP)
            .saturating_add(area)
            .saturating_add(packing);
        if products <= cost || DenseMatrix::entries_per_line(self.field).is_none() {
            return Ok(None);
        }
        let packed = fits(self.pack(left)?.mul(&self.pack(right)?, self.control))?;
        let (mut product, mut row) = (SparseMatrix::new(columns), Vec::new());
        for i in 0..rows {
            unpack_row(&packed, i, &mut row);
            product.push_row(row.drain(..));
        }
        Ok(Some(product))
    }
}
