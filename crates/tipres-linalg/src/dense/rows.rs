//! Blocked elimination, written once for all lanes.
//!
//! Nearly all the work goes through the lanes' matrix product, on chunks of rows that
//! threads take independently. The chunks do not affect the result.

use std::ops::Range;

use tipres_compact::{Sort, parallel_for_each, parallel_map};
use tipres_control::{Control, Stopped};

use super::lanes::{Lanes, Row};
use super::panel::{PANEL, Panel};
use crate::LinalgError;
use crate::sparse::Form;

/// Up to this many rows, row operations beat the set-up of a product.
pub(super) const FEW: usize = 24;
/// The rows that share one set of tables.
const CHUNK: Range<usize> = 96..768;
/// The line operations that repay waking another thread.
pub(super) const PARALLEL_WORK: usize = 200_000;

#[derive(Clone)]
pub(crate) struct Rows<L: Lanes> {
    pub(crate) lanes: L,
    pub(crate) columns: usize,
    /// Every row is zero before this column, so searches start here.
    pub(crate) start: usize,
    pub(crate) rows: Vec<Row<L>>,
}

/// A monic row with its first column.
type Pivot<L> = (usize, Row<L>);

impl<L: Lanes> Rows<L> {
    pub(crate) fn new(lanes: L, columns: usize) -> Self {
        Self { lanes, columns, start: columns, rows: Vec::new() }
    }

    pub(super) fn with_rows(&self, rows: Vec<Row<L>>) -> Self {
        Self { lanes: self.lanes.clone(), rows, ..*self }
    }

    pub(crate) fn append(&mut self, other: Self) {
        if !other.rows.is_empty() {
            self.start = self.start.min(other.start);
        }
        self.rows.extend(other.rows);
    }

    pub(crate) fn split_off(&mut self, at: usize) -> Self {
        let rows = self.rows.split_off(at.min(self.rows.len()));
        self.with_rows(rows)
    }

    pub(crate) fn leading_column(&self, row: usize) -> Option<usize> {
        self.lanes.first_nonzero(self.rows.get(row)?, self.start..self.columns)
    }

    /// Clears from every row the leading columns of `pivots`, which must be monic and distinct.
    pub(crate) fn reduce(&mut self, pivots: &Self, control: &Control) -> Result<(), LinalgError> {
        let lead = |i| Some((pivots.leading_column(i)?, &*pivots.rows[i]));
        let mut pivots: Vec<_> =
            (0..pivots.rows.len()).map(lead).collect::<Option<_>>().ok_or(LinalgError::Shape)?;
        pivots.sort_compact_by_key(|pivot| pivot.0);
        let monic = |(column, row): &(usize, &[L::Cell])| {
            self.lanes.neg(&self.lanes.get(row, *column)) == self.lanes.minus_one()
        };
        if !pivots.is_sorted_by(|a, b| a.0 < b.0) || !pivots.iter().all(monic) {
            return Err(LinalgError::Shape);
        }
        let mut rows = std::mem::take(&mut self.rows);
        let outcome = self.clear(&mut rows, &pivots, Form::Triangular, control);
        self.rows = rows;
        Ok(outcome?)
    }

    /// Takes out a reduced echelon basis on the columns below `active`; the rows left vanish there.
    pub(crate) fn take_pivots(
        &mut self,
        active: usize,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let active = active.min(self.columns);
        let rows = std::mem::take(&mut self.rows);
        let mut rest = Vec::new();
        let pivots = self.echelon(rows, active, &mut rest, control)?;
        let pivots = self.with_rows(pivots.into_iter().map(|(_, row)| row).collect());
        (self.rows, self.start) = (rest, self.start.max(active));
        Ok(pivots)
    }

    /// Eliminates with an identity beside the rows, and keeps that part of the rows that vanish.
    pub(crate) fn replace_by_kernel(&mut self, control: &Control) -> Result<(), Stopped> {
        let (lanes, height) = (self.lanes.clone(), self.rows.len());
        let width = self.columns.next_multiple_of(1 << lanes.line_bits());
        (self.columns, self.start) = (width + height, self.start.min(width));
        for (i, row) in self.rows.iter_mut().enumerate() {
            let mut wide = std::mem::take(row).into_vec();
            wide.resize(lanes.cells(width + height), lanes.zero_cell());
            lanes.set(&mut wide, width + i, lanes.neg(&lanes.minus_one()));
            *row = wide.into();
        }
        self.take_pivots(width, control)?;
        self.rows.iter_mut().for_each(|row| *row = row[lanes.cell_of(width)..].into());
        (self.columns, self.start) = (height, 0);
        *self = self.take_pivots(height, control)?;
        Ok(())
    }

