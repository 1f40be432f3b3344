//! Well-known families of algebras, by quiver and relations, over any field.
//!
//! ```
//! use tipres_field::Rationals;
//!
//! let (ring, relations) = tipres_families::exterior(Rationals, 2)?;
//! assert_eq!(ring.format(&relations[2]), "x1*x2 + x2*x1");
//! # Ok::<(), tipres_families::Error>(())
//! ```

mod brauer;
mod builder;
mod groups;
mod incidence;
mod local;
mod quivers;

use tipres_path::{Element, PathAlgebra, PathError};

pub use brauer::brauer_tree;
pub use groups::{dihedral, hecke, quaternion, symmetric, taft, temperley_lieb};
pub use incidence::{boolean_incidence, incidence};
pub use local::{exterior, fomin_kirillov, polynomial, quantum_complete_intersection, sklyanin};
pub use quivers::{Dynkin, beilinson, nakayama, preprojective};

/// A path algebra with generators of an ideal.
pub type Quotient<F> = (PathAlgebra<F>, Vec<Element<F>>);

/// Why a family has no such member.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A parameter is out of range, for the reason given.
    #[error("{0}")]
    Parameter(String),
    /// The relations would have more letters than this limit.
    #[error("the relations would have more than {0} letters")]
    TooLarge(usize),
    /// Two labels give the same name.
    #[error(transparent)]
    Path(#[from] PathError),
}

type Result<T> = std::result::Result<T, Error>;
