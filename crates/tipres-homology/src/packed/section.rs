//! The section h of a differential d, from the echelon form of each block.
//!
//! A pivot column gets the row (d(x) − e | x), where d(x) is its row of the echelon form and e its
//! unit vector, and any other column the row (−e | 0). A vector v times that matrix is
//! (d·h(v) − v | h(v)), so one product both solves and checks.

use std::sync::Arc;

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::{BlockMap, DenseMatrix};

use super::map::PackedMap;
use super::term::{Batch, Block, PackedTerm};
use crate::error::{HomologyError, Result};

pub(crate) struct Section<F: Field> {
    step: usize,
    source: Arc<PackedTerm<F>>,
    differential: PackedMap<F>,
    matrices: HashMap<Block, DenseMatrix<F>>,
}

impl<F: Field> Section<F> {
    /// The section of the differential from `source`, which is the term at `step`, to `target`.
    pub(crate) fn new(
        step: usize,
        [source, target]: [&Arc<PackedTerm<F>>; 2],
        control: &Control,
    ) -> Result<Self> {
        let mut generators: Vec<_> = source.generators.values().flatten().copied().collect();
        generators.sort_unstable();
        let mut terms = generators.into_iter().flat_map(|generator| {
            let image = source.step.map.column(generator).iter();
            image.map(move |term| (generator, term.monomial(), &term.coefficient))
        });
        let differential = PackedMap::new(source, target, &mut terms, control)?
            .ok_or(HomologyError::Mismatch("the maps do not respect the degrees"))?;
        Ok(Self { step, source: source.clone(), differential, matrices: HashMap::new() })
    }

    /// Preimages of these vectors, which must be boundaries.
    pub(crate) fn solve<T>(
        &mut self,
        batch: Batch<T, F>,
        control: &Control,
    ) -> Result<Batch<T, F>> {
        if !self.matrices.contains_key(&batch.block) {
            self.matrices.insert(batch.block, self.eliminate(batch.block, control)?);
        }
        let (width, product) =
            (batch.rows.column_count(), batch.rows.mul(&self.matrices[&batch.block], control)?);
        let rows: Vec<_> = (0..product.row_count()).collect();
        if rows.iter().any(|&row| product.leading_column(row).is_some_and(|j| j < width)) {
            return Err(HomologyError::NotExact { step: self.step });
        }
        let height = product.column_count() - width;
        let rows = self.copy(&product, &rows, width, [height; 2], control)?;
        Ok(Batch { rows, ..batch })
    }

    fn eliminate(&self, block: Block, control: &Control) -> Result<DenseMatrix<F>> {
        let (field, monomials) =
            (self.source.field(), &self.source.columns(block, control)?.monomials);
        let images = self.differential.matrix(block, &mut HashMap::new(), control)?;
        let (width, height) = (images.column_count(), images.row_count());
        let rows: Vec<_> = (0..height).filter(|&row| monomials[row].is_some()).collect();
        let mut graph = self.copy(&images, &rows, 0, [width, width + height], control)?;
        drop(images);
        for (row, column) in rows.into_iter().enumerate() {
            graph.set(row, width + column, &field.one())?;
        }
        let (mut pivots, _) = graph.echelon(width, control)?;
        let rank = pivots.row_count();
        let mut order = vec![rank; width];
        for row in 0..rank {
            order[pivots.leading_column(row).unwrap_or(0)] = row;
        }
        pivots.push_zero_rows(1);
        control.reserve(width.saturating_mul(pivots.row_bytes()))?;
        let (mut matrix, minus_one) = (pivots.select_rows(&order)?, field.neg(&field.one()));
        for (column, &row) in order.iter().enumerate() {
            matrix.set(
                column,
                column,
                &if row < rank { field.zero() } else { minus_one.clone() },
            )?;
        }
        Ok(matrix)
    }

    /// `count` columns of some rows, from `first` on, at the left of a matrix of this `width`.
    fn copy(
        &self,
        matrix: &DenseMatrix<F>,
        rows: &[usize],
        first: usize,
        [count, width]: [usize; 2],
        control: &Control,
    ) -> Result<DenseMatrix<F>> {
        let field = self.source.field();
        let (mut shift, mut copy) = (BlockMap::new(field), DenseMatrix::new(field, width));
        if count > 0 {
            shift.push(0..count, &[(first, field.one())])?;
        }
        copy.push_images(matrix, rows, &shift, control)?;
        Ok(copy)
    }
}
