//! Homological dimensions.

use std::fmt::{self, Display, Formatter};

use serde::Serialize;
use tipres_field::Field;
use tipres_format::Input;
use tipres_groebner::{Extent, complete};
use tipres_homology::{self as homology, Dimension, HomologyError};
use tipres_resolution::{HomologicalDimension, Minimal, Resolver, Schreyer, SolvableAlgebra};

use super::DEFAULT_LENGTH;
use crate::Job;
use crate::failure::Result;
use crate::setting::{Arguments, Invariant, Needs, Setting, When, plain_presentation};

request! {
    /// The global, Gorenstein and dominant dimension, or a module's projective and injective dimension.
    Dimensions {
        /// Ask about this module in place of the algebra.
        module: Option<String>; &str,
        /// The last step to try. By default 6, and on to the end where that is certain to come or cheap.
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
    /// The least n > 0 with ΩⁿM ≅ M; within, `None` if none was found in the steps tried.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<Option<usize>>,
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
    /// What to try next, if the value is only a bound.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hint: Option<String>,
}

/// With no length asked for, the search for a period ends at a term of this rank.
const PERIODIC_RANK: usize = 1000;

/// With neither a grading nor finite dimension, `top` does not decide the global dimension.
const OTHER_MODULES: &str =
    "any --module gives a lower bound, since `top` alone does not decide it";

/// Where a report keeps one dimension.
type Slot = fn(&mut DimensionsReport) -> &mut Option<Finding>;

impl Invariant for Dimensions {
    fn needs(&self) -> Needs<'_> {
        let modules = Vec::from_iter(self.module.as_deref());
        Needs {
            modules,
            grading: When::Always,
            basic: When::Always,
            deepens: true,
            ..Needs::default()
        }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        let (control, extent) = (&job.control, setting.basis.extent());
        if extent == Extent::Partial {
            setting.algebra()?;
        }
        let mut search = homology::Dimensions::new(&setting.basis, self.last_step())
            .with_relations(setting.input.relations());
        if self.length.is_none() && !setting.is_interim {
            search = search.going_on();
        }
        let record = |slot, outcome| record(job, slot, extent, outcome);
        if self.module.is_none() {
            record(|report| &mut report.global, search.global(control))?;
            if !setting.basis.is_homogeneous() && !setting.is_finite() {
                job.published(|report: &mut DimensionsReport| {
                    let hints =
                        report.global.iter_mut().filter_map(|finding| finding.hint.as_mut());
                    hints.for_each(|hint| OTHER_MODULES.clone_into(hint));
                });
            }
            record(|report| &mut report.gorenstein, search.gorenstein(control))?;
            return record(|report| &mut report.dominant, search.dominant(control));
        }
        let module = setting.presented(0, job)?;
        let projective = search.projective(&module, control);
        let may_recur = projective
            .as_ref()
            .is_ok_and(|found| !matches!(found.value(), HomologicalDimension::Exact(_)));
        record(|report| &mut report.projective, projective)?;
        record(|report| &mut report.injective, search.injective(&module, control))?;
        let is_finite = setting.is_finite();
        let period = if may_recur && is_finite { self.period(setting, job)? } else { None };
        job.published(|report: &mut DimensionsReport| report.period = Some(period));
        Ok(())
    }

    fn answer_without_basis<F: Field>(
        &self,
        input: &Input<F>,
        arguments: &Arguments<F>,
        job: &Job,
    ) -> Result<bool> {
        let (ring, relations, control) = (input.ring(), input.relations(), &job.control);
        let unknown = || Some(Finding::none("no finite Gröbner basis was found".to_owned()));
        let report = match (&self.module, arguments.plain()) {
            (None, _) => {
                // The quadratic part of the basis is enough for a proof through the Koszul dual.
                let cut = complete(ring, relations, &control.clone().with_max_degree(3))?;
                let mut search =
                    homology::Dimensions::new(&cut, self.last_step()).with_relations(relations);
                match search.global(&control.clone().with_max_degree(3)) {
                    Ok(found) if is_decided(found.value()) => {
                        let global = Some(Finding::new(&found, Extent::Complete));
                        DimensionsReport {
                            global,
                            gorenstein: unknown(),
                            dominant: unknown(),
                            ..Default::default()
                        }
                    }
                    _ => return Ok(false),
                }
            }
            (Some(_), Some(module)) => {
                let Some(algebra) = SolvableAlgebra::new(ring, relations, control)? else {
                    return Ok(false);
                };
                let mut resolver = Schreyer::new(
                    &algebra,
                    &plain_presentation(ring, relations, module, control)?,
                    control,
                )?;
                let length =
                    self.length.unwrap_or(DEFAULT_LENGTH.max(ring.quiver().arrow_count() + 1));
                let projective = Some(Finding::of(
                    resolver.projective_dimension(length, control)?,
                    Extent::Complete,
                ));
                DimensionsReport {
                    projective,
                    injective: unknown(),
                    period: Some(None),
                    ..Default::default()
                }
            }
            (Some(_), None) => return Ok(false),
        };
        job.publish(report);
        Ok(true)
    }
}

