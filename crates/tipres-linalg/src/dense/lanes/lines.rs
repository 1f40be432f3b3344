//! Rows of bytes, a line at a time.

use std::ops::Range;

/// The bytes in a line: one cache line, and one AVX-512 register.
pub(super) const LINE: usize = 64;
/// The sums that may follow one another before a reduction.
pub(super) const LAZY: usize = 16;

pub(super) type Line = [u8; LINE];

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Aligned(pub(super) Line);

/// The addition of whole lines over one small field.
pub(super) trait Additive: Copy {
    /// The columns in a byte.
    const PACK: usize;

    /// The sum, reduced.
    fn add<const N: usize>(self, a: [u8; N], b: &[u8; N]) -> [u8; N];

    /// The sum, perhaps unreduced: [`LAZY`] of these may follow one another.
    #[inline(always)]
    fn accumulate<const N: usize>(self, a: [u8; N], b: &[u8; N]) -> [u8; N] {
        self.add(a, b)
    }

    #[inline(always)]
    fn reduce<const N: usize>(self, a: [u8; N]) -> [u8; N] {
        a
    }

    /// Turns the lines of a row into the form that the sums take, or back.
    #[inline(always)]
    fn rearrange<const N: usize>(self, a: [u8; N]) -> [u8; N] {
        a
    }
}

#[inline(always)]
pub(super) fn load<const N: usize>(row: &[u8], at: usize) -> &[u8; N] {
    row[at..].first_chunk().expect("rows end with a spare line")
}

#[inline(always)]
pub(super) fn store<const N: usize>(row: &mut [u8], at: usize, bytes: [u8; N]) {
    *row[at..].first_chunk_mut().expect("rows end with a spare line") = bytes;
}

#[inline(always)]
pub(super) fn zip_lines<const N: usize>(
    mut a: [u8; N],
    b: &[u8; N],
    f: impl Fn(u8, u8) -> u8,
) -> [u8; N] {
    for i in 0..N {
        a[i] = f(a[i], b[i]);
    }
    a
}

/// The first nonzero byte from `at` on, if one is seen before `end`. It may lie a little past `end`.
#[inline]
pub(super) fn first_nonzero_byte(row: &[u8], mut at: usize, end: usize) -> Option<usize> {
    while at < end {
        let word = u64::from_le_bytes(*load(row, at));
        if word != 0 {
            return Some(at + word.trailing_zeros() as usize / 8);
        }
        at += 8;
        while at < end && *load(row, at) == [0; 32] {
            at += 32;
        }
    }
    None
}

/// `sum + factor * line`, by doubling.
#[inline(always)]
pub(super) fn add_scaled<const N: usize>(
    field: impl Additive,
    mut sum: [u8; N],
    mut factor: u8,
    mut line: [u8; N],
) -> [u8; N] {
    while factor > 1 {
        if factor & 1 == 1 {
            sum = field.add(sum, &line);
        }
        line = field.add(line, &line);
        factor >>= 1;
    }
    if factor == 1 { field.add(sum, &line) } else { sum }
}

#[inline(always)]
pub(super) fn add_multiple(field: impl Additive, row: &mut [u8], factor: u8, other: &[u8]) {
    for (sum, other) in row.as_chunks_mut::<LINE>().0.iter_mut().zip(other.as_chunks().0) {
        *sum = add_scaled(field, *sum, factor, *other);
    }
}

/// Visits the marked columns in a range. `marks(n)` has a bit for each of the 64 columns from 64·n on.
#[inline]
pub(super) fn for_each_marked(
    columns: Range<usize>,
    marks: impl Fn(usize) -> u64,
    mut visit: impl FnMut(usize),
) {
    for word in columns.start / 64..columns.end.div_ceil(64) {
        let mut bits = marks(word);
        while bits != 0 {
            let column = 64 * word + bits.trailing_zeros() as usize;
            if columns.contains(&column) {
                visit(column);
            }
            bits &= bits.wrapping_sub(1);
        }
    }
}
