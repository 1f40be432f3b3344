//! Ext, Tor and Hochschild (co)homology with graded coefficients of infinite dimension.
//!
//! In internal degree j, a tensor product meets only the generators of degree at most j, so a
//! resolution through degree j decides it. A Hom meets the generators of every degree: one that
//! lies beyond a degree bound can change each internal degree. So the first is always proved, and
//! the second only from steps that are known to be whole.

mod artin_schelter;
mod coefficients;
mod complex;

use std::collections::BTreeMap;

use tipres_control::{Control, Phase, Progress};
use tipres_field::Field;
use tipres_groebner::Basis;
use tipres_module::Presentation;
use tipres_path::Degree;
use tipres_resolution::Guarantee;

pub use self::artin_schelter::{ArtinSchelter, Obstruction, Regularity, artin_schelter};
use self::coefficients::{AlgebraCoefficients, Coefficients, ModuleCoefficients};
use self::complex::GradedComplex;
use crate::Resolved;
use crate::error::{HomologyError, Result};
use crate::hochschild::Variance;
use crate::linear::signed;

/// Graded groups whose total dimensions may be infinite, in the internal degrees from −D to D.
///
/// D is the `window`, and the degrees are those of [`Ext`](crate::Ext) and [`Tor`](crate::Tor).
/// A degree bound in the control value applies to the resolution alone.
#[derive(Debug)]
pub struct GradedGroups<F: Field> {
    complex: GradedComplex<F>,
    window: Degree,
    /// The bound of a resolution that is this value's own, in place of the caller's.
    own_bound: Option<Degree>,
    proved: Vec<BTreeMap<i64, usize>>,
    provisional: Option<Provisional>,
}

/// The homological degrees after the proved ones, from a resolution that was cut off.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Provisional {
    /// The dimensions are right if the resolution has no generator above this degree.
    pub bound: Degree,
    /// The nonzero dimensions by internal degree.
    pub graded_dimensions: Vec<BTreeMap<i64, usize>>,
}

impl<F: Field> GradedGroups<F> {
    /// Ext(`source`, `target`), with no degree computed yet.
    ///
    /// # Errors
    /// [`HomologyError::NotGraded`] unless the algebra and both modules are graded.
    pub fn ext(
        source: &Resolved<F>,
        target: &Presentation<F>,
        window: Degree,
        control: &Control,
    ) -> Result<Self> {
        let variance = Variance::Cohomology;
        let coefficients = ModuleCoefficients::new(source, variance, source.basis(), target)?;
        Self::new(coefficients, variance, window, control)
    }

    /// Tor(`right`, `left`), where `left` is a right module over the opposite algebra.
    ///
    /// # Errors
    /// [`HomologyError::NotGraded`] unless the algebra and both modules are graded.
    pub fn tor(
        right: &Resolved<F>,
        opposite: &Basis<F>,
        left: &Presentation<F>,
        window: Degree,
        control: &Control,
    ) -> Result<Self> {
        let variance = Variance::Homology;
        let coefficients = ModuleCoefficients::new(right, variance, opposite, left)?;
        Self::new(coefficients, variance, window, control)
    }

    /// HH*(Λ), with no degree computed yet.
    ///
    /// # Errors
    /// [`HomologyError::NotGraded`] unless the algebra is graded.
    pub fn hochschild_cohomology(
        basis: &Basis<F>,
        window: Degree,
        control: &Control,
    ) -> Result<Self> {
        let variance = Variance::Cohomology;
        Self::new(AlgebraCoefficients::new(basis, variance, control)?, variance, window, control)
    }

    /// HH_*(Λ), with no degree computed yet. It is resolved through the window, whatever the bound.
    ///
    /// # Errors
    /// [`HomologyError::NotGraded`] unless the algebra is graded.
    pub fn hochschild_homology(
        basis: &Basis<F>,
        window: Degree,
        control: &Control,
    ) -> Result<Self> {
        let (variance, control) = (Variance::Homology, &control.clone().with_max_degree(window));
        let coefficients = AlgebraCoefficients::new(basis, variance, control)?;
        Ok(Self { own_bound: Some(window), ..Self::new(coefficients, variance, window, control)? })
    }

