//! Maps between projectives, stored compactly.

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;
use tipres_field::Field;
use tipres_path::{Path, PathAlgebra};

use crate::Vector;
use crate::free::{FreeMap, Term};

/// The position of a path in [`Matrix::paths`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PathIndex(u32);

impl PathIndex {
    /// The position, from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A map between projectives: column j is the image of generator j.
///
/// Entries are elements of kQ that represent their classes in Λ; they need not be
/// normal forms. Each path is stored once, so a term costs two indices and a coefficient.
#[derive(Clone, Debug)]
pub struct Matrix<F: Field> {
    paths: Vec<Path>,
    map: FreeMap<PathIndex, F::Element>,
}

impl<F: Field> Matrix<F> {
    /// The matrix with these columns.
    pub fn from_columns<'a>(columns: impl IntoIterator<Item = &'a Vector<F>>) -> Self {
        let mut builder = MatrixBuilder::new();
        for column in columns {
            for (row, path, coefficient) in column.terms() {
                let path = builder.intern(path);
                builder.push(row, path, coefficient.clone());
            }
            builder.end_column();
        }
        builder.finish()
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.map.column_count()
    }

    /// The number of terms in all entries.
    pub fn term_count(&self) -> usize {
        self.map.terms().len()
    }

    /// The paths that the terms refer to.
    pub fn paths(&self) -> &[Path] {
        &self.paths
    }

    /// The terms `(row, path, coefficient)` of a column, in no set order; none past the last column.
    pub fn terms(
        &self,
        column: usize,
    ) -> impl ExactSizeIterator<Item = (usize, PathIndex, &F::Element)> {
        self.map.column(column).iter().map(|t| (t.generator as usize, t.word, &t.coefficient))
    }

    /// The columns, in the positions of their [`paths`](Self::paths).
    pub fn as_map(&self) -> &FreeMap<PathIndex, F::Element> {
        &self.map
    }

    /// A column as a vector.
    pub fn column(&self, ring: &PathAlgebra<F>, column: usize) -> Vector<F> {
        let terms = self
            .terms(column)
            .map(|(row, path, c)| (row, self.paths[path.index()].clone(), c.clone()));
        Vector::from_terms(ring, terms)
    }

    /// Every column as a vector.
    pub fn columns(&self, ring: &PathAlgebra<F>) -> impl ExactSizeIterator<Item = Vector<F>> {
        (0..self.column_count()).map(move |column| self.column(ring, column))
    }
}

/// Builds a [`Matrix`] a column at a time.
#[derive(Debug)]
pub struct MatrixBuilder<F: Field> {
    paths: IndexSet<Path, DefaultHashBuilder>,
    map: FreeMap<PathIndex, F::Element>,
}

impl<F: Field> MatrixBuilder<F> {
    /// No columns yet.
    pub fn new() -> Self {
        Self { paths: IndexSet::default(), map: FreeMap::new() }
    }

    /// The index of a path, for use in [`push`](Self::push).
    pub fn intern(&mut self, path: &Path) -> PathIndex {
        let index =
            self.paths.get_index_of(path).unwrap_or_else(|| self.paths.insert_full(path.clone()).0);
        PathIndex(u32::try_from(index).expect("2^32 paths do not fit in memory"))
    }

    /// Adds a term to the current column. Its coefficient should be nonzero, and its row and path new to the column.
    ///
    /// # Panics
    /// If `row` is 2³² or more.
    #[inline]
    pub fn push(&mut self, row: usize, path: PathIndex, coefficient: F::Element) {
        let row = u32::try_from(row).expect("a rank is below 2^32");
        self.map.push(Term::new((row, path), coefficient));
    }

    /// Closes the current column.
    pub fn end_column(&mut self) {
        self.map.push_column([]);
    }

    /// The matrix of the closed columns.
    pub fn finish(mut self) -> Matrix<F> {
        self.map.shrink_to_fit();
        Matrix { paths: self.paths.into_iter().collect(), map: self.map }
    }
}

impl<F: Field> Default for MatrixBuilder<F> {
    fn default() -> Self {
        Self::new()
    }
}
