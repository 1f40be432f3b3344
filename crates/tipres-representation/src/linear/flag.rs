//! Subspaces that grow by one vector at a time, for work in which each answer decides the next question.

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::{DenseMatrix, RowSum, SparseMatrix};

use super::packed::{add_rows, fits, is_worth_packing};
use super::{Entry, Linear, Row};

/// Full rows move to the packed kernels this many at a time.
const BLOCK_ROWS: usize = 16;

/// A growing subspace. Only the first `active` columns count; any others are carried along, to record combinations.
pub(crate) struct Flag<'a, F: Field> {
    field: &'a F,
    columns: usize,
    /// For each active column, the monic row with that pivot.
    pivots: Vec<Pivot<F>>,
    /// The pivots of the sparse rows, and the number of their entries.
    sparse: Vec<u32>,
    entries: usize,
    /// Rows in reduced echelon form. The sparse rows vanish on their pivots.
    packed: Option<DenseMatrix<F>>,
    dimension: usize,
    sum: RowSum<'a, F>,
}

#[derive(Clone)]
enum Pivot<F: Field> {
    None,
    /// Minus the entries after the first.
    Sparse(Row<F>),
    Packed(usize),
}

impl<'a, F: Field> Flag<'a, F> {
    pub(crate) fn new(field: &'a F, active: usize, passive: usize) -> Self {
        let (columns, pivots) = (active + passive, vec![Pivot::None; active]);
        let sum = RowSum::new(field);
        Self {
            field,
            columns,
            pivots,
            sparse: Vec::new(),
            entries: 0,
            packed: None,
            dimension: 0,
            sum,
        }
    }

    pub(crate) fn is_full(&self) -> bool {
        self.dimension == self.pivots.len()
    }

    /// Adds a vector, and tells whether the subspace grew.
    pub(crate) fn insert(&mut self, row: &[Entry<F>]) -> bool {
        !self.is_full() && self.insert_or_reduce(row).is_none()
    }

    /// Adds a vector. If it is in the subspace already, returns what is left in the passive columns.
    pub(crate) fn insert_or_reduce(&mut self, row: &[Entry<F>]) -> Option<Row<F>> {
        let (field, active) = (self.field, self.pivots.len() as u32);
        self.load(row);
        while let Some((column, value)) = self.sum.pop() {
            match self.pivots.get(column as usize) {
                Some(Pivot::Sparse(tail)) => self.sum.add_multiple(&value, tail),
                Some(_) => {
                    let factor = field.neg(&field.inv(&value)?);
                    let tail = self.sum.drain().map(|(j, x)| (j, field.mul(&x, &factor))).collect();
                    self.keep(column, tail);
                    return None;
                }
                None => {
                    let passive = [(column, value)].into_iter().chain(self.sum.drain());
                    return Some(passive.map(|(j, x)| (j - active, x)).collect());
                }
            }
        }
        Some(Vec::new())
    }

    /// Puts a row in the accumulator, with the packed pivots cleared.
    fn load(&mut self, row: &[Entry<F>]) {
        let Some(packed) = &self.packed else {
            return self.sum.add_multiple(&self.field.one(), row);
        };
        let term = |(j, x): &Entry<F>| match self.pivots.get(*j as usize) {
            Some(&Pivot::Packed(i)) => Some((0, i, self.field.neg(x))),
            _ => None,
        };
        let terms = Vec::from_iter(row.iter().filter_map(term));
        self.sum.add_multiple(&self.field.one(), &add_rows(self.field, row, packed, &terms));
    }

    fn keep(&mut self, column: u32, tail: Row<F>) {
        (self.dimension, self.entries) = (self.dimension + 1, self.entries + tail.len());
        self.pivots[column as usize] = Pivot::Sparse(tail);
        self.sparse.push(column);
        if self.sparse.len() >= BLOCK_ROWS
            && is_worth_packing(self.field, self.columns, self.entries / self.sparse.len())
        {
            self.pack().expect("there are no limits");
        }
    }

    fn pack(&mut self) -> Result<(), Stopped> {
        let (field, control, mut rows) =
            (self.field, &Control::new(), SparseMatrix::new(self.columns));
        for column in self.sparse.drain(..) {
            if let Pivot::Sparse(tail) = &self.pivots[column as usize] {
                let tail = tail.iter().map(|(j, x)| (*j, field.neg(x)));
                rows.push_row([(column, field.one())].into_iter().chain(tail));
            }
        }
        let (block, _) =
            fits(Linear { field, control }.pack(&rows)?.echelon(self.pivots.len(), control))?;
        let packed = self.packed.get_or_insert_with(|| DenseMatrix::new(field, self.columns));
        fits(packed.reduce(&block, control))?;
        for (i, column) in
            (0..block.row_count()).filter_map(|i| Some((i, block.leading_column(i)?)))
        {
            self.pivots[column] = Pivot::Packed(packed.row_count() + i);
        }
        self.entries = 0;
        fits(packed.append(block))
    }
}
