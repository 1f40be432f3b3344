//! Decomposition into indecomposable summands.

mod locality;
mod zero_divisors;

use tipres_compact::Sort;
use tipres_control::{Control, Phase, Progress};
use tipres_field::{Field, Polynomial, PolynomialRing};
use tipres_linalg::SparseMatrix;

use crate::components::Components;
use crate::error::Result;
use crate::linear::{Subspace, transpose};
use crate::{FiniteModule, Homomorphism, RepresentationError};
pub(crate) use locality::Verdict;

/// What is known of the endomorphism algebra of a summand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Locality {
    /// It is proved to be local, so the summand is indecomposable.
    #[non_exhaustive]
    Local {
        /// The dimension of its quotient by the radical. If it is 1, the summand stays
        /// indecomposable over every larger field.
        residue_degree: usize,
    },
    /// The summand was neither split nor proved indecomposable. This needs an infinite field.
    Undecided,
}

/// A direct summand X of M.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summand<F: Field> {
    /// The module X.
    pub module: FiniteModule<F>,
    /// X → M.
    pub inclusion: Homomorphism<F>,
    /// M → X. Followed by the inclusion, it is the idempotent of this summand.
    pub projection: Homomorphism<F>,
    /// Whether X is proved indecomposable.
    pub locality: Locality,
}

/// A module as a direct sum. The maps are checked to be homomorphisms, and their idempotents
/// to be orthogonal with sum 1.
#[derive(Clone, Debug)]
pub struct Decomposition<F: Field> {
    summands: Vec<Summand<F>>,
}

impl<F: Field> Decomposition<F> {
    /// The summands, with repeats, sorted by their dimension vectors.
    pub fn summands(&self) -> &[Summand<F>] {
        &self.summands
    }

    /// The dimension vectors of the summands.
    pub fn dimension_vectors(&self) -> Vec<Vec<usize>> {
        self.summands.iter().map(|summand| summand.module.dimensions().to_vec()).collect()
    }

    /// Whether every summand is proved indecomposable. Otherwise some may split further.
    pub fn is_complete(&self) -> bool {
        self.summands.iter().all(|summand| summand.locality != Locality::Undecided)
    }

    /// Checks that the inclusions together are an isomorphism, and the projections its inverse.
    fn check(&self, module: &FiniteModule<F>, control: &Control) -> Result<()> {
        let (linear, what) = (module.category().linear(control), "a decomposition");
        let modules = Vec::from_iter(self.summands.iter().map(|summand| summand.module.clone()));
        let (sum, mut inclusions) = (module.category().sum(&modules)?, Vec::new());
        for (v, &n) in module.dimensions().iter().enumerate() {
            let (mut rows, mut columns) = (SparseMatrix::new(n), SparseMatrix::new(n));
            for summand in &self.summands {
                rows.append(summand.inclusion.matrices()[v].clone());
                columns.append(transpose(&summand.projection.matrices()[v]));
            }
            if linear.mul(&rows, &transpose(&columns))? != SparseMatrix::identity(linear.field, n) {
                return Err(RepresentationError::CheckFailed(what));
            }
            inclusions.push(rows);
        }
        Homomorphism::unchecked(&sum, module, inclusions).check(what, control)
    }
}

impl<F: Field> Summand<F> {
    fn new(inclusion: Homomorphism<F>, projections: Vec<SparseMatrix<F>>) -> Self {
        let module = inclusion.source().clone();
        let projection = Homomorphism::unchecked(inclusion.target(), &module, projections);
        Self { module, inclusion, projection, locality: Locality::Undecided }
    }

    /// Two or more summands of this one. If none are found, its locality is recorded.
    fn split(&mut self, control: &Control) -> Result<Vec<Self>> {
        if self.module.hom_bound(&self.module, control)? == Some(1) {
            self.locality = Locality::Local { residue_degree: 1 };
            return Ok(Vec::new());
        }
        let parts = self.module.spun_parts(control)?;
        if parts.is_empty() {
            self.locality = match self.module.verdict(control)? {
                Verdict::Split { map, factors } => return primary_parts(&map, &factors, control),
                Verdict::Local { residue_degree, .. } => Locality::Local { residue_degree },
                Verdict::Undecided => Locality::Undecided,
            };
        }
        Ok(parts)
    }

    /// A summand of this summand, as one of the whole.
    fn pass_up(&self, part: Self, control: &Control) -> Result<Self> {
        let inclusion = part.inclusion.then(&self.inclusion, control)?;
        Ok(Self { inclusion, projection: self.projection.then(&part.projection, control)?, ..part })
    }
}

