//! Linear resolutions over Koszul algebras, after section 6 of Green and Solberg.
//!
//! [`Koszul`] resolves a linear module from the quadratic relations alone, so it works where the
//! Gröbner basis is infinite. [`koszulity`] and [`linearity`] give a [`Verdict`] on whether that
//! is a resolution, and [`quadratic_dual`] gives the dual algebra.
//!
//! ```
//! use tipres_control::Control;
//! use tipres_field::Rationals;
//! use tipres_koszul::Koszul;
//! use tipres_module::Presentation;
//! use tipres_path::{PathAlgebra, Quiver};
//! use tipres_resolution::{Guarantee, Resolver};
//!
//! // The exterior algebra on two generators.
//! let ring = PathAlgebra::new(Rationals, Quiver::with_loops(["x", "y"])?);
//! let relations = [
//!     ring.combination(&[(1, "x*x")])?,
//!     ring.combination(&[(1, "y*y")])?,
//!     ring.combination(&[(1, "x*y"), (1, "y*x")])?,
//! ];
//! let control = Control::new();
//! let mut koszul = Koszul::new(&ring, &relations, &Presentation::top(&ring), &control)?;
//! let resolution = koszul.resolve(4, &control)?;
//! assert_eq!(resolution.ranks(), [1, 2, 3, 4, 5]);
//! assert_eq!(resolution.guarantee(), Guarantee::Exact);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod dual;
mod error;
mod graded;
mod inquiry;
mod proof;
mod quadratic;
mod resolver;
mod rows;
mod start;
mod step;
mod verdict;

pub use dual::quadratic_dual;
pub use error::KoszulError;
pub use proof::Proof;
pub use resolver::Koszul;
pub use step::Construction;
pub use verdict::{Verdict, koszulity, koszulity_with, linearity, linearity_with};
