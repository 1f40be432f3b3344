//! An algebra over a field that is chosen at run time: the one place where the algorithms are instantiated.

use std::fmt;
use std::sync::Arc;

use tipres_field::{AnyField, Field};
use tipres_format::{Convention, Input, ReadError};
use tipres_path::Quiver;

use crate::failure::Result;
use crate::request::{Checkpoint, Question, Request, Resolve, ResolveReport, Task, conclude};
use crate::{Job, Outcome, Source};

/// Evaluates `$body` with `$field` bound to the field in a `BuiltinField`.
///
/// Small primes have code of their own. The other fields share one copy, which keeps the build short.
macro_rules! with_field {
    ($builtin:expr, |$field:ident| $body:expr) => {
        match $builtin {
            tipres_format::BuiltinField::Prime($field) => $body,
            other => {
                let $field = tipres_field::AnyField::from(other);
                $body
            }
        }
    };
}
pub(crate) use with_field;

/// Names the text that a fault lies in.
pub(crate) fn placed(name: &str) -> impl Fn(ReadError) -> crate::Failure {
    move |error| error.with_source_name(name).into()
}

/// An algebra with its named modules, over any field. Clones are cheap.
///
/// It comes from text, from a [`Source`], or from an [`Input`] of values over a field of your own.
#[derive(Clone)]
pub struct AnyAlgebra {
    input: Arc<dyn OverField>,
    /// The same field, if it records what is inverted.
    pub(crate) recorder: Option<AnyField>,
}

/// What can be asked without knowing the type of the field.
trait OverField: Send + Sync {
    fn run(&self, request: &Request, job: &Job) -> Result;
    fn resume(&self, saved: &Checkpoint, request: &Resolve, job: &Job) -> Result;
    fn field(&self) -> String;
    fn quiver(&self) -> &Quiver;
    fn module_names(&self) -> Vec<String>;
    fn convention(&self) -> Convention;
    fn modulo_power(&self) -> Option<usize>;
}

impl<F: Field> OverField for Input<F> {
    fn run(&self, request: &Request, job: &Job) -> Result {
        request.run(&self.clone().with_control(&job.control), job)
    }

    fn resume(&self, saved: &Checkpoint, request: &Resolve, job: &Job) -> Result {
        saved.resume_on(&self.clone().with_control(&job.control), request, job)
    }

    fn field(&self) -> String {
        self.ring().field().name()
    }

    fn quiver(&self) -> &Quiver {
        self.ring().quiver()
    }

    fn module_names(&self) -> Vec<String> {
        self.expressions().map(|(name, _)| name.to_owned()).collect()
    }

    fn convention(&self) -> Convention {
        self.convention()
    }

    fn modulo_power(&self) -> Option<usize> {
        self.modulo_power()
    }
}

impl<F: Field> From<Input<F>> for AnyAlgebra {
    fn from(input: Input<F>) -> Self {
        Self { input: Arc::new(input), recorder: None }
    }
}

impl AnyAlgebra {
    /// The algebra of the text of a `.quiver` file.
    ///
    /// # Errors
    /// At the first fault in the text.
    pub fn parse(text: &str) -> Result<Self> {
        Source::new(text, "text").load(&Job::default())
    }

    /// The field, as a file spells it.
    pub fn field(&self) -> String {
        self.input.field()
    }

    /// The quiver.
    pub fn quiver(&self) -> &Quiver {
        self.input.quiver()
    }

    /// The names of the modules that came with it.
    pub fn module_names(&self) -> Vec<String> {
        self.input.module_names()
    }

    /// Whether its modules are right or left modules.
    pub fn convention(&self) -> Convention {
        self.input.convention()
    }

    /// Answers a request.
    ///
    /// # Errors
    /// If the request has no meaning for this algebra, or is stopped. The error keeps what was finished.
    pub fn compute<Q: Question>(&self, request: Q, job: &Job) -> Outcome<Q::Report> {
        let outcome = self.run(&request.into(), job);
        conclude(outcome, job)
    }

    /// As [`compute`](Self::compute), but leaves the answer in `job`.
    ///
    /// # Errors
    /// As for `compute`.
    pub fn run(&self, request: &Request, job: &Job) -> Result {
        self.perform(job, &|| self.input.run(request, job))
    }

    /// Goes on with a saved resolution, which must be over this algebra.
    ///
    /// # Errors
    /// If it is of another algebra, module or method, or the job is stopped.
    pub fn resume(
        &self,
        saved: &Checkpoint,
        request: &Resolve,
        job: &Job,
    ) -> Outcome<ResolveReport> {
        conclude(
            request
                .check()
                .and_then(|()| self.perform(job, &|| self.input.resume(saved, request, job))),
            job,
        )
    }

    /// Does `work`, and adds to its answer what holds for every answer about this algebra.
    fn perform(&self, job: &Job, work: &dyn Fn() -> Result) -> Result {
        drop(job.take());
        if let Some(power) = self.input.modulo_power() {
            job.with_context(|context| context.modulo_power = Some(power));
            job.warn(format!(
                "the completion was not proved finite-dimensional, so the answer is for its quotient by J^{power}"
            ));
        }
        let outcome = work();
        if let Some(field) = self.recorder.as_ref().filter(|_| outcome.is_ok()) {
            let inverted = field.inverted(&job.control)?.iter().map(|f| field.format(f)).collect();
            job.with_context(|context| context.inverted = Some(inverted));
        }
        outcome
    }
}

impl fmt::Debug for AnyAlgebra {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnyAlgebra").field("field", &self.field()).finish_non_exhaustive()
    }
}
