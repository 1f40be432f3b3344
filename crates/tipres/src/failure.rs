//! Why a request did not finish.

use std::fmt::Display;

use tipres_control::Stopped;
use tipres_format::ReadError;
use tipres_verify::VerifyError;

/// Why a request did not finish.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The checker rejected a result.
    #[error("{0}")]
    Rejected(String),
    /// A fault at a place in some text.
    #[error(transparent)]
    Read(ReadError),
    /// Other bad input, a request with no meaning, or a file that cannot be written.
    #[error("{0}")]
    Refused(String),
    /// The control value stopped the work.
    #[error(transparent)]
    Stopped(Stopped),
}

pub(crate) type Result<T = (), E = Failure> = std::result::Result<T, E>;

impl Failure {
    pub(crate) fn refused(cause: impl Display) -> Self {
        Self::Refused(cause.to_string())
    }
}

impl From<Stopped> for Failure {
    fn from(stopped: Stopped) -> Self {
        match stopped {
            // No higher limit would help, so it is no stop.
            Stopped::TooLarge => Self::refused(stopped),
            _ => Self::Stopped(stopped),
        }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        match error.cause() {
            tipres_format::Cause::Stopped(stopped) => (*stopped).into(),
            _ => Self::Read(error),
        }
    }
}

impl From<VerifyError> for Failure {
    fn from(error: VerifyError) -> Self {
        match error {
            VerifyError::Rejected(flaw) => Self::Rejected(flaw.to_string()),
            VerifyError::Stopped(stopped) => stopped.into(),
            other => Self::refused(other),
        }
    }
}

/// An error of a layer is a refusal, unless it only passes on a stop.
macro_rules! from_layers {
    ($($layer:ident::$error:ident),*) => {$(
        impl From<$layer::$error> for Failure {
            fn from(error: $layer::$error) -> Self {
                match error {
                    $layer::$error::Stopped(stopped) => stopped.into(),
                    other => Self::refused(other),
                }
            }
        }
    )*};
}

from_layers!(
    tipres_finite::FiniteError,
    tipres_representation::RepresentationError,
    tipres_format::ChartError,
    tipres_format::SavedError,
    tipres_homology::HomologyError,
    tipres_groebner::GroebnerError,
    tipres_koszul::KoszulError,
    tipres_module::ModuleError,
    tipres_resolution::ResolutionError
);
