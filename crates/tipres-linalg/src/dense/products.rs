//! Products of rows with matrices, written once for all lanes.

use tipres_control::{Control, Stopped};

use super::lanes::{Lanes, Product, Row};
use super::panel::PANEL;
use super::rows::{FEW, PARALLEL_WORK, Rows, for_each_chunk};

/// The rows of the right factor in one call of a kernel: a multiple of every kernel's depth.
const DEPTH: usize = 4 * PANEL;
/// The rows of the left factor from which narrow blocks are merged.
const MERGED_ROWS: usize = 16;

/// A matrix that takes the columns from `from` on to those from `to` on. Both are aligned.
pub(crate) struct Factor<'a, L: Lanes> {
    pub(crate) from: usize,
    pub(crate) rows: &'a [Row<L>],
    pub(crate) columns: usize,
    pub(crate) to: usize,
}

impl<L: Lanes> Rows<L> {
    /// Appends the products of the rows `left` with the sum of these blocks.
    pub(crate) fn push_products(
        &mut self,
        left: &[&[L::Cell]],
        blocks: &[Factor<'_, L>],
        control: &Control,
    ) -> Result<(), Stopped> {
        let lanes = &self.lanes;
        let mut sums = vec![lanes.zero_row(self.columns); left.len()];
        let merged: Vec<_> =
            runs(lanes, blocks, left.len()).map(|run| (run, merge(lanes, run))).collect();
        let work = |first: usize, sums: &mut [Row<L>]| {
            let left = &left[first..][..sums.len()];
            control.check()?;
            merged.iter().try_for_each(|(run, merged)| match merged {
                Some((cells, columns)) => {
                    let right: Vec<_> = cells.chunks(lanes.cells(*columns)).map(Some).collect();
                    add_block(
                        lanes,
                        sums,
                        left,
                        (run[0].from, &right, *columns, run[0].to),
                        control,
                    )
                }
                None => {
                    run.iter().try_for_each(|block| add_single(lanes, sums, left, block, control))
                }
            })
        };
        let lines = |block: &Factor<'_, L>| block.rows.len() * lanes.cells(block.columns) / L::LINE;
        if blocks.iter().map(lines).sum::<usize>().saturating_mul(left.len()) < PARALLEL_WORK {
            work(0, &mut sums)?;
        } else {
            for_each_chunk(&mut sums, &work)?;
        }
        self.start = blocks.iter().map(|block| block.to).fold(self.start, usize::min);
        self.rows.extend(sums);
        Ok(())
    }

    /// Adds `factor`·`left`·`right` to a row.
    pub(crate) fn add_row_product(
        &mut self,
        row: usize,
        factor: &L::Scalar,
        left: &[L::Cell],
        right: &[Row<L>],
    ) {
        let (lanes, cells) = (&self.lanes, self.lanes.lines(0..self.columns));
        let sum = &mut self.rows[row][cells.clone()];
        self.start = 0;
        if lanes.neg(factor) == lanes.minus_one() {
            return lanes.add_vector_product(sum, left, right);
        }
        let mut product = lanes.zero_row(self.columns);
        lanes.add_vector_product(&mut product[cells], left, right);
        lanes.add_multiple(sum, factor, &product);
    }
}

/// Cuts the blocks into runs along the diagonal whose images fit in one line, as long as there are
/// enough rows to repay [merging](merge) them.
fn runs<'b, 'a, L: Lanes>(
    lanes: &L,
    mut blocks: &'b [Factor<'a, L>],
    rows: usize,
) -> impl Iterator<Item = &'b [Factor<'a, L>]> {
    let line = if rows < MERGED_ROWS { 0 } else { 1 << lanes.line_bits() };
    std::iter::from_fn(move || {
        let first = blocks.first()?;
        let joins = |pair: &&[Factor<'a, L>]| {
            let (last, next) = (&pair[0], &pair[1]);
            (last.from + last.rows.len()..first.from + line).contains(&next.from)
                && next.to >= last.to
                && next.to + next.columns <= first.to + line
        };
        let run;
        (run, blocks) = blocks.split_at(1 + blocks.windows(2).take_while(joins).count());
        Some(run)
    })
}

/// Several narrow blocks as the cells of one matrix, with its columns. A product takes as long for
/// a few columns as for a line of them.
fn merge<L: Lanes>(lanes: &L, run: &[Factor<'_, L>]) -> Option<(Vec<L::Cell>, usize)> {
    let [first, .., last] = run else { return None };
    let columns = run.iter().map(|block| block.to + block.columns - first.to).max()?;
    let length = lanes.cells(columns);
    let mut cells = vec![lanes.zero_cell(); (last.from + last.rows.len() - first.from) * length];
    for block in run {
        let (at, used) = (lanes.cell_of(block.to - first.to), lanes.lines(0..block.columns).end);
        for (merged, row) in
            cells[(block.from - first.from) * length..].chunks_mut(length).zip(block.rows)
        {
            merged[at..][..used].clone_from_slice(&row[..used]);
        }
    }
    Some((cells, columns))
}

fn add_single<L: Lanes>(
    lanes: &L,
    sums: &mut [Row<L>],
    left: &[&[L::Cell]],
    &Factor { from, rows, columns, to }: &Factor<'_, L>,
    control: &Control,
) -> Result<(), Stopped> {
    if left.len() > FEW {
        let right: Vec<_> = rows.iter().map(|row| Some(&**row)).collect();
        return add_block(lanes, sums, left, (from, &right, columns, to), control);
    }
    let (from, to, length) = (lanes.cell_of(from), lanes.cell_of(to), lanes.lines(0..columns).end);
    for (sum, left) in sums.iter_mut().zip(left) {
        lanes.add_vector_product(&mut sum[to..][..length], &left[from..], rows);
    }
    Ok(())
}

/// The fields of a [`Factor`], with its rows as a product takes them.
type Right<'a, Cell> = (usize, &'a [Option<&'a [Cell]>], usize, usize);

/// The rows of a block are zero past its columns, so whole lines of them may be added anywhere.
fn add_block<L: Lanes>(
    lanes: &L,
    sums: &mut [Row<L>],
    left: &[&[L::Cell]],
    (from, right, columns, to): Right<'_, L::Cell>,
    control: &Control,
) -> Result<(), Stopped> {
    let (from, to, cells) = (lanes.cell_of(from), lanes.cell_of(to), lanes.lines(0..columns));
    let mut sums: Vec<_> = sums.iter_mut().map(|sum| &mut sum[to..]).collect();
    let left: Vec<_> = left.iter().map(|left| &left[from..]).collect();
    for (offset, right) in (0..).step_by(DEPTH).zip(right.chunks(DEPTH)) {
        if offset > 0 {
            control.check()?;
        }
        lanes.add_product(&mut sums, &Product { left: &left, offset, right, cells: cells.clone() });
    }
    Ok(())
}
