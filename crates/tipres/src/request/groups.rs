//! The report of the requests that compute a vector space in each homological degree.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use serde::Serialize;
use tipres_homology::HomologyError;
use tipres_resolution::Guarantee;

use super::values::list;
use super::{Entry, Provisional};
use crate::failure::Result;
use crate::job::Published;
use crate::{Event, Job};

/// Up to here the report is renewed at every degree. Later that would be quadratic.
const EVERY_DEGREE: usize = 256;

/// A vector space in each finished homological degree, from 0.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct GroupsReport {
    #[serde(skip)]
    pub(super) title: String,
    /// The dimensions, within the internal degrees that the guarantee covers. There are none with a `window`.
    pub dimensions: Option<Vec<usize>>,
    /// The same by internal degree, when graded.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub graded_dimensions: Option<Vec<BTreeMap<i64, usize>>>,
    /// How far they hold, once a degree is finished.
    #[serde(serialize_with = "super::values::claim")]
    pub guarantee: Option<Guarantee>,
    /// D, if the spaces may have infinite dimension, and only the internal degrees from −D to D are listed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub window: Option<u64>,
    /// Further homological degrees, which a Gröbner basis that is cut off does not prove.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub provisional: Option<Provisional>,
    /// For an Ext algebra, its generators and relations.
    #[serde(flatten)]
    pub counts: Option<Counts>,
    /// A basis of Ext, if asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cocycles: Option<Vec<Cocycle>>,
    /// The nonzero cup products, if asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub products: Option<Vec<CupProduct>>,
}

/// How many minimal generators and relations there are in the degrees from 1, where that is known.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Counts {
    /// The generators.
    pub generators: Option<Vec<usize>>,
    /// The relations.
    pub relations: Option<Vec<usize>>,
    /// Why one of them is not known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

/// A cocycle whose class belongs to a basis of Ext(M, N).
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Cocycle {
    /// Its degree, and its position there.
    pub class: (usize, usize),
    /// The map from that term of the resolution of M to the generators of N.
    pub map: Vec<Entry>,
    #[serde(skip)]
    pub(super) line: String,
}

/// A nonzero product of two basis classes, each given by its degree and its position.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CupProduct {
    /// The first factor.
    pub left: (usize, usize),
    /// The second, which comes no earlier.
    pub right: (usize, usize),
    /// The positions of basis classes, with their coefficients.
    pub value: Vec<(usize, String)>,
    #[serde(skip)]
    pub(super) line: String,
}

type Counted = Result<Vec<usize>, HomologyError>;

impl GroupsReport {
    pub(super) fn new(
        dimensions: Vec<usize>,
        graded_dimensions: Option<Vec<BTreeMap<i64, usize>>>,
        guarantee: Guarantee,
    ) -> Self {
        Self {
            dimensions: Some(dimensions),
            graded_dimensions,
            guarantee: Some(guarantee),
            ..Self::default()
        }
    }

    pub(super) fn with_counts(self, generators: Counted, relations: Counted) -> Self {
        let note = generators.as_ref().err().or(relations.as_ref().err()).map(ToString::to_string);
        Self {
            counts: Some(Counts { generators: generators.ok(), relations: relations.ok(), note }),
            ..self
        }
    }
}

/// Extends `space` a degree at a time through `length`, and reports the finished degrees.
pub(super) fn grow<'a, S>(
    job: &'a Job,
    title: &str,
    length: usize,
    space: &mut S,
    extend: impl Fn(&mut S, usize) -> Result<(), HomologyError>,
    groups: impl Fn(&S) -> GroupsReport,
) -> Result<Published<'a, GroupsReport>> {
    let titled = |groups| GroupsReport { title: title.to_owned(), ..groups };
    let report = job
        .publish(titled(GroupsReport { dimensions: Some(Vec::new()), ..GroupsReport::default() }));
    for n in 0..=length {
        let outcome = job.control.check().map_err(Into::into).and_then(|()| extend(space, n));
        if n < EVERY_DEGREE || n.is_power_of_two() || n == length || outcome.is_err() {
            let groups = titled(groups(space));
            if let Some(dimension) = groups.dimensions.iter().flatten().nth(n) {
                job.tell_row(&|| format!("degree {n}: dimension {dimension}"));
            }
            report.update(|report| *report = groups);
        }
        outcome?;
    }
    job.tell(Event::PhaseEnded);
    Ok(report)
}

