//! Rational functions in parameters, over QQ, a number field or a finite field.
//!
//! A nonzero function is c·m·n/d: a constant, a monomial whose powers may be negative, and coprime
//! [normal](Gcd::normalize) polynomials that no parameter divides. That form is unique. Setting m
//! apart means that the usual coefficients of quantum algebras need no allocation, and that Laurent
//! polynomials need no gcd.

mod factors;
mod fraction;
mod term;
mod text;

use std::sync::Arc;

use num_bigint::BigInt;

use self::factors::Record;
pub(crate) use self::fraction::Fraction;
pub(crate) use self::term::ShortPowers;
use crate::element::Value;
use crate::multivariate::{Gcd, Multivariate};
use crate::{AnyElement, AnyField, Field};

/// The parameter with index i is the variable i + 1 of the polynomials. The variable 0 is kept for
/// polynomials over this field.
#[derive(Clone, Debug)]
pub(crate) struct FunctionField {
    gcd: Arc<Gcd>,
    pub(crate) parameters: Vec<String>,
    /// The polynomial 1, to lend for a part that is left out.
    one: Multivariate,
    record: Option<Arc<Record>>,
}

impl PartialEq for FunctionField {
    fn eq(&self, other: &Self) -> bool {
        self.constants() == other.constants() && self.parameters == other.parameters
    }
}

impl FunctionField {
    pub(crate) fn new(constants: AnyField, parameters: Vec<String>) -> Self {
        let gcd = Arc::new(Gcd::new(constants));
        Self { one: gcd.ring().one(), gcd, parameters, record: None }
    }

    /// Whether the characteristic is positive.
    #[inline]
    pub(crate) fn is_modular(&self) -> bool {
        matches!(self.one, Multivariate::Constant(AnyElement(Value::Word(_))))
    }

    pub(crate) fn constants(&self) -> &AnyField {
        &self.gcd.field
    }
}

impl Field for FunctionField {
    type Element = AnyElement;

    fn zero(&self) -> AnyElement {
        self.constants().zero()
    }

    fn one(&self) -> AnyElement {
        self.constants().one()
    }

    fn add(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        match (a, b) {
            (zero, other) | (other, zero) if self.is_zero(zero) => other.clone(),
            _ => self
                .add_terms(a, b)
                .unwrap_or_else(|| self.sum(&self.fraction(a), &self.fraction(b))),
        }
    }

    fn neg(&self, a: &AnyElement) -> AnyElement {
        let mut x = self.fraction(a).into_owned();
        x.scalar = self.constants().neg(&x.scalar);
        self.element(x)
    }

    fn mul(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        let general = || self.element(self.product(&self.fraction(a), &self.fraction(b)));
        match (a, b) {
            _ if self.is_zero(a) || self.is_zero(b) => self.zero(),
            (one, other) | (other, one) if self.is_one(one) => other.clone(),
            _ => self.mul_terms(a, b).unwrap_or_else(general),
        }
    }

    fn add_product(&self, sum: &mut AnyElement, a: &AnyElement, b: &AnyElement) {
        *sum = match self.mul_terms(a, b) {
            Some(product) => self.add(sum, &product),
            None if self.is_zero(a) || self.is_zero(b) => return,
            None if self.is_zero(sum) => self.mul(a, b),
            None => {
                self.sum(&self.fraction(sum), &self.product(&self.fraction(a), &self.fraction(b)))
            }
        };
    }

    fn inv(&self, a: &AnyElement) -> Option<AnyElement> {
        let x = self.fraction(a);
        let inverse = self.inverse(&x)?;
        self.note_inverted(&x);
        Some(inverse)
    }

    fn is_zero(&self, a: &AnyElement) -> bool {
        self.constants().is_zero(a)
    }

    fn is_one(&self, a: &AnyElement) -> bool {
        self.constants().is_one(a)
    }

    fn integer(&self, n: i64) -> AnyElement {
        self.constants().integer(n)
    }

    fn big_integer(&self, n: &BigInt) -> AnyElement {
        self.constants().big_integer(n)
    }

    fn known_characteristic(&self) -> Option<u64> {
        self.constants().known_characteristic()
    }

    /// The monomial counts in full, since adding a constant would write it out. A denominator counts
    /// for 2ᵛ terms if it has v variables, since a gcd may interpolate it from so many values.
    fn size(&self, a: &AnyElement) -> u64 {
        let (x, constants) = (self.fraction(a), self.constants());
        let variables = self.polynomial(&x.denominator).degrees().len() as u32;
        let powers = x.powers.iter().map(|power| power.unsigned_abs());
        let terms = powers.fold(2_u64.saturating_pow(variables) - 1, u64::saturating_add);
        let mut bytes = constants.size(&x.scalar);
        for part in [&x.numerator, &x.denominator].into_iter().flatten() {
            part.for_each_constant(|c| bytes += constants.size(c) + 8);
        }
        terms.saturating_mul(8).saturating_add(bytes)
    }

    fn parameter(&self, name: &str) -> Option<AnyElement> {
        match self.parameters.iter().position(|parameter| parameter == name) {
            Some(i) => Some(self.of_polynomial(self.gcd.ring().variable(i + 1))),
            None => self.constants().parameter(name),
        }
    }

    fn name(&self) -> String {
        format!("{}({})", self.constants().name(), self.parameters.join(", "))
    }

    fn format(&self, a: &AnyElement) -> String {
        self.text(&self.fraction(a))
    }
}
