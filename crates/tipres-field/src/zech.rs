//! Small GF(pⁿ) by tables.
//!
//! The generator z is a root of the Conway polynomial, so its powers are all the units.
//! The element 0 is zero, and k + 1 is zᵏ for 0 ≤ k < q − 1. A product adds exponents, and a sum
//! is zⁱ + zʲ = zⁱ(1 + zʲ⁻ⁱ), with the bracket looked up.

use num_bigint::BigInt;

use crate::large_prime::LargePrimeField;
use crate::modulus::{conway, digits};
use crate::polynomial::PolynomialRing;
use crate::unity::{gap_order, gap_root};
use crate::{Field, Rational};

/// The largest field that gets tables. Its elements just fit in 16 bits.
pub(crate) const TABLE_LIMIT: u64 = 1 << 16;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ZechField {
    base: LargePrimeField,
    degree: u32,
    pub(crate) generator: String,
    name: String,
    units: u64,
    minus_one: u64,
    /// For each element, its code: its coefficients in z as the digits of a number in base p.
    codes: Vec<u16>,
    /// For each code, the element.
    elements: Vec<u16>,
    /// For each k, the element 1 + zᵏ.
    successors: Vec<u16>,
}

impl ZechField {
    /// For pⁿ up to [`TABLE_LIMIT`].
    pub(crate) fn new(base: LargePrimeField, degree: u32, generator: String, name: String) -> Self {
        let (p, modulus) = (base.characteristic(), conway(&base, degree));
        let units = u16::try_from(p.pow(degree) - 1).expect("the field is within the limit");
        let (mut codes, mut elements) = (vec![0], vec![0; usize::from(units) + 1]);
        let mut power: Vec<_> = digits(1, p).take(degree as usize).collect();
        for element in 1..=units {
            // A code is below the order of the field.
            let code = power.iter().rev().fold(0, |code, digit| code * p + digit) as u16;
            codes.push(code);
            elements[usize::from(code)] = element;
            power.rotate_right(1);
            let overflow = base.neg(&std::mem::take(&mut power[0]));
            base.add_multiple(&mut power, &overflow, &modulus);
        }
        let successor = |&code: &u16| {
            let code = u64::from(code);
            elements[(code - code % p + (code + 1) % p) as usize]
        };
        let successors = codes[1..].iter().map(successor).collect();
        let (units, minus_one) = (units.into(), elements[p as usize - 1].into());
        Self { base, degree, generator, name, units, minus_one, codes, elements, successors }
    }

    /// The coefficients of `a` as a polynomial in z.
    fn coefficients(&self, a: u64) -> impl Iterator<Item = u64> {
        digits(self.codes[a as usize].into(), self.base.characteristic()).take(self.degree as usize)
    }

    fn constant(&self, residue: u64) -> u64 {
        self.elements[residue as usize].into()
    }
}

impl Field for ZechField {
    type Element = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        let (low, high) = (*a.min(b), *a.max(b));
        if low == 0 { high } else { self.mul(&low, &self.successors[(high - low) as usize].into()) }
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.mul(a, &self.minus_one)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        if *a == 0 || *b == 0 {
            return 0;
        }
        let exponent = a.wrapping_add(*b).wrapping_sub(2);
        exponent.min(exponent.wrapping_sub(self.units)).wrapping_add(1)
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        Some((self.units - a.checked_sub(1)?) % self.units + 1)
    }

    fn integer(&self, n: i64) -> u64 {
        self.constant(self.base.integer(n))
    }

    fn big_integer(&self, n: &BigInt) -> u64 {
        self.constant(self.base.big_integer(n))
    }

    fn known_characteristic(&self) -> Option<u64> {
        self.base.known_characteristic()
    }

    fn absolute_degree(&self) -> Option<u32> {
        Some(self.degree)
    }

    fn generator(&self) -> Option<u64> {
        self.parameter(&self.generator)
    }

    fn coordinates(&self, a: &u64) -> Option<Vec<Rational>> {
        Some(self.coefficients(*a).map(|digit| digit.cast_signed().into()).collect())
    }

    #[inline]
    fn digits(&self, a: &u64) -> Option<u32> {
        Some(self.codes[*a as usize].into())
    }

    #[inline]
    fn with_digits(&self, digits: u32) -> Option<u64> {
        self.elements.get(digits as usize).map(|&a| a.into())
    }

    fn parameter(&self, name: &str) -> Option<u64> {
        if let Some(n) = gap_root(name) {
            return self.units.is_multiple_of(n).then(|| self.units / n % self.units + 1);
        }
        let q = if name == self.generator { self.units + 1 } else { gap_order(name)? };
        let is_subfield =
            |m| self.degree.is_multiple_of(m) && self.base.characteristic().pow(m) == q;
        (1..=self.degree).any(is_subfield).then(|| self.units / (q - 1) % self.units + 1)
    }

    fn name(&self) -> String {
        self.name.clone()
    }

    fn format(&self, a: &u64) -> String {
        let coefficients: Vec<_> = self.coefficients(*a).collect();
        PolynomialRing(&self.base).format(&coefficients, &self.generator)
    }
}
