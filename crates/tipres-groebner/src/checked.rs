//! A [`Basis`] from elements that were found elsewhere, checked by the diamond lemma.

use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{Element, Path, PathAlgebra};

use crate::{Basis, Extent, GroebnerError};

impl<F: Field> Basis<F> {
    /// Checks that `elements`, in any order, are a reduced Gröbner basis to the given extent.
    /// This is how a [`Completion`](crate::Completion) of your own returns its result.
    ///
    /// That they generate the intended ideal is for the caller to know.
    ///
    /// # Errors
    /// If an element is not monic, uniform and reduced by the others, if an overlap within the
    /// extent does not reduce to zero, or if `control` stops the check.
    pub fn new(
        ring: &PathAlgebra<F>,
        elements: &[Element<F>],
        extent: Extent,
        control: &Control,
    ) -> Result<Self, GroebnerError> {
        let basis = Self::from_reduced(ring, ring.adopt_all(elements)?, extent)?;
        let refuse = |g, fault| GroebnerError::NotABasis { element: ring.format(g), fault };
        // Rewriting needs every element to be well formed.
        for g in basis.elements() {
            basis.fault_of(g, extent).map_or(Ok(()), |fault| Err(refuse(g, fault)))?;
        }
        for g in basis.elements() {
            if !basis.resolves_overlaps_after(&g.terms()[0].0, control)? {
                return Err(refuse(g, "has an overlap that does not reduce to zero"));
            }
        }
        Ok(basis)
    }

    fn fault_of(&self, g: &Element<F>, extent: Extent) -> Option<&'static str> {
        let ring = self.ring();
        let is_within = || ring.homogeneous_degree(g).is_some_and(|degree| extent.covers(degree));
        if g.ends().is_none() {
            Some("is not uniform")
        } else if g.tip_coefficient() != Some(&ring.field().one()) {
            Some("is not monic")
        } else if g.terms()[1..].iter().any(|(path, _)| self.automaton().state_of(path).is_none()) {
            Some("has a tip as a factor of a lower term")
        } else if matches!(extent, Extent::ThroughDegree(_)) && !is_within() {
            Some("is not homogeneous of a degree within the bound")
        } else {
            None
        }
    }

    /// Whether r·h reduces to zero for each overlap tip·u = r·tip(h) with no third tip inside.
    /// Normal forms rewrite from the left, so they start with the other side of the overlap.
    fn resolves_overlaps_after(
        &self,
        tip: &Path,
        control: &Control,
    ) -> Result<bool, GroebnerError> {
        let (ring, automaton) = (self.ring(), self.automaton());
        let rest = tip.subpath(ring.quiver(), 1..tip.length());
        let Some(state) = rest.and_then(|rest| automaton.state_of(&rest)) else { return Ok(true) };
        for overlap in automaton.overlaps(state) {
            let word = tip.concat(&overlap.suffix).expect("an overlap continues the tip");
            if self.extent().covers(ring.quiver().degree(word.arrows())) {
                let h = &self.elements()[overlap.relation];
                let r = word.strip_suffix(&h.terms()[0].0).expect("an overlap ends in its tip");
                let product = ring.sandwich(&r, h, &Path::vertex(word.target()));
                if !self.try_normal_form(&product, control)?.is_zero() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
