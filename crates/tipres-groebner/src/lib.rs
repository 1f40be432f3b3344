//! Gröbner bases of ideals in path algebras, and the quotient algebras.
//!
//! [`complete`] turns relations into a reduced [`Basis`], whose [`Extent`] says how far it holds.
//! A complete one is an [`Algebra`]. The [`TipAutomaton`] recognises the normal paths,
//! and [`Words`] multiplies them. [`OrderSearch`] looks for an order with a finite basis,
//! [`positive_grading`] for a grading, and [`complete_at_origin`] passes to the completion at the arrows.
//!
//! ```
//! use tipres_control::Control;
//! use tipres_field::PrimeField;
//! use tipres_groebner::Algebra;
//! use tipres_path::{PathAlgebra, Quiver};
//!
//! // The running example of Green and Solberg.
//! let arrows = [("a", 1, 2), ("b", 2, 4), ("c", 1, 3), ("d", 3, 4), ("e", 4, 5)];
//! let ring = PathAlgebra::new(PrimeField::new(7)?, Quiver::with_arrows(5, arrows)?);
//! let relations = [ring.combination(&[(1, "a*b"), (-1, "c*d")])?, ring.combination(&[(1, "b*e")])?];
//! let algebra = Algebra::new(&ring, &relations, &Control::new())?;
//!
//! let basis: Vec<_> = algebra.elements().iter().map(|g| ring.format(g)).collect();
//! assert_eq!(basis, ["b*e", "a*b - c*d", "c*d*e"]);
//! assert_eq!(algebra.dimension(), Some(12u8.into()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod admissible;
mod algebra;
mod automaton;
mod basis;
mod buchberger;
mod checked;
mod commuting;
mod completion;
#[cfg(feature = "conformance")]
pub mod conformance;
mod conversion;
mod error;
mod f4;
mod grading;
mod graph;
mod growth;
mod hilbert;
mod local;
mod right_basis;
mod search;
mod simplex;
mod words;

pub use algebra::Algebra;
pub use automaton::{Overlap, State, Step, TipAutomaton};
pub use basis::{Basis, Extent, Membership};
pub use buchberger::Buchberger;
pub use completion::{
    Automatic, Completion, SharedCompletion, complete, complete_until_stopped, complete_with,
    complete_within,
};
pub use error::GroebnerError;
pub use f4::F4;
pub use grading::{Homogeneity, positive_grading};
pub use growth::Growth;
pub use hilbert::HilbertSeries;
pub use local::{LocalQuotient, Precision, complete_at_origin, modulo_arrow_power};
pub use search::OrderSearch;
pub use words::{Word, Words};
