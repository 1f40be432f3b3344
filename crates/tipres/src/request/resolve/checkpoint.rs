//! Saved resolutions: going on with one, and checking one.

use std::fmt::{self, Display};
use std::path::{Path, PathBuf};

use tipres_field::Field;
use tipres_format::{BuiltinField, Input, Saved, SavedDocument, SavedError};
use tipres_module::Module;

use super::engine::{Engine, Problem};
use super::{Method, Resolve, ResolveReport, run};
use crate::algebra::with_field;
use crate::failure::{Failure, Result};
use crate::request::{DEFAULT_LENGTH, Verification, conclude};
use crate::setting::{Arguments, Invariant, Needs, Passage, Setting, When, record_ring, solve};
use crate::storage::read_bytes;
use crate::{Event, Job, Outcome};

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
        with_field!(field, |field| {
            let saved = document.load(field, &job.control)?;
            let input =
                Input::new(saved.ring().clone(), saved.relations()).map_err(Failure::refused)?;
            self.go_on(&saved, (&input, None), None, request, job)
        })
    }

    /// Goes on, if the saved algebra is that of `input`.
    pub(crate) fn resume_on<F: Field>(
        &self,
        input: &Input<F>,
        request: &Resolve,
        job: &Job,
    ) -> Result {
        let document = SavedDocument::parse(&self.bytes)?;
        let cause = match load_matching(&document, input, job)? {
            Ok((saved, carried)) => {
                record_ring(input, saved.ring(), job);
                let module = request
                    .module
                    .as_ref()
                    .map(|text| Arguments::one(&carried, text, job))
                    .transpose();
                return self.go_on(&saved, (&carried, None), module?, request, job);
            }
            Err(cause) => cause,
        };
        // The earlier run may have passed to the basic algebra, for which it had to name its module.
        match request.module {
            Some(_) => solve(
                &OverBasic { checkpoint: self, document: &document, request, cause },
                input,
                job,
            ),
            None => Err(Failure::Refused(format!(
                "{cause}. If it is over the basic algebra, give its --module again"
            ))),
        }
    }

    fn go_on<F: Field>(
        &self,
        saved: &Saved<F>,
        (input, passage): (&Input<F>, Option<&Passage>),
        module: Option<Module<F>>,
        request: &Resolve,
        job: &Job,
    ) -> Result {
        let method = Method::named(saved.method());
        // A request for a minimal resolution may have been met by another method.
        let suits = |method| {
            request.method.is_none_or(|asked| asked == method)
                || request.method == Some(Method::Minimal)
                    && method != Method::GreenSolberg
                    && is_proved_minimal(saved)
        };
        let Some(method) = method.filter(|&method| suits(method)) else {
            return Err(mismatch(format_args!("the method {}", saved.method().escape_debug())));
        };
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
        let problem =
            Problem { input, module: module.as_ref().unwrap_or(saved.module()), length, passage };
        let engine = Engine::new(
            method,
            &problem,
            None,
            Some(saved.resolution().truncated(length)),
            &job.control,
        )?;
        job.tell(Event::PhaseEnded);
        run::solve(
            request,
            job,
            &problem,
            engine,
            save.filter(|save| length >= last || !is_own(save)),
        )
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

fn is_proved_minimal<F: Field>(saved: &Saved<F>) -> bool {
    saved.resolution().is_minimal()
        && saved.resolution().guarantee() == tipres_resolution::Guarantee::Exact
}

/// The saved resolution, and `input` under its order and weights; or how the two algebras differ.
fn load_matching<F: Field>(
    document: &SavedDocument,
    input: &Input<F>,
    job: &Job,
) -> Result<Result<(Saved<F>, Input<F>)>> {
    let (field, saved_field) = (input.ring().field(), document.field()?);
    if saved_field.to_string() != field.name() {
        return Ok(Err(mismatch(format_args!("the field {saved_field}"))));
    }
    let saved = document.load(field.clone(), &job.control)?;
    let (own, ring) = (input.ring(), saved.ring());
    let weights: Vec<_> = ring.quiver().arrows().map(|a| ring.quiver().weight(a) as u32).collect();
    // What the file leaves open, the earlier run may have chosen.
    let is_same_quiver = own.quiver() == ring.quiver()
        || !input.names_weights()
            && own.with_weights(&weights).is_ok_and(|own| own.quiver() == ring.quiver());
    let order = |ring| tipres_format::order_statement(ring, input.convention());
    let carried = (is_same_quiver && (!input.names_order() || order(own) == order(ring)))
        .then(|| input.over(ring));
    Ok(match carried.transpose()? {
        Some(carried) if carried.relations() == saved.relations() => Ok((saved, carried)),
        _ => Err(mismatch("another quiver, order or list of relations")),
    })
}

/// Resumes over the basic algebra, if that is the saved one.
struct OverBasic<'a> {
    checkpoint: &'a Checkpoint,
    document: &'a SavedDocument<'a>,
    request: &'a Resolve,
    /// How the algebra itself differs from the saved one.
    cause: Failure,
}

impl Invariant for OverBasic<'_> {
    fn needs(&self) -> Needs<'_> {
        Needs {
            modules: vec![self.request.module_text()],
            grading: When::Never,
            ..Needs::default()
        }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        if setting.passage.is_none() {
            return Err(self.cause.clone());
        }
        let (saved, input) = load_matching(self.document, &setting.input, job)??;
        self.checkpoint.go_on(
            &saved,
            (&input, setting.passage),
            Some(setting.module(0, job)?),
            self.request,
            job,
        )
    }

    fn answer_without_basis<F: Field>(
        &self,
        _: &Input<F>,
        _: &Arguments<F>,
        _: &Job,
    ) -> Result<bool> {
        Err(self.cause.clone())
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
