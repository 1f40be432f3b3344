//! Small positive integer weights under linear conditions, by the dual simplex method in exact arithmetic.
//!
//! A weight is 1 + x with x ≥ 0, and the sum of the x is minimised. All x = 0 is optimal while there
//! are no conditions; each pivot keeps the costs nonnegative, and Bland's rule rules out cycles.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use tipres_control::{Control, Stopped};

/// An affine function of the variables that are not basic.
#[derive(Clone, Default)]
struct Affine {
    constant: BigRational,
    terms: BTreeMap<usize, BigRational>,
}

impl Affine {
    fn add_term(&mut self, variable: usize, coefficient: BigRational) {
        let sum = self.terms.remove(&variable).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.terms.insert(variable, sum);
        }
    }

    fn add_multiple(&mut self, factor: &BigRational, other: &Self) {
        self.constant += factor * &other.constant;
        other.terms.iter().for_each(|(&variable, c)| self.add_term(variable, factor * c));
    }
}

/// Conditions on the weights, which are the first variables. The others are nonnegative and cost nothing.
pub(crate) struct Program {
    weights: usize,
    basic: BTreeMap<usize, Affine>,
    cost: Affine,
    contradictory: bool,
}

impl Program {
    pub(crate) fn new(weights: usize) -> Self {
        let terms = (0..weights).map(|variable| (variable, BigRational::one())).collect();
        let cost = Affine { terms, ..Affine::default() };
        Self { weights, basic: BTreeMap::new(), cost, contradictory: false }
    }

    /// Requires that this combination of variables equal `value`.
    pub(crate) fn equate(&mut self, terms: &[(usize, i64)], value: i64) {
        let number = |n: i64| BigRational::from(BigInt::from(n));
        let mut row = Affine { constant: number(-value), ..Affine::default() };
        for &(variable, n) in terms {
            if variable < self.weights {
                row.constant += number(n);
            }
            match self.basic.get(&variable) {
                Some(function) => row.add_multiple(&number(n), function),
                None => row.add_term(variable, number(n)),
            }
        }
        let positive = row.constant.is_negative();
        match self.entering(&row, positive).or_else(|| self.entering(&row, !positive)) {
            Some(variable) => self.pivot(row, variable),
            None => self.contradictory |= !row.constant.is_zero(),
        }
    }

    /// The optimal weights times their common denominator, if there are any and they fit.
    pub(crate) fn solve(mut self, control: &Control) -> Result<Option<Vec<u32>>, Stopped> {
        while let Some((&leaving, _)) = self.basic.iter().find(|(_, f)| f.constant.is_negative()) {
            control.check()?;
            let mut row = self.basic.remove(&leaving).unwrap_or_default();
            let Some(entering) = self.entering(&row, true) else { return Ok(None) };
            row.add_term(leaving, -BigRational::one());
            self.pivot(row, entering);
        }
        let excess = |v| self.basic.get(&v).map_or_else(BigRational::zero, |f| f.constant.clone());
        let weights: Vec<_> = (0..self.weights).map(|v| excess(v) + BigInt::one()).collect();
        let common = weights.iter().fold(BigInt::one(), |common, w| common.lcm(w.denom()));
        let scaled = weights.iter().map(|w| u32::try_from((w * &common).to_integer()).ok());
        Ok(scaled.collect::<Option<_>>().filter(|_| !self.contradictory))
    }

    /// Of the variables with this sign in `row`, the first that changes it at the least cost.
    fn entering(&self, row: &Affine, positive: bool) -> Option<usize> {
        let ratio = |(variable, c): &(&usize, &BigRational)| {
            self.cost.terms.get(variable).map_or_else(BigRational::zero, |cost| cost / c.abs())
        };
        let candidates = row.terms.iter().filter(|(_, c)| c.is_positive() == positive);
        candidates.min_by_key(ratio).map(|(&variable, _)| variable)
    }

    /// Solves `row` = 0 for a variable, which becomes basic.
    fn pivot(&mut self, mut row: Affine, variable: usize) {
        let Some(coefficient) = row.terms.remove(&variable) else { return };
        let mut solved = Affine::default();
        solved.add_multiple(&-coefficient.recip(), &row);
        for function in self.basic.values_mut().chain([&mut self.cost]) {
            if let Some(factor) = function.terms.remove(&variable) {
                function.add_multiple(&factor, &solved);
            }
        }
        self.basic.insert(variable, solved);
    }
}
