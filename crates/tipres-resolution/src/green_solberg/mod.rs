//! The resolution of Green and Solberg (sections 4 and 5 of their paper).
//!
//! Lⁿ is ⊕ fⁿᵢR / ⊕ fⁿᵢI. LiftPresentation gives the f⁰ and the f¹, and the main step gives the
//! fⁿ⁺¹ from the fⁿ. Each O(p) is finite because the Gröbner basis is, so every term is finitely
//! generated once L¹ is, whatever the dimension of the algebra.

mod trace;

use std::fmt;
use std::sync::Arc;

use hashbrown::HashSet;
use tipres_control::{Control, Phase, Progress};
use tipres_field::Field;
use tipres_groebner::Algebra;
use tipres_module::{
    Batched, Matrix, MatrixBuilder, Presentation, RightBasis, RightReducer, create_matrix,
    lift_within, main_step,
};
use tipres_path::Path;
pub use trace::{OverlapSets, Trace};

use crate::minimise::{in_radical, minimality_has_meaning, normal_columns};
use crate::{Guarantee, Resolution, ResolutionError, Resolver};

/// The paper's resolution. It depends on the order, and is seldom minimal.
///
/// In the graded case the [bound on the degree](Control::max_degree) at its construction holds
/// for every step. It is [marked minimal](Resolution::is_minimal) only once the last term is
/// [settled](Resolver::settle), since that depends on the next map.
pub struct GreenSolberg<F: Field> {
    algebra: Algebra<F>,
    reducer: Box<dyn RightReducer<F>>,
    /// The generator of the presentation that each f⁰ stands for.
    generators: Vec<usize>,
    /// The f¹, the f², and so on, up to one step past the resolution.
    bases: Vec<RightBasis<F>>,
    resolution: Resolution<F>,
    /// Whether no differential so far has a vertex among its terms.
    radical: bool,
}

impl<F: Field> GreenSolberg<F> {
    /// Lifts the presentation, which need not be minimal.
    ///
    /// Of the possible f it takes the reduced ones, so that each matrix h is its own normal form.
    ///
    /// # Errors
    /// Those of [`tipres_module::lift_presentation`].
    pub fn new(
        algebra: &Algebra<F>,
        module: &Presentation<F>,
        control: &Control,
    ) -> Result<Self, ResolutionError> {
        Self::within(algebra, module, Batched, u64::MAX, control)
    }

    /// As [`new`](Self::new), with this reducer in the lift and in every step, and a budget of work
    /// for the lift. `u64::MAX` sets no limit.
    ///
    /// # Errors
    /// Those of [`lift_within`].
    pub fn within(
        algebra: &Algebra<F>,
        module: &Presentation<F>,
        reducer: impl RightReducer<F> + 'static,
        budget: u64,
        control: &Control,
    ) -> Result<Self, ResolutionError> {
        let lift = lift_within(algebra, module, &reducer, budget, control)?;
        Ok(Self {
            algebra: algebra.clone(),
            reducer: Box::new(reducer),
            generators: lift.generators,
            resolution: Resolution::new(algebra.ring(), module, false, guarantee(&lift.basis)),
            bases: vec![lift.basis],
            radical: true,
        })
    }

    /// As [`new`](Self::new), but the main step works in the path algebra, to the letter of section 5.
    ///
    /// The terms are the same, and the maps agree up to a change of basis. The matrices h can be
    /// far longer.
    ///
    /// # Errors
    /// Those of [`new`](Self::new).
    pub fn verbatim(
        algebra: &Algebra<F>,
        module: &Presentation<F>,
        control: &Control,
    ) -> Result<Self, ResolutionError> {
        let mut resolver = Self::new(algebra, module, control)?;
        resolver.bases[0] = resolver.bases[0].verbatim(control)?;
        Ok(resolver)
    }

    /// Uses this reducer in the main step, in place of [`Batched`]. The result is the same.
    #[must_use]
    pub fn with_reducer(self, reducer: impl RightReducer<F> + 'static) -> Self {
        Self { reducer: Box::new(reducer), ..self }
    }

    /// Continues a resolution that [`new`](Self::new) or [`verbatim`](Self::verbatim) began.
    ///
    /// It is computed again, and refused at the first step that differs. Unless `control` has a
    /// bound on the degree, that of its guarantee applies.
    ///
    /// # Errors
    /// Those of [`new`](Self::new), and [`ResolutionError::Mismatch`] for a step that differs.
    pub fn resume(
        algebra: &Algebra<F>,
        resolution: Resolution<F>,
        control: &Control,
    ) -> Result<Self, ResolutionError> {
        let control = &match (control.max_degree(), resolution.guarantee()) {
            (None, Guarantee::ThroughDegree(bound)) => control.clone().with_max_degree(bound),
            _ => control.clone(),
        };
        let module = resolution.module();
        let mismatch = match Self::new(algebra, module, control)?.replay(&resolution, control) {
            Err(ResolutionError::Mismatch { step }) => step,
            other => return other,
        };
        match Self::verbatim(algebra, module, control)?.replay(&resolution, control) {
            Err(ResolutionError::Mismatch { step }) => {
                Err(ResolutionError::Mismatch { step: step.max(mismatch) })
            }
            other => other,
        }
    }

