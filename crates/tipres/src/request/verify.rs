//! What the independent checker says of a resolution.

use std::fmt::{self, Display, Formatter};

use serde::Serialize;
use tipres_format::Json;
use tipres_resolution::Guarantee;
use tipres_verify::{Reach, Verdict, VerifyError};

/// What the checker found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Verification {
    /// Whether no flaw was found.
    pub accepted: bool,
    /// What was proved, or the flaw and its place.
    pub reason: String,
    /// What was proved, if it was accepted.
    #[serde(flatten)]
    pub proved: Option<Proved>,
}

/// What the checker proved of a resolution.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Proved {
    /// Whether that is all that the resolution claims.
    pub confirms_claim: bool,
    /// How far it is exact.
    #[serde(serialize_with = "guarantee")]
    pub guarantee: Guarantee,
    /// Whether it is proved minimal.
    pub minimal: bool,
    /// Whether it is proved to end.
    pub terminates: bool,
}

impl Verification {
    /// There is none if the checker came to no decision.
    pub(super) fn new(outcome: &Result<Verdict, VerifyError>) -> Option<Self> {
        let verdict = match outcome {
            Ok(verdict) => verdict,
            Err(VerifyError::Rejected(flaw)) => return Some(Self::rejected(flaw)),
            Err(_) => return None,
        };
        let proved = Proved {
            confirms_claim: verdict.confirms_claim(),
            guarantee: (match verdict.reach() {
                Reach::Everywhere => Guarantee::Exact,
                Reach::ThroughDegree(d) => Guarantee::ThroughDegree(d),
            }),
            minimal: verdict.is_minimal(),
            terminates: verdict.terminates(),
        };
        Some(Self {
            accepted: true,
            reason: verdict.to_string().trim_end().to_owned(),
            proved: Some(proved),
        })
    }

    pub(super) fn rejected(flaw: &dyn Display) -> Self {
        Self { accepted: false, reason: flaw.to_string(), proved: None }
    }
}

impl Display for Verification {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.proved {
            Some(proved) if proved.confirms_claim => writeln!(f, "Verified.\n{}", self.reason),
            Some(_) => writeln!(f, "Verified in part.\n{}", self.reason),
            None => writeln!(f, "Rejected: {}", self.reason),
        }
    }
}

fn guarantee<S: serde::Serializer>(
    guarantee: &Guarantee,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    Json(*guarantee).serialize(serializer)
}
