//! Sums and products of dense matrices.

use std::ops::Range;

use tipres_control::Control;
use tipres_field::Field;

use super::matrix::{DenseMatrix, shape};
use super::packing::{Packs, Storage, with_both, with_rows};
use super::products::Factor;
use super::rows::Rows;
use crate::LinalgError;

/// Consecutive rows of a matrix, as one block of a larger one.
#[derive(Clone, Debug)]
pub struct DenseBlock<'a, F: Field> {
    matrix: &'a DenseMatrix<F>,
    rows: Range<usize>,
    corner: (usize, usize),
}

impl<'a, F: Field> DenseBlock<'a, F> {
    /// These rows of `matrix`, with their first entry at `(row, column)` of the larger matrix.
    /// Both must be multiples of [`BlockMap::alignment`](crate::BlockMap::alignment).
    pub fn new(matrix: &'a DenseMatrix<F>, rows: Range<usize>, corner: (usize, usize)) -> Self {
        Self { matrix, rows, corner }
    }

    fn packed<L: Packs<F> + 'a>(&self, lanes: &L) -> Option<Factor<'a, L>> {
        let (matrix, (from, to)) = (lanes.alike(&self.matrix.storage)?, self.corner);
        let rows = matrix.rows.get(self.rows.clone())?;
        Some(Factor { from, rows, columns: matrix.columns, to })
    }
}

impl<F: Field> DenseMatrix<F> {
    /// The product `self * right`.
    pub fn mul(&self, right: &Self, control: &Control) -> Result<Self, LinalgError> {
        shape(self.column_count() == right.row_count())?;
        let (mut product, all) = (right.select_rows(&[])?, Vec::from_iter(0..self.row_count()));
        let block = DenseBlock::new(right, 0..right.row_count(), (0, 0));
        product.push_products(self, &all, &[block], control).map(|()| product)
    }

    /// Appends the products of the listed rows of `source` with the sum of these blocks.
    pub fn push_products(
        &mut self,
        source: &Self,
        rows: &[usize],
        blocks: &[DenseBlock<'_, F>],
        control: &Control,
    ) -> Result<(), LinalgError> {
        let (alignment, height, width) =
            (self.storage.alignment(), source.column_count(), self.column_count());
        let fits = |first: usize, length: usize, end: usize| {
            first.is_multiple_of(alignment) && first.saturating_add(length) <= end
        };
        shape(blocks.iter().all(|DenseBlock { matrix, rows, corner }| {
            fits(corner.0, rows.len(), height) && fits(corner.1, matrix.column_count(), width)
        }))?;
        shape(rows.iter().all(|&row| row < source.row_count()))?;
        control.reserve(rows.len().saturating_mul(self.row_bytes()))?;
        with_both!(&mut self.storage, &source.storage, |to, from| {
            let blocks: Option<Vec<_>> =
                blocks.iter().map(|block| block.packed(&from.lanes)).collect();
            let left: Vec<_> = rows.iter().map(|&row| &*from.rows[row]).collect();
            Ok(to.push_products(&left, &blocks.ok_or(LinalgError::Shape)?, control)?)
        })
    }

    /// For each `(i, j, c)`, adds c times row j of `source` to row i.
    pub fn add_row_multiples(
        &mut self,
        source: &Self,
        terms: &[(usize, usize, F::Element)],
    ) -> Result<(), LinalgError> {
        let (height, source_height) = (self.row_count(), source.row_count());
        shape(self.column_count() == source.column_count())?;
        shape(terms.iter().all(|&(i, j, _)| i < height && j < source_height))?;
        with_both!(&mut self.storage, &source.storage, |to, from| {
            add_row_multiples(&self.field, to, from, terms);
        });
        Ok(())
    }

    /// Adds to a row `factor` times the product of a row of `left` with as many rows of `right`
    /// as `left` has columns, starting at `first`.
    pub fn add_row_product(
        &mut self,
        row: usize,
        factor: &F::Element,
        (left, left_row): (&Self, usize),
        (right, first): (&Self, usize),
    ) -> Result<(), LinalgError> {
        shape(row < self.row_count() && self.column_count() == right.column_count())?;
        let range = first..first.saturating_add(left.column_count());
        with_rows!(&mut self.storage, |rows, _| {
            let left = rows.lanes.alike(&left.storage).and_then(|left| left.rows.get(left_row));
            let right = rows.lanes.alike(&right.storage).and_then(|right| right.rows.get(range));
            let (left, right) = left.zip(right).ok_or(LinalgError::Shape)?;
            rows.add_row_product(row, &rows.lanes.pack(&self.field, factor), left, right);
        });
        Ok(())
    }
}

fn add_row_multiples<F: Field, L: Packs<F>>(
    field: &F,
    to: &mut Rows<L>,
    from: &Rows<L>,
    terms: &[(usize, usize, F::Element)],
) {
    let (lanes, cells) =
        (&from.lanes, from.lanes.lines(from.start.min(from.columns)..from.columns));
    to.start = to.start.min(from.start);
    for (i, j, c) in terms {
        let (sum, row) = (&mut to.rows[*i][cells.clone()], &from.rows[*j][cells.clone()]);
        lanes.add_multiple(sum, &lanes.pack(field, c), row);
    }
}
