//! Monomials with a small coefficient, which fit inside an element and need no allocation.

use super::FunctionField;
use crate::element::{Compound, Value, Variant};
use crate::{AnyElement, Field, Rational};

/// The powers of the first parameters.
pub(crate) type ShortPowers = [i16; 7];

/// The powers of a term or of a small constant, and its coefficient: a word or an integer.
#[inline]
fn parts(a: &AnyElement) -> Option<(ShortPowers, i64)> {
    match &a.0 {
        Value::Term(powers, c) => Some((*powers, *c)),
        Value::Word(c) => Some((ShortPowers::default(), c.cast_signed())),
        Value::Rational(c) => Some((ShortPowers::default(), c.small().filter(|c| c.1 == 1)?.0)),
        Value::Shared(_) => None,
    }
}

fn is_constant(a: &AnyElement) -> bool {
    !matches!(a.0, Value::Term(..)) && !matches!(a.compound(), Some(Compound::Function(_)))
}

impl FunctionField {
    /// The coefficient of a term, as an element.
    #[inline]
    pub(super) fn constant(&self, c: i64) -> AnyElement {
        if self.is_modular() { c.cast_unsigned().wrap() } else { Rational::from(c).wrap() }
    }

    /// The constant c times the monomial, if c is small.
    #[inline]
    pub(super) fn of_term(&self, powers: ShortPowers, c: &AnyElement) -> Option<AnyElement> {
        let c = parts(c)?.1;
        let is_constant = c == 0 || powers == ShortPowers::default();
        Some(if is_constant { self.constant(c) } else { AnyElement(Value::Term(powers, c)) })
    }

    /// The sum of two constants, or of two terms with the same powers if it is small too.
    #[inline]
    pub(super) fn add_terms(&self, a: &AnyElement, b: &AnyElement) -> Option<AnyElement> {
        match (&a.0, &b.0) {
            (&Value::Term(s, a), &Value::Term(t, b)) if s == t => {
                self.of_term(s, &self.constants().add(&self.constant(a), &self.constant(b)))
            }
            _ => (is_constant(a) && is_constant(b)).then(|| self.constants().add(a, b)),
        }
    }

    /// The product of two constants, or of two terms if it is small too.
    #[inline]
    pub(super) fn mul_terms(&self, a: &AnyElement, b: &AnyElement) -> Option<AnyElement> {
        if is_constant(a) && is_constant(b) {
            return Some(self.constants().mul(a, b));
        }
        let ((mut powers, a), (other, b)) = (parts(a)?, parts(b)?);
        for (s, t) in powers.iter_mut().zip(other).take(self.parameters.len()) {
            *s = s.checked_add(t)?;
        }
        self.of_term(powers, &self.constants().mul(&self.constant(a), &self.constant(b)))
    }
}
