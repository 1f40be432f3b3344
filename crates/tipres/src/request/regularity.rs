//! Artin-Schelter regularity.

use std::fmt::{self, Display, Formatter};

use serde::Serialize;
use tipres_field::Field;
use tipres_homology::artin_schelter;

use crate::Job;
use crate::failure::Result;
use crate::setting::{Invariant, Needs, Setting, When};

request! {
    /// Whether a connected graded algebra is Artin-Schelter regular.
    ArtinSchelter {}
}

/// The answer to [`ArtinSchelter`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct RegularityReport {
    /// `regular` or `not-regular`, which are proved; else `regular-so-far` or `undecided`.
    pub verdict: &'static str,
    /// The global dimension d.
    pub dimension: Option<usize>,
    /// The Gorenstein parameter: the internal degree of Extᵈ(k, Λ).
    pub parameter: Option<u64>,
    /// The last degree examined, if the Gröbner basis is incomplete.
    pub through_degree: Option<u64>,
    /// The verdict in words.
    pub reason: String,
}

impl Invariant for ArtinSchelter {
    fn needs(&self) -> Needs<'_> {
        Needs { deepens: true, basic: When::Never, ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        let is_cut = setting.algebra().is_err() && !setting.is_interim;
        let whole = if is_cut { setting.completed(job)? } else { None };
        let basis = whole.as_ref().map_or(&setting.basis, |whole| &whole.basis);
        let found = artin_schelter(basis, &job.control.clone().without_max_degree())?;
        job.publish(RegularityReport {
            verdict: found.verdict().name(),
            dimension: found.dimension(),
            parameter: found.parameter(),
            through_degree: found.through_degree(),
            reason: found.to_string(),
        });
        Ok(())
    }
}

impl Display for RegularityReport {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.reason)
    }
}
