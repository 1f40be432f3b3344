//! Polynomials, their factors, and the extensions that they define.

use std::time::Duration;

use num_rational::BigRational;
use tipres_control::{Control, Stopped};
use tipres_field::{
    AnyField, Factor, Field, FieldError, FieldExtension, Gf2, NumField, Polynomial, PolynomialRing,
    PrimeField, Rationals,
};

fn integers<F: Field>(field: &F, f: &[i64]) -> Polynomial<F> {
    f.iter().map(|&c| field.integer(c)).collect()
}

fn number_field(modulus: &[i64]) -> AnyField {
    AnyField::number_field("w", &integers(&Rationals, modulus)).unwrap()
}

/// xⁿ − xᵐ.
fn binomial<F: Field>(field: &F, n: usize, m: usize) -> Polynomial<F> {
    let mut f = vec![field.zero(); n + 1];
    (f[m], f[n]) = (field.integer(-1), field.one());
    f
}

/// The factors, after checking that they are coprime and that their product is f.
pub(crate) fn factors<F: Field>(field: &F, f: &[F::Element]) -> Vec<Factor<F>> {
    let ring = PolynomialRing::new(field);
    let factors = ring.factor(f, &Control::new()).unwrap();
    let mut product = vec![field.one()];
    for g in &factors {
        assert_eq!(ring.gcd(&product, &g.polynomial).len(), 1);
        (0..g.multiplicity).for_each(|_| product = ring.mul(&product, &g.polynomial));
    }
    assert_eq!(product, ring.monic(f));
    factors
}

/// The degrees of the factors with repeats, all of which must be proved irreducible.
pub(crate) fn degrees<F: Field>(field: &F, f: &[F::Element]) -> Vec<usize> {
    let factors = factors(field, f);
    assert!(factors.iter().all(|g| g.irreducible), "{factors:?}");
    factors.iter().flat_map(|g| vec![g.polynomial.len() - 1; g.multiplicity]).collect()
}

#[test]
fn division_and_bezout_hold_with_zeros_and_trailing_zeros() {
    let ring = PolynomialRing::new(&Rationals);
    let all =
        [&[][..], &[0], &[3], &[2, 2, 0], &[-1, 0, 1], &[5, 7, 2, 3, 3], &[1, 0, 0, 0, 0, 1, 0]];
    for (f, g) in all.iter().flat_map(|f| all.map(|g| (f, g))) {
        let (f, g) = (integers(&Rationals, f), integers(&Rationals, g));
        let (d, s, t) = ring.extended_gcd(&f, &g);
        assert_eq!(ring.add(&ring.mul(&s, &f), &ring.mul(&t, &g)), d);
        assert_eq!((ring.gcd(&f, &g), ring.inv_mod(&f, &g).is_some()), (d.clone(), d.len() == 1));
        assert!([&f, &g].iter().all(|h| ring.div_rem(h, &d).is_none_or(|(_, r)| r.is_empty())));
        match ring.div_rem(&f, &g) {
            Some((q, r)) => assert_eq!(ring.add(&ring.mul(&q, &g), &r), ring.add(&f, &[])),
            None => assert!(ring.monic(&g).is_empty()),
        }
    }
    assert_eq!(ring.factor(&[], &Control::new()), Ok(Vec::new()));
}

/// x^(qⁿ) − x is the product of the irreducible polynomials whose degree divides n. Their numbers
/// are from Gauss's formula.
#[test]
fn finite_fields_have_gausss_numbers_of_irreducible_polynomials() {
    fn counts<F: Field>(field: &F, order: usize) -> Vec<usize> {
        degrees(field, &binomial(field, order, 1)).chunk_by(|a, b| a == b).map(<[_]>::len).collect()
    }
    assert_eq!(counts(&Gf2, 64), [2, 1, 2, 9]);
    assert_eq!(counts(&PrimeField::new(3).unwrap(), 81), [3, 3, 18]);
    assert_eq!(counts(&AnyField::finite(2, 2, "z").unwrap(), 64), [4, 20]);
    assert_eq!(counts(&AnyField::finite(3, 2, "z").unwrap(), 81), [9, 36]);
    // The degrees are the sizes of the orbits of multiplication by q modulo 7.
    let large = AnyField::finite(2, 17, "z").unwrap();
    assert_eq!(degrees(&large, &binomial(&large, 7, 0)), [1, 3, 3]);
    let large = AnyField::prime((1 << 61) - 1).unwrap();
    assert_eq!(degrees(&large, &binomial(&large, 7, 0)), [1; 7]);
}

