//! The one place where a round computes with coefficients: sums of multiples of table entries.

use std::mem;

use super::budget::{Interrupt, Meter};
use super::scalars::Scalars;
use super::table::{COMBINATION, Table, Terms};

/// A way to hold and add the coefficients of the table, with the scratch space of one thread.
pub(super) trait Arithmetic: Send + Sync {
    type Value: Clone + Send + Sync;

    /// The same arithmetic, with scratch space for words numbered below `words`.
    fn for_words(&self, words: usize) -> Self;

    fn integer(&self, n: i32) -> Self::Value;

    /// Replaces the multiples of entries in `terms[start..]` by their sum, a combination of words.
    /// After an error the scratch space is unfit for use.
    fn add_up(
        &mut self,
        terms: &mut Vec<(u32, Self::Value)>,
        start: usize,
        table: &Table<Self::Value>,
        meter: &mut Meter,
    ) -> Result<(), Interrupt>;

    /// A combination as it should be stored.
    fn tidy(terms: Terms<Self::Value>) -> Terms<Self::Value> {
        terms
    }
}

/// One operation for each term.
pub(super) struct Plain<S: Scalars> {
    scalars: S,
    /// A sum under way: a value for each word, and the words touched.
    values: Vec<S::Value>,
    touched: Vec<u32>,
}

impl<S: Scalars> Plain<S> {
    pub(super) fn new(scalars: &S) -> Self {
        Self { scalars: scalars.clone(), values: Vec::new(), touched: Vec::new() }
    }

    fn finish(&self, work: usize, meter: &mut Meter) -> Result<(), Interrupt> {
        if self.scalars.has_overflowed() {
            Err(Interrupt::Overflow)
        } else {
            Ok(meter.count(work)?)
        }
    }
}

impl<S: Scalars> Arithmetic for Plain<S> {
    type Value = S::Value;

    fn for_words(&self, words: usize) -> Self {
        Self { values: vec![self.integer(0); words], ..Self::new(&self.scalars) }
    }

    fn integer(&self, n: i32) -> S::Value {
        self.scalars.integer(n)
    }

    fn add_up(
        &mut self,
        terms: &mut Vec<(u32, S::Value)>,
        start: usize,
        table: &Table<S::Value>,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        let (scalars, values) = (&mut self.scalars, &mut self.values[..]);
        if let [(entry @ COMBINATION.., factor)] = &terms[start..] {
            let (product, factor) = (table.combination(*entry), factor.clone());
            terms.pop();
            terms.extend(product.iter().map(|(word, c)| (*word, scalars.mul(&factor, c))));
            return self.finish(product.len(), meter);
        }
        // Without a branch, a word is listed whenever its value was zero.
        let mut touched = 0;
        for (entry, factor) in &terms[start..] {
            let product = if *entry >= COMBINATION { table.combination(*entry) } else { &[] };
            if self.touched.len() <= touched + product.len() {
                self.touched.resize(2 * (touched + product.len() + 8), 0);
            }
            let list = &mut self.touched[..];
            if *entry < COMBINATION {
                let value = &mut values[*entry as usize];
                list[touched] = *entry;
                touched = touched.wrapping_add(scalars.is_zero(value).into());
                scalars.add(value, factor);
                continue;
            }
            let factor = factor.clone();
            for (word, c) in product {
                let value = &mut values[*word as usize];
                list[touched] = *word;
                touched = touched.wrapping_add(scalars.is_zero(value).into());
                scalars.add_product(value, &factor, c);
            }
            meter.count(product.len())?;
        }
        // Nor is there a branch on the terms that cancel.
        terms.resize(start + touched, (0, scalars.integer(0)));
        let (sum, mut kept) = (&mut terms[start..], 0usize);
        for &word in &self.touched[..touched] {
            let value = mem::replace(&mut values[word as usize], scalars.integer(0));
            let nonzero = !scalars.is_zero(&value);
            sum[kept] = (word, value);
            kept = kept.wrapping_add(nonzero.into());
        }
        terms.truncate(start + kept);
        self.finish(touched, meter)
    }
}
