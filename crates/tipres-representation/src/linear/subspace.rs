//! Subspaces, by a basis in which coordinates can be read off.

use tipres_control::Stopped;
use tipres_field::Field;
use tipres_linalg::{SparseMatrix, echelon};

use super::{Linear, select_columns, transpose};

/// A subspace of kⁿ, by a basis that is the identity matrix on the columns `pivots`.
///
/// Elimination only combines rows that share a column, so a graded subspace has a homogeneous basis.
#[derive(Clone, Debug)]
pub(crate) struct Subspace<F: Field> {
    pub(crate) basis: SparseMatrix<F>,
    pub(crate) pivots: Vec<u32>,
}

impl<F: Field> Subspace<F> {
    /// The span of these unit vectors of kⁿ.
    pub(crate) fn of_units(field: &F, n: usize, pivots: Vec<u32>) -> Self {
        Self {
            basis: SparseMatrix::from_rows(n, pivots.iter().map(|&j| [(j, field.one())])),
            pivots,
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.pivots.len()
    }

    /// The columns that are no pivots. Their unit vectors span a complement.
    pub(crate) fn complement(&self) -> Vec<u32> {
        let mut is_free = vec![true; self.basis.column_count()];
        self.pivots.iter().for_each(|&j| is_free[j as usize] = false);
        (0..).zip(is_free).filter_map(|(j, is_free)| is_free.then_some(j)).collect()
    }

    /// The coordinates of rows that lie in the subspace.
    pub(crate) fn coordinates(&self, rows: &SparseMatrix<F>) -> SparseMatrix<F> {
        select_columns(rows, &self.pivots)
    }

    /// The map onto the quotient, in the basis of the [`complement`](Self::complement).
    pub(crate) fn projection(&self, field: &F) -> SparseMatrix<F> {
        let complement = self.complement();
        let tails = select_columns(&self.basis, &complement);
        let mut rows = vec![Vec::new(); self.basis.column_count()];
        (0..).zip(&complement).for_each(|(k, &j)| rows[j as usize].push((k, field.one())));
        for (tail, &j) in tails.rows().zip(&self.pivots) {
            rows[j as usize].extend(tail.iter().map(|(k, x)| (*k, field.neg(x))));
        }
        SparseMatrix::from_rows(complement.len(), rows)
    }

    /// The functionals that vanish on the subspace.
    pub(crate) fn annihilator(&self, field: &F) -> Self {
        Self { basis: transpose(&self.projection(field)), pivots: self.complement() }
    }
}

impl<F: Field> Linear<'_, F> {
    /// The row space.
    pub(crate) fn span(self, rows: &SparseMatrix<F>) -> Result<Subspace<F>, Stopped> {
        let columns = rows.column_count();
        if rows.entry_count() == 0 {
            return Ok(Subspace::of_units(self.field, columns, Vec::new()));
        }
        let (basis, _) = echelon(self.field, rows, columns, self.control)?.into_parts();
        Ok(Subspace { pivots: basis.rows().map(|row| row[0].0).collect(), basis })
    }

    /// The row vectors x with x·matrix = 0.
    pub(crate) fn kernel(self, matrix: &SparseMatrix<F>) -> Result<Subspace<F>, Stopped> {
        Ok(self.span(&transpose(matrix))?.annihilator(self.field))
    }
}
