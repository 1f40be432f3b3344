//! Projective resolutions, saved and resumed.

mod checkpoint;
mod engine;
mod maps;
mod report;
mod run;
mod trace;

use std::path::{Path, PathBuf};

use tipres_field::Field;
use tipres_format::Input;

pub use self::checkpoint::Checkpoint;
pub use self::engine::Method;
use self::engine::Problem;
pub use self::maps::{Entry, MapForm, Maps, Term};
pub use self::report::ResolveReport;
pub use self::trace::{OverlapSets, TracedStep};
use super::{DEFAULT_LENGTH, Task};
use crate::failure::{Failure, Result};
use crate::{Job, setting};

request! {
    /// A projective resolution of a module.
    Resolve {
        /// The module. By default `top`, or that of a resumed run.
        module: Option<String>; &str,
        /// The last step. By default 6, or the last of a resumed run if that is more.
        length: Option<usize>; usize,
        /// How to resolve. By default minimally, and where that has no meaning as Green and Solberg do.
        method: Option<Method>; Method,
        /// Give the maps too, in normal form.
        maps: Option<MapForm>; MapForm,
        /// Give the paper's sets and elements at each step of its method.
        trace: bool,
        /// Give the Betti table in LaTeX; with `maps`, the complex and its matrices.
        latex: bool,
        /// Draw the graded Betti table in this SVG file, with the products by classes of degree one.
        chart: Option<PathBuf>; &Path,
        /// Keep the algebra, the module and each finished step in this file.
        save: Option<PathBuf>; &Path,
        /// Go on with the resolution in this file, and keep saving there unless `save` names another.
        /// If `save` names the same file and it does not exist yet, the work starts afresh.
        resume: Option<PathBuf>; &Path,
        /// Keep the steps in the report, for [`ResolveReport::checkpoint`].
        keep: bool,
        /// Check the result with the independent checker.
        verify: bool,
    }
}

impl Resolve {
    /// Refuses options that do not go together.
    pub(crate) fn check(&self) -> Result {
        if self.trace && self.method.is_some_and(|method| method != Method::GreenSolberg) {
            return Err(Failure::refused("--trace shows the steps of --method green-solberg only"));
        }
        if self.chart.is_some() && self.chart == self.save {
            return Err(Failure::refused("--chart and --save need different files"));
        }
        Ok(())
    }
}

impl Task for Resolve {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        self.check()?;
        // One request serves a job's first run and its later ones.
        let is_first_run = |path: &Path| self.save.as_deref() == Some(path) && !path.exists();
        if let Some(path) = self.resume.as_deref().filter(|path| !is_first_run(path)) {
            return Checkpoint::read(path)?.resume_on(input, self, job);
        }
        let problem = Problem {
            ring: input.ring(),
            relations: input.relations(),
            module: &setting::module(job, input, self.module.as_deref().unwrap_or("top"))?,
            method: self.method.or(self.trace.then_some(Method::GreenSolberg)),
            length: self.length.unwrap_or(DEFAULT_LENGTH),
            begun: None,
        };
        run::solve(self, job, &problem, self.save.as_deref())
    }
}
