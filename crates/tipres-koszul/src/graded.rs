//! The algebra and the module, graded by path length.
//!
//! Linearity is about length, while the other layers grade by weight. With all weights set to 1
//! the two agree, and paths carry over because the quiver keeps its handles.

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Completion;
use tipres_module::{Presentation, Vector};
use tipres_path::{Deglex, Degree, Element, PathAlgebra, PathError};
use tipres_resolution::{Minimal, Resolution, Resolver};

use crate::KoszulError;

/// The ring with every weight 1.
pub(crate) fn by_length<F: Field>(ring: &PathAlgebra<F>) -> Result<PathAlgebra<F>, PathError> {
    if ring.quiver().arrows().all(|arrow| ring.quiver().weight(arrow) == 1) {
        return Ok(ring.clone());
    }
    Ok(ring.with_weights(&vec![1; ring.quiver().arrow_count()])?.with_order(Deglex::default()))
}

/// The presentation, checked against `ring` and graded by its weights if it can be.
pub(crate) fn adopt<F: Field>(
    ring: &PathAlgebra<F>,
    module: &Presentation<F>,
) -> Result<Presentation<F>, KoszulError> {
    Ok(Presentation::new(ring, module.generators().vertices(), module.relations())?)
}

pub(crate) fn is_linear<F: Field>(relation: &Vector<F>) -> bool {
    relation.terms().all(|(_, path, _)| path.length() == 1)
}

/// The degree of a relation of a module that is graded by length.
fn degree<F: Field>(module: &Presentation<F>, relation: &Vector<F>) -> Option<Degree> {
    let (generator, path, _) = relation.terms().next()?;
    Some(module.generators().degrees()?[generator] + path.length() as Degree)
}

/// Steps 0 and 1 of the minimal resolution, over a ring graded [`by_length`].
/// They need the Gröbner basis only through the degrees of the presentation.
pub(crate) fn minimal_presentation<F: Field>(
    completion: &dyn Completion<F>,
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    module: &Presentation<F>,
    control: &Control,
) -> Result<Resolution<F>, KoszulError> {
    let Some(generators) = module.generators().degrees() else {
        return Err(not_linear(ring, module, None));
    };
    let degrees = module.relations().iter().filter_map(|relation| degree(module, relation));
    let bound = degrees.chain(generators.iter().copied()).max().unwrap_or(0);
    let control = &control.clone().with_max_degree(bound);
    let mut minimal =
        Minimal::new(&completion.complete(ring, relations, control)?, module, control)?;
    while minimal.resolution().terms().len() < 2 && minimal.step(control)? {}
    Ok(minimal.resolution().clone())
}

/// Names a relation that is not linear, of which there must be one.
/// Inhomogeneous ones and those of degree `essential` come first, as others may be redundant.
pub(crate) fn not_linear<F: Field>(
    ring: &PathAlgebra<F>,
    module: &Presentation<F>,
    essential: Option<Degree>,
) -> KoszulError {
    let suspects = module.relations().iter().enumerate().filter(|(_, r)| !is_linear(r));
    let homogeneous =
        |r: &Vector<F>| r.entries().iter().all(|(_, x)| ring.homogeneous_degree(x).is_some());
    let (index, relation) = suspects
        .min_by_key(|(_, r)| (homogeneous(r), degree(module, r) != essential))
        .expect("a presentation with linear relations is graded and stays linear");
    let entry = |(i, x): &(usize, Element<F>)| format!("#{}*({})", i + 1, ring.format(x));
    let entries: Vec<_> = relation.entries().iter().map(entry).collect();
    KoszulError::NotLinear { index, relation: entries.join(" + ") }
}
