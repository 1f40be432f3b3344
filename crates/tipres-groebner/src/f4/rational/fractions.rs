//! Sums over a common denominator.
//!
//! The terms of a sum, and so of an entry of the table, share one denominator. A product is then
//! a product of integers, and a common factor is cancelled once, when an entry is stored.

use std::sync::Arc;

use hashbrown::HashMap;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use tipres_field::Rational;
use tipres_linalg::integer::{Factor, ProductSum, lcm_cofactor, least_common_multiple};

use crate::f4::arithmetic::Arithmetic;
use crate::f4::budget::{Interrupt, Meter};
use crate::f4::table::{COMBINATION, Table, Terms};

/// A fraction that need not be in lowest terms.
#[derive(Clone)]
pub(super) struct Fraction {
    pub(super) numerator: BigInt,
    denominator: Arc<BigInt>,
}

impl Fraction {
    pub(super) fn new(x: &Rational) -> Self {
        let (numerator, denominator) = BigRational::from(x).into_raw();
        Self { numerator, denominator: Arc::new(denominator) }
    }
}

/// A sum under way: the words touched, their numerators, and the place of each word among them.
#[derive(Default)]
pub(super) struct Fractions {
    touched: Vec<u32>,
    numerators: Vec<ProductSum>,
    places: Vec<u32>,
}

impl Fractions {
    fn add_product(&mut self, word: u32, factor: &Factor, n: &BigInt) {
        let place = &mut self.places[word as usize];
        if self.touched.get(*place as usize) != Some(&word) {
            *place = self.touched.len() as u32;
            self.touched.push(word);
            self.numerators
                .resize_with(self.numerators.len().max(self.touched.len()), Default::default);
        }
        self.numerators[*place as usize].add_product(factor, n);
    }
}

impl Arithmetic for Fractions {
    type Value = Fraction;

    fn for_words(&self, words: usize) -> Self {
        Self { places: vec![0; words], ..Self::default() }
    }

    fn integer(&self, n: i32) -> Fraction {
        Fraction { numerator: n.into(), denominator: Arc::new(BigInt::one()) }
    }

    fn add_up(
        &mut self,
        terms: &mut Vec<(u32, Fraction)>,
        start: usize,
        table: &Table<Fraction>,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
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
            let word_scale = Factor::new(&scale * inner);
            // The entries have few denominators between them.
            let mut scales = HashMap::new();
            for (entry, factor) in run {
                if *entry < COMBINATION {
                    self.add_product(*entry, &word_scale, &factor.numerator);
                } else if let Some(denominator) = below(*entry) {
                    let scale =
                        scales.entry(denominator).or_insert_with(|| inner / denominator * &scale);
                    let (factor, product) =
                        (Factor::new(&factor.numerator * &*scale), table.combination(*entry));
                    product
                        .iter()
                        .for_each(|(word, c)| self.add_product(*word, &factor, &c.numerator));
                    meter.count(product.len())?;
                }
            }
        }
        terms.truncate(start);
        let denominator = Arc::new(common);
        for (word, sum) in self.touched.drain(..).zip(&mut self.numerators) {
            let numerator = sum.take();
            if !numerator.is_zero() {
                terms.push((word, Fraction { numerator, denominator: denominator.clone() }));
            }
        }
        Ok(meter.count(terms.len() - start)?)
    }

    fn tidy(mut terms: Terms<Fraction>) -> Terms<Fraction> {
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
}
