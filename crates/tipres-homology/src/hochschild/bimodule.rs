//! The projective resolution of Λ as a bimodule, from a one-sided resolution Q of Λ/J.
//!
//! The terms are Pₙ = Λ ⊗ Qₙ over the span of the vertices, and d = 1 ⊗ d̄ + δ, where d̄ is the
//! differential of Q and δ multiplies the left factor by J. Filtered by the powers of J on the left,
//! P is a sum of copies of Q, so any such d with d² = 0 is exact, and minimal if Q is.
//!
//! With the section h of d̄, a cycle r is the boundary of Σ (−hδ)ᵏ h(r). The sum ends because J is
//! nilpotent, whatever the basis of Λ. So only one-sided systems are ever solved.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Algebra, Basis, Word};
use tipres_module::Presentation;
use tipres_path::{Path, Vertex};

use super::packed::PackedLifter;
use super::sparse::SparseLifter;
use crate::Resolved;
use crate::error::{HomologyError, Result};
use crate::map::Step;
use crate::projective::Monomial;
use crate::resolved::{Tagged, is_same, require_nilpotent};

/// An element of a projective bimodule: terms word ⊗ generator ⊗ word.
pub(crate) type Tensors<F> = Tagged<Word, F>;

/// A projective resolution of a finite-dimensional algebra as a bimodule, which grows on demand.
///
/// Clones share it, and take turns as those of [`Resolved`] do.
#[derive(Clone)]
pub struct BimoduleResolution<F: Field> {
    pub(crate) top: Resolved<F>,
    route: Route,
    state: Arc<Mutex<State<F>>>,
}

/// How the resolution is built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Route {
    /// From any exact resolution of the top of a finite-dimensional algebra.
    General,
    /// From the linear resolution of a finite-dimensional Koszul algebra.
    Koszul,
    /// For a graded algebra of any dimension, in the degrees where the resolution of its top holds.
    Graded,
}

struct State<F: Field> {
    steps: Vec<Arc<BimoduleStep<F>>>,
    sparse: SparseLifter<F>,
    packed: PackedLifter<F>,
}

/// The term ⊕ Λu ⊗ vΛ with its differential.
#[derive(Debug)]
pub(crate) struct BimoduleStep<F: Field> {
    /// The step of Q, which has the vertices v and the degrees.
    pub(super) right: Arc<Step<F>>,
    /// The vertices u: the simple whose resolution each generator belongs to.
    pub(super) origins: Vec<Vertex>,
    /// The part δ of the differential, for each generator.
    pub(super) perturbation: Vec<Tensors<F>>,
}

/// A term c · left ⊗ right of the image of a generator, in one summand of the term below.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tensor<F: Field> {
    /// The summand Λu ⊗ vΛ, from 0.
    pub summand: usize,
    /// A normal path that ends at u.
    pub left: Path,
    /// A normal path that starts at v.
    pub right: Path,
    /// The coefficient c, which is not zero.
    pub coefficient: F::Element,
}

impl<F: Field> BimoduleResolution<F> {
    /// The minimal resolution. The arrow ideal must be nilpotent. A degree bound is ignored.
    ///
    /// An algebra that is proved Koszul takes its maps from the linear resolution's elements.
    pub fn new(algebra: &Algebra<F>, control: &Control) -> Result<Self> {
        let control = &control.clone().without_max_degree();
        require_nilpotent(algebra, control)?;
        if let Some(top) = super::koszul::linear_resolution(algebra, control)? {
            return Ok(Self::over(top, Route::Koszul));
        }
        Ok(Self::over(
            Resolved::new(algebra, &Presentation::top(algebra.ring()), control)?,
            Route::General,
        ))
    }

    /// The resolution with the terms of any exact resolution of [`Presentation::top`] that is a
    /// direct sum of resolutions of the simples. It is minimal if that one is.
    pub fn from_top(top: &Resolved<F>, control: &Control) -> Result<Self> {
        let ring = top.basis().ring();
        require_nilpotent(&Algebra::try_from(top.basis().clone())?, control)?;
        if !is_same(top.module(), &Presentation::top(ring)) {
            return Err(HomologyError::Mismatch(
                "a bimodule resolution starts from a resolution of the top",
            ));
        }
        Ok(Self::over(top.clone(), Route::General))
    }

