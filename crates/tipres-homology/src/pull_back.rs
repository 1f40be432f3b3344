//! The map on cochains that a map of projectives induces.
//!
//! A cochain has a vector for each generator, and each term of the map acts on one of them by the
//! small matrix of its word, or of its pair of words. Ext and Hochschild cohomology differ only in those.

use std::hash::Hash;

use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::{DenseMatrix, KeyedColumns, Sum, to_u32};

use crate::cohomology::Layout;
use crate::error::Result;
use crate::linear::Terms;

/// Below this many products in all, terms are added one by one.
const FEW_PRODUCTS: usize = 1 << 12;

/// The nonzero entries `((row, column), value)` of a matrix.
pub(crate) type Entries<F> = Terms<(u32, u32), F>;

/// `(column, row, what acts, coefficient)`: a term of the image of one generator, at another.
pub(crate) type Acting<'a, K, F> = (u32, u32, K, &'a <F as Field>::Element);

/// The matrices by which some keys act on the coefficients, as far as they have been met.
#[derive(Debug)]
pub(crate) struct Actions<K, F: Field> {
    field: F,
    keys: KeyedColumns<K>,
    matrices: Vec<Entries<F>>,
}

impl<K: Copy + Eq + Hash, F: Field> Actions<K, F> {
    pub(crate) fn new(field: &F) -> Self {
        Self { field: field.clone(), keys: KeyedColumns::default(), matrices: Vec::new() }
    }

    /// The matrix of f ↦ f∘map, between cochains with these layouts. The terms of the map come by
    /// column, and `action` gives the matrix of a new key.
    pub(crate) fn pull_back<'a>(
        &mut self,
        terms: &mut dyn Iterator<Item = Acting<'a, K, F>>,
        action: &mut dyn FnMut(K) -> Result<Entries<F>>,
        layouts: [&Layout; 2],
        control: &Control,
    ) -> Result<Entries<F>> {
        let mut numbered = Vec::new();
        for (column, row, key, coefficient) in terms {
            let number = match self.keys.find(&key) {
                Some(number) => number,
                None => {
                    control.check()?;
                    self.matrices.push(action(key)?);
                    self.keys.column(key)?
                }
            };
            if !self.matrices[number as usize].is_empty() {
                numbered.push((column, row, number, coefficient));
            }
        }
        if let Some(entries) = by_rows(&self.field, &numbered, &self.matrices, layouts, control)? {
            return Ok(entries);
        }
        by_terms(&self.field, &numbered, &self.matrices, layouts, control)
    }
}

fn by_terms<F: Field>(
    field: &F,
    terms: &[Acting<'_, u32, F>],
    matrices: &[Entries<F>],
    [from, to]: [&Layout; 2],
    control: &Control,
) -> Result<Entries<F>> {
    let (mut entries, mut block) = (Vec::new(), Sum::new(field));
    for terms in terms.chunk_by(|a, b| a.0 == b.0) {
        control.check()?;
        for &(column, row, number, a) in terms {
            for ((i, j), b) in &matrices[number as usize] {
                block.add_product((from.coordinate(row, *i), to.coordinate(column, *j)), a, b);
            }
        }
        entries.extend(block.drain());
    }
    Ok(entries)
}

/// The same on packed rows, if that is less work.
///
/// Each key gets a row, with its coefficient at each pair of generators. Entry (i, j) of all the
/// blocks of the result is then the sum of those rows, each times that entry of its key's matrix.
fn by_rows<F: Field>(
    field: &F,
    terms: &[Acting<'_, u32, F>],
    matrices: &[Entries<F>],
    [from, to]: [&Layout; 2],
    control: &Control,
) -> Result<Option<Entries<F>>> {
    let products: usize = terms.iter().map(|term| matrices[term.2 as usize].len()).sum();
    let line = DenseMatrix::entries_per_line(field);
    let Some(line) = line.filter(|_| products >= FEW_PRODUCTS.max(4 * terms.len())) else {
        return Ok(None);
    };
    let (mut pairs, mut keys) = (KeyedColumns::default(), KeyedColumns::default());
    let mut places = Vec::with_capacity(terms.len());
    for &(column, row, key, _) in terms {
        places.push((keys.column(key)?, pairs.column((row, column))?));
    }
    let used = || (0..u32::MAX).take(keys.count()).map(|key| &matrices[*keys.key(key) as usize]);
    let extent = |(height, width): (usize, usize), ((i, j), _): &((u32, u32), _)| {
        (height.max(*i as usize + 1), width.max(*j as usize + 1))
    };
    let (height, width) = used().flatten().fold((0, 0), extent);
    let row_operations = used().map(Vec::len).sum::<usize>() + keys.count() + 4 * height * width;
    if row_operations.saturating_mul(2 + pairs.count() / line / 4) > products {
        return Ok(None);
    }
    let mut coefficients = DenseMatrix::new(field, pairs.count());
    let mut sums = coefficients.clone();
    control.reserve((keys.count() + height * width).saturating_mul(sums.row_bytes()))?;
    coefficients.push_zero_rows(keys.count());
    sums.push_zero_rows(height * width);
    for (term, (key, pair)) in terms.iter().zip(places) {
        coefficients.set(key as usize, pair as usize, term.3)?;
    }
    let mut additions = Vec::new();
    for (key, matrix) in used().enumerate() {
        control.check()?;
        additions.clear();
        additions.extend(
            matrix.iter().map(|((i, j), c)| (*i as usize * width + *j as usize, key, c.clone())),
        );
        sums.add_row_multiples(&coefficients, &additions)?;
    }
    let mut entries = Vec::new();
    for place in 0..height * width {
        control.check()?;
        let (i, j) = (to_u32(place / width)?, to_u32(place % width)?);
        sums.for_each_entry(place, |pair, c| {
            let (row, column) = *pairs.key(pair as u32);
            entries.push(((from.coordinate(row, i), to.coordinate(column, j)), c));
        });
    }
    Ok(Some(entries))
}
