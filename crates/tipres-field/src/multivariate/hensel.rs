//! Factors of a polynomial in several variables, by Hensel lifting.
//!
//! Put a + s·t for each variable t but one, x, at a point a where f keeps its degree in x and stays
//! square-free. The monic factors at s = 0 lift to power series in s. Let c be the leading
//! coefficient in x. For a true factor g, the polynomial (c / lc g)·g is c times a product of those
//! series, and its degree in s is at most that of f.

use tipres_control::{Control, Stopped};

use super::Multivariate::{self, Constant};
use super::coprime::CoprimeFactor;
use super::{CommonFactor, Gcd, Ring};
use crate::factor::subsets;
use crate::integer::Random;
use crate::{AnyElement, AnyField, Factor, PolynomialRing};

/// The variables while lifting: s, then x, and then the others.
const S: usize = 0;
const X: usize = 1;
const OTHERS: usize = 2;

/// The points tried, and the usable ones compared in search of one with few factors.
const MAX_POINTS: u64 = 40;
const POINTS_COMPARED: usize = 3;
/// Moving the origin makes a polynomial dense. It is not done if that may pass this many terms.
const MAX_TERMS: usize = 1 << 15;
const MAX_SUBSETS: u64 = 1 << 12;

/// The coefficients of a power series in s.
type Series = Vec<Multivariate>;
type Factors = Vec<Factor<AnyField>>;

/// The factors of a normal f that is coprime to its derivative in x.
pub(super) fn factor(
    gcd: &Gcd,
    f: Multivariate,
    x: usize,
    control: &Control,
) -> Result<Vec<CoprimeFactor>, Stopped> {
    let ring = gcd.ring();
    let Some((point, factors)) = Point::with_few_factors(&ring, &f, x, control)? else {
        return Ok(vec![CoprimeFactor { polynomial: f, irreducible: false }]);
    };
    if point.values.is_empty() {
        let factor = |g: Factor<AnyField>| CoprimeFactor {
            polynomial: gcd.normalize(ring.univariate(x, g.polynomial)).1,
            irreducible: g.irreducible,
        };
        return Ok(factors.into_iter().map(factor).collect());
    }
    let is_proved = factors.iter().all(|g| g.irreducible);
    let terms =
        f.degrees().iter().fold(1_usize, |terms, (_, degree)| terms.saturating_mul(degree + 1));
    if factors.len() == 1 || terms > MAX_TERMS {
        return Ok(vec![CoprimeFactor {
            polynomial: f,
            irreducible: is_proved && factors.len() == 1,
        }]);
    }
    let moved = point.moved_to_origin(&ring, &f);
    let (leading, lifted) = lift(&ring, moved.coefficients(S), &factors, control)?;
    let multiple = ring.mul(&ring.dense(S, leading.clone()), &moved);
    let (mut rest, mut found) = (f, Vec::new());
    let mut take = |subset: &[usize]| {
        control.check()?;
        let times = |f: Series, &i: &usize| {
            (0..f.len()).map(|k| convolve(&ring, &f, &lifted[i], k)).collect()
        };
        let candidate = ring.dense(S, subset.iter().fold(leading.clone(), times));
        if ring.quotient(multiple.clone(), &candidate).is_none() {
            return Ok(false);
        }
        let common = gcd.common(&rest, &point.moved_back(&ring, &candidate));
        let CommonFactor { divisor, quotients: [quotient, _] } =
            common.expect("it has a factor of the rest");
        found.push(CoprimeFactor { polynomial: divisor, irreducible: is_proved });
        rest = quotient;
        Ok(true)
    };
    let is_complete = subsets::search(lifted.len(), MAX_SUBSETS, &mut take, control)?;
    found.push(CoprimeFactor { polynomial: rest, irreducible: is_proved && is_complete });
    Ok(found)
}

/// A value for each variable but x.
struct Point {
    x: usize,
    values: Vec<(usize, AnyElement)>,
}