impl Display for GroupsReport {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n\n", self.title)?;
        match &self.dimensions {
            Some(dimensions) => self.write_table(f, dimensions)?,
            None => self.write_window(f)?,
        }
        if let Some(cocycles) = &self.cocycles {
            writeln!(f, "\nCocycles:")?;
            cocycles.iter().try_for_each(|cocycle| writeln!(f, "  {}", cocycle.line))?;
        }
        if let Some(products) = &self.products {
            writeln!(f, "\nNonzero products:")?;
            products.iter().try_for_each(|product| writeln!(f, "  {}", product.line))?;
        }
        Ok(())
    }
}

impl GroupsReport {
    fn write_window(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut degrees = 0..;
        let mut write = |f: &mut Formatter<'_>, rows: &[BTreeMap<i64, usize>]| {
            let cell = |(d, count)| format!("{d}: {count}");
            rows.iter()
                .zip(&mut degrees)
                .try_for_each(|(row, n)| writeln!(f, "{n}  {}", list(row.iter().map(cell))))
        };
        writeln!(f, "n  internal degree: dimension")?;
        write(f, self.graded_dimensions.as_deref().unwrap_or_default())?;
        if let Some(Provisional { bound, graded_dimensions }) = &self.provisional {
            writeln!(
                f,
                "Not proved, but right if the resolution has no generator above degree {bound}:"
            )?;
            write(f, graded_dimensions)?;
        }
        self.window.iter().try_for_each(|d| {
            writeln!(f, "\nOnly the internal degrees from -{d} to {d} are listed.")
        })
    }

    fn write_table(&self, f: &mut Formatter<'_>, dimensions: &[usize]) -> fmt::Result {
        let column = |heading: &str, skipped: usize, values: &[usize]| -> Vec<String> {
            let cells =
                (0..skipped).map(|_| String::new()).chain(values.iter().map(usize::to_string));
            std::iter::once(heading.to_owned()).chain(cells).collect()
        };
        let degrees: Vec<_> = (0..dimensions.len()).collect();
        let mut columns = vec![column("n", 0, &degrees), column("dimension", 0, dimensions)];
        if let Some(Counts { generators, relations, .. }) = &self.counts {
            columns.extend(generators.iter().map(|counts| column("generators", 1, counts)));
            columns.extend(relations.iter().map(|counts| column("relations", 1, counts)));
        }
        let widths: Vec<_> =
            columns.iter().map(|cells| cells.iter().map(String::len).max()).collect();
        for row in 0..=degrees.len() {
            let mut line = String::new();
            for (cells, width) in columns.iter().zip(&widths) {
                let cell = cells.get(row).map_or("", String::as_str);
                line += &format!("{cell:>0$}  ", width.unwrap_or(0));
            }
            match (&self.graded_dimensions, row.checked_sub(1)) {
                (Some(_), None) => line += "internal degree: dimension",
                (Some(graded), Some(n)) => {
                    let parts = graded
                        .get(n)
                        .into_iter()
                        .flatten()
                        .map(|(d, count)| format!("{d}: {count}"));
                    line += &parts.collect::<Vec<_>>().join(", ");
                }
                (None, _) => {}
            }
            writeln!(f, "{}", line.trim_end())?;
        }
        if let Some(note) = self.counts.as_ref().and_then(|counts| counts.note.as_ref()) {
            writeln!(f, "\nNot all is counted: {note}.")?;
        }
        if let Some(Guarantee::ThroughDegree(d)) = self.guarantee {
            writeln!(
                f,
                "\nOnly internal degrees up to {d} are counted: the true numbers may be larger."
            )?;
        }
        Ok(())
    }
}
