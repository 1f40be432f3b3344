//! Saved resolutions: going on with one, and checking one.

use std::fmt::{self, Display};
use std::path::{Path, PathBuf};

use tipres_field::Field;
use tipres_format::{BuiltinField, Input, Saved, SavedDocument, SavedError, write_quiver};

use super::engine::Problem;
use super::{Method, Resolve, ResolveReport, run};
use crate::algebra::with_field;
use crate::failure::{Failure, Result};
use crate::request::{DEFAULT_LENGTH, Verification, conclude};
use crate::storage::read_bytes;
use crate::{Job, Outcome, setting};

/// A saved resolution, over any built-in field. It holds the whole problem.
#[derive(Clone)]
pub struct Checkpoint {
    bytes: Vec<u8>,
    /// The file that it came from, where a resumed run keeps saving.
    path: Option<PathBuf>,
    /// The field that it must be over.
    field: Option<String>,
}

impl Checkpoint {
    /// The contents of a saved file. They are not looked at yet.
    pub fn new(bytes: Vec<u8>) -> Self {
        Self { bytes, path: None, field: None }
    }

    /// Reads a file, or standard input for `-`. A resumed run keeps saving to that file.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let bytes = read_bytes(path, u64::MAX)?;
        Ok(Self { bytes, path: (path != "-").then(|| path.to_owned()), field: None })
    }

    /// Refuses to resume or check it unless it is over `field`.
    #[must_use]
    pub fn over(mut self, field: &BuiltinField) -> Self {
        self.field = Some(field.to_string());
        self
    }

    /// The contents of its file.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Goes on with the resolution. The module and the method are the saved ones.
    ///
    /// # Errors
    /// If the file is damaged, the request names another method or bound, or the job is stopped.
    pub fn resume(&self, request: &Resolve, job: &Job) -> Outcome<ResolveReport> {
        conclude(self.run_resume(request, job), job)
    }

    /// Has the independent checker prove the resolution.
    ///
    /// # Errors
    /// [`Failure::Rejected`] if something in it is false; others if there is no decision.
    pub fn verify(&self, job: &Job) -> Outcome<Verification> {
        conclude(self.run_verify(job), job)
    }

    pub(crate) fn run_resume(&self, request: &Resolve, job: &Job) -> Result {
        request.check()?;
        if request.module.is_some() {
            return Err(Failure::refused("a module can be named only together with its algebra"));
        }
        let document = SavedDocument::parse(&self.bytes)?;
        let field = document.field()?;
        if self.field.as_ref().is_some_and(|asked| *asked != field.to_string()) {
            return Err(mismatch(format_args!("the field {field}")));
        }
        with_field!(field, |field| self.go_on(
            &document.load(field, &job.control)?,
            None,
            request,
            job
        ))
    }

    /// Goes on, if the saved algebra is that of `input`.
    pub(super) fn resume_on<F: Field>(
        &self,
        input: &Input<F>,
        request: &Resolve,
        job: &Job,
    ) -> Result {
        let (document, field) = (SavedDocument::parse(&self.bytes)?, input.ring().field());
        if document.field()?.to_string() != field.name() {
            return Err(mismatch(format_args!("the field {}", document.field()?)));
        }
        let saved = document.load(field.clone(), &job.control)?;
        let text = |ring, relations| write_quiver(ring, relations, &[]).map_err(Failure::refused);
        if text(saved.ring(), saved.relations())? != text(input.ring(), input.relations())? {
            return Err(mismatch("another quiver, order or list of relations"));
        }
        self.go_on(&saved, Some(input), request, job)
    }

    fn go_on<F: Field>(
        &self,
        saved: &Saved<F>,
        input: Option<&Input<F>>,
        request: &Resolve,
        job: &Job,
    ) -> Result {
        let named = input.zip(request.module.as_ref());
        let module = named.map(|(input, text)| setting::module(job, input, text)).transpose()?;
        let method = Method::named(saved.method());
        if method.is_none() || request.method.is_some_and(|asked| Some(asked) != method) {
            return Err(mismatch(format_args!("the method {}", saved.method().escape_debug())));
        }
        let job = &match (job.control.max_degree(), saved.max_degree()) {
            (None, Some(bound)) => job.under(job.control.clone().with_max_degree(bound)),
            (asked, bound) if asked == bound => job.clone(),
            (_, Some(bound)) => return Err(mismatch(format_args!("--max-degree {bound}"))),
            (_, None) => return Err(mismatch("no --max-degree")),
        };
        let last = saved.resolution().terms().len().saturating_sub(1);
        let length = request.length.unwrap_or(last.max(DEFAULT_LENGTH));
        // A shorter run leaves the longer one in its file.
        let own = self.path.as_ref().and_then(|path| path.canonicalize().ok());
        let is_own = |save: &&Path| own.is_some() && save.canonicalize().ok() == own;
        let save = request.save.as_deref().or(self.path.as_deref());
        let problem = Problem {
            ring: saved.ring(),
            relations: saved.relations(),
            module: module.as_ref().unwrap_or(saved.module()),
            method,
            length,
            begun: Some(saved.resolution().truncated(length)),
        };
        run::solve(request, job, &problem, save.filter(|save| length >= last || !is_own(save)))
    }

    pub(crate) fn run_verify(&self, job: &Job) -> Result {
        let document = SavedDocument::parse(&self.bytes)?;
        let (field, control) = (document.field()?, &job.control);
        if self.field.as_ref().is_some_and(|asked| *asked != field.to_string()) {
            return Err(Failure::Refused(format!(
                "the saved resolution is over {field}, and is checked only there"
            )));
        }
        match with_field!(field, |field| document
            .load(field, control)
            .map(|saved| saved.verify(control)))
        {
            Ok(outcome) => {
                Verification::new(&outcome).map(|verification| job.publish(verification));
                Ok(outcome.map(drop)?)
            }
            Err(misfit @ SavedError::Misfit { .. }) => {
                job.publish(Verification::rejected(&misfit));
                Err(Failure::Rejected(misfit.to_string()))
            }
            Err(error) => Err(error.into()),
        }
    }
}

impl fmt::Debug for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("path", &self.path).finish_non_exhaustive()
    }
}

/// Refuses to go on with a saved resolution that is of other input.
pub(super) fn mismatch(what: impl Display) -> Failure {
    Failure::Refused(format!("cannot resume: the saved resolution was made with {what}"))
}
