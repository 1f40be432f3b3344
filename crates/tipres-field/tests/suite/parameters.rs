//! Rational functions in several parameters.

use tipres_control::Control;
use tipres_field::conformance::check_field;
use tipres_field::{AnyElement, AnyField, Field, FieldError, PolynomialRing, Rational, Rationals};

use crate::polynomials::{degrees, factors};

fn number_field(modulus: &[i64]) -> AnyField {
    AnyField::number_field("w", &modulus.iter().map(|&c| Rational::from(c)).collect::<Vec<_>>())
        .unwrap()
}

/// Each way to a gcd: primes, split primes, none that split (the Galois group is S₈), points in
/// the field, and points in an extension.
fn bases() -> Vec<AnyField> {
    let finite = [(2, 1), (7, 1), (32003, 1), ((1 << 61) - 1, 1), (2, 2), (3, 11)];
    let numbers = [&[1, 0, 1][..], &[-2, 0, 0, 3], &[-1, -1, 0, 0, 0, 0, 0, 0, 1]];
    let finite = finite.map(|(p, n)| AnyField::finite(p, n, "w").unwrap());
    [Rationals.into()].into_iter().chain(numbers.map(number_field)).chain(finite).collect()
}

fn over(base: &AnyField) -> AnyField {
    AnyField::function_field(base, &["a", "b", "c"]).unwrap()
}

/// A sum of terms such as `-3 a a b`.
fn read(k: &AnyField, text: &str) -> AnyElement {
    let value =
        |word: &str| word.parse().map_or_else(|_| k.parameter(word).unwrap(), |n| k.integer(n));
    let term =
        |term: &str| term.split_whitespace().fold(k.one(), |x, word| k.mul(&x, &value(word)));
    text.split('+').fold(k.zero(), |sum, text| k.add(&sum, &term(text)))
}

fn quotient(k: &AnyField, above: &str, below: &str) -> AnyElement {
    k.div(&read(k, above), &read(k, below)).unwrap()
}

/// A seeded polynomial with the constant term 1, in the first few parameters.
fn polynomial(k: &AnyField, seed: &mut u64, variables: usize, bits: u64) -> AnyElement {
    let mut next = |bound: u64| {
        *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (*seed >> 8) % bound
    };
    let w = k.constants().generator().unwrap();
    (0..3).fold(k.one(), |sum, _| {
        let c = k.mul(&k.integer(next(1 << bits) as i64 - 2), &k.pow(&w, next(2)));
        let first = next(variables as u64) as usize;
        let powers = k.parameters()[..variables].iter().enumerate();
        let power = |x, (i, name): (usize, &String)| {
            k.mul(&x, &k.pow(&k.parameter(name).unwrap(), next(2) + u64::from(i == first)))
        };
        k.add(&sum, &powers.fold(c, power))
    })
}

#[test]
fn function_fields_conform() {
    for base in [Rationals.into(), number_field(&[1, 0, 1]), AnyField::finite(2, 2, "w").unwrap()] {
        let k = over(&base);
        let mixed = k.add(&read(&k, "a + b c"), &base.generator().unwrap());
        assert_eq!(check_field(&k, &[quotient(&k, "a", "b"), mixed]), Ok(()), "{k:?}");
    }
}

/// Equality is that of the stored forms, so it fails unless every common factor is cancelled.
#[test]
fn common_factors_cancel_over_every_base() {
    let (mut seed, mut cases) = (1, 0);
    for k in bases().iter().map(over) {
        let is_slow = k.constants().absolute_degree() > Some(3);
        for case in 0..if is_slow { 4 } else { 24 } {
            let bits = if case % 4 == 3 && !is_slow { 50 } else { 3 };
            let [f, g, h] = [0, 1, 0]
                .map(|extra| polynomial(&k, &mut seed, (case % 3 + extra).min(2) + 1, bits));
            let h = k.pow(&h, 1 + case as u64 / 12);
            let x = k.div(&k.mul(&f, &h), &k.mul(&g, &h));
            assert_eq!(x, k.div(&f, &g), "{k:?} {case}");
            let y = k.div(&g, &h).unwrap();
            assert_eq!(k.sub(&k.add(x.as_ref().unwrap(), &y), &y), x.unwrap(), "{k:?} {case}");
            cases += 1;
        }
    }
    assert_eq!(cases, 200);
}

