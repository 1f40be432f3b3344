//! The laws of a [`Field`] as a test, for authors of their own.
//!
//! ```
//! use tipres_field::{Field, PrimeField, conformance::check_field};
//!
//! let field = PrimeField::new(101)?;
//! check_field(&field, &[field.integer(17)])?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use num_bigint::{BigInt, BigUint};

use crate::integer::is_prime;
use crate::{Field, Rational, Rationals};

/// A law that a field breaks.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the law `{law}` fails for {}", .elements.join(", "))]
#[non_exhaustive]
pub struct FieldViolation {
    /// The law, in the variables a, b and c.
    pub law: &'static str,
    /// The values of the variables.
    pub elements: Vec<String>,
}

/// Tests the field axioms, and that each provided method agrees with the required ones.
///
/// The elements tried are the samples, their successors and inverses, and a few integers. Every triple
/// is tried, so a handful of samples is enough; they should include generators of the field.
/// Passing is evidence, not proof.
///
/// # Errors
/// The first law that fails.
pub fn check_field<F: Field>(field: &F, samples: &[F::Element]) -> Result<(), FieldViolation> {
    let mut pool = vec![field.zero(), field.one()];
    let integers = [-1, 2, 3, -5, 6, 7].map(|n| field.integer(n));
    let derived = samples
        .iter()
        .flat_map(|a| [Some(a.clone()), Some(field.add(a, &field.one())), field.inv(a)]);
    for a in integers.into_iter().chain(derived.flatten()) {
        if !pool.contains(&a) {
            pool.push(a);
        }
    }
    let require = |elements: &[&F::Element], laws: &[(&'static str, bool)]| {
        laws.iter().find(|(_, holds)| !holds).map_or(Ok(()), |&(law, _)| {
            Err(FieldViolation {
                law,
                elements: elements.iter().map(|a| field.format(a)).collect(),
            })
        })
    };
    require(&[&pool[0], &pool[1]], &constant_laws(field))?;
    for a in &pool {
        require(&[a], &unary_laws(field, a))?;
        for b in &pool {
            require(&[a, b], &binary_laws(field, a, b))?;
            pool.iter().try_for_each(|c| require(&[a, b, c], &ternary_laws(field, a, b, c)))?;
        }
    }
    require(&[&pool[0], &pool[1]], &structure_laws(field))?;
    pool.iter().try_for_each(|a| require(&[a], &conversion_laws(field, a)))
}

/// What the field says about itself.
fn structure_laws<F: Field>(k: &F) -> [(&'static str, bool); 6] {
    let (characteristic, degree) = (k.known_characteristic(), k.absolute_degree());
    let is_characteristic = |p: u64| match p {
        0 => (1..1000).all(|n| !k.is_zero(&k.integer(n))),
        _ => p < 1 << 63 && is_prime(p) && k.is_zero(&k.big_integer(&p.into())),
    };
    let prime_field = k.small_prime().map(u64::from).or(k.is_rationals().then_some(0));
    let order = characteristic.filter(|&p| p > 0).zip(degree);
    let has_degree = |(p, n): (u64, u32)| {
        let theta = k.generator().unwrap_or_else(|| k.zero());
        let conjugates = std::iter::successors(Some(k.pow(&theta, p)), |x| Some(k.pow(x, p)));
        conjugates.take(n as usize).position(|x| x == theta).is_some_and(|i| i + 1 == n as usize)
    };
    let fraction = |(n, d): (i64, i64)| {
        let x = Rationals.div(&n.into(), &d.into()).expect("the denominators are not zero");
        k.rational(&x) == k.div(&k.integer(n), &k.integer(d))
    };
    [
        (
            "known_characteristic is the characteristic",
            characteristic.is_none_or(is_characteristic),
        ),
        (
            "a prime field has its characteristic and degree 1",
            prime_field.is_none() || characteristic == prime_field && degree == Some(1),
        ),
        (
            "a degree comes with a characteristic and a generator",
            degree.is_none() || characteristic.is_some() && k.generator().is_some(),
        ),
        ("the generator has the degree of the field", order.is_none_or(has_degree)),
        ("cardinality = p^n", k.cardinality() == order.map(|(p, n)| BigUint::from(p).pow(n))),
        ("rational(n/d) = n / d", [(3, 1), (-2, 3), (1, 2)].into_iter().all(fraction)),
    ]
}

fn conversion_laws<F: Field>(k: &F, a: &F::Element) -> [(&'static str, bool); 4] {
    let p = k.known_characteristic();
    let converts = |x: Rational| p == Some(0) && k.rational(&x).as_ref() == Some(a);
    let is_reduced = |c: &Rational| {
        p == Some(0) || matches!(c.small(), Some((n @ 0.., 1)) if Some(n.unsigned_abs()) < p)
    };
    let spells = |coordinates: Vec<Rational>| {
        let step = |sum, c| Some(k.add(&k.mul(&sum, &k.generator()?), &k.rational(c)?));
        k.absolute_degree().map(|n| n as usize) == Some(coordinates.len())
            && coordinates.iter().all(is_reduced)
            && coordinates.iter().rev().try_fold(k.zero(), step).as_ref() == Some(a)
    };
    let has_digits = |n: u32| {
        let digits = crate::modulus::digits(n.into(), p.unwrap_or(0).max(1));
        let agree = |(c, digit): (&Rational, u64)| *c == digit.cast_signed().into();
        k.with_digits(n).as_ref() == Some(a)
            && k.coordinates(a).is_some_and(|all| all.iter().zip(digits).all(agree))
    };
    let is_fixed = |(p, n)| (0..n).fold(a.clone(), |x, _| k.pow(&x, p)) == *a;
    [
        ("a = rational(to_rational(a))", k.to_rational(a).map_or(!k.is_rationals(), converts)),
        (
            "a has its coordinates in the powers of the generator",
            k.coordinates(a).map_or(k.coordinates(&k.one()).is_none(), spells),
        ),
        ("digits(a) are its coordinates, and give a back", k.digits(a).is_none_or(has_digits)),
        ("a^cardinality = a", p.filter(|&p| p > 0).zip(k.absolute_degree()).is_none_or(is_fixed)),
    ]
}

fn constant_laws<F: Field>(k: &F) -> [(&'static str, bool); 4] {
    let counts = (-8..8).all(|n| k.integer(n + 1) == k.add(&k.integer(n), &k.one()));
    let agree = (-8..8).all(|n| k.big_integer(&BigInt::from(n)) == k.integer(n));
    let is_characteristic = |p: u32| (2..1 << 31).contains(&p) && k.integer(p.into()) == k.zero();
    [
        ("0 != 1", k.zero() != k.one()),
        ("integer(n) = 1 + ... + 1", k.integer(0) == k.zero() && counts),
        ("big_integer(n) = integer(n)", agree),
        ("small_prime is the characteristic", k.small_prime().is_none_or(is_characteristic)),
    ]
}

fn unary_laws<F: Field>(k: &F, a: &F::Element) -> [(&'static str, bool); 9] {
    let inverts = k.inv(a).map_or(*a == k.zero(), |inverse| k.mul(a, &inverse) == k.one());
    let residue = match (k.small_prime(), k.residue(a)) {
        (Some(p), Some(residue)) => residue < p && k.integer(residue.into()) == *a,
        (prime, residue) => prime.is_none() && residue.is_none(),
    };
    [
        ("a + 0 = a", k.add(a, &k.zero()) == *a),
        ("a * 1 = a", k.mul(a, &k.one()) == *a),
        ("a + (-a) = 0", k.add(a, &k.neg(a)) == k.zero()),
        ("-(-a) = a and -0 = 0", k.neg(&k.neg(a)) == *a && k.neg(&k.zero()) == k.zero()),
        ("a * (1/a) = 1, and only 0 has no inverse", inverts),
        ("is_zero(a) = (a == 0)", k.is_zero(a) == (*a == k.zero())),
        ("is_one(a) = (a == 1)", k.is_one(a) == (*a == k.one())),
        (
            "a^0 = 1 and a^3 = a*a*a",
            k.pow(a, 0) == k.one() && k.pow(a, 3) == k.mul(a, &k.mul(a, a)),
        ),
        ("a = integer(residue(a)) exactly over a small prime", residue),
    ]
}

fn binary_laws<F: Field>(k: &F, a: &F::Element, b: &F::Element) -> [(&'static str, bool); 5] {
    [
        ("a + b = b + a", k.add(a, b) == k.add(b, a)),
        ("a * b = b * a", k.mul(a, b) == k.mul(b, a)),
        ("(a - b) + b = a", k.add(&k.sub(a, b), b) == *a),
        (
            "(a / b) * b = a",
            k.div(a, b).map_or(*b == k.zero(), |quotient| k.mul(&quotient, b) == *a),
        ),
        ("format tells a from b", a == b || k.format(a) != k.format(b)),
    ]
}

fn ternary_laws<F: Field>(
    k: &F,
    a: &F::Element,
    b: &F::Element,
    c: &F::Element,
) -> [(&'static str, bool); 5] {
    let (ab, ac, bc) = (k.mul(a, b), k.mul(a, c), k.mul(b, c));
    let mut sum = a.clone();
    k.add_product(&mut sum, b, c);
    let mut row = [a.clone(), b.clone(), c.clone()];
    k.add_multiple(&mut row, b, &[c.clone(), k.zero()]);
    let expected = k.add(a, &bc);
    [
        ("(a + b) + c = a + (b + c)", k.add(&k.add(a, b), c) == k.add(a, &k.add(b, c))),
        ("(a * b) * c = a * (b * c)", k.mul(&ab, c) == k.mul(a, &bc)),
        ("a * (b + c) = a * b + a * c", k.mul(a, &k.add(b, c)) == k.add(&ab, &ac)),
        ("add_product gives a + b * c", sum == expected),
        ("add_multiple gives (a, b, c) + b * (c, 0)", row == [expected, b.clone(), c.clone()]),
    ]
}
