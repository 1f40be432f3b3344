//! What differs between graded and ungraded input.

use tipres_control::Stopped;
use tipres_module::free::FreeElement;
use tipres_path::Degree;

use super::context::Context;
use super::free::{Map, PathBasis, SchreyerModule, TipFirst};

/// How far up a step looks for generators.
#[derive(Clone, Copy)]
pub(crate) enum DegreeLimit {
    None,
    /// The step must tell whether this bound hid anything.
    Bound(Degree),
    /// The resolution is already known only through this degree.
    Truncated(Degree),
}

impl DegreeLimit {
    pub(crate) fn degree(self) -> Option<Degree> {
        match self {
            Self::None => None,
            Self::Bound(degree) | Self::Truncated(degree) => Some(degree),
        }
    }

    pub(crate) fn allows(self, degree: Degree) -> bool {
        self.degree().is_none_or(|limit| degree <= limit)
    }
}

/// Minimal generators of a syzygy module.
pub(crate) struct Generators<T: PathBasis> {
    pub(crate) elements: Vec<TipFirst<T>>,
    /// Whether the degree limit may have hidden some.
    pub(crate) cut: bool,
}

/// The steps that a [`Method`] must compute itself. From them it learns what later steps rely on:
/// the dimension of the module, or the tips of the paper's resolution.
pub(crate) const LEARNING_STEPS: usize = 3;

/// A way to find the next step. Each call that succeeds, and [`skip`](Self::skip), moves on by one step.
pub(crate) trait Method<T: PathBasis>: Send + 'static {
    /// Minimal generators of the submodule that the relations generate.
    fn first(
        &mut self,
        context: Context<'_, T>,
        module: &SchreyerModule,
        relations: Vec<FreeElement<T>>,
    ) -> Result<Vec<TipFirst<T>>, Stopped>;

    /// Minimal generators of the kernel, up to a degree.
    fn next(
        &mut self,
        context: Context<'_, T>,
        map: &Map<T>,
        limit: DegreeLimit,
    ) -> Result<Generators<T>, Stopped>;

    /// Passes over a step after the [`LEARNING_STEPS`], whose generators are already known.
    fn skip(&mut self, table: &T, map: &Map<T>);

    /// Whether the kernel is proved zero.
    fn is_injective(
        &mut self,
        context: Context<'_, T>,
        map: &Map<T>,
        limit: DegreeLimit,
    ) -> Result<bool, Stopped>;
}
