//! Factors of polynomials in one variable: first by multiplicity, then as far as the field allows.

pub(crate) mod finite;
pub(crate) mod number;
mod rational;
pub(crate) mod subsets;

use tipres_control::{Control, Stopped};

use crate::integer::prime_divisors;
use crate::{Field, Polynomial, PolynomialRing};

/// The integers up to this size are tried as roots, in a field about which nothing is known.
const SMALL_ROOT: i64 = 16;

/// One of the [factors](PolynomialRing::factor) of a polynomial.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Factor<F: Field> {
    /// Monic, and of positive degree.
    pub polynomial: Polynomial<F>,
    /// Its exponent in the product.
    pub multiplicity: usize,
    /// Whether it is proved irreducible. If not, nothing is claimed.
    pub irreducible: bool,
}

impl<F: Field> Factor<F> {
    /// A factor that is proved irreducible if it is linear, or if the caller says so.
    pub fn new(polynomial: Polynomial<F>, multiplicity: usize, irreducible: bool) -> Self {
        Self { irreducible: irreducible || polynomial.len() == 2, polynomial, multiplicity }
    }
}

/// Factors a monic polynomial whose roots are distinct.
type Split<'a, F> = &'a dyn Fn(Polynomial<F>) -> Result<Vec<Factor<F>>, Stopped>;

/// The factors of a monic f, by the method that suits what the field tells about itself.
pub(crate) fn factor<F: Field>(
    field: &F,
    f: &[F::Element],
    control: &Control,
) -> Result<Vec<Factor<F>>, Stopped> {
    let split = |f: Polynomial<F>| match (finite::Finite::new(field), number::Numbers::new(field)) {
        _ if f.len() == 2 => Ok(vec![Factor::new(f, 1, true)]),
        (Some(finite), _) => finite.factor(&f, control),
        (_, Some(numbers)) => numbers.factor(&f, control),
        _ => Ok(small_roots(field, f)),
    };
    by_multiplicity(field, f, &split, control)
}

/// Musser's method: gcd(f, f′) has one copy less of each factor, save those that it has in full.
fn by_multiplicity<F: Field>(
    field: &F,
    f: &[F::Element],
    split: Split<F>,
    control: &Control,
) -> Result<Vec<Factor<F>>, Stopped> {
    let ring = PolynomialRing(field);
    let mut repeated = ring.gcd(&ring.derivative(f), f);
    let mut distinct = ring.divide(f.to_vec(), &repeated).0;
    let (mut factors, mut multiplicity) = (Vec::new(), 0);
    while distinct.len() > 1 {
        control.check()?;
        multiplicity += 1;
        let remaining = ring.gcd(&repeated, &distinct);
        let part = ring.divide(distinct, &remaining).0;
        if part.len() > 1 {
            factors.extend(split(part)?.into_iter().map(|f| Factor { multiplicity, ..f }));
        }
        repeated = ring.divide(repeated, &remaining).0;
        distinct = remaining;
    }
    if repeated.len() > 1 {
        factors.extend(inseparable(field, repeated, split, control)?);
    }
    Ok(factors)
}

/// The factors of an f with f′ = 0, which is g(xᵖ) for the characteristic p.
fn inseparable<F: Field>(
    field: &F,
    f: Polynomial<F>,
    split: Split<F>,
    control: &Control,
) -> Result<Vec<Factor<F>>, Stopped> {
    let primes = prime_divisors(f.len() as u64 - 1);
    let Some(p) = primes.into_iter().find(|&p| field.is_zero(&field.integer(p.cast_signed())))
    else {
        return Ok(vec![Factor::new(f, 1, false)]);
    };
    let step = p as usize;
    let g: Vec<_> = f.into_iter().step_by(step).collect();
    let inflated = |h: Factor<F>| {
        let roots = h.polynomial.iter().map(|c| frobenius_root(field, c, p));
        if let Some(root) = roots.collect() {
            return Factor::new(root, h.multiplicity * step, h.irreducible);
        }
        let mut spread = vec![field.zero(); (h.polynomial.len() - 1) * step + 1];
        spread.iter_mut().step_by(step).zip(h.polynomial).for_each(|(place, c)| *place = c);
        Factor::new(spread, h.multiplicity, false)
    };
    Ok(by_multiplicity(field, &g, split, control)?.into_iter().map(inflated).collect())
}

/// The p-th root in characteristic p: of any element of a finite field, and else of those of GF(p).
pub(crate) fn frobenius_root<F: Field>(field: &F, a: &F::Element, p: u64) -> Option<F::Element> {
    let root = (1..field.absolute_degree().unwrap_or(1)).fold(a.clone(), |x, _| field.pow(&x, p));
    (field.pow(&root, p) == *a).then_some(root)
}

fn small_roots<F: Field>(field: &F, mut f: Polynomial<F>) -> Vec<Factor<F>> {
    let mut factors = Vec::new();
    for n in -SMALL_ROOT..=SMALL_ROOT {
        let linear = vec![field.integer(n), field.one()];
        let (quotient, rest) = PolynomialRing(field).divide(f.clone(), &linear);
        if rest.is_empty() && f.len() > 2 {
            factors.push(Factor::new(linear, 1, true));
            f = quotient;
        }
    }
    factors.push(Factor::new(f, 1, false));
    factors
}
