//! GF(pⁿ) for p to 13 and n to 8, as n neighbouring columns over GF(p).
//!
//! An entry is its digits in the basis 1, θ, …, θⁿ⁻¹, padded to a power of two. Sums are sums over
//! GF(p). A product is the product over GF(p) with each row r of the right factor replaced by
//! r, θr, …, θⁿ⁻¹r. So the only new kernel multiplies a row by θ.

use std::ops::Range;

use super::layout::{Lanes, Product};
use super::lines::LINE;
use super::small::Small;
use crate::simd::vectorised;

/// The digits of an entry must fit a 64-bit word, at a byte each.
const MAX_DEGREE: usize = 8;

/// The constant digit first, and zero from digit n on.
pub(crate) type Digits = [u8; MAX_DEGREE];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Extension {
    pub(crate) base: Small,
    pub(crate) degree: usize,
    /// θⁿ.
    reduction: Digits,
}

vectorised! {
    /// In each 64-bit word, multiplies the bits that `mask` keeps after a shift down.
    fn move_digits(to: &mut [u8], from: &[u8], shift: usize, mask: u64, factor: u64) {
        for (to, from) in to.as_chunks_mut().0.iter_mut().zip(from.as_chunks().0) {
            *to = (u64::from_le_bytes(*from) >> shift & mask).wrapping_mul(factor).to_le_bytes();
        }
    }
}

impl Extension {
    /// The field of this degree in which θⁿ has the digits of `reduction` in base p.
    pub(crate) fn new(base: Small, degree: usize, reduction: u32) -> Option<Self> {
        let field = Self { base, degree, reduction: [0; MAX_DEGREE] };
        (2..=MAX_DEGREE)
            .contains(&degree)
            .then(|| Self { reduction: field.digits(reduction), ..field })
    }

    /// The columns over GF(p) that an entry takes.
    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.degree.next_power_of_two()
    }

    pub(crate) fn digits(&self, mut number: u32) -> Digits {
        let (p, mut digits) = (u32::from(self.base.prime()), [0; MAX_DEGREE]);
        for digit in &mut digits[..self.degree] {
            (*digit, number) = ((number % p) as u8, number / p);
        }
        digits
    }

    pub(crate) fn number(&self, digits: &Digits) -> u32 {
        let p = u32::from(self.base.prime());
        digits[..self.degree].iter().rev().fold(0, |number, &digit| number * p + u32::from(digit))
    }

    /// Sets `product` to θ·`row`, on whole lines: each digit moves up, and the top one becomes θⁿ.
    pub(crate) fn times_generator(&self, product: &mut [u8], row: &[u8], scratch: &mut Vec<u8>) {
        // Over GF(3) a digit is a bit in each of two bytes, which move alike.
        let bits = 8 / self.base.alignment();
        let entries = u64::MAX / (u64::MAX >> (64 - bits * self.width()));
        let (top, digit) = (bits * (self.degree - 1), (1 << bits) - 1);
        move_digits(product, row, 0, entries * ((1 << top) - 1), 1 << bits);
        scratch.resize(product.len(), 0);
        for factor in 1..self.base.prime() {
            let places = (0..self.degree).filter(|&i| self.reduction[i] == factor);
            let spread: u64 = places.map(|i| 1 << (bits * i)).sum();
            if spread != 0 {
                move_digits(scratch, row, top, entries * digit, spread);
                self.base.add_multiple(product, &factor, scratch);
            }
        }
    }

    /// Horner's rule.
    fn mul(&self, a: &Digits, b: &Digits) -> Digits {
        let (p, n) = (u32::from(self.base.prime()), self.degree);
        b[..n].iter().rev().fold([0; MAX_DEGREE], |sum, &digit| {
            let mut next = [0; MAX_DEGREE];
            for i in 0..n {
                let moved = if i == 0 { 0 } else { u32::from(sum[i - 1]) };
                let carried = u32::from(sum[n - 1] * self.reduction[i]);
                next[i] = ((moved + carried + u32::from(a[i] * digit)) % p) as u8;
            }
            next
        })
    }

    /// The power pⁿ − 2.
    fn inverse(&self, a: &Digits) -> Digits {
        let exponent = u32::from(self.base.prime()).pow(self.degree as u32) - 2;
        (0..exponent.ilog2()).rev().fold(*a, |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }
}

