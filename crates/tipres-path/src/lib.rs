//! Quivers, paths, admissible orders and path algebras.
//!
//! Paths compose from left to right, as in Green and Solberg: `a*b` is first `a`, then `b`.
//!
//! ```
//! use tipres_field::PrimeField;
//! use tipres_path::{PathAlgebra, Quiver};
//!
//! let ring = PathAlgebra::new(PrimeField::new(7)?, Quiver::with_loops(["x", "y"])?);
//! let sum = ring.combination(&[(1, "x"), (-1, "y")])?;
//! let square = ring.mul(&sum, &sum);
//! assert_eq!(ring.format(&square), "x^2 - x*y - y*x + y^2");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algebra;
#[cfg(feature = "conformance")]
pub mod conformance;
mod construction;
mod display;
mod element;
mod error;
mod named;
mod opposite;
mod order;
mod path;
mod potential;
mod queue;
mod quiver;

pub use algebra::PathAlgebra;
pub use construction::{enveloping, tensor_product};
pub use element::Element;
pub use error::PathError;
pub use named::NamedOrder;
pub use opposite::opposite;
pub use order::{AdmissibleOrder, Block, Deglex, Degrightlex, Precedence, Weighted, Wreath};
pub use path::Path;
pub use potential::cyclic_derivatives;
pub use queue::PathQueue;
pub use quiver::{Arrow, Degree, Quiver, Vertex};
