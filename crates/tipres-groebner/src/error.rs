//! Why a Gröbner basis, or something derived from one, could not be had.

use tipres_control::Stopped;
use tipres_path::PathError;

use crate::Extent;

/// Why a Gröbner basis, or something derived from one, could not be had.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GroebnerError {
    /// A limit was reached.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// A path belongs to some other quiver.
    #[error(transparent)]
    Path(#[from] PathError),
    /// A list of tips is not tip-reduced.
    #[error("the tip `{0}` has another tip as a factor, or is listed twice")]
    NotTipReduced(String),
    /// Elements given as a Gröbner basis are not one.
    #[error("not a reduced Gröbner basis: `{element}` {fault}")]
    NotABasis {
        /// The first element at fault.
        element: String,
        /// What is wrong with it.
        fault: &'static str,
    },
    /// The answer needs more of the Gröbner basis than the degree bound let through.
    #[error("the Gröbner basis is {0}; raise the degree bound or try another order")]
    Incomplete(Extent),
    /// The budget of counted work ran out.
    #[error("the Gröbner basis needs more work than was allowed")]
    OverBudget,
    /// The set to be listed is infinite.
    #[error("{0} is infinite and cannot be listed")]
    Infinite(&'static str),
    /// A quotient by a power of the arrow ideal is too large to be written down.
    #[error("too many paths are left below that power of the arrow ideal")]
    TooManyPaths,
    /// Something cannot be numbered in 32 bits.
    #[error("the computation has more than 2^32 words, states, rows or columns")]
    TooLarge,
}
