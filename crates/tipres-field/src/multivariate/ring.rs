//! The arithmetic of polynomials in several variables.

use super::Multivariate::{self, Constant, Dense};
use crate::{Field, Polynomial};

pub(super) type Element<F> = Multivariate<<F as Field>::Element>;

/// The polynomials in any number of variables over a field.
pub(crate) struct Ring<'a, F>(pub(crate) &'a F);

impl<F: Field> Ring<'_, F> {
    pub(crate) fn zero(&self) -> Element<F> {
        Constant(self.0.zero())
    }

    pub(crate) fn one(&self) -> Element<F> {
        Constant(self.0.one())
    }

    #[inline]
    pub(crate) fn is_zero(&self, f: &Element<F>) -> bool {
        matches!(f, Constant(c) if self.0.is_zero(c))
    }

    /// The polynomial with these coefficients, which have only later variables.
    pub(crate) fn dense(&self, variable: usize, mut coefficients: Vec<Element<F>>) -> Element<F> {
        debug_assert!(
            coefficients.iter().all(|c| c.is_constant() || c.first_variable() > variable)
        );
        while coefficients.pop_if(|c| self.is_zero(c)).is_some() {}
        if coefficients.len() > 1 {
            Dense(variable, coefficients)
        } else {
            coefficients.pop().unwrap_or_else(|| self.zero())
        }
    }

    pub(crate) fn univariate(&self, variable: usize, f: Polynomial<F>) -> Element<F> {
        self.dense(variable, f.into_iter().map(Constant).collect())
    }

    /// The coefficients of a polynomial in at most one variable.
    pub(super) fn to_univariate(&self, f: &Element<F>) -> Polynomial<F> {
        let coefficients = f.coefficients(f.first_variable()).iter();
        coefficients.map(|c| c.constant().expect("there is one variable").clone()).collect()
    }

    pub(crate) fn variable(&self, variable: usize) -> Element<F> {
        Dense(variable, vec![self.zero(), self.one()])
    }

    /// Replaces each nonzero constant of a polynomial over any field, unless one has no image.
    pub(super) fn try_map<G: Field>(
        &self,
        source: &G,
        f: &Element<G>,
        image: &impl Fn(&G::Element) -> Option<F::Element>,
    ) -> Option<Element<F>> {
        let constant = |c| if source.is_zero(c) { Some(self.0.zero()) } else { image(c) };
        let Dense(variable, all) = f else { return constant(f.constant()?).map(Constant) };
        let mut images = Vec::with_capacity(all.len());
        for g in all {
            images.push(match g {
                Constant(c) => Constant(constant(c)?),
                _ => self.try_map(source, g, image)?,
            });
        }
        Some(self.dense(*variable, images))
    }

    /// For a nonzero factor.
    pub(crate) fn scaled(&self, mut f: Element<F>, factor: &F::Element) -> Element<F> {
        fn scale<F: Field>(field: &F, f: &mut Element<F>, factor: &F::Element) {
            match f {
                Constant(c) if field.is_zero(c) => {}
                Constant(c) => *c = field.mul(c, factor),
                Dense(_, all) => all.iter_mut().for_each(|c| scale(field, c, factor)),
            }
        }
        if !self.0.is_one(factor) {
            scale(self.0, &mut f, factor);
        }
        f
    }

    /// For a nonzero divisor.
    pub(crate) fn divided(&self, f: Element<F>, divisor: &F::Element) -> Element<F> {
        if self.0.is_one(divisor) || self.is_zero(&f) {
            return f;
        }
        self.scaled(f, &self.0.inv(divisor).expect("the divisor is not zero"))
    }

    pub(super) fn monic(&self, f: Element<F>) -> Element<F> {
        let leading = f.leading_coefficient().clone();
        self.divided(f, &leading)
    }

    /// `sum += f * g`.
    #[inline]
    pub(crate) fn add_product(&self, sum: &mut Element<F>, f: &Element<F>, g: &Element<F>) {
        match (sum, f, g) {
            _ if self.is_zero(g) => {}
            (Constant(sum), Constant(a), Constant(b)) => self.0.add_product(sum, a, b),
            (sum, ..) => self.add_dense_product(sum, f, g),
        }
    }

    fn add_dense_product(&self, sum: &mut Element<F>, f: &Element<F>, g: &Element<F>) {
        let variable = sum.first_variable().min(f.first_variable()).min(g.first_variable());
        let (f, g) = (f.coefficients(variable), g.coefficients(variable));
        let mut row = self.take_coefficients(sum, variable, f.len() + g.len() - 1);
        for (i, a) in f.iter().enumerate().filter(|(_, a)| !self.is_zero(a)) {
            row[i..].iter_mut().zip(g).for_each(|(sum, b)| self.add_product(sum, a, b));
        }
        *sum = self.dense(variable, row);
    }

    /// `sum += c * m * f`, for the monomial m with these variables, in order, and positive exponents.
    pub(crate) fn add_shifted(
        &self,
        sum: &mut Element<F>,
        c: &F::Element,
        m: &[(usize, usize)],
        f: &Element<F>,
    ) {
        let first = sum.first_variable().min(f.first_variable());
        let (variable, shift, m) = match m {
            [(variable, exponent), rest @ ..] if *variable <= first => (*variable, *exponent, rest),
            _ => (first, 0, m),
        };
        let f = f.coefficients(variable);
        let mut row = self.take_coefficients(sum, variable, shift.saturating_add(f.len()));
        for pair in row[shift..].iter_mut().zip(f).filter(|(_, b)| !self.is_zero(b)) {
            match pair {
                (Constant(sum), Constant(b)) if m.is_empty() => self.0.add_product(sum, c, b),
                (sum, b) => self.add_shifted(sum, c, m, b),
            }
        }
        *sum = self.dense(variable, row);
    }

    /// The coefficients of f, filled with zeros to at least this length.
    fn take_coefficients(
        &self,
        f: &mut Element<F>,
        variable: usize,
        length: usize,
    ) -> Vec<Element<F>> {
        let mut row = std::mem::replace(f, self.zero()).into_coefficients(variable, length);
        row.resize_with(row.len().max(length), || self.zero());
        row
    }

    pub(crate) fn mul(&self, f: &Element<F>, g: &Element<F>) -> Element<F> {
        let mut product = self.zero();
        self.add_product(&mut product, f, g);
        product
    }

    pub(super) fn sub(&self, mut f: Element<F>, g: &Element<F>) -> Element<F> {
        self.add_product(&mut f, &Constant(self.0.integer(-1)), g);
        f
    }

    /// f/g for a nonzero g, if it is a polynomial.
    pub(crate) fn quotient(&self, f: Element<F>, g: &Element<F>) -> Option<Element<F>> {
        match g {
            Constant(c) => Some(self.divided(f, c)),
            _ if self.is_zero(&f) => Some(f),
            _ => self
                .divide(f, g)
                .and_then(|(quotient, rest)| self.is_zero(&rest).then_some(quotient)),
        }
    }

    /// Long division in the first variable of the two, if each leading coefficient can be divided.
    pub(super) fn divide(&self, f: Element<F>, g: &Element<F>) -> Option<(Element<F>, Element<F>)> {
        let variable = f.first_variable().min(g.first_variable());
        let (leading, lower) = g.coefficients(variable).split_last()?;
        let mut rest = f.into_coefficients(variable, 1);
        // Each coefficient of the quotient stays in the place that it clears.
        for top in (lower.len()..rest.len()).rev() {
            let digit = self.quotient(std::mem::replace(&mut rest[top], self.zero()), leading)?;
            if !self.is_zero(&digit) && !lower.is_empty() {
                let negative = self.scaled(digit.clone(), &self.0.integer(-1));
                let below = rest[top - lower.len()..top].iter_mut();
                below.zip(lower).for_each(|(sum, c)| self.add_product(sum, &negative, c));
            }
            rest[top] = digit;
        }
        let quotient = rest.split_off(lower.len().min(rest.len()));
        Some((self.dense(variable, quotient), self.dense(variable, rest)))
    }

    /// Replaces each coefficient of f as a polynomial in the variables before this one.
    pub(super) fn map_coefficients(
        &self,
        f: &Element<F>,
        variable: usize,
        image: &impl Fn(&Element<F>) -> Element<F>,
    ) -> Element<F> {
        match f {
            Dense(first, all) if *first < variable => self.dense(
                *first,
                all.iter().map(|c| self.map_coefficients(c, variable, image)).collect(),
            ),
            _ => image(f),
        }
    }

    pub(super) fn derivative(&self, f: &Element<F>, variable: usize) -> Element<F> {
        self.map_coefficients(f, variable, &|g| {
            let terms = (0..).zip(g.coefficients(variable)).skip(1);
            self.dense(
                variable,
                terms.map(|(n, c)| self.mul(c, &Constant(self.0.integer(n)))).collect(),
            )
        })
    }

    /// f at a polynomial for each variable.
    pub(super) fn substitute(
        &self,
        f: &Element<F>,
        value: &dyn Fn(usize) -> Element<F>,
    ) -> Element<F> {
        let Dense(variable, coefficients) = f else { return f.clone() };
        let x = value(*variable);
        coefficients.iter().rev().fold(self.zero(), |higher, c| {
            let mut sum = self.substitute(c, value);
            self.add_product(&mut sum, &x, &higher);
            sum
        })
    }

    /// Divides a nonzero f by the highest power of a variable that divides it, and gives the exponent.
    pub(crate) fn remove_power(&self, f: &mut Element<F>, variable: usize) -> usize {
        let exponent = self.order(f, variable);
        if exponent > 0 {
            *f = self.map_coefficients(f, variable, &|g| {
                self.dense(
                    variable,
                    g.coefficients(variable).iter().skip(exponent).cloned().collect(),
                )
            });
        }
        exponent
    }

    fn order(&self, f: &Element<F>, variable: usize) -> usize {
        match f {
            Dense(first, all) if *first < variable => {
                let mut orders =
                    all.iter().filter(|c| !self.is_zero(c)).map(|c| self.order(c, variable));
                orders.try_fold(usize::MAX, |least, n| (n > 0).then_some(least.min(n))).unwrap_or(0)
            }
            _ => f.coefficients(variable).iter().take_while(|c| self.is_zero(c)).count(),
        }
    }
}
