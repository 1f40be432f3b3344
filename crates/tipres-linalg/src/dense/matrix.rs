//! The dense matrix, over whichever lanes suit its field.

use std::fmt;

use tipres_control::Control;
use tipres_field::Field;

use super::block_map::{BlockMap, PackedBlocks};
use super::images::push_extension_images;
use super::lanes::Lanes;
use super::packing::{Packs, Storage, with_both, with_rows};
use super::rows::Rows;
use crate::LinalgError;

/// A dense matrix, packed to suit the field: bits for GF(2) and GF(3), bytes for primes to 13,
/// words for primes below 2³¹, digits for GF(pⁿ) with p to 13 and n to 8, and the field's own
/// elements otherwise.
///
/// A method fails with [`LinalgError::Shape`] if sizes or fields do not fit or an index is out of
/// range, and with [`LinalgError::Stopped`] if its control value stops it.
#[derive(Clone)]
pub struct DenseMatrix<F: Field> {
    pub(super) field: F,
    pub(super) storage: Storage<F>,
}

impl<F: Field> DenseMatrix<F> {
    /// A matrix with no rows yet.
    pub fn new(field: &F, columns: usize) -> Self {
        Self { field: field.clone(), storage: Storage::new(field, columns) }
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        with_rows!(&self.storage, |rows, _| rows.rows.len())
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        with_rows!(&self.storage, |rows, _| rows.columns)
    }

    /// The memory that one row takes.
    pub fn row_bytes(&self) -> usize {
        fn bytes<L: Lanes>(rows: &Rows<L>) -> usize {
            rows.lanes.cells(rows.columns).saturating_mul(size_of::<L::Cell>())
        }
        with_rows!(&self.storage, |rows, _| bytes(rows))
    }

    /// The entries that fit in 64 bytes, unless the field's elements are stored unpacked.
    pub fn entries_per_line(field: &F) -> Option<usize> {
        let bits = with_rows!(&Storage::new(field, 0), |rows, _| rows.lanes.line_bits());
        (bits > 0).then_some(1 << bits)
    }

    /// Appends the row with these `(column, entry)` pairs, in any order.
    pub fn push_row<'a>(
        &mut self,
        entries: impl IntoIterator<Item = (usize, &'a F::Element)>,
    ) -> Result<(), LinalgError> {
        with_rows!(&mut self.storage, |rows, _| push_row(&self.field, rows, entries))
    }

    /// Appends rows of zeros.
    pub fn push_zero_rows(&mut self, count: usize) {
        with_rows!(&mut self.storage, |rows, _| rows
            .rows
            .extend(std::iter::repeat_n(rows.lanes.zero_row(rows.columns), count)));
    }

    /// Overwrites one entry.
    #[inline]
    pub fn set(
        &mut self,
        row: usize,
        column: usize,
        entry: &F::Element,
    ) -> Result<(), LinalgError> {
        shape(row < self.row_count() && column < self.column_count())?;
        with_rows!(&mut self.storage, |rows, _| {
            rows.start = rows.start.min(column);
            rows.lanes.set(&mut rows.rows[row], column, rows.lanes.pack(&self.field, entry));
        });
        Ok(())
    }

    /// Copies of the listed rows.
    pub fn select_rows(&self, selected: &[usize]) -> Result<Self, LinalgError> {
        shape(selected.iter().all(|&row| row < self.row_count()))?;
        let storage = with_rows!(&self.storage, |rows, wrap| wrap(
            rows.with_rows(selected.iter().map(|&row| rows.rows[row].clone()).collect())
        ));
        Ok(Self { field: self.field.clone(), storage })
    }

    /// Calls `visit` with each nonzero `(column, entry)` of a row, from the left.
    pub fn for_each_entry(&self, row: usize, visit: impl FnMut(usize, F::Element)) {
        with_rows!(&self.storage, |rows, _| for_each_entry(&self.field, rows, row, visit));
    }

    /// The first nonzero column of a row.
    pub fn leading_column(&self, row: usize) -> Option<usize> {
        with_rows!(&self.storage, |rows, _| rows.leading_column(row))
    }

    /// Moves the rows of `other` below these.
    pub fn append(&mut self, other: Self) -> Result<(), LinalgError> {
        shape(self.column_count() == other.column_count())?;
        with_both!(&mut self.storage, other.storage, |rows, other| rows.append(other));
        Ok(())
    }

