//! Why a homological question got no answer.

use tipres_control::Stopped;
use tipres_groebner::GroebnerError;
use tipres_linalg::LinalgError;
use tipres_module::ModuleError;
use tipres_path::{Degree, PathError};
use tipres_resolution::ResolutionError;

pub(crate) type Result<T, E = HomologyError> = std::result::Result<T, E>;

/// Why a homological question got no answer. The degrees already finished stay valid.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum HomologyError {
    /// The control value stopped the work, in this layer or one below.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// The Gröbner basis does not serve.
    #[error(transparent)]
    Groebner(GroebnerError),
    /// A module does not fit the algebra.
    #[error(transparent)]
    Module(ModuleError),
    /// The module could not be resolved.
    #[error(transparent)]
    Resolution(ResolutionError),
    /// A given resolution ends before the term that the answer depends on.
    #[error("the answer needs step {step} of the resolution, which was not given")]
    TooShort {
        /// The missing step.
        step: usize,
    },
    /// A cycle has no preimage, so the complex is not the resolution that it was taken for.
    #[error("the complex is not exact: a cycle is not in the image of the map at step {step}")]
    NotExact {
        /// The source of the map.
        step: usize,
    },
    /// The answer could not be stated for a resolution that is truncated or rests on an assumption.
    #[error("this needs a resolution that is proved exact, with no degree bound and no assumption")]
    NeedsExact,
    /// The degree bound leaves no internal degree of Ext certain.
    #[error("the degree bound must be at least {needed}, the top degree of the second module")]
    BoundTooLow {
        /// The least bound that would do.
        needed: Degree,
    },
    /// The answer depends on higher degrees than a truncated basis or resolution covers.
    #[error("this needs the Gröbner basis and the resolution through degree {needed}")]
    BasisTooShort {
        /// A degree that would do for the step that failed.
        needed: Degree,
    },
    /// Only a grading makes the question a finite one.
    #[error("this needs a graded algebra and graded modules")]
    NotGraded,
    /// The algebra is not the field in degree 0.
    #[error("this needs a connected algebra: one vertex, which is not zero")]
    NotConnected,
    /// The module of coefficients has infinite dimension.
    #[error("the module that the maps go to must be finite-dimensional, and this one is not")]
    InfiniteModule,
    /// The algebra has infinite dimension.
    #[error("this needs a finite-dimensional algebra, and this one is not")]
    InfiniteAlgebra,
    /// The arrow ideal is not the radical.
    #[error("this needs a nilpotent arrow ideal, so that the simple modules are the vertices")]
    NotNilpotent,
    /// The images of the generators do not satisfy the module's relations.
    #[error("the images of the generators break a relation of the module")]
    NotAHomomorphism,
    /// The degree 0 part of an Ext algebra cannot be the span of the vertices of a quiver.
    #[error(
        "End(M), of dimension {dimension}, was not found to be a product of copies of the field, so the Ext algebra has no presentation by arrows of positive degree; give M as a direct sum of modules with only scalar maps between them, such as distinct simples"
    )]
    NotAQuiverAlgebra {
        /// The dimension of End(M).
        dimension: usize,
    },
    /// End(M) modulo its radical is not known to be a product of matrix algebras over the field.
    #[error(
        "End(M) modulo its radical was not found to split over this field, so the Ext algebra has no quiver here; extend the field"
    )]
    NotSplit,
    /// Minimal generators are counted modulo the radical of End(M), which was not found.
    #[error(
        "the radical of End(M) was not found over this field, so no set of generators is known to be minimal"
    )]
    RadicalUnknown,
    /// A degree was asked for before it was computed.
    #[error("degree {degree} has not been computed; extend to it first")]
    NotComputed {
        /// The homological degree.
        degree: usize,
    },
    /// Two arguments do not belong together.
    #[error("{0}")]
    Mismatch(&'static str),
    /// A basis or a degree cannot be numbered.
    #[error("a space has more than 2^32 dimensions, or a degree passes 2^63")]
    TooLarge,
}

impl From<GroebnerError> for HomologyError {
    fn from(error: GroebnerError) -> Self {
        match error {
            GroebnerError::Stopped(stopped) => Self::Stopped(stopped),
            other => Self::Groebner(other),
        }
    }
}

impl From<LinalgError> for HomologyError {
    fn from(error: LinalgError) -> Self {
        match error {
            LinalgError::Stopped(stopped) => Self::Stopped(stopped),
            _ => Self::Mismatch("a map does not fit the terms of its resolution"),
        }
    }
}

impl From<ModuleError> for HomologyError {
    fn from(error: ModuleError) -> Self {
        match error {
            ModuleError::Stopped(stopped) => Self::Stopped(stopped),
            ModuleError::InfiniteDimensional => Self::InfiniteModule,
            other => Self::Module(other),
        }
    }
}

impl From<PathError> for HomologyError {
    fn from(error: PathError) -> Self {
        Self::Module(error.into())
    }
}

impl From<ResolutionError> for HomologyError {
    fn from(error: ResolutionError) -> Self {
        match error {
            ResolutionError::Stopped(stopped) => Self::Stopped(stopped),
            other => Self::Resolution(other),
        }
    }
}
