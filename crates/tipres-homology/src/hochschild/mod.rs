//! Hochschild cohomology and homology, from the bimodule resolution.

mod bimodule;
mod complex;
mod corners;
mod group_algebra;
mod groups;
mod koszul;
mod left_basis;
mod packed;
mod packed_maps;
mod sparse;

pub use bimodule::{BimoduleResolution, Tensor};
pub(crate) use corners::{Corners, Variance};
pub use group_algebra::GroupHochschild;
pub use groups::{CupProduct, HochschildCohomology, HochschildHomology};
pub(crate) use koszul::proved_koszul;
