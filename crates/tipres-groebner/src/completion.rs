//! The seam between the completion algorithms.
//!
//! The reduced Gröbner basis depends only on the ideal and the order, so every completion
//! that ends returns the same elements.

use std::sync::Arc;

use hashbrown::HashSet;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_path::{Deglex, Degree, Element, PathAlgebra};

use crate::f4::Run;
use crate::{Algebra, Basis, Buchberger, Extent, GroebnerError};

/// The work of the first turn that an order and deglex each get: some milliseconds.
const FIRST_TURN: u64 = 1 << 22;
/// The greatest dimension in which a conversion, which lists a basis, is started unasked.
const CONVERTED_DIMENSION: u32 = 1 << 18;

/// An algorithm that completes relations to a reduced Gröbner basis.
pub trait Completion<F: Field> {
    /// The reduced Gröbner basis of the ideal that `relations` generate.
    ///
    /// The basis may be infinite. Relations and overlaps above [`Control::max_degree`]
    /// are left out, and if there were any, the [`Extent`] of the result says so.
    ///
    /// An implementation returns its result through [`Basis::new`]. With the feature `conformance`,
    /// `conformance::check_completion` tests it.
    ///
    /// # Errors
    /// If a relation is not in the ring, or `control` stops the work.
    fn complete(
        &self,
        ring: &PathAlgebra<F>,
        relations: &[Element<F>],
        control: &Control,
    ) -> Result<Basis<F>, GroebnerError>;
}

/// A [`Completion`] that a [`Basis`] can carry to the layers above.
pub type SharedCompletion<F> = Arc<dyn Completion<F> + Send + Sync>;

/// The choice that [`complete`] makes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Automatic;

impl<F: Field> Completion<F> for Automatic {
    fn complete(
        &self,
        ring: &PathAlgebra<F>,
        relations: &[Element<F>],
        control: &Control,
    ) -> Result<Basis<F>, GroebnerError> {
        complete(ring, relations, control)
    }
}

/// Completes `relations` with the given algorithm. The basis [keeps](Basis::completion) it,
/// so that every layer above uses it too.
///
/// # Errors
/// Those of the algorithm.
pub fn complete_with<F: Field>(
    completion: SharedCompletion<F>,
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    control: &Control,
) -> Result<Basis<F>, GroebnerError> {
    let mut basis = completion.complete(ring, relations, control)?;
    basis.completion = completion;
    Ok(basis)
}

/// Completes `relations` with the [`Completion`] that is likely to be faster: nearly always [`F4`](crate::F4).
///
/// Under an order that does not compare degrees first, a finite-dimensional algebra may be completed
/// under deglex and then [converted](Algebra::converted).
///
/// # Errors
/// If a relation is not in the ring, or `control` stops the work.
#[inline(never)]
pub fn complete<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    control: &Control,
) -> Result<Basis<F>, GroebnerError> {
    if has_thin_degrees(ring, relations) {
        return Buchberger.complete(ring, relations, control);
    }
    finish(&mut Run::new(ring, relations, control)?, ring, relations, control)
}

/// Like [`complete`], but keeps the degrees that were finished if `control` stops the work.
///
/// The basis then comes with the cause, and its [`Extent`] says how far it holds.
///
/// # Errors
/// As for [`complete`], but a stop is an error only where there is nothing to keep.
pub fn complete_until_stopped<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    control: &Control,
) -> Result<(Basis<F>, Option<Stopped>), GroebnerError> {
    if has_thin_degrees(ring, relations) {
        return Ok((Buchberger.complete(ring, relations, control)?, None));
    }
    let mut run = Run::new(ring, relations, control)?;
    match finish(&mut run, ring, relations, control) {
        Err(GroebnerError::Stopped(cause)) => Ok((run.salvage(cause)?, Some(cause))),
        outcome => Ok((outcome?, None)),
    }
}

/// The basis under the order of the ring, or `None` if that takes more than `work`.
///
/// A unit of work is about one addition modulo a small prime, and a processor does some 2²⁹ in a
/// second. The count depends on the input alone, so the outcome is the same on every run.
///
/// # Errors
/// As for [`complete`].
pub fn complete_within<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    work: u64,
    control: &Control,
) -> Result<Option<Basis<F>>, GroebnerError> {
    Ok(complete_counting(ring, relations, work, control)?.0)
}

