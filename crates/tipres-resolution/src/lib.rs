//! Projective resolutions over quotients of path algebras.
//!
//! A [`Resolver`] fills a [`Resolution`] a step at a time. [`Minimal`] gives the Betti numbers.
//! [`GreenSolberg`] is the paper's construction, which also works where nothing is minimal, and
//! [`minimise`] cuts any resolution down to the minimal one. [`Schreyer`] resolves every finitely
//! presented module where the arrows commute up to smaller terms, and [`AnyResolver`] chooses.
//!
//! ```
//! use tipres_control::Control;
//! use tipres_field::PrimeField;
//! use tipres_groebner::Algebra;
//! use tipres_module::Presentation;
//! use tipres_path::{PathAlgebra, Quiver};
//! use tipres_resolution::{GreenSolberg, Minimal, Resolver};
//!
//! // The running example of Green and Solberg.
//! let control = Control::new();
//! let arrows = [("a", 1, 2), ("b", 2, 4), ("c", 1, 3), ("d", 3, 4), ("e", 4, 5)];
//! let ring = PathAlgebra::new(PrimeField::new(7)?, Quiver::with_arrows(5, arrows)?);
//! let relations = [ring.combination(&[(1, "a*b"), (-1, "c*d")])?, ring.combination(&[(1, "b*e")])?];
//! let algebra = Algebra::new(&ring, &relations, &control)?;
//! let top = Presentation::top(&ring);
//!
//! let mut paper = GreenSolberg::new(&algebra, &top, &control)?;
//! assert_eq!(paper.resolve(5, &control)?.ranks(), [5, 5, 3, 1]);
//! let mut minimal = Minimal::new(&algebra, &top, &control)?;
//! assert_eq!(minimal.resolve(5, &control)?.ranks(), [5, 5, 2]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod choice;
#[cfg(feature = "conformance")]
pub mod conformance;
mod error;
mod green_solberg;
mod minimal;
mod minimise;
mod products;
mod resolution;
mod resolver;
mod schreyer;

pub use choice::AnyResolver;
pub use error::ResolutionError;
pub use green_solberg::{GreenSolberg, OverlapSets, Trace};
pub use minimal::{BettiNumbers, Minimal, betti_numbers};
pub use minimise::minimise;
pub use products::Indecomposables;
pub use resolution::{Guarantee, HomologicalDimension, Resolution};
pub use resolver::Resolver;
pub use schreyer::{Schreyer, SolvableAlgebra};