    /// Takes off the rows from `at` on, if there are any.
    #[must_use]
    pub fn split_off(&mut self, at: usize) -> Self {
        let storage = with_rows!(&mut self.storage, |rows, wrap| wrap(rows.split_off(at)));
        Self { field: self.field.clone(), storage }
    }

    /// Appends the images under `map` of the listed rows of `source`.
    pub fn push_images(
        &mut self,
        source: &Self,
        rows: &[usize],
        map: &BlockMap<F>,
        control: &Control,
    ) -> Result<(), LinalgError> {
        shape(map.argument_columns <= source.column_count())?;
        shape(map.image_columns <= self.column_count())?;
        shape(rows.iter().all(|&row| row < source.row_count()))?;
        control.reserve(rows.len().saturating_mul(self.row_bytes()))?;
        match (&mut self.storage, &source.storage, &map.blocks) {
            (Storage::Small(to), Storage::Small(from), PackedBlocks::Small(lanes, blocks))
                if [to.lanes, from.lanes] == [*lanes; 2] =>
            {
                to.push_images(from, rows, blocks, control)?;
            }
            (
                Storage::Extension(to),
                Storage::Extension(from),
                PackedBlocks::Digits(lanes, maps),
            ) if [to.lanes, from.lanes] == [*lanes; 2] => {
                push_extension_images(to, from, rows, maps, control)?;
            }
            (Storage::Words(to), Storage::Words(from), PackedBlocks::Words(_, blocks)) => {
                to.push_images(from, rows, blocks, control)?;
            }
            (Storage::Elements(to), Storage::Elements(from), PackedBlocks::Elements(blocks)) => {
                to.push_images(from, rows, blocks, control)?;
            }
            _ => return Err(LinalgError::Shape),
        }
        Ok(())
    }

    /// Clears the leading columns of `pivots` from every row.
    ///
    /// The pivots must be monic with distinct leading columns; they need not be sorted or inter-reduced.
    pub fn reduce(&mut self, pivots: &Self, control: &Control) -> Result<(), LinalgError> {
        shape(self.column_count() == pivots.column_count())?;
        with_both!(&mut self.storage, &pivots.storage, |rows, pivots| rows.reduce(pivots, control))
    }

    /// Splits the row space into a reduced echelon basis on the first `active` columns,
    /// and nonzero rows that vanish on those columns.
    pub fn echelon(
        mut self,
        active: usize,
        control: &Control,
    ) -> Result<(Self, Self), LinalgError> {
        let storage =
            with_rows!(&mut self.storage, |rows, wrap| wrap(rows.take_pivots(active, control)?));
        Ok((Self { field: self.field.clone(), storage }, self))
    }

    /// The reduced echelon basis of the row vectors x with x·`self` = 0.
    pub fn kernel(mut self, control: &Control) -> Result<Self, LinalgError> {
        let identity = Self::new(&self.field, self.row_count()).row_bytes();
        control.reserve(self.row_count().saturating_mul(identity))?;
        with_rows!(&mut self.storage, |rows, _| rows.replace_by_kernel(control)?);
        Ok(self)
    }
}

impl<F: Field> fmt::Debug for DenseMatrix<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "DenseMatrix({} x {} over {})",
            self.row_count(),
            self.column_count(),
            self.field.name()
        )
    }
}

pub(super) fn shape(fits: bool) -> Result<(), LinalgError> {
    if fits { Ok(()) } else { Err(LinalgError::Shape) }
}

fn push_row<'a, F: Field, L: Packs<F>>(
    field: &F,
    rows: &mut Rows<L>,
    entries: impl IntoIterator<Item = (usize, &'a F::Element)>,
) -> Result<(), LinalgError> {
    let mut row = rows.lanes.zero_row(rows.columns);
    for (column, entry) in entries {
        shape(column < rows.columns)?;
        rows.start = rows.start.min(column);
        rows.lanes.set(&mut row, column, rows.lanes.pack(field, entry));
    }
    rows.rows.push(row);
    Ok(())
}

fn for_each_entry<F: Field, L: Packs<F>>(
    field: &F,
    rows: &Rows<L>,
    row: usize,
    mut visit: impl FnMut(usize, F::Element),
) {
    if let Some(row) = rows.rows.get(row) {
        let unpack = |column, entry| visit(column, rows.lanes.unpack(field, entry));
        rows.lanes.for_each_entry(row, rows.start..rows.columns, unpack);
    }
}
