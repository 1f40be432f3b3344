//! The answer to a request for a resolution.

use std::fmt::{self, Debug, Display, Formatter};

use serde::{Serialize, Serializer};
use tipres_field::Field;
use tipres_format::BettiTable;
use tipres_module::Module;
use tipres_resolution::BettiNumbers;

use super::engine::Problem;
use super::{Checkpoint, Maps, Method, Resolve, TracedStep};
use crate::failure::{Failure, Result};
use crate::request::Verification;

/// The answer to [`Resolve`].
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct ResolveReport {
    #[serde(skip)]
    pub(super) subject: String,
    /// The method used.
    pub method: Method,
    /// Why the method is not the usual one, or why its result is exact.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    /// The generators by step, degree and vertex, and how far they hold.
    #[serde(flatten)]
    pub table: BettiTable,
    /// The step that had no generator, though it is not proved zero.
    #[serde(skip)]
    pub(super) empty_step: Option<usize>,
    /// The maps, if asked for without LaTeX.
    #[serde(flatten)]
    pub maps: Option<Maps>,
    /// The paper's sets and elements, if asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<Vec<TracedStep>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) latex: Option<Deferred<String>>,
    /// What the checker found, if asked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub verification: Option<Verification>,
    #[serde(skip)]
    pub(super) checkpoint: Option<Deferred<Result<Checkpoint>>>,
}

impl ResolveReport {
    pub(super) fn new<F: Field>(
        request: &Resolve,
        problem: &Problem<F>,
        method: Method,
        table: BettiTable,
    ) -> Self {
        let unnamed =
            if matches!(problem.module, Module::Top) { "top" } else { "the saved module" };
        let (module, field) =
            (request.module.as_deref().unwrap_or(unnamed), problem.input.ring().field());
        let (note, empty_step, maps, trace, latex, verification, checkpoint) = Default::default();
        let subject = format!("{module} over {}", field.name());
        Self {
            subject,
            method,
            note,
            table,
            empty_step,
            maps,
            trace,
            latex,
            verification,
            checkpoint,
        }
    }

    /// The report on a minimal resolution whose maps were not computed.
    pub(super) fn of_numbers<F: Field>(
        request: &Resolve,
        problem: &Problem<F>,
        numbers: &BettiNumbers,
    ) -> Self {
        let (quiver, terms, terminates) =
            (problem.input.ring().quiver(), numbers.terms(), numbers.terminates());
        let table = BettiTable::from_terms(quiver, terms, true, terminates, numbers.guarantee());
        let empty_step = Some(terms.len()).filter(|&step| step <= problem.length && !terminates);
        Self { empty_step, ..Self::new(request, problem, Method::Minimal, table) }
    }

    /// The LaTeX, if it was asked for.
    pub fn latex(&self) -> Option<String> {
        self.latex.as_ref().map(|latex| latex.0())
    }

    /// The finished steps as a saved resolution, to go on with or to check.
    ///
    /// # Errors
    /// If the request did not [`keep`](Resolve::keep()) them, or a file cannot name the order.
    pub fn checkpoint(&self) -> Result<Checkpoint> {
        let kept = self.checkpoint.as_ref();
        kept.ok_or_else(|| Failure::refused("the steps were not kept; ask for that with `keep`"))?.0(
        )
    }
}

/// A value that is made only when it is wanted, since each step would change all of it.
pub(super) struct Deferred<T>(pub(super) Box<dyn Fn() -> T + Send + Sync>);

impl Serialize for Deferred<String> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.0())
    }
}

impl<T> Debug for Deferred<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

impl Display for ResolveReport {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(latex) = &self.latex {
            f.write_str(&latex.0())?;
            let verification = self.verification.as_ref().map(Verification::to_string);
            return verification
                .unwrap_or_default()
                .lines()
                .try_for_each(|line| writeln!(f, "% {line}"));
        }
        let kind = match self.method {
            Method::Minimal => "Minimal",
            Method::GreenSolberg => "Green-Solberg",
            Method::Koszul => "Linear",
            Method::Schreyer => "Schreyer",
        };
        writeln!(f, "{kind} resolution of {}", self.subject)?;
        self.note.iter().try_for_each(|note| writeln!(f, "{note}"))?;
        write!(f, "\n{}", self.table)?;
        if let Some(step) = self.empty_step {
            writeln!(f, "Step {step} has no generator within that degree.")?;
        }
        self.trace.iter().flatten().try_for_each(|step| write!(f, "\n{step}"))?;
        self.maps.iter().try_for_each(|maps| Display::fmt(maps, f))?;
        self.verification.iter().try_for_each(|verification| write!(f, "\n{verification}"))
    }
}
