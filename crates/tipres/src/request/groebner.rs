//! Gröbner bases and normal forms, under the order of the file.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use serde::Serialize;
use tipres_control::Control;
use tipres_field::Field;
use tipres_format::Input;
use tipres_groebner::{
    Basis, Extent, Membership, complete, complete_until_stopped, complete_within,
};
use tipres_path::Element;

use super::Task;
use super::values::list;
use crate::Job;
use crate::algebra::placed;
use crate::failure::Result;
use crate::setting::HEAD_START;

request! {
    /// The reduced Gröbner basis of the relations.
    Groebner {}
}

/// How far a Gröbner basis holds.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Completeness {
    /// Whether it is the whole reduced Gröbner basis.
    pub complete: bool,
    /// If not, the degree through which it is right. There is none without a grading.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub through_degree: Option<u64>,
}

impl From<Extent> for Completeness {
    fn from(extent: Extent) -> Self {
        let through_degree = if let Extent::ThroughDegree(d) = extent { Some(d) } else { None };
        Self { complete: extent == Extent::Complete, through_degree }
    }
}

impl Display for Completeness {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match (self.complete, self.through_degree) {
            (true, _) => write!(f, "complete"),
            (false, Some(d)) => write!(f, "incomplete, and right through degree {d}"),
            (false, None) => write!(f, "incomplete, and not graded, so no degree is certain"),
        }
    }
}

/// The answer to [`Groebner`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct BasisReport {
    /// How far it holds.
    #[serde(flatten)]
    pub completeness: Completeness,
    /// The number of elements.
    pub size: usize,
    /// The same, by the degree of the tip.
    pub sizes_by_degree: BTreeMap<u64, usize>,
    /// The monic elements, by increasing tip. Writing them out takes a while, so a stop may come first.
    pub basis: Option<Vec<String>>,
}

impl Task for Groebner {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        let (basis, stopped) =
            complete_until_stopped(input.ring(), input.relations(), &job.control)?;
        let report = job.publish(BasisReport::new(&basis));
        let elements =
            basis.elements().iter().map(|g| input.convention().format(basis.ring(), g)).collect();
        report.update(|report| report.basis = Some(elements));
        job.discard(basis);
        stopped.map_or(Ok(()), |stopped| Err(stopped.into()))
    }
}

impl BasisReport {
    fn new<F: Field>(basis: &Basis<F>) -> Self {
        let ring = basis.ring();
        let mut sizes_by_degree = BTreeMap::new();
        for tip in basis.elements().iter().filter_map(|g| g.tip()) {
            *sizes_by_degree.entry(ring.quiver().degree(tip.arrows())).or_default() += 1;
        }
        Self {
            completeness: basis.extent().into(),
            size: basis.elements().len(),
            sizes_by_degree,
            basis: None,
        }
    }
}

impl Display for BasisReport {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "Reduced Gröbner basis of size {}: {}", self.size, self.completeness)?;
        let sizes = self.sizes_by_degree.iter().map(|(d, size)| format!("{size} in degree {d}"));
        writeln!(f, "Tips: {}", list(sizes))?;
        self.basis.iter().flatten().try_for_each(|element| writeln!(f, "  {element}"))
    }
}

request! {
    /// The normal form of an element.
    Reduce {
        /// An element of the path algebra, written as a relation is.
        expression: String; &str,
    }
}

/// The answer to [`Reduce`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ReduceReport {
    /// The remainder.
    pub normal_form: String,
    /// Whether the rest of the basis could not reduce it further.
    pub certain: bool,
    /// Whether the element lies in the ideal, if the basis decides that.
    pub in_ideal: Option<bool>,
    /// How far the basis holds.
    #[serde(flatten)]
    pub completeness: Completeness,
}

impl Task for Reduce {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        let (element, warnings) =
            input.element_with_warnings(&self.expression).map_err(placed("expression"))?;
        job.tell_readings(&warnings, "expression");
        let basis = basis_for(input, &element, &job.control)?;
        job.tell(crate::Event::PhaseEnded);
        let remainder = basis.try_normal_form(&element, &job.control)?;
        let (ring, extent) = (basis.ring(), basis.extent());
        let mut degrees = remainder.terms().iter().map(|(p, _)| ring.quiver().degree(p.arrows()));
        job.publish(ReduceReport {
            normal_form: input.convention().format(ring, &remainder),
            certain: degrees.all(|degree| extent.covers(degree)),
            in_ideal: match basis.membership(&remainder, &job.control)? {
                Membership::Member => Some(true),
                Membership::NonMember => Some(false),
                _ => None,
            },
            completeness: extent.into(),
        });
        Ok(())
    }
}

/// The whole basis if that is quick. Otherwise, in a graded algebra, as much as `element` needs.
fn basis_for<F: Field>(
    input: &Input<F>,
    element: &Element<F>,
    control: &Control,
) -> Result<Basis<F>> {
    let (ring, relations) = (input.ring(), input.relations());
    let is_graded = relations.iter().all(|relation| ring.homogeneous_degree(relation).is_some());
    if control.max_degree().is_some() || !is_graded {
        return Ok(complete(ring, relations, control)?);
    }
    if let Some(basis) = complete_within(ring, relations, HEAD_START, control)? {
        return Ok(basis);
    }
    let degrees = element.terms().iter().map(|(path, _)| ring.quiver().degree(path.arrows()));
    Ok(complete(ring, relations, &control.clone().with_max_degree(degrees.max().unwrap_or(0)))?)
}

impl Display for ReduceReport {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.normal_form)?;
        if !self.certain {
            writeln!(f, "This may reduce further: the Gröbner basis is {}.", self.completeness)?;
        }
        if self.in_ideal.is_none() {
            writeln!(f, "Whether the element lies in the ideal is undecided.")?;
        }
        Ok(())
    }
}
