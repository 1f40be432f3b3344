//! GF(3), eight columns to a pair of bytes.
//!
//! The first byte of a pair marks the entries 1 and the second the entries −1. To swap them negates.
//! Keeping them side by side lets a block of columns be copied in one piece.

use std::ops::Range;

use super::blocks::{Batch, Block, MapsBlocks};
use super::layout::{Lanes, Product};
use super::lines::{LINE, first_nonzero_byte, for_each_marked, load};
use super::planes::{self, Planes};
use crate::simd::vectorised;

/// Column j is bit j mod 8 of the two bytes of pair j / 8.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Trits;

vectorised! {
    /// `row += other`, or `row -= other`.
    fn add_row(row: &mut [u8], subtract: bool, other: &[u8]) {
        let lines = row.as_chunks_mut::<LINE>().0.iter_mut().zip(other.as_chunks::<LINE>().0);
        for (line, other) in lines {
            let mut sum = *line;
            for (pair, other) in sum.as_chunks_mut().0.iter_mut().zip(other.as_chunks().0) {
                let (a, b) = (u16::from_ne_bytes(*pair), u16::from_ne_bytes(*other));
                let b = if subtract { b.swap_bytes() } else { b };
                // The formula of `planes::add`, on both planes at once.
                let crossed = a | b.swap_bytes();
                *pair = (((a | b) ^ crossed).swap_bytes() ^ crossed).to_ne_bytes();
            }
            *line = sum;
        }
    }
}

vectorised! {
    fn add_product(sums: &mut [&mut [u8]], product: &Product<'_, u8>) {
        planes::add_product(sums, product);
    }
}

vectorised! {
    fn map_blocks(images: &mut [Box<[u8]>], blocks: &[Block<u8>], batch: &Batch<'_, u8>) {
        super::slots::map_blocks(Planes, images, blocks, batch);
    }
}

/// The nonzero columns of the pair that holds this column.
#[inline]
fn support(row: &[u8], column: usize) -> u8 {
    row[column / 8 * 2] | row[column / 8 * 2 + 1]
}

impl Lanes for Trits {
    type Cell = u8;
    type Scalar = u8;
    const LINE: usize = LINE;

    #[inline]
    fn line_bits(&self) -> u32 {
        8
    }

    /// The product takes two lines at a time.
    fn spare_lines(&self) -> usize {
        2
    }

    fn zero_cell(&self) -> u8 {
        0
    }

    #[inline]
    fn get(&self, row: &[u8], column: usize) -> u8 {
        let bit = |side: usize| row[column / 8 * 2 + side] >> (column % 8) & 1;
        bit(0) | bit(1) << 1
    }

    #[inline]
    fn set(&self, row: &mut [u8], column: usize, value: u8) {
        for (side, byte) in row[column / 8 * 2..][..2].iter_mut().enumerate() {
            *byte = *byte & !(1 << (column % 8)) | (value >> side & 1) << (column % 8);
        }
    }

    #[inline]
    fn first_nonzero(&self, row: &[u8], columns: Range<usize>) -> Option<usize> {
        let found = match support(row, columns.start) >> (columns.start % 8) {
            0 => first_nonzero_byte(row, columns.start / 8 * 2 + 2, columns.end.div_ceil(8) * 2)
                .map(|at| at / 2 * 8)
                .map(|first| first + support(row, first).trailing_zeros() as usize),
            rest => Some(columns.start + rest.trailing_zeros() as usize),
        };
        found.filter(|&column| column < columns.end)
    }

    #[inline]
    fn for_each_entry(&self, row: &[u8], columns: Range<usize>, mut visit: impl FnMut(usize, u8)) {
        let marks = |word: usize| {
            let pairs: &[u8; 16] = load(row, 16 * word);
            u64::from_le_bytes(std::array::from_fn(|pair| support(pairs, 8 * pair)))
        };
        for_each_marked(columns, marks, |column| visit(column, self.get(row, column)));
    }

    fn minus_one(&self) -> u8 {
        2
    }

    fn neg(&self, value: &u8) -> u8 {
        value >> 1 | (value & 1) << 1
    }

    fn divide(&self, row: &mut [u8], by: &u8) {
        if *by == 2 {
            row.as_chunks_mut::<2>().0.iter_mut().for_each(|pair| pair.reverse());
        }
    }

    fn add_multiple(&self, row: &mut [u8], factor: &u8, other: &[u8]) {
        if *factor != 0 {
            add_row(row, *factor == 2, other);
        }
    }

    fn add_product(&self, sums: &mut [&mut [u8]], product: &Product<'_, u8>) {
        add_product(sums, product);
    }
}

impl MapsBlocks for Trits {
    fn map_blocks(&self, images: &mut [Box<[u8]>], blocks: &[Block<u8>], batch: &Batch<'_, u8>) {
        map_blocks(images, blocks, batch);
    }
}
