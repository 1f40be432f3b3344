//! The map on cochains that a map of projectives induces.
//!
//! A cochain has a vector for each generator, and each term of the map acts on one of them by the
//! small matrix of its word, or of its pair of words. Ext and Hochschild cohomology differ only in those.

use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::Sum;

use crate::cohomology::Layout;
use crate::error::Result;
use crate::linear::Terms;

/// The nonzero entries `((row, column), value)` of a matrix.
pub(crate) type Entries<F> = Terms<(u32, u32), F>;

/// A term of the image of generator `column`, at generator `row`, which acts by matrix `action`.
pub(crate) struct Acting<'a, F: Field> {
    pub(crate) column: u32,
    pub(crate) row: u32,
    pub(crate) action: u32,
    pub(crate) coefficient: &'a F::Element,
}

/// The matrix of f ↦ f∘map, from cochains laid out as `from` to those laid out as `to`.
/// The terms of the map come by column.
pub(crate) fn pull_back<F: Field>(
    field: &F,
    terms: &[Acting<'_, F>],
    actions: &[Entries<F>],
    [from, to]: [&Layout; 2],
    control: &Control,
) -> Result<Entries<F>> {
    let (mut entries, mut block) = (Vec::new(), Sum::new(field));
    for column in terms.chunk_by(|a, b| a.column == b.column) {
        control.check()?;
        for term in column {
            for ((i, j), b) in &actions[term.action as usize] {
                let place = (from.coordinate(term.row, *i), to.coordinate(term.column, *j));
                block.add_product(place, term.coefficient, b);
            }
        }
        entries.extend(block.drain());
    }
    Ok(entries)
}
