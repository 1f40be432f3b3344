//! Matrices stored by rows, without their zeros.

use std::borrow::Cow;

use tipres_field::Field;

use crate::add_adjacent_terms;

/// A column and the coefficient there.
pub(super) type Entry<F> = (u32, <F as Field>::Element);

/// A matrix whose rows list their (column, coefficient) entries by increasing column.
///
/// The matrices that this crate returns hold no zero and repeat no column in a row.
/// Those that it takes may do both: entries in the same place are added.
#[derive(Clone, Debug)]
pub struct SparseMatrix<F: Field> {
    columns: usize,
    pub(super) entries: Vec<Entry<F>>,
    /// Where each row ends in `entries`.
    pub(super) ends: Vec<usize>,
}

impl<F: Field> SparseMatrix<F> {
    /// A matrix with this many columns and no rows yet.
    pub fn new(columns: usize) -> Self {
        Self { columns, entries: Vec::new(), ends: Vec::new() }
    }

    /// The matrix with these rows, as [`push_row`](Self::push_row) takes them.
    pub fn from_rows<R: AsRef<[Entry<F>]>>(
        columns: usize,
        rows: impl IntoIterator<Item = R>,
    ) -> Self {
        let mut matrix = Self::new(columns);
        rows.into_iter().for_each(|row| matrix.push_row(row.as_ref().iter().cloned()));
        matrix
    }

    /// The identity matrix.
    pub fn identity(field: &F, size: usize) -> Self {
        Self::from_rows(size, (0..u32::MAX).take(size).map(|i| [(i, field.one())]))
    }

    /// The image under a map of coefficients.
    pub fn map<K: Field>(&self, map: impl Fn(&F::Element) -> K::Element) -> SparseMatrix<K> {
        let entries = self.entries.iter().map(|(j, c)| (*j, map(c))).collect();
        SparseMatrix { columns: self.columns, entries, ends: self.ends.clone() }
    }

    /// Appends a row. Its entries may come in any order, and the matrix widens to hold them.
    pub fn push_row(&mut self, entries: impl IntoIterator<Item = (u32, F::Element)>) {
        let start = self.entries.len();
        self.entries.extend(entries);
        let row = &mut self.entries[start..];
        if !row.is_sorted_by_key(|entry| entry.0) {
            row.sort_unstable_by_key(|entry| entry.0);
        }
        if let Some(&(last, _)) = row.last() {
            self.columns = self.columns.max(last as usize + 1);
        }
        self.end_row();
    }

    /// Appends the rows of another matrix.
    pub fn append(&mut self, other: Self) {
        self.columns = self.columns.max(other.columns);
        if self.ends.is_empty() {
            (self.entries, self.ends) = (other.entries, other.ends);
        } else {
            let offset = self.entries.len();
            self.entries.extend(other.entries);
            self.ends.extend(other.ends.iter().map(|end| end + offset));
        }
    }

    /// The entries of a row.
    ///
    /// # Panics
    /// If there is no such row.
    #[inline]
    pub fn row(&self, index: usize) -> &[(u32, F::Element)] {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.entries[start..self.ends[index]]
    }

    /// The rows, first to last.
    pub fn rows(
        &self,
    ) -> impl DoubleEndedIterator<Item = &[(u32, F::Element)]> + ExactSizeIterator + Clone {
        (0..self.row_count()).map(|index| self.row(index))
    }

    /// The number of rows.
    #[inline]
    pub fn row_count(&self) -> usize {
        self.ends.len()
    }

    /// The number of columns.
    #[inline]
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// The number of entries stored.
    #[inline]
    pub fn entry_count(&self) -> usize {
        self.entries.len()
    }

    /// Whether it has enough entries, and few enough zeros, for the dense kernels to be faster.
    pub(super) fn is_full(&self) -> bool {
        self.entry_count() >= 1 << 10
            && 4 * self.entry_count() >= self.row_count().saturating_mul(self.columns)
    }

    /// Makes a row of the entries pushed since the last one, which are sorted and in range.
    #[inline]
    pub(super) fn end_row(&mut self) {
        self.ends.push(self.entries.len());
    }

    /// Moves each entry to another column, by a map that keeps their order.
    pub(super) fn renumber(&mut self, columns: usize, map: impl Fn(u32) -> u32) {
        self.columns = columns;
        self.entries.iter_mut().for_each(|entry| entry.0 = map(entry.0));
    }

    /// The same matrix with no zero entry and no repeated column.
    pub(super) fn tidy(&self, field: &F) -> Cow<'_, Self> {
        let increasing = |row: &[Entry<F>]| row.is_sorted_by(|a, b| a.0 < b.0);
        if self.rows().all(increasing) && !self.entries.iter().any(|(_, c)| field.is_zero(c)) {
            return Cow::Borrowed(self);
        }
        let mut tidy = Self::new(self.columns);
        for row in self.rows() {
            let start = tidy.entries.len();
            tidy.entries.extend_from_slice(row);
            add_adjacent_terms(field, &mut tidy.entries, start);
            tidy.end_row();
        }
        Cow::Owned(tidy)
    }
}

impl<F: Field> PartialEq for SparseMatrix<F> {
    fn eq(&self, other: &Self) -> bool {
        self.columns == other.columns && self.ends == other.ends && self.entries == other.entries
    }
}