impl<F: Field> FiniteModule<F> {
    /// The module as a direct sum of indecomposables over its field. A graded module has graded summands,
    /// unless they are as hard to find as a zero divisor over QQ can be.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn decompose(&self, control: &Control) -> Result<Decomposition<F>> {
        let (mut summands, mut waiting) = (Vec::new(), self.linked_parts(control)?);
        while let Some(mut summand) = waiting.pop() {
            let mut progress = Progress::new(Phase::Modules);
            (progress.size, progress.pending) = (summands.len(), waiting.len() + 1);
            control.report(&progress);
            let parts = summand.split(control)?;
            for part in &parts {
                let part = summand.pass_up(part.clone(), control)?;
                for linked in part.module.linked_parts(control)? {
                    waiting.push(part.pass_up(linked, control)?);
                }
            }
            summands.extend(parts.is_empty().then_some(summand));
        }
        summands.sort_compact_by(|a, b| a.module.dimensions().cmp(b.module.dimensions()));
        let decomposition = Decomposition { summands };
        decomposition.check(self, control)?;
        Ok(decomposition)
    }

    /// The [`linked_parts`](Self::linked_parts) in the spun basis, if there are several.
    fn spun_parts(&self, control: &Control) -> Result<Vec<Summand<F>>> {
        let spin = self.spin(control)?;
        if spin.generators.len() < 2 {
            return Ok(Vec::new());
        }
        let degrees_at = |(basis, degrees): (&SparseMatrix<F>, &Vec<i64>)| {
            basis.rows().map(|row| degrees[row[0].0 as usize]).collect()
        };
        let degrees =
            self.grading().map(|all| spin.basis.iter().zip(all).map(degrees_at).collect());
        let spun =
            Self::new(self.category(), self.dimensions().to_vec(), spin.actions.clone(), degrees);
        let parts = spun.linked_parts(control)?;
        if parts.len() < 2 {
            return Ok(Vec::new());
        }
        let whole = Summand::new(
            Homomorphism::unchecked(&spun, self, spin.basis.clone()),
            spin.inverse.clone(),
        );
        parts.into_iter().map(|part| whole.pass_up(part, control)).collect()
    }

    /// The summands spanned by the sets of basis vectors that the matrices link, from the last.
    fn linked_parts(&self, control: &Control) -> Result<Vec<Summand<F>>> {
        let (field, dimensions, starts) = (self.field(), self.dimensions(), self.starts());
        let mut components = Components::new(self.dimension());
        for (v, action, w) in self.arrows() {
            for (i, row) in (starts[v]..).zip(action.rows()) {
                row.iter().for_each(|(j, _)| components.join(i, starts[w] + *j as usize));
            }
        }
        let mut members = vec![Vec::new(); self.dimension()];
        for (v, &n) in dimensions.iter().enumerate() {
            (0..n).for_each(|j| members[components.root(starts[v] + j)].push((v, j as u32)));
        }
        let part = |members: &Vec<(usize, u32)>| {
            let inclusion = if members.len() == self.dimension() {
                Homomorphism::identity(self)
            } else {
                let mut units = vec![Vec::new(); dimensions.len()];
                members.iter().for_each(|&(v, j)| units[v].push(j));
                let spaces = units.into_iter().zip(dimensions);
                self.restrict(
                    spaces.map(|(units, &n)| Subspace::of_units(field, n, units)).collect(),
                    control,
                )?
            };
            let projections = inclusion.matrices().iter().map(transpose).collect();
            Ok(Summand::new(inclusion, projections))
        };
        members.iter().rev().filter(|members| !members.is_empty()).map(part).collect()
    }
}

/// At least two summands on which an endomorphism has different factors, by halving their list.
fn primary_parts<F: Field>(
    map: &Homomorphism<F>,
    factors: &[Polynomial<F>],
    control: &Control,
) -> Result<Vec<Summand<F>>> {
    let (module, linear) = (map.source(), map.source().category().linear(control));
    let (ring, (first, second)) =
        (PolynomialRing::new(linear.field), factors.split_at((factors.len() / 2).max(1)));
    let product = first.iter().fold(vec![linear.field.one()], |product, f| ring.mul(&product, f));
    let fitting =
        map.matrices().iter().map(|matrix| linear.fitting(linear.evaluate(&product, matrix)?));
    let spaces: Vec<_> = fitting.collect::<Result<_, _>>()?;
    let mut parts = Vec::new();
    for (side, factors) in [first, second].into_iter().enumerate() {
        let projections = spaces.iter().map(|pair| linear.project(&pair[side], &pair[1 - side]));
        let inclusion =
            module.restrict(spaces.iter().map(|pair| pair[side].clone()).collect(), control)?;
        let summand = Summand::new(inclusion, projections.collect::<Result<_, _>>()?);
        if summand.module.dimension() == 0 {
            return Err(RepresentationError::CheckFailed("a splitting endomorphism"));
        }
        if factors.len() < 2 {
            parts.push(summand);
            continue;
        }
        let restricted =
            summand.inclusion.then(map, control)?.then(&summand.projection, control)?;
        for part in primary_parts(&restricted, factors, control)? {
            parts.push(summand.pass_up(part, control)?);
        }
    }
    Ok(parts)
}
