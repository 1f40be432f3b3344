//! The linear algebra that the crate needs, on top of `tipres-linalg`.

use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::{
    Multiplier, RowSum, SparseMatrix, echelon, independent_rows, kernel, reduce_rows,
};

use crate::error::Result;

/// An element of an algebra, as `(basis vector, coefficient)`. Those that this crate returns are
/// in increasing order and have no zero coefficient.
pub type Coordinates<F> = Vec<(u32, <F as Field>::Element)>;

pub(crate) type Row<F> = [(u32, <F as Field>::Element)];

/// A field with the limits on the work.
#[derive(Clone, Debug)]
pub(crate) struct Linear<'a, F: Field> {
    pub(crate) field: &'a F,
    pub(crate) control: &'a Control,
}

impl<F: Field> Copy for Linear<'_, F> {}

impl<F: Field> Linear<'_, F> {
    pub(crate) fn single_row(self, columns: usize, row: &Row<F>) -> SparseMatrix<F> {
        SparseMatrix::from_rows(columns, [row])
    }

    pub(crate) fn select(self, matrix: &SparseMatrix<F>, rows: &[usize]) -> SparseMatrix<F> {
        SparseMatrix::from_rows(matrix.column_count(), rows.iter().map(|&row| matrix.row(row)))
    }

    pub(crate) fn multiplier(self, matrix: &SparseMatrix<F>) -> Result<Multiplier<F>> {
        Ok(Multiplier::new(self.field, matrix, self.control)?)
    }

    pub(crate) fn product(
        self,
        a: &SparseMatrix<F>,
        b: &SparseMatrix<F>,
    ) -> Result<SparseMatrix<F>> {
        Ok(self.multiplier(b)?.mul(a, self.control)?)
    }

    /// `a - factor * b`.
    pub(crate) fn subtract(
        self,
        a: &SparseMatrix<F>,
        factor: &F::Element,
        b: &SparseMatrix<F>,
    ) -> SparseMatrix<F> {
        let (one, minus) = (self.field.one(), self.field.neg(factor));
        let mut sum = RowSum::new(self.field);
        let difference = |(x, y)| {
            sum.add_multiple(&one, x);
            sum.add_multiple(&minus, y);
            sum.drain().collect::<Vec<_>>()
        };
        SparseMatrix::from_rows(a.column_count(), a.rows().zip(b.rows()).map(difference))
    }

    /// The row `weights` times a matrix.
    pub(crate) fn combine(self, weights: &Row<F>, rows: &SparseMatrix<F>) -> Coordinates<F> {
        let mut sum = RowSum::new(self.field);
        weights.iter().for_each(|(i, c)| sum.add_multiple(c, rows.row(*i as usize)));
        sum.drain().collect::<Vec<_>>()
    }

    /// The value of a functional, whose entries are in increasing order.
    pub(crate) fn pair(self, functional: &Row<F>, x: &Row<F>) -> F::Element {
        let mut sum = self.field.zero();
        for (i, c) in x {
            if let Ok(found) = functional.binary_search_by_key(i, |entry| entry.0) {
                self.field.add_product(&mut sum, c, &functional[found].1);
            }
        }
        sum
    }

    /// The rows that are not combinations of earlier ones.
    pub(crate) fn independent(self, rows: &SparseMatrix<F>) -> Result<Vec<usize>> {
        Ok(independent_rows(self.field, rows, self.control)?)
    }

    pub(crate) fn kernel(self, rows: &SparseMatrix<F>) -> Result<SparseMatrix<F>> {
        Ok(kernel(self.field, rows, self.control)?)
    }

    /// The reduced echelon basis of the row space.
    pub(crate) fn echelon(self, rows: &SparseMatrix<F>) -> Result<SparseMatrix<F>> {
        Ok(echelon(self.field, rows, rows.column_count(), self.control)?.into_parts().0)
    }

    /// The rows modulo the span of monic rows with distinct first columns.
    pub(crate) fn reduce(
        self,
        rows: &SparseMatrix<F>,
        by: &SparseMatrix<F>,
    ) -> Result<SparseMatrix<F>> {
        Ok(reduce_rows(self.field, by, rows, self.control)?)
    }

    /// Adds rows to such a span, and returns the rows by which it grew.
    pub(crate) fn extend(
        self,
        span: &mut SparseMatrix<F>,
        rows: &SparseMatrix<F>,
    ) -> Result<SparseMatrix<F>> {
        let new = self.echelon(&self.reduce(rows, span)?)?;
        span.append(new.clone());
        Ok(new)
    }

    /// The least subspace that holds `rows` and the `images` of its own rows.
    pub(crate) fn spin(
        self,
        rows: &SparseMatrix<F>,
        images: &dyn Fn(&SparseMatrix<F>) -> Result<SparseMatrix<F>>,
    ) -> Result<Subspace<F>> {
        let mut span = SparseMatrix::new(rows.column_count());
        let mut new = self.extend(&mut span, rows)?;
        while new.row_count() > 0 {
            new = self.extend(&mut span, &images(&new)?)?;
        }
        Subspace::new(self, &span)
    }
}

/// The image of a vector under a map of fields.
pub(crate) fn embedded<A, B>(row: &[(u32, A)], embed: &dyn Fn(&A) -> B) -> Vec<(u32, B)> {
    row.iter().map(|(i, c)| (*i, embed(c))).collect()
}

/// A subspace with its reduced echelon basis, so that coordinates are read off at the pivots.
#[derive(Clone, Debug)]
pub(crate) struct Subspace<F: Field> {
    pub(crate) basis: SparseMatrix<F>,
    /// For each column, the basis vector that has its pivot there, or `NO_PIVOT`.
    rows: Vec<u32>,
}

const NO_PIVOT: u32 = u32::MAX;

impl<F: Field> Subspace<F> {
    pub(crate) fn new(k: Linear<'_, F>, spanning: &SparseMatrix<F>) -> Result<Self> {
        let basis = k.echelon(spanning)?;
        let mut rows = vec![NO_PIVOT; spanning.column_count()];
        (0..).zip(basis.rows()).for_each(|(i, row)| rows[row[0].0 as usize] = i);
        Ok(Self { basis, rows })
    }

    pub(crate) fn dimension(&self) -> usize {
        self.basis.row_count()
    }

    pub(crate) fn pivot(&self, basis_vector: usize) -> u32 {
        self.basis.row(basis_vector)[0].0
    }

    /// The coordinates of a vector of the subspace. They are sorted if the vector is.
    pub(crate) fn coordinates(&self, x: &Row<F>) -> Coordinates<F> {
        let mut coordinates = Vec::with_capacity(x.len().min(self.dimension()));
        for (column, c) in x {
            let row = self.rows[*column as usize];
            if row != NO_PIVOT {
                coordinates.push((row, c.clone()));
            }
        }
        coordinates
    }

    /// A basis of the functionals that vanish on the subspace.
    pub(crate) fn annihilator(&self, k: Linear<'_, F>) -> Result<SparseMatrix<F>> {
        let (columns, mut functionals) =
            (self.basis.transpose(k.field, k.control)?, SparseMatrix::new(self.rows.len()));
        for (column, entries) in (0..).zip(columns.rows()) {
            if self.rows[column as usize] == NO_PIVOT {
                let others = entries.iter().map(|(i, c)| (self.pivot(*i as usize), k.field.neg(c)));
                functionals.push_row(others.chain([(column, k.field.one())]));
            }
        }
        Ok(functionals)
    }
}
