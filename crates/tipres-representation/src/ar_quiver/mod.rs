//! The Auslander-Reiten quiver.

mod knitting;

use tipres_control::{Control, Stopped};
use tipres_field::Field;

use crate::error::Result;
use crate::{FiniteModule, ModuleCategory, RepresentationError};
use knitting::Knitting;

/// How far to knit. By default, up to 1000 modules, each of dimension at most 100.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    modules: usize,
    dimension: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { modules: 1000, dimension: 100 }
    }
}

impl Limits {
    /// Keeps at most this many modules.
    #[must_use]
    pub fn with_modules(self, modules: usize) -> Self {
        Self { modules, ..self }
    }

    /// Leaves out the modules of more than this dimension.
    #[must_use]
    pub fn with_dimension(self, dimension: usize) -> Self {
        Self { dimension, ..self }
    }
}

/// How much of the Auslander-Reiten quiver was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ArExtent {
    /// All of it: the algebra has finite representation type, and these are its indecomposables.
    Complete,
    /// There are more indecomposables, which the [`Limits`] left out. Not every module within the limits need be here.
    Limited,
    /// A summand was left out because it could not be proved indecomposable.
    Undecided,
    /// The control value stopped the work.
    Stopped(Stopped),
}

/// An indecomposable module, as a vertex of the Auslander-Reiten quiver.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ArVertex<F: Field> {
    /// The module.
    pub module: FiniteModule<F>,
    /// The position of its translate τM, if that is nonzero and was found.
    pub translate: Option<usize>,
    /// Whether it is projective.
    pub projective: bool,
    /// Whether it is injective.
    pub injective: bool,
    /// The dimension of End(M) modulo its radical.
    pub residue_degree: usize,
    /// Whether all the arrows that end here were found.
    pub has_all_arrows: bool,
}

/// The Auslander-Reiten quiver, or a part of it. No two of its modules are isomorphic.
#[derive(Clone, Debug)]
pub struct ArQuiver<F: Field> {
    modules: Vec<ArVertex<F>>,
    arrows: Vec<(usize, usize, usize)>,
    extent: ArExtent,
}

impl<F: Field> ArQuiver<F> {
    /// The modules: first the projectives, then the other simples, then the rest as they were found.
    pub fn modules(&self) -> &[ArVertex<F>] {
        &self.modules
    }

    /// The arrows (X, Y, n), by positions: X occurs n times in the middle term of the almost split
    /// sequence that ends in Y, or in the radical of Y if that is projective.
    pub fn arrows(&self) -> &[(usize, usize, usize)] {
        &self.arrows
    }

    /// How much was found.
    pub fn extent(&self) -> ArExtent {
        self.extent
    }

    /// Whether these are proved to be all the indecomposable modules.
    pub fn is_complete(&self) -> bool {
        self.extent == ArExtent::Complete
    }
}

impl<F: Field> ModuleCategory<F> {
    /// The components of the Auslander-Reiten quiver that hold a projective or a simple module.
    ///
    /// If they are finite they are the whole quiver, by a theorem of Auslander. A stop is no
    /// error: the result holds what was found, and its [`ArExtent`] says why there is no more.
    ///
    /// # Errors
    /// Unless the algebra has finite dimension and its arrow ideal is nilpotent.
    pub fn ar_quiver(&self, limits: Limits, control: &Control) -> Result<ArQuiver<F>> {
        let mut knitting = Knitting::new(self, limits, control);
        match knitting.run() {
            Ok(extent) => Ok(knitting.finish(extent)),
            Err(RepresentationError::Stopped(stopped)) => {
                Ok(knitting.finish(ArExtent::Stopped(stopped)))
            }
            Err(error) => Err(error),
        }
    }
}
