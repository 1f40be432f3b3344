//! GF(p) for p below 2³¹, a column to a 32-bit word, with delayed reduction.

use std::ops::Range;

use tipres_field::{Field, PrimeField};

use super::blocks::{Batch, Block, MapsBlocks};
use super::layout::{Lanes, Product};
use crate::simd::vectorised;

const LINE: usize = 16;
/// The rows of the result whose sums stay in registers together.
const TILE: usize = 4;
/// The rows of the right factor that are packed at once; a line of each fits the first-level cache.
const DEPTH: usize = 128;

/// Residues modulo a prime.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Words(pub(crate) PrimeField);

/// Keeps sums of products inside 64 bits.
#[derive(Clone, Copy)]
struct Delay {
    field: PrimeField,
    /// The largest multiple of p up to 2⁶³.
    modulus: u64,
    /// How many products a sum below `modulus` can take and stay below twice that.
    products: usize,
}

impl Delay {
    #[inline(always)]
    fn new(field: PrimeField) -> Self {
        let p = u64::from(field.characteristic());
        let modulus = (1 << 63) / p * p;
        Self { field, modulus, products: (modulus / ((p - 1) * (p - 1))).min(1 << 20) as usize }
    }

    #[inline(always)]
    fn fold(self, sums: &mut [u64; LINE]) {
        for sum in sums {
            *sum = (*sum).min(sum.wrapping_sub(self.modulus));
        }
    }

    #[inline(always)]
    fn add_to(self, row: &mut [u32], sums: &[u64; LINE]) {
        for (entry, sum) in row.iter_mut().zip(sums) {
            *entry = self.field.reduce(sum.wrapping_add(u64::from(*entry)));
        }
    }
}

#[inline(always)]
fn line(row: &[u32], at: usize) -> &[u32; LINE] {
    row[at..].first_chunk().expect("rows end with a spare line")
}

#[inline(always)]
fn accumulate(sums: &mut [u64; LINE], factor: u32, line: &[u32; LINE]) {
    for i in 0..LINE {
        sums[i] = sums[i].wrapping_add(u64::from(factor).wrapping_mul(u64::from(line[i])));
    }
}

vectorised! {
    /// Shoup's multiplication: with ⌊factor·2³²/p⌋ at hand, the quotient is one product away.
    fn add_multiple(p: u32, row: &mut [u32], factor: u32, other: &[u32]) {
        let scaled = ((u64::from(factor) << 32) / u64::from(p)) as u32;
        for (sum, &x) in row.iter_mut().zip(other) {
            let quotient = (u64::from(x).wrapping_mul(u64::from(scaled)) >> 32) as u32;
            let product = x.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(p));
            let total = sum.wrapping_add(product.min(product.wrapping_sub(p)));
            *sum = total.min(total.wrapping_sub(p));
        }
    }
}

vectorised! {
    fn add_product(field: PrimeField, sums: &mut [&mut [u32]], product: &Product<'_, u32>) {
        let delay = Delay::new(field);
        let present = (product.offset..).zip(product.right).filter_map(|(column, row)| Some((column, (*row)?)));
        let present: Vec<_> = present.collect();
        let (mut factors, mut lines, mut totals) = (Vec::new(), Vec::new(), [[0; LINE]; TILE]);
        for right in present.chunks(DEPTH) {
            factors.clear();
            for tile in product.left.chunks(TILE) {
                let entries = |column| std::array::from_fn(|i| tile.get(i).map_or(0, |row| row[column]));
                factors.extend(right.iter().map(|&(column, _)| -> [u32; TILE] { entries(column) }));
            }
            for at in product.cells.clone().step_by(LINE) {
                lines.clear();
                lines.extend(right.iter().map(|(_, row)| *line(row, at)));
                if lines.iter().all(|line| *line == [0; LINE]) {
                    continue;
                }
                for (tile, factors) in sums.chunks_mut(TILE).zip(factors.chunks(right.len())) {
                    multiply_tile(delay, factors, &lines, &mut totals);
                    for (row, total) in tile.iter_mut().zip(&totals) {
                        delay.add_to(&mut row[at..], total);
                    }
                }
            }
        }
    }
}

