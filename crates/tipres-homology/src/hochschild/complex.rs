//! The complexes Hom(P, Λ) and Λ ⊗ P over the enveloping algebra of a finite-dimensional Λ.

use std::sync::Arc;

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Word;

use super::bimodule::{BimoduleResolution, BimoduleStep, Tensors};
use super::corners::{Corners, Variance};
use crate::cohomology::{Cochains, Cohomology, Layout};
use crate::error::Result;
use crate::linear::signed;
use crate::pull_back::{Actions, Entries};

#[derive(Debug)]
pub(super) struct Complex<F: Field> {
    pub(super) resolution: BimoduleResolution<F>,
    variance: Variance,
    /// Listed when they are first needed.
    corners: Option<Corners<F>>,
    actions: Actions<(Word, Word), F>,
    spaces: Vec<(Arc<BimoduleStep<F>>, Layout)>,
    pub(super) cohomology: Cohomology<F>,
}

impl<F: Field> Complex<F> {
    pub(super) fn new(resolution: &BimoduleResolution<F>, variance: Variance) -> Self {
        Self {
            resolution: resolution.clone(),
            variance,
            corners: None,
            actions: Actions::new(resolution.top.field()),
            spaces: Vec::new(),
            cohomology: Cohomology::new(resolution.top.field()),
        }
    }

    pub(super) fn extend(&mut self, length: usize, control: &Control) -> Result<()> {
        if self.corners.is_none() {
            let basis = self.resolution.top.basis();
            self.corners = Some(Corners::new(basis, self.variance, None, control)?);
        }
        for n in self.cohomology.len()..=length {
            for next in self.spaces.len()..=n + 1 {
                let step = self.resolution.step(next, control)?;
                let sizes = (0..step.origins.len()).map(|g| self.summand(&step, g).len());
                let layout = Layout::new(sizes, control)?;
                self.spaces.push((step, layout));
            }
            let images = self.resolution.images(&self.spaces[n + 1].0);
            let coboundary = self.pull_back(&images, n + 1, n, control)?;
            let cochains =
                Cochains { degrees: self.internal_degrees(n)?, cutoff: i64::MAX, coboundary };
            self.cohomology.push(cochains, control)?;
        }
        Ok(())
    }

    /// The words that a generator gives coordinates to.
    fn summand(&self, step: &BimoduleStep<F>, generator: usize) -> &[Word] {
        let ends = (step.origins[generator], step.right.term.vertices()[generator]);
        self.corners.as_ref().map_or(&[], |corners| corners.summand(ends, None))
    }

    /// The generator of Pₙ and the word that a coordinate stands for.
    pub(super) fn locate(&self, n: usize, coordinate: u32) -> (usize, Word) {
        let (step, layout) = &self.spaces[n];
        let (generator, position) = layout.locate(coordinate);
        (generator, self.summand(step, generator)[position])
    }

    fn internal_degrees(&self, n: usize) -> Result<Vec<i64>> {
        let (top, step) = (&self.resolution.top, &self.spaces[n].0);
        let mut degrees = Vec::new();
        for generator in (0..u32::MAX).take(step.origins.len()) {
            let degree = signed(step.right.term.degree(generator))?;
            for &word in self.summand(step, generator as usize) {
                degrees.push(match (self.variance, signed(top.basis().words().degree(word))?) {
                    _ if !top.is_graded() => 0,
                    (Variance::Cohomology, word) => degree - word,
                    (Variance::Homology, word) => degree + word,
                });
            }
        }
        Ok(degrees)
    }

    /// The map from the cochains of degree n to those of degree m that a map Pₘ → Pₙ induces.
    pub(super) fn pull_back(
        &mut self,
        images: &[Tensors<F>],
        m: usize,
        n: usize,
        control: &Control,
    ) -> Result<Entries<F>> {
        let mut terms = (0..u32::MAX).zip(images).flat_map(|(column, image)| {
            image.iter().map(move |((u, (row, w)), c)| (column, *row, (*u, *w), c))
        });
        let mut action = |pair| {
            Ok(self.corners.as_mut().map_or_else(Vec::new, |corners| corners.action(pair, None)))
        };
        self.actions.pull_back(&mut terms, &mut action, [n, m].map(|n| &self.spaces[n].1), control)
    }
}