impl Dimensions {
    fn last_step(&self) -> usize {
        self.length.unwrap_or(DEFAULT_LENGTH)
    }

    /// A period n repeats step 0 at step n, so the resolution tells which syzygies are worth building.
    fn period<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result<Option<usize>> {
        let control = &job.control.clone().without_max_degree();
        let mut resolver = Minimal::new(&setting.basis, &setting.presented(0, job)?, control)?;
        let mut betti = Vec::new();
        for n in 0..=self.last_step() {
            betti = resolver.resolve(n, control)?.betti();
            if betti.len() <= n
                || self.length.is_none() && betti[n].iter().sum::<usize>() > PERIODIC_RANK
            {
                break;
            }
        }
        let Some(limit) = (1..betti.len()).rfind(|&n| betti[n] == betti[0]) else {
            return Ok(None);
        };
        Ok(setting.finite_modules(job)?[0].period(limit, control)?)
    }
}

fn is_decided(value: HomologicalDimension) -> bool {
    matches!(value, HomologicalDimension::Exact(_) | HomologicalDimension::Infinite)
}

impl Finding {
    fn new<F: Field>(dimension: &Dimension<F>, extent: Extent) -> Self {
        let (plain, proof) = (Self::of(dimension.value(), extent), dimension.proof());
        Self {
            proof: proof.map(|proof| proof.name()),
            reason: proof.map(ToString::to_string).or(plain.reason),
            ..plain
        }
    }

    fn of(value: HomologicalDimension, extent: Extent) -> Self {
        let (is_open, is_cut) = (!is_decided(value), extent != Extent::Complete);
        let reason = (is_open && is_cut).then(|| format!("the Gröbner basis is {extent}"));
        let hint = match value {
            _ if !is_open => None,
            _ if is_cut => Some("try a higher --max-degree"),
            HomologicalDimension::AtMost(_) => {
                Some("try `weights` that make the input homogeneous")
            }
            _ => Some("try a greater --length"),
        };
        Self { value: Some(value), proof: None, reason, hint: hint.map(str::to_owned) }
    }

    fn none(reason: String) -> Self {
        Self { value: None, proof: None, reason: Some(reason), hint: None }
    }
}

fn record<F: Field>(
    job: &Job,
    slot: Slot,
    extent: Extent,
    outcome: Result<Dimension<F>, HomologyError>,
) -> Result {
    let (finding, stopped) = match outcome {
        Ok(dimension) => (Finding::new(&dimension, extent), dimension.stopped()),
        Err(error @ (HomologyError::InfiniteAlgebra | HomologyError::NotNilpotent)) => {
            (Finding::none(error.to_string()), None)
        }
        Err(HomologyError::Groebner(tipres_groebner::GroebnerError::Incomplete(_))) => {
            (Finding::none(format!("the Gröbner basis is {extent}")), None)
        }
        Err(error) => return Err(error.into()),
    };
    job.published(|report| *slot(report) = Some(finding));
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
            let Some(Finding { value, reason, hint, .. }) = finding else { continue };
            let value = value.map_or("not computed".to_owned(), |value| value.to_string());
            let reason = reason.as_ref().map_or(String::new(), |reason| format!(" ({reason})"));
            let hint = hint.as_ref().map_or(String::new(), |hint| format!("; {hint}"));
            writeln!(f, "{name} dimension: {value}{reason}{hint}")?;
        }
        self.period.iter().flatten().try_for_each(|period| writeln!(f, "Period: {period}"))
    }
}
