//! Simple algebraic extensions k\[w\]/(f) of a prime field: number fields and large finite fields.
//!
//! The modulus is monic and irreducible, which its maker proves, so every nonzero remainder has an inverse.

use std::sync::OnceLock;

use num_bigint::BigInt;

use crate::element::{Coordinate, Variant};
use crate::rational::sum_with_long_product;
use crate::unity::RootsOfUnity;
use crate::{AnyElement, Field, Polynomial, PolynomialRing, Rational};

#[derive(Clone, Debug)]
pub(crate) struct Extension<F: Field> {
    base: F,
    modulus: Polynomial<F>,
    /// The same, if the base is QQ.
    rational_modulus: Option<Vec<Rational>>,
    pub(crate) generator: String,
    name: String,
    roots_of_unity: OnceLock<Option<RootsOfUnity>>,
}

/// The name tells the modulus and the generator.
impl<F: Field> PartialEq for Extension<F> {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl<F: Field<Element: Coordinate>> Extension<F> {
    pub(crate) fn new(base: F, modulus: Polynomial<F>, generator: String, name: String) -> Self {
        let rational_modulus = modulus.iter().map(|c| base.to_rational(c)).collect();
        Self { base, modulus, rational_modulus, generator, name, roots_of_unity: OnceLock::new() }
    }

    fn ring(&self) -> PolynomialRing<'_, F> {
        PolynomialRing(&self.base)
    }

    fn element(&self, mut remainder: Polynomial<F>) -> AnyElement {
        if remainder.len() > 1 {
            Coordinate::polynomial(remainder)
        } else {
            remainder.pop().unwrap_or_else(|| self.base.zero()).wrap()
        }
    }

    /// In a number field, where the usual way would spend its time on gcds.
    fn sum_with_long_product(
        &self,
        sum: &AnyElement,
        a: &AnyElement,
        b: &AnyElement,
    ) -> Option<AnyElement> {
        let modulus = self.rational_modulus.as_ref()?;
        let [sum, f, g] = [sum, a, b].map(Rational::coefficients);
        let mut result = sum_with_long_product(sum, [f, g], modulus)?;
        Some(if result.len() > 1 {
            Rational::polynomial(result)
        } else {
            result.pop().unwrap_or_else(|| 0.into()).wrap()
        })
    }

    #[inline]
    fn coefficients(a: &AnyElement) -> &[F::Element] {
        Coordinate::coefficients(a)
    }
}

impl<F: Field<Element: Coordinate>> Field for Extension<F> {
    type Element = AnyElement;

    fn zero(&self) -> AnyElement {
        self.base.zero().wrap()
    }

    fn one(&self) -> AnyElement {
        self.base.one().wrap()
    }

    fn add(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        match (Self::coefficients(a), Self::coefficients(b)) {
            ([a], [b]) => self.base.add(a, b).wrap(),
            _ if self.is_zero(a) => b.clone(),
            _ if self.is_zero(b) => a.clone(),
            (f, g) => self.element(self.ring().add(f, g)),
        }
    }

    fn neg(&self, a: &AnyElement) -> AnyElement {
        match Self::coefficients(a) {
            [c] => self.base.neg(c).wrap(),
            f => self.element(f.iter().map(|c| self.base.neg(c)).collect()),
        }
    }

    fn mul(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        match (Self::coefficients(a), Self::coefficients(b)) {
            ([a], [b]) => self.base.mul(a, b).wrap(),
            ([c], _) if self.base.is_one(c) => b.clone(),
            (_, [c]) if self.base.is_one(c) => a.clone(),
            (f, g) => self.element(self.ring().mul_mod(f, g, &self.modulus)),
        }
    }

    fn add_product(&self, sum: &mut AnyElement, a: &AnyElement, b: &AnyElement) {
        *sum =
            self.sum_with_long_product(sum, a, b).unwrap_or_else(|| self.add(sum, &self.mul(a, b)));
    }

    fn inv(&self, a: &AnyElement) -> Option<AnyElement> {
        match Self::coefficients(a) {
            [c] => self.base.inv(c).map(Variant::wrap),
            f => {
                let inverse = self.ring().inv_mod(f, &self.modulus);
                Some(self.element(inverse.expect("the modulus is irreducible")))
            }
        }
    }

    fn is_zero(&self, a: &AnyElement) -> bool {
        matches!(Self::coefficients(a), [c] if self.base.is_zero(c))
    }

    fn integer(&self, n: i64) -> AnyElement {
        self.base.integer(n).wrap()
    }

    fn big_integer(&self, n: &BigInt) -> AnyElement {
        self.base.big_integer(n).wrap()
    }

    fn known_characteristic(&self) -> Option<u64> {
        self.base.known_characteristic()
    }

    fn absolute_degree(&self) -> Option<u32> {
        u32::try_from(self.modulus.len() - 1).ok()
    }

    fn generator(&self) -> Option<AnyElement> {
        Some(self.element(self.ring().rem(self.ring().x(), &self.modulus)))
    }

    fn coordinates(&self, a: &AnyElement) -> Option<Vec<Rational>> {
        let coordinate = |c| self.base.coordinates(c)?.pop();
        let mut all: Vec<_> =
            Self::coefficients(a).iter().map(coordinate).collect::<Option<_>>()?;
        all.resize(self.modulus.len() - 1, 0.into());
        Some(all)
    }

    fn size(&self, a: &AnyElement) -> u64 {
        Self::coefficients(a).iter().map(|c| self.base.size(c)).sum()
    }

    fn parameter(&self, name: &str) -> Option<AnyElement> {
        if name == self.generator {
            return self.generator();
        }
        self.base.parameter(name).map(Variant::wrap).or_else(|| {
            let n = crate::unity::gap_root(name).filter(|_| self.base.is_rationals())?;
            self.roots_of_unity.get_or_init(|| RootsOfUnity::of(self)).as_ref()?.primitive(self, n)
        })
    }

    fn name(&self) -> String {
        self.name.clone()
    }

    fn format(&self, a: &AnyElement) -> String {
        self.ring().format(Self::coefficients(a), &self.generator)
    }
}

#[cfg(test)]
mod tests {
    use crate::{AnyField, Field, Rationals};

    /// Against a product and then a sum, over a modulus that has a denominator.
    #[test]
    fn sums_with_long_products_are_those_of_the_plain_operations() {
        let modulus = [Rationals.div(&2.into(), &3.into()).unwrap(), 1.into(), 0.into(), 1.into()];
        let field = AnyField::number_field("w", &modulus).unwrap();
        let x = field.add(&field.generator().unwrap(), &field.integer(7));
        let (long, inverse) = (field.pow(&x, 40), field.inv(&field.pow(&x, 25)).unwrap());
        let values = [field.zero(), field.integer(-1), field.inv(&long).unwrap(), x, long, inverse];
        for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            for start in values.iter().chain([&field.neg(&field.mul(a, b))]) {
                let mut sum = start.clone();
                field.add_product(&mut sum, a, b);
                assert_eq!(sum, field.add(start, &field.mul(a, b)));
            }
        }
    }
}
