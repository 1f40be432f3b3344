//! The map on cochains that a map of projectives induces.
//!
//! A cochain has a vector for each generator, and each term of the map acts on one of them by the
//! small matrix of its word, or of its pair of words. Ext and Hochschild cohomology differ only in those.

use std::hash::Hash;

use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::{KeyedColumns, Sum};

use crate::cohomology::Layout;
use crate::error::Result;
use crate::linear::Terms;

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
