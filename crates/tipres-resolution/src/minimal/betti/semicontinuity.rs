//! Betti numbers over QQ from those modulo one prime.
//!
//! Steps 0 to 2 are computed exactly. If they reduce to the start of a minimal resolution modulo p,
//! the module is flat at p, and its whole minimal resolution modulo p lifts to a p-adic one. Over QQ
//! that is minimal unless a differential has a scalar entry, which needs generators with one degree
//! and vertex in consecutive terms. Where there are none, the Betti numbers are the same.
//!
//! For the residue field of a commutative algebra, the minimal model lifts in the same way. Its
//! variables are far fewer than the generators, and fix their numbers; so only they need be apart.

use hashbrown::HashSet;
use tipres_control::Control;
use tipres_field::{Field, PrimeField};
use tipres_groebner::{Basis, Extent};
use tipres_module::{MatrixBuilder, Presentation, Projective, Vector};
use tipres_path::{Degree, Path, Vertex};

use super::BettiNumbers;
use super::deviations::Deviations;
use crate::minimal::graded::{PRIME_BOUND, reduce_basis, swollen, unit_residue};
use crate::minimal::method::LEARNING_STEPS;
use crate::minimal::tuning::GROWING_BITS;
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
    if length < LEARNING_STEPS || swollen(field, coefficients, GROWING_BITS) == 0 {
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
    let mut cancellable = Cancellable::new(basis, module, control);
    modular.resolution().terms().skip(1).for_each(|term| _ = cancellable.meets(term));
    // The exact steps cancel against nothing.
    cancellable.last.clear();
    while modular.resolution().terms().len() <= length && modular.step(control)? {
        if cancellable.meets_last(modular.resolution()) {
            return Ok(None);
        }
    }
    modular.settle(control)?;
    let resolution = modular.resolution();
    let (terminates, guarantee) = (resolution.terminates(), resolution.guarantee());
    let terms: Vec<_> = resolution.terms().cloned().collect();
    // The last term could also cancel against the next one, but only in its own degrees.
    if let Some(top) = cancellable.last.iter().map(|&(_, degree)| degree).max()
        && modular.step(&control.clone().with_max_degree(top))?
        && cancellable.meets_last(modular.resolution())
    {
        return Ok(None);
    }
    Ok(Some(BettiNumbers { terms, terminates, guarantee }))
}

/// What could cancel over QQ: the generators of a step, or the variables of the minimal model.
struct Cancellable {
    deviations: Option<Deviations>,
    /// The degree above which the steps are not known.
    bound: Degree,
    /// Their vertices and degrees at the last step.
    last: HashSet<(Vertex, Degree)>,
}

impl Cancellable {
    fn new<F: Field>(basis: &Basis<F>, module: &Presentation<F>, control: &Control) -> Self {
        let ring = basis.ring();
        let arrow = |arrow| ring.monomial(Path::arrow(ring.quiver(), arrow));
        let commute = |a, b| {
            let (a, b) = (arrow(a), arrow(b));
            basis.normal_form(&ring.sub(&ring.mul(&a, &b), &ring.mul(&b, &a))).is_zero()
        };
        let arrows = || ring.quiver().arrows();
        let is_residue_field = ring.quiver().vertex_count() == 1
            && module.is_top(ring)
            && arrows().all(|a| arrows().take(a.index()).all(|b| commute(a, b)));
        let own =
            if let Extent::ThroughDegree(bound) = basis.extent() { Some(bound) } else { None };
        Self {
            deviations: is_residue_field.then(Deviations::default),
            bound: own.into_iter().chain(control.max_degree()).min().unwrap_or(Degree::MAX),
            last: HashSet::new(),
        }
    }

    fn meets_last(&mut self, resolution: &Resolution<PrimeField>) -> bool {
        resolution.terms().next_back().is_some_and(|term| self.meets(term))
    }

    /// Moves on to the next term, and tells whether it could cancel against the last.
    fn meets(&mut self, term: &Projective) -> bool {
        let (vertices, degrees) = (term.vertices(), term.degrees().unwrap_or_default());
        let next: HashSet<_> = match (&mut self.deviations, vertices.first()) {
            (Some(deviations), Some(&vertex)) => {
                let known = deviations.push(degrees).into_iter().filter(|&j| j <= self.bound);
                known.map(|degree| (vertex, degree)).collect()
            }
            _ => vertices.iter().copied().zip(degrees.iter().copied()).collect(),
        };
        !std::mem::replace(&mut self.last, next).is_disjoint(&self.last)
    }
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
