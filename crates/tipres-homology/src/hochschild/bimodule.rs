//! The projective resolution of Λ as a bimodule, from a one-sided resolution Q of Λ/J.
//!
//! The terms are Pₙ = Λ ⊗ Qₙ over the span of the vertices, and d = 1 ⊗ d̄ + δ, where d̄ is the
//! differential of Q and δ multiplies the left factor by J. Filtered by the powers of J on the left,
//! P is a sum of copies of Q, so any such d with d² = 0 is exact, and minimal if Q is.
//!
//! With the section h of d̄, a cycle r is the boundary of Σ (−hδ)ᵏ h(r). The sum ends because J is
//! nilpotent, whatever the basis of Λ. So only one-sided systems are ever solved.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Algebra, Basis, Word};
use tipres_linalg::Sum;
use tipres_module::Presentation;
use tipres_path::{Degree, Path, Vertex};

use crate::Resolved;
use crate::error::{HomologyError, Result};
use crate::map::Step;
use crate::projective::Monomial;
use crate::resolved::{Tagged, is_same, require_nilpotent};
use crate::tables::Products;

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
    multiplier: Multiplier<F>,
}

/// The term ⊕ Λu ⊗ vΛ with its differential.
#[derive(Debug)]
pub(crate) struct BimoduleStep<F: Field> {
    /// The step of Q, which has the vertices v and the degrees.
    pub(super) right: Arc<Step<F>>,
    /// The vertices u: the simple whose resolution each generator belongs to.
    pub(super) origins: Vec<Vertex>,
    /// The part δ of the differential, for each generator.
    perturbation: Vec<Tensors<F>>,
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
        let multiplier =
            Multiplier { left: Products::new(top.basis()), right: Products::new(top.basis()) };
        Self { top, route, state: Arc::new(Mutex::new(State { steps: Vec::new(), multiplier })) }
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
        let field = self.top.field();
        let mut perturbation = Vec::with_capacity(origins.len());
        for (&origin, generator) in origins.iter().zip(0..u32::MAX) {
            let mut minus = self.one_sided(&right, generator, origin);
            minus.iter_mut().for_each(|term| term.1 = field.neg(&term.1));
            perturbation.push(if n == 1 {
                self.moved_left(&below, right.term.vertices()[generator as usize], minus)
            } else {
                let cycle = state.multiplier.apply(field, &below.perturbation, &minus, control)?;
                if self.is_koszul_route() {
                    // The comultiplication: f = Σ a ⊗ f′ has no terms of higher degree to correct.
                    self.section(n - 1, &below, &cycle, control)?
                } else {
                    self.bound(n - 1, &below, cycle, &mut state.multiplier, control)?
                }
            });
        }
        Ok(BimoduleStep { right, origins, perturbation })
    }

    /// Turns each 1 ⊗ w in P₀ into w ⊗ 1, which has the same product. The words end at `end`.
    fn moved_left(&self, first: &BimoduleStep<F>, end: Vertex, x: Tensors<F>) -> Tensors<F> {
        let one = first.right.term.generator_at(end).zip(self.top.basis().words().vertex(end));
        x.into_iter().filter_map(|((_, (_, w)), c)| Some(((w, one?), c))).collect()
    }

    /// 1 ⊗ h, from Pₙ₋₁ to Pₙ.
    fn section(
        &self,
        n: usize,
        step: &BimoduleStep<F>,
        x: &Tensors<F>,
        control: &Control,
    ) -> Result<Tensors<F>> {
        let words = self.top.basis().words();
        let mut preimage = self.top.section(n, x, None, control)?;
        // The tensor product is over the vertices, so a cycle of another simple drops out.
        preimage.retain(|((u, (row, _)), _)| words.target(*u) == step.origins[*row as usize]);
        Ok(preimage)
    }

    /// An element of Pₙ whose boundary is this cycle.
    fn bound(
        &self,
        n: usize,
        step: &BimoduleStep<F>,
        cycle: Tensors<F>,
        multiplier: &mut Multiplier<F>,
        control: &Control,
    ) -> Result<Tensors<F>> {
        let (field, words) = (self.top.field(), self.top.basis().words());
        let mut total = Sum::new(field);
        // When graded, taking the lowest left degree first meets each term once.
        let mut pending = BTreeMap::<Degree, Sum<_, F>>::new();
        let mut fresh = cycle;
        loop {
            for (key, c) in fresh {
                let layer = if self.top.is_graded() { words.degree(key.0) } else { 0 };
                pending.entry(layer).or_insert_with(|| Sum::new(field)).add(key, &c);
            }
            let Some((_, layer)) = pending.pop_first() else { return Ok(total.finish()) };
            let mut part = self.section(n, step, &layer.finish(), control)?;
            for (key, c) in &mut part {
                total.add(*key, c);
                *c = field.neg(c);
            }
            fresh = multiplier.apply(field, &step.perturbation, &part, control)?;
        }
    }

    /// From a component Pₘ₋₁ → Pₙ₋₁ of a chain map, the next one, Pₘ → Pₙ.
    pub(super) fn lift(
        &self,
        previous: &[Tensors<F>],
        m: usize,
        n: usize,
        control: &Control,
    ) -> Result<Vec<Tensors<F>>> {
        let (source, target) = (self.step(m, control)?, self.step(n, control)?);
        let multiplier = &mut self.state().multiplier;
        let lift = |image: &Tensors<F>| {
            let cycle = multiplier.apply(self.top.field(), previous, image, control)?;
            self.bound(n, &target, cycle, multiplier, control)
        };
        self.images(&source).iter().map(lift).collect()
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

/// The products in the two factors.
struct Multiplier<F: Field> {
    left: Products<F>,
    right: Products<F>,
}

impl<F: Field> Multiplier<F> {
    /// The image of `x` under the bimodule map with these images of the generators.
    fn apply(
        &mut self,
        field: &F,
        map: &[Tensors<F>],
        x: &Tensors<F>,
        control: &Control,
    ) -> Result<Tensors<F>> {
        let mut image = Sum::new(field);
        for ((u, (generator, w)), a) in x {
            control.check()?;
            for ((inner_u, (row, inner_w)), b) in &map[*generator as usize] {
                let left = self.left.of(*u, *inner_u);
                let right = if left.is_empty() { continue } else { self.right.of(*inner_w, *w) };
                for (right, c) in right {
                    let abc = field.mul(&field.mul(a, b), c);
                    left.iter()
                        .for_each(|(left, d)| image.add_product((*left, (*row, *right)), &abc, d));
                }
            }
        }
        Ok(image.finish())
    }
}
