//! Homomorphisms, decomposition and Auslander-Reiten theory of finite-dimensional modules.

mod algebras;
mod almost_split;
mod ar_quiver;
mod category;
mod components;
mod convert;
mod decompose;
mod error;
mod expression;
mod hom;
mod homomorphism;
mod isomorphism;
mod linear;
mod module;
mod projective;
mod random;
mod submodule;
mod translate;

pub use algebras::PresentedAlgebra;
pub use almost_split::AlmostSplitSequence;
pub use ar_quiver::{ArExtent, ArQuiver, ArVertex, Limits};
pub use category::ModuleCategory;
pub use decompose::{Decomposition, Locality, Summand};
pub use error::RepresentationError;
pub use hom::HomSpace;
pub use homomorphism::Homomorphism;
pub use module::FiniteModule;
