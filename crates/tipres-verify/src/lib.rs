//! An independent checker for projective resolutions over quotients of path algebras.
//!
//! [`verify`] takes a [`Claim`] as plain data and proves it, or names a [`Flaw`]. It shares only fields
//! and paths with the crates that compute resolutions: reduction, completion and elimination are its
//! own, and all of it is exact and deterministic.
//!
//! | setting | exactness by | files |
//! |---|---|---|
//! | graded | Hilbert series, counted from the tips of each image | `exactness`, `dimensions`, `submodule` |
//! | finite dimension | dimensions, in a basis that respects the radical if there is one | `filtered`, `packed` |
//! | arrows that commute up to smaller terms | syzygies, over the sorted words | `solvable` |
//! | anything else | syzygies, if the right Gröbner bases are finite | `exactness` |
//!
//! ```
//! use tipres_control::Control;
//! use tipres_field::PrimeField;
//! use tipres_path::{Path, PathAlgebra, Quiver};
//! use tipres_verify::{Claim, Step, verify};
//!
//! // Over k[x]/(x³), the module Λ/xΛ has the resolution … → Λ → Λ → Λ by x² and x.
//! let ring = PathAlgebra::new(PrimeField::new(5)?, Quiver::with_loops(["x"])?);
//! let by = |text| Step {
//!     vertices: ring.quiver().vertices().collect(),
//!     degrees: None,
//!     columns: vec![vec![(0, Path::named(ring.quiver(), text).unwrap(), 1)]],
//! };
//! let relations = vec![ring.combination(&[(1, "x*x*x")])?];
//! let mut claim = Claim::new(ring.clone(), relations, by("x"), vec![by("v1"), by("x"), by("x*x")]);
//! claim.minimal = true;
//! assert!(verify(&claim, &Control::new())?.confirms_claim());
//!
//! claim.steps[2] = by("x");
//! let error = verify(&claim, &Control::new()).unwrap_err();
//! assert!(error.to_string().starts_with("step 2, column 0"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algebra;
mod automaton;
mod basis;
mod claim;
mod completion;
mod complex;
mod dimensions;
mod error;
mod exactness;
mod filtered;
mod free;
mod minimality;
mod module;
pub mod morita;
mod packed;
mod reducer;
mod representation;
mod rows;
mod solvable;
mod submodule;
mod verdict;
mod verify;

pub use claim::{Claim, Column, Module, Reach, Step};
pub use error::{Defect, Flaw, Place, VerifyError};
pub use verdict::Verdict;
pub use verify::verify;
