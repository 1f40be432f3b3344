//! Polynomials in several variables, each as a polynomial in its first variable over the later ones.
//!
//! Variables are numbers. A polynomial is dense in its degrees and skips the variables that it
//! lacks, so each has one form. Its leading term is the greatest in the lexicographic order.

mod brown;
mod coprime;
mod gcd;
mod hensel;
mod modular;
mod ring;

use std::cmp::Ordering;

pub(crate) use coprime::CoprimeBase;
pub(crate) use gcd::{CommonFactor, Gcd, univariate_gcd};
pub(crate) use ring::Ring;

use crate::AnyElement;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Multivariate<E = AnyElement> {
    Constant(E),
    /// A variable, and two or more coefficients in the later variables. The last is not zero.
    Dense(usize, Vec<Multivariate<E>>),
}

use Multivariate::{Constant, Dense};

impl<E> Multivariate<E> {
    pub(crate) fn constant(&self) -> Option<&E> {
        if let Constant(c) = self { Some(c) } else { None }
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.constant().is_some()
    }

    /// For a constant, a number past every variable.
    pub(crate) fn first_variable(&self) -> usize {
        if let Dense(variable, _) = self { *variable } else { usize::MAX }
    }

    /// `None` for a constant.
    fn last_variable(&self) -> Option<usize> {
        let Dense(variable, coefficients) = self else { return None };
        let inner = coefficients.iter().filter(|c| !c.is_constant());
        inner.filter_map(Self::last_variable).max().or(Some(*variable))
    }

    /// The coefficients in a variable that is not after the first.
    pub(crate) fn coefficients(&self, variable: usize) -> &[Self] {
        debug_assert!(variable <= self.first_variable());
        match self {
            Dense(first, coefficients) if *first == variable => coefficients,
            _ => std::slice::from_ref(self),
        }
    }

    fn into_coefficients(self, variable: usize, capacity: usize) -> Vec<Self> {
        match self {
            Dense(first, coefficients) if first == variable => coefficients,
            _ => {
                let mut coefficients = Vec::with_capacity(capacity);
                coefficients.push(self);
                coefficients
            }
        }
    }

    /// The leading coefficient as a polynomial in the variables before this one.
    fn leading_before(&self, variable: usize) -> &Self {
        match self {
            Dense(first, all) if *first < variable => all[all.len() - 1].leading_before(variable),
            _ => self,
        }
    }

    pub(crate) fn leading_coefficient(&self) -> &E {
        self.leading_before(usize::MAX).constant().expect("no variable is left")
    }

    /// Compares the leading monomials.
    fn cmp_leading(&self, other: &Self) -> Ordering {
        if self.is_constant() && other.is_constant() {
            return Ordering::Equal;
        }
        let variable = self.first_variable().min(other.first_variable());
        let (f, g) = (self.coefficients(variable), other.coefficients(variable));
        f.len().cmp(&g.len()).then_with(|| f[f.len() - 1].cmp_leading(&g[g.len() - 1]))
    }

    /// The variables that occur, in order, each with its degree.
    pub(crate) fn degrees(&self) -> Vec<(usize, usize)> {
        let variables = self.first_variable()..self.last_variable().map_or(0, |last| last + 1);
        variables.map(|v| (v, self.degree(v))).filter(|&(_, degree)| degree > 0).collect()
    }

    fn degree(&self, variable: usize) -> usize {
        match self {
            Dense(first, all) if *first == variable => all.len() - 1,
            Dense(first, all) if *first < variable => {
                all.iter().map(|c| c.degree(variable)).max().unwrap_or(0)
            }
            _ => 0,
        }
    }

    /// Visits the coefficients as a polynomial in the variables before this one, zeros included.
    fn for_each_coefficient<'a>(&'a self, variable: usize, visit: &mut impl FnMut(&'a Self)) {
        match self {
            Dense(first, all) if *first < variable => {
                all.iter().for_each(|c| c.for_each_coefficient(variable, visit));
            }
            _ => visit(self),
        }
    }

    /// Visits the constants that are stored, zeros included.
    pub(crate) fn for_each_constant(&self, mut visit: impl FnMut(&E)) {
        self.for_each_coefficient(usize::MAX, &mut |c| {
            c.constant().into_iter().for_each(&mut visit)
        });
    }
}
