//! The resolver of section 6.
//!
//! The terms are always those of the linear strand of the minimal resolution, and the maps always
//! compose to zero. That the strand is the whole resolution is claimed only with a [`Proof`].

use tipres_control::{Control, Phase, Progress, Stopped};
use tipres_field::Field;
use tipres_groebner::{Automatic, Completion};
use tipres_module::{Matrix, Presentation, Projective};
use tipres_path::{Degree, Element, PathAlgebra, Vertex};
use tipres_resolution::{Guarantee, Resolution, ResolutionError, Resolver};

use crate::proof::prove;
use crate::quadratic::Quadratic;
use crate::rows::{Form, tip_reduce};
use crate::start::Start;
use crate::step::NextTerm;
use crate::{Construction, KoszulError, Proof};

/// The minimal linear resolution of a linear module, from the quadratic relations alone.
///
/// Column j of the n-th differential is fⁿⱼ in terms of the fⁿ⁻¹, exactly, in the path algebra.
/// Every step is finite work, so [`Control::max_degree`] is not needed and has no effect.
#[derive(Clone, Debug)]
pub struct Koszul<F: Field> {
    algebra: Quadratic<F>,
    start: Start<F>,
    construction: Construction,
    proof: Option<Proof>,
    resolution: Resolution<F>,
    /// Whether the terms carry degrees.
    homogeneous: bool,
    /// The elements of the last term, from step 1 on.
    last: Vec<Form<F>>,
    /// Those of the next term, if [`settle`](Resolver::settle) had to find them.
    next: Option<Vec<Form<F>>>,
}

impl<F: Field> Koszul<F> {
    /// Prepares to resolve `module` over `ring` modulo quadratic `relations`, and looks for a [`Proof`].
    ///
    /// Quadratic and linear refer to path length; the terms are graded by weight, where the input is.
    /// A presentation that is not linear as it stands is minimised, and refused if it still is not.
    ///
    /// # Errors
    /// If a relation is not quadratic, the module is not linear, or `control` stops the work.
    pub fn new(
        ring: &PathAlgebra<F>,
        relations: &[Element<F>],
        module: &Presentation<F>,
        control: &Control,
    ) -> Result<Self, KoszulError> {
        Self::with_completion(&Automatic, ring, relations, module, control)
    }

    /// [`new`](Self::new), with this algorithm for the Gröbner basis that minimises a presentation.
    ///
    /// # Errors
    /// As for `new`.
    pub fn with_completion(
        completion: &dyn Completion<F>,
        ring: &PathAlgebra<F>,
        relations: &[Element<F>],
        module: &Presentation<F>,
        control: &Control,
    ) -> Result<Self, KoszulError> {
        let algebra = Quadratic::new(ring, relations, control)?;
        let module = module.adopted(ring)?;
        let start = Start::new(completion, &algebra, relations, &module, control)?;
        let proof = prove(&algebra, &start, control)?;
        let guarantee = if proof.is_some() { Guarantee::Exact } else { Guarantee::AssumesKoszul };
        Ok(Self {
            homogeneous: algebra.is_homogeneous(),
            resolution: Resolution::new(ring, &module, true, guarantee),
            construction: Construction::default(),
            last: Vec::new(),
            next: None,
            algebra,
            start,
            proof,
        })
    }

    /// Continues a resolution that this resolver produced for the same `relations`.
    ///
    /// # Errors
    /// As for [`new`](Self::new). The first and the last steps are checked,
    /// and one that differs is a [`ResolutionError::Mismatch`].
    pub fn resume(
        relations: &[Element<F>],
        resolution: Resolution<F>,
        control: &Control,
    ) -> Result<Self, KoszulError> {
        let mut this = Self::new(resolution.ring(), relations, resolution.module(), control)?;
        let count = resolution.terms().len();
        for (step, term) in resolution.terms().enumerate() {
            let saved = resolution.differential(step).or(resolution.augmentation());
            let fits = if step < 3 || step + 1 == count {
                let columns = |map: &Matrix<F>| map.columns(resolution.ring()).collect::<Vec<_>>();
                this.step(control)? && {
                    let fresh = &this.resolution;
                    let map = fresh.differential(step).or(fresh.augmentation());
                    map.map(columns) == saved.map(columns)
                }
            } else {
                this.restore(saved, control)?
            };
            if !fits || this.resolution.term(step) != Some(term) {
                return Err(ResolutionError::Mismatch { step }.into());
            }
        }
        if resolution.terminates() {
            this.settle(control)?;
        }
        Ok(this)
    }

