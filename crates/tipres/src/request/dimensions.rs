//! Homological dimensions.

use std::fmt::{self, Display, Formatter};

use serde::Serialize;
use tipres_field::Field;
use tipres_format::Input;
use tipres_groebner::{Algebra, Basis, Extent};
use tipres_homology::{self as homology, Dimension, HomologyError};
use tipres_resolution::{HomologicalDimension, Minimal, Resolver};

use super::{DEFAULT_LENGTH, Task};
use crate::failure::Result;
use crate::job::Published;
use crate::setting::presented;
use crate::{Job, setting};

request! {
    /// The global, Gorenstein and dominant dimension, or a module's projective and injective dimension.
    Dimensions {
        /// Ask about this module in place of the algebra.
        module: Option<String>; &str,
        /// The last step to try.
        length: Option<usize>; usize,
    }
}

/// The answer to [`Dimensions`]. What is `None` was not asked for, or not reached.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct DimensionsReport {
    /// The global dimension.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub global: Option<Finding>,
    /// The larger of the injective dimensions of the algebra on its two sides.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gorenstein: Option<Finding>,
    /// The dominant dimension.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dominant: Option<Finding>,
    /// The projective dimension of the module.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub projective: Option<Finding>,
    /// Its injective dimension.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub injective: Option<Finding>,
}

/// A homological dimension, as far as it is proved.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// What is proved, or `None` where it is not computed.
    #[serde(serialize_with = "super::values::claim")]
    pub value: Option<HomologicalDimension>,
    /// The name of the proof of an infinite value.
    pub proof: Option<&'static str>,
    /// The proof in words, or why there is no value.
    pub reason: Option<String>,
}

/// Where a report keeps one dimension.
type Slot = fn(&mut DimensionsReport) -> &mut Option<Finding>;

impl Task for Dimensions {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        let (basis, bound, control) =
            (setting::basis(job, input)?, self.length.unwrap_or(DEFAULT_LENGTH), &job.control);
        if matches!(basis.extent(), Extent::ThroughDegree(_)) {
            return self.lower_bound(job, input, &basis);
        }
        let algebra = &Algebra::try_from(basis)?;
        let module =
            self.module.as_ref().map(|text| presented(job, input, algebra, text)).transpose()?;
        let report = &job.publish(DimensionsReport::default());
        if let Some(module) = &module {
            record(
                report,
                |report| &mut report.projective,
                homology::projective_dimension(algebra, module, bound, control),
            )?;
            return record(
                report,
                |report| &mut report.injective,
                homology::injective_dimension(algebra, module, bound, control),
            );
        }
        record(
            report,
            |report| &mut report.global,
            homology::global_dimension(algebra, bound, control),
        )?;
        record(
            report,
            |report| &mut report.gorenstein,
            homology::gorenstein_dimension(algebra, bound, control),
        )?;
        record(
            report,
            |report| &mut report.dominant,
            homology::dominant_dimension(algebra, bound, control),
        )
    }
}

impl Dimensions {
    /// All that a truncated basis gives: the steps of a minimal resolution that are seen not to be zero.
    fn lower_bound<F: Field>(&self, job: &Job, input: &Input<F>, basis: &Basis<F>) -> Result {
        let module = presented(job, input, basis, self.module.as_deref().unwrap_or("top"))?;
        let mut resolver = Minimal::new(basis, &module, &job.control)?;
        let outcome =
            resolver.resolve(self.length.unwrap_or(DEFAULT_LENGTH), &job.control).map(drop);
        let slots: &[Slot] = if self.module.is_some() {
            &[|report| &mut report.projective, |report| &mut report.injective]
        } else {
            &[
                |report| &mut report.global,
                |report| &mut report.gorenstein,
                |report| &mut report.dominant,
            ]
        };
        let mut value = Some(resolver.resolution().projective_dimension());
        let reason = Some(format!("the Gröbner basis is {}", basis.extent()));
        let mut report = DimensionsReport::default();
        for slot in slots {
            *slot(&mut report) =
                Some(Finding { value: value.take(), proof: None, reason: reason.clone() });
        }
        job.publish(report);
        Ok(outcome?)
    }
}

fn record<F: Field>(
    report: &Published<DimensionsReport>,
    slot: Slot,
    outcome: Result<Dimension<F>, HomologyError>,
) -> Result {
    let (finding, stopped) = match outcome {
        Ok(dimension) => {
            let (value, proof) = (Some(dimension.value()), dimension.proof());
            let reason = proof.map(ToString::to_string);
            (Finding { value, proof: proof.map(|proof| proof.name()), reason }, dimension.stopped())
        }
        Err(error @ (HomologyError::InfiniteAlgebra | HomologyError::NotNilpotent)) => {
            (Finding { value: None, proof: None, reason: Some(error.to_string()) }, None)
        }
        Err(error) => return Err(error.into()),
    };
    report.update(|report| *slot(report) = Some(finding));
    stopped.map_or(Ok(()), |stopped| Err(stopped.into()))
}

impl Display for DimensionsReport {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (name, finding) in [
            ("Global", &self.global),
            ("Gorenstein", &self.gorenstein),
            ("Dominant", &self.dominant),
            ("Projective", &self.projective),
            ("Injective", &self.injective),
        ] {
            let Some(Finding { value, reason, .. }) = finding else { continue };
            let value = value.map_or("not computed".to_owned(), |value| value.to_string());
            let reason = reason.as_ref().map_or(String::new(), |reason| format!(" ({reason})"));
            writeln!(f, "{name} dimension: {value}{reason}")?;
        }
        Ok(())
    }
}
