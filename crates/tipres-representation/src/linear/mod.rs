//! Matrix arithmetic on top of `tipres-linalg`.
//!
//! Matrices act on row vectors. They are stored sparse, with no zero entry, since modules that
//! are built from paths have few entries; full ones go through the packed kernels.

mod flag;
mod operator;
mod packed;
mod subspace;

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::{RowSum, SparseMatrix, echelon, rank};

pub(crate) use flag::Flag;
pub(crate) use operator::Cyclic;
pub(crate) use packed::Multiplicand;
pub(crate) use subspace::Subspace;

pub(crate) type Entry<F> = (u32, <F as Field>::Element);
pub(crate) type Row<F> = Vec<Entry<F>>;

/// A field with the limits on the work.
#[derive(Clone)]
pub(crate) struct Linear<'a, F: Field> {
    pub(crate) field: &'a F,
    pub(crate) control: &'a Control,
}

impl<F: Field> Copy for Linear<'_, F> {}

/// Appends a row, moved `offset` columns to the right.
pub(crate) fn push<F: Field>(matrix: &mut SparseMatrix<F>, row: &[Entry<F>], offset: usize) {
    matrix.push_row(shifted::<F>(row, offset));
}

pub(crate) fn shifted<F: Field>(row: &[Entry<F>], offset: usize) -> impl Iterator<Item = Entry<F>> {
    row.iter().map(move |(j, x)| (j + offset as u32, x.clone()))
}

pub(crate) fn zero<F: Field>(rows: usize, columns: usize) -> SparseMatrix<F> {
    let mut matrix = SparseMatrix::new(columns);
    (0..rows).for_each(|_| push(&mut matrix, &[], 0));
    matrix
}

pub(crate) fn transpose<F: Field>(matrix: &SparseMatrix<F>) -> SparseMatrix<F> {
    let mut columns: Vec<Row<F>> = vec![Vec::new(); matrix.column_count()];
    for (row, i) in matrix.rows().zip(0..) {
        row.iter().for_each(|(j, x)| columns[*j as usize].push((i, x.clone())));
    }
    SparseMatrix::from_rows(matrix.row_count(), columns)
}

/// The listed columns, in that order.
pub(crate) fn select_columns<F: Field>(matrix: &SparseMatrix<F>, list: &[u32]) -> SparseMatrix<F> {
    let mut places = vec![None; matrix.column_count()];
    list.iter().zip(0..).for_each(|(&column, place)| places[column as usize] = Some(place));
    let mut selected = SparseMatrix::new(list.len());
    for row in matrix.rows() {
        selected.push_row(row.iter().filter_map(|(j, x)| Some((places[*j as usize]?, x.clone()))));
    }
    selected
}

pub(crate) fn block_diagonal<F: Field>(blocks: &[&SparseMatrix<F>]) -> SparseMatrix<F> {
    let mut matrix = SparseMatrix::new(blocks.iter().map(|block| block.column_count()).sum());
    let mut offset = 0;
    for block in blocks {
        block.rows().for_each(|row| push(&mut matrix, row, offset));
        offset += block.column_count();
    }
    matrix
}

/// Two matrices of one height, side by side.
pub(crate) fn beside<F: Field>(left: &SparseMatrix<F>, right: &SparseMatrix<F>) -> SparseMatrix<F> {
    let width = left.column_count();
    let mut matrix = SparseMatrix::new(width + right.column_count());
    for (a, b) in left.rows().zip(right.rows()) {
        matrix.push_row(shifted::<F>(a, 0).chain(shifted::<F>(b, width)));
    }
    matrix
}

impl<F: Field> Linear<'_, F> {
    /// `vector * matrix`.
    pub(crate) fn apply(self, vector: &[Entry<F>], matrix: &SparseMatrix<F>) -> Row<F> {
        let mut sum = RowSum::new(self.field);
        vector.iter().for_each(|(i, x)| sum.add_multiple(x, matrix.row(*i as usize)));
        sum.drain().collect()
    }

    pub(crate) fn mul(
        self,
        left: &SparseMatrix<F>,
        right: &SparseMatrix<F>,
    ) -> Result<SparseMatrix<F>, Stopped> {
        debug_assert_eq!(left.column_count(), right.row_count());
        let (rows, columns) = (left.row_count(), right.column_count());
        let products: usize = left.rows().flatten().map(|x| right.row(x.0 as usize).len()).sum();
        let area = rows.saturating_mul(columns);
        self.control.reserve(products.min(area).saturating_mul(size_of::<Entry<F>>()))?;
        if let Some(product) = self.mul_packed(left, right, products)? {
            return Ok(product);
        }
        let mut product = SparseMatrix::new(columns);
        let mut sum = RowSum::new(self.field);
        for row in left.rows() {
            if row.len() > 8 {
                self.control.check()?;
            }
            row.iter().for_each(|(i, x)| sum.add_multiple(x, right.row(*i as usize)));
            product.push_row(sum.drain());
        }
        Ok(product)
    }

    /// A linear combination of at least one matrix, all of one shape.
    pub(crate) fn combine(self, terms: &[(F::Element, &SparseMatrix<F>)]) -> SparseMatrix<F> {
        let (rows, columns) = (terms[0].1.row_count(), terms[0].1.column_count());
        let (mut matrix, mut sum) = (SparseMatrix::new(columns), RowSum::new(self.field));
        for i in 0..rows {
            terms.iter().for_each(|(factor, term)| sum.add_multiple(factor, term.row(i)));
            matrix.push_row(sum.drain());
        }
        matrix
    }

    pub(crate) fn rank(self, matrix: &SparseMatrix<F>) -> Result<usize, Stopped> {
        if matrix.entry_count() == 0 { Ok(0) } else { rank(self.field, matrix, self.control) }
    }

    /// The inverse, if the matrix is square and has one.
    pub(crate) fn inverse(
        self,
        matrix: &SparseMatrix<F>,
    ) -> Result<Option<SparseMatrix<F>>, Stopped> {
        let size = matrix.row_count();
        if size != matrix.column_count() {
            return Ok(None);
        }
        let augmented = beside(matrix, &SparseMatrix::identity(self.field, size));
        let (pivots, _) = echelon(self.field, &augmented, size, self.control)?.into_parts();
        let right = Vec::from_iter(size as u32..2 * size as u32);
        Ok((pivots.row_count() == size).then(|| select_columns(&pivots, &right)))
    }
}
