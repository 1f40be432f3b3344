//! From relations to a resolution in one call.

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_groebner::{GroebnerError, complete};
use tipres_module::Module;
use tipres_path::{Element, PathAlgebra};
use tipres_resolution::{AnyResolver, Resolution, ResolutionError, Resolver};

/// Why [`resolve`] gave no resolution.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The control value stopped the work.
    #[error(transparent)]
    Stopped(Stopped),
    /// The relations could not be completed.
    #[error(transparent)]
    Groebner(GroebnerError),
    /// The module could not be resolved.
    #[error(transparent)]
    Resolution(ResolutionError),
}

impl From<GroebnerError> for Error {
    fn from(error: GroebnerError) -> Self {
        match error {
            GroebnerError::Stopped(stopped) => Self::Stopped(stopped),
            other => Self::Groebner(other),
        }
    }
}

impl From<ResolutionError> for Error {
    fn from(error: ResolutionError) -> Self {
        match error {
            ResolutionError::Stopped(stopped) => Self::Stopped(stopped),
            other => Self::Resolution(other),
        }
    }
}

/// Steps 0 to `length` of a resolution of `module` over `ring` modulo `relations`.
///
/// It is the minimal resolution, and where that has no meaning the one that [`AnyResolver`] picks:
/// [`Resolution::is_minimal`] tells which. If the Gröbner basis is infinite, `control` needs a limit.
/// To choose the method, or to keep the finished steps after a stop, drive a [`Resolver`] yourself.
///
/// ```
/// use tipres::prelude::*;
///
/// // The arrow ideal of k × k is not nilpotent.
/// let input = Document::parse("generators a \n relations a^2 = a")?.load(Rationals)?;
/// let resolution = tipres::resolve(input.ring(), input.relations(), &Module::Top, 2, &Control::new())?;
/// assert_eq!((resolution.ranks(), resolution.is_minimal()), (vec![1, 1, 1], false));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the input does not fit the ring, or `control` stops the work.
pub fn resolve<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    module: &Module<F>,
    length: usize,
    control: &Control,
) -> Result<Resolution<F>, Error> {
    let basis = complete(ring, relations, control)?;
    let module = module.presentation(&basis, control).map_err(ResolutionError::from)?;
    let mut resolver = AnyResolver::new(&basis, &module, control)?;
    Ok(resolver.resolve(length, control)?.clone())
}
