//! The passage from a finite-dimensional algebra A to its basic algebra B.
//!
//! The claim names an element of A for each vertex and arrow of B. [`verify`] proves that this
//! is an isomorphism from B onto eAe, where e is the sum of the vertices; that e is full, so that
//! M ↦ Me is a Morita equivalence; and that each carried module is Me.
//!
//! Fullness is a count. The simple module of a vertex v has dimension d(v) exactly when A holds
//! d(v) copies of eᵥA, and these fill A exactly when no simple module is missing.

mod action;
mod block;
mod carried;
mod claim;
mod passage;
mod span;
mod table;
#[cfg(test)]
mod tests;

use tipres_control::{Control, Stopped};
use tipres_field::Field;

pub use self::claim::{CarriedModule, Matrices, MoritaClaim, SimpleBlock};
use self::passage::Passage;
use self::table::Table;
use crate::VerifyError;

type Result<T> = std::result::Result<T, MoritaError>;

/// Why a [`MoritaClaim`] was not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MoritaError {
    /// The passage is wrong.
    #[error("the passage to the basic algebra is wrong: {0}")]
    Rejected(MoritaDefect),
    /// A Gröbner basis is wrong, or the work was stopped.
    #[error(transparent)]
    Verify(#[from] VerifyError),
}

impl From<Stopped> for MoritaError {
    fn from(stopped: Stopped) -> Self {
        Self::Verify(stopped.into())
    }
}

/// A way for a [`MoritaClaim`] to be wrong. Vertices, arrows and modules are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MoritaDefect {
    /// An index, a path or a count is out of place.
    #[error("it does not fit the quivers")]
    Malformed,
    /// A or B has infinite dimension.
    #[error("an algebra has infinite dimension")]
    Infinite,
    /// The ideal of B is not admissible.
    #[error("the relations of the basic algebra are not admissible")]
    NotAdmissible,
    /// This vertex is not a nonzero idempotent that is orthogonal to those before it.
    #[error("vertex {0} is not a nonzero idempotent orthogonal to the others")]
    Idempotent(usize),
    /// This arrow does not lie between the idempotents at its ends.
    #[error("arrow {0} does not lie between its ends")]
    Arrow(usize),
    /// A relation of B does not hold in A.
    #[error("a relation of the basic algebra does not hold")]
    BrokenRelation,
    /// B has too few relations.
    #[error("the arrows satisfy a relation that is not listed")]
    NotInjective,
    /// B has too few arrows or vertices.
    #[error("the arrows do not generate eAe")]
    NotOnto,
    /// The block at this vertex is not a simple, separable algebra with such a centre.
    #[error("the block at vertex {0} is not a simple algebra with the stated centre")]
    Block(usize),
    /// The simple module of this vertex has some other dimension.
    #[error("the simple module of vertex {0} has another dimension")]
    SimpleDimension(usize),
    /// Some simple module has no vertex.
    #[error("a simple module has no vertex")]
    NotFull,
    /// The relations of A do not hold on this module.
    #[error("module {0} is not a module over the algebra")]
    NotAModule(usize),
    /// This carried module is not Me.
    #[error("module {0} is not carried over correctly")]
    OtherModule(usize),
}

impl MoritaDefect {
    fn unless(self, holds: bool) -> Result<()> {
        if holds { Ok(()) } else { Err(self.into()) }
    }
}

impl From<MoritaDefect> for MoritaError {
    fn from(defect: MoritaDefect) -> Self {
        Self::Rejected(defect)
    }
}

/// Proves a claim or finds a defect in it.
///
/// # Errors
/// If the claim is wrong, or `control` stops the work. Completing the relations may never end if
/// the claimed Gröbner basis generates too much, so give such input a time limit.
pub fn verify<F: Field>(
    claim: &MoritaClaim<F>,
    control: &Control,
) -> std::result::Result<(), MoritaError> {
    let large = Table::new(&claim.ring, &claim.relations, &claim.basis, control)?;
    let basic = Table::new(&claim.basic_ring, &claim.basic_basis, &claim.basic_basis, control)?;
    let mut terms = claim.basic_basis.iter().flat_map(|g| g.terms());
    MoritaDefect::NotAdmissible
        .unless(terms.all(|(path, _)| path.length() >= 2) && basic.is_nilpotent()?)?;
    let passage = Passage::new(claim, &large)?;
    passage.check(&basic)?;
    (0..)
        .zip(&claim.modules)
        .try_for_each(|(index, module)| carried::check(&passage, index, module))
}
