//! The tests of the crate, as one program.

mod classical;
mod permutations;
mod support;
