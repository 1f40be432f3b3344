//! The canonical form of a rational function, and sums and products that keep it.

use std::borrow::Cow;
use std::sync::Arc;

use smallvec::SmallVec;

use super::FunctionField;
use crate::element::{Compound, Value, Variant};
use crate::multivariate::{Common, Multivariate};
use crate::{AnyElement, Field, Rational};

/// The powers of the first parameters, as they fit inside an element.
pub(crate) type ShortPowers = [i16; 7];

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

impl FunctionField {
    pub(super) fn polynomial<'a>(&'a self, part: &'a Part) -> &'a Multivariate {
        part.as_deref().unwrap_or(&self.one)
    }

    pub(super) fn fraction<'a>(&self, a: &'a AnyElement) -> Cow<'a, Fraction> {
        if let Some(Compound::Function(fraction)) = a.compound() {
            return Cow::Borrowed(fraction);
        }
        let (short, scalar) = self.term(a).expect("any other element is a term");
        let powers =
            (0..self.parameters.len()).map(|i| short.get(i).map_or(0, |&power| power.into()));
        Cow::Owned(Fraction {
            scalar,
            powers: powers.collect(),
            numerator: None,
            denominator: None,
        })
    }

    /// The powers and the constant of an element that is not stored as a fraction.
    #[inline]
    fn term(&self, a: &AnyElement) -> Option<(ShortPowers, AnyElement)> {
        match a.0 {
            Value::Term(powers, c) if self.is_modular() => Some((powers, c.cast_unsigned().wrap())),
            Value::Term(powers, c) => Some((powers, Rational::from(c).wrap())),
            _ if matches!(a.compound(), Some(Compound::Function(_))) => None,
            _ => Some((ShortPowers::default(), a.clone())),
        }
    }

    /// The element c·m, if it is not to be stored as a fraction.
    #[inline]
    fn of_term(&self, powers: ShortPowers, c: AnyElement) -> Option<AnyElement> {
        let word = match &c.0 {
            _ if powers == ShortPowers::default() || self.is_zero(&c) => return Some(c),
            Value::Word(word) => word.cast_signed(),
            _ => c.as_rational()?.small().filter(|&(_, d)| d == 1)?.0,
        };
        Some(AnyElement(Value::Term(powers, word)))
    }

    /// The sum, if it and both summands are terms with the same powers.
    pub(super) fn add_terms(&self, a: &AnyElement, b: &AnyElement) -> Option<AnyElement> {
        let ((s, a), (t, b)) = (self.term(a)?, self.term(b)?);
        if s == t { self.of_term(s, self.constants().add(&a, &b)) } else { None }
    }

    /// The product, if it and both factors are terms.
    pub(super) fn mul_terms(&self, a: &AnyElement, b: &AnyElement) -> Option<AnyElement> {
        let ((mut powers, a), (t, b)) = (self.term(a)?, self.term(b)?);
        for (s, t) in powers.iter_mut().zip(t) {
            *s = s.checked_add(t)?;
        }
        self.of_term(powers, self.constants().mul(&a, &b))
    }

    /// From a fraction in the canonical form.
    pub(super) fn element(&self, x: Fraction) -> AnyElement {
        let as_term = || {
            let mut short = ShortPowers::default();
            for (i, &power) in x.powers.iter().enumerate().filter(|(_, power)| **power != 0) {
                *short.get_mut(i)? = power.try_into().ok()?;
            }
            self.of_term(short, x.scalar.clone())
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
        let powers =
            (1..=self.parameters.len()).map(|t| ring.remove_power(&mut f, t) as i64).collect();
        let (scalar, normal) = self.gcd.normalize(f);
        Some(Fraction { scalar, powers, numerator: part(normal), denominator: None })
    }

    /// The constant times the monomial with these powers, which are not negative.
    pub(super) fn monomial(&self, c: AnyElement, powers: &dyn Fn(usize) -> u64) -> Multivariate {
        (0..self.parameters.len()).rev().fold(Multivariate::Constant(c), |f, i| {
            let exponent = usize::try_from(powers(i)).expect("a polynomial fits in memory");
            self.gcd.ring().times_power(f, i + 1, exponent)
        })
    }

    /// The gcd, and the two parts divided by it.
    fn cancel(&self, f: &Part, g: &Part) -> (Part, [Part; 2]) {
        if f == g {
            return (f.clone(), [None, None]);
        }
        match self.gcd.common(self.polynomial(f), self.polynomial(g)) {
            Some(Common { divisor, quotients }) => (part(divisor), quotients.map(part)),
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
        // What the summands share stays outside, so that over QQ the coefficients are integers.
        let low: Powers = x.powers.iter().zip(&y.powers).map(|(s, t)| *s.min(t)).collect();
        let mut unit = constants.one();
        if constants.is_rationals() {
            unit.clone_from(&x.scalar);
            Rational::of_mut(&mut unit).reduce_to_divisor_of(Rational::of(&y.scalar));
        }
        let mut numerator = ring.zero();
        for (z, other) in [(x, &y_only), (y, &x_only)] {
            let scalar = constants.div(&z.scalar, &unit).expect("the summands are not zero");
            let mut factor = self.monomial(scalar, &|i| z.powers[i].abs_diff(low[i]));
            if let Some(other) = other {
                factor = ring.mul(&factor, other);
            }
            ring.add_product(&mut numerator, &factor, self.polynomial(&z.numerator));
        }
        let Some(sum) = self.split(numerator) else { return self.zero() };
        let (cancelled, [numerator, common]) = self.cancel(&sum.numerator, &common);
        let x_denominator =
            if cancelled.is_some() { self.times(x_only, common) } else { x.denominator.clone() };
        self.element(Fraction {
            scalar: constants.mul(&unit, &sum.scalar),
            powers: low.iter().zip(&sum.powers).map(|(s, t)| add_powers(*s, *t)).collect(),
            numerator,
            denominator: self.times(x_denominator, y_only),
        })
    }

    /// For nonzero factors. Cancels crosswise before multiplying.
    pub(super) fn product(&self, x: &Fraction, y: &Fraction) -> AnyElement {
        let (_, [a, d]) = self.cancel(&x.numerator, &y.denominator);
        let (_, [c, b]) = self.cancel(&y.numerator, &x.denominator);
        self.element(Fraction {
            scalar: self.constants().mul(&x.scalar, &y.scalar),
            powers: x.powers.iter().zip(&y.powers).map(|(s, t)| add_powers(*s, *t)).collect(),
            numerator: self.times(a, c),
            denominator: self.times(b, d),
        })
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
