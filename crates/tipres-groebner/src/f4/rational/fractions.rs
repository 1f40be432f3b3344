//! Sums over a common denominator.
//!
//! The terms of a sum, and so of an entry of the table, share one denominator. A product is then
//! a product of integers, and a common factor is cancelled once, when an entry is stored.

use std::mem;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Zero};
use tipres_control::Stopped;
use tipres_field::Field;

use super::{fraction, lcm_cofactor, least_common_multiple, parts, scalar};
use crate::f4::arithmetic::Arithmetic;
use crate::f4::budget::Meter;
use crate::f4::table::{COMBINATION, Table, Terms};

/// A fraction that need not be in lowest terms.
#[derive(Clone)]
pub(super) struct Fraction {
    numerator: BigInt,
    denominator: Arc<BigInt>,
}

/// The numerators of a sum under way, and the words touched.
pub(super) struct Fractions {
    numerators: Vec<BigInt>,
    touched: Vec<u32>,
}

impl Fractions {
    fn add(&mut self, word: u32, numerator: BigInt) {
        let sum = &mut self.numerators[word as usize];
        if sum.is_zero() {
            self.touched.push(word);
        }
        *sum = mem::take(sum) + numerator;
    }
}

impl<F: Field> Arithmetic<F> for Fractions {
    type Value = Fraction;

    fn new(_: &F, words: usize) -> Self {
        Self { numerators: vec![BigInt::ZERO; words], touched: Vec::new() }
    }

    fn value(field: &F, element: F::Element) -> Fraction {
        let (numerator, denominator) = parts(&fraction(field, &element));
        Fraction { numerator, denominator: Arc::new(denominator) }
    }

    fn add_up(
        &mut self,
        terms: &mut Vec<(u32, Fraction)>,
        start: usize,
        table: &Table<Fraction>,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        // Each run of terms with one denominator is a summand, whose entries have theirs.
        let summands = || terms[start..].chunk_by(|a, b| a.1.denominator == b.1.denominator);
        let below = |entry: u32| {
            let first = (entry >= COMBINATION).then(|| table.combination(entry).first())??;
            Some(&*first.1.denominator)
        };
        let inner: Vec<_> = summands()
            .map(|run| least_common_multiple(run.iter().filter_map(|(entry, _)| below(*entry))))
            .collect();
        let whole: Vec<_> =
            summands().zip(&inner).map(|(run, inner)| inner * &*run[0].1.denominator).collect();
        let common = least_common_multiple(whole.iter());
        for (run, (inner, whole)) in summands().zip(inner.iter().zip(&whole)) {
            let scale = &common / whole;
            let word_scale = &scale * inner;
            for (entry, factor) in run {
                if *entry < COMBINATION {
                    self.add(*entry, &factor.numerator * &word_scale);
                } else if let Some(denominator) = below(*entry) {
                    let factor = &factor.numerator * (inner / denominator * &scale);
                    let product = table.combination(*entry);
                    product.iter().for_each(|(word, c)| self.add(*word, &factor * &c.numerator));
                    meter.count(product.len())?;
                }
            }
        }
        terms.truncate(start);
        let denominator = Arc::new(common);
        for word in self.touched.drain(..) {
            let numerator = mem::take(&mut self.numerators[word as usize]);
            if !numerator.is_zero() {
                terms.push((word, Fraction { numerator, denominator: denominator.clone() }));
            }
        }
        meter.count(terms.len() - start)
    }

    fn entry(mut terms: Terms<Fraction>) -> Terms<Fraction> {
        let Some((_, first)) = terms.first() else { return terms };
        // What is left of the denominator grows, and the factor to cancel shrinks, term by term.
        let (mut left, mut factor) = (BigInt::one(), (*first.denominator).clone());
        for (_, term) in &terms {
            let needed = lcm_cofactor(&term.numerator, &factor);
            if !needed.is_one() {
                (left, factor) = (left * &needed, factor / needed);
            }
        }
        let denominator = Arc::new(left);
        for (_, term) in &mut terms {
            *term =
                Fraction { numerator: &term.numerator / &factor, denominator: denominator.clone() };
        }
        terms
    }

    /// A row counts only up to a scalar, so the denominator is dropped.
    fn row(field: &F, terms: Terms<Fraction>) -> Terms<F::Element> {
        let terms = <Self as Arithmetic<F>>::entry(terms).into_iter();
        terms.map(|(word, c)| (word, scalar(field, &c.numerator.into()))).collect()
    }
}