    /// The minimal resolution of a graded algebra, which heeds a degree bound.
    pub(crate) fn graded(basis: &Basis<F>, control: &Control) -> Result<Self> {
        if !basis.is_homogeneous() {
            return Err(HomologyError::NotGraded);
        }
        Ok(Self::over(
            Resolved::new(basis, &Presentation::top(basis.ring()), control)?,
            Route::Graded,
        ))
    }

    fn over(top: Resolved<F>, route: Route) -> Self {
        let (sparse, packed) =
            (SparseLifter::new(&top), PackedLifter::new(top.basis(), top.is_graded()));
        Self {
            top,
            route,
            state: Arc::new(Mutex::new(State { steps: Vec::new(), sparse, packed })),
        }
    }

    /// Whether the maps come from the comultiplication of a Koszul algebra's linear resolution.
    pub fn is_koszul_route(&self) -> bool {
        self.route == Route::Koszul
    }

    /// The pairs (u, v) with Pₙ = ⊕ Λu ⊗ vΛ.
    pub fn term(&self, n: usize, control: &Control) -> Result<Vec<(Vertex, Vertex)>> {
        Ok(self.step(n, control)?.ends().collect())
    }

    /// The image in Pₙ₋₁ of each generator u ⊗ v of Pₙ, for n ≥ 1. The map P₀ → Λ multiplies.
    pub fn differential(&self, n: usize, control: &Control) -> Result<Vec<Vec<Tensor<F>>>> {
        if n == 0 {
            return Err(HomologyError::Mismatch("the differentials are numbered from 1"));
        }
        let step = self.step(n, control)?;
        let (ring, words) = (self.top.basis().ring(), self.top.basis().words());
        let tensor = |((u, (row, w)), coefficient): ((Word, Monomial), F::Element)| {
            let (left, right) = (words.path(u).clone(), words.path(w).clone());
            Tensor { summand: row as usize, left, right, coefficient }
        };
        let column = |image: Tensors<F>| {
            let mut column: Vec<Tensor<F>> = image.into_iter().map(tensor).collect();
            column.sort_compact_by(|a, b| {
                let by_paths = || {
                    ring.compare(&a.left, &b.left).then_with(|| ring.compare(&a.right, &b.right))
                };
                a.summand.cmp(&b.summand).then_with(by_paths)
            });
            column
        };
        Ok(self.images(&step).into_iter().map(column).collect())
    }

    #[cfg(test)]
    pub(crate) fn has_packed(&self) -> bool {
        self.state().packed.has_run()
    }

    fn state(&self) -> MutexGuard<'_, State<F>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The whole differential of each generator.
    pub(crate) fn images(&self, step: &BimoduleStep<F>) -> Vec<Tensors<F>> {
        let image = |((generator, &origin), perturbation): ((u32, _), &Tensors<F>)| {
            let mut image = self.one_sided(&step.right, generator, origin);
            image.extend_from_slice(perturbation);
            image
        };
        (0..u32::MAX).zip(&step.origins).zip(&step.perturbation).map(image).collect()
    }

    /// 1 ⊗ d̄ of a generator.
    fn one_sided(&self, step: &Step<F>, generator: u32, origin: Vertex) -> Tensors<F> {
        let Some(one) = self.top.basis().words().vertex(origin) else { return Vec::new() };
        step.map
            .column(generator)
            .iter()
            .map(|term| ((one, term.monomial()), term.coefficient.clone()))
            .collect()
    }

    pub(crate) fn step(&self, n: usize, control: &Control) -> Result<Arc<BimoduleStep<F>>> {
        let unbounded = control.clone().without_max_degree();
        let control = if self.route == Route::Graded { control } else { &unbounded };
        let state = &mut *self.state();
        while state.steps.len() <= n {
            control.check()?;
            let step = self.next_step(state, control)?;
            state.steps.push(Arc::new(step));
        }
        Ok(state.steps[n].clone())
    }

