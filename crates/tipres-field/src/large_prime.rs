//! GF(p) for a prime below 2⁶³. Elements are residues, so a sum of two fits in a word.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::integer::{is_prime, mul_mod};
use crate::{Field, FieldError, Rational};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LargePrimeField {
    p: u64,
}

impl LargePrimeField {
    pub(crate) fn new(p: u64) -> Result<Self, FieldError> {
        if p >= 1 << 63 {
            return Err(FieldError::TooLarge { characteristic: p, bits: 63 });
        }
        if is_prime(p) { Ok(Self { p }) } else { Err(FieldError::NotPrime(p)) }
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

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        mul_mod(*a, *b, self.p)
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
