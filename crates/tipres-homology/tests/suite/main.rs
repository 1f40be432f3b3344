//! Homology against peers, papers, and computations that share no method with it.

mod corpus;
mod dimensions;
mod ext;
mod ext_algebra;
mod graded;
mod hochschild;
mod support;
