//! Radicals, idempotents, simple modules and basic algebras of finite-dimensional algebras.

mod error;
mod permutations;

pub use error::FiniteError;
pub use permutations::{MAX_GROUP_ORDER, permutation_relations};
