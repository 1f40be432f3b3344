//! Factors over a function field: of a polynomial, and of all that was inverted.

use std::collections::HashSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tipres_compact::Sort;
use tipres_control::{Control, Stopped};

use super::fraction::Powers;
use super::{Fraction, FunctionField};
use crate::multivariate::{CoprimeBase, Multivariate};
use crate::{AnyElement, AnyField, Factor, Field, PolynomialRing};

/// What was inverted is factored up to this degree over the prime field, in some parameter.
const MAX_FACTORED_DEGREE: usize = 120;

/// The numerators and denominators of what was inverted, and the parameters that divided them.
#[derive(Debug, Default)]
pub(super) struct Record(Mutex<HashSet<Arc<Multivariate>>>);

impl Record {
    fn lock(&self) -> MutexGuard<'_, HashSet<Arc<Multivariate>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl FunctionField {
    /// The same field with a new, empty record.
    pub(crate) fn recording(&self) -> Self {
        Self { record: Some(Arc::default()), ..self.clone() }
    }

    pub(super) fn note_inverted(&self, x: &Fraction) {
        let Some(record) = &self.record else { return };
        let present = (1..).zip(&x.powers).filter(|(_, power)| **power != 0);
        let variables = present.map(|(t, _)| Arc::new(self.gcd.ring().variable(t)));
        record.lock().extend(variables.chain(x.numerator.clone()).chain(x.denominator.clone()));
    }

    /// As [`AnyField::inverted`](crate::AnyField::inverted).
    pub(crate) fn inverted(&self, control: &Control) -> Result<Vec<AnyElement>, Stopped> {
        let recorded = self.record.iter().flat_map(|record| record.lock().clone());
        let degree =
            self.constants().absolute_degree().filter(|_| self.known_characteristic() == Some(0));
        let mut base =
            CoprimeBase::new(&self.gcd, MAX_FACTORED_DEGREE / degree.unwrap_or(1) as usize);
        for f in self.shortest_first(recorded.map(Arc::unwrap_or_clone).collect()) {
            base.insert(f, control)?;
        }
        let found =
            self.shortest_first(base.found.into_iter().map(|factor| factor.polynomial).collect());
        Ok(found.into_iter().map(|f| self.of_polynomial(f)).collect())
    }

    /// By the length of the text, and then alphabetically.
    fn shortest_first(&self, all: Vec<Multivariate>) -> Vec<Multivariate> {
        let mut all: Vec<_> =
            all.into_iter().map(|f| (self.format(&self.of_polynomial(f.clone())), f)).collect();
        all.sort_compact_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
        all.into_iter().map(|(_, f)| f).collect()
    }

    /// By Gauss's lemma the factors are those in one more variable, once the denominators are cleared.
    pub(crate) fn factor(
        &self,
        monic: &[AnyElement],
        control: &Control,
    ) -> Result<Vec<Factor<AnyField>>, Stopped> {
        let (univariate, ring, mut f) = (PolynomialRing(self), self.gcd.ring(), monic.to_vec());
        for i in 0..f.len() {
            control.check()?;
            f = univariate.scale(&f, &self.denominator(&f[i]));
        }
        let coefficients =
            f.iter().map(|c| self.as_polynomial(c).expect("the denominators are cleared"));
        let mut rest = ring.dense(0, coefficients.collect());
        let mut base = CoprimeBase::new(&self.gcd, usize::MAX);
        base.insert(rest.clone(), control)?;
        let mut factors = Vec::new();
        for factor in base.found.iter().filter(|factor| factor.polynomial.first_variable() == 0) {
            let mut multiplicity = 0;
            while let Some(quotient) = ring.quotient(rest.clone(), &factor.polynomial) {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            let g: Vec<_> = factor
                .polynomial
                .coefficients(0)
                .iter()
                .map(|c| self.of_polynomial(c.clone()))
                .collect();
            factors.push(Factor::new(univariate.monic(&g), multiplicity, factor.irreducible));
        }
        Ok(factors)
    }

    /// The least polynomial that clears the denominator of `a`.
    fn denominator(&self, a: &AnyElement) -> AnyElement {
        let x = self.fraction(a);
        let powers: Powers = x.powers.iter().map(|power| (-power).max(0)).collect();
        self.element(Fraction {
            scalar: self.one(),
            powers,
            numerator: x.denominator.clone(),
            denominator: None,
        })
    }

    pub(crate) fn as_polynomial(&self, a: &AnyElement) -> Option<Multivariate> {
        let x = self.fraction(a);
        (x.denominator.is_none() && x.powers.iter().all(|&power| power >= 0)).then(|| {
            let (mut f, powers) =
                (self.gcd.ring().zero(), x.powers.iter().map(|n| n.unsigned_abs()));
            self.add_shifted(&mut f, &x.scalar, powers, self.polynomial(&x.numerator));
            f
        })
    }
}
