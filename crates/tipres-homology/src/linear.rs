//! Echelon bases of row spaces and kernels, and linear maps with few nonzero rows.

use std::hash::Hash;

use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::{KeyedColumns, SparseMatrix, Sum, echelon, kernel};
use tipres_path::Degree;

use crate::error::{HomologyError, Result};

/// A linear combination of distinct keys, with no zero coefficient.
pub(crate) type Terms<K, F> = Vec<(K, <F as Field>::Element)>;

/// A sparse row vector.
pub(crate) type Row<F> = Terms<u32, F>;

/// A running sum whose keys have small numbers, so that nothing is hashed.
#[derive(Debug)]
pub(crate) struct NumberedSum<K, F: Field> {
    field: F,
    /// For each number, one more than the position of its term, or 0.
    positions: Vec<usize>,
    terms: Vec<(usize, K, F::Element)>,
}

impl<K, F: Field> NumberedSum<K, F> {
    pub(crate) fn new(field: &F) -> Self {
        Self { field: field.clone(), positions: Vec::new(), terms: Vec::new() }
    }

    /// Adds `a * b` times the key with this number.
    #[inline]
    pub(crate) fn add_product(&mut self, number: usize, key: K, a: &F::Element, b: &F::Element) {
        if number >= self.positions.len() {
            self.positions.resize(number + 1, 0);
        }
        match self.positions[number].checked_sub(1) {
            Some(position) => self.field.add_product(&mut self.terms[position].2, a, b),
            None => {
                self.terms.push((number, key, self.field.mul(a, b)));
                self.positions[number] = self.terms.len();
            }
        }
    }

    /// Takes the nonzero terms, in order of first appearance, and leaves zero.
    pub(crate) fn drain(&mut self) -> impl Iterator<Item = (K, F::Element)> {
        self.terms.iter().for_each(|term| self.positions[term.0] = 0);
        let nonzero = self.terms.drain(..).filter(|term| !self.field.is_zero(&term.2));
        nonzero.map(|(_, key, c)| (key, c))
    }
}

/// A degree that others may be subtracted from.
pub(crate) fn signed(degree: Degree) -> Result<i64> {
    i64::try_from(degree).map_err(|_| HomologyError::TooLarge)
}

pub(crate) fn matrix<F: Field>(
    columns: usize,
    rows: impl IntoIterator<Item = impl IntoIterator<Item = (u32, F::Element)>>,
) -> SparseMatrix<F> {
    let mut matrix = SparseMatrix::new(columns);
    rows.into_iter().for_each(|row| matrix.push_row(row));
    matrix
}

/// The matrix with these entries `((row, column), value)`, on the rows that are kept.
pub(crate) fn from_entries<F: Field>(
    entries: Terms<(u32, u32), F>,
    height: usize,
    kept: impl IntoIterator<Item = u32>,
) -> SparseMatrix<F> {
    let mut rows = vec![Vec::new(); height];
    entries.into_iter().for_each(|((i, j), c)| rows[i as usize].push((j, c)));
    matrix(0, kept.into_iter().map(|i| std::mem::take(&mut rows[i as usize])))
}

/// The reduced echelon basis of the row space, which depends on that space alone.
pub(crate) fn row_space<F: Field>(
    field: &F,
    rows: &SparseMatrix<F>,
    control: &Control,
) -> Result<SparseMatrix<F>> {
    Ok(echelon(field, rows, rows.column_count(), control)?.into_parts().0)
}

/// The reduced echelon basis of the linear relations among the rows.
pub(crate) fn dependencies<F: Field>(
    field: &F,
    rows: &SparseMatrix<F>,
    control: &Control,
) -> Result<SparseMatrix<F>> {
    row_space(field, &kernel(field, rows, control)?, control)
}

/// The [`dependencies`] among combinations of any keys.
pub(crate) fn dependencies_among<K: Clone + Hash + Eq, F: Field>(
    field: &F,
    vectors: Vec<Terms<K, F>>,
    control: &Control,
) -> Result<SparseMatrix<F>> {
    dependencies(field, &KeyedColumns::default().matrix(vectors, control)?, control)
}

/// For each column, whether a row of this echelon form has its pivot there.
pub(crate) fn pivot_columns<F: Field>(echelon: &SparseMatrix<F>, columns: usize) -> Vec<bool> {
    let mut is_pivot = vec![false; columns];
    echelon.rows().for_each(|row| is_pivot[row[0].0 as usize] = true);
    is_pivot
}

/// A linear map, stored by the rows that are not zero.
#[derive(Clone, Debug)]
pub(crate) struct Table<F: Field>(Vec<(u32, Row<F>)>);

impl<F: Field> Table<F> {
    /// From entries at distinct places `(row, column)`.
    pub(crate) fn new(mut entries: Terms<(u32, u32), F>) -> Self {
        entries.sort_unstable_by_key(|entry| entry.0);
        let rows = entries.chunk_by(|a, b| a.0.0 == b.0.0);
        Self(
            rows.map(|row| (row[0].0.0, row.iter().map(|(at, c)| (at.1, c.clone())).collect()))
                .collect(),
        )
    }

    /// The nonzero rows in increasing order, each sorted by column.
    pub(crate) fn rows(&self) -> &[(u32, Row<F>)] {
        &self.0
    }

    pub(crate) fn row(&self, row: u32) -> &[(u32, F::Element)] {
        self.0.binary_search_by_key(&row, |entry| entry.0).map_or(&[], |found| &self.0[found].1)
    }

    /// The image of a row vector, sorted by column.
    pub(crate) fn apply(&self, field: &F, vector: &[(u32, F::Element)]) -> Row<F> {
        let mut image = Sum::new(field);
        vector.iter().for_each(|(row, a)| image.add_multiple(a, self.row(*row)));
        let mut image = image.finish();
        image.sort_compact_by_key(|entry| entry.0);
        image
    }
}

/// A sparse vector with its zeros written out.
pub(crate) fn dense<F: Field>(field: &F, length: usize, row: Row<F>) -> Vec<F::Element> {
    let mut vector = vec![field.zero(); length];
    row.into_iter().for_each(|(column, c)| vector[column as usize] = c);
    vector
}
