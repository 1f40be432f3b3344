//! How the entries of a dense row are packed.

use std::ops::Range;

/// A row: its own allocation, so that sorting and splitting a matrix moves no entries.
pub(crate) type Row<L> = Box<[<L as Lanes>::Cell]>;

/// A packing of field elements into cells, with the kernels that work on it.
///
/// Rows hold a whole number of lines and one spare line, and are zero past their last column.
/// So a kernel may load or store a full line at any column.
pub(crate) trait Lanes: Clone + Send + Sync {
    /// The unit of storage.
    type Cell: Clone + Send + Sync;
    /// An entry, unpacked.
    type Scalar: Clone + PartialEq + Sync;
    /// The cells in a line, the unit that the kernels work in.
    const LINE: usize;

    /// A line holds two to this power columns.
    fn line_bits(&self) -> u32;
    fn zero_cell(&self) -> Self::Cell;
    fn get(&self, row: &[Self::Cell], column: usize) -> Self::Scalar;
    fn set(&self, row: &mut [Self::Cell], column: usize, value: Self::Scalar);
    /// The first nonzero column in a range.
    fn first_nonzero(&self, row: &[Self::Cell], columns: Range<usize>) -> Option<usize>;
    fn minus_one(&self) -> Self::Scalar;
    fn neg(&self, value: &Self::Scalar) -> Self::Scalar;
    /// Divides a row by one of its nonzero entries.
    fn divide(&self, row: &mut [Self::Cell], by: &Self::Scalar);
    /// `row += factor * other`, on whole lines.
    fn add_multiple(&self, row: &mut [Self::Cell], factor: &Self::Scalar, other: &[Self::Cell]);
    /// `sums += left * right`.
    fn add_product(&self, sums: &mut [&mut [Self::Cell]], product: &Product<'_, Self::Cell>);

    /// `sum += left * right`, on whole lines, for a single row. Further entries of `left` are ignored.
    fn add_vector_product(&self, sum: &mut [Self::Cell], left: &[Self::Cell], right: &[Row<Self>]) {
        self.for_each_entry(left, 0..right.len(), |i, c| self.add_multiple(sum, &c, &right[i]));
    }

    #[inline]
    fn is_zero_at(&self, row: &[Self::Cell], column: usize) -> bool {
        self.first_nonzero(row, column..column + 1).is_none()
    }

    fn spare_lines(&self) -> usize {
        1
    }

    /// The number of cells in a row with this many columns.
    fn cells(&self, columns: usize) -> usize {
        self.lines(0..columns).end + self.spare_lines() * Self::LINE
    }

    fn zero_row(&self, columns: usize) -> Row<Self> {
        vec![self.zero_cell(); self.cells(columns)].into()
    }

    /// The cells of the lines that hold these columns.
    #[inline]
    fn lines(&self, columns: Range<usize>) -> Range<usize> {
        let bits = self.line_bits();
        (columns.start >> bits) * Self::LINE..columns.end.div_ceil(1 << bits) * Self::LINE
    }

    /// The cell at which an aligned column starts.
    fn cell_of(&self, column: usize) -> usize {
        (column * Self::LINE) >> self.line_bits()
    }

    /// Visits the nonzero entries in a range of columns, from the left.
    #[inline]
    fn for_each_entry(
        &self,
        row: &[Self::Cell],
        mut columns: Range<usize>,
        mut visit: impl FnMut(usize, Self::Scalar),
    ) {
        while let Some(column) = self.first_nonzero(row, columns.clone()) {
            visit(column, self.get(row, column));
            columns.start = column + 1;
        }
    }
}

pub(crate) fn views<Cell>(rows: &[Box<[Cell]>]) -> Vec<&[Cell]> {
    rows.iter().map(|row| &**row).collect()
}

pub(crate) fn views_mut<Cell>(rows: &mut [Box<[Cell]>]) -> Vec<&mut [Cell]> {
    rows.iter_mut().map(|row| &mut **row).collect()
}

/// The factors of a matrix product.
pub(crate) struct Product<'a, Cell> {
    /// One row for each row of the result.
    pub(crate) left: &'a [&'a [Cell]],
    /// The column of `left` that meets the first row of `right`: a multiple of 64.
    pub(crate) offset: usize,
    /// `None` is a zero row.
    pub(crate) right: &'a [Option<&'a [Cell]>],
    /// The whole lines of `right`, and of the result, to compute. `right` is zero after them.
    pub(crate) cells: Range<usize>,
}
