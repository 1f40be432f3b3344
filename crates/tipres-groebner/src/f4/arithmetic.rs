//! The one place where a round computes with coefficients: sums of multiples of table entries.

use std::mem;

use tipres_control::Stopped;
use tipres_field::Field;

use super::budget::Meter;
use super::table::{COMBINATION, Table, Terms};

/// A way to hold and add the coefficients of one field, with the scratch space of one thread.
pub(super) trait Arithmetic<F: Field>: Send {
    type Value: Clone + Send + Sync;

    /// For words numbered below `words`.
    fn new(field: &F, words: usize) -> Self;

    fn value(field: &F, element: F::Element) -> Self::Value;

    /// Replaces the multiples of entries in `terms[start..]` by their sum, a combination of words.
    /// After an error the scratch space is unfit for use.
    fn add_up(
        &mut self,
        terms: &mut Vec<(u32, Self::Value)>,
        start: usize,
        table: &Table<Self::Value>,
        meter: &mut Meter,
    ) -> Result<(), Stopped>;

    /// A combination as the table should hold it.
    fn entry(terms: Terms<Self::Value>) -> Terms<Self::Value>;

    /// A combination as a row of the matrix.
    fn row(field: &F, terms: Terms<Self::Value>) -> Terms<F::Element>;
}

/// The field's own arithmetic.
pub(super) struct Plain<F: Field> {
    field: F,
    /// A sum under way: a value for each word, and the words touched.
    values: Vec<F::Element>,
    touched: Vec<u32>,
}

impl<F: Field> Arithmetic<F> for Plain<F> {
    type Value = F::Element;

    fn new(field: &F, words: usize) -> Self {
        Self { field: field.clone(), values: vec![field.zero(); words], touched: Vec::new() }
    }

    fn value(_: &F, element: F::Element) -> F::Element {
        element
    }

    fn add_up(
        &mut self,
        terms: &mut Vec<(u32, F::Element)>,
        start: usize,
        table: &Table<F::Element>,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let (field, values) = (&self.field, &mut self.values[..]);
        if let [(entry @ COMBINATION.., factor)] = &terms[start..] {
            let (product, factor) = (table.combination(*entry), factor.clone());
            terms.pop();
            terms.extend(product.iter().map(|(word, c)| (*word, field.mul(&factor, c))));
            return meter.count(product.len());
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
                touched = touched.wrapping_add(field.is_zero(value).into());
                *value = field.add(value, factor);
                continue;
            }
            let factor = factor.clone();
            for (word, c) in product {
                let value = &mut values[*word as usize];
                list[touched] = *word;
                touched = touched.wrapping_add(field.is_zero(value).into());
                field.add_product(value, &factor, c);
            }
            meter.count(product.len())?;
        }
        // Nor is there a branch on the terms that cancel.
        terms.resize(start + touched, (0, field.zero()));
        let (sum, mut kept) = (&mut terms[start..], 0usize);
        for &word in &self.touched[..touched] {
            let value = mem::replace(&mut values[word as usize], field.zero());
            let nonzero = !field.is_zero(&value);
            sum[kept] = (word, value);
            kept = kept.wrapping_add(nonzero.into());
        }
        terms.truncate(start + kept);
        meter.count(touched)
    }

    fn entry(terms: Terms<F::Element>) -> Terms<F::Element> {
        terms
    }

    fn row(_: &F, terms: Terms<F::Element>) -> Terms<F::Element> {
        terms
    }
}