#[test]
fn multiplicities_that_the_characteristic_divides_are_found() {
    let field = AnyField::finite(3, 2, "z").unwrap();
    let (ring, z) = (PolynomialRing::new(&field), field.generator().unwrap());
    let mut f = vec![field.one()];
    for (exponent, multiplicity) in [(1, 9), (2, 4), (3, 6), (4, 1)] {
        (0..multiplicity).for_each(|_| f = ring.mul(&f, &[field.pow(&z, exponent), field.one()]));
    }
    assert_eq!(degrees(&field, &f), [1; 20]);
}

/// The degrees are φ(d) for the divisors d of n, divided as the field meets QQ(ζ_d).
#[test]
fn roots_of_unity_split_as_galois_theory_says() {
    let expected = [1, 1, 2, 2, 2, 4, 4, 4, 8, 8, 8, 16];
    assert_eq!(degrees(&Rationals, &binomial(&Rationals, 60, 0)), expected);
    let gaussian = number_field(&[1, 0, 1]);
    assert_eq!(degrees(&gaussian, &binomial(&gaussian, 14, 2)), [1, 1, 1, 1, 1, 1, 2, 2, 2, 2]);
    let seventh = number_field(&[1; 7]);
    assert_eq!(degrees(&seventh, &binomial(&seventh, 14, 0)), [1; 14]);
    let cubic = number_field(&[-2, 0, 0, 1]);
    assert_eq!(degrees(&cubic, &integers(&cubic, &[-4, 0, 0, 0, 0, 0, 1])), [1, 1, 2, 2]);
}

#[test]
fn many_rational_roots_are_found_with_their_multiplicities() {
    let ring = PolynomialRing::new(&Rationals);
    let linear = |n: i64| integers(&Rationals, &[n % 30 * 1_000_003 - 7, n % 30 + 1]);
    let f = (0..40).fold(integers(&Rationals, &[2, 0, 0, 5]), |f, n| ring.mul(&f, &linear(n)));
    assert_eq!(degrees(&Rationals, &f), [&[1; 40][..], &[3]].concat());
    let stopped = Control::new().with_timeout(Duration::ZERO);
    assert_eq!(ring.factor(&f, &stopped), Err(Stopped::Timeout));
}

#[test]
fn an_unknown_field_claims_only_linear_factors() {
    let field = NumField::<BigRational>::new().unwrap();
    let found = factors(&field, &binomial(&field, 8, 2));
    let shape: Vec<_> =
        found.iter().map(|g| (g.polynomial.len() - 1, g.multiplicity, g.irreducible)).collect();
    assert_eq!(shape, [(1, 1, true), (1, 1, true), (1, 2, true), (4, 1, false)]);
    let refused = FieldExtension::of_degree(&field, 2, "z", &Control::new());
    assert!(matches!(refused, Err(FieldError::NotAlgebraic(_))));
}

/// Adjoins a root, checks it and the embedding, and gives the name of the larger field.
fn adjoin<F: Field>(base: &F, f: &[F::Element]) -> String {
    let extension = FieldExtension::adjoin_root(base, f, "v", &Control::new()).unwrap();
    let field = extension.field();
    let image: Vec<_> = f.iter().map(|c| extension.embed(c)).collect();
    assert!(field.is_zero(&PolynomialRing::new(field).evaluate(&image, extension.root())));
    assert_eq!(extension.preimage(extension.root()).is_some(), f.len() == 2);
    let a = base.add(&base.generator().unwrap(), &base.integer(3));
    for b in (0..8).map(|n| base.pow(&a, n)) {
        let product = field.mul(&extension.embed(&a), &extension.embed(&b));
        assert_eq!(extension.preimage(&product), Some(base.mul(&a, &b)));
    }
    field.name()
}