impl Point {
    /// `None` if no point was found at which f keeps its degree and stays square-free.
    fn with_few_factors(
        ring: &Ring<AnyField>,
        f: &Multivariate,
        x: usize,
        control: &Control,
    ) -> Result<Option<(Self, Factors)>, Stopped> {
        let (degrees, mut random, mut found) = (f.degrees(), Random::default(), Vec::new());
        for attempt in 0..MAX_POINTS {
            control.check()?;
            let range = ring.order_of_field().map_or(4 + 2 * attempt, |q| q.min(1 << 62));
            let others = degrees.iter().filter(|(t, _)| *t != x);
            let point = Self {
                x,
                values: others.map(|(t, _)| (*t, ring.element(random.below(range)))).collect(),
            };
            let value = |t| point.value(t).map_or_else(|| ring.variable(X), Constant);
            let (image, univariate) =
                (ring.to_univariate(&ring.substitute(f, &value)), PolynomialRing(ring.0));
            if image.len() == f.degree(x) + 1
                && univariate.gcd(&image, &univariate.derivative(&image)).len() == 1
            {
                let factors = univariate.factor(&image, control)?;
                let is_best = factors.len() == 1 || point.values.is_empty();
                found.push((point, factors));
                if is_best || found.len() == POINTS_COMPARED {
                    break;
                }
            }
        }
        Ok(found.into_iter().min_by_key(|(_, factors)| factors.len()))
    }

    fn value(&self, variable: usize) -> Option<AnyElement> {
        self.values.iter().find(|(t, _)| *t == variable).map(|(_, a)| a.clone())
    }

    /// A single other variable becomes a + s, which keeps the coefficients of the series short.
    fn moved_to_origin(&self, ring: &Ring<AnyField>, f: &Multivariate) -> Multivariate {
        ring.substitute(f, &|t| match self.value(t) {
            None => ring.variable(X),
            Some(a) if self.values.len() == 1 => ring.dense(S, vec![Constant(a), ring.one()]),
            Some(a) => ring.dense(S, vec![Constant(a), ring.variable(OTHERS + t)]),
        })
    }

    fn moved_back(&self, ring: &Ring<AnyField>, f: &Multivariate) -> Multivariate {
        let difference =
            |t| ring.sub(ring.variable(t), &self.value(t).map_or_else(|| ring.zero(), Constant));
        ring.substitute(f, &|variable| match (variable, &self.values[..]) {
            (S, [(t, _)]) => difference(*t),
            (S, _) => ring.one(),
            (X, _) => ring.variable(self.x),
            _ => difference(variable - OTHERS),
        })
    }
}

/// The coefficient of sᵏ in a product.
fn convolve(
    ring: &Ring<AnyField>,
    f: &[Multivariate],
    g: &[Multivariate],
    k: usize,
) -> Multivariate {
    let mut sum = ring.zero();
    f[..=k].iter().rev().zip(g).for_each(|(a, b)| ring.add_product(&mut sum, a, b));
    sum
}

/// The leading coefficient of f in x, and its monic factors, as series of the length of f.
fn lift(
    ring: &Ring<AnyField>,
    f: &[Multivariate],
    factors: &[Factor<AnyField>],
    control: &Control,
) -> Result<(Series, Vec<Series>), Stopped> {
    let (univariate, image) = (PolynomialRing(ring.0), ring.to_univariate(&f[0]));
    // The error is shared out by partial fractions: 1/f is the sum of the sᵢ/gᵢ at s = 0.
    let share = |g: &Factor<AnyField>| {
        let others = univariate.divide(image.clone(), &g.polynomial).0;
        ring.univariate(X, univariate.inv_mod(&others, &g.polynomial).expect("f is square-free"))
    };
    let shares: Vec<_> = factors.iter().map(share).collect();
    let mut lifted: Vec<Series> =
        factors.iter().map(|g| vec![ring.univariate(X, g.polynomial.clone())]).collect();
    let leading = |c: &Multivariate| {
        c.coefficients(X).get(image.len() - 1).cloned().unwrap_or_else(|| ring.zero())
    };
    // The products of the leading coefficient and the first i factors.
    let mut products = vec![vec![ring.zero(); f.len()]; factors.len() + 1];
    products[0] = f.iter().map(leading).collect();
    let renew = |products: &mut [Series], lifted: &[Series], k| {
        for (i, g) in lifted.iter().enumerate() {
            products[i + 1][k] = convolve(ring, &products[i], g, k);
        }
    };
    renew(&mut products, &lifted, 0);
    for (k, wanted) in f.iter().enumerate().skip(1) {
        control.check()?;
        renew(&mut products, &lifted, k);
        let error = ring.sub(wanted.clone(), &products[factors.len()][k]);
        for (g, share) in lifted.iter_mut().zip(&shares) {
            let remainder = |f| ring.divide(f, &g[0]).expect("the factor is monic").1;
            g.push(remainder(ring.mul(&remainder(error.clone()), share)));
        }
        renew(&mut products, &lifted, k);
    }
    debug_assert_eq!(products[factors.len()], f);
    Ok((products.swap_remove(0), lifted))
}
