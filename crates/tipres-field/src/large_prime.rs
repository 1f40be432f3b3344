//! GF(p) for a prime below 2⁶³. Elements are residues, so a sum of two fits in a word.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::integer::is_prime;
use crate::{Field, FieldError, Rational};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LargePrimeField {
    p: u64,
    /// ⌊(2¹²⁸ − 1) / d⌋ − 2⁶⁴, where d is p shifted until its top bit is set.
    reciprocal: u64,
}

impl LargePrimeField {
    pub(crate) fn new(p: u64) -> Result<Self, FieldError> {
        if p >= 1 << 63 {
            return Err(FieldError::TooLarge { characteristic: p, bits: 63 });
        }
        if !is_prime(p) {
            return Err(FieldError::NotPrime(p));
        }
        Ok(Self { p, reciprocal: (u128::MAX / u128::from(p << p.leading_zeros())) as u64 })
    }

    pub(crate) fn characteristic(&self) -> u64 {
        self.p
    }
}

impl Field for LargePrimeField {
    type Element = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        let sum = a.wrapping_add(*b);
        sum.min(sum.wrapping_sub(self.p))
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        if *a == 0 { 0 } else { self.p.wrapping_sub(*a) }
    }

    /// Möller and Granlund's division by a known word, which needs two products and two corrections.
    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        let shift = self.p.leading_zeros();
        let (d, n) = (self.p << shift, u128::from(a << shift).wrapping_mul((*b).into()));
        let estimate = (n >> 64).wrapping_mul(self.reciprocal.into()).wrapping_add(n);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (n as u64).wrapping_sub(quotient.wrapping_mul(d));
        let rest = if rest > estimate as u64 { rest.wrapping_add(d) } else { rest };
        (if rest >= d { rest.wrapping_sub(d) } else { rest }) >> shift
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        // The cofactors are at most p in size.
        let bezout = a.cast_signed().extended_gcd(&self.p.cast_signed());
        (bezout.gcd == 1).then(|| self.integer(bezout.x))
    }

    fn integer(&self, n: i64) -> u64 {
        n.rem_euclid(self.p.cast_signed()).cast_unsigned()
    }

    fn big_integer(&self, n: &BigInt) -> u64 {
        self.integer((n % self.p).to_i64().expect("a remainder is smaller than p"))
    }

    fn small_prime(&self) -> Option<u32> {
        u32::try_from(self.p).ok().filter(|&p| p < 1 << 31)
    }

    fn residue(&self, a: &u64) -> Option<u32> {
        self.small_prime().and(u32::try_from(*a).ok())
    }

    fn known_characteristic(&self) -> Option<u64> {
        Some(self.p)
    }

    fn absolute_degree(&self) -> Option<u32> {
        Some(1)
    }

    fn coordinates(&self, a: &u64) -> Option<Vec<Rational>> {
        Some(vec![a.cast_signed().into()])
    }

    fn parameter(&self, name: &str) -> Option<u64> {
        crate::unity::in_prime_field(name, self.p)
    }

    fn name(&self) -> String {
        format!("GF({})", self.p)
    }

    fn format(&self, a: &u64) -> String {
        if *a > self.p / 2 { format!("-{}", self.neg(a)) } else { a.to_string() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::integer::{Random, mul_mod};

    #[test]
    fn products_agree_with_long_division() {
        let mut random = Random::default();
        for p in [2, 3, 32003, (1 << 32) + 15, (1 << 61) - 1, (1 << 62) + 135, (1 << 63) - 25] {
            let field = LargePrimeField::new(p).unwrap();
            let numbers =
                Vec::from_iter((0..200).map(|_| random.below(p)).chain([0, 1, p / 2, p - 1]));
            for a in &numbers {
                numbers.iter().for_each(|b| assert_eq!(field.mul(a, b), mul_mod(*a, *b, p)));
            }
        }
    }
}
