//! What every part of one step shares.

use tipres_control::{Control, Phase, Progress, Stopped};
use tipres_linalg::LinalgError;
use tipres_path::Degree;

use super::free::{Grading, Map, PathBasis, SchreyerModule, TipFirst};
use super::tuning::Tuning;

pub(crate) struct Context<'a, T: PathBasis> {
    pub(crate) table: &'a T,
    pub(crate) grading: &'a Grading,
    pub(crate) tuning: &'a Tuning,
    pub(crate) control: &'a Control,
    /// The homological degree being computed.
    pub(crate) step: usize,
}

impl<T: PathBasis> Clone for Context<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: PathBasis> Copy for Context<'_, T> {}

impl<'a, T: PathBasis> Context<'a, T> {
    pub(crate) fn field(&self) -> &'a T::Field {
        self.table.ring().field()
    }

    /// See [`Map::induced`].
    pub(crate) fn map_onto(
        &self,
        target: &SchreyerModule,
        images: Vec<TipFirst<T>>,
    ) -> Result<Map<T>, Stopped> {
        Map::induced(self.table, self.grading, target, images)
    }

    pub(crate) fn report(
        &self,
        phase: Phase,
        degree: Degree,
        size: usize,
        pending: usize,
    ) -> Result<(), Stopped> {
        let mut progress = Progress::new(phase);
        (progress.step, progress.degree, progress.size, progress.pending) =
            (Some(self.step), Some(degree), size, pending);
        self.control.report(&progress);
        self.control.check()
    }
}

/// The only failure left when the matrices were made to fit.
pub(crate) fn stopped(error: LinalgError) -> Stopped {
    match error {
        LinalgError::Stopped(stopped) => stopped,
        other => unreachable!("the matrices were made to fit: {other}"),
    }
}
