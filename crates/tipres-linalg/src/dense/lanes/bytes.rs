//! GF(p) for p from 5 to 13, a column to a byte.

use std::ops::Range;

use super::blocks::{Batch, Block, MapsBlocks};
use super::four_russians::{self, Digits, SmallField, TABLES};
use super::layout::{Lanes, Product};
use super::lines::{self, Additive, LINE, first_nonzero_byte, load, zip_lines};
use crate::simd::vectorised;

/// Residues modulo this prime.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bytes(u8);

impl Bytes {
    /// The packing for `p`, if a sum of one residue more than there are tables fits a byte.
    pub(crate) fn new(p: u32) -> Option<Self> {
        (5..=13).contains(&p).then_some(Self(p as u8))
    }
}

/// Takes `modulus` off each byte that reaches it.
#[inline(always)]
fn subtract_once<const N: usize>(a: [u8; N], modulus: u8) -> [u8; N] {
    zip_lines(a, &a, |a, _| a.min(a.wrapping_sub(modulus)))
}

impl Additive for Bytes {
    const PACK: usize = 1;

    #[inline(always)]
    fn add<const N: usize>(self, a: [u8; N], b: &[u8; N]) -> [u8; N] {
        subtract_once(self.accumulate(a, b), self.0)
    }

    #[inline(always)]
    fn accumulate<const N: usize>(self, a: [u8; N], b: &[u8; N]) -> [u8; N] {
        zip_lines(a, b, u8::wrapping_add)
    }

    #[inline(always)]
    fn reduce<const N: usize>(self, a: [u8; N]) -> [u8; N] {
        let a = subtract_once(subtract_once(a, self.0 << 3), self.0 << 2);
        subtract_once(subtract_once(a, self.0 << 1), self.0)
    }
}

impl SmallField for Bytes {
    #[inline(always)]
    fn order(self) -> usize {
        self.0.into()
    }
}

impl Digits for Bytes {
    #[inline(always)]
    fn group(self) -> usize {
        if self.0 == 5 { 2 } else { 1 }
    }

    #[inline(always)]
    fn digits(self, row: &[u8], column: usize) -> [u8; TABLES] {
        let x: &[u8; LINE] = load(row, column);
        let digit = |low: u8, high: u8| high.wrapping_mul(self.0).wrapping_add(low);
        match self.group() {
            2 => std::array::from_fn(|t| digit(x[2 * t], x[2 * t + 1])),
            _ => std::array::from_fn(|t| x[t]),
        }
    }
}

vectorised! {
    fn add_multiple(field: Bytes, row: &mut [u8], factor: u8, other: &[u8]) {
        lines::add_multiple(field, row, factor, other);
    }
}

vectorised! {
    fn add_product(field: Bytes, sums: &mut [&mut [u8]], product: &Product<'_, u8>) {
        // A known order lets the compiler unroll the tables.
        match field.0 {
            5 => four_russians::add_product(Bytes(5), sums, product),
            _ => four_russians::add_product(field, sums, product),
        }
    }
}

vectorised! {
    fn map_blocks(field: Bytes, images: &mut [Box<[u8]>], blocks: &[Block<u8>], batch: &Batch<'_, u8>) {
        super::slots::map_blocks(field, images, blocks, batch);
    }
}

impl Lanes for Bytes {
    type Cell = u8;
    type Scalar = u8;
    const LINE: usize = LINE;

    #[inline]
    fn line_bits(&self) -> u32 {
        6
    }

    fn zero_cell(&self) -> u8 {
        0
    }

    #[inline]
    fn get(&self, row: &[u8], column: usize) -> u8 {
        row[column]
    }

    #[inline]
    fn set(&self, row: &mut [u8], column: usize, value: u8) {
        row[column] = value;
    }

    #[inline]
    fn first_nonzero(&self, row: &[u8], columns: Range<usize>) -> Option<usize> {
        first_nonzero_byte(row, columns.start, columns.end).filter(|&column| column < columns.end)
    }

    fn minus_one(&self) -> u8 {
        self.0 - 1
    }

    fn neg(&self, value: &u8) -> u8 {
        if *value == 0 { 0 } else { self.0 - value }
    }

    fn divide(&self, row: &mut [u8], by: &u8) {
        if let Some(inverse) = (2..self.0).find(|inverse| inverse * by % self.0 == 1) {
            let original = row.to_vec();
            add_multiple(*self, row, inverse - 1, &original);
        }
    }

    fn add_multiple(&self, row: &mut [u8], factor: &u8, other: &[u8]) {
        add_multiple(*self, row, *factor, other);
    }

    fn add_product(&self, sums: &mut [&mut [u8]], product: &Product<'_, u8>) {
        add_product(*self, sums, product);
    }
}

impl MapsBlocks for Bytes {
    fn map_blocks(&self, images: &mut [Box<[u8]>], blocks: &[Block<u8>], batch: &Batch<'_, u8>) {
        map_blocks(*self, images, blocks, batch);
    }
}
