//! The linear resolution of the top, for an algebra that is proved Koszul.
//!
//! Its elements lie in both fⁿ⁻¹ ⊗ arrows and arrows ⊗ fⁿ⁻¹. The first expansion is the one-sided
//! differential, and the second, with the sign (−1)ⁿ, completes it to that of the bimodule
//! resolution (Green, Hartman, Marcos and Solberg).

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Algebra, Basis, complete_with};
use tipres_koszul::{Koszul, KoszulError};
use tipres_module::Presentation;
use tipres_path::Element;

use crate::Resolved;
use crate::error::Result;

pub(super) fn linear_resolution<F: Field>(
    algebra: &Algebra<F>,
    control: &Control,
) -> Result<Option<Resolved<F>>> {
    let ring = algebra.ring();
    let is_quadratic = |g: &Element<F>| g.terms().iter().all(|(path, _)| path.length() == 2);
    let (quadratic, others): (Vec<_>, Vec<_>) =
        algebra.elements().iter().cloned().partition(is_quadratic);
    let Some(koszul) = proved_koszul(algebra, &quadratic, control)? else { return Ok(None) };
    // The proof is about the quadratic elements, so they must generate the ideal.
    let degrees =
        others.iter().flat_map(Element::terms).map(|(path, _)| ring.quiver().degree(path.arrows()));
    if let Some(bound) = degrees.max() {
        let generated = complete_with(
            algebra.completion().clone(),
            ring,
            &quadratic,
            &control.clone().with_max_degree(bound),
        )?;
        for element in &others {
            if !generated.try_normal_form(element, control)?.is_zero() {
                return Ok(None);
            }
        }
    }
    Resolved::by(algebra, koszul).map(Some)
}

/// The resolver of the top, if these relations are quadratic and are proved to give a Koszul algebra.
pub(crate) fn proved_koszul<F: Field>(
    basis: &Basis<F>,
    relations: &[Element<F>],
    control: &Control,
) -> Result<Option<Koszul<F>>> {
    let ring = basis.ring();
    match Koszul::with_completion(
        &**basis.completion(),
        ring,
        relations,
        &Presentation::top(ring),
        control,
    ) {
        Err(KoszulError::Stopped(stopped)) => Err(stopped.into()),
        koszul => Ok(koszul.ok().filter(|koszul| koszul.proof().is_some())),
    }
}
