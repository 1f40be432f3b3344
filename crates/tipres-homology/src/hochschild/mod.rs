//! Hochschild cohomology and homology, from the bimodule resolution.

mod bimodule;
mod complex;
mod corners;
mod groups;
mod koszul;

pub use bimodule::{BimoduleResolution, Tensor};
pub(crate) use corners::{Corners, Variance};
pub use groups::{CupProduct, HochschildCohomology, HochschildHomology};
pub(crate) use koszul::proved_koszul;
