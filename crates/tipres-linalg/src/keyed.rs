//! Rows whose columns are named by keys, as matrices.
//!
//! Only the keys that occur become columns, so no cost follows the number of possible keys.

use std::cmp::Ordering;
use std::hash::Hash;

use hashbrown::HashMap;
use tipres_compact::Sort;
use tipres_control::{Control, Stopped};
use tipres_field::Field;

use crate::{SparseMatrix, echelon};

/// A row, by its keys.
type Terms<K, F> = Vec<(K, <F as Field>::Element)>;

/// A count or a position as the 32 bits in which matrices number their rows and columns.
///
/// # Errors
/// [`Stopped::TooLarge`] if it does not fit.
#[inline]
pub fn to_u32(count: usize) -> Result<u32, Stopped> {
    u32::try_from(count).map_err(|_| Stopped::TooLarge)
}

/// Keys numbered as columns: in order of first appearance, until they are [sorted](Self::sort_by).
///
/// A method that meets a new key gives it the next column, and fails only if none is left.
#[derive(Clone, Debug)]
pub struct KeyedColumns<K> {
    keys: Vec<K>,
    /// Faster in the inner loops than an `IndexSet`, whose table holds no keys.
    columns: HashMap<K, u32>,
}

impl<K> Default for KeyedColumns<K> {
    fn default() -> Self {
        Self { keys: Vec::new(), columns: HashMap::new() }
    }
}

impl<K: Clone + Eq + Hash> KeyedColumns<K> {
    /// No keys yet, and room for this many.
    pub fn with_capacity(keys: usize) -> Self {
        Self { keys: Vec::with_capacity(keys), columns: HashMap::with_capacity(keys) }
    }

    /// The distinct keys among these, with the least under `order` in column 0.
    ///
    /// # Errors
    /// If there are 2³² or more.
    pub fn sorted(
        keys: impl IntoIterator<Item = K>,
        order: &dyn Fn(&K, &K) -> Ordering,
    ) -> Result<Self, Stopped> {
        let mut columns = Self::default();
        keys.into_iter().try_for_each(|key| columns.column(key).map(drop))?;
        columns.sort_by(order);
        Ok(columns)
    }

    /// Numbers the keys again, with the least under `order` in column 0.
    pub fn sort_by(&mut self, order: &dyn Fn(&K, &K) -> Ordering) {
        self.keys.sort_compact_by(order);
        self.columns.clear();
        self.columns.extend(self.keys.iter().cloned().zip(0..));
    }

    /// The column of a key, which is added if it is new.
    ///
    /// # Errors
    /// If that makes 2³² columns.
    #[inline]
    pub fn column(&mut self, key: K) -> Result<u32, Stopped> {
        self.find(&key).map_or_else(|| self.add(key), Ok)
    }

    #[inline(never)]
    fn add(&mut self, key: K) -> Result<u32, Stopped> {
        let column = to_u32(self.keys.len() + 1)? - 1;
        self.keys.push(key.clone());
        self.columns.insert(key, column);
        Ok(column)
    }

    /// The column of a key, if it has one.
    #[inline]
    pub fn find(&self, key: &K) -> Option<u32> {
        self.columns.get(key).copied()
    }

    /// The key of a column.
    ///
    /// # Panics
    /// If there is no such column.
    #[inline]
    pub fn key(&self, column: u32) -> &K {
        &self.keys[column as usize]
    }

    /// The number of columns.
    pub fn count(&self) -> usize {
        self.keys.len()
    }

    /// The matrix with these rows. Like terms need not have been added.
    ///
    /// # Errors
    /// If the control value stops the work, or the columns run out.
    pub fn matrix<F: Field>(
        &mut self,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = (K, F::Element)>>,
        control: &Control,
    ) -> Result<SparseMatrix<F>, Stopped> {
        let (mut matrix, mut entries) = (SparseMatrix::new(self.count()), Vec::new());
        for row in rows {
            control.check()?;
            for (key, c) in row {
                entries.push((self.column(key)?, c));
            }
            matrix.push_row(entries.drain(..));
        }
        Ok(matrix)
    }

    /// The rows of a matrix, with keys in place of its columns.
    ///
    /// # Panics
    /// If an entry lies in a column that has no key.
    pub fn rows<F: Field>(&self, matrix: &SparseMatrix<F>) -> Vec<Terms<K, F>> {
        let term = |(column, c): &(u32, F::Element)| (self.key(*column).clone(), c.clone());
        matrix.rows().map(|row| row.iter().map(term).collect()).collect()
    }
}

/// The reduced echelon basis of the span of keyed rows. Each is monic and sorted by `order`,
/// and so is the list of their first keys.
///
/// # Errors
/// If the control value stops the work, or there are 2³² keys.
pub fn keyed_echelon<K: Clone + Eq + Hash, F: Field>(
    field: &F,
    rows: &[Terms<K, F>],
    order: &dyn Fn(&K, &K) -> Ordering,
    control: &Control,
) -> Result<Vec<Terms<K, F>>, Stopped> {
    let keys = rows.iter().flatten().map(|term| term.0.clone());
    let mut columns = KeyedColumns::sorted(keys, order)?;
    let matrix = columns.matrix(rows.iter().map(|row| row.iter().cloned()), control)?;
    Ok(columns.rows(echelon(field, &matrix, columns.count(), control)?.pivots()))
}

#[cfg(test)]
mod tests {
    use tipres_field::PrimeField;

    use super::*;

    /// By hand, modulo 5: (x + y) − (y + 2z) = x + 3z.
    #[test]
    fn keyed_rows_are_reduced_in_the_order_of_their_keys() {
        let rows = [vec![('z', 1), ('y', 1), ('z', 1)], vec![('y', 1), ('x', 1)]];
        let basis = keyed_echelon(&PrimeField::new(5).unwrap(), &rows, &Ord::cmp, &Control::new());
        assert_eq!(basis.unwrap(), [[('x', 1), ('z', 3)], [('y', 1), ('z', 2)]]);
    }
}
