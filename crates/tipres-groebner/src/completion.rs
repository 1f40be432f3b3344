//! The seam between the completion algorithms.
//!
//! The reduced Gröbner basis depends only on the ideal and the order, so every completion
//! that ends returns the same elements.

use std::sync::Arc;

use hashbrown::HashSet;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_path::{Degree, Element, PathAlgebra};

use crate::{Basis, Buchberger, Extent, F4, GroebnerError};

/// An algorithm that completes relations to a reduced Gröbner basis.
pub trait Completion<F: Field> {
    /// The reduced Gröbner basis of the ideal that `relations` generate.
    ///
    /// The basis may be infinite. Relations and overlaps above [`Control::max_degree`]
    /// are left out, and if there were any, the [`Extent`] of the result says so.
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

/// Completes `relations` with the [`Completion`] that is likely to be faster: nearly always [`F4`].
pub fn complete<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    control: &Control,
) -> Result<Basis<F>, GroebnerError> {
    if has_thin_degrees(ring, relations) {
        Buchberger.complete(ring, relations, control)
    } else {
        F4.complete(ring, relations, control)
    }
}

/// Like [`complete`], but keeps the degrees that were finished if `control` stops the work.
///
/// The basis then comes with the cause, and its [`Extent`] says how far it holds.
/// A stop is an error only where there is nothing to keep.
pub fn complete_until_stopped<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    control: &Control,
) -> Result<(Basis<F>, Option<Stopped>), GroebnerError> {
    if has_thin_degrees(ring, relations) {
        Ok((Buchberger.complete(ring, relations, control)?, None))
    } else {
        F4::complete_until_stopped(ring, relations, control)
    }
}

/// Whether the relations are spread over many degrees of a large quiver.
/// F4 pays for the whole quiver in each degree, and would take quadratic time.
fn has_thin_degrees<F: Field>(ring: &PathAlgebra<F>, relations: &[Element<F>]) -> bool {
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
