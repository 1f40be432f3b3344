//! The gcd by evaluation and interpolation, after Brown.
//!
//! Read f and g as polynomials over k\[y\], for their last variable y. At a point y = a that spares
//! their leading coefficients, the gcd of the images has at least the leading monomial of the true
//! gcd. So a primitive polynomial with that leading monomial, which divides f and g, is their gcd up
//! to a factor in k\[y\]. Nothing is returned before that division; an unlucky point only costs time.

use std::cmp::Ordering;

use super::Multivariate::Constant;
use super::ring::{Element, Ring};
use crate::modulus::digits;
use crate::{Field, Polynomial, PolynomialRing};

impl<F: Field> Ring<'_, F> {
    /// The monic gcd of nonzero polynomials, or `None` if the field has too few elements.
    pub(super) fn brown(&self, f: &Element<F>, g: &Element<F>) -> Option<Element<F>> {
        let (Some(u), Some(v)) = (f.last_variable(), g.last_variable()) else {
            return Some(self.one());
        };
        let y = u.max(v);
        let content = self.content(&[f, g], y);
        if f.first_variable() == y || g.first_variable() == y {
            return Some(content);
        }
        let leading = [f, g].map(|f| f.leading_before(y));
        let mut interpolation: Option<Interpolation<F>> = None;
        for a in
            self.points(y).filter(|a| leading.iter().all(|c| !self.0.is_zero(&self.value(c, a))))
        {
            let (fa, ga) = (self.evaluate(f, y, &a), self.evaluate(g, y, &a));
            let image = self.brown(&fa, &ga)?;
            if image.is_constant() {
                return Some(content);
            }
            match interpolation.as_ref().map(|known| image.cmp_leading(&known.first_image)) {
                Some(Ordering::Greater) => continue,
                Some(Ordering::Equal) => {}
                Some(Ordering::Less) | None => {
                    // Often one divides the other, which needs no more points.
                    for (divisor, at_point, other) in [(f, &fa, g), (g, &ga, f)] {
                        if image.cmp_leading(at_point).is_eq() && self.divides(divisor, other) {
                            return Some(self.monic(divisor.clone()));
                        }
                    }
                    let multiple = self.quotient(self.content(&leading, y), &content);
                    interpolation = Some(Interpolation::new(self, multiple?, image.clone()));
                }
            }
            // In several variables another image costs more than a division in vain.
            let is_costly = image.last_variable() != Some(image.first_variable());
            let known = interpolation.as_mut()?;
            if known.add_point(self, y, &a, image) || is_costly {
                let h = self.quotient(known.sum.clone(), &self.content(&[&known.sum], y))?;
                if self.divides(&h, f) && self.divides(&h, g) {
                    return Some(self.monic(self.mul(&h, &content)));
                }
            }
        }
        None
    }

    fn divides(&self, divisor: &Element<F>, f: &Element<F>) -> bool {
        self.quotient(f.clone(), divisor).is_some()
    }

    /// The monic gcd of all the coefficients in k\[y\].
    fn content(&self, polynomials: &[&Element<F>], y: usize) -> Element<F> {
        let mut all = Vec::new();
        for f in polynomials {
            f.for_each_coefficient(y, &mut |c| all.extend((!self.is_zero(c)).then_some(c)));
        }
        let shortest = (0..all.len()).min_by_key(|&i| all[i].coefficients(y).len());
        let mut common = self.to_univariate(all.swap_remove(shortest.expect("they are not zero")));
        while let Some(c) = all.pop().filter(|_| common.len() > 1) {
            common = PolynomialRing(self.0).euclid(self.to_univariate(c), common);
        }
        if common.len() == 1 { self.one() } else { self.monic(self.univariate(y, common)) }
    }

    /// The value of a polynomial in at most one variable.
    fn value(&self, f: &Element<F>, a: &F::Element) -> F::Element {
        let coefficients = f.coefficients(f.first_variable()).iter().filter_map(|c| c.constant());
        coefficients.rev().fold(self.0.zero(), |higher, c| {
            let mut sum = c.clone();
            self.0.add_product(&mut sum, &higher, a);
            sum
        })
    }

    /// f at y = a, where no variable is after y.
    fn evaluate(&self, f: &Element<F>, y: usize, a: &F::Element) -> Element<F> {
        self.map_coefficients(f, y, &|c| Constant(self.value(c, a)))
    }

    /// Distinct elements, from a start that depends on the variable: equal values are often unlucky.
    fn points(&self, y: usize) -> impl Iterator<Item = F::Element> {
        let (y, order) = (y as u64, self.order_of_field());
        let start = order.map_or(y * y + 2, |_| (y + 1).pow(3) * 1_000_003);
        (0..order.unwrap_or(u64::MAX)).map(move |i| self.element(start + i))
    }

    /// The number of elements of a finite field, or `u64::MAX` if it is more.
    pub(super) fn order_of_field(&self) -> Option<u64> {
        let p = self.0.known_characteristic().filter(|&p| p > 0)?;
        Some(p.saturating_pow(self.0.absolute_degree()?))
    }

    /// The integer, or in a finite field the element with its lowest digits as coordinates.
    pub(super) fn element(&self, index: u64) -> F::Element {
        match (self.0.known_characteristic(), self.0.absolute_degree(), self.0.generator()) {
            (Some(p @ 1..), Some(n @ 2..), Some(theta)) => {
                let digits =
                    digits(index, p).take(n as usize).map(|d| self.0.integer(d.cast_signed()));
                PolynomialRing(self.0).evaluate(&digits.collect::<Vec<_>>(), &theta)
            }
            _ => self.0.integer(index.cast_signed()),
        }
    }
}

/// Newton's interpolation of the gcd, scaled to a known leading coefficient.
struct Interpolation<F: Field> {
    /// A multiple of the leading coefficient of the primitive gcd.
    leading: Element<F>,
    first_image: Element<F>,
    sum: Element<F>,
    /// The product of the y − a for the points so far.
    vanishing: Polynomial<F>,
}

impl<F: Field> Interpolation<F> {
    fn new(ring: &Ring<F>, leading: Element<F>, first_image: Element<F>) -> Self {
        Self { leading, first_image, sum: ring.zero(), vanishing: vec![ring.0.one()] }
    }

    /// Takes in a monic image, and tells whether the sum had that value already.
    fn add_point(&mut self, ring: &Ring<F>, y: usize, a: &F::Element, image: Element<F>) -> bool {
        let (field, univariate) = (ring.0, PolynomialRing(ring.0));
        let wanted = ring.scaled(image, &ring.value(&self.leading, a));
        let error = ring.sub(wanted, &ring.evaluate(&self.sum, y, a));
        let is_exact = ring.is_zero(&error);
        let step = ring.divided(error, &univariate.evaluate(&self.vanishing, a));
        ring.add_product(&mut self.sum, &ring.univariate(y, self.vanishing.clone()), &step);
        self.vanishing = univariate.mul(&[field.neg(a), field.one()], &self.vanishing);
        is_exact
    }
}
