//! Elimination on sparse rows.
//!
//! The cost follows the entries touched. Every choice between methods rests on counted
//! work and never on time or threads, so the same input always gives the same output.

mod accumulator;
mod backward;
mod batch;
mod columns;
mod echelon;
mod forward;
mod lanes;
mod matrix;
mod modular;
mod pivots;
mod product;
mod reduce;
mod row_sum;
mod solve;
#[cfg(test)]
mod tests;

pub(crate) use echelon::Form;
pub use echelon::{Echelon, echelon, triangular};
pub use matrix::SparseMatrix;
pub use product::Multiplier;
pub use reduce::reduce_rows;
pub use row_sum::RowSum;
pub use solve::{Solver, independent_rows, kernel, rank};
