//! The gcd that keeps rational functions in lowest terms.
//!
//! Over QQ, Euclid's remainders swell. The gcd modulo a prime that spares the leading coefficients
//! has at least the true degree, so a lift of it that divides both polynomials is their gcd.

use crate::large_prime::LargePrimeField;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::{Field, Rational, Rationals};

/// Below this many coefficients Euclid's algorithm ends before anything swells.
const SHORT: usize = 5;

pub(crate) fn modular_gcd<F: Field>(
    field: &F,
    f: &[F::Element],
    g: &[F::Element],
) -> Option<Polynomial<F>> {
    if !field.is_rationals() || f.len().min(g.len()) < SHORT {
        return None;
    }
    let [f, g] = [f, g].map(|f| f.iter().map(|c| field.to_rational(c)).collect::<Option<Vec<_>>>());
    Some(crate::factor::number::over(field, &over_rationals(&f?, &g?)?))
}

fn over_rationals(f: &[Rational], g: &[Rational]) -> Option<Vec<Rational>> {
    let field = LargePrimeField::MERSENNE;
    let image = |f: &[Rational]| {
        let image: Vec<_> = f.iter().map(|c| field.rational(c)).collect::<Option<_>>()?;
        (image.last() != Some(&0)).then_some(image)
    };
    let common = PolynomialRing(&field).gcd(&image(f)?, &image(g)?);
    let (p, bound) = (field.characteristic().into(), (field.characteristic() / 2).isqrt().into());
    let fraction = |&c: &u64| {
        let (n, d) = crate::rational_reconstruction(&c.into(), &p, &bound)?;
        Rationals.div(&n.into(), &d.into())
    };
    let lift: Vec<_> = common.iter().map(fraction).collect::<Option<_>>()?;
    let divides = |f: &[Rational]| PolynomialRing(&Rationals).rem(f.to_vec(), &lift).is_empty();
    (lift.len() == 1 || divides(f) && divides(g)).then_some(lift)
}
