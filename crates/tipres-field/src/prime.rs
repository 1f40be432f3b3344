//! GF(p) for a prime below 2³¹.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::integer::is_prime;
use crate::{Field, FieldError};

/// GF(p) for a prime below 2³¹, chosen at run time. Elements are residues in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField {
    p: u32,
    /// ⌊(2⁶⁴ − 1) / p⌋, for Barrett reduction.
    reciprocal: u64,
}

impl PrimeField {
    /// GF(p), if `p` is a prime below 2³¹.
    ///
    /// # Errors
    /// For any other number.
    pub fn new(p: u32) -> Result<Self, FieldError> {
        if p >= 1 << 31 {
            return Err(FieldError::TooLarge { characteristic: p.into(), bits: 31 });
        }
        if !is_prime(p.into()) {
            return Err(FieldError::NotPrime(p.into()));
        }
        Ok(Self { p, reciprocal: u64::MAX / u64::from(p) })
    }

    /// The prime.
    #[inline]
    pub fn characteristic(&self) -> u32 {
        self.p
    }

    /// `n` modulo p, without a division.
    #[inline]
    pub fn reduce(&self, n: u64) -> u32 {
        let p = u64::from(self.p);
        // The estimate of the quotient is short by at most one.
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = n.wrapping_sub(quotient.wrapping_mul(p));
        rest.min(rest.wrapping_sub(p)) as u32
    }
}

/// The fields of the odd primes below the bound, from the largest down.
pub(crate) fn large_primes(bound: u32) -> impl Iterator<Item = PrimeField> {
    (3..bound).rev().filter(|p| p % 2 == 1).filter_map(|p| PrimeField::new(p).ok())
}

impl Field for PrimeField {
    type Element = u32;

    #[inline]
    fn zero(&self) -> u32 {
        0
    }

    #[inline]
    fn one(&self) -> u32 {
        1
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        let sum = a.wrapping_add(*b);
        sum.min(sum.wrapping_sub(self.p))
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        if *a == 0 { 0 } else { self.p.wrapping_sub(*a) }
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }

    fn inv(&self, a: &u32) -> Option<u32> {
        let bezout = i64::from(*a).extended_gcd(&i64::from(self.p));
        (bezout.gcd == 1).then(|| self.integer(bezout.x))
    }

    #[inline]
    fn integer(&self, n: i64) -> u32 {
        match u32::try_from(n) {
            Ok(residue) if residue < self.p => residue,
            _ if n < 0 => self.neg(&self.reduce(n.unsigned_abs())),
            _ => self.reduce(n.unsigned_abs()),
        }
    }

    fn big_integer(&self, n: &BigInt) -> u32 {
        self.integer((n % self.p).to_i64().expect("a remainder is smaller than p"))
    }

    #[inline]
    fn add_product(&self, sum: &mut u32, a: &u32, b: &u32) {
        *sum = self.reduce(u64::from(*sum) + u64::from(*a) * u64::from(*b));
    }

    /// Shoup's product, which has no branch and so runs on vectors. Its quotient is short by at most one.
    fn add_multiple(&self, row: &mut [u32], factor: &u32, other: &[u32]) {
        let ratio = ((u64::from(*factor) << 32) / u64::from(self.p)) as u32;
        for (sum, &b) in row.iter_mut().zip(other) {
            let quotient = (u64::from(b).wrapping_mul(ratio.into()) >> 32) as u32;
            let product = b.wrapping_mul(*factor).wrapping_sub(quotient.wrapping_mul(self.p));
            *sum = self.add(sum, &product.min(product.wrapping_sub(self.p)));
        }
    }

    #[inline]
    fn small_prime(&self) -> Option<u32> {
        Some(self.p)
    }

    #[inline]
    fn residue(&self, a: &u32) -> Option<u32> {
        Some(*a)
    }

    fn parameter(&self, name: &str) -> Option<u32> {
        crate::unity::in_prime_field(name, self.p.into()).map(|a| self.reduce(a))
    }

    fn name(&self) -> String {
        format!("GF({})", self.p)
    }

    /// The representative of least absolute value, so that `-1` reads the same for every p.
    fn format(&self, a: &u32) -> String {
        if *a > self.p / 2 { format!("-{}", self.neg(a)) } else { a.to_string() }
    }
}
