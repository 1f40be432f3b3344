//! Monic rows with distinct pivots, found by their pivot.

use std::borrow::Cow;

use tipres_control::Stopped;
use tipres_field::Field;

use super::SparseMatrix;
use super::matrix::Entry;
use crate::to_u32;

/// Monic rows with distinct pivots.
pub(super) struct Pivots<'a, F: Field> {
    pub(super) rows: Cow<'a, SparseMatrix<F>>,
    /// For each column, one more than the index of its row, or zero.
    pub(super) places: Vec<u32>,
}

impl<'a, F: Field> Pivots<'a, F> {
    pub(super) fn empty(columns: usize) -> Self {
        Self { rows: Cow::Owned(SparseMatrix::new(columns)), places: vec![0; columns] }
    }

    /// `None` unless the nonzero rows are monic with distinct pivots.
    pub(super) fn of(field: &F, rows: &'a SparseMatrix<F>, columns: usize) -> Option<Self> {
        let mut places = vec![0; columns];
        for (row, place) in rows.rows().zip(1..=to_u32(rows.row_count()).ok()?) {
            if let Some((column, lead)) = row.first() {
                let taken = std::mem::replace(&mut places[*column as usize], place) != 0;
                if taken || !field.is_one(lead) {
                    return None;
                }
            }
        }
        Some(Self { rows: Cow::Borrowed(rows), places })
    }

    /// Adds a nonzero row whose pivot is new, and makes it monic.
    pub(super) fn insert(&mut self, field: &F, row: &[Entry<F>]) -> Result<(), Stopped> {
        let ((column, lead), rows) = (&row[0], self.rows.to_mut());
        if field.is_one(lead) {
            rows.entries.extend_from_slice(row);
        } else {
            let inverse = field.inv(lead).expect("a stored entry is not zero");
            rows.entries.extend(row.iter().map(|(j, c)| (*j, field.mul(c, &inverse))));
        }
        rows.end_row();
        self.places[*column as usize] = to_u32(rows.row_count())?;
        Ok(())
    }

    pub(super) fn column_count(&self) -> usize {
        self.places.len()
    }

    #[inline]
    pub(super) fn contains(&self, column: u32) -> bool {
        self.places[column as usize] != 0
    }

    /// The entries after the first of the row with this pivot.
    #[inline]
    pub(super) fn tail(&self, column: u32) -> Option<&[Entry<F>]> {
        let row = self.places[column as usize].checked_sub(1)?;
        Some(&self.rows.row(row as usize)[1..])
    }
}
