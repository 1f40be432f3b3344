//! The gcd that keeps rational functions in lowest terms.
//!
//! Over QQ, Euclid's remainders swell. The gcd modulo a prime that spares the leading coefficients
//! has at least the true degree, so a lift of it that divides both polynomials is their gcd.

use crate::large_prime::LargePrimeField;
use crate::polynomial::{Polynomial, Polynomials};
use crate::{Field, Rational, Rationals};

/// Below this many coefficients Euclid's algorithm ends before anything swells.
const SHORT: usize = 5;

/// A field of coefficients for rational functions.
pub(crate) trait Coefficients: Field {
    /// The monic gcd of nonzero polynomials.
    fn polynomial_gcd(&self, f: &[Self::Element], g: &[Self::Element]) -> Polynomial<Self> {
        Polynomials(self).gcd(f, g)
    }
}

impl Coefficients for LargePrimeField {}

impl Coefficients for Rationals {
    fn polynomial_gcd(&self, f: &[Rational], g: &[Rational]) -> Vec<Rational> {
        let modular = if f.len().min(g.len()) < SHORT { None } else { modular_gcd(f, g) };
        modular.unwrap_or_else(|| Polynomials(self).gcd(f, g))
    }
}

fn modular_gcd(f: &[Rational], g: &[Rational]) -> Option<Vec<Rational>> {
    let field = LargePrimeField::MERSENNE;
    let image = |f: &[Rational]| {
        let image: Vec<_> = f.iter().map(|c| field.rational(c)).collect::<Option<_>>()?;
        (image.last() != Some(&0)).then_some(image)
    };
    let common = Polynomials(&field).gcd(&image(f)?, &image(g)?);
    let (p, bound) = (field.characteristic().into(), (field.characteristic() / 2).isqrt().into());
    let fraction = |&c: &u64| {
        let (n, d) = crate::rational_reconstruction(&c.into(), &p, &bound)?;
        Rationals.div(&n.into(), &d.into())
    };
    let lift: Vec<_> = common.iter().map(fraction).collect::<Option<_>>()?;
    let divides = |f: &[Rational]| Polynomials(&Rationals).rem(f.to_vec(), &lift).is_empty();
    (lift.len() == 1 || divides(f) && divides(g)).then_some(lift)
}
