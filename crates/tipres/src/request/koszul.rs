//! Koszulity and quadratic duals.

use std::fmt::{self, Display, Formatter};

use serde::Serialize;
use tipres_field::Field;
use tipres_format::Input;
use tipres_koszul::{Verdict, koszulity, linearity, quadratic_dual};

use super::text::{derived, publish_quiver};
use super::{DEFAULT_LENGTH, Task};
use crate::Job;
use crate::failure::Result;
use crate::setting::{Arguments, plain_presentation, with_deepening};

request! {
    /// Whether an algebra is Koszul, or a module linear.
    Koszul {
        /// Ask whether this module has a linear resolution.
        module: Option<String>; &str,
        /// The last step to examine.
        length: usize = DEFAULT_LENGTH,
    }
}

/// The answer to [`Koszul`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct KoszulReport {
    #[serde(skip)]
    headline: &'static str,
    /// `koszul` (proved), `not-koszul` or `linear-so-far`.
    pub verdict: &'static str,
    /// The proof, or how far the search went.
    pub reason: String,
    /// The step that is not linear, if all earlier ones are proved linear.
    pub first_nonlinear_step: Option<usize>,
    /// The step of a generator that is not linear, or the last step examined.
    pub step: Option<usize>,
    /// Its degree, or the last degree examined; `None` is all degrees.
    pub degree: Option<u64>,
}

impl Task for Koszul {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        let (ring, relations, length) = (input.ring(), input.relations(), self.length);
        let module =
            self.module.as_ref().map(|text| Arguments::one(input, text, job)).transpose()?;
        let module = module
            .map(|module| plain_presentation(ring, relations, &module, &job.control))
            .transpose()?;
        let decide = |job: &Job| {
            let verdict = match &module {
                None => koszulity(ring, relations, length, &job.control)?,
                Some(module) => linearity(ring, relations, module, length, &job.control)?,
            };
            job.publish(KoszulReport::new(&verdict, module.is_some()));
            Ok(())
        };
        with_deepening(job, &decide, || decide(job)).inspect(|()| job.drop_interim())
    }
}

impl KoszulReport {
    fn new(verdict: &Verdict, of_module: bool) -> Self {
        let (yes, no) = if of_module { ("Linear", "Not linear") } else { ("Koszul", "Not Koszul") };
        let (headline, name, step, degree) = match *verdict {
            Verdict::Linear(_) => (yes, "koszul", None, None),
            Verdict::NotLinear { step, degree, .. } => (no, "not-koszul", Some(step), Some(degree)),
            Verdict::LinearSoFar { step, degree } => {
                ("Undecided", "linear-so-far", Some(step), degree)
            }
        };
        let first = matches!(verdict, Verdict::NotLinear { first: true, .. });
        let (reason, first_nonlinear_step) = (verdict.to_string(), step.filter(|_| first));
        Self { headline, verdict: name, reason, first_nonlinear_step, step, degree }
    }
}

impl Display for KoszulReport {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}: {}.", self.headline, self.reason)
    }
}

request! {
    /// The quadratic dual, as a `.quiver` file. It lives on the opposite quiver: `b*a` pairs to 1 with `a*b`.
    Dual {}
}

impl Task for Dual {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        let (ring, relations) = quadratic_dual(input.ring(), input.relations(), &job.control)?;
        let comment = "The quadratic dual, on the opposite quiver: b*a pairs to 1 with a*b";
        publish_quiver(job, comment, &derived(input, ring, &relations)?, None)
    }
}