    /// Halves the rows, so that the depth is logarithmic and the work is in large products.
    fn echelon(
        &self,
        rows: Vec<Row<L>>,
        active: usize,
        rest: &mut Vec<Row<L>>,
        control: &Control,
    ) -> Result<Vec<Pivot<L>>, Stopped> {
        let mut upper = Vec::with_capacity(rows.len());
        for row in rows {
            match self.lanes.first_nonzero(&row, self.start..self.columns) {
                Some(column) if column < active => upper.push(row),
                Some(_) => rest.push(row),
                None => {}
            }
        }
        if upper.len() <= FEW {
            return self.echelon_by_rows(upper, active, rest, control);
        }
        let mut lower = upper.split_off(upper.len() / 2);
        let first = self.echelon(upper, active, rest, control)?;
        self.clear(&mut lower, &borrow::<L>(&first), Form::Reduced, control)?;
        let second = self.echelon(lower, active, rest, control)?;
        let (columns, mut rows): (Vec<_>, Vec<_>) = first.into_iter().unzip();
        self.clear(&mut rows, &borrow::<L>(&second), Form::Reduced, control)?;
        let mut pivots: Vec<_> = columns.into_iter().zip(rows).chain(second).collect();
        pivots.sort_compact_by_key(|pivot| pivot.0);
        Ok(pivots)
    }

    fn echelon_by_rows(
        &self,
        rows: Vec<Row<L>>,
        active: usize,
        rest: &mut Vec<Row<L>>,
        control: &Control,
    ) -> Result<Vec<Pivot<L>>, Stopped> {
        let mut pivots: Vec<Pivot<L>> = Vec::new();
        for mut row in rows {
            control.check()?;
            pivots.iter().for_each(|(column, pivot)| self.eliminate(&mut row, *column, pivot));
            match self.lanes.first_nonzero(&row, self.start..self.columns) {
                Some(column) if column < active => {
                    let lead = self.lanes.get(&row, column);
                    self.lanes.divide(&mut row[self.lanes.lines(column..self.columns)], &lead);
                    pivots.iter_mut().for_each(|(_, other)| self.eliminate(other, column, &row));
                    pivots.push((column, row));
                }
                Some(_) => rest.push(row),
                None => {}
            }
        }
        pivots.sort_compact_by_key(|pivot| pivot.0);
        Ok(pivots)
    }

    #[inline]
    fn eliminate(&self, row: &mut [L::Cell], column: usize, pivot: &[L::Cell]) {
        if !self.lanes.is_zero_at(row, column) {
            let factor = self.lanes.neg(&self.lanes.get(row, column));
            let cells = self.lanes.lines(column..self.columns);
            self.lanes.add_multiple(&mut row[cells.clone()], &factor, &pivot[cells]);
        }
    }

    /// Clears the columns of sorted monic pivots.
    fn clear(
        &self,
        rows: &mut [Row<L>],
        pivots: &[(usize, &[L::Cell])],
        form: Form,
        control: &Control,
    ) -> Result<(), Stopped> {
        let Some(&(first, _)) = pivots.first() else { return Ok(()) };
        // Unpacked rows gain nothing from a product.
        if rows.len() <= FEW || pivots.len() <= 2 || L::LINE == 1 {
            return rows.iter_mut().try_for_each(|row| {
                pivots.iter().for_each(|&(column, pivot)| self.eliminate(row, column, pivot));
                control.check()
            });
        }
        let work = rows
            .len()
            .saturating_mul(pivots.len())
            .saturating_mul(self.lanes.lines(first..self.columns).len() / L::LINE);
        let panel = |pivots| Panel::new(&self.lanes, pivots, form);
        let clear_chunk = |chunk: &mut [Row<L>], panels: &[Panel<'_, L>]| {
            panels.iter().try_for_each(|panel| {
                panel.clear(chunk, self.columns);
                control.check()
            })
        };
        if work < PARALLEL_WORK {
            let panels: Vec<_> = pivots.chunks(PANEL).map(panel).collect();
            return rows.chunks_mut(CHUNK.end).try_for_each(|chunk| clear_chunk(chunk, &panels));
        }
        let groups: Vec<_> = pivots.chunks(PANEL).collect();
        let panels = parallel_map(groups.len(), |i| panel(groups[i]));
        for_each_chunk(rows, &|_, chunk| clear_chunk(chunk, &panels))
    }
}

fn borrow<L: Lanes>(pivots: &[Pivot<L>]) -> Vec<(usize, &[L::Cell])> {
    pivots.iter().map(|(column, row)| (*column, &**row)).collect()
}

type ChunkWork<'a, R> = dyn Fn(usize, &mut [R]) -> Result<(), Stopped> + Sync + 'a;

/// Calls `work` on threads with chunks of the rows, equally many for each, and their first positions.
pub(super) fn for_each_chunk<R: Send>(
    rows: &mut [R],
    work: &ChunkWork<'_, R>,
) -> Result<(), Stopped> {
    let chunks = rows.len().div_ceil(CHUNK.end).next_multiple_of(rayon::current_num_threads());
    let length = rows.len().div_ceil(chunks.max(1)).max(CHUNK.start);
    let mut chunks: Vec<_> = rows.chunks_mut(length).map(|chunk| (chunk, Ok(()))).collect();
    parallel_for_each(&mut chunks, |i, (chunk, outcome)| *outcome = work(i * length, chunk));
    chunks.into_iter().try_for_each(|(_, outcome)| outcome)
}