/// The first primes are 2147483647 and 2147483629, and the first value of b is 27000081.
#[test]
fn unlucky_primes_and_points_do_not_change_the_gcd() {
    let k = over(&Rationals.into());
    let h = read(&k, "a b + 3 a + 1");
    for (f, g) in [
        ("a + b", "a + b + 2147483647 2147483629"),
        ("a + b", "a + b + 2147483629"),
        ("2147483647 a + 1", "2147483647 a + b"),
        ("a + b", "a + 27000081"),
        ("a b + -27000081 a + 1", "a b + -27000081 a + 2"),
    ] {
        let (f, g, h) = (read(&k, f), read(&k, g), k.add(&h, &read(&k, "123456789012 b")));
        let x = k.div(&k.mul(&f, &h), &k.mul(&g, &h)).unwrap();
        assert_eq!((k.mul(&x, &g), Some(x)), (f.clone(), k.div(&f, &g)));
    }
}

#[test]
fn functions_are_written_so_that_they_read_back() {
    let k = over(&number_field(&[1, 0, 1]));
    assert_eq!(k.name(), "QQ[w]/(w^2 + 1)(a, b, c)");
    for (above, below, text) in [
        ("a a + -1 b b", "a c + b c", "(a - b)/c"),
        ("1", "a b b", "1/(a*b^2)"),
        ("w + 1", "a", "(w + 1)/a"),
        ("w a + -1 a + -1 w + 2", "1", "(w - 1)*a - w + 2"),
        ("b", "w c + 2", "-w*b/(c - 2*w)"),
    ] {
        assert_eq!(k.format(&quotient(&k, above, below)), text);
    }
}

#[test]
fn a_term_is_the_same_on_both_sides_of_the_inline_limits() {
    let names: Vec<_> = (0..9).map(|i| format!("t{i}")).collect();
    let names: Vec<_> = names.iter().map(String::as_str).collect();
    let k = AnyField::function_field(&Rationals.into(), &names).unwrap();
    let t = read(&k, "t0");
    for large in [
        k.pow(&t, 32767),
        k.pow(&t, 32768),
        read(&k, "t8"),
        k.integer(i64::MAX),
        quotient(&k, "1", "3"),
    ] {
        let small = read(&k, "-2 t0 t6");
        assert_eq!(k.div(&k.mul(&small, &large), &large), Some(small));
        assert_eq!(k.inv(&k.inv(&large).unwrap()), Some(large));
    }
}

#[test]
fn a_field_tells_its_parts_and_refuses_bad_parameters() {
    let base = AnyField::finite(3, 2, "z").unwrap();
    let k = AnyField::function_field(&over(&base), &["d"]).unwrap();
    assert_eq!(
        (k.name(), k.constants(), k.generator_name()),
        ("GF(3^2)(a, b, c, d)".into(), base, Some("z"))
    );
    assert_eq!(k.modulus(), Some([2, 2, 1].map(Rational::from).to_vec()));
    assert_eq!((k.known_characteristic(), k.cardinality()), (Some(3), None));
    for name in ["z", "b"] {
        assert_eq!(
            AnyField::function_field(&k, &[name]),
            Err(FieldError::RepeatedName(name.into()))
        );
    }
    assert_eq!(
        AnyField::function_field(&k, &["t"; 61]),
        Err(FieldError::TooManyParameters { limit: 64 })
    );
}

/// The factors are those of a³ + b³ + c³ − 3abc, which splits once ω is there.
#[test]
fn what_was_inverted_is_reported_in_irreducible_factors() {
    let report = |base: AnyField| {
        let k = over(&base).recording();
        assert_eq!(k, over(&base));
        let cubic = read(&k, "a a a + b b b + c c c + -3 a b c");
        k.inv(&k.mul(&k.pow(&cubic, 2), &quotient(&k, "5 b", "2 a a + -2")));
        k.inverted(&Control::new()).unwrap().iter().map(|f| k.format(f)).collect::<Vec<_>>()
    };
    let quadric = "a^2 - a*b - a*c + b^2 - b*c + c^2";
    assert_eq!(report(Rationals.into()), ["b", "a + 1", "a - 1", "a + b + c", quadric]);
    assert_eq!(report(AnyField::prime(3).unwrap()), ["b", "a + 1", "a - 1", "a + b + c"]);
    assert_eq!(report(AnyField::prime(7).unwrap())[4..], ["a + 2*b - 3*c", "a - 3*b + 2*c"]);
    assert_eq!(
        report(number_field(&[1, 1, 1]))[4..],
        ["a + (-w - 1)*b + w*c", "a + w*b + (-w - 1)*c"]
    );
    assert_eq!(over(&Rationals.into()).inverted(&Control::new()), Ok(Vec::new()));
}

