//! Projective resolutions of modules over quotients of path algebras, after Green and Solberg.
//!
//! Modules are right modules, and `a*b` is first `a`, then `b`. This resolves the simple module at
//! the first vertex of the paper's running example:
//!
//! ```
//! use tipres::prelude::*;
//!
//! let arrows = [("a", 1, 2), ("b", 2, 4), ("c", 1, 3), ("d", 3, 4), ("e", 4, 5)];
//! let ring = PathAlgebra::new(Rationals, Quiver::with_arrows(5, arrows)?);
//! let relations = [ring.combination(&[(1, "a*b"), (-1, "c*d")])?, ring.combination(&[(1, "b*e")])?];
//! let simple = Module::Simple(ring.quiver().vertex_named("v1").unwrap());
//!
//! let resolution = tipres::resolve(&ring, &relations, &simple, 6, &Control::new())?;
//! assert_eq!(resolution.ranks(), [1, 2, 1]);
//! assert_eq!(resolution.projective_dimension(), HomologicalDimension::Exact(2));
//! println!("{}", BettiTable::new(&resolution));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`AnyAlgebra`] is the front door: it answers every [`request`] that the command does, over a field
//! chosen at run time. Each other module here is a crate of its own, which can be used alone.
//! The default feature `cli` builds the `tipres` command; the library does not need it.

mod algebra;
mod answer;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod command;
mod failure;
mod job;
pub mod request;
mod resolve;
mod setting;
mod source;
mod storage;

pub use algebra::AnyAlgebra;
pub use answer::{Answer, BasicForm, Context, Outcome, Unfinished};
pub use failure::Failure;
pub use job::{Event, Job};
pub use resolve::{Error, resolve};
pub use source::Source;
pub use tipres_control as control;
pub use tipres_field as field;
pub use tipres_finite as finite;
pub use tipres_format as format;
pub use tipres_groebner as groebner;
pub use tipres_homology as homology;
pub use tipres_koszul as koszul;
pub use tipres_linalg as linalg;
pub use tipres_module as module;
pub use tipres_path as path;
pub use tipres_representation as representation;
pub use tipres_resolution as resolution;
pub use tipres_verify as verify;

/// What it takes to build or read an algebra and a module, and to resolve it.
pub mod prelude {
    pub use tipres_control::Control;
    pub use tipres_field::{Field, PrimeField, Rationals};
    pub use tipres_format::{BettiTable, Document};
    pub use tipres_groebner::Algebra;
    pub use tipres_module::{Module, Presentation};
    pub use tipres_path::{PathAlgebra, Quiver};
    pub use tipres_resolution::{Guarantee, HomologicalDimension, Resolution, Resolver};
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
