//! GF(2), eight columns to a byte.

use std::ops::Range;

use super::blocks::{Batch, Block, MapsBlocks};
use super::four_russians::{self, Digits, SmallField, TABLES};
use super::layout::{Lanes, Product};
use super::lines::{self, Additive, LINE, first_nonzero_byte, load, zip_lines};
use crate::simd::vectorised;

/// Column j is bit j mod 8 of byte j / 8.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bits;

impl Additive for Bits {
    const PACK: usize = 8;

    #[inline(always)]
    fn add<const N: usize>(self, a: [u8; N], b: &[u8; N]) -> [u8; N] {
        zip_lines(a, b, |a, b| a ^ b)
    }
}

impl SmallField for Bits {
    #[inline(always)]
    fn order(self) -> usize {
        2
    }
}

impl Digits for Bits {
    #[inline(always)]
    fn group(self) -> usize {
        4
    }

    #[inline(always)]
    fn digits(self, row: &[u8], column: usize) -> [u8; TABLES] {
        let word = u64::from_le_bytes(*load(row, column / 8));
        std::array::from_fn(|nibble| (word >> (4 * nibble) & 15) as u8)
    }
}

vectorised! {
    fn add_row(row: &mut [u8], other: &[u8]) {
        lines::add_multiple(Bits, row, 1, other);
    }
}

vectorised! {
    fn add_product(sums: &mut [&mut [u8]], product: &Product<'_, u8>) {
        four_russians::add_product(Bits, sums, product);
    }
}

vectorised! {
    /// Each line of the sum stays in a register while the rows pass.
    fn add_vector_product(sum: &mut [u8], left: &[u8], right: &[Box<[u8]>]) {
        let marks = |word: usize| u64::from_le_bytes(*load(left, 8 * word));
        for (line, sum) in sum.as_chunks_mut::<LINE>().0.iter_mut().enumerate() {
            let mut total = *sum;
            for (word, rows) in right.chunks(64).enumerate() {
                let mut bits = marks(word) & u64::MAX >> (64 - rows.len());
                while bits != 0 {
                    total = Bits.add(total, load(&rows[bits.trailing_zeros() as usize], line * LINE));
                    bits &= bits.wrapping_sub(1);
                }
            }
            *sum = total;
        }
    }
}

vectorised! {
    fn map_blocks(images: &mut [Box<[u8]>], blocks: &[Block<u8>], batch: &Batch<'_, u8>) {
        super::slots::map_blocks(Bits, images, blocks, batch);
    }
}

impl Lanes for Bits {
    type Cell = u8;
    type Scalar = u8;
    const LINE: usize = LINE;

    #[inline]
    fn line_bits(&self) -> u32 {
        9
    }

    fn zero_cell(&self) -> u8 {
        0
    }

    #[inline]
    fn get(&self, row: &[u8], column: usize) -> u8 {
        row[column / 8] >> (column % 8) & 1
    }

    #[inline]
    fn set(&self, row: &mut [u8], column: usize, value: u8) {
        row[column / 8] = row[column / 8] & !(1 << (column % 8)) | value << (column % 8);
    }

    #[inline]
    fn first_nonzero(&self, row: &[u8], columns: Range<usize>) -> Option<usize> {
        let found = match row[columns.start / 8] >> (columns.start % 8) {
            0 => first_nonzero_byte(row, columns.start / 8 + 1, columns.end.div_ceil(8))
                .map(|at| 8 * at + row[at].trailing_zeros() as usize),
            rest => Some(columns.start + rest.trailing_zeros() as usize),
        };
        found.filter(|&column| column < columns.end)
    }

    #[inline]
    fn for_each_entry(&self, row: &[u8], columns: Range<usize>, mut visit: impl FnMut(usize, u8)) {
        let marks = |word: usize| u64::from_le_bytes(*load(row, 8 * word));
        lines::for_each_marked(columns, marks, |column| visit(column, 1));
    }

    fn minus_one(&self) -> u8 {
        1
    }

    fn neg(&self, value: &u8) -> u8 {
        *value
    }

    fn divide(&self, _: &mut [u8], _: &u8) {}

    fn add_multiple(&self, row: &mut [u8], factor: &u8, other: &[u8]) {
        if *factor == 1 {
            add_row(row, other);
        }
    }

    fn add_product(&self, sums: &mut [&mut [u8]], product: &Product<'_, u8>) {
        #[cfg(target_arch = "x86_64")]
        if super::gfni::try_add_product(sums, product) {
            return;
        }
        add_product(sums, product);
    }

    fn add_vector_product(&self, sum: &mut [u8], left: &[u8], right: &[Box<[u8]>]) {
        add_vector_product(sum, left, right);
    }
}

impl MapsBlocks for Bits {
    fn map_blocks(&self, images: &mut [Box<[u8]>], blocks: &[Block<u8>], batch: &Batch<'_, u8>) {
        map_blocks(images, blocks, batch);
    }
}
