//! Homology of infinite dimension, by internal degree within a window.

use std::collections::BTreeMap;

use serde::Serialize;
use tipres_field::Field;
use tipres_homology::{GradedGroups, HomologyError};
use tipres_resolution::Guarantee;

use super::GroupsReport;
use crate::failure::{Failure, Result};
use crate::setting::Setting;
use crate::{Event, Job};

/// Homological degrees that rest on an assumption. They follow those that are proved.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Provisional {
    /// They are right if the resolution has no generator above this degree.
    pub bound: u64,
    /// The dimensions by internal degree.
    pub graded_dimensions: Vec<BTreeMap<i64, usize>>,
}

/// Starts the groups within a window.
type Start<'a, F> =
    dyn Fn(&Setting<F>, u64, &Job) -> Result<Result<GradedGroups<F>, HomologyError>> + 'a;

/// Reports homological degrees 0 to `length`, in the window that the job's bound on the degree gives.
pub(super) fn grow_graded<F: Field>(
    setting: &Setting<F>,
    job: &Job,
    title: &str,
    length: usize,
    start: &Start<F>,
) -> Result {
    let Some(window) = job.control.max_degree() else {
        return Err(Failure::refused(
            "the algebra or the second module is not finite-dimensional; if it is graded, --max-degree D gives the internal degrees from -D to D",
        ));
    };
    // The window does not bound the work: Ext needs every generator of the resolution.
    let unbounded = job.under(job.control.clone().without_max_degree());
    let mut deeper =
        if setting.algebra().is_ok() { None } else { setting.completed(&unbounded)? };
    let job = if deeper.is_some() || setting.algebra().is_ok() { &unbounded } else { job };
    loop {
        let current = deeper.as_ref().unwrap_or(setting);
        let outcome = start(current, window, job)?.and_then(|mut groups| {
            for n in 0..=length {
                groups.extend(n, &job.control)?;
                job.publish(report(title, window, &groups));
            }
            Ok(())
        });
        match outcome {
            Err(HomologyError::BasisTooShort { needed })
                if !current.basis.extent().covers(needed) =>
            {
                deeper = Some(setting.through(needed, job)?);
            }
            outcome => {
                job.tell(Event::PhaseEnded);
                return Ok(outcome?);
            }
        }
    }
}

fn report<F: Field>(title: &str, window: u64, groups: &GradedGroups<F>) -> GroupsReport {
    let provisional = groups.provisional().map(|later| Provisional {
        bound: later.bound,
        graded_dimensions: later.graded_dimensions,
    });
    GroupsReport {
        title: title.to_owned(),
        graded_dimensions: Some(groups.graded_dimensions()),
        guarantee: Some(Guarantee::ThroughDegree(window)),
        window: Some(window),
        provisional,
        ..GroupsReport::default()
    }
}
