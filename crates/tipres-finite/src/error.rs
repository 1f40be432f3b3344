//! Why the structure of an algebra could not be had.

use tipres_control::Stopped;
use tipres_field::FieldError;
use tipres_groebner::GroebnerError;
use tipres_linalg::LinalgError;
use tipres_module::ModuleError;
use tipres_path::PathError;
use tipres_verify::VerifyError;
use tipres_verify::morita::MoritaError;

pub(crate) type Result<T> = std::result::Result<T, FiniteError>;

/// Why the structure of an algebra could not be had.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FiniteError {
    /// A limit was reached.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// The algebra has infinite dimension.
    #[error("the algebra has infinite dimension")]
    Infinite,
    /// A table, a matrix, an idempotent or a grading is not what it is said to be.
    #[error("{0}")]
    Invalid(&'static str),
    /// Over this field, the question could not be decided. The text names the cause.
    #[error("{0}")]
    Undecided(String),
    /// The images given for this generator repeat a point or leave the list.
    #[error("`{0}` is not a permutation")]
    NotPermutation(String),
    /// The permutations generate too large a group.
    #[error("the group has more than {limit} elements, the limit on {points} moved points")]
    GroupTooLarge {
        /// The largest order that is accepted.
        limit: usize,
        /// The number of points that some generator moves.
        points: usize,
    },
    /// A path belongs to some other quiver.
    #[error(transparent)]
    Path(#[from] PathError),
    /// The field cannot be extended as far as needed.
    #[error("the splitting field cannot be built: {0}")]
    Field(FieldError),
    /// A Gröbner basis could not be had.
    #[error(transparent)]
    Groebner(GroebnerError),
    /// A module is not one over this algebra.
    #[error(transparent)]
    Module(ModuleError),
    /// The checker did not accept the passage to the basic algebra.
    #[error(transparent)]
    Verify(MoritaError),
}

impl From<GroebnerError> for FiniteError {
    fn from(error: GroebnerError) -> Self {
        match error {
            GroebnerError::Stopped(stopped) => stopped.into(),
            GroebnerError::Infinite(_) => Self::Infinite,
            other => Self::Groebner(other),
        }
    }
}

impl From<FieldError> for FiniteError {
    fn from(error: FieldError) -> Self {
        match error {
            FieldError::Stopped(stopped) => stopped.into(),
            other => Self::Field(other),
        }
    }
}

impl From<MoritaError> for FiniteError {
    fn from(error: MoritaError) -> Self {
        match error {
            MoritaError::Verify(VerifyError::Stopped(stopped)) => stopped.into(),
            other => Self::Verify(other),
        }
    }
}

impl From<ModuleError> for FiniteError {
    fn from(error: ModuleError) -> Self {
        match error {
            ModuleError::Stopped(stopped) => stopped.into(),
            other => Self::Module(other),
        }
    }
}

impl From<LinalgError> for FiniteError {
    fn from(error: LinalgError) -> Self {
        match error {
            LinalgError::Stopped(stopped) => stopped.into(),
            _ => Self::Invalid("the matrices do not have the same size"),
        }
    }
}
