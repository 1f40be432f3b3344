//! Lifting in the bimodule resolution, on packed rows.
//!
//! An element of Λ ⊗ Q is a vector of Q for each element u of a basis of the left factor, and a
//! bimodule map is a one-sided map D_w for each word w: it sends u ⊗ q to Σ uw ⊗ D_w(q). With u in a
//! basis that respects the powers of J, the perturbation raises the layer of u. So the layers are
//! solved from the lowest up, each once, and all generators go through each product together.

use hashbrown::{HashMap, HashSet};
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Basis;
use tipres_path::Vertex;

use super::bimodule::Tensors;
use super::left_basis::LeftBasis;
use super::packed_maps::{BimoduleMap, Layers, Steps, Summands};
use crate::error::Result;
use crate::packed::Section;

/// What is kept from one lift to the next.
pub(super) struct PackedLifter<F: Field> {
    terms: Summands<F>,
    left: Option<LeftBasis<F>>,
    sections: HashMap<(usize, Vertex), Section<F>>,
    perturbations: HashMap<usize, BimoduleMap<F>>,
}

impl<F: Field> PackedLifter<F> {
    pub(super) fn new(basis: &Basis<F>, graded: bool) -> Self {
        let terms = Summands::new(basis, graded);
        Self { terms, left: None, sections: HashMap::new(), perturbations: HashMap::new() }
    }

    #[cfg(test)]
    pub(super) fn has_run(&self) -> bool {
        !self.sections.is_empty()
    }

    /// The entries that the packed rows of these elements of Pₙ would have.
    pub(super) fn cells(
        &mut self,
        steps: &Steps<F>,
        n: usize,
        elements: &[Tensors<F>],
        control: &Control,
    ) -> Result<usize> {
        let mut cells = 0;
        for element in elements {
            let mut seen = HashSet::new();
            for row in element.chunk_by(|a, b| a.0.0 == b.0.0) {
                let (u, monomial) = row[0].0;
                if seen.insert(u) {
                    let simple = self.terms.basis.words().target(u);
                    cells += self.terms.get(steps, n, simple).width_at(monomial, control)?;
                }
            }
        }
        Ok(cells)
    }

    /// Elements of Pₙ whose boundaries are the images of `elements` of Pₘ under a map to Pₙ₋₁.
    /// With no `map`, it is the perturbation of step m = n.
    pub(super) fn lift(
        &mut self,
        steps: &Steps<F>,
        elements: &[Tensors<F>],
        (m, map): (usize, Option<&[Tensors<F>]>),
        n: usize,
        control: &Control,
    ) -> Result<Vec<Tensors<F>>> {
        let Self { terms, left, sections, perturbations } = self;
        let (basis, field) = (&terms.basis.clone(), &terms.basis.ring().field().clone());
        let left = match left {
            Some(left) => left,
            None => left.insert(LeftBasis::new(basis, terms.graded, control)?),
        };
        // A new step of the resolution is the only use of the one before, unless cocycles are lifted.
        let mut perturbation = match perturbations.remove(&n) {
            Some(perturbation) => perturbation,
            None => BimoduleMap::new(terms, steps, &steps[n].perturbation, [n, n - 1], control)?,
        };
        let mut given =
            map.map(|map| BimoduleMap::new(terms, steps, map, [m, n - 1], control)).transpose()?;
        let (mut arguments, mut cycles, mut lifts) = (Layers::new(), Layers::new(), Layers::new());
        for vectors in terms.pack(steps, m, elements, control)? {
            arguments.add(field, &vectors, &|u| left.coordinates(u), &|u| left.layer(u))?;
        }
        while let Some(layer) = arguments.pop_lowest()? {
            let map = given.as_mut().unwrap_or(&mut perturbation);
            map.add_images(&mut cycles, &layer, &field.one(), (basis, left), control)?;
        }
        drop(given);
        while let Some(layer) = cycles.pop_lowest()? {
            let mut preimages = Vec::new();
            for (simple, batch) in layer {
                if !sections.contains_key(&(n, simple)) {
                    let [source, target] = [n, n - 1].map(|n| terms.get(steps, n, simple));
                    sections.insert((n, simple), Section::new(n, [&source, &target], control)?);
                }
                let section = sections.get_mut(&(n, simple)).expect("it was just inserted");
                let vectors = (simple, section.solve(batch, control)?);
                lifts.add(field, &vectors, &|u| left.expansion(u), &|_| 0)?;
                preimages.push(vectors);
            }
            let minus_one = field.neg(&field.one());
            perturbation.add_images(&mut cycles, &preimages, &minus_one, (basis, left), control)?;
        }
        if map.is_some() {
            perturbations.insert(n, perturbation);
        }
        terms.unpack(steps, n, &lifts.pop_lowest()?.unwrap_or_default(), elements.len(), control)
    }
}
