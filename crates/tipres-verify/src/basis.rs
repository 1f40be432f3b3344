//! That the claimed set G is a Gröbner basis of the ideal I.
//!
//! Its ambiguities resolve, so it is a Gröbner basis of the ideal (G). The relations reduce to
//! zero, so I ⊆ (G). Completing the relations gives elements of I with every tip of G, and those are
//! then a Gröbner basis of (G) too, so (G) ⊆ I.

use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{Element, PathAlgebra};

use crate::algebra::{Algebra, tip};
use crate::completion::{Completion, ambiguities};
use crate::error::Result;
use crate::{Defect, Place, Reach};

/// The uniform parts of the relations, each with the index of its relation.
pub(crate) struct Relations<F: Field> {
    pub(crate) parts: Vec<Element<F>>,
    origins: Vec<usize>,
}

impl<F: Field> Relations<F> {
    pub(crate) fn new(ring: &PathAlgebra<F>, relations: &[Element<F>]) -> Result<Self> {
        let mut this = Self { parts: Vec::new(), origins: Vec::new() };
        for (index, relation) in relations.iter().enumerate() {
            let relation =
                ring.adopt(relation).map_err(|_| Defect::Malformed.at(Place::Relation(index)))?;
            this.parts.extend(relation.uniform_parts());
            this.origins.resize(this.parts.len(), index);
        }
        Ok(this)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Place, &Element<F>)> {
        self.origins.iter().map(|&index| Place::Relation(index)).zip(&self.parts)
    }

    pub(crate) fn are_homogeneous(&self, ring: &PathAlgebra<F>) -> bool {
        self.parts.iter().all(|part| ring.homogeneous_degree(part).is_some())
    }
}

/// The quotient by the claimed basis, once that is proved a Gröbner basis of I within `reach`.
pub(crate) fn check<'a, F: Field>(
    ring: &'a PathAlgebra<F>,
    relations: &Relations<F>,
    (claimed, reach): &(Vec<Element<F>>, Reach),
    control: &'a Control,
) -> Result<Algebra<'a, F>> {
    let degree = |g: &Element<F>| ring.quiver().degree(tip(g).arrows());
    let fits_bound =
        |g: &Element<F>| *reach == Reach::Everywhere || ring.homogeneous_degree(g).is_some();
    let mut elements = Vec::new();
    for (place, g) in (0..).map(Place::BasisElement).zip(claimed) {
        let g = ring.adopt(g).ok().filter(|g| g.ends().is_some() && reach.covers(degree(g)));
        let g = g.ok_or_else(|| Defect::Malformed.at(place))?;
        Defect::NotHomogeneous.unless(fits_bound(&g), place)?;
        elements.push(ring.monic(&g));
    }
    let mut algebra = Algebra::new(ring, elements, control);
    for (index, g) in algebra.elements.iter().enumerate() {
        Defect::NotTipReduced
            .unless(algebra.automaton.is_minimal(index, tip(g)), Place::BasisElement(index))?;
    }
    let within = ambiguities(&mut algebra)?.into_iter().filter(|(degree, _)| reach.covers(*degree));
    for ambiguity in within.flat_map(|(_, list)| list) {
        if !ambiguity.remainder(&mut algebra)?.is_zero() {
            let path = ambiguity.path.format(ring.quiver());
            return Err(Defect::Overlap(path).at(Place::BasisElement(ambiguity.first)));
        }
    }
    for (place, relation) in relations.iter() {
        Defect::NotHomogeneous.unless(fits_bound(relation), place)?;
        if reach.covers(degree(relation)) {
            Defect::NotReduced.unless(algebra.reduce(relation)?.is_zero(), place)?;
        }
    }
    reach_every_tip(&algebra, relations)?;
    Ok(algebra)
}

/// Completes the relations until every claimed tip is divisible by one of theirs.
fn reach_every_tip<F: Field>(claimed: &Algebra<F>, relations: &Relations<F>) -> Result<()> {
    let (ring, homogeneous) = (claimed.ring, relations.are_homogeneous(claimed.ring));
    let mut own = Completion::new(ring, &relations.parts, claimed.control);
    let tips = claimed.elements.iter().map(tip).zip(0..);
    let mut missing: Vec<_> =
        tips.map(|(tip, index)| (ring.quiver().degree(tip.arrows()), index, tip)).collect();
    missing.sort_compact_by_key(|&(degree, index, _)| (degree, index));
    while let Some(&(lowest, index, _)) = missing.first() {
        let degree = own.next_degree().filter(|&degree| !homogeneous || degree <= lowest);
        let degree = degree.ok_or_else(|| Defect::NotInIdeal.at(Place::BasisElement(index)))?;
        // As I ⊆ (G), a homogeneous round has no tips to find but the missing ones.
        let at_most = if homogeneous {
            missing.partition_point(|entry| entry.0 <= degree)
        } else {
            usize::MAX
        };
        own.round(degree, at_most)?;
        missing.retain(|(.., tip)| own.algebra.automaton.walk(tip.source(), tip.arrows()).is_ok());
    }
    Ok(())
}
