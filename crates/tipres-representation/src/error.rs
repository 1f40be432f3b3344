//! Why an operation on modules failed.

use tipres_control::Stopped;
use tipres_finite::FiniteError;
use tipres_groebner::GroebnerError;
use tipres_module::ModuleError;
use tipres_path::PathError;

pub(crate) type Result<T, E = RepresentationError> = std::result::Result<T, E>;

/// Why an operation on modules failed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RepresentationError {
    /// The control value stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// A module does not fit the algebra, or has infinite dimension.
    #[error(transparent)]
    Module(ModuleError),
    /// The Gröbner basis of the algebra is incomplete, or could not be used.
    #[error(transparent)]
    Groebner(GroebnerError),
    /// The operation needs projectives or injectives, and the algebra has infinite dimension.
    #[error("this needs a finite-dimensional algebra, and the algebra has infinite dimension")]
    InfiniteAlgebra,
    /// The operation needs the simples, projectives or injectives, and they are not those at the vertices.
    #[error("the arrows do not generate the radical of this algebra; pass to its basic algebra")]
    ArrowsNotNilpotent,
    /// The radical and the socle of the module cannot be read off the arrows.
    #[error(
        "the arrows do not act nilpotently on this module, so they do not give its radical or socle"
    )]
    ActionNotNilpotent,
    /// Two modules are over different algebras.
    #[error("the modules are not over the same algebra")]
    DifferentAlgebras,
    /// Matrices or coefficients do not fit the modules, or two maps do not fit each other.
    #[error("the sizes, sources or targets do not fit")]
    Shape,
    /// The matrices do not commute with this arrow.
    #[error("the matrices are not a homomorphism: they do not commute with `{0}`")]
    NotHomomorphism(String),
    /// No almost split sequence ends in a projective module.
    #[error("the module is projective, so no almost split sequence ends in it")]
    Projective,
    /// The module has to be indecomposable, and is zero or a proper sum.
    #[error("the module must be indecomposable, and it is zero or a direct sum")]
    Decomposable,
    /// The module was neither split nor proved indecomposable.
    #[error("it could not be decided over this field whether a module is indecomposable")]
    Undecided,
    /// The endomorphisms of a summand, modulo their radical, have this dimension above 1.
    #[error(
        "the endomorphisms of a summand, modulo their radical, have dimension {0} over the field, so the algebra has no quiver and relations over it; use a larger field"
    )]
    NotSplit(usize),
    /// This version cannot evaluate the expression.
    #[error("this kind of module expression is not supported")]
    UnknownOperation,
    /// A witness failed its check, which shows a fault in tipres or in the field's arithmetic.
    #[error("internal error: {0} failed its check")]
    CheckFailed(&'static str),
}

impl From<ModuleError> for RepresentationError {
    fn from(error: ModuleError) -> Self {
        match error {
            ModuleError::Stopped(stopped) => Self::Stopped(stopped),
            other => Self::Module(other),
        }
    }
}

impl From<GroebnerError> for RepresentationError {
    fn from(error: GroebnerError) -> Self {
        match error {
            GroebnerError::Stopped(stopped) => Self::Stopped(stopped),
            other => Self::Groebner(other),
        }
    }
}

impl From<FiniteError> for RepresentationError {
    fn from(error: FiniteError) -> Self {
        match error {
            FiniteError::Stopped(stopped) => Self::Stopped(stopped),
            FiniteError::Groebner(error) => error.into(),
            FiniteError::Undecided(_) => Self::Undecided,
            _ => Self::CheckFailed("a table of structure constants"),
        }
    }
}

impl From<PathError> for RepresentationError {
    fn from(error: PathError) -> Self {
        Self::Module(error.into())
    }
}
