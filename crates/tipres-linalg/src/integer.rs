//! Linear combinations over QQ without a gcd for each term: integers over a common denominator.

use hashbrown::HashSet;
use num_bigint::{BigInt, Sign};
use num_traits::{One, Zero};
use tipres_field::{Field, Rational, Rationals};

/// The mean size in bits of numerator and denominator from which fractions count as swollen.
const SWOLLEN_BITS: u64 = 24;

/// Past this many digits in both factors, the faster multiplication of `BigInt` pays for its allocations.
const SCHOOLBOOK_DIGITS: usize = 64;

/// Whether these are fractions of such a size that their gcds cost more than the rest of their arithmetic.
pub fn is_swollen<'a, F: Field>(field: &F, numbers: impl Iterator<Item = &'a F::Element>) -> bool {
    let bits = |c: Rational| match c.small() {
        Some((n, d)) => u64::from((n.unsigned_abs() | 1).ilog2() + d.ilog2()),
        None => 8 * Rationals.size(&c),
    };
    let sizes = numbers.filter_map(|c| field.to_rational(c)).map(bits);
    let (count, total) = sizes.fold((0, 0), |(count, total), size| (count + 1, total + size));
    total > SWOLLEN_BITS * count
}

/// |b| / gcd(a, b), which takes a to a least common multiple. It is zero if b is.
pub fn lcm_cofactor(a: &BigInt, b: &BigInt) -> BigInt {
    if b.is_zero() || b.is_one() {
        return b.clone();
    }
    // The field reduces a fraction with a faster gcd than num-bigint has.
    let ratio = Rationals.div(&(a % b).into(), &b.clone().into()).expect("b is not zero");
    num_rational::BigRational::from(ratio).into_raw().1
}

/// The least common multiple, which is 1 for no numbers. Repeated numbers cost little.
pub fn least_common_multiple<'a>(numbers: impl Iterator<Item = &'a BigInt>) -> BigInt {
    let (mut multiple, mut seen) = (BigInt::one(), HashSet::new());
    for number in numbers.filter(|&number| seen.insert(number)) {
        multiple *= lcm_cofactor(&multiple, number);
    }
    multiple
}

/// An integer that is about to multiply many others.
#[derive(Debug)]
pub struct Factor {
    value: BigInt,
    digits: Vec<u64>,
}

impl Factor {
    /// Prepares `value`.
    pub fn new(value: BigInt) -> Self {
        Self { digits: value.iter_u64_digits().collect(), value }
    }
}

/// A sum of products of integers, with no allocation for each product. The default is zero.
#[derive(Clone, Debug, Default)]
pub struct ProductSum(
    /// The sums of the positive and of the negative products, least digit first. Neither needs a borrow.
    [Vec<u64>; 2],
);

impl ProductSum {
    /// Adds `factor * n`.
    pub fn add_product(&mut self, factor: &Factor, n: &BigInt) {
        let sum = &mut self.0[usize::from(factor.value.sign() * n.sign() == Sign::Minus)];
        let (own, digits) = (&factor.digits[..], n.iter_u64_digits());
        // The top digit is kept zero, so that no carry runs out.
        let length =
            (own.len() + digits.len() + 2).max(sum.len() + usize::from(sum.last() > Some(&0)));
        if sum.len() < length {
            sum.resize(length, 0);
        }
        if own.len().min(digits.len()) > SCHOOLBOOK_DIGITS {
            return add_multiple(sum, (&factor.value * n).iter_u64_digits(), 1);
        }
        // Each pass costs more than a digit does, so the passes go over the longer number.
        if digits.len() <= own.len() {
            for (place, digit) in digits.enumerate() {
                add_multiple(&mut sum[place..], own.iter().copied(), digit);
            }
        } else {
            for (place, &digit) in own.iter().enumerate() {
                add_multiple(&mut sum[place..], n.iter_u64_digits(), digit);
            }
        }
    }

    /// The sum. It leaves zero.
    pub fn take(&mut self) -> BigInt {
        let length = self.0[0].len().max(self.0[1].len());
        self.0.iter_mut().for_each(|digits| digits.resize(length, 0));
        let is_negative = self.0[0].iter().rev().lt(self.0[1].iter().rev());
        self.0.rotate_left(is_negative.into());
        let ([larger, smaller], mut halves, mut borrow) = (&mut self.0, vec![0; 2 * length], false);
        for (pair, (a, b)) in
            halves.chunks_exact_mut(2).zip(larger.drain(..).zip(smaller.drain(..)))
        {
            let difference = i128::from(a) - i128::from(b) - i128::from(borrow);
            (pair[0], pair[1], borrow) =
                (difference as u32, (difference >> 32) as u32, difference < 0);
        }
        BigInt::new(if is_negative { Sign::Minus } else { Sign::Plus }, halves)
    }
}

/// `sum += digits * factor`, where that fits. No step can pass 2¹²⁸ − 1.
#[inline]
fn add_multiple(sum: &mut [u64], digits: impl ExactSizeIterator<Item = u64>, factor: u64) {
    let (low, high) = sum.split_at_mut(digits.len());
    let mut carry = 0u64;
    for (sum, digit) in low.iter_mut().zip(digits) {
        let product = u128::from(digit).wrapping_mul(factor.into()).wrapping_add((*sum).into());
        let total = product.wrapping_add(carry.into());
        (*sum, carry) = (total as u64, (total >> 64) as u64);
    }
    for sum in high {
        let overflowed;
        (*sum, overflowed) = sum.overflowing_add(carry);
        if !overflowed {
            return;
        }
        carry = 1;
    }
    unreachable!("the sum has a spare digit");
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Against the arithmetic of `BigInt`, on digits that carry as far as they can.
    #[test]
    fn it_adds_products_of_any_sign_and_size() {
        let ones = |bits: usize| (BigInt::from(1) << bits) - BigInt::from(1);
        let numbers: Vec<BigInt> = [0, 1, 64, 128, 200, 4160, 8192]
            .into_iter()
            .flat_map(|n| [ones(n), -ones(n + 64)])
            .collect();
        let (mut sum, mut expected) = (ProductSum::default(), BigInt::ZERO);
        for a in &numbers {
            for b in numbers.iter().chain(numbers.iter().rev()) {
                sum.add_product(&Factor::new(a.clone()), b);
                expected += a * b;
            }
            assert_eq!(sum.clone().take(), expected);
        }
    }
}
