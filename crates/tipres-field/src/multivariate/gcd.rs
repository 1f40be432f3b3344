//! The gcd of polynomials over QQ, a number field or a finite field: the choice of method.

use std::sync::{LazyLock, OnceLock};

use tipres_control::Control;

use super::modular::SplitPrimes;
use super::{Multivariate, Ring};
use crate::element::Variant;
use crate::factor::number::{from_coordinates, generator_polynomial};
use crate::zech::TABLE_LIMIT;
use crate::{
    AnyElement, AnyField, Field, FieldExtension, Polynomial, PrimeField, Rational, Rationals,
};

/// Below this many coefficients Euclid's algorithm ends before anything swells.
const MIN_MODULAR_LENGTH: usize = 5;

static PRIMES: LazyLock<SplitPrimes> = LazyLock::new(|| SplitPrimes::new(vec![0.into(), 1.into()]));

/// A gcd that is not constant, and the two polynomials divided by it.
pub(crate) struct CommonFactor {
    pub(crate) divisor: Multivariate,
    pub(crate) quotients: [Multivariate; 2],
}

/// A field of constants, with what its gcds can share.
#[derive(Debug)]
pub(crate) struct Gcd {
    pub(crate) field: AnyField,
    /// For a number field.
    primes: OnceLock<SplitPrimes>,
    /// For GF(p), whose own type is quicker.
    small: Option<PrimeField>,
    /// For a finite field that has run out of points.
    larger: OnceLock<Box<(FieldExtension<AnyField>, Gcd)>>,
}

impl Gcd {
    pub(crate) fn new(field: AnyField) -> Self {
        let small = field.small_prime().and_then(|p| PrimeField::new(p).ok());
        Self { field, primes: OnceLock::new(), small, larger: OnceLock::new() }
    }

    pub(crate) fn ring(&self) -> Ring<'_, AnyField> {
        Ring(&self.field)
    }

    /// Writes a nonzero f as a constant times a normal polynomial. Products of those are normal.
    ///
    /// Over QQ that is primitive with a positive leading coefficient, since integers are much
    /// quicker than fractions. Over any other field it is monic.
    pub(crate) fn normalize(&self, f: Multivariate) -> (AnyElement, Multivariate) {
        let mut unit = f.leading_coefficient().clone();
        if self.field.is_rationals() {
            let content = Rational::of_mut(&mut unit);
            f.for_each_constant(|c| content.reduce_to_divisor_of(Rational::of(c)));
        }
        let normal = self.ring().divided(f, &unit);
        (unit, normal)
    }

    /// The normal gcd of nonzero polynomials with their quotients, or `None` if they are coprime.
    pub(crate) fn common(&self, f: &Multivariate, g: &Multivariate) -> Option<CommonFactor> {
        if f.is_constant() || g.is_constant() {
            return None;
        }
        if self.field.known_characteristic() == Some(0)
            && let Ok(common) = self.primes_for(f, g).common(self, f, g)
        {
            return common;
        }
        let divisor = Some(self.by_interpolation(f, g)).filter(|h| !h.is_constant())?;
        Some(self.if_common(divisor, f, g).expect("the gcd divides both"))
    }

    /// The candidate made normal, if it divides both polynomials.
    pub(super) fn if_common(
        &self,
        candidate: Multivariate,
        f: &Multivariate,
        g: &Multivariate,
    ) -> Option<CommonFactor> {
        let divisor = self.normalize(candidate).1;
        let quotient = |f: &Multivariate| self.ring().quotient(f.clone(), &divisor);
        Some(CommonFactor { quotients: [quotient(f)?, quotient(g)?], divisor })
    }

    /// The gcd does not depend on the field, so rational coefficients are treated over QQ.
    fn primes_for(&self, f: &Multivariate, g: &Multivariate) -> &SplitPrimes {
        let mut is_rational = true;
        for h in [f, g].into_iter().filter(|_| !self.field.is_rationals()) {
            h.for_each_constant(|c| is_rational &= c.as_rational().is_some());
        }
        let modulus = || generator_polynomial(&self.field).expect("a number field has a modulus");
        if is_rational { &PRIMES } else { self.primes.get_or_init(|| SplitPrimes::new(modulus())) }
    }

    /// The monic gcd.
    fn by_interpolation(&self, f: &Multivariate, g: &Multivariate) -> Multivariate {
        let (field, ring) = (&self.field, self.ring());
        let in_small_field = |small: &PrimeField| {
            let image = |f| Ring(small).try_map(field, f, &|c| field.residue(c));
            let h = Ring(small).brown(&image(f)?, &image(g)?)?;
            ring.try_map(small, &h, &|&c| Some(field.integer(c.into())))
        };
        let in_larger_field = || {
            let (extension, larger) = &**self.larger.get_or_init(|| self.extend());
            let image = |f| larger.ring().try_map(field, f, &|c| Some(extension.embed(c)));
            let h = larger.by_interpolation(&image(f)?, &image(g)?);
            ring.try_map(&larger.field, &h, &|c| extension.preimage(c))
        };
        let direct = self.small.as_ref().map_or_else(|| ring.brown(f, g), in_small_field);
        direct.or_else(in_larger_field).expect("the monic gcd has its coefficients in the field")
    }

    /// The largest extension with tables, or else the quadratic one.
    fn extend(&self) -> Box<(FieldExtension<AnyField>, Self)> {
        let degree = self.ring().order_of_field().map_or(0, |q| TABLE_LIMIT.ilog(q)).max(2);
        let extension = FieldExtension::of_degree(&self.field, degree, "z", &Control::new());
        let extension = extension.expect("a field whose points were all tried is small");
        let larger = Self::new(extension.field().clone());
        Box::new((extension, larger))
    }
}

/// The monic gcd by way of primes, over QQ or a number field, where Euclid's remainders would swell.
pub(crate) fn univariate_gcd<F: Field>(
    field: &F,
    f: &[F::Element],
    g: &[F::Element],
) -> Option<Polynomial<F>> {
    if field.known_characteristic() != Some(0) || f.len().min(g.len()) < MIN_MODULAR_LENGTH {
        return None;
    }
    let (modulus, generator) = (generator_polynomial(field)?, field.generator()?);
    let coordinates = |f: &[_]| f.iter().map(|c| field.coordinates(c)).collect::<Option<Vec<_>>>();
    let h = gcd_by_coordinates(modulus, [coordinates(f)?, coordinates(g)?])?;
    Some(h.iter().map(|c| from_coordinates(field, &generator, c)).collect())
}

/// Not generic, so that it is compiled once. `None` if a polynomial is zero.
fn gcd_by_coordinates(
    modulus: Vec<Rational>,
    pair: [Vec<Vec<Rational>>; 2],
) -> Option<Vec<Vec<Rational>>> {
    let is_rationals = modulus.len() == 2;
    let gcd = Gcd::new(if is_rationals {
        Rationals.into()
    } else {
        AnyField::proved_number_field("w".into(), modulus)
    });
    let (field, ring, generator) = (&gcd.field, gcd.ring(), gcd.field.generator()?);
    let [f, g] = pair.map(|f| {
        let f =
            ring.univariate(0, f.iter().map(|c| from_coordinates(field, &generator, c)).collect());
        (!ring.is_zero(&f)).then(|| gcd.normalize(f).1)
    });
    let h = gcd.common(&f?, &g?).map_or_else(|| ring.one(), |common| ring.monic(common.divisor));
    ring.to_univariate(&h).iter().map(|c| field.coordinates(c)).collect()
}
