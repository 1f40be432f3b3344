//! The choice of a resolver.

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Algebra, Basis};
use tipres_module::{Batched, ModuleError, Presentation, lift_within};

use crate::{
    GreenSolberg, Minimal, Resolution, ResolutionError, Resolver, Schreyer, SolvableAlgebra,
};

/// The letters that the paper's lift may handle where [`Schreyer`] could take over.
const LIFT_BUDGET: u64 = 1 << 18;

/// A resolver that suits the algebra and the module.
#[derive(Debug)]
#[non_exhaustive]
pub enum AnyResolver<F: Field> {
    /// Graded input with a basis that holds as far as it goes, or a nilpotent arrow ideal.
    Minimal(Minimal<F>),
    /// No minimal resolution.
    GreenSolberg(Box<GreenSolberg<F>>),
    /// Neither of the others is known to end.
    Schreyer(Box<Schreyer<F>>),
}

impl<F: Field> AnyResolver<F> {
    /// [`Minimal`] where it has a meaning, and otherwise [`GreenSolberg`]. Over a [`SolvableAlgebra`],
    /// [`Schreyer`] takes over when the f¹ are infinitely many, or are not found within a fixed count of work.
    /// For graded input it does so only under an order that leaves `Minimal` no other bound.
    ///
    /// # Errors
    /// Those of the resolver that was chosen.
    pub fn new(
        basis: &Basis<F>,
        module: &Presentation<F>,
        control: &Control,
    ) -> Result<Self, ResolutionError> {
        if minimal_may_not_end(basis, module, control)?
            && let Some(solvable) = SolvableAlgebra::new(basis.ring(), basis.elements(), control)?
        {
            return Ok(Self::Schreyer(Box::new(Schreyer::new(&solvable, module, control)?)));
        }
        match Minimal::new(basis, module, control) {
            Err(ResolutionError::NoMinimalResolution) => {}
            minimal => return minimal.map(Self::Minimal),
        }
        let algebra =
            Algebra::try_from(basis.clone()).map_err(|_| ResolutionError::IncompleteBasis)?;
        let paper = |budget| {
            Ok(Self::GreenSolberg(Box::new(GreenSolberg::within(
                &algebra, module, Batched, budget, control,
            )?)))
        };
        if algebra.is_finite_dimensional() {
            return paper(u64::MAX);
        }
        let failure = match paper(LIFT_BUDGET) {
            Err(ResolutionError::Module(
                failure @ (ModuleError::OverBudget
                | ModuleError::InfinitePresentation
                | ModuleError::DegreeBound(_)),
            )) => failure,
            other => return other,
        };
        match SolvableAlgebra::new(basis.ring(), basis.elements(), control)? {
            Some(solvable) => {
                Ok(Self::Schreyer(Box::new(Schreyer::new(&solvable, module, control)?)))
            }
            None if failure == ModuleError::OverBudget => paper(u64::MAX),
            None => Err(failure.into()),
        }
    }

    fn inner(&mut self) -> &mut dyn Resolver<F> {
        match self {
            Self::Minimal(resolver) => resolver,
            Self::GreenSolberg(resolver) => &mut **resolver,
            Self::Schreyer(resolver) => &mut **resolver,
        }
    }
}

/// Whether this is graded input on one vertex, with no bound on the degree, for which [`Minimal`] has
/// no reason to stop: the order does not show that the arrows commute, and the f¹ are not found.
fn minimal_may_not_end<F: Field>(
    basis: &Basis<F>,
    module: &Presentation<F>,
    control: &Control,
) -> Result<bool, ResolutionError> {
    let is_graded = basis.is_homogeneous() && module.generators().degrees().is_some();
    Ok(is_graded
        && basis.ring().quiver().vertex_count() == 1
        && control.max_degree().is_none()
        && Algebra::try_from(basis.clone()).is_ok_and(|algebra| !algebra.is_finite_dimensional())
        && basis.commutative_tips(control)?.is_none()
        && matches!(
            lift_within(basis, module, &Batched, LIFT_BUDGET, control),
            Err(ModuleError::OverBudget)
        ))
}

impl<F: Field> Resolver<F> for AnyResolver<F> {
    fn resolution(&self) -> &Resolution<F> {
        match self {
            Self::Minimal(resolver) => resolver.resolution(),
            Self::GreenSolberg(resolver) => resolver.resolution(),
            Self::Schreyer(resolver) => resolver.resolution(),
        }
    }

    fn step(&mut self, control: &Control) -> Result<bool, ResolutionError> {
        self.inner().step(control)
    }

    fn settle(&mut self, control: &Control) -> Result<(), ResolutionError> {
        self.inner().settle(control)
    }
}
