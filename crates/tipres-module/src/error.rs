//! Why a module could not be built or used.

use tipres_control::Stopped;
use tipres_groebner::GroebnerError;
use tipres_path::{Degree, PathError};

/// Why a module could not be built or used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModuleError {
    /// The control value stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// A path or a vertex does not fit the quiver.
    #[error(transparent)]
    Path(#[from] PathError),
    /// A term names a generator that is not there, or a path that does not start at its vertex.
    #[error("a term in coordinate {coordinate} does not start at the vertex of such a generator")]
    Misplaced {
        /// The coordinate, from 0.
        coordinate: usize,
    },
    /// A dimension vector does not have one entry for each vertex.
    #[error("the dimension vector has {found} entries, but the quiver has {expected} vertices")]
    DimensionVector {
        /// The number of vertices.
        expected: usize,
        /// The number of entries.
        found: usize,
    },
    /// The matrix of an arrow does not fit the dimensions at its ends.
    #[error(
        "the matrix of `{arrow}` must be {rows} by {columns}: it acts on row vectors, from the source of the arrow to its target"
    )]
    Shape {
        /// The name of the arrow.
        arrow: String,
        /// The dimension at its source.
        rows: usize,
        /// The dimension at its target.
        columns: usize,
    },
    /// An arrow was given two matrices.
    #[error("the arrow `{0}` is given two matrices")]
    RepeatedArrow(String),
    /// A relation of the algebra does not act as zero on a representation.
    #[error("the representation breaks the relation {relation}")]
    BrokenRelation {
        /// Its position among the relations that were checked, from 0.
        index: usize,
        /// The relation as text.
        relation: String,
    },
    /// The trivial module was asked of a quiver that does not have exactly one vertex.
    #[error(
        "`trivial` has dimension 1, so it needs a quiver with one vertex, and this one has {0}"
    )]
    TrivialNeedsOneVertex(usize),
    /// This relation does not vanish when every arrow is 1.
    #[error("there is no trivial module: the relation {0} is not zero when every generator is 1")]
    NoTrivialModule(String),
    /// Degrees were given that are not a grading.
    #[error(
        "the degrees are no grading: there must be one for each generator, and the relations and arrows must respect them"
    )]
    NotAGrading,
    /// A basis cannot be numbered in 32 bits.
    #[error("the module is too large: its dimension or rank passes 2^32")]
    TooLarge,
    /// The Gröbner basis of the ideal is truncated, and what it holds does not settle the answer.
    #[error("the Gröbner basis of the ideal is incomplete, and too short to determine this module")]
    IncompleteBasis,
    /// The module is proved to have infinite dimension, where a finite one is needed.
    #[error("the module has infinite dimension")]
    InfiniteDimensional,
    /// The module is not seen to vanish past the bound on the degree.
    #[error(
        "the module must have finite dimension, and the degrees up to {0} do not show that it has"
    )]
    UndecidedDimension(Degree),
    /// Infinitely many normal paths end at this vertex, so its injective is not finitely presented.
    #[error(
        "the injective at {0} has infinite dimension: infinitely many paths that end there are nonzero"
    )]
    InfiniteInjective(String),
    /// The elements f¹ are proved to be infinitely many.
    #[error(
        "under this order the relations of the module have an infinite right Gröbner basis; another order of the arrows may give a finite one, and a graded module can be given a bound on the degree"
    )]
    InfinitePresentation,
    /// An element f¹ passes the bound on the degree, and there is no grading to make a part of them useful.
    #[error(
        "the right Gröbner basis of the module's relations passes degree {0} and the input is not graded, so no part of it is certain; try a higher bound or another order"
    )]
    DegreeBound(Degree),
    /// [`lift_within`](crate::lift_within) used up its budget. The f¹ may be finitely many or not.
    #[error(
        "the right Gröbner basis of the module's relations was not finished within the work allowed"
    )]
    OverBudget,
    /// An element does not lie in the submodule that it should.
    #[error("the element in column {column} does not lie in the submodule")]
    OutsideSubmodule {
        /// Its position, from 0.
        column: usize,
    },
    /// A [`RightReducer`](crate::RightReducer) broke its contract.
    #[error("a reducer returned a path that is not normal")]
    NotReduced,
    /// A Gröbner basis could not be computed or used.
    #[error(transparent)]
    Groebner(GroebnerError),
}

impl From<GroebnerError> for ModuleError {
    fn from(error: GroebnerError) -> Self {
        match error {
            GroebnerError::Stopped(stopped) => Self::Stopped(stopped),
            GroebnerError::Path(error) => Self::Path(error),
            other => Self::Groebner(other),
        }
    }
}
