//! Ranks, kernels and linear systems.
//!
//! An identity carried in the passive columns records each row as a combination of the given ones.

use tipres_control::{Control, Stopped};
use tipres_field::Field;

use super::columns::UsedColumns;
use super::echelon::{Form, eliminate};
use super::matrix::Entry;
use super::{Echelon, SparseMatrix, reduce_rows, triangular};
use crate::to_u32;
use crate::{DenseMatrix, LinalgError};

/// The dimension of the row space.
///
/// # Errors
/// If `control` stops the work, or there are 2³² rows or columns.
pub fn rank<F: Field>(
    field: &F,
    matrix: &SparseMatrix<F>,
    control: &Control,
) -> Result<usize, Stopped> {
    Ok(triangular(field, matrix, control)?.row_count())
}

/// The positions of the rows that are not combinations of earlier ones, in increasing order.
///
/// # Errors
/// If `control` stops the work, or there are 2³² rows or columns.
pub fn independent_rows<F: Field>(
    field: &F,
    matrix: &SparseMatrix<F>,
    control: &Control,
) -> Result<Vec<usize>, Stopped> {
    // They are the pivot columns of the transpose.
    let (matrix, height) = (matrix.tidy(field), to_u32(matrix.row_count())? as usize);
    control.reserve(matrix.entry_count() * 2 * size_of::<Entry<F>>())?;
    if matrix.is_full() && DenseMatrix::entries_per_line(field).is_some() {
        let echelon = packed_transpose(field, &matrix).and_then(|m| m.echelon(height, control));
        let (pivots, _) = echelon.map_err(LinalgError::into_stopped)?;
        return Ok((0..pivots.row_count()).filter_map(|row| pivots.leading_column(row)).collect());
    }
    let mut matrix = matrix.into_owned();
    control.reserve(matrix.column_count() / 4)?;
    let used = UsedColumns::of(&matrix.rows().collect::<Vec<_>>(), matrix.column_count());
    matrix.renumber(used.list.len(), |column| used.number(column));
    let columns = matrix.transpose(field, control)?;
    let triangle = eliminate(field, &columns, height, Form::Triangular, control)?;
    let mut positions: Vec<_> = triangle.pivots().rows().map(|row| row[0].0 as usize).collect();
    positions.sort_unstable();
    Ok(positions)
}

fn packed_transpose<F: Field>(
    field: &F,
    matrix: &SparseMatrix<F>,
) -> Result<DenseMatrix<F>, LinalgError> {
    let mut transpose = DenseMatrix::new(field, matrix.row_count());
    transpose.push_zero_rows(matrix.column_count());
    for (column, entries) in matrix.rows().enumerate() {
        entries.iter().try_for_each(|(row, c)| transpose.set(*row as usize, column, c))?;
    }
    Ok(transpose)
}

/// A basis of the row vectors x with x·`matrix` = 0.
///
/// # Errors
/// If `control` stops the work, or there are 2³² rows or columns.
pub fn kernel<F: Field>(
    field: &F,
    matrix: &SparseMatrix<F>,
    control: &Control,
) -> Result<SparseMatrix<F>, Stopped> {
    Ok(Solver::new(field, matrix, control)?.kernel())
}

/// Expresses vectors as combinations of the rows of one matrix.
#[derive(Clone, Debug)]
pub struct Solver<F: Field> {
    field: F,
    /// The column at which the identity starts.
    width: u32,
    height: usize,
    echelon: Echelon<F>,
}

impl<F: Field> Solver<F> {
    /// Eliminates once, for any number of right-hand sides.
    ///
    /// # Errors
    /// If `control` stops the work, or there are 2³² rows or columns.
    pub fn new(field: &F, matrix: &SparseMatrix<F>, control: &Control) -> Result<Self, Stopped> {
        let (width, height) = (to_u32(matrix.column_count())?, matrix.row_count());
        let columns = to_u32(matrix.column_count() + height)?;
        control.reserve((matrix.entry_count() + height) * size_of::<Entry<F>>())?;
        let mut augmented = SparseMatrix::new(columns as usize);
        for (row, column) in matrix.rows().zip(width..columns) {
            augmented.push_row(row.iter().cloned().chain([(column, field.one())]));
        }
        let echelon =
            eliminate(field, &augmented.tidy(field), width as usize, Form::Triangular, control)?;
        Ok(Self { field: field.clone(), width, height, echelon })
    }

    /// The rank of the matrix.
    pub fn rank(&self) -> usize {
        self.echelon.pivots().row_count()
    }

    /// A basis of the row vectors x with x·matrix = 0.
    pub fn kernel(&self) -> SparseMatrix<F> {
        let mut kernel = SparseMatrix::new(self.height);
        for row in self.echelon.rest().rows() {
            kernel.push_row(row.iter().map(|(column, c)| (column - self.width, c.clone())));
        }
        kernel
    }

    /// A matrix X with X·matrix = `vectors`, or `None` if one of them is outside the row space.
    ///
    /// # Errors
    /// If `control` stops the work, or there are 2³² rows or columns.
    pub fn solve(
        &self,
        vectors: &SparseMatrix<F>,
        control: &Control,
    ) -> Result<Option<SparseMatrix<F>>, Stopped> {
        let vectors = vectors.tidy(&self.field);
        if vectors.entries.iter().any(|entry| entry.0 >= self.width) {
            return Ok(None);
        }
        let reduced = reduce_rows(&self.field, self.echelon.pivots(), &vectors, control)?;
        if reduced.entries.iter().any(|entry| entry.0 < self.width) {
            return Ok(None);
        }
        let mut solution = SparseMatrix::new(self.height);
        for row in reduced.rows() {
            solution
                .push_row(row.iter().map(|(column, c)| (column - self.width, self.field.neg(c))));
        }
        Ok(Some(solution))
    }
}
