//! Factors over a number field K = QQ(θ), by Trager's method.
//!
//! The norm of g in K\[x\] is the product of its conjugates, which lies in QQ\[x\]. For almost every
//! integer s the norm of g = f(x − sθ) is square-free, and then its irreducible factors are the
//! norms of those of g.

use tipres_control::{Control, Stopped};

use super::rational;
use crate::{Factor, Field, Polynomial, PolynomialRing, Rational, Rationals};

/// A field of finite degree over QQ that gives coordinates.
pub(crate) struct Numbers<'a, F: Field> {
    ring: PolynomialRing<'a, F>,
    generator: F::Element,
    /// The traces of the powers of θ, up to the degree.
    traces: Vec<Rational>,
}

/// The minimal polynomial of the generator over the prime field, for a field that gives coordinates.
/// In characteristic p its coefficients are residues.
pub(crate) fn generator_polynomial<F: Field>(field: &F) -> Option<Vec<Rational>> {
    let top = field.pow(&field.generator()?, field.absolute_degree()?.into());
    let mut coefficients = field.coordinates(&field.neg(&top))?;
    coefficients.push(1.into());
    Some(coefficients)
}

/// The element with these coordinates, which must lie in the prime field.
pub(crate) fn from_coordinates<F: Field>(
    field: &F,
    generator: &F::Element,
    coordinates: &[Rational],
) -> F::Element {
    PolynomialRing(field).evaluate(&over(field, coordinates), generator)
}

/// A polynomial over the prime field, as one over this field.
pub(crate) fn over<F: Field>(field: &F, f: &[Rational]) -> Polynomial<F> {
    f.iter().map(|c| field.rational(c).expect("a coordinate lies in the prime field")).collect()
}

impl<'a, F: Field> Numbers<'a, F> {
    /// `None` unless the field is known to be QQ or a number field.
    pub(crate) fn new(field: &'a F) -> Option<Self> {
        field.known_characteristic().filter(|&p| p == 0)?;
        let modulus = generator_polynomial(field)?;
        let traces = power_sums(&Rationals, &modulus, modulus.len() - 2);
        Some(Self { ring: PolynomialRing(field), generator: field.generator()?, traces })
    }

    /// The factors of a monic square-free f.
    pub(crate) fn factor(
        &self,
        f: &[F::Element],
        control: &Control,
    ) -> Result<Vec<Factor<F>>, Stopped> {
        let field = self.ring.0;
        let as_rational = |c| {
            let mut coordinates = field.coordinates(c)?.into_iter();
            coordinates.next().filter(|_| coordinates.all(|x| Rationals.is_zero(&x)))
        };
        let Some(over_rationals) = f.iter().map(as_rational).collect::<Option<Vec<_>>>() else {
            return self.by_norm(f, control);
        };
        // The factors over QQ come cheaply, and have smaller norms.
        let mut factors = Vec::new();
        for g in rational::factor(&over_rationals, control)? {
            let polynomial = over(field, &g.polynomial);
            if self.traces.len() == 1 || polynomial.len() == 2 {
                factors.push(Factor::new(polynomial, 1, g.irreducible));
            } else {
                factors.extend(self.by_norm(&polynomial, control)?);
            }
        }
        Ok(factors)
    }

    fn by_norm(&self, f: &[F::Element], control: &Control) -> Result<Vec<Factor<F>>, Stopped> {
        let (ring, (s, norm)) = (self.ring, self.square_free_norm(f, control)?);
        let (mut rest, mut factors) = (self.translate(f, -s), Vec::new());
        for h in rational::factor(&norm, control)? {
            control.check()?;
            let g = ring.gcd(&over(ring.0, &h.polynomial), &rest);
            rest = ring.divide(rest, &g).0;
            factors.push(Factor::new(self.translate(&g, s), 1, h.irreducible));
        }
        Ok(factors)
    }

    /// For a monic square-free f, the least s ≥ 0 such that f(x − sθ) has a square-free norm, and that norm.
    pub(crate) fn square_free_norm(
        &self,
        f: &[F::Element],
        control: &Control,
    ) -> Result<(i64, Vec<Rational>), Stopped> {
        let (over_rationals, mut s) = (PolynomialRing(&Rationals), 0);
        loop {
            control.check()?;
            let norm = self.norm(&self.translate(f, -s));
            if over_rationals.gcd(&over_rationals.derivative(&norm), &norm).len() == 1 {
                return Ok((s, norm));
            }
            s += 1;
        }
    }

    /// f(x + sθ).
    fn translate(&self, f: &[F::Element], s: i64) -> Polynomial<F> {
        let field = self.ring.0;
        self.ring.compose(f, &[field.mul(&field.integer(s), &self.generator), field.one()])
    }

    /// The power sums of the roots of the norm are the traces of those of g.
    fn norm(&self, g: &[F::Element]) -> Vec<Rational> {
        let sums = power_sums(self.ring.0, g, (g.len() - 1) * self.traces.len());
        let trace = |a| dot(&Rationals, self.ring.0.coordinates(a).iter().flatten(), &self.traces);
        from_power_sums(&sums.iter().map(trace).collect::<Vec<_>>())
    }
}

fn dot<'a, F: Field>(
    field: &F,
    left: impl Iterator<Item = &'a F::Element>,
    right: &[F::Element],
) -> F::Element {
    let mut sum = field.zero();
    left.zip(right).for_each(|(a, b)| field.add_product(&mut sum, a, b));
    sum
}

/// The sums of the k-th powers of the roots of a monic f for k from 0 to `last`, by Newton's identities.
fn power_sums<F: Field>(field: &F, f: &[F::Element], last: usize) -> Vec<F::Element> {
    let descending: Vec<_> = f.iter().rev().skip(1).cloned().collect();
    let mut sums = vec![field.integer(descending.len() as i64)];
    for k in 1..=last {
        let mut sum = dot(field, sums[1..].iter().rev(), &descending);
        if let Some(c) = descending.get(k - 1) {
            field.add_product(&mut sum, &field.integer(k as i64), c);
        }
        sums.push(field.neg(&sum));
    }
    sums
}

/// The monic polynomial with these power sums, which go from 0 to its degree.
fn from_power_sums(sums: &[Rational]) -> Vec<Rational> {
    let mut descending = vec![Rationals.one()];
    for k in 1..sums.len() as i64 {
        let sum = dot(&Rationals, descending.iter().rev(), &sums[1..]);
        descending.push(Rationals.div(&sum, &(-k).into()).expect("k is positive"));
    }
    descending.reverse();
    descending
}
