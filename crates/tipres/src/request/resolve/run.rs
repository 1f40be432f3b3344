//! Drives a resolver, and keeps the report and the saved file up with it.

use std::path::Path;
use std::sync::Arc;
use std::thread;

use tipres_control::Control;
use tipres_field::Field;
use tipres_format::{BettiTable, Saved, betti_chart, latex_betti_table, latex_resolution_in};
use tipres_resolution::Resolution;

use super::engine::{Engine, Problem};
use super::maps::{self, Map, Maps, NormalMaps};
use super::report::{Deferred, ResolveReport};
use super::{Checkpoint, Method, Resolve, TracedStep};
use crate::answer::Language;
use crate::failure::Result;
use crate::job::Published;
use crate::request::Verification;
use crate::storage::{SaveFile, Saver, Target};
use crate::{Event, Job};

pub(super) fn solve<F: Field>(
    args: &Resolve,
    job: &Job,
    problem: &Problem<F>,
    engine: Engine<F>,
    save: Option<&Path>,
) -> Result {
    let save = save.map(SaveFile::new).transpose()?;
    let chart =
        args.chart.as_ref().map(|path| Target::new(path, "an SVG picture", b"<svg")).transpose()?;
    let mut run = Run::new(args, job, problem, engine);
    run.kept = args.keep.then(|| run.saved().map(Arc::new)).transpose()?;
    let outcome = match save {
        None => run.advance(&mut |_| true),
        Some(target) => thread::scope(|scope| {
            let mut saver = Saver::start(scope, job, target, run.saved()?);
            let outcome = run.advance(&mut |resolution| saver.offer(resolution));
            saver.finish(run.engine.resolution(), outcome)
        }),
    };
    let outcome = outcome.and_then(|()| run.conclude(chart));
    job.discard(run);
    outcome
}

/// A resolver, and the report that keeps up with it.
struct Run<'a, F: Field> {
    args: &'a Resolve,
    job: &'a Job,
    problem: &'a Problem<'a, F>,
    engine: Engine<F>,
    report: Published<'a, ResolveReport>,
    /// For `--latex --maps`.
    normal: NormalMaps<F>,
    /// The problem in the saved format, if the report is to keep the steps.
    kept: Option<Arc<Saved<F>>>,
    /// How many steps the report has.
    reported: usize,
}

impl<'a, F: Field> Run<'a, F> {
    fn new(args: &'a Resolve, job: &'a Job, problem: &'a Problem<F>, engine: Engine<F>) -> Self {
        let is_fallback = args.method.is_none() && !args.trace && args.resume.is_none();
        let note = match engine.method {
            Method::GreenSolberg | Method::Schreyer if is_fallback && !engine.resolution().is_minimal() => Some(
                "It may not be minimal: the input is not graded, and the arrows are not nilpotent. --method minimal looks for a grading, or passes to the basic algebra."
                    .to_owned(),
            ),
            _ => engine.proof_of_exactness(),
        };
        let report = job.publish(ResolveReport {
            note,
            maps: (args.maps.is_some() && !args.latex).then(Maps::default),
            trace: args.trace.then(Vec::new),
            ..ResolveReport::new(args, problem, engine.method, BettiTable::new(engine.resolution()))
        });
        if args.latex {
            job.with_context(|context| context.language = Language::Commented("% "));
        }
        Self {
            args,
            job,
            problem,
            engine,
            report,
            normal: NormalMaps::default(),
            kept: None,
            reported: 0,
        }
    }

    fn saved(&self) -> Result<Saved<F>> {
        let (relations, module, engine) =
            (self.problem.input.relations(), self.problem.module, &self.engine);
        let method = engine.method.name();
        Ok(Saved::new(
            relations,
            module,
            engine.basis.as_ref(),
            method,
            engine.resolution(),
            &self.job.control,
        )?)
    }