vectorised! {
    /// On its own, and with a variable for each row, the compiler keeps the sums in vector registers.
    fn multiply_tile(delay: Delay, factors: &[[u32; TILE]], lines: &[[u32; LINE]], totals: &mut [[u64; LINE]; TILE]) {
        let [mut a, mut b, mut c, mut d] = [[0; LINE]; TILE];
        let mut room = delay.products;
        for (factors, line) in factors.iter().zip(lines) {
            accumulate(&mut a, factors[0], line);
            accumulate(&mut b, factors[1], line);
            accumulate(&mut c, factors[2], line);
            accumulate(&mut d, factors[3], line);
            room = room.wrapping_sub(1);
            if room == 0 {
                delay.fold(&mut a);
                delay.fold(&mut b);
                delay.fold(&mut c);
                delay.fold(&mut d);
                room = delay.products;
            }
        }
        *totals = [a, b, c, d];
        for total in totals {
            delay.fold(total);
        }
    }
}

vectorised! {
    fn map_blocks(field: PrimeField, images: &mut [Box<[u32]>], blocks: &[Block<u32>], batch: &Batch<'_, u32>) {
        let delay = Delay::new(field);
        for (image, row) in images.iter_mut().zip(&batch.rows) {
            for block in blocks.iter().filter(|block| block.reaches(row.lead)) {
                map_block(delay, &mut image[block.columns.clone()], block, row.cells, row.lead);
            }
        }
    }
}

#[inline(always)]
fn map_block(delay: Delay, image: &mut [u32], block: &Block<u32>, row: &[u32], lead: usize) {
    for (shift, entries) in (0..).step_by(LINE).zip(image.chunks_mut(LINE)) {
        let mut total = [0; LINE];
        for (&factor, sources) in block.terms_from(lead) {
            for source in sources {
                accumulate(&mut total, factor, line(row, source.column + shift));
                delay.fold(&mut total);
            }
        }
        delay.add_to(entries, &total);
    }
}

impl Lanes for Words {
    type Cell = u32;
    type Scalar = u32;
    const LINE: usize = LINE;

    #[inline]
    fn line_bits(&self) -> u32 {
        4
    }

    fn zero_cell(&self) -> u32 {
        0
    }

    #[inline]
    fn get(&self, row: &[u32], column: usize) -> u32 {
        row[column]
    }

    #[inline]
    fn set(&self, row: &mut [u32], column: usize, value: u32) {
        row[column] = value;
    }

    #[inline]
    fn first_nonzero(&self, row: &[u32], mut columns: Range<usize>) -> Option<usize> {
        columns.find(|&column| row[column] != 0)
    }

    fn minus_one(&self) -> u32 {
        self.0.neg(&1)
    }

    fn neg(&self, value: &u32) -> u32 {
        self.0.neg(value)
    }

    fn divide(&self, row: &mut [u32], by: &u32) {
        if let Some(inverse) = self.0.inv(by) {
            row.iter_mut().for_each(|entry| *entry = self.0.mul(entry, &inverse));
        }
    }

    fn add_multiple(&self, row: &mut [u32], factor: &u32, other: &[u32]) {
        add_multiple(self.0.characteristic(), row, *factor, other);
    }

    fn add_product(&self, sums: &mut [&mut [u32]], product: &Product<'_, u32>) {
        add_product(self.0, sums, product);
    }
}

impl MapsBlocks for Words {
    fn map_blocks(&self, images: &mut [Box<[u32]>], blocks: &[Block<u32>], batch: &Batch<'_, u32>) {
        map_blocks(self.0, images, blocks, batch);
    }
}