impl Lanes for Extension {
    type Cell = u8;
    type Scalar = Digits;
    const LINE: usize = LINE;

    #[inline]
    fn line_bits(&self) -> u32 {
        self.base.line_bits() - self.width().ilog2()
    }

    fn spare_lines(&self) -> usize {
        self.base.spare_lines()
    }

    fn zero_cell(&self) -> u8 {
        0
    }

    fn get(&self, row: &[u8], column: usize) -> Digits {
        let mut digits = [0; MAX_DEGREE];
        for (digit, at) in digits[..self.degree].iter_mut().zip(column * self.width()..) {
            *digit = self.base.get(row, at);
        }
        digits
    }

    fn set(&self, row: &mut [u8], column: usize, value: Digits) {
        for (&digit, at) in value[..self.degree].iter().zip(column * self.width()..) {
            self.base.set(row, at, digit);
        }
    }

    #[inline]
    fn first_nonzero(&self, row: &[u8], columns: Range<usize>) -> Option<usize> {
        let shift = self.width().ilog2();
        Some(self.base.first_nonzero(row, columns.start << shift..columns.end << shift)? >> shift)
    }

    fn minus_one(&self) -> Digits {
        self.digits(self.base.minus_one().into())
    }

    fn neg(&self, value: &Digits) -> Digits {
        value.map(|digit| self.base.neg(&digit))
    }

    fn divide(&self, row: &mut [u8], by: &Digits) {
        let original = row.to_vec();
        row.fill(0);
        self.add_multiple(row, &self.inverse(by), &original);
    }

    fn add_multiple(&self, row: &mut [u8], factor: &Digits, other: &[u8]) {
        self.base.add_multiple(row, &factor[0], other);
        let Some(last @ 1..) = factor.iter().rposition(|&digit| digit != 0) else { return };
        let length = row.len().min(other.len());
        let (mut power, mut previous, mut scratch) = (vec![0; length], Vec::new(), Vec::new());
        for (i, digit) in factor.iter().enumerate().take(last + 1).skip(1) {
            self.times_generator(&mut power, if i == 1 { other } else { &previous }, &mut scratch);
            self.base.add_multiple(row, digit, &power);
            if i < last {
                previous.clone_from(&power);
            }
        }
    }

    fn add_product(&self, sums: &mut [&mut [u8]], product: &Product<'_, u8>) {
        let Range { start, end } = product.cells;
        let (used, length) = (end - start, end - start + LINE);
        let rows = product.right.iter().flatten();
        let mut multiples = vec![0; rows.clone().count() * self.degree * length];
        let mut scratch = Vec::new();
        for (row, powers) in rows.zip(multiples.chunks_mut(self.degree * length)) {
            powers[..used].copy_from_slice(&row[start..end]);
            for i in 1..self.degree {
                let (lower, power) = powers[(i - 1) * length..].split_at_mut(length);
                self.times_generator(&mut power[..used], lower, &mut scratch);
            }
        }
        let (mut multiples, mut right) = (multiples.chunks(length), Vec::new());
        for row in product.right {
            let digit = |i| row.filter(|_| i < self.degree).and_then(|_| multiples.next());
            right.extend((0..self.width()).map(digit));
        }
        let offset = product.offset * self.width();
        let mut sums: Vec<_> = sums.iter_mut().map(|sum| &mut sum[start..]).collect();
        let product = Product { left: product.left, offset, right: &right, cells: 0..used };
        self.base.add_product(&mut sums, &product);
    }
}
