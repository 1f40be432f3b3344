//! The quadratic dual.
//!
//! With the relations in reduced echelon form, the orthogonal space has one basis element for
//! each path p of length 2 that is not a tip: p − Σ (the coefficient of p in g)·tip(g).

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{Element, Path, PathAlgebra};

use crate::KoszulError;
use crate::quadratic::Quadratic;

/// The quadratic dual kQᵒᵖ/(I₂^⊥), as a path algebra and monic, independent relations.
///
/// The arrows of the [opposite quiver](tipres_path::Quiver::opposite) keep their names and weights.
/// Its path `b*a` pairs to 1 with `a*b`, and to 0 with every other path; there are no signs.
/// The dual of the dual is the algebra itself. The order is the default one.
///
/// # Errors
/// If a relation is not quadratic or not in the ring, or `control` stops the work.
pub fn quadratic_dual<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    control: &Control,
) -> Result<(PathAlgebra<F>, Vec<Element<F>>), KoszulError> {
    let (algebra, field) = (Quadratic::new(ring, relations, control)?, ring.field());
    let dual = PathAlgebra::new(field.clone(), ring.quiver().opposite());
    let reversed = |(a, b)| {
        let arrows = [algebra.arrow(b), algebra.arrow(a)];
        Path::new(dual.quiver(), algebra.target(b), &arrows).expect("the arrows compose")
    };
    let mut tips_above = HashMap::<_, Vec<_>>::new();
    for g in &algebra.relations {
        for term in &g[1..] {
            tips_above
                .entry(term.monomial())
                .or_default()
                .push((reversed(g[0].monomial()), field.neg(&term.coefficient)));
        }
    }
    let mut orthogonal = Vec::new();
    for a in ring.quiver().arrows().map(|arrow| algebra.letter(arrow)) {
        control.check()?;
        for b in algebra.letters_from(algebra.target(a)) {
            if algebra.relation(a, b).is_none() {
                let mut terms = tips_above.remove(&(a, b)).unwrap_or_default();
                terms.push((reversed((a, b)), field.one()));
                orthogonal.push(dual.monic(&dual.element(terms)));
            }
        }
    }
    Ok((dual, orthogonal))
}
