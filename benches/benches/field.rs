//! Row operations and inverses in each built-in field, beside the general route to the same field,
//! and the factoring of polynomials.

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use num_rational::BigRational;
use tipres_control::Control;
use tipres_field::{
    AnyField, Field, FieldError, Gf2, NumField, PolynomialRing, PrimeField, Rationals,
};

const LENGTH: i64 = 256;

/// `row += factor * other` and the inverses of a row, on entries made from small integers.
fn measure<F: Field>(c: &mut Criterion, name: &str, field: &F, entry: impl Fn(i64) -> F::Element) {
    let row = |step: i64| -> Vec<_> { (0..LENGTH).map(|i| entry(i * step % 11 + 1)).collect() };
    let (first, second, factor) = (row(3), row(7), entry(5));
    c.bench_function(&format!("add_multiple/{name}"), |b| {
        b.iter(|| {
            let mut sum = first.clone();
            field.add_multiple(&mut sum, black_box(&factor), &second);
            sum
        });
    });
    c.bench_function(&format!("inv/{name}"), |b| {
        b.iter(|| black_box(&first).iter().filter_map(|a| field.inv(a)).collect::<Vec<_>>());
    });
}

fn integers<F: Field>(c: &mut Criterion, name: &str, field: F) {
    measure(c, name, &field, |n| field.integer(n));
}

/// Entries ((n + 1)/n)ᵉ.
fn fractions<F: Field>(c: &mut Criterion, name: &str, field: F, exponent: u64) {
    let fraction = |n| field.div(&field.integer(n + 1), &field.integer(n)).unwrap();
    measure(c, name, &field, |n| field.pow(&fraction(n), exponent));
}

fn prime_fields(c: &mut Criterion) {
    integers(c, "gf2", Gf2);
    integers(c, "prime-32003", PrimeField::new(32003).unwrap());
    integers(c, "any-32003", AnyField::prime(32003).unwrap());
    integers(c, "any-63-bits", AnyField::prime((1 << 63) - 25).unwrap());
}

fn rationals(c: &mut Criterion) {
    for (size, exponent) in [("small", 1), ("big", 100)] {
        fractions(c, &format!("rationals-{size}"), Rationals, exponent);
        fractions(
            c,
            &format!("num-rational-{size}"),
            NumField::<BigRational>::new().unwrap(),
            exponent,
        );
    }
    fractions(c, "any-rationals-small", AnyField::from(Rationals), 1);
    integers(c, "rationals-integers", Rationals);
    integers(c, "any-rationals-integers", AnyField::from(Rationals));
    integers(c, "num-rational-integers", NumField::<BigRational>::new().unwrap());
}

/// Entries wⁿ + constant.
fn powers(c: &mut Criterion, name: &str, field: Result<AnyField, FieldError>, constant: i64) {
    let field = field.unwrap();
    let w = field.parameter("w").unwrap();
    measure(c, name, &field, |n| {
        field.add(&field.pow(&w, n.unsigned_abs()), &field.integer(constant))
    });
}

fn extensions(c: &mut Criterion) {
    powers(c, "finite-tables", AnyField::finite(3, 10, "w"), 1);
    powers(c, "finite-polynomials", AnyField::finite(3, 11, "w"), 1);
    powers(c, "fifth-roots-of-unity", AnyField::number_field("w", &[1; 5].map(Into::into)), 1);
    powers(c, "functions-monomials", AnyField::rational_functions(0, "w"), 0);
    powers(c, "functions-binomials", AnyField::rational_functions(0, "w"), 1);
}

fn bases() -> [(&'static str, AnyField); 4] {
    [
        ("rationals", Rationals.into()),
        ("third-roots-of-unity", AnyField::number_field("w", &[1; 3].map(Into::into)).unwrap()),
        ("prime-32003", AnyField::prime(32003).unwrap()),
        ("order-4", AnyField::finite(2, 2, "w").unwrap()),
    ]
}

/// Entries (aⁿ + b)/((a + b + θ)(ab + n)), whose denominators share a factor that each sum must find.
fn two_parameters(c: &mut Criterion) {
    for (name, base) in bases() {
        let k = AnyField::function_field(&base, &["a", "b"]).unwrap();
        let [a, b] = ["a", "b"].map(|name| k.parameter(name).unwrap());
        let shared = k.add(&k.add(&a, &b), &base.generator().unwrap());
        measure(c, &format!("two-parameters-{name}"), &k, |n| {
            let below = k.mul(&shared, &k.add(&k.mul(&a, &b), &k.integer(n)));
            k.div(&k.add(&k.pow(&a, n.unsigned_abs()), &b), &below).unwrap()
        });
    }
}

/// xⁿ − cⁿ, for c = 1 and for a parameter c.
fn factoring(c: &mut Criterion) {
    for (name, base) in bases() {
        let functions = AnyField::function_field(&base, &["q"]).unwrap();
        let q = functions.parameter("q").unwrap();
        for (kind, field, root, n) in
            [("unity", &base, base.one(), 63), ("parameter", &functions, q, 15)]
        {
            let mut f = vec![field.zero(); n + 1];
            (f[0], f[n]) = (field.neg(&field.pow(&root, n as u64)), field.one());
            c.bench_function(&format!("factor/{kind}-{name}"), |b| {
                b.iter(|| PolynomialRing::new(field).factor(&f, &Control::new()).unwrap());
            });
        }
    }
}

criterion_group!(benches, prime_fields, rationals, extensions, two_parameters, factoring);
criterion_main!(benches);
