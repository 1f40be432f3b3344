//! Cocycles, their lifts to chain maps, and Yoneda products.
//!
//! A [`Cocycle`] comes only from Ext, from a checked module map or from a product, so it is one,
//! and each square of its lift has a solution. Lifts commute with the differentials, with no signs.

use std::sync::Arc;

use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::Sum;
use tipres_module::{Matrix, Presentation, Representation, Vector};
use tipres_resolution::Guarantee;

use crate::Resolved;
use crate::error::{HomologyError, Result};
use crate::map::Map;
use crate::resolved::is_same;

/// So many chain maps are extended together, which bounds the memory for their cycles.
const LIFTS_AT_ONCE: usize = 64;

/// A map Pₙ → N that vanishes on the image of Pₙ₊₁, where P resolves M: a class in Extⁿ(M, N).
#[derive(Clone, Debug)]
pub struct Cocycle<F: Field> {
    pub(crate) source: Resolved<F>,
    pub(crate) target: Arc<Presentation<F>>,
    degree: usize,
    /// The map to the generators of N.
    pub(crate) map: Map<F>,
}

impl<F: Field> Cocycle<F> {
    pub(crate) fn new(
        source: &Resolved<F>,
        target: &Arc<Presentation<F>>,
        degree: usize,
        map: Map<F>,
    ) -> Self {
        Self { source: source.clone(), target: target.clone(), degree, map }
    }

    /// The module map M → N, as a cocycle of degree 0, that sends the generators of M's
    /// presentation to `images`, written in the generators of N's. The relations of M are checked.
    ///
    /// N must be finite-dimensional unless it is graded.
    pub fn from_module_map(
        source: &Resolved<F>,
        target: &Resolved<F>,
        images: &[Vector<F>],
        control: &Control,
    ) -> Result<Self> {
        same_algebra(source, target)?;
        // Taken as relations of N, the images are checked against its generators and the quiver.
        Presentation::new(target.basis().ring(), target.module().generators().vertices(), images)?;
        let vertices = source.module().generators().vertices();
        let ends_right =
            |(image, &vertex): (&Vector<F>, _)| image.is_zero() || image.target() == Some(vertex);
        if images.len() != vertices.len() || !images.iter().zip(vertices).all(ends_right) {
            return Err(HomologyError::Mismatch(
                "each generator needs one image, which ends at its vertex",
            ));
        }
        let map = Map::from_matrix(target.basis(), &Matrix::from_columns(images), control)?;
        let relations = target.compose(&source.relations(control)?.map, &map, control)?;
        if !is_zero_in(target, &relations, control)? {
            return Err(HomologyError::NotAHomomorphism);
        }
        let cocycle = target.compose(&source.step(0, control)?.map, &map, control)?;
        Ok(Self::new(source, target.module(), 0, cocycle))
    }

    /// The homological degree n.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Column j is the image of generator j of Pₙ, in the generators of N's presentation.
    pub fn matrix(&self) -> Matrix<F> {
        self.to_matrix(&self.map, self.degree)
    }

    /// The chain map Pₙ₊ᵢ → Qᵢ over this cocycle, for i from 0 to `length`, where Q resolves N.
    pub fn lift(
        &self,
        target: &Resolved<F>,
        length: usize,
        control: &Control,
    ) -> Result<ChainMap<F>> {
        let mut lift = Lift::new(self.clone(), target)?;
        lift.component(length, control)?;
        let matrix = |(i, map)| self.to_matrix(map, self.degree + i);
        let components = lift.components.iter().enumerate().map(matrix).collect();
        Ok(ChainMap { degree: self.degree, components, guarantee: target.guarantee() })
    }

    /// The Yoneda product of this class in Extⁿ(M, N) and one in Extᵐ(N, L), in Extⁿ⁺ᵐ(M, L).
    ///
    /// It is the composite `next`∘`self`, through a lift of `self`.
    pub fn then(&self, next: &Self, control: &Control) -> Result<Self> {
        let mut lift = Lift::new(self.clone(), &next.source)?;
        let map = next.source.compose(lift.component(next.degree, control)?, &next.map, control)?;
        Ok(Self::new(&self.source, &next.target, self.degree + next.degree, map))
    }

    fn to_matrix(&self, map: &Map<F>, step: usize) -> Matrix<F> {
        let rank =
            self.source.inspect(|resolution| resolution.term(step).map_or(0, |term| term.rank()));
        Matrix::from_columns(&map.vectors(self.source.basis(), rank))
    }
}

