//! Many products by one matrix.

use std::sync::OnceLock;

use tipres_control::{Control, Stopped};
use tipres_field::Field;

use super::matrix::Entry;
use super::{SparseMatrix, reduce_rows};
use crate::to_u32;
use crate::{DenseMatrix, LinalgError};

/// The largest matrix that is ever packed.
const PACKED_AREA: usize = 1 << 24;
/// The dense products that cost as much as one sparse entry, at the least.
const SPEEDUP: usize = 64;

/// Multiplies rows by one matrix, on whichever kernels suit them.
#[derive(Clone, Debug)]
pub struct Multiplier<F: Field> {
    field: F,
    /// The identity beside minus the matrix: reducing by these rows multiplies.
    graph: SparseMatrix<F>,
    height: u32,
    packed: OnceLock<DenseMatrix<F>>,
}

impl<F: Field> Multiplier<F> {
    /// Prepares for products with `matrix` on the right.
    ///
    /// # Errors
    /// If `control` stops the work, or there are 2³² rows or columns.
    pub fn new(field: &F, matrix: &SparseMatrix<F>, control: &Control) -> Result<Self, Stopped> {
        let height = to_u32(matrix.row_count())?;
        let columns = to_u32(matrix.row_count().saturating_add(matrix.column_count()))?;
        control.reserve((matrix.entry_count() + matrix.row_count()) * size_of::<Entry<F>>())?;
        let mut graph = SparseMatrix::new(columns as usize);
        for (row, own) in matrix.tidy(field).rows().zip(0..height) {
            let negated = row.iter().map(|(column, c)| (height + column, field.neg(c)));
            graph.push_row([(own, field.one())].into_iter().chain(negated));
        }
        Ok(Self { field: field.clone(), graph, height, packed: OnceLock::new() })
    }

    /// The product `rows`·matrix.
    ///
    /// # Errors
    /// If the rows are too wide, or `control` stops the work.
    pub fn mul(
        &self,
        rows: &SparseMatrix<F>,
        control: &Control,
    ) -> Result<SparseMatrix<F>, LinalgError> {
        let (rows, height) = (rows.tidy(&self.field), self.height as usize);
        let width = self.graph.column_count() - height;
        if rows.column_count() > height {
            return Err(LinalgError::Shape);
        }
        let packs =
            height.saturating_mul(width) <= PACKED_AREA.min(SPEEDUP * self.graph.entry_count());
        if !packs || !rows.is_full() || DenseMatrix::entries_per_line(&self.field).is_none() {
            let mut product = reduce_rows(&self.field, &self.graph, &rows, control)?;
            product.renumber(width, |column| column - self.height);
            return Ok(product);
        }
        let mut left = DenseMatrix::new(&self.field, height);
        control.reserve(rows.row_count().saturating_mul(left.row_bytes()))?;
        for row in rows.rows() {
            left.push_row(row.iter().map(|(column, c)| (*column as usize, c)))?;
        }
        let packed = left.mul(self.packed(width)?, control)?;
        let mut product = SparseMatrix::new(width);
        for row in 0..packed.row_count() {
            packed.for_each_entry(row, |column, c| product.entries.push((column as u32, c)));
            product.end_row();
        }
        Ok(product)
    }

    fn packed(&self, width: usize) -> Result<&DenseMatrix<F>, LinalgError> {
        if let Some(packed) = self.packed.get() {
            return Ok(packed);
        }
        let mut packed = DenseMatrix::new(&self.field, width);
        for row in self.graph.rows() {
            let entry =
                |(column, c): &Entry<F>| ((column - self.height) as usize, self.field.neg(c));
            let row: Vec<_> = row[1..].iter().map(entry).collect();
            packed.push_row(row.iter().map(|(column, c)| (*column, c)))?;
        }
        Ok(self.packed.get_or_init(|| packed))
    }
}