/// The factors are linear, or irreducible by Eisenstein's criterion at a parameter.
#[test]
fn polynomials_over_function_fields_are_factored() {
    for base in [Rationals.into(), number_field(&[1, 0, 1]), AnyField::prime(101).unwrap()] {
        let k = over(&base);
        let (ring, mut f) = (PolynomialRing::new(&k), vec![k.one()]);
        for g in [
            &["a", "b + 1"][..],
            &["a", "b + 1"],
            &["-1 b", "0", "1"],
            &["a + 2", "0", "0", "a"],
            &["a b", "1"],
        ] {
            f = ring.mul(&f, &g.iter().map(|c| read(&k, c)).collect::<Vec<_>>());
        }
        assert_eq!(degrees(&k, &f), [1, 1, 1, 2, 3], "{k:?}");
    }
    let k = AnyField::rational_functions(0, "q").unwrap();
    let (ring, q) = (PolynomialRing::new(&k), read(&k, "q"));
    let root = |n| k.div(&k.add(&k.pow(&q, n), &k.integer(n as i64)), &read(&k, "q + 2")).unwrap();
    let f =
        (0..8).fold(vec![q.clone(), k.zero(), k.one()], |f, n| ring.mul(&f, &[root(n), k.one()]));
    assert_eq!(degrees(&k, &f), [1, 1, 1, 1, 1, 1, 1, 1, 2]);
}

/// In characteristic 2, x² − a is irreducible, and x² − a² is a square. The roots 0, 1 and a cannot
/// stay distinct at a point of GF(2).
#[test]
fn inseparable_polynomials_are_factored_and_small_fields_claim_no_more_than_they_prove() {
    let k = over(&AnyField::prime(2).unwrap());
    let of = |f: &[&str]| f.iter().map(|c| read(&k, c)).collect::<Vec<_>>();
    assert_eq!(degrees(&k, &of(&["a", "0", "1"])), [2]);
    assert_eq!(degrees(&k, &of(&["a a", "0", "1"])), [1, 1]);
    let ring = PolynomialRing::new(&k);
    let f = ["a", "a + 1", "a a"].iter().fold(vec![k.one()], |f, c| ring.mul(&f, &of(&[c, "1"])));
    assert!(factors(&k, &f).iter().all(|g| g.irreducible == (g.polynomial.len() == 2)));
}

/// The orders are those of the groups of roots of unity.
#[test]
fn roots_of_unity_have_gaps_names_and_agree_with_each_other() {
    let fields = [
        (Rationals.into(), 2),
        (AnyField::prime(13).unwrap(), 12),
        (AnyField::finite(2, 4, "w").unwrap(), 15),
        (number_field(&[1, 1, 1, 1, 1]), 10),
        (number_field(&[3, 0, 1]), 6),
        (number_field(&[9, 0, -2, 0, 1]), 8),
        (number_field(&[-2, 0, 1]), 2),
        (over(&number_field(&[1, 0, -1, 0, 1])), 12),
    ];
    for (k, order) in fields {
        let root = k.parameter(&format!("E({order})")).unwrap();
        assert_eq!((1..).find(|&n| k.is_one(&k.pow(&root, n))), Some(order));
        for n in 0..30 {
            let expected = (n > 0 && order % n == 0).then(|| k.pow(&root, order / n));
            assert_eq!(k.parameter(&format!("E({n})")), expected, "{k:?} {n}");
        }
    }
    let text = |k: AnyField, name| k.format(&k.parameter(name).unwrap());
    assert_eq!(text(number_field(&[1, 1, 1, 1, 1]), "E(5)"), "w");
    assert_eq!(text(number_field(&[3, 0, 1]), "E(3)"), "1/2*w - 1/2");
}
