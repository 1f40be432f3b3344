//! Rational functions as expressions, with a monic denominator: `(2*a*b - 1/3)/(a^2 + b)`.

use super::{Fraction, FunctionField};
use crate::multivariate::Multivariate;
use crate::polynomial::{format_factor, format_power, format_sum};
use crate::{AnyElement, Field};

impl FunctionField {
    pub(super) fn text(&self, x: &Fraction) -> String {
        let (above, below) = (self.polynomial(&x.numerator), self.polynomial(&x.denominator));
        let unit = self.constants().inv(below.leading_coefficient()).expect("it is not zero");
        let text = |f, scalar: &AnyElement, sign: i64| {
            let mut powers: Vec<_> =
                x.powers.iter().map(|n| (sign * n).max(0).unsigned_abs()).collect();
            let mut terms = Vec::new();
            self.collect_terms(f, scalar, &mut powers, &mut terms);
            format_sum(terms)
        };
        let numerator = text(above, &self.constants().mul(&x.scalar, &unit), 1);
        match text(below, &unit, -1) {
            one if one == "1" => numerator,
            other if other.contains(['*', ' ']) => {
                format!("{}/({other})", format_factor(numerator))
            }
            power => format!("{}/{power}", format_factor(numerator)),
        }
    }

    /// The coefficients and monomials of f times the scalar and the powers, from the top down.
    fn collect_terms(
        &self,
        f: &Multivariate,
        scalar: &AnyElement,
        powers: &mut [u64],
        terms: &mut Vec<(String, String)>,
    ) {
        match f {
            Multivariate::Constant(c) if self.is_zero(c) || self.is_zero(scalar) => {}
            Multivariate::Constant(c) => {
                let present = self.parameters.iter().zip(&*powers).filter(|(_, n)| **n > 0);
                let monomial: Vec<_> = present.map(|(name, n)| format_power(name, *n)).collect();
                let coefficient = self.constants().mul(c, scalar);
                terms.push((self.constants().format(&coefficient), monomial.join("*")));
            }
            Multivariate::Dense(variable, coefficients) => {
                let lowest = powers[variable - 1];
                for (n, c) in coefficients.iter().enumerate().rev() {
                    powers[variable - 1] = lowest + n as u64;
                    self.collect_terms(c, scalar, powers, terms);
                }
            }
        }
    }
}
