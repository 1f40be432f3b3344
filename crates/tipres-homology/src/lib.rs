//! Ext, Tor, Yoneda products, homological dimensions and Hochschild cohomology.
//!
//! A [`Resolved`] module has a resolution, from any resolver, that grows as far as a question
//! needs. Answers are computed a degree at a time, and the finished degrees outlive an error.
//!
//! ```
//! use tipres_control::Control;
//! use tipres_field::PrimeField;
//! use tipres_groebner::Algebra;
//! use tipres_homology::{BimoduleResolution, ExtAlgebra, HochschildCohomology, Resolved};
//! use tipres_module::Presentation;
//! use tipres_path::{PathAlgebra, Quiver};
//!
//! let control = Control::new();
//! let ring = PathAlgebra::new(PrimeField::new(7)?, Quiver::with_loops(["x"])?);
//! let algebra = Algebra::new(&ring, &[ring.combination(&[(1, "x*x*x")])?], &control)?;
//!
//! let top = Resolved::new(&algebra, &Presentation::top(&ring), &control)?;
//! let mut ext = ExtAlgebra::new(&top, &control)?;
//! ext.extend(4, &control)?;
//! assert_eq!(ext.generators()?, [1, 1, 0, 0]);
//! assert_eq!(ext.relations()?, [0, 1, 1, 0]);
//!
//! let mut hochschild = HochschildCohomology::new(&BimoduleResolution::new(&algebra, &control)?);
//! hochschild.extend(3, &control)?;
//! assert_eq!(hochschild.dimensions(), [3, 2, 2, 2]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cocycle;
mod cohomology;
mod dimension;
mod error;
mod ext;
mod ext_algebra;
mod graded;
mod hochschild;
mod hom;
mod injective;
mod linear;
mod map;
mod packed;
mod projective;
mod pull_back;
mod resolved;
mod tables;

// The unit tests share their algebras with the suite, which names this crate.
#[cfg(test)]
extern crate self as tipres_homology;

pub use cocycle::{ChainMap, Cocycle};
pub use dimension::{
    Dimension, Dimensions, Infinitude, Recurrence, dominant_dimension, global_dimension,
    gorenstein_dimension, injective_dimension, projective_dimension,
};
pub use error::HomologyError;
pub use ext::{Ext, Tor};
pub use ext_algebra::{ExtAlgebra, ExtQuiver};
pub use graded::{
    ArtinSchelter, GradedGroups, Obstruction, Provisional, Regularity, artin_schelter,
};
pub use hochschild::{
    BimoduleResolution, CupProduct, GroupHochschild, HochschildCohomology, HochschildHomology,
    Tensor,
};
pub use injective::InjectiveResolution;
pub use resolved::{Resolved, ResolverFactory};
