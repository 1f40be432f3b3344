//! The primes to 13 as one type, so that the code above the kernels is compiled once for them.

use std::ops::Range;

use super::bits::Bits;
use super::blocks::{Batch, Block, MapsBlocks};
use super::bytes::Bytes;
use super::layout::{Lanes, Product};
use super::lines::LINE;
use super::trits::Trits;

/// A prime field whose rows are bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Small {
    Bits,
    Trits,
    Bytes(Bytes),
}

impl Small {
    #[inline]
    pub(crate) fn new(p: u32) -> Option<Self> {
        match p {
            2 => Some(Self::Bits),
            3 => Some(Self::Trits),
            _ => Bytes::new(p).map(Self::Bytes),
        }
    }

    pub(crate) fn prime(self) -> u8 {
        self.minus_one() + 1
    }

    /// The columns that share their bytes.
    pub(crate) fn alignment(self) -> usize {
        if matches!(self, Self::Bytes(_)) { 1 } else { 8 }
    }
}

/// Passes each method on to the lanes of the prime.
macro_rules! delegate {
    ($(fn $name:ident($($arg:ident: $type:ty),*) $(-> $output:ty)?;)*) => {$(
        #[inline]
        fn $name(&self, $($arg: $type),*) $(-> $output)? {
            match self {
                Self::Bits => Bits.$name($($arg),*),
                Self::Trits => Trits.$name($($arg),*),
                Self::Bytes(bytes) => bytes.$name($($arg),*),
            }
        }
    )*};
}

impl Lanes for Small {
    type Cell = u8;
    type Scalar = u8;
    const LINE: usize = LINE;

    #[inline]
    fn is_zero_at(&self, row: &[u8], column: usize) -> bool {
        self.get(row, column) == 0
    }

    delegate! {
        fn line_bits() -> u32;
        fn spare_lines() -> usize;
        fn zero_cell() -> u8;
        fn get(row: &[u8], column: usize) -> u8;
        fn set(row: &mut [u8], column: usize, value: u8);
        fn first_nonzero(row: &[u8], columns: Range<usize>) -> Option<usize>;
        fn for_each_entry(row: &[u8], columns: Range<usize>, visit: impl FnMut(usize, u8));
        fn minus_one() -> u8;
        fn neg(value: &u8) -> u8;
        fn divide(row: &mut [u8], by: &u8);
        fn add_multiple(row: &mut [u8], factor: &u8, other: &[u8]);
        fn add_product(sums: &mut [&mut [u8]], product: &Product<'_, u8>);
        fn add_vector_product(sum: &mut [u8], left: &[u8], right: &[Box<[u8]>]);
    }
}

impl MapsBlocks for Small {
    delegate! {
        fn map_blocks(images: &mut [Box<[u8]>], blocks: &[Block<u8>], batch: &Batch<'_, u8>);
    }
}
