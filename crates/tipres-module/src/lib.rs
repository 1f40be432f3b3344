//! Right modules over quotients of path algebras, and right tip reduction.
//!
//! A [`Module`] is named, or given as a [`Presentation`] or a [`Representation`]. From a
//! presentation over Λ = R/I, [`lift_presentation`] makes one over R, a [`RightBasis`], and
//! [`main_step`] goes on to the next syzygy, as in sections 3 and 5 of Green and Solberg.
//!
//! ```
//! use tipres_control::Control;
//! use tipres_field::PrimeField;
//! use tipres_groebner::Algebra;
//! use tipres_module::{Batched, Module, Representation, lift_presentation, main_step};
//! use tipres_path::{PathAlgebra, Quiver};
//!
//! let control = Control::new();
//! let ring = PathAlgebra::new(PrimeField::new(7)?, Quiver::with_loops(["x"])?);
//! let algebra = Algebra::new(&ring, &[ring.combination(&[(1, "x*x*x")])?], &control)?;
//!
//! let top = Module::Top.presentation(&algebra, &control)?;
//! assert_eq!(Representation::from_presentation(&algebra, &top, &control)?.0.dimension(), 1);
//!
//! let f1 = lift_presentation(&algebra, &top, &Batched, &control)?.basis;
//! let f2 = main_step(&f1, &Batched, &control)?;
//! let tips: Vec<_> = f2.tips().map(|(_, path)| path.format(ring.quiver())).collect();
//! assert_eq!(tips, ["x^2"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod carry;
#[cfg(feature = "conformance")]
pub mod conformance;
mod error;
mod expression;
pub mod free;
mod lift;
mod main_step;
mod matrix;
mod module;
mod order;
mod presentation;
mod projective;
mod reducer;
mod representation;
mod right_basis;
mod staircase;
mod vector;

pub use error::ModuleError;
pub use expression::{ModuleExpression, Operation};
pub use lift::{Lift, lift_presentation, lift_within};
pub use main_step::main_step;
pub use matrix::{Matrix, MatrixBuilder, PathIndex};
pub use module::Module;
pub use order::{ModuleOrder, right_tip_reduce};
pub use presentation::Presentation;
pub use projective::Projective;
pub use reducer::{Batched, Division, OneAtATime, RightReducer, first_part};
pub use representation::Representation;
pub use right_basis::{RightBasis, create_matrix};
pub use vector::Vector;