/// Words are handles into the table of one basis, so even an equal algebra would misread them.
fn same_algebra<F: Field>(first: &Resolved<F>, second: &Resolved<F>) -> Result<()> {
    if std::ptr::eq(first.basis().words(), second.basis().words()) {
        return Ok(());
    }
    Err(HomologyError::Mismatch(
        "the two modules must be resolved over clones of one Gröbner basis",
    ))
}

/// Whether a map to the generators of a module is zero in the module.
fn is_zero_in<F: Field>(module: &Resolved<F>, map: &Map<F>, control: &Control) -> Result<bool> {
    if module.has_finite_blocks() {
        let verdict = match module.preimage(1, &module.preimage(0, map, control)?, control) {
            Err(HomologyError::NotExact { .. }) => false,
            other => other.map(|_| true)?,
        };
        // Above a degree bound nothing was tested.
        return module.require_exact().map(|()| verdict);
    }
    let (space, generators) =
        Representation::from_presentation(module.basis(), module.module(), control)?;
    let mut values = Sum::new(module.field());
    for (column, term) in map.terms() {
        let path = module.basis().words().path(term.word);
        for (b, c) in space.act_by_path(&generators[term.generator as usize], path) {
            values.add_product((column, b), &term.coefficient, &c);
        }
    }
    Ok(values.finish().is_empty())
}

/// The first components Pₙ₊ᵢ → Qᵢ of a chain map of degree n between two resolutions.
#[derive(Clone, Debug)]
pub struct ChainMap<F: Field> {
    degree: usize,
    components: Vec<Matrix<F>>,
    guarantee: Guarantee,
}

impl<F: Field> ChainMap<F> {
    /// The degree n.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The matrices Pₙ₊ᵢ → Qᵢ from i = 0: column j is the image of generator j.
    pub fn components(&self) -> &[Matrix<F>] {
        &self.components
    }

    /// The guarantee of Q. Under a degree bound, the parts of the images above it are left out.
    pub fn guarantee(&self) -> Guarantee {
        self.guarantee
    }
}

/// A chain map over a cocycle, which grows on demand.
#[derive(Debug)]
pub(crate) struct Lift<F: Field> {
    pub(crate) cocycle: Cocycle<F>,
    target: Resolved<F>,
    components: Vec<Map<F>>,
}

impl<F: Field> Lift<F> {
    pub(crate) fn new(cocycle: Cocycle<F>, target: &Resolved<F>) -> Result<Self> {
        same_algebra(&cocycle.source, target)?;
        if !is_same(&cocycle.target, target.module()) {
            return Err(HomologyError::Mismatch(
                "the cocycle does not go to the module that is resolved next",
            ));
        }
        Ok(Self { cocycle, target: target.clone(), components: Vec::new() })
    }

    /// The component that ends in Qᵢ.
    pub(crate) fn component(&mut self, i: usize, control: &Control) -> Result<&Map<F>> {
        while self.components.len() <= i {
            control.check()?;
            Self::advance(&mut [&mut *self], control)?;
        }
        Ok(&self.components[i])
    }

    /// Finds the component that starts at Pₘ for each of these lifts, which share P and Q.
    pub(crate) fn reach_all<'a>(
        lifts: impl Iterator<Item = &'a mut Self>,
        m: usize,
        control: &Control,
    ) -> Result<()> {
        let mut waiting = Vec::new();
        for lift in lifts.filter(|lift| lift.cocycle.degree < m) {
            let level = m - lift.cocycle.degree;
            lift.component(level - 1, control)?;
            waiting.extend((lift.components.len() == level).then_some(lift));
        }
        waiting.chunks_mut(LIFTS_AT_ONCE).try_for_each(|lifts| Self::advance(lifts, control))
    }

    /// Adds a component to each lift. All the new ones start at the same term.
    fn advance(lifts: &mut [&mut Self], control: &Control) -> Result<()> {
        let Self { cocycle, target, components } = &*lifts[0];
        let next = if components.is_empty() {
            vec![target.preimage(0, &cocycle.map, control)?]
        } else {
            let m = cocycle.degree + components.len();
            let last = lifts
                .iter()
                .flat_map(|lift| Some((lift.components.len(), lift.components.last()?)));
            target.next_components(&cocycle.source, m, &last.collect::<Vec<_>>(), control)?
        };
        lifts.iter_mut().zip(next).for_each(|(lift, component)| lift.components.push(component));
        Ok(())
    }
}
