//! Simple algebraic extensions k\[w\]/(f): number fields and large finite fields.
//!
//! The modulus is monic and irreducible, which its maker proves, so every nonzero remainder has
//! an inverse. A remainder of degree below 1 is always a `Constant`, so equality is structural.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::polynomial::{Polynomial, PolynomialRing};
use crate::{Field, Rational};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Extension<F: Field> {
    pub(crate) base: F,
    pub(crate) modulus: Polynomial<F>,
    pub(crate) generator: String,
    pub(crate) name: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Remainder<E> {
    Constant(E),
    General(Arc<[E]>),
}

use Remainder::{Constant, General};

impl<E> Remainder<E> {
    fn coefficients(&self) -> &[E] {
        match self {
            Constant(c) => std::slice::from_ref(c),
            General(f) => f,
        }
    }
}

impl<F: Field> Extension<F> {
    fn ring(&self) -> PolynomialRing<'_, F> {
        PolynomialRing(&self.base)
    }

    fn element(&self, mut remainder: Polynomial<F>) -> Remainder<F::Element> {
        if remainder.len() > 1 {
            General(remainder.into())
        } else {
            Constant(remainder.pop().unwrap_or_else(|| self.base.zero()))
        }
    }
}

impl<F: Field> Field for Extension<F> {
    type Element = Remainder<F::Element>;

    fn zero(&self) -> Self::Element {
        Constant(self.base.zero())
    }

    fn one(&self) -> Self::Element {
        Constant(self.base.one())
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        match (a, b) {
            (Constant(a), Constant(b)) => Constant(self.base.add(a, b)),
            (zero, other) | (other, zero) if self.is_zero(zero) => other.clone(),
            _ => self.element(self.ring().add(a.coefficients(), b.coefficients())),
        }
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        match a {
            Constant(c) => Constant(self.base.neg(c)),
            General(f) => General(f.iter().map(|c| self.base.neg(c)).collect()),
        }
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        match (a, b) {
            (Constant(a), Constant(b)) => Constant(self.base.mul(a, b)),
            (Constant(c), other) | (other, Constant(c)) if self.base.is_one(c) => other.clone(),
            _ => {
                self.element(self.ring().mul_mod(a.coefficients(), b.coefficients(), &self.modulus))
            }
        }
    }

    fn inv(&self, a: &Self::Element) -> Option<Self::Element> {
        match a {
            Constant(c) => self.base.inv(c).map(Constant),
            General(f) => {
                let inverse = self.ring().inv_mod(f, &self.modulus);
                Some(self.element(inverse.expect("the modulus is irreducible")))
            }
        }
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        matches!(a, Constant(c) if self.base.is_zero(c))
    }

    fn integer(&self, n: i64) -> Self::Element {
        Constant(self.base.integer(n))
    }

    fn big_integer(&self, n: &BigInt) -> Self::Element {
        Constant(self.base.big_integer(n))
    }

    fn to_rational(&self, a: &Self::Element) -> Option<Rational> {
        if let Constant(c) = a { self.base.to_rational(c) } else { None }
    }

    fn known_characteristic(&self) -> Option<u64> {
        self.base.known_characteristic()
    }

    fn absolute_degree(&self) -> Option<u32> {
        u32::try_from(self.modulus.len() - 1).ok()
    }

    fn generator(&self) -> Option<Self::Element> {
        self.parameter(&self.generator)
    }

    fn coordinates(&self, a: &Self::Element) -> Option<Vec<Rational>> {
        let coordinate = |c| self.base.coordinates(c)?.pop();
        let mut all: Vec<_> = a.coefficients().iter().map(coordinate).collect::<Option<_>>()?;
        all.resize(self.modulus.len() - 1, 0.into());
        Some(all)
    }

    fn size(&self, a: &Self::Element) -> u64 {
        a.coefficients().iter().map(|c| self.base.size(c)).sum()
    }

    fn parameter(&self, name: &str) -> Option<Self::Element> {
        if name == self.generator {
            return Some(self.element(self.ring().rem(self.ring().x(), &self.modulus)));
        }
        self.base.parameter(name).map(Constant)
    }

    fn name(&self) -> String {
        self.name.clone()
    }

    fn format(&self, a: &Self::Element) -> String {
        self.ring().format(a.coefficients(), &self.generator)
    }
}
