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
use tipres_module::Module;

pub use self::checkpoint::Checkpoint;
pub use self::engine::Method;
use self::engine::{Engine, Problem};
pub use self::maps::{Entry, MapForm, Maps, Term};
pub use self::report::ResolveReport;
pub use self::trace::{OverlapSets, TracedStep};
use super::{DEFAULT_LENGTH, Task};
use crate::failure::{Failure, Result};
use crate::setting::{Arguments, Invariant, Needs, Setting, When, solve};
use crate::{Event, Job};

request! {
    /// A projective resolution of a module.
    Resolve {
        /// The module. By default `top`, or that of a resumed run.
        module: Option<String>; &str,
        /// The last step. By default 6, or the last of a resumed run if that is more.
        length: Option<usize>; usize,
        /// How to resolve. By default minimally, and by another method where the vertices give no projective covers.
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

    /// Whether nothing that was asked for needs the maps.
    fn wants_only_numbers(&self) -> bool {
        let Self { maps, trace, latex, chart, save, keep, verify, method, .. } = self;
        let needs_maps = maps.is_some()
            || chart.is_some()
            || save.is_some()
            || *trace
            || *latex
            || *keep
            || *verify;
        !needs_maps && method.is_none_or(|method| method == Method::Minimal)
    }

    fn module_text(&self) -> &str {
        self.module.as_deref().unwrap_or("top")
    }

    fn problem<'a, F: Field>(&self, input: &'a Input<F>, module: &'a Module<F>) -> Problem<'a, F> {
        Problem { input, module, length: self.length.unwrap_or(DEFAULT_LENGTH), passage: None }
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
        let Some(method @ (Method::Koszul | Method::Schreyer)) = self.method else {
            return solve(&Afresh(self), input, job);
        };
        let module = &Arguments::one(input, self.module_text(), job)?;
        let problem = self.problem(input, module);
        let engine = Engine::new(method, &problem, None, None, &job.control)?;
        job.tell(Event::PhaseEnded);
        run::solve(self, job, &problem, engine, self.save.as_deref())
    }
}

/// A request that resumes nothing, by a method that may need a Gröbner basis.
struct Afresh<'a>(&'a Resolve);

impl Invariant for Afresh<'_> {
    fn needs(&self) -> Needs<'_> {
        let modules = vec![self.0.module_text()];
        if self.0.trace || self.0.method == Some(Method::GreenSolberg) {
            return Needs {
                modules,
                grading: When::Never,
                basic: When::Never,
                keeps_order: true,
                ..Needs::default()
            };
        }
        Needs { modules, deepens: true, tests_nilpotence: true, ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        let (request, basis, control) = (self.0, &setting.basis, &job.control);
        if setting.passage.is_some() && request.module.is_none() {
            return Err(Failure::refused(
                "the arrows are not nilpotent, so `top` is not the sum of the simple modules: choose --module simples, trivial or top",
            ));
        }
        let module = &setting.module(0, job)?;
        let problem =
            Problem { passage: setting.passage, ..request.problem(&setting.input, module) };
        let presented = &module.presentation(basis, control)?;
        let bounded = |job: &Job| {
            run::solve(
                request,
                job,
                &problem,
                Engine::suited(basis, presented, &job.control)?,
                None,
            )
        };
        if request.wants_only_numbers()
            && let Some(numbers) =
                setting.betti_numbers(presented, problem.length, job, &bounded)?
        {
            job.publish(ResolveReport::of_numbers(request, &problem, &numbers));
            return Ok(());
        }
        let is_graded = basis.is_homogeneous() && presented.generators().degrees().is_some();
        // Every resolver that suits graded input is minimal.
        let any_is_minimal = is_graded && !setting.is_finite();
        let engine = match request.method.filter(|&m| m != Method::Minimal || !any_is_minimal) {
            _ if request.trace => Engine::verbatim(basis, presented, control),
            Some(method) => {
                Engine::on(method, problem.input, (Some(basis.clone()), presented), None, control)
            }
            None => Engine::suited(basis, presented, control),
        };
        if !engine.as_ref().is_ok_and(|engine| engine.method == Method::Minimal) {
            setting.warn_of_missed_simples(job)?;
        }
        let engine = engine?;
        if setting.is_interim {
            let plain = Resolve { chart: None, verify: false, ..request.clone() };
            return run::solve(&plain, job, &problem, engine, None);
        }
        run::solve(request, job, &problem, engine, request.save.as_deref())
    }

    /// A linear resolution that is proved exact is minimal, and so is Schreyer's when graded.
    fn answer_without_basis<F: Field>(
        &self,
        input: &Input<F>,
        arguments: &Arguments<F>,
        job: &Job,
    ) -> Result<bool> {
        let (request, Some(module)) = (self.0, arguments.plain()) else { return Ok(false) };
        let problem = request.problem(input, module);
        for method in [Method::Koszul, Method::Schreyer] {
            let engine = match Engine::new(method, &problem, None, None, &job.control) {
                Err(Failure::Refused(_)) => continue,
                engine => engine?,
            };
            let suits = match method {
                Method::Koszul => engine.proof_of_exactness().is_some(),
                _ => request.method.is_none() || engine.resolution().is_minimal(),
            };
            if suits {
                job.tell(Event::PhaseEnded);
                return run::solve(request, job, &problem, engine, request.save.as_deref())
                    .map(|()| true);
            }
        }
        Ok(false)
    }
}
