//! Products of rows with matrices, written once for all lanes.

use tipres_control::{Control, Stopped};

use super::lanes::{Lanes, Product, Row};
use super::panel::PANEL;
use super::rows::{FEW, PARALLEL_WORK, Rows, for_each_chunk};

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
        let work = |first: usize, sums: &mut [Row<L>]| {
            let left = &left[first..][..sums.len()];
            control.check()?;
            blocks.iter().try_for_each(|block| add_block(lanes, sums, left, block, control))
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

/// The rows of a block are zero past its columns, so whole lines of them may be added anywhere.
fn add_block<L: Lanes>(
    lanes: &L,
    sums: &mut [Row<L>],
    left: &[&[L::Cell]],
    block: &Factor<'_, L>,
    control: &Control,
) -> Result<(), Stopped> {
    let (from, to) = (lanes.cell_of(block.from), lanes.cell_of(block.to));
    let cells = lanes.lines(0..block.columns);
    let pairs = sums.iter_mut().zip(left).map(|(sum, left)| (&mut sum[to..], &left[from..]));
    if left.len() <= FEW {
        pairs.for_each(|(sum, left)| {
            lanes.add_vector_product(&mut sum[..cells.end], left, block.rows)
        });
        return Ok(());
    }
    let (mut sums, left): (Vec<_>, Vec<_>) = pairs.unzip();
    let right: Vec<_> = block.rows.iter().map(|row| Some(&**row)).collect();
    for (offset, right) in (0..).step_by(PANEL).zip(right.chunks(PANEL)) {
        if offset > 0 {
            control.check()?;
        }
        lanes.add_product(&mut sums, &Product { left: &left, offset, right, cells: cells.clone() });
    }
    Ok(())
}
