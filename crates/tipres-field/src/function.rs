//! Rational functions k(q).
//!
//! A nonzero function is qˢ·n/d, where n and d are coprime, neither vanishes at 0, and d is monic.
//! That form is unique. Setting the power of q apart means that monomials, the usual coefficients
//! of quantum algebras, need no allocation, and Laurent polynomials need no gcd.

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::BigInt;

use crate::Field;
use crate::polynomial::{Polynomial, PolynomialRing, format_power, format_sum};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FunctionField<F: Field> {
    base: F,
    variable: String,
    /// The polynomial 1, to lend as the denominator of a monomial.
    one: [F::Element; 1],
}

/// The power s of q, and the rest. Zero has the power 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Function<E> {
    Monomial(i64, E),
    General(i64, Arc<Fraction<E>>),
}

use Function::{General, Monomial};

/// n and d, not both constant. The denominator 1 is left empty.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fraction<E> {
    numerator: Vec<E>,
    denominator: Vec<E>,
}

type Element<F> = Function<<F as Field>::Element>;
type Part<'a, F> = &'a [<F as Field>::Element];

impl<F: Field> FunctionField<F> {
    pub(crate) fn new(base: F, variable: String) -> Self {
        Self { one: [base.one()], base, variable }
    }

    /// The coefficients from the constant term up, if `a` is a polynomial.
    pub(crate) fn polynomial(&self, a: &Element<F>) -> Option<Polynomial<F>> {
        let (shift, numerator, denominator) = self.parts(a);
        let shift = usize::try_from(shift).ok().filter(|_| denominator.len() == 1)?;
        Some(self.ring().add(&[], &self.shifted(numerator, shift)))
    }

    fn shifted(&self, f: Part<F>, shift: usize) -> Polynomial<F> {
        std::iter::repeat_n(self.base.zero(), shift).chain(f.iter().cloned()).collect()
    }

    fn ring(&self) -> PolynomialRing<'_, F> {
        PolynomialRing(&self.base)
    }

    fn parts<'a>(&'a self, a: &'a Element<F>) -> (i64, Part<'a, F>, Part<'a, F>) {
        match a {
            Monomial(shift, c) => (*shift, std::slice::from_ref(c), &self.one),
            General(shift, f) if f.denominator.is_empty() => (*shift, &f.numerator, &self.one),
            General(shift, f) => (*shift, &f.numerator, &f.denominator),
        }
    }

    /// From parts in the canonical form, except that the numerator may be zero or vanish at 0.
    fn element(
        &self,
        shift: i64,
        mut numerator: Polynomial<F>,
        denominator: Cow<[F::Element]>,
    ) -> Element<F> {
        let Some(zeros) = numerator.iter().position(|c| !self.base.is_zero(c)) else {
            return self.zero();
        };
        numerator.drain(..zeros);
        let shift = add_powers(shift, zeros as i64);
        match (numerator.len(), denominator.len()) {
            (1, 1) => Monomial(shift, numerator.remove(0)),
            (_, 1) => General(shift, Arc::new(Fraction { numerator, denominator: Vec::new() })),
            _ => General(shift, Arc::new(Fraction { numerator, denominator: denominator.into() })),
        }
    }

    fn gcd(&self, f: Part<F>, g: Part<F>) -> Cow<'_, [F::Element]> {
        if f.len() == 1 || g.len() == 1 {
            Cow::Borrowed(&self.one)
        } else {
            self.ring().gcd(f, g).into()
        }
    }

    fn quotient<'a>(&self, f: Part<'a, F>, divisor: Part<F>) -> Cow<'a, [F::Element]> {
        if divisor.len() == 1 { f.into() } else { self.ring().divide(f.to_vec(), divisor).0.into() }
    }

    fn times<'a>(&self, f: Part<'a, F>, monic: Part<F>) -> Cow<'a, [F::Element]> {
        if monic.len() == 1 { f.into() } else { self.ring().mul(f, monic).into() }
    }

    /// Only a common factor of the denominators can cancel.
    fn sum(&self, x: &Element<F>, y: &Element<F>) -> Element<F> {
        let (x, y) = (self.parts(x), self.parts(y));
        let ((low, a, b), (high, c, d)) = if x.0 <= y.0 { (x, y) } else { (y, x) };
        let common = if b == d { b.into() } else { self.gcd(b, d) };
        let (b_only, d_only) = (self.quotient(b, &common), self.quotient(d, &common));
        let gap = usize::try_from(high.abs_diff(low)).expect("a polynomial fits in memory");
        let numerator =
            self.ring().add(&self.times(a, &d_only), &self.shifted(&self.times(c, &b_only), gap));
        if numerator.is_empty() {
            return self.zero();
        }
        let cancelled = self.gcd(&numerator, &common);
        let numerator = if cancelled.len() == 1 {
            numerator
        } else {
            self.ring().divide(numerator, &cancelled).0
        };
        self.element(low, numerator, self.times(&self.quotient(d, &cancelled), &b_only))
    }

    /// Cancels crosswise before multiplying.
    fn product(&self, x: &Element<F>, y: &Element<F>) -> Element<F> {
        let ((s, a, b), (t, c, d)) = (self.parts(x), self.parts(y));
        let (g, h) = (self.gcd(a, d), self.gcd(c, b));
        let numerator = self.ring().mul(&self.quotient(a, &g), &self.quotient(c, &h));
        self.element(
            add_powers(s, t),
            numerator,
            self.times(&self.quotient(b, &h), &self.quotient(d, &g)),
        )
    }
}