    fn replay(mut self, given: &Resolution<F>, control: &Control) -> Result<Self, ResolutionError> {
        let ring = given.ring();
        for step in 0..given.terms().len() {
            let same = ring.quiver() == self.algebra.ring().quiver()
                && self.step(control)?
                && self.resolution.term(step) == given.term(step)
                && self
                    .resolution
                    .map(step)
                    .zip(given.map(step))
                    .is_some_and(|(ours, theirs)| ours.columns(ring).eq(theirs.columns(ring)));
            if !same {
                return Err(ResolutionError::Mismatch { step });
            }
        }
        if given.terminates() || given.is_minimal() {
            self.settle(control)?;
        }
        Ok(self)
    }

    /// Makes sure that the fⁿ are there, given that the fⁿ⁻¹ are.
    fn compute(&mut self, n: usize, control: &Control) -> Result<(), ResolutionError> {
        if let [.., last] = self.bases.as_slice()
            && self.bases.len() < n
        {
            let mut progress = Progress::new(Phase::Resolution);
            (progress.step, progress.pending) = (Some(n), last.overlaps().count());
            control.report(&progress);
            let next = main_step(last, &*self.reducer, control)?;
            self.bases.push(next);
        }
        Ok(())
    }

    fn augmentation(&self) -> Matrix<F> {
        let mut matrix = MatrixBuilder::new();
        for (&row, &vertex) in self.generators.iter().zip(self.bases[0].ambient().vertices()) {
            let path = matrix.intern(&Path::vertex(vertex));
            matrix.push(row, path, self.algebra.ring().field().one());
            matrix.end_column();
        }
        matrix.finish()
    }

    /// eⁿ, the normal form of h.
    fn differential(&self, n: usize, control: &Control) -> Result<Arc<Matrix<F>>, ResolutionError> {
        let h = create_matrix(&self.bases[n - 1]);
        if !self.bases[n - 1].is_verbatim() {
            return Ok(h);
        }
        Ok(Arc::new(Matrix::from_columns(&normal_columns(&self.algebra, &h, control)?)))
    }

    /// Whether the map to the last term, Lⁿ, lands in the radical.
    fn next_map_is_radical(
        &mut self,
        n: usize,
        control: &Control,
    ) -> Result<bool, ResolutionError> {
        if let Some(term) = self.resolution.term(n).filter(|_| n > 0)
            && let Some(degrees) = term.degrees()
        {
            // A unit joins two generators at the same vertex and in the same degree.
            let quiver = self.algebra.ring().quiver();
            let places: HashSet<_> =
                term.vertices().iter().copied().zip(degrees.to_vec()).collect();
            let mut next = self.bases[n - 1].overlaps().map(|(i, overlap)| {
                (overlap.suffix.target(), degrees[i] + quiver.degree(overlap.suffix.arrows()))
            });
            if !next.any(|place| places.contains(&place)) {
                return Ok(true);
            }
        }
        self.compute(n + 1, control)?;
        Ok(in_radical(&*self.differential(n + 1, control)?))
    }
}

impl<F: Field> Resolver<F> for GreenSolberg<F> {
    fn resolution(&self) -> &Resolution<F> {
        &self.resolution
    }

    fn step(&mut self, control: &Control) -> Result<bool, ResolutionError> {
        control.check()?;
        let n = self.resolution.terms().len();
        self.compute(n, control)?;
        let basis = &self.bases[n.saturating_sub(1)];
        let (term, map) = match n {
            0 => (basis.ambient().clone(), Arc::new(self.augmentation())),
            _ => (basis.projective(), self.differential(n, control)?),
        };
        self.resolution.set_guarantee(guarantee(basis));
        if term.rank() == 0 {
            self.settle(control)?;
            return Ok(false);
        }
        self.radical &= n == 0 || in_radical(&map);
        self.resolution.push(term, map)?;
        self.resolution.set_minimal(false);
        Ok(true)
    }

    fn settle(&mut self, control: &Control) -> Result<(), ResolutionError> {
        let count = self.resolution.terms().len();
        let next_is_zero = match count {
            0 => self.generators.is_empty(),
            1 => self.bases[0].rank() == 0,
            _ => self.bases[count - 2].overlaps().next().is_none(),
        };
        if next_is_zero && self.resolution.guarantee() == Guarantee::Exact {
            self.resolution.terminate();
        }
        let graded = self.bases[0].ambient().degrees().is_some();
        let minimal = self.radical
            && minimality_has_meaning(&self.algebra, graded, control)?
            && (count == 0 || next_is_zero || self.next_map_is_radical(count - 1, control)?);
        self.resolution.set_minimal(minimal);
        Ok(())
    }
}

impl<F: Field> fmt::Debug for GreenSolberg<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GreenSolberg").field("resolution", &self.resolution).finish_non_exhaustive()
    }
}

fn guarantee<F: Field>(basis: &RightBasis<F>) -> Guarantee {
    basis.through_degree().map_or(Guarantee::Exact, Guarantee::ThroughDegree)
}
