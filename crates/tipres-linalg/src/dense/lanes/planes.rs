//! Long sums over GF(3), on bit planes.
//!
//! Two lines of [`Trits`](super::trits::Trits) are rearranged into a line that marks the entries 1 and a
//! line that marks the entries −1. With AVX-512, four instructions then add 512 columns.

use super::four_russians::{Digits, TABLES, passes};
use super::layout::Product;
use super::lines::{Additive, Aligned, LINE, Line, load, store};
use crate::simd::prefetch;

/// The rows that one table combines.
const GROUP: usize = 3;
/// The entry of a table for the zero combination. Entry `ZERO + n` has the digits of n in balanced ternary.
const ZERO: usize = 13;

/// The entries 1, and the entries −1.
type Pair = [Line; 2];

/// Only the plane of the entries 1: the other is that of the negated combination.
type Table = [Aligned; 2 * ZERO + 1];

#[derive(Clone, Copy)]
pub(super) struct Planes;

#[inline(always)]
fn add([mut plus, mut minus]: Pair, other_plus: &Line, other_minus: &Line) -> Pair {
    for i in 0..LINE {
        let differ = (plus[i] | other_minus[i]) ^ (minus[i] | other_plus[i]);
        (plus[i], minus[i]) =
            ((minus[i] | other_minus[i]) ^ differ, (plus[i] | other_plus[i]) ^ differ);
    }
    [plus, minus]
}

/// Exchanges the odd bytes of the first line with the even bytes of the second.
#[inline(always)]
fn transpose([mut first, mut second]: Pair) -> Pair {
    for (x, y) in first.as_chunks_mut().0.iter_mut().zip(second.as_chunks_mut().0) {
        let (a, b) = (u16::from_le_bytes(*x), u16::from_le_bytes(*y));
        (*x, *y) = ((a & 0xff | b << 8).to_le_bytes(), (a >> 8 | b & 0xff00).to_le_bytes());
    }
    [first, second]
}

#[inline(always)]
fn load_pair(row: &[u8], at: usize) -> Pair {
    [*load(row, at), *load(row, at + LINE)]
}

#[inline(always)]
fn store_pair(row: &mut [u8], at: usize, [first, second]: Pair) {
    store(row, at, first);
    store(row, at + LINE, second);
}

/// For an even number of lines.
impl Additive for Planes {
    const PACK: usize = 4;

    #[inline(always)]
    fn add<const N: usize>(self, mut a: [u8; N], b: &[u8; N]) -> [u8; N] {
        for at in (0..N / (2 * LINE)).map(|pair| 2 * LINE * pair) {
            let sum = add(load_pair(&a, at), load(b, at), load(b, at + LINE));
            store_pair(&mut a, at, sum);
        }
        a
    }

    #[inline(always)]
    fn rearrange<const N: usize>(self, mut a: [u8; N]) -> [u8; N] {
        for at in (0..N / (2 * LINE)).map(|pair| 2 * LINE * pair) {
            let pair = transpose(load_pair(&a, at));
            store_pair(&mut a, at, pair);
        }
        a
    }
}

impl Digits for Planes {
    const ZERO_ENTRY: u8 = ZERO as u8;

    #[inline(always)]
    fn group(self) -> usize {
        GROUP
    }

    #[inline(always)]
    fn digits(self, row: &[u8], column: usize) -> [u8; TABLES] {
        const ONES: u64 = u64::MAX / 0xff;
        // Bytes 0, 2 and 4 hold eight groups of three bits. Each becomes a byte, read in base 3.
        let ternary = |x: u64| {
            let x = x & 0xff | x >> 8 & 0xff00 | x >> 16 & 0xff_0000;
            let x = (x | x << 20) & 0x0000_0fff_0000_0fff;
            let x = (x | x << 10) & 0x003f_003f_003f_003f;
            let x = x | x << 5;
            (x & ONES) + 3 * (x >> 1 & ONES) + 9 * (x >> 2 & ONES)
        };
        let mut digits = [0; TABLES];
        for (half, digits) in digits.as_chunks_mut().0.iter_mut().enumerate() {
            let pairs = u64::from_le_bytes(*load(row, column / 4 + 6 * half));
            *digits = (ZERO as u64 * ONES + ternary(pairs) - ternary(pairs >> 8)).to_le_bytes();
        }
        digits
    }
}

/// The method of four Russians, on two lines at a time. The last may be the spare one.
#[inline(always)]
pub(super) fn add_product(sums: &mut [&mut [u8]], product: &Product<'_, u8>) {
    let passes = passes(Planes, product);
    let mut tables = [[Aligned([0; LINE]); 2 * ZERO + 1]; TABLES];
    let mut totals = vec![[Aligned([0; LINE]); 2]; sums.len()];
    for at in product.cells.clone().step_by(2 * LINE) {
        let mut touched = false;
        for (right, selections) in &passes {
            if right.iter().flatten().all(|row| *load(row, at) == [0; 2 * LINE]) {
                continue;
            }
            touched = true;
            let used = right.len().div_ceil(GROUP);
            fill(&mut tables[..used], right, at);
            // A known length lets the compiler unroll the usual case.
            match used {
                TABLES => look_up(&tables, selections, &mut totals),
                _ => look_up(&tables[..used], selections, &mut totals),
            }
        }
        if touched {
            for (sum, total) in sums.iter_mut().zip(&mut totals) {
                let [plus, minus] = std::mem::replace(total, [Aligned([0; LINE]); 2]);
                let pair = add(transpose(load_pair(sum, at)), &plus.0, &minus.0);
                store_pair(sum, at, transpose(pair));
                prefetch(sum, at + 3 * LINE);
            }
        }
    }
}

#[inline(always)]
fn look_up(tables: &[Table], selections: &[(usize, [u8; TABLES])], totals: &mut [[Aligned; 2]]) {
    for (sum, digits) in selections {
        let [plus, minus] = &mut totals[*sum];
        let mut total = [plus.0, minus.0];
        for (table, &digit) in tables.iter().zip(digits) {
            let entry = usize::from(digit).min(2 * ZERO);
            total = add(total, &table[entry].0, &table[2 * ZERO - entry].0);
        }
        [plus.0, minus.0] = total;
    }
}

/// Makes the combinations of each group of rows, on two lines. Missing rows are zero.
#[inline(always)]
fn fill(tables: &mut [Table], rows: &[Option<&[u8]>], at: usize) {
    let mut rows = rows.iter();
    for table in tables {
        for power in [1, 3, 9] {
            let row = rows.next().copied().flatten();
            prefetch(row.unwrap_or_default(), at + 3 * LINE);
            let row = row.map_or([[0; LINE]; 2], |row| transpose(load_pair(row, at)));
            for entry in ZERO - power / 2..ZERO + power / 2 + 1 {
                [table[entry + power].0, table[2 * ZERO - entry - power].0] =
                    add(row, &table[entry].0, &table[2 * ZERO - entry].0);
            }
        }
    }
}