    fn new(
        coefficients: impl Coefficients<F> + 'static,
        variance: Variance,
        window: Degree,
        control: &Control,
    ) -> Result<Self> {
        control.check()?;
        // Then no difference of degrees overflows.
        signed(window.saturating_mul(2))?;
        let complex = GradedComplex::new(coefficients, variance);
        Ok(Self { complex, window, own_bound: None, proved: Vec::new(), provisional: None })
    }

    /// Computes homological degrees 0 to `length`. After an error the finished degrees stand.
    ///
    /// # Errors
    /// [`HomologyError::BasisTooShort`] names the degree that a truncated basis would have to reach.
    pub fn extend(&mut self, length: usize, control: &Control) -> Result<()> {
        let bounded = self.own_bound.map(|bound| control.clone().with_max_degree(bound));
        let (control, window) = (bounded.as_ref().unwrap_or(control), signed(self.window)?);
        let later = self.provisional.as_ref().map_or(0, |later| later.graded_dimensions.len());
        for n in self.proved.len() + later..=length {
            control.check()?;
            let assumed = self.assumed_bound(n, control)?;
            let mut dimensions = BTreeMap::new();
            dimensions.extend(self.complex.cohomology(n, -window..=window, control)?);
            let mut progress = Progress::new(Phase::Homology);
            (progress.step, progress.size) = (Some(n), dimensions.values().sum());
            control.report(&progress);
            match (assumed, &mut self.provisional) {
                (None, None) => self.proved.push(dimensions),
                (Some(bound), later @ None) => {
                    *later = Some(Provisional { bound, graded_dimensions: vec![dimensions] });
                }
                (_, Some(later)) => {
                    later.bound = assumed.map_or(later.bound, |bound| bound.min(later.bound));
                    later.graded_dimensions.push(dimensions);
                }
            }
        }
        Ok(())
    }

    /// For each homological degree that is proved, the nonzero dimensions by internal degree.
    pub fn graded_dimensions(&self) -> Vec<BTreeMap<i64, usize>> {
        self.proved.clone()
    }

    /// The finished degrees after those, which rest on an assumption. Homology has none.
    pub fn provisional(&self) -> Option<Provisional> {
        self.provisional.clone()
    }

    /// Resolves as far as degree n needs, and gives the bound that it would rest on, if any.
    fn assumed_bound(&self, n: usize, control: &Control) -> Result<Option<Degree>> {
        let resolved = self.complex.coefficients.resolved();
        resolved.reach(n + 1, control)?;
        match (resolved.guarantee(), self.complex.variance) {
            (Guarantee::Exact, _) => Ok(None),
            (Guarantee::ThroughDegree(bound), Variance::Homology) if bound < self.window => {
                Err(HomologyError::BasisTooShort { needed: self.window })
            }
            (Guarantee::ThroughDegree(_), Variance::Homology) => Ok(None),
            (Guarantee::ThroughDegree(bound), Variance::Cohomology) => {
                let is_whole = n == 0 && presented_within(resolved, bound, control)?;
                Ok((!is_whole).then_some(bound))
            }
            _ => Err(HomologyError::NeedsExact),
        }
    }
}

/// Whether the generators and relations of the module lie within a bound. Then so do P₀ and P₁.
fn presented_within<F: Field>(
    resolved: &Resolved<F>,
    bound: Degree,
    control: &Control,
) -> Result<bool> {
    let generators = resolved.module().generators().degrees().into_iter().flatten();
    let relations = resolved.relations(control)?.term.highest();
    Ok(generators.copied().fold(relations, Degree::max) <= bound)
}