    /// Appends a saved map, if it is linear and in reduced echelon form.
    fn restore(&mut self, map: Option<&Matrix<F>>, control: &Control) -> Result<bool, KoszulError> {
        let Some(forms) = map.and_then(|map| self.algebra.forms(map)) else { return Ok(false) };
        if tip_reduce(self.algebra.ring.field(), &forms, &Ord::cmp, control)? != forms {
            return Ok(false);
        }
        self.push_forms(forms, control)?;
        Ok(true)
    }

    /// Uses this construction for the steps to come.
    #[must_use]
    pub fn with_construction(mut self, construction: Construction) -> Self {
        self.construction = construction;
        self
    }

    /// Why the algebra is Koszul and the module linear. The guarantee is exact just when there is one.
    pub fn proof(&self) -> Option<&Proof> {
        self.proof.as_ref()
    }

    /// The elements of the next term, from step 1 on.
    fn next_forms(&mut self, control: &Control) -> Result<Vec<Form<F>>, Stopped> {
        if let Some(next) = self.next.take() {
            return Ok(next);
        }
        let Some(below) = self.resolution.terms().nth_back(1) else {
            return Ok(self.start.forms.clone());
        };
        let step = NextTerm::new(&self.algebra, &self.last, control)?;
        match self.construction {
            Construction::Overlaps => step.by_overlaps(),
            Construction::Intersection => step.by_intersection(below.vertices()),
        }
    }

    fn push_forms(
        &mut self,
        forms: Vec<Form<F>>,
        control: &Control,
    ) -> Result<(), ResolutionError> {
        let vertices = forms.iter().map(|f| self.algebra.target(f[0].word)).collect();
        self.push(vertices, self.algebra.matrix(&forms, control)?)?;
        self.last = forms;
        Ok(())
    }

    fn push(&mut self, vertices: Vec<Vertex>, map: Matrix<F>) -> Result<(), ResolutionError> {
        let term = match self.degrees(&map) {
            Some(degrees) => Projective::graded(vertices.into_iter().zip(degrees)),
            None => Projective::new(vertices),
        };
        self.resolution.push(term, map)
    }

    /// The weighted degrees of the columns of the next map.
    fn degrees(&self, map: &Matrix<F>) -> Option<Vec<Degree>> {
        let below = self.resolution.terms().next_back();
        let below = below.unwrap_or(self.resolution.module().generators());
        let below = below.degrees().filter(|_| self.homogeneous)?;
        let quiver = self.algebra.ring.quiver();
        let paths: Vec<_> = map.paths().iter().map(|path| quiver.degree(path.arrows())).collect();
        let degree = |column| {
            let mut degrees = map.terms(column).map(|(row, p, _)| below[row] + paths[p.index()]);
            degrees.next().filter(|&first| degrees.all(|other| other == first))
        };
        (0..map.column_count()).map(degree).collect()
    }
}

impl<F: Field> Resolver<F> for Koszul<F> {
    fn resolution(&self) -> &Resolution<F> {
        &self.resolution
    }

    fn step(&mut self, control: &Control) -> Result<bool, ResolutionError> {
        if self.resolution.terminates() {
            return Ok(false);
        }
        control.check()?;
        let mut progress = Progress::new(Phase::Resolution);
        progress.step = Some(self.resolution.terms().len());
        progress.size = self.last.len();
        control.report(&progress);
        if self.resolution.term(0).is_none() && !self.start.vertices.is_empty() {
            self.push(self.start.vertices.clone(), self.start.augmentation.clone())?;
            return Ok(true);
        }
        let forms = self.next_forms(control)?;
        if forms.is_empty() {
            self.resolution.terminate();
            return Ok(false);
        }
        self.push_forms(forms, control)?;
        Ok(true)
    }

    fn settle(&mut self, control: &Control) -> Result<(), ResolutionError> {
        let not_begun = self.resolution.term(0).is_none() && !self.start.vertices.is_empty();
        if not_begun
            || self.resolution.terminates()
            || NextTerm::new(&self.algebra, &self.last, control)?.visibly_continues()?
        {
            return Ok(());
        }
        let next = self.next_forms(control)?;
        if next.is_empty() {
            self.resolution.terminate();
        }
        self.next = Some(next);
        Ok(())
    }
}