    /// Resolves to the length asked for. It ends early if `keep` cannot take a finished step.
    fn advance(&mut self, keep: &mut dyn FnMut(&Resolution<F>) -> bool) -> Result {
        let (length, control) = (&self.problem.length, &self.job.control);
        self.catch_up()?;
        while self.reported <= *length && self.engine.resolver().step(control)? {
            let kept = keep(self.engine.resolution());
            self.catch_up()?;
            if !kept {
                return Ok(());
            }
        }
        if self.reported > *length {
            self.engine.resolver().settle(control)?;
        } else {
            // The sets of the step that found nothing show why the resolution ends.
            self.trace(self.reported)?;
            let empty_step = Some(self.reported).filter(|_| !self.engine.resolution().terminates());
            self.report.update(|report| report.empty_step = empty_step);
        }
        self.job.tell(Event::PhaseEnded);
        self.catch_up()
    }

    /// What is done with the finished resolution.
    fn conclude(&self, chart: Option<Target>) -> Result {
        let (relations, control) = (self.problem.input.relations(), &self.job.control);
        if self.args.verify {
            self.problem.passage.map_or(Ok(()), |passage| passage(control))?;
            let outcome = self.saved()?.verify(control);
            let mut verification = Verification::new(&outcome);
            if let Some(found) = verification
                .as_mut()
                .filter(|found| found.accepted && self.problem.passage.is_some())
            {
                found.reason +=
                    "\nproved: the passage to the basic algebra, and the module carried over";
            }
            self.report.update(|report| report.verification = verification);
            outcome.map(drop)?;
        }
        let Some(chart) = chart else { return Ok(()) };
        let svg = betti_chart(self.engine.resolution(), relations, control)?;
        chart.replace(&mut |out| out.write_all(svg.as_bytes()))
    }

    fn catch_up(&mut self) -> Result {
        let (args, job, basis) = (self.args, self.job, self.engine.basis.as_ref());
        let (resolution, convention) = (self.engine.resolution(), self.problem.input.convention());
        self.report.update(|report| report.table.update(resolution));
        for n in self.reported..resolution.terms().len() {
            job.tell_row(&|| row(resolution, n));
            if args.maps.is_some() && args.latex {
                self.normal.push(job, resolution, basis, n)?;
            } else if let Some(form) = args.maps {
                let map = Map::new(job, resolution, basis, n, (form, convention))?;
                self.report.update(|report| report.maps.get_or_insert_default().push(map));
            }
            self.trace(n)?;
            self.reported = n + 1;
        }
        if args.latex {
            let (resolution, normal) = (resolution.clone(), args.maps.map(|_| self.normal.clone()));
            let latex = Deferred(Box::new(move || match &normal {
                Some(normal) => latex_resolution_in(&normal.in_place_of(&resolution), convention),
                None => latex_betti_table(&resolution),
            }));
            self.report.update(|report| report.latex = Some(latex));
        }
        if let Some(kept) = &self.kept {
            let (kept, resolution) = (Arc::clone(kept), resolution.clone());
            let checkpoint = Deferred(Box::new(move || {
                let (mut saved, mut bytes) = (Saved::clone(&kept), Vec::new());
                saved.update(&resolution)?;
                saved.write(&mut bytes, &Control::new())?;
                Ok(Checkpoint::new(bytes))
            }));
            self.report.update(|report| report.checkpoint = Some(checkpoint));
        }
        Ok(())
    }

    fn trace(&self, n: usize) -> Result {
        if let Some(resolver) = self.engine.green_solberg().filter(|_| self.args.trace)
            && let Some(trace) = resolver.trace(n, &self.job.control)?
        {
            let step = TracedStep::new(
                self.problem.input.ring(),
                self.problem.input.convention(),
                n,
                &trace,
            );
            self.report.update(|report| report.trace.get_or_insert_default().push(step));
        }
        Ok(())
    }
}

/// A finished step in one line.
fn row<F: Field>(resolution: &Resolution<F>, n: usize) -> String {
    let (term, _) = maps::map_at(resolution, n);
    let degrees = term.degrees().unwrap_or_default();
    let degrees = match degrees.iter().min().zip(degrees.iter().max()) {
        Some((least, most)) if least < most => format!(", degrees {least} to {most}"),
        Some((only, _)) => format!(", degree {only}"),
        None => String::new(),
    };
    format!("step {n}: rank {}{degrees}", term.rank())
}
