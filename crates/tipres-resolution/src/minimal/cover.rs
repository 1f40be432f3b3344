//! The projective cover of a presented module.
//!
//! A relation with a scalar entry expresses a generator through the others and the radical.
//! Substituting it again and again ends, because the radical is nilpotent or degrees fall.

use tipres_control::Stopped;
use tipres_field::Field;
use tipres_linalg::{SparseMatrix, echelon, to_u32};
use tipres_module::free::{FreeElement, Scalar, Term, TermOf, collect_terms};

use super::context::Context;
use super::free::{PathBasis, add_image};

/// A presentation with no generator to spare.
pub(crate) struct Cover<T: PathBasis> {
    /// The given generators that are kept.
    pub(crate) kept: Vec<u32>,
    /// Nonzero relations in the radical, with the kept generators numbered from 0.
    pub(crate) relations: Vec<FreeElement<T>>,
}

/// Drops what generators it can, the later ones first. `present` marks those that are to be considered at all.
pub(crate) fn cover<T: PathBasis>(
    context: Context<'_, T>,
    present: &[bool],
    relations: Vec<FreeElement<T>>,
) -> Result<Cover<T>, Stopped> {
    let is_scalar = |term: &Term<_, _>| context.table.parent(term.word).is_none();
    let (with_scalars, mut relations): (Vec<_>, Vec<_>) =
        relations.into_iter().partition(|row| row.iter().any(is_scalar));

    // Row reduce the scalar entries, and record the operations beside them.
    let (field, rank) = (context.field(), to_u32(present.len())?);
    let mut scalars = SparseMatrix::new(present.len() + with_scalars.len());
    for (row, column) in with_scalars.iter().zip(rank..to_u32(present.len() + with_scalars.len())?)
    {
        // Numbered backwards, so that the later generators are the ones to go.
        let entries = row
            .iter()
            .filter(|term| is_scalar(term))
            .map(|term| (rank - 1 - term.generator, term.coefficient.clone()));
        scalars.push_row(entries.chain([(column, field.one())]));
    }
    let reduced = echelon(field, &scalars, present.len(), context.control)?;
    let combine = |operations: &[(u32, _)]| {
        let mut sum = Vec::new();
        for (column, factor) in operations.iter().filter(|(column, _)| *column >= rank) {
            sum.extend(scaled::<T>(field, &with_scalars[(column - rank) as usize], factor));
        }
        collect_terms(context.table, &mut sum, 0);
        sum
    };
    let mut rules = vec![None; present.len()];
    reduced
        .pivots()
        .rows()
        .for_each(|row| rules[(rank - 1 - row[0].0) as usize] = Some(combine(row)));
    relations.extend(reduced.rest().rows().map(combine));

    let kept: Vec<_> =
        (0..rank).filter(|&i| present[i as usize] && rules[i as usize].is_none()).collect();
    for relation in &mut relations {
        substitute(context, relation, &rules)?;
        for term in relation {
            term.generator = to_u32(kept.partition_point(|&i| i < term.generator))?;
        }
    }
    relations.retain(|relation| !relation.is_empty());
    Ok(Cover { kept, relations })
}

/// Subtracts multiples of the rules, each its generator plus others and the radical, until none applies.
fn substitute<T: PathBasis>(
    context: Context<'_, T>,
    row: &mut FreeElement<T>,
    rules: &[Option<FreeElement<T>>],
) -> Result<(), Stopped> {
    let Context { table, control, .. } = context;
    let (rule, minus_one) = (|i: u32| rules[i as usize].as_deref(), context.field().integer(-1));
    while row.iter().any(|term| rule(term.generator).is_some()) {
        let negated: Vec<_> = scaled::<T>(context.field(), row, &minus_one).collect();
        add_image(table, row, &negated, &rule, control)?;
    }
    Ok(())
}

fn scaled<'a, T: PathBasis>(
    field: &'a T::Field,
    row: &'a [TermOf<T>],
    factor: &'a Scalar<T>,
) -> impl Iterator<Item = TermOf<T>> {
    row.iter().map(|term| Term { coefficient: field.mul(&term.coefficient, factor), ..*term })
}
