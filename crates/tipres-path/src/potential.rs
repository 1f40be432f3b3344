//! Potentials and their cyclic derivatives.

use tipres_field::Field;

use crate::{Element, Path, PathAlgebra, PathError};

/// The nonzero cyclic derivatives of a potential, by arrow: the relations of its Jacobian algebra.
///
/// The derivative of a cycle by the arrow a is the sum of v·u over all ways to write it as u·a·v.
///
/// ```
/// use tipres_field::Rationals;
/// use tipres_path::{PathAlgebra, Quiver, cyclic_derivatives};
///
/// let ring = PathAlgebra::new(Rationals, Quiver::with_loops(["x", "y"])?);
/// let derivatives = cyclic_derivatives(&ring, &ring.combination(&[(1, "x*x*y"), (1, "y*y*y")])?)?;
/// assert_eq!(ring.format(&derivatives[0]), "x*y + y*x");
/// assert_eq!(ring.format(&derivatives[1]), "x^2 + 3*y^2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a term is not a cycle of this quiver, or the derivatives would have over 2²⁶ letters.
pub fn cyclic_derivatives<F: Field>(
    ring: &PathAlgebra<F>,
    potential: &Element<F>,
) -> Result<Vec<Element<F>>, PathError> {
    let (quiver, terms) = (ring.quiver(), ring.adopt(potential)?.into_terms());
    let letters = terms.iter().map(|(cycle, _)| cycle.length().saturating_pow(2));
    if letters.fold(0, usize::saturating_add) > 1 << 26 {
        return Err(PathError::TooLarge);
    }
    let mut derivatives = vec![Vec::new(); quiver.arrow_count()];
    for (cycle, c) in terms {
        if cycle.source() != cycle.target() {
            return Err(PathError::NotACycle(cycle.format(quiver)));
        }
        for (place, &arrow) in cycle.arrows().iter().enumerate() {
            let rest = [&cycle.arrows()[place + 1..], &cycle.arrows()[..place]].concat();
            let path = Path::new(quiver, quiver.target(arrow), &rest).ok_or(PathError::Foreign)?;
            derivatives[arrow.index()].push((path, c.clone()));
        }
    }
    Ok(derivatives.into_iter().map(|terms| ring.element(terms)).filter(|x| !x.is_zero()).collect())
}
