//! The canonical form of a rational function, and sums and products that keep it.

use std::borrow::Cow;
use std::sync::Arc;

use smallvec::SmallVec;

use super::{FunctionField, ShortPowers};
use crate::element::{Compound, Value, Variant};
use crate::multivariate::{CommonFactor, Multivariate};
use crate::{AnyElement, Field, Rational};

/// One power for each parameter.
pub(super) type Powers = SmallVec<[i64; 4]>;

/// A numerator or a denominator; `None` is 1.
pub(super) type Part = Option<Arc<Multivariate>>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fraction {
    pub(super) scalar: AnyElement,
    pub(super) powers: Powers,
    pub(super) numerator: Part,
    pub(super) denominator: Part,
}

fn part(normal: Multivariate) -> Part {
    (!normal.is_constant()).then(|| Arc::new(normal))
}

/// Checked in every build profile, since a wrapped power would be a wrong answer.
fn add_powers(s: i64, t: i64) -> i64 {
    s.checked_add(t).filter(|&sum| sum != i64::MIN).expect("a power of a parameter is below 2^63")
}

fn combine(first: &[i64], second: &[i64], operation: impl Fn(i64, i64) -> i64) -> Powers {
    let mut powers = Powers::from_slice(first);
    powers.iter_mut().zip(second).for_each(|(s, t)| *s = operation(*s, *t));
    powers
}

impl FunctionField {
    pub(super) fn polynomial<'a>(&'a self, part: &'a Part) -> &'a Multivariate {
        part.as_deref().unwrap_or(&self.one)
    }

