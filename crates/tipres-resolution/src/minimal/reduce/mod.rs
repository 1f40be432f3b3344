//! Right Gröbner bases of submodules, grown by increasing degree, on sparse rows.
//!
//! `submodule` holds a basis and the `tasks` that wait for it. `macaulay_matrix` writes the rows of
//! one degree, `eliminate` or `parallel` reduces them, and `by_degree` goes through the degrees.

mod by_degree;
mod eliminate;
mod macaulay_matrix;
mod parallel;
mod submodule;
mod tasks;

pub(crate) use by_degree::{Completion, contains, syzygies};
pub(crate) use eliminate::{Elimination, Remainders, eliminate};
pub(crate) use submodule::Submodule;
pub(crate) use tasks::{Role, Task, batches, for_each_batch};
