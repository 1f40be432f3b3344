//! The elements of every built-in field, as one type of three words.
//!
//! An element of a subfield is stored as the subfield stores it. So 0, 1 and the rational numbers
//! are known without asking the field.

use std::sync::Arc;

use crate::Rational;
use crate::function::{Fraction, ShortPowers};

/// An element of an [`AnyField`](crate::AnyField). [`Field::format`](crate::Field::format) writes it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AnyElement(pub(crate) Value);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    /// A residue, or an element of a field with tables.
    Word(u64),
    Rational(Rational),
    /// Powers of parameters, not all 0, times a nonzero `Word` or integer.
    Term(ShortPowers, i64),
    Shared(Arc<Compound>),
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) enum Compound {
    /// A polynomial of positive degree in the generator of a finite field.
    Residues(Vec<u64>),
    /// A polynomial of positive degree in the generator of a number field.
    Number(Vec<Rational>),
    /// A rational function that is neither a constant nor a `Term`.
    Function(Fraction),
}

impl From<Compound> for AnyElement {
    fn from(compound: Compound) -> Self {
        Self(Value::Shared(Arc::new(compound)))
    }
}

impl AnyElement {
    #[inline]
    pub(crate) fn compound(&self) -> Option<&Compound> {
        if let Value::Shared(compound) = &self.0 { Some(compound) } else { None }
    }

    #[inline]
    pub(crate) fn as_rational(&self) -> Option<&Rational> {
        if let Value::Rational(x) = &self.0 { Some(x) } else { None }
    }
}

/// The element type of one kind of field.
pub(crate) trait Variant: Sized {
    fn wrap(self) -> AnyElement;
    fn of(a: &AnyElement) -> &Self;
    fn of_mut(a: &mut AnyElement) -> &mut Self;
}

/// The element type of a prime field, and so of the coefficients of its simple extensions.
pub(crate) trait Coordinate: Variant {
    /// For two or more coefficients, the last not zero.
    fn polynomial(coefficients: Vec<Self>) -> AnyElement;
    /// At least one, so zero has the coefficient 0.
    fn coefficients(a: &AnyElement) -> &[Self];
}

#[cold]
fn foreign() -> ! {
    panic!("the element belongs to another field")
}

impl Variant for AnyElement {
    fn wrap(self) -> AnyElement {
        self
    }

    fn of(a: &AnyElement) -> &Self {
        a
    }

    fn of_mut(a: &mut AnyElement) -> &mut Self {
        a
    }
}

macro_rules! coordinate {
    ($element:ty, $constant:ident, $polynomial:ident) => {
        impl Variant for $element {
            #[inline]
            fn wrap(self) -> AnyElement {
                AnyElement(Value::$constant(self))
            }

            #[inline]
            fn of(a: &AnyElement) -> &Self {
                if let Value::$constant(a) = &a.0 { a } else { foreign() }
            }

            #[inline]
            fn of_mut(a: &mut AnyElement) -> &mut Self {
                if let Value::$constant(a) = &mut a.0 { a } else { foreign() }
            }
        }

        impl Coordinate for $element {
            fn polynomial(coefficients: Vec<Self>) -> AnyElement {
                Compound::$polynomial(coefficients).into()
            }

            #[inline]
            fn coefficients(a: &AnyElement) -> &[Self] {
                match a.compound() {
                    Some(Compound::$polynomial(coefficients)) => coefficients,
                    _ => std::slice::from_ref(Self::of(a)),
                }
            }
        }
    };
}

coordinate!(u64, Word, Residues);
coordinate!(Rational, Rational, Number);

#[cfg(test)]
mod tests {
    #[test]
    fn an_element_takes_three_words() {
        assert_eq!(size_of::<super::AnyElement>(), 24);
    }
}
