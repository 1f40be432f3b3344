//! The resolvers against the paper, the literature and plain linear algebra.

mod check;
mod classical;
mod modules;
mod paper;
mod properties;
mod random;
mod solvable;