/// Checked in every build profile, since a wrapped power would be a wrong answer.
fn add_powers(s: i64, t: i64) -> i64 {
    s.checked_add(t).filter(|&sum| sum != i64::MIN).expect("a power of the parameter is below 2^63")
}

impl<F: Field> Field for FunctionField<F> {
    type Element = Element<F>;

    fn zero(&self) -> Element<F> {
        Monomial(0, self.base.zero())
    }

    fn one(&self) -> Element<F> {
        Monomial(0, self.base.one())
    }

    fn add(&self, a: &Element<F>, b: &Element<F>) -> Element<F> {
        match (a, b) {
            (zero, other) | (other, zero) if self.is_zero(zero) => other.clone(),
            (Monomial(s, a), Monomial(t, b)) if s == t => {
                let sum = self.base.add(a, b);
                Monomial(if self.base.is_zero(&sum) { 0 } else { *s }, sum)
            }
            _ => self.sum(a, b),
        }
    }

    fn neg(&self, a: &Element<F>) -> Element<F> {
        if let Monomial(shift, c) = a {
            return Monomial(*shift, self.base.neg(c));
        }
        let (shift, numerator, denominator) = self.parts(a);
        self.element(shift, self.ring().sub(&[], numerator), denominator.into())
    }

    fn mul(&self, a: &Element<F>, b: &Element<F>) -> Element<F> {
        match (a, b) {
            _ if self.is_zero(a) || self.is_zero(b) => self.zero(),
            (Monomial(s, a), Monomial(t, b)) => Monomial(add_powers(*s, *t), self.base.mul(a, b)),
            (Monomial(s, c), General(t, f)) | (General(t, f), Monomial(s, c))
                if self.base.is_one(c) =>
            {
                General(add_powers(*s, *t), f.clone())
            }
            _ => self.product(a, b),
        }
    }

    fn inv(&self, a: &Element<F>) -> Option<Element<F>> {
        if let Monomial(shift, c) = a {
            return Some(Monomial(-shift, self.base.inv(c)?));
        }
        let (ring, (shift, numerator, denominator)) = (self.ring(), self.parts(a));
        let unit = self.base.inv(numerator.last()?)?;
        Some(self.element(
            -shift,
            ring.scale(denominator, &unit),
            ring.scale(numerator, &unit).into(),
        ))
    }

    fn is_zero(&self, a: &Element<F>) -> bool {
        matches!(a, Monomial(_, c) if self.base.is_zero(c))
    }

    fn integer(&self, n: i64) -> Element<F> {
        Monomial(0, self.base.integer(n))
    }

    fn big_integer(&self, n: &BigInt) -> Element<F> {
        Monomial(0, self.base.big_integer(n))
    }

    fn to_rational(&self, a: &Element<F>) -> Option<crate::Rational> {
        if let Monomial(0, c) = a { self.base.to_rational(c) } else { None }
    }

    fn known_characteristic(&self) -> Option<u64> {
        self.base.known_characteristic()
    }

    /// The power of q counts in full, since adding a constant would write it out.
    fn size(&self, a: &Element<F>) -> u64 {
        let (shift, numerator, denominator) = self.parts(a);
        let coefficients = numerator.iter().chain(denominator).map(|c| self.base.size(c) + 8);
        shift.unsigned_abs().saturating_mul(8).saturating_add(coefficients.sum::<u64>() - 16)
    }

    fn parameter(&self, name: &str) -> Option<Element<F>> {
        if name == self.variable {
            return Some(Monomial(1, self.base.one()));
        }
        Some(Monomial(0, self.base.parameter(name)?))
    }

    fn name(&self) -> String {
        format!("{}({})", self.base.name(), self.variable)
    }

    fn format(&self, a: &Element<F>) -> String {
        let (shift, numerator, denominator) = self.parts(a);
        let text = |f: Part<F>, shift: i64| {
            let terms = f.iter().enumerate().rev().filter(|(_, c)| !self.base.is_zero(c));
            let power = |n| format_power(&self.variable, n as u64 + shift.max(0).unsigned_abs());
            format_sum(terms.map(|(n, c)| (self.base.format(c), power(n))).collect())
        };
        let factor = |f: Part<F>, shift| {
            if f.len() == 1 { text(f, shift) } else { format!("({})", text(f, shift)) }
        };
        if shift >= 0 && denominator.len() == 1 {
            return text(numerator, shift);
        }
        format!("{}/{}", factor(numerator, shift), factor(denominator, -shift))
    }
}
