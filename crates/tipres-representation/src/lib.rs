//! Homomorphisms, decomposition and Auslander-Reiten theory of finite-dimensional modules.
//!
//! A [`ModuleCategory`] makes the modules over one algebra Λ = kQ/I, and evaluates module
//! expressions. A [`FiniteModule`] has the operations as methods, and a [`Homomorphism`] has
//! kernels, images and cokernels.
//!
//! | operations | need |
//! |---|---|
//! | Hom, sums, duals, submodules, decomposition, isomorphism | nothing more: Λ may have infinite dimension |
//! | radical, socle, top | that the arrows act nilpotently on the module |
//! | covers, syzygies, translates, almost split sequences, knitting | that Λ has finite dimension and a nilpotent arrow ideal |
//!
//! Random choices are seeded, and what they find is checked.
//!
//! ```
//! use tipres_control::Control;
//! use tipres_field::PrimeField;
//! use tipres_groebner::Algebra;
//! use tipres_module::Module;
//! use tipres_path::{PathAlgebra, Quiver};
//! use tipres_representation::ModuleCategory;
//!
//! let control = Control::new();
//! let ring = PathAlgebra::new(PrimeField::new(7)?, Quiver::with_loops(["x"])?);
//! let algebra = Algebra::new(&ring, &[ring.combination(&[(1, "x*x*x")])?], &control)?;
//! let radical = ModuleCategory::new(&algebra).module(&Module::Top, &control)?.syzygy(1, &control)?;
//!
//! let sequence = radical.almost_split_sequence(&control)?;
//! assert_eq!(sequence.middle().decompose(&control)?.dimension_vectors(), [[1], [3]]);
//! assert!(sequence.left().isomorphism(&radical, &control)?.is_some());
//! assert_eq!(radical.period(10, &control)?, Some(2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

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
mod modular;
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