/// [`complete_within`], and the work that it took.
#[inline(never)]
pub(crate) fn complete_counting<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    limit: u64,
    control: &Control,
) -> Result<(Option<Basis<F>>, u64), GroebnerError> {
    if has_thin_degrees(ring, relations) {
        return Ok((if_affordable(Buchberger::within(ring, relations, limit, control))?, limit));
    }
    let mut run = Run::new(ring, relations, control)?;
    run.limit = limit;
    Ok((if_affordable(run.complete(control))?, run.spent))
}

/// Turns running out of work into `None`.
pub(crate) fn if_affordable<T>(
    outcome: Result<T, GroebnerError>,
) -> Result<Option<T>, GroebnerError> {
    match outcome {
        Err(GroebnerError::OverBudget) => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// Ends a run. Where rewriting can lengthen words without bound, deglex takes turns with it.
fn finish<F: Field>(
    run: &mut Run<F>,
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    control: &Control,
) -> Result<Basis<F>, GroebnerError> {
    if run.is_homogeneous() || ring.named_order().is_some_and(|o| o.is_degree_lexicographic()) {
        return run.complete(control);
    }
    let deglex = ring.with_order(Deglex::default());
    let mut other = Run::new(&deglex, relations, control)?;
    for limit in std::iter::successors(Some(FIRST_TURN), |limit| limit.checked_mul(4)) {
        (run.limit, other.limit) = (limit, limit);
        if let Some(basis) = if_affordable(run.complete(control))? {
            return Ok(basis);
        }
        let Some(basis) = if_affordable(other.complete(control))? else { continue };
        match Algebra::try_from(basis).ok().filter(Algebra::is_finite_dimensional) {
            Some(algebra) if algebra.dimension() <= Some(CONVERTED_DIMENSION.into()) => {
                return algebra.basis_in(ring, control);
            }
            _ => break,
        }
    }
    run.limit = u64::MAX;
    run.complete(control)
}

/// Whether the relations are spread over many degrees of a large quiver.
/// F4 pays for the whole quiver in each degree, and would take quadratic time.
pub(crate) fn has_thin_degrees<F: Field>(ring: &PathAlgebra<F>, relations: &[Element<F>]) -> bool {
    let quiver = ring.quiver();
    if quiver.vertex_count() < 256 {
        return false;
    }
    let tips = relations.iter().filter_map(Element::tip).filter(|tip| quiver.contains(tip));
    tips.map(|tip| quiver.degree(tip.arrows())).collect::<HashSet<_>>().len() > 16
}

/// Relations as a completion takes them in.
pub(crate) struct Generators<F: Field> {
    /// The nonzero uniform parts within the bound, each with the greatest degree of its terms.
    pub(crate) within: Vec<(Degree, Element<F>)>,
    /// Whether all parts are homogeneous, those above the bound included.
    pub(crate) homogeneous: bool,
    bound: Degree,
    left_over: bool,
}

impl<F: Field> Generators<F> {
    pub(crate) fn new(
        ring: &PathAlgebra<F>,
        relations: &[Element<F>],
        control: &Control,
    ) -> Result<Self, GroebnerError> {
        let bound = control.max_degree().unwrap_or(Degree::MAX);
        let mut this = Self { within: Vec::new(), homogeneous: true, bound, left_over: false };
        for relation in relations {
            control.check()?;
            for part in ring.adopt(relation)?.uniform_parts() {
                this.homogeneous &= ring.homogeneous_degree(&part).is_some();
                let degrees = part.terms().iter().map(|(p, _)| ring.quiver().degree(p.arrows()));
                match degrees.max().filter(|&degree| degree <= bound) {
                    Some(degree) => this.within.push((degree, part)),
                    None => this.left_over = true,
                }
            }
        }
        Ok(this)
    }

    /// The extent of a completion that has dealt with everything within the bound.
    pub(crate) fn extent(&self, overlaps_left: bool) -> Extent {
        match (self.left_over || overlaps_left, self.homogeneous) {
            (false, _) => Extent::Complete,
            (true, true) => Extent::ThroughDegree(self.bound),
            (true, false) => Extent::Partial,
        }
    }
}
