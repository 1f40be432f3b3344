//! The conformance suite, over every field and against broken ones.

use std::num::Wrapping;

use num_rational::{BigRational, Ratio};
use tipres_field::conformance::check_field;
use tipres_field::{AnyField, Field, FieldError, Gf2, NumField, PrimeField, Rational, Rationals};

use crate::evaluate;

fn check_with_integers<F: Field>(field: F) {
    let samples = [i64::MAX, i64::MIN, 1 << 30].map(|n| field.integer(n));
    assert_eq!(check_field(&field, &samples), Ok(()), "{}", field.name());
}

#[test]
fn prime_fields_and_the_rationals_conform() {
    check_with_integers(Gf2);
    check_with_integers(Rationals);
    check_with_integers(AnyField::from(Rationals));
    for p in [2, 3, 32003, (1 << 31) - 1] {
        check_with_integers(PrimeField::new(p).unwrap());
        check_with_integers(AnyField::from(PrimeField::new(p).unwrap()));
    }
    for p in [(1 << 31) + 11, (1 << 63) - 25] {
        check_with_integers(AnyField::prime(p).unwrap());
    }
}

#[test]
fn fields_with_a_parameter_conform() {
    let finite = [(2, 2), (3, 2), (2, 16), (251, 2), (2, 17), (5, 9), ((1 << 63) - 25, 3)];
    let moduli = [&[-3, 2][..], &[1, 1, 1], &[7, -1, 0, 3]];
    let number_field = |f: &[i64]| {
        AnyField::number_field("w", &f.iter().map(|&c| Rational::from(c)).collect::<Vec<_>>())
    };
    let fields = (finite.map(|(p, n)| AnyField::finite(p, n, "w")).into_iter())
        .chain(moduli.map(number_field))
        .chain([0, 2, 7].map(|p| AnyField::rational_functions(p, "w")));
    for field in fields.map(Result::unwrap) {
        let samples =
            [&[0, 1][..], &[-1, 0, 1], &[0, 5, 1, 0, 3]].map(|f| evaluate(&field, "w", f));
        assert_eq!(check_field(&field, &samples), Ok(()), "{field:?}");
    }
}

#[test]
fn exact_number_types_conform_and_integers_are_refused() {
    check_with_integers(NumField::<BigRational>::new().unwrap());
    assert_eq!(check_field(&NumField::<Ratio<i64>>::new().unwrap(), &[Ratio::new(2, 3)]), Ok(()));
    assert_eq!(NumField::<i64>::new().err(), Some(FieldError::Inexact("i64")));
    assert!(NumField::<num_bigint::BigInt>::new().is_err());
    assert!(NumField::<Wrapping<u8>>::new().is_err());
}

#[cfg(feature = "ff")]
mod derived {
    use tipres_field::{FfField, Field};

    /// The integers modulo 2²⁵⁵ − 19.
    #[derive(ff::PrimeField)]
    #[PrimeFieldModulus = "57896044618658097711785492504343953926634992332820282019728792003956564819949"]
    #[PrimeFieldGenerator = "2"]
    #[PrimeFieldReprEndianness = "little"]
    struct Residue([u64; 4]);

    #[test]
    fn a_derived_field_of_255_bits_conforms() {
        let field = FfField::<Residue>::new();
        super::check_with_integers(field);
        assert_eq!(field.format(&field.neg(&field.pow(&field.integer(2), 255))), "-19");
    }
}

/// The integers modulo n, with an optional fault.
#[derive(Clone, Debug)]
struct Modular(u32, &'static str);

impl Field for Modular {
    type Element = u32;

    fn zero(&self) -> u32 {
        0
    }
    fn one(&self) -> u32 {
        1 % self.0
    }
    fn add(&self, a: &u32, b: &u32) -> u32 {
        (a + b) % self.0
    }
    fn neg(&self, a: &u32) -> u32 {
        if self.1 == "two zeros" { self.0 - a } else { (self.0 - a) % self.0 }
    }
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        a * b % self.0
    }
    fn inv(&self, a: &u32) -> Option<u32> {
        (0..self.0).find(|b| self.mul(a, b) == 1)
    }
    fn add_product(&self, sum: &mut u32, a: &u32, b: &u32) {
        *sum = (if self.1 == "overwrites" { 0 } else { *sum } + a * b) % self.0;
    }
    fn small_prime(&self) -> Option<u32> {
        (self.1 == "no residues").then_some(self.0)
    }
    fn known_characteristic(&self) -> Option<u64> {
        Some(if self.1 == "characteristic 0" { 0 } else { self.0.into() })
    }
    fn absolute_degree(&self) -> Option<u32> {
        Some(if self.1 == "degree 2" { 2 } else { 1 })
    }
    fn generator(&self) -> Option<u32> {
        Some(2)
    }
    fn to_rational(&self, a: &u32) -> Option<Rational> {
        (self.1 == "rational").then(|| i64::from(*a).into())
    }
    fn coordinates(&self, a: &u32) -> Option<Vec<Rational>> {
        Some(vec![i64::from(a + if self.1 == "unreduced" { self.0 } else { 0 }).into()])
    }
}

#[test]
fn a_broken_field_is_told_its_law() {
    let law = |n, fault| check_field(&Modular(n, fault), &[]).err().map(|violation| violation.law);
    assert_eq!(law(11, ""), None);
    assert_eq!(law(1, ""), Some("0 != 1"));
    assert_eq!(law(15, ""), Some("(a / b) * b = a"));
    assert_eq!(law(11, "overwrites"), Some("add_product gives a + b * c"));
    assert_eq!(law(11, "no residues"), Some("a = integer(residue(a)) exactly over a small prime"));
    assert_eq!(law(11, "two zeros"), Some("-(-a) = a and -0 = 0"));
    assert_eq!(law(11, "characteristic 0"), Some("known_characteristic is the characteristic"));
    assert_eq!(law(11, "degree 2"), Some("the generator has the degree of the field"));
    assert_eq!(law(11, "rational"), Some("a = rational(to_rational(a))"));
    assert_eq!(law(11, "unreduced"), Some("a has its coordinates in the powers of the generator"));
}
