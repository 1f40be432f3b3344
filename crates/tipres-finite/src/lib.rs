//! Radicals, idempotents, simple modules and basic algebras of finite-dimensional algebras.
//!
//! [`basic_algebra`] turns any quotient of a path algebra of finite dimension into one with
//! admissible relations, and carries modules over. A [`FiniteAlgebra`] may also come from structure
//! constants or matrices. Random choices are seeded, and every answer is proved.
//!
//! ```
//! use tipres_control::Control;
//! use tipres_field::PrimeField;
//! use tipres_finite::{Basic, basic_algebra, permutation_relations};
//! use tipres_groebner::Algebra;
//! use tipres_module::Module;
//! use tipres_path::{PathAlgebra, Quiver};
//!
//! // The symmetric group of degree 4 over GF(2).
//! let control = Control::new();
//! let ring = PathAlgebra::new(PrimeField::new(2)?, Quiver::with_loops(["s", "t"])?);
//! let generators: Vec<_> = ring.quiver().arrows().zip([vec![1, 0], vec![1, 2, 3, 0]]).collect();
//! let algebra = Algebra::new(&ring, &permutation_relations(&ring, &generators, &control)?, &control)?;
//!
//! let Basic::Ground(basic) = basic_algebra(&algebra, &[Module::Trivial], &[], &control)? else {
//!     unreachable!("every field splits a symmetric group")
//! };
//! assert_eq!(basic.simple_dimensions(), [1, 2]);
//! assert_eq!(basic.algebra().dimension(), Some(11u8.into()));
//! assert_eq!(basic.modules()[0].dimensions(), [1, 0]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algebra;
mod basic;
mod corner;
mod error;
mod linear;
mod permutations;
mod presentation;
mod random;
mod split;
mod structure;

pub use algebra::FiniteAlgebra;
pub use basic::{Basic, BasicAlgebra, Extension, Unsplit, basic_algebra};
pub use error::FiniteError;
pub use linear::Coordinates;
pub use permutations::{MAX_GROUP_ORDER, permutation_relations};
pub use structure::{Locality, Simple, Structure, simple_modules, top_misses_simples};
