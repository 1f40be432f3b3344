//! Any field, unpacked, through its own row operation.

use std::ops::Range;

use tipres_field::Field;

use super::blocks::{Batch, Block, MapsBlocks};
use super::layout::{Lanes, Product};

/// Elements as the field stores them.
#[derive(Clone, Debug)]
pub(crate) struct Elements<F>(pub(crate) F);

impl<F: Field> Lanes for Elements<F> {
    type Cell = F::Element;
    type Scalar = F::Element;
    const LINE: usize = 1;

    #[inline]
    fn line_bits(&self) -> u32 {
        0
    }

    fn zero_cell(&self) -> F::Element {
        self.0.zero()
    }

    fn get(&self, row: &[F::Element], column: usize) -> F::Element {
        row[column].clone()
    }

    fn set(&self, row: &mut [F::Element], column: usize, value: F::Element) {
        row[column] = value;
    }

    fn first_nonzero(&self, row: &[F::Element], mut columns: Range<usize>) -> Option<usize> {
        columns.find(|&column| !self.0.is_zero(&row[column]))
    }

    fn minus_one(&self) -> F::Element {
        self.0.neg(&self.0.one())
    }

    fn neg(&self, value: &F::Element) -> F::Element {
        self.0.neg(value)
    }

    fn divide(&self, row: &mut [F::Element], by: &F::Element) {
        if let Some(inverse) = self.0.inv(by) {
            row.iter_mut().for_each(|entry| *entry = self.0.mul(entry, &inverse));
        }
    }

    fn add_multiple(&self, row: &mut [F::Element], factor: &F::Element, other: &[F::Element]) {
        if !self.0.is_zero(factor) {
            self.0.add_multiple(row, factor, other);
        }
    }

    fn add_product(&self, sums: &mut [&mut [F::Element]], product: &Product<'_, F::Element>) {
        for (sum, left) in sums.iter_mut().zip(product.left) {
            for (factor, right) in left[product.offset..].iter().zip(product.right) {
                if let Some(right) = right {
                    self.add_multiple(
                        &mut sum[product.cells.clone()],
                        factor,
                        &right[product.cells.clone()],
                    );
                }
            }
        }
    }
}

impl<F: Field> MapsBlocks for Elements<F> {
    fn map_blocks(
        &self,
        images: &mut [Box<[F::Element]>],
        blocks: &[Block<F::Element>],
        batch: &Batch<'_, F::Element>,
    ) {
        for (image, row) in images.iter_mut().zip(&batch.rows) {
            for block in blocks {
                for (factor, sources) in block.terms_from(row.lead) {
                    sources.for_each(|source| {
                        self.add_multiple(
                            &mut image[block.columns.clone()],
                            factor,
                            &row.cells[source.column..],
                        )
                    });
                }
            }
        }
    }
}
