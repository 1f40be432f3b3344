//! An algebra over a field that is chosen at run time: the one place where the algorithms are instantiated.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use tipres_field::{AnyField, Field};
use tipres_format::{BuiltinField, Document, Input, ReadError};

use crate::failure::Result;
use crate::request::{Question, Request, Task};
use crate::storage::{name_of, read_bytes};
use crate::{Job, Outcome};

/// Evaluates `$body` with `$field` bound to the field in a [`BuiltinField`].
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

/// A `.quiver` file, parsed but not yet over a field.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    document: Document,
    field: Option<BuiltinField>,
}

impl Source {
    /// Parses the text of a file. Messages call it `name`.
    ///
    /// # Errors
    /// At the first fault in the text.
    pub fn parse(text: impl AsRef<[u8]>, name: &str) -> Result<Self> {
        let document = Document::parse(text).map_err(placed(name))?;
        Ok(Self { name: name.to_owned(), document, field: None })
    }

    /// Reads a file, or standard input for `-`.
    ///
    /// # Errors
    /// If it cannot be read, and at the first fault in it.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Self::parse(read_bytes(path, Document::MAX_BYTES as u64 + 1)?, &name_of(path))
    }

    /// Works over `field`, whatever the file says.
    #[must_use]
    pub fn over(mut self, field: BuiltinField) -> Self {
        self.field = Some(field);
        self
    }

    /// Reads the relations and the modules.
    ///
    /// # Errors
    /// At the first fault in them, or if the job is stopped.
    pub fn load(&self, job: &Job) -> Result<AnyAlgebra> {
        with_field!(self.field()?, |field| Ok(self.load_over(field, job)?.into()))
    }

    pub(crate) fn field(&self) -> Result<BuiltinField> {
        let own = || self.document.field().map_err(placed(&self.name));
        self.field.clone().map_or_else(own, Ok)
    }

    /// For work that only copies coefficients, where one kind of field serves all.
    pub(crate) fn load_plain(&self, job: &Job) -> Result<Input<AnyField>> {
        self.load_over(self.field()?.into(), job)
    }

    fn load_over<F: Field>(&self, field: F, job: &Job) -> Result<Input<F>> {
        let input = self.document.load_with(field, &job.control).map_err(placed(&self.name))?;
        job.tell_readings(input.warnings(), &self.name);
        Ok(input)
    }
}

/// Names the text that a fault lies in.
pub(crate) fn placed(name: &str) -> impl Fn(ReadError) -> crate::Failure {
    move |error| error.with_source_name(name).into()
}

/// An algebra with its named modules, over any field. Clones are cheap.
///
/// It comes from text, from a [`Source`], or from an [`Input`] of values over a field of your own.
#[derive(Clone)]
pub struct AnyAlgebra(Arc<dyn OverField>);

/// What can be asked without knowing the type of the field.
trait OverField: Send + Sync {
    fn run(&self, request: &Request, job: &Job) -> Result;
    fn field_name(&self) -> String;
}

impl<F: Field> OverField for Input<F> {
    fn run(&self, request: &Request, job: &Job) -> Result {
        request.run(self, job)
    }

    fn field_name(&self) -> String {
        self.ring().field().name()
    }
}

impl<F: Field> From<Input<F>> for AnyAlgebra {
    fn from(input: Input<F>) -> Self {
        Self(Arc::new(input))
    }
}

impl AnyAlgebra {
    /// The algebra of the text of a `.quiver` file.
    ///
    /// # Errors
    /// At the first fault in the text.
    pub fn parse(text: &str) -> Result<Self> {
        Source::parse(text, "text")?.load(&Job::default())
    }

    /// Answers a request.
    ///
    /// # Errors
    /// If the request has no meaning for this algebra, or is stopped. The error keeps what was finished.
    pub fn compute<Q: Question>(&self, request: Q, job: &Job) -> Outcome<Q::Report> {
        let outcome = self.run(&request.into(), job);
        crate::request::conclude(outcome, job)
    }

    /// As [`compute`](Self::compute), but leaves the answer in `job`.
    ///
    /// # Errors
    /// As for `compute`.
    pub fn run(&self, request: &Request, job: &Job) -> Result {
        drop(job.take());
        self.0.run(request, job)
    }
}

impl fmt::Debug for AnyAlgebra {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnyAlgebra").field("field", &self.0.field_name()).finish_non_exhaustive()
    }
}