    pub(super) fn fraction<'a>(&self, a: &'a AnyElement) -> Cow<'a, Fraction> {
        if let Some(Compound::Function(fraction)) = a.compound() {
            return Cow::Borrowed(fraction);
        }
        let mut powers = Powers::from_elem(0, self.parameters.len());
        let scalar = match a.0 {
            Value::Term(short, c) => {
                powers.iter_mut().zip(short).for_each(|(power, n)| *power = n.into());
                self.constant(c)
            }
            _ => a.clone(),
        };
        Cow::Owned(Fraction { scalar, powers, numerator: None, denominator: None })
    }

    /// From a fraction in the canonical form.
    pub(super) fn element(&self, x: Fraction) -> AnyElement {
        let as_term = || {
            let mut short = ShortPowers::default();
            for (i, &power) in x.powers.iter().enumerate().filter(|(_, power)| **power != 0) {
                *short.get_mut(i)? = power.try_into().ok()?;
            }
            if short == ShortPowers::default() {
                Some(x.scalar.clone())
            } else {
                self.of_term(short, &x.scalar)
            }
        };
        let term = if x.numerator.is_none() && x.denominator.is_none() { as_term() } else { None };
        term.unwrap_or_else(|| Compound::Function(x).into())
    }

    /// For a polynomial in the parameters.
    pub(super) fn of_polynomial(&self, f: Multivariate) -> AnyElement {
        self.split(f).map_or_else(|| self.zero(), |x| self.element(x))
    }

    /// The canonical form of a polynomial, unless it is zero.
    fn split(&self, mut f: Multivariate) -> Option<Fraction> {
        let ring = self.gcd.ring();
        if ring.is_zero(&f) {
            return None;
        }
        let mut powers = Powers::from_elem(0, self.parameters.len());
        (1..).zip(&mut powers).for_each(|(t, power)| *power = ring.remove_power(&mut f, t) as i64);
        let (scalar, normal) = self.gcd.normalize(f);
        Some(Fraction { scalar, powers, numerator: part(normal), denominator: None })
    }

    /// Adds c times f times the monomial with these powers, which are not negative.
    pub(super) fn add_shifted(
        &self,
        sum: &mut Multivariate,
        c: &AnyElement,
        powers: impl Iterator<Item = u64>,
        f: &Multivariate,
    ) {
        let mut monomial = SmallVec::<[_; 4]>::new();
        for (variable, power) in (1..).zip(powers).filter(|&(_, power)| power > 0) {
            monomial.push((variable, usize::try_from(power).expect("a polynomial fits in memory")));
        }
        self.gcd.ring().add_shifted(sum, c, &monomial, f);
    }

    /// The gcd, and the two parts divided by it.
    #[inline]
    fn cancel(&self, f: &Part, g: &Part) -> (Part, [Part; 2]) {
        let common = match (f, g) {
            (Some(a), Some(b)) if a == b => return (f.clone(), [None, None]),
            (Some(a), Some(b)) => self.gcd.common(a, b),
            _ => None,
        };
        match common {
            Some(CommonFactor { divisor, quotients }) => (part(divisor), quotients.map(part)),
            None => (None, [f.clone(), g.clone()]),
        }
    }

    fn times(&self, f: Part, g: Part) -> Part {
        match (f, g) {
            (Some(f), Some(g)) => part(self.gcd.ring().mul(&f, &g)),
            (f, g) => f.or(g),
        }
    }

    /// For nonzero summands. Only a common factor of the denominators can cancel.
    pub(super) fn sum(&self, x: &Fraction, y: &Fraction) -> AnyElement {
        let (constants, ring) = (self.constants(), self.gcd.ring());
        let (common, [x_only, y_only]) = self.cancel(&x.denominator, &y.denominator);
        let low = combine(&x.powers, &y.powers, i64::min);
        let (unit, scalars) = self.integral([&x.scalar, &y.scalar]);
        let mut numerator = ring.zero();
        for ((z, other), scalar) in [(x, &y_only), (y, &x_only)].into_iter().zip(&scalars) {
            let own = self.polynomial(&z.numerator);
            let product = other.as_ref().map(|other| ring.mul(own, other));
            let powers = z.powers.iter().zip(&low).map(|(s, t)| s.abs_diff(*t));
            self.add_shifted(&mut numerator, scalar, powers, product.as_ref().unwrap_or(own));
        }
        let Some(sum) = self.split(numerator) else { return self.zero() };
        let (cancelled, [numerator, common]) = self.cancel(&sum.numerator, &common);
        let x_denominator =
            if cancelled.is_some() { self.times(x_only, common) } else { x.denominator.clone() };
        self.element(Fraction {
            scalar: constants.mul(&unit, &sum.scalar),
            powers: combine(&low, &sum.powers, add_powers),
            numerator,
            denominator: self.times(x_denominator, y_only),
        })
    }

    /// Two nonzero constants as a unit times others, which over QQ are integers.
    fn integral(&self, pair: [&AnyElement; 2]) -> (AnyElement, [AnyElement; 2]) {
        let is_integer = |c: &&AnyElement| matches!(Rational::of(c).small(), Some((_, 1)));
        if !self.constants().is_rationals() || pair.iter().all(is_integer) {
            return (self.one(), pair.map(AnyElement::clone));
        }
        let mut unit = pair[0].clone();
        Rational::of_mut(&mut unit).reduce_to_divisor_of(Rational::of(pair[1]));
        let integers = pair.map(|c| self.constants().div(c, &unit).expect("the unit is not zero"));
        (unit, integers)
    }

    /// For nonzero factors. Cancels crosswise before multiplying.
    pub(super) fn product(&self, x: &Fraction, y: &Fraction) -> Fraction {
        let (_, [a, d]) = self.cancel(&x.numerator, &y.denominator);
        let (_, [c, b]) = self.cancel(&y.numerator, &x.denominator);
        Fraction {
            scalar: self.constants().mul(&x.scalar, &y.scalar),
            powers: combine(&x.powers, &y.powers, add_powers),
            numerator: self.times(a, c),
            denominator: self.times(b, d),
        }
    }

    pub(super) fn inverse(&self, x: &Fraction) -> Option<AnyElement> {
        Some(self.element(Fraction {
            scalar: self.constants().inv(&x.scalar)?,
            powers: x.powers.iter().map(|power| -power).collect(),
            numerator: x.denominator.clone(),
            denominator: x.numerator.clone(),
        }))
    }
}
