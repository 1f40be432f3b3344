//! The method of four Russians.
//!
//! A few rows of the right factor have few linear combinations. With all of them in a
//! table, one load and one addition of a line do the work of that many rows.

use super::layout::Product;
use super::lines::{Additive, Aligned, LAZY, LINE, load, store};
use crate::simd::prefetch;

/// The tables in use at once. Their used entries fit the first-level cache.
pub(super) const TABLES: usize = LAZY;
/// The most entries in a table.
const ENTRIES: usize = 32;

/// How the rows of a left factor select entries of the tables.
pub(super) trait Digits: Copy {
    /// The entry of a table that holds the zero combination.
    const ZERO_ENTRY: u8 = 0;

    /// The rows that one table combines.
    fn group(self) -> usize;
    /// The entries of the tables that a row selects, reading from `column` on.
    fn digits(self, row: &[u8], column: usize) -> [u8; TABLES];
}

/// A field whose tables hold every combination, each on one line.
pub(super) trait SmallField: Additive + Digits {
    fn order(self) -> usize;
}

/// Some rows of the right factor, and for each sum that they reach, the entries that it selects.
pub(super) type Pass<'a> = (&'a [Option<&'a [u8]>], Vec<(usize, [u8; TABLES])>);

/// Cuts a product into passes, each of as many rows as the tables hold.
#[inline(always)]
pub(super) fn passes<'a, S: Digits>(field: S, product: &Product<'a, u8>) -> Vec<Pass<'a>> {
    let depth = TABLES * field.group();
    let mut passes = Vec::new();
    for (column, right) in (product.offset..).step_by(depth).zip(product.right.chunks(depth)) {
        if right.iter().any(Option::is_some) {
            let mut selections = Vec::with_capacity(product.left.len());
            for (sum, left) in product.left.iter().enumerate() {
                let digits = field.digits(left, column);
                if digits != [S::ZERO_ENTRY; TABLES] {
                    selections.push((sum, digits));
                }
            }
            passes.extend((!selections.is_empty()).then_some((right, selections)));
        }
    }
    passes
}

/// Goes through the result a line at a time, which stays in cache while every table passes over it.
#[inline(always)]
pub(super) fn add_product(
    field: impl SmallField,
    sums: &mut [&mut [u8]],
    product: &Product<'_, u8>,
) {
    let passes = passes(field, product);
    let mut tables = [[Aligned([0; LINE]); ENTRIES]; TABLES];
    let mut totals = vec![Aligned([0; LINE]); sums.len()];
    for at in product.cells.clone().step_by(LINE) {
        let mut touched = false;
        for (right, selections) in &passes {
            if right.iter().flatten().all(|row| *load(row, at) == [0; LINE]) {
                continue;
            }
            touched = true;
            let used = right.len().div_ceil(field.group());
            fill(field, &mut tables[..used], right, at);
            // A known length lets the compiler unroll the usual case.
            match used {
                TABLES => look_up(field, &tables, selections, &mut totals),
                _ => look_up(field, &tables[..used], selections, &mut totals),
            }
        }
        if touched {
            for (sum, Aligned(total)) in sums.iter_mut().zip(&mut totals) {
                let line = field.add(std::mem::replace(total, [0; LINE]), load(sum, at));
                store(sum, at, line);
                prefetch(sum, at + 2 * LINE);
            }
        }
    }
}

/// Adds to each total the entries that its digits select.
#[inline(always)]
fn look_up(
    field: impl SmallField,
    tables: &[[Aligned; ENTRIES]],
    selections: &[(usize, [u8; TABLES])],
    totals: &mut [Aligned],
) {
    for (sum, digits) in selections {
        let mut total = totals[*sum].0;
        for (table, &digit) in tables.iter().zip(digits) {
            total = field.accumulate(total, &table[usize::from(digit) % ENTRIES].0);
        }
        totals[*sum].0 = field.reduce(total);
    }
}

/// Entry Σ cᵢ·pⁱ of table t becomes Σ cᵢ·(row i of group t), on one line. Missing rows are zero.
#[inline(always)]
fn fill(
    field: impl SmallField,
    tables: &mut [[Aligned; ENTRIES]],
    rows: &[Option<&[u8]>],
    at: usize,
) {
    let mut rows = rows.iter();
    for table in tables {
        let mut filled = 1;
        for _ in 0..field.group() {
            let row = rows.next().copied().flatten();
            prefetch(row.unwrap_or_default(), at + 2 * LINE);
            let row = row.map_or([0; LINE], |row| *load(row, at));
            for entry in filled..filled * field.order() {
                table[entry % ENTRIES].0 =
                    field.add(table[entry.wrapping_sub(filled) % ENTRIES].0, &row);
            }
            filled *= field.order();
        }
    }
}
