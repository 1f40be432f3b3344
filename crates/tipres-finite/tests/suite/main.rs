//! The tests of the crate, as one program.

mod classical;
mod disguises;
mod permutations;
mod support;
mod tables;
