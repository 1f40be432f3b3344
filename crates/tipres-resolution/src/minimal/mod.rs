//! Minimal resolutions, minimised as they go.
//!
//! Each step finds generators of the kernel of the last map from overlaps, as the paper's main step
//! does, and keeps those that are independent of the radical of the kernel. A map is only ever held
//! as the images of its generators. Start reading at `graded/kernel.rs`, which works an example.
//!
//! Each line uses only those below it.
//!
//! | files | job |
//! |---|---|
//! | `betti/` | Betti numbers without maps |
//! | `engine`, `resume`, `cover` | the steps in order, from the start or from a saved resolution |
//! | `graded/` | a graded step, and the proof that it is complete |
//! | `filtered/` | an ungraded step, in finite dimension |
//! | `reduce/` | right Gröbner bases by degree, on sparse rows |
//! | `method`, `context` | what a step must do, and what it is given |
//! | `free/` | free modules, their induced order, their blocks |
//! | `tuning` | every threshold |

mod betti;
mod context;
mod cover;
mod engine;
mod filtered;
mod free;
mod graded;
mod method;
mod reduce;
mod resume;
#[cfg(test)]
mod tests;
mod tuning;

use std::fmt;
use std::sync::Arc;

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Algebra, Basis, Extent};
use tipres_module::Presentation;

pub use self::betti::{BettiNumbers, betti_numbers};
use self::engine::{Engine, Stage};
use self::filtered::{Filtered, RadicalBasis};
use self::free::{Grading, PathBasis};
use self::graded::Graded;
use self::method::Method;
use self::tuning::Tuning;
use crate::{Guarantee, Resolution, ResolutionError, Resolver};

/// The minimal projective resolution, with its maps.
///
/// It exists when the algebra and the module are graded, or when the algebra has finite dimension
/// and a nilpotent arrow ideal. In the graded case the basis may be truncated, and the control
/// value may bound the degree; the [`Guarantee`] then says so if it mattered.
pub struct Minimal<F: Field> {
    engine: Box<dyn Resolver<F>>,
}

impl<F: Field> Minimal<F> {
    /// Prepares to resolve `module` over the quotient by `basis`.
    ///
    /// # Errors
    /// If no minimal resolution exists, the module is over another quiver, or `control` stops the work.
    pub fn new(
        basis: &Basis<F>,
        module: &Presentation<F>,
        control: &Control,
    ) -> Result<Self, ResolutionError> {
        Self::start(basis, module, None, Arc::default(), control)
    }

    /// Continues a minimal resolution, whatever bases its terms have. If this resolver produced it,
    /// the result is that of an unbroken run.
    ///
    /// Steps 0 to 2 are checked in full. Later maps are checked for their shape and degrees only;
    /// `tipres-verify` checks the rest.
    ///
    /// # Errors
    /// As [`new`](Self::new), and [`ResolutionError::Mismatch`] for a step that fails its check.
    pub fn resume(
        basis: &Basis<F>,
        saved: Resolution<F>,
        control: &Control,
    ) -> Result<Self, ResolutionError> {
        // A linear strand has the shape of a minimal resolution without being one.
        let proved = matches!(saved.guarantee(), Guarantee::Exact | Guarantee::ThroughDegree(_));
        if saved.ring().quiver() != basis.ring().quiver() || !saved.is_minimal() || !proved {
            return Err(ResolutionError::Mismatch { step: 0 });
        }
        Self::start(basis, saved.module(), Some(&saved), Arc::default(), control)
    }

    fn start(
        basis: &Basis<F>,
        module: &Presentation<F>,
        saved: Option<&Resolution<F>>,
        tuning: Arc<Tuning>,
        control: &Control,
    ) -> Result<Self, ResolutionError> {
        let module = &module.adopted(basis.ring())?;
        let guarantee =
            match (basis.extent(), saved.map_or(Guarantee::Exact, Resolution::guarantee)) {
                (Extent::ThroughDegree(a), Guarantee::ThroughDegree(b)) => {
                    Guarantee::ThroughDegree(a.min(b))
                }
                (Extent::ThroughDegree(degree), _) => Guarantee::ThroughDegree(degree),
                (_, guarantee) => guarantee,
            };
        let start = (Resolution::new(basis.ring(), module, true, guarantee), saved);
        let graded = basis.is_homogeneous() && module.generators().degrees().is_some();
        if graded && basis.extent() != Extent::Partial {
            return Self::with(
                basis,
                (basis.clone(), Graded::new(basis, control)?),
                start,
                tuning,
                control,
            );
        }
        let algebra =
            Algebra::try_from(basis.clone()).map_err(|_| ResolutionError::IncompleteBasis)?;
        let table =
            RadicalBasis::new(&algebra, control)?.ok_or(ResolutionError::NoMinimalResolution)?;
        Self::with(basis, (table, Filtered::default()), start, tuning, control)
    }

    fn with<T: PathBasis<Field = F>>(
        basis: &Basis<F>,
        (table, method): (T, impl Method<T>),
        (resolution, saved): (Resolution<F>, Option<&Resolution<F>>),
        tuning: Arc<Tuning>,
        control: &Control,
    ) -> Result<Self, ResolutionError> {
        let grading = Grading::new(basis, resolution.module(), &tuning, control)?;
        let mut engine = Engine { table, method, grading, tuning, resolution, stage: Stage::Start };
        saved.map_or(Ok(()), |saved| engine.replay(saved, control))?;
        Ok(Self { engine: Box::new(engine) })
    }
}

impl<F: Field> Resolver<F> for Minimal<F> {
    fn resolution(&self) -> &Resolution<F> {
        self.engine.resolution()
    }

    fn step(&mut self, control: &Control) -> Result<bool, ResolutionError> {
        self.engine.step(control)
    }

    fn settle(&mut self, control: &Control) -> Result<(), ResolutionError> {
        self.engine.settle(control)
    }
}

impl<F: Field> fmt::Debug for Minimal<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Minimal").field("ranks", &self.resolution().ranks()).finish_non_exhaustive()
    }
}
