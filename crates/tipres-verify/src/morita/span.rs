//! Gaussian elimination, a row at a time.

use tipres_field::Field;

use crate::algebra::Sum;

/// A vector, with its columns in increasing order.
pub(super) type Row<F> = Sum<usize, F>;

/// A sum of vectors, held densely.
pub(super) struct Scratch<'a, F: Field> {
    field: &'a F,
    values: Vec<F::Element>,
    /// The values outside `first..end` are zero.
    first: usize,
    end: usize,
}

impl<'a, F: Field> Scratch<'a, F> {
    pub(super) fn new(field: &'a F, columns: usize) -> Self {
        Self { field, values: vec![field.zero(); columns], first: columns, end: 0 }
    }

    pub(super) fn add(&mut self, factor: &F::Element, row: &[(usize, F::Element)]) {
        if let (Some(first), Some(last)) = (row.first(), row.last()) {
            (self.first, self.end) = (self.first.min(first.0), self.end.max(last.0 + 1));
        }
        row.iter()
            .for_each(|(column, c)| self.field.add_product(&mut self.values[*column], factor, c));
    }

    /// Takes the sum and leaves zero.
    pub(super) fn take(&mut self) -> Row<F> {
        let mut row = Vec::new();
        for column in self.first..self.end {
            if !self.field.is_zero(&self.values[column]) {
                row.push((column, std::mem::replace(&mut self.values[column], self.field.zero())));
            }
        }
        (self.first, self.end) = (self.values.len(), 0);
        row
    }
}

/// A subspace, by monic rows with distinct first columns.
pub(super) struct Span<'a, F: Field> {
    pub(super) rows: Vec<Row<F>>,
    /// For each column, the row that starts there.
    pivots: Vec<Option<usize>>,
    scratch: Scratch<'a, F>,
}

impl<'a, F: Field> Span<'a, F> {
    pub(super) fn new(field: &'a F, columns: usize) -> Self {
        Self {
            rows: Vec::new(),
            pivots: vec![None; columns],
            scratch: Scratch::new(field, columns),
        }
    }

    /// The remainder of `x`, and the multiples of the rows that were taken off.
    pub(super) fn divide(&mut self, x: &[(usize, F::Element)]) -> (Row<F>, Sum<usize, F>) {
        let (sum, mut multiples) = (&mut self.scratch, Vec::new());
        sum.add(&sum.field.one(), x);
        let mut column = sum.first;
        while column < sum.end {
            if let Some(row) =
                self.pivots[column].filter(|_| !sum.field.is_zero(&sum.values[column]))
            {
                let factor = sum.values[column].clone();
                sum.add(&sum.field.neg(&factor), &self.rows[row]);
                multiples.push((row, factor));
            }
            column += 1;
        }
        (sum.take(), multiples)
    }

    /// Adds `x`, and tells whether the span grew.
    pub(super) fn insert(&mut self, x: &[(usize, F::Element)]) -> bool {
        let (field, (mut row, _)) = (self.scratch.field, self.divide(x));
        let Some(inverse) = row.first().and_then(|(_, c)| field.inv(c)) else { return false };
        row.iter_mut().for_each(|(_, c)| *c = field.mul(c, &inverse));
        self.pivots[row[0].0] = Some(self.rows.len());
        self.rows.push(row);
        true
    }

    /// The functional that takes a vector to the entry of its remainder in this column.
    pub(super) fn functional(&self, column: usize) -> Row<F> {
        let (field, mut values) = (self.scratch.field, self.scratch.values.clone());
        values[column] = field.one();
        for (pivot, row) in self.pivots.iter().enumerate().rev() {
            if let Some(row) = row {
                values[pivot] = field.neg(&dot(field, &values, &self.rows[*row][1..]));
            }
        }
        values.into_iter().enumerate().filter(|(_, c)| !field.is_zero(c)).collect()
    }
}

pub(super) fn dot<F: Field>(
    field: &F,
    dense: &[F::Element],
    x: &[(usize, F::Element)],
) -> F::Element {
    let mut sum = field.zero();
    x.iter().for_each(|(column, c)| field.add_product(&mut sum, c, &dense[*column]));
    sum
}

/// The dimension of the span of the rows.
pub(super) fn rank<F: Field>(field: &F, columns: usize, rows: &[Row<F>]) -> usize {
    let mut span = Span::new(field, columns);
    rows.iter().filter(|row| span.insert(row)).count()
}
