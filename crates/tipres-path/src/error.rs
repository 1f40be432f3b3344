//! Why a quiver, a path or an order could not be built.

/// Why a quiver, a path or an order could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PathError {
    /// Vertices and arrows share one set of names.
    #[error("the name `{0}` is used twice")]
    DuplicateName(String),
    /// No vertex or arrow has this name.
    #[error("`{0}` is neither a vertex nor an arrow")]
    UnknownName(String),
    /// A vertex or an arrow of some other quiver was passed.
    #[error("a vertex or an arrow does not belong to this quiver")]
    Foreign,
    /// Two factors of a path do not meet.
    #[error("`{first}` ends at {end} but `{second}` starts at {start}; a*b is first a, then b")]
    NotComposable {
        /// The left factor.
        first: String,
        /// The vertex where it ends.
        end: String,
        /// The right factor.
        second: String,
        /// The vertex where it starts.
        start: String,
    },
    /// An arrow was given weight zero.
    #[error("the weight of `{0}` must be positive")]
    ZeroWeight(String),
    /// An order lists an arrow twice.
    #[error("the order lists `{0}` twice")]
    RepeatedArrow(String),
    /// A term of a potential does not end where it starts.
    #[error("`{0}` is not a cycle, so it cannot be a term of a potential")]
    NotACycle(String),
    /// The factors of a tensor product are over different fields.
    #[error("the algebras are over different fields, {0} and {1}")]
    DifferentFields(String, String),
    /// The vertices or the arrows cannot be numbered in 32 bits, or a construction passes its limit.
    #[error("there would be too many vertices, arrows or relations")]
    TooLarge,
}