#[test]
fn a_root_is_adjoined_with_an_embedding() {
    assert_eq!(adjoin(&Gf2, &[true, true, false, true]), "GF(2^3, v)");
    assert_eq!(adjoin(&Rationals, &integers(&Rationals, &[1, 2])), "QQ");
    assert_eq!(adjoin(&Rationals, &integers(&Rationals, &[1, 0, 2])), "QQ[v]/(v^2 + 1/2)");
    let quadratic = number_field(&[-2, 0, 1]);
    assert_eq!(adjoin(&quadratic, &integers(&quadratic, &[-3, 0, 1])), "QQ[v]/(v^4 - 10*v^2 + 1)");
    assert_eq!(adjoin(&quadratic, &integers(&quadratic, &[5, 1])), "QQ[v]/(v^2 - 2)");
    // A generator of the units is not a square.
    for (base, name) in [
        (quadratic, "QQ[v]/(v^4 - 2)"),
        (AnyField::finite(3, 2, "z").unwrap(), "GF(3^4, v)"),
        (AnyField::finite(5, 4, "z").unwrap(), "GF(5^8, v)"),
    ] {
        let f = [base.neg(&base.generator().unwrap()), base.zero(), base.one()];
        assert_eq!(adjoin(&base, &f), name);
    }
}

#[test]
fn extensions_keep_gaps_names_and_refuse_with_the_cause() {
    let (base, control) = (AnyField::finite(2, 2, "z").unwrap(), Control::new());
    let extension = FieldExtension::of_degree(&base, 3, "z", &control).unwrap();
    let image = extension.embed(&base.parameter("Z(4)").unwrap());
    assert_eq!(Some(image), extension.field().parameter("Z(4)"));
    let error = |f: &[i64]| FieldExtension::adjoin_root(&base, &integers(&base, f), "z", &control);
    assert!(matches!(error(&[1, 1, 1]), Err(FieldError::Reducible { .. })));
    assert!(matches!(error(&[1]), Err(FieldError::Degree { .. })));
    let error = FieldExtension::of_degree(&Rationals, 2, "z", &control).unwrap_err();
    assert_eq!(error, FieldError::NotFinite("QQ".into()));
}

/// GF(4) as a user would write it, with the hooks that factoring needs. The bits are those of 1 and ω.
#[derive(Clone, Debug)]
struct Four;

impl Field for Four {
    type Element = u8;

    fn zero(&self) -> u8 {
        0
    }
    fn one(&self) -> u8 {
        1
    }
    fn add(&self, a: &u8, b: &u8) -> u8 {
        a ^ b
    }
    fn neg(&self, a: &u8) -> u8 {
        *a
    }
    fn mul(&self, a: &u8, b: &u8) -> u8 {
        if a * b == 0 { 0 } else { (a + b - 2) % 3 + 1 }
    }
    fn inv(&self, a: &u8) -> Option<u8> {
        (*a != 0).then(|| self.mul(a, a))
    }
    fn known_characteristic(&self) -> Option<u64> {
        Some(2)
    }
    fn absolute_degree(&self) -> Option<u32> {
        Some(2)
    }
    fn generator(&self) -> Option<u8> {
        Some(2)
    }
    fn coordinates(&self, a: &u8) -> Option<Vec<tipres_field::Rational>> {
        Some(integers(&Rationals, &[a & 1, a >> 1].map(i64::from)))
    }
}

/// By Gauss's formula, GF(4) has six monic irreducible quadratics.
#[test]
fn a_users_finite_field_is_factored_over_and_extended() {
    assert_eq!(tipres_field::conformance::check_field(&Four, &[2]), Ok(()));
    assert_eq!(degrees(&Four, &binomial(&Four, 16, 1)), [1, 1, 1, 1, 2, 2, 2, 2, 2, 2]);
    assert_eq!(adjoin(&Four, &[2, 1, 1]), "GF(2^4, v)");
}
