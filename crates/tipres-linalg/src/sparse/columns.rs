//! Rows seen by columns: which they use, which rows share none, and the transpose.

use tipres_control::{Control, Stopped};
use tipres_field::Field;

use super::SparseMatrix;
use super::matrix::Entry;
use crate::to_u32;

/// The columns that some rows use, numbered from zero in the same order.
pub(super) struct UsedColumns {
    /// A bit for each column, and how many are set before each word.
    words: Vec<(u64, u32)>,
    /// The columns, by their new number.
    pub(super) list: Vec<u32>,
}

impl UsedColumns {
    pub(super) fn of<E>(rows: &[&[(u32, E)]], columns: usize) -> Self {
        let (mut words, mut list) = (vec![(0u64, 0); columns.div_ceil(64)], Vec::new());
        for (column, _) in rows.iter().copied().flatten() {
            words[*column as usize / 64].0 |= 1 << (column % 64);
        }
        let mut count = 0u32;
        for (&mut (mut word, ref mut before), index) in words.iter_mut().zip(0u32..) {
            (*before, count) = (count, count.saturating_add(word.count_ones()));
            while word != 0 {
                list.push(index << 6 | word.trailing_zeros());
                word &= word - 1;
            }
        }
        Self { words, list }
    }

    /// The new number of a column in use.
    #[inline]
    pub(super) fn number(&self, column: u32) -> u32 {
        let (word, before) = self.words[column as usize / 64];
        before + (word & !(u64::MAX << (column % 64))).count_ones()
    }

    /// How many lie below this column.
    pub(super) fn count_below(&self, bound: usize) -> usize {
        self.list.partition_point(|&column| (column as usize) < bound)
    }
}

/// The nonzero rows, in bundles that share no active column and hold about `size` entries or more.
pub(super) fn bundles<F: Field>(
    matrix: &SparseMatrix<F>,
    active: usize,
    size: usize,
) -> Vec<Vec<&[Entry<F>]>> {
    // Each column points to a lesser one of its connected component, or to itself.
    let mut parents: Vec<u32> = (0..=u32::MAX).take(matrix.column_count()).collect();
    let rows = || matrix.rows().filter(|row| !row.is_empty());
    for row in rows() {
        let mut least = root(&mut parents, row[0].0);
        for (column, _) in row[1..].iter().take_while(|entry| (entry.0 as usize) < active) {
            let other = root(&mut parents, *column);
            parents[least.max(other) as usize] = least.min(other);
            least = least.min(other);
        }
    }
    let mut sizes = vec![0; parents.len()];
    rows().for_each(|row| sizes[root(&mut parents, row[0].0) as usize] += row.len());
    // From here on `sizes` holds the bundle of each component.
    let (mut count, mut filled) = (0, size);
    for entries in sizes.iter_mut().filter(|entries| **entries > 0) {
        if filled >= size {
            (count, filled) = (count + 1, 0);
        }
        filled += std::mem::replace(entries, count - 1);
    }
    let mut bundles = vec![Vec::new(); count];
    rows().for_each(|row| bundles[sizes[root(&mut parents, row[0].0) as usize]].push(row));
    bundles
}

fn root(parents: &mut [u32], mut column: u32) -> u32 {
    while parents[column as usize] != column {
        let above = parents[parents[column as usize] as usize];
        (parents[column as usize], column) = (above, above);
    }
    column
}

/// The transpose of rows with this many columns.
pub(super) fn transpose<F: Field>(
    field: &F,
    rows: &[&[Entry<F>]],
    columns: usize,
    control: &Control,
) -> Result<SparseMatrix<F>, Stopped> {
    let mut transposed = SparseMatrix::new(rows.len());
    let (mut next, mut total) = (vec![0; columns], 0);
    rows.iter().copied().flatten().for_each(|entry| next[entry.0 as usize] += 1);
    next.iter_mut().for_each(|start| total += std::mem::replace(start, total));
    control.reserve(total * size_of::<Entry<F>>())?;
    transposed.entries.resize(total, (0, field.zero()));
    for (row, index) in rows.iter().zip(0..=u32::MAX) {
        if index % 256 == 0 {
            control.check()?;
        }
        for (column, value) in *row {
            let place = &mut next[*column as usize];
            transposed.entries[*place] = (index, value.clone());
            *place += 1;
        }
    }
    transposed.ends = next;
    Ok(transposed)
}

impl<F: Field> SparseMatrix<F> {
    /// The transpose.
    ///
    /// # Errors
    /// If `control` stops the work, or there are 2³² rows.
    pub fn transpose(&self, field: &F, control: &Control) -> Result<Self, Stopped> {
        to_u32(self.row_count())?;
        transpose(field, &self.rows().collect::<Vec<_>>(), self.column_count(), control)
    }
}
