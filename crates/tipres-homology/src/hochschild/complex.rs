//! The complexes Hom(P, Λ) and Λ ⊗ P over the enveloping algebra.
//!
//! A summand Λu ⊗ vΛ gives uΛv in the first and vΛu in the second. The second is stored as its
//! dual, which has the same dimensions, so both are complexes of cochains.

use std::sync::Arc;

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Word;
use tipres_linalg::{KeyedColumns, Sum, to_u32};
use tipres_path::Vertex;

use super::bimodule::{BimoduleResolution, BimoduleStep, Tensors};
use crate::cohomology::{Cochains, Cohomology, Layout};
use crate::error::Result;
use crate::linear::signed;
use crate::pull_back::{Acting, Entries, pull_back};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Variance {
    Cohomology,
    Homology,
}

#[derive(Debug)]
pub(super) struct Complex<F: Field> {
    pub(super) resolution: BimoduleResolution<F>,
    variance: Variance,
    /// The basis of each uΛv, and the position of each word in its own.
    corners: HashMap<(Vertex, Vertex), Vec<Word>>,
    positions: HashMap<Word, u32>,
    /// The pairs (u, w) met so far, and the matrix by which each acts on cochains.
    pairs: KeyedColumns<(Word, Word)>,
    actions: Vec<Entries<F>>,
    spaces: Vec<(Arc<BimoduleStep<F>>, Layout)>,
    pub(super) cohomology: Cohomology<F>,
}

impl<F: Field> Complex<F> {
    pub(super) fn new(resolution: &BimoduleResolution<F>, variance: Variance) -> Self {
        Self {
            resolution: resolution.clone(),
            variance,
            corners: HashMap::new(),
            positions: HashMap::new(),
            pairs: KeyedColumns::default(),
            actions: Vec::new(),
            spaces: Vec::new(),
            cohomology: Cohomology::new(resolution.top.field()),
        }
    }

    pub(super) fn extend(&mut self, length: usize, control: &Control) -> Result<()> {
        if self.corners.is_empty() {
            self.list_words(control)?;
        }
        for n in self.cohomology.len()..=length {
            for next in self.spaces.len()..=n + 1 {
                let step = self.resolution.step(next, control)?;
                let layout =
                    Layout::new(step.ends().map(|ends| self.summand(ends).len()), control)?;
                self.spaces.push((step, layout));
            }
            let step = &self.spaces[n + 1].0;
            let generators = (0..u32::MAX).take(step.origins.len());
            let images: Vec<_> = generators.map(|g| self.resolution.image(step, g)).collect();
            let coboundary = self.pull_back(&images, n + 1, n, control)?;
            let cochains =
                Cochains { degrees: self.internal_degrees(n)?, cutoff: i64::MAX, coboundary };
            self.cohomology.push(cochains, control)?;
        }
        Ok(())
    }

    fn list_words(&mut self, control: &Control) -> Result<()> {
        let top = &self.resolution.top;
        let (all, words) =
            (top.with_tables(|tables| tables.left.all(control))?, top.basis().words());
        to_u32(all.len())?;
        for word in all {
            let corner = self.corners.entry((words.source(word), words.target(word))).or_default();
            self.positions.insert(word, to_u32(corner.len())?);
            corner.push(word);
        }
        Ok(())
    }

    /// The words that the summand Λu ⊗ vΛ gives coordinates to.
    fn summand(&self, (u, v): (Vertex, Vertex)) -> &[Word] {
        let corner = if self.variance == Variance::Cohomology { (u, v) } else { (v, u) };
        self.corners.get(&corner).map_or(&[], Vec::as_slice)
    }

    /// The generator of Pₙ and the word that a coordinate stands for.
    pub(super) fn locate(&self, n: usize, coordinate: u32) -> (usize, Word) {
        let (step, layout) = &self.spaces[n];
        let (generator, position) = layout.locate(coordinate);
        let ends = (step.origins[generator], step.right.term.vertices()[generator]);
        (generator, self.summand(ends)[position])
    }

    fn internal_degrees(&self, n: usize) -> Result<Vec<i64>> {
        let (top, step) = (&self.resolution.top, &self.spaces[n].0);
        let mut degrees = Vec::new();
        for (ends, generator) in step.ends().zip(0..u32::MAX) {
            let degree = signed(step.right.term.degree(generator))?;
            for &word in self.summand(ends) {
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
        control.reserve(images.iter().map(Vec::len).sum::<usize>() * size_of::<Acting<'_, F>>())?;
        let mut terms = Vec::new();
        for (image, column) in images.iter().zip(0..u32::MAX) {
            for ((u, (row, w)), coefficient) in image {
                let action = self.pairs.column((*u, *w))?;
                terms.push(Acting { column, row: *row, action, coefficient });
            }
        }
        for new in to_u32(self.actions.len())?..to_u32(self.pairs.count())? {
            control.check()?;
            self.actions.push(self.action(*self.pairs.key(new)));
        }
        let layouts = [n, m].map(|n| &self.spaces[n].1);
        pull_back(self.resolution.top.field(), &terms, &self.actions, layouts, control)
    }

    /// The matrix of x ↦ u·x·w in cohomology, and the transpose of that of x ↦ w·x·u in homology.
    fn action(&self, (u, w): (Word, Word)) -> Entries<F> {
        let (top, covariant) = (&self.resolution.top, self.variance == Variance::Homology);
        let (left, right) = if covariant { (w, u) } else { (u, w) };
        let words = top.basis().words();
        let corner = self.corners.get(&(words.target(left), words.source(right)));
        let (mut entries, mut product) = (Vec::new(), Sum::new(top.field()));
        top.with_tables(|tables| {
            for (&x, i) in corner.into_iter().flatten().zip(0..u32::MAX) {
                tables.products.add_two_sided(&mut product, [left, x, right]);
                let place = |j| if covariant { (j, i) } else { (i, j) };
                entries.extend(product.drain().map(|(y, c)| (place(self.positions[&y]), c)));
            }
        });
        entries
    }
}