    fn next_step(&self, state: &mut State<F>, control: &Control) -> Result<BimoduleStep<F>> {
        let n = state.steps.len();
        let right = self.top.step(n, control)?;
        if self.route != Route::Graded {
            self.top.require_exact()?;
        }
        let Some(below) = state.steps.last().cloned() else { return first_step(right) };
        let origins = origins(&right, &below.origins)?;
        let negated = |(&origin, generator)| {
            let mut image = self.one_sided(&right, generator, origin);
            image.iter_mut().for_each(|term| term.1 = self.top.field().neg(&term.1));
            image
        };
        let minus: Vec<_> = origins.iter().zip(0..u32::MAX).map(negated).collect();
        let perturbation = if n == 1 {
            let ends = right.term.vertices().iter();
            ends.zip(minus).map(|(&end, x)| self.moved_left(&below, end, x)).collect()
        } else {
            self.lift_images(state, &minus, (n - 1, None), n - 1, control)?
        };
        Ok(BimoduleStep { right, origins, perturbation })
    }

    /// Elements of Pₙ whose boundaries are the images of `elements` of Pₘ under a map to Pₙ₋₁.
    /// With no `map`, it is the perturbation of step m = n.
    fn lift_images(
        &self,
        State { steps, sparse, packed }: &mut State<F>,
        elements: &[Tensors<F>],
        (m, map): (usize, Option<&[Tensors<F>]>),
        n: usize,
        control: &Control,
    ) -> Result<Vec<Tensors<F>>> {
        let (step, delta) = (&steps[n], &steps[n].perturbation);
        // The lifts are as dense as the section, which the differential of Q is the guide to.
        let terms = delta.iter().map(Vec::len).sum::<usize>() + step.right.map.terms().count();
        let size = (terms * self.top.spread(control)?, delta.len());
        let cells = || packed.cells(steps, n - 1, delta, control);
        if self.top.packing().suits(self.top.field(), size, cells)? {
            return packed.lift(steps, elements, (m, map), n, control);
        }
        let lift = |element| {
            let cycle = sparse.apply(map.unwrap_or(delta), element, control)?;
            if self.is_koszul_route() && map.is_none() {
                // The comultiplication: f = Σ a ⊗ f′ has no terms of higher degree to correct.
                sparse.section(n, step, &cycle, control)
            } else {
                sparse.bound(n, step, cycle, control)
            }
        };
        elements.iter().map(lift).collect()
    }

    /// Turns each 1 ⊗ w in P₀ into w ⊗ 1, which has the same product. The words end at `end`.
    fn moved_left(&self, first: &BimoduleStep<F>, end: Vertex, x: Tensors<F>) -> Tensors<F> {
        let one = first.right.term.generator_at(end).zip(self.top.basis().words().vertex(end));
        x.into_iter().filter_map(|((_, (_, w)), c)| Some(((w, one?), c))).collect()
    }

    /// From a component Pₘ₋₁ → Pₙ₋₁ of a chain map, the next one, Pₘ → Pₙ.
    pub(super) fn lift(
        &self,
        previous: &[Tensors<F>],
        m: usize,
        n: usize,
        control: &Control,
    ) -> Result<Vec<Tensors<F>>> {
        let images = self.images(&*self.step(m, control)?);
        self.lift_images(&mut self.state(), &images, (m - 1, Some(previous)), n, control)
    }
}

impl<F: Field> fmt::Debug for BimoduleResolution<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BimoduleResolution").field("route", &self.route).finish_non_exhaustive()
    }
}

impl<F: Field> BimoduleStep<F> {
    pub(super) fn ends(&self) -> impl Iterator<Item = (Vertex, Vertex)> {
        self.origins.iter().copied().zip(self.right.term.vertices().iter().copied())
    }
}

const NOT_SPLIT: HomologyError = HomologyError::Mismatch(
    "the resolution of the top is not a direct sum of resolutions of the simples",
);

fn first_step<F: Field>(right: Arc<Step<F>>) -> Result<BimoduleStep<F>> {
    let origins = right.term.vertices().to_vec();
    if !origins.iter().zip(0..u32::MAX).all(|(&v, i)| right.term.generator_at(v) == Some(i)) {
        return Err(NOT_SPLIT);
    }
    Ok(BimoduleStep { perturbation: vec![Vec::new(); origins.len()], right, origins })
}

fn origins<F: Field>(step: &Step<F>, below: &[Vertex]) -> Result<Vec<Vertex>> {
    let origin = |generator| {
        let mut origins =
            step.map.column(generator).iter().map(|term| below[term.generator as usize]);
        origins.next().filter(|&first| origins.all(|other| other == first)).ok_or(NOT_SPLIT)
    };
    (0..u32::MAX).take(step.term.rank()).map(origin).collect()
}
