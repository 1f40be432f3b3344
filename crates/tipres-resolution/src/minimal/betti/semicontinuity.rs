//! Betti numbers over QQ from those modulo one prime.
//!
//! Steps 0 to 2 are computed exactly. If they reduce to the start of a minimal resolution modulo p,
//! the module is flat at p, and its whole minimal resolution modulo p lifts to a p-adic one. Over QQ
//! that is minimal unless a differential has a scalar entry, which needs generators with one degree
//! and vertex in consecutive terms. Where there are none, the Betti numbers are the same.

use hashbrown::HashSet;
use tipres_control::Control;
use tipres_field::{Field, PrimeField};
use tipres_groebner::Basis;
use tipres_module::{MatrixBuilder, Presentation, Projective, Vector};

use super::BettiNumbers;
use crate::minimal::graded::{PRIME_BOUND, reduce_basis, swollen, unit_residue};
use crate::minimal::method::LEARNING_STEPS;
use crate::{Minimal, Resolution, ResolutionError, Resolver};

pub(super) fn betti_numbers<F: Field>(
    basis: &Basis<F>,
    module: &Presentation<F>,
    length: usize,
    control: &Control,
) -> Result<Option<BettiNumbers>, ResolutionError> {
    // Small coefficients cost little more than residues.
    let (field, relations) = (basis.ring().field(), basis.elements().iter());
    let coefficients = relations.flat_map(|g| g.terms().iter().map(|term| &term.1));
    if length < LEARNING_STEPS || swollen(field, coefficients) == 0 {
        return Ok(None);
    }
    let mut exact = Minimal::new(basis, module, control)?;
    for _ in 0..LEARNING_STEPS {
        if !exact.step(control)? {
            return Ok(None);
        }
    }
    let reduced = reduce_basis(basis, PRIME_BOUND, control)?;
    let Some(start) = reduce(exact.resolution(), &reduced) else { return Ok(None) };
    let mut modular = match Minimal::resume(&reduced, start, control) {
        Err(ResolutionError::Mismatch { .. }) => return Ok(None),
        resumed => resumed?,
    };
    while modular.resolution().terms().len() <= length && modular.step(control)? {
        if may_cancel(modular.resolution()) {
            return Ok(None);
        }
    }
    modular.settle(control)?;
    let resolution = modular.resolution();
    let (terminates, guarantee) = (resolution.terminates(), resolution.guarantee());
    let terms: Vec<_> = resolution.terms().cloned().collect();
    // The last term could also cancel against the next one, but only in its own degrees.
    let top = terms.last().and_then(|term| term.degrees()?.iter().max()).copied().unwrap_or(0);
    let cancels =
        modular.step(&control.clone().with_max_degree(top))? && may_cancel(modular.resolution());
    Ok((!cancels).then_some(BettiNumbers { terms, terminates, guarantee }))
}

/// Whether the last two terms have generators with one degree and vertex, after the exact steps.
fn may_cancel(resolution: &Resolution<PrimeField>) -> bool {
    let blocks = |term: &Projective| -> HashSet<_> {
        term.vertices()
            .iter()
            .copied()
            .zip(term.degrees().unwrap_or_default().iter().copied())
            .collect()
    };
    let mut last = resolution.terms().skip(LEARNING_STEPS).rev().map(blocks);
    last.next().zip(last.next()).is_some_and(|(a, b)| !a.is_disjoint(&b))
}

/// The module and the maps modulo the prime of `basis`, if it divides none of their coefficients.
fn reduce<F: Field>(
    exact: &Resolution<F>,
    basis: &Basis<PrimeField>,
) -> Option<Resolution<PrimeField>> {
    let (ring, generators) = (basis.ring(), exact.module().generators());
    let residue = |c| unit_residue(exact.ring().field(), ring.field(), c);
    let mut relations = Vec::new();
    for x in exact.module().relations() {
        let terms = x.terms().map(|(i, path, c)| Some((i, path.clone(), residue(c)?)));
        relations.push(Vector::from_terms(ring, terms.collect::<Option<Vec<_>>>()?));
    }
    let module = Presentation::new(ring, generators.vertices(), &relations).ok()?;
    let module = module.with_degrees(ring, generators.degrees()?).ok()?;
    let mut reduced = Resolution::new(ring, &module, true, exact.guarantee());
    for (n, term) in exact.terms().enumerate() {
        let (map, mut builder) = (exact.map(n)?, MatrixBuilder::new());
        for column in 0..map.column_count() {
            for (row, path, c) in map.terms(column) {
                let path = builder.intern(&map.paths()[path.index()]);
                builder.push(row, path, residue(c)?);
            }
            builder.end_column();
        }
        reduced.push(term.clone(), builder.finish()).ok()?;
    }
    Some(reduced)
}
