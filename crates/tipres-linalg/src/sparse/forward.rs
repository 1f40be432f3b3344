//! Forward elimination: from any rows to monic rows with distinct pivots.
//!
//! The shortest rows are taken first, since a short pivot causes little fill. Rows that fill in
//! all the same go to the dense kernels, once those would cost no more than has been spent.

use tipres_control::{Control, Stopped};
use tipres_field::Field;

use super::SparseMatrix;
use super::accumulator::Accumulator;
use super::columns::UsedColumns;
use super::matrix::Entry;
use super::modular;
use super::pivots::Pivots;
use super::reduce::remainders;
use crate::integer::is_swollen;
use crate::{DenseMatrix, LinalgError};

/// The entries below which it does not pay to work out the packing of GF(pⁿ).
const PACKED_EXTENSION_ENTRIES: usize = 256;

/// An elimination under way.
pub(super) struct Forward<'a, F: Field> {
    field: &'a F,
    control: &'a Control,
    active: usize,
    may_give_up: bool,
    pub(super) accumulator: Accumulator<'a, F>,
    pub(super) pivots: Pivots<'a, F>,
    pub(super) rest: SparseMatrix<F>,
}

impl<'a, F: Field> Forward<'a, F> {
    /// Eliminates tidy rows on the columns below `active`. If those are all, the field is QQ and the
    /// numbers swell, it gives `None`, and leaves the work to [`modular`].
    pub(super) fn run(
        field: &'a F,
        rows: &SparseMatrix<F>,
        active: usize,
        control: &'a Control,
    ) -> Result<Option<Self>, Stopped> {
        let columns = rows.column_count();
        let may_give_up = field.is_rationals() && active >= columns;
        if may_give_up && modular::suits(field, rows) {
            return Ok(None);
        }
        let accumulator = Accumulator::new(field, columns, control)?;
        let (mut pivots, rest) = (Pivots::empty(columns), SparseMatrix::new(columns));
        control.reserve(rows.entry_count() * size_of::<Entry<F>>())?;
        pivots.rows.to_mut().entries.reserve(rows.entry_count());
        let mut this = Self { field, control, active, may_give_up, accumulator, pivots, rest };
        if rows.is_full() && this.finish_densely(rows)? {
            return Ok(Some(this));
        }
        let Some(mut waiting) = this.pass(rows)? else { return Ok(None) };
        while waiting.entry_count() > 0 && !this.finish_densely(&waiting)? {
            let Some(left) = this.pass(&waiting)? else { return Ok(None) };
            waiting = left;
        }
        Ok(Some(this))
    }

    /// Takes rows in one by one while that is cheap, then reduces the others all together.
    fn pass(&mut self, matrix: &SparseMatrix<F>) -> Result<Option<SparseMatrix<F>>, Stopped> {
        let mut rows: Vec<_> = matrix.rows().filter(|row| !row.is_empty()).collect();
        rows.sort_by_key(|row| row.len());
        let mut blocked = 0;
        for index in 0..rows.len() {
            let row = rows[index];
            if self.pivots.contains(row[0].0) {
                (rows[blocked], blocked) = (row, blocked + 1);
            } else {
                self.accumulator.count(row.len())?;
                self.keep(row)?;
            }
        }
        let budget = self.accumulator.work + 3 * matrix.entry_count() + 2048;
        let mut remainder = Vec::new();
        for (index, row) in rows[..blocked].iter().enumerate() {
            if self.accumulator.work > budget {
                let entries = self.pivots.rows.entries.iter().map(|(_, c)| c);
                if self.may_give_up && is_swollen(self.field, entries) {
                    return Ok(None);
                }
                return remainders(self.field, &self.pivots, &rows[index..blocked], self.control)
                    .map(Some);
            }
            remainder.clear();
            self.accumulator.reduce(row, &self.pivots, &mut remainder)?;
            self.keep(&remainder)?;
        }
        Ok(Some(SparseMatrix::new(0)))
    }

    /// Files a row whose first column is no pivot yet.
    fn keep(&mut self, row: &[Entry<F>]) -> Result<(), Stopped> {
        match row.first() {
            Some(entry) if (entry.0 as usize) < self.active => {
                self.pivots.insert(self.field, row)?
            }
            Some(_) => self.rest.push_row(row.iter().cloned()),
            None => {}
        }
        Ok(())
    }

    /// Eliminates rows that are zero in every pivot column, if a dense matrix is the cheaper way.
    fn finish_densely(&mut self, matrix: &SparseMatrix<F>) -> Result<bool, Stopped> {
        // The dense products that cost as much as one sparse entry.
        let speedup = match self.field.small_prime() {
            None if matrix.entry_count() < PACKED_EXTENSION_ENTRIES => return Ok(false),
            None => match DenseMatrix::entries_per_line(self.field) {
                Some(entries) => 4 * entries,
                None => return Ok(false),
            },
            Some(2) => 4096,
            Some(..=13) => 256,
            Some(..0x8000) => 64,
            Some(_) => 32,
        };
        let rows: Vec<_> = matrix.rows().filter(|row| !row.is_empty()).collect();
        let used = UsedColumns::of(&rows, matrix.column_count());
        let (area, active) =
            (rows.len().saturating_mul(used.list.len()), used.count_below(self.active));
        let cost = (area / speedup).saturating_mul(rows.len().min(active) + 16);
        if cost > 4 * (self.accumulator.work + 4 * matrix.entry_count()) {
            return Ok(false);
        }
        let (pivots, rest) =
            self.dense_echelon(&rows, &used, active).map_err(LinalgError::into_stopped)?;
        let mut row = Vec::new();
        for dense in [pivots, rest] {
            for index in 0..dense.row_count() {
                row.clear();
                dense.for_each_entry(index, |column, value| row.push((used.list[column], value)));
                self.accumulator.count(row.len())?;
                self.keep(&row)?;
            }
        }
        Ok(true)
    }

    fn dense_echelon(
        &self,
        rows: &[&[Entry<F>]],
        used: &UsedColumns,
        active: usize,
    ) -> Result<(DenseMatrix<F>, DenseMatrix<F>), LinalgError> {
        let mut dense = DenseMatrix::new(self.field, used.list.len());
        self.control.reserve(rows.len().saturating_mul(dense.row_bytes()))?;
        for row in rows {
            self.control.check()?;
            dense.push_row(
                row.iter().map(|(column, value)| (used.number(*column) as usize, value)),
            )?;
        }
        dense.echelon(active, self.control)
    }
}
