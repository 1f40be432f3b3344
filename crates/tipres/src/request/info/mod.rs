//! The size and growth of an algebra.

mod text;

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use serde::Serialize;
use tipres_field::Field;
use tipres_format::{Convention, Input};
use tipres_groebner::{Algebra, Basis, Growth, HilbertSeries, TipAutomaton};
use tipres_path::{Path, Vertex};

use super::{Completeness, Integer};
use crate::Job;
use crate::failure::Result;
use crate::job::Published;
use crate::setting::{Invariant, Needs, Setting, When};

request! {
    /// The dimension, Cartan matrix, Hilbert series and growth of an algebra.
    Info {
        /// Also give the Hilbert series of uΛv for each pair of vertices.
        by_vertex: bool,
        /// List the normal paths, which are a basis. There must be finitely many, or a bound on the degree.
        basis: bool,
    }
}

/// The answer to [`Info`]. What is `None` is not known.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct InfoReport {
    /// The field, as a file spells it.
    pub field: String,
    /// How many vertices there are.
    pub vertices: usize,
    /// How many arrows.
    pub arrows: usize,
    /// How many uniform relations were given.
    pub relations: usize,
    /// The size of the Gröbner basis.
    pub basis_size: usize,
    /// How far that basis holds.
    #[serde(flatten)]
    pub completeness: Completeness,
    /// Whether the ideal is known to be homogeneous.
    pub graded: bool,
    /// The dimension over the field.
    pub dimension: VectorSpaceDimension,
    /// `finite`, `polynomial`, `at-least-polynomial` or `exponential`.
    pub growth: Option<&'static str>,
    /// The Gelfand-Kirillov dimension.
    pub gk_dimension: Option<GkDimension>,
    /// Whether Jᴺ ⊆ I ⊆ J² for some N.
    pub admissible: Option<bool>,
    /// The Cartan matrix, in finite dimension.
    pub cartan: Option<Cartan>,
    /// The numbers of normal paths by degree.
    #[serde(flatten)]
    pub hilbert: Hilbert,
    /// The same for each nonzero uΛv, if asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub by_vertex: Option<Vec<VertexPair>>,
    /// The normal paths by length, if asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub basis: Option<Vec<String>>,
}

/// The dimension of an algebra over its field.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum VectorSpaceDimension {
    /// Proved infinite.
    Infinite,
    /// The Gröbner basis is incomplete.
    Unknown,
    /// Proved equal to this.
    #[serde(untagged)]
    Finite(Integer),
}

/// The Gelfand-Kirillov dimension.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum GkDimension {
    /// Proved equal to this.
    Exact(usize),
    /// Proved no smaller than this.
    AtLeast(usize),
    /// The growth is exponential.
    Infinite,
}

/// The Cartan matrix: in row u and column v, the number of normal paths from u to v.
#[derive(Clone, Debug)]
pub struct Cartan(Vec<BTreeMap<usize, Integer>>, Convention);

impl Cartan {
    /// The nonzero entries of each row, by column.
    pub fn rows(&self) -> &[BTreeMap<usize, Integer>] {
        &self.0
    }
}

/// The numbers of normal paths by degree.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Hilbert {
    /// The numbers in the degrees up to the bound, if there is one and the basis decides them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hilbert: Option<Vec<Integer>>,
    /// Their generating function.
    pub hilbert_series: Option<Series>,
}

/// A rational function.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Series {
    /// As a fraction in t.
    pub text: String,
    /// The coefficients of the numerator, the constant first.
    pub numerator: Vec<Integer>,
    /// Those of the denominator.
    pub denominator: Vec<Integer>,
}

/// A nonzero uΛv.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct VertexPair {
    /// The name of u.
    pub source: String,
    /// The name of v.
    pub target: String,
    /// Its normal paths.
    #[serde(flatten)]
    pub hilbert: Hilbert,
}

impl Invariant for Info {
    fn needs(&self) -> Needs<'_> {
        Needs { grading: When::Never, basic: When::Never, deepens: true, ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        let (Setting { input, basis, .. }, control) = (setting, &job.control);
        let algebra = Algebra::try_from(basis.clone()).ok();
        let report = job.publish(InfoReport::new(input, basis, algebra.as_ref()));
        let degree = control.max_degree().filter(|&degree| basis.extent().covers(degree));
        if let Some(degree) = degree {
            let function = integers(&basis.hilbert_function(degree, control)?);
            report.update(|report| report.hilbert.hilbert = Some(function));
        }
        if let Some(algebra) = &algebra {
            add_invariants(job, algebra, input.convention(), &report)?;
        }
        if self.by_vertex {
            report.update(|report| report.by_vertex = Some(Vec::new()));
            for source in basis.ring().quiver().vertices() {
                let pairs = pairs_from(job, basis, algebra.as_ref(), source, degree)?;
                report.update(|report| report.by_vertex.get_or_insert_default().extend(pairs));
            }
        }
        if self.basis && !setting.is_interim {
            let paths = normal_paths(setting, degree, job)?;
            report.update(|report| report.basis = Some(paths));
        }
        if let Some(algebra) = algebra.filter(|_| !input.is_completed())
            && algebra.has_part_away_from_origin(control)?
        {
            job.note("Part of this algebra lies away from the origin: the arrows are not nilpotent. `completed` in the file keeps only the part where they are.".to_owned());
        }
        Ok(())
    }
}

/// The normal paths by length: all of them, or those through `degree`.
fn normal_paths<F: Field>(
    setting: &Setting<F>,
    degree: Option<u64>,
    job: &Job,
) -> Result<Vec<String>> {
    if degree.is_none() && !setting.algebra()?.is_finite_dimensional() {
        return Err(crate::Failure::refused("the basis is infinite; --max-degree lists its start"));
    }
    let (automaton, quiver) = (setting.basis.automaton(), setting.basis.ring().quiver());
    let start = |v| Some((Path::vertex(v), automaton.start(v)?));
    let (mut waiting, mut paths) =
        (VecDeque::from_iter(quiver.vertices().filter_map(start)), Vec::new());
    while let Some((path, state)) = waiting.pop_front() {
        job.control.check()?;
        paths.push(setting.input.convention().format_path(quiver, &path));
        let longer = automaton.steps(state).filter_map(|(arrow, step)| {
            Some((path.concat(&Path::arrow(quiver, arrow))?, step.normal()?))
        });
        waiting.extend(
            longer.filter(|(path, _)| degree.is_none_or(|d| quiver.degree(path.arrows()) <= d)),
        );
    }
    Ok(paths)
}

/// What needs a complete basis, the cheapest first.
fn add_invariants<F: Field>(
    job: &Job,
    algebra: &Algebra<F>,
    convention: Convention,
    report: &Published<InfoReport>,
) -> Result {
    if algebra.is_finite_dimensional() {
        let mut rows = vec![BTreeMap::new(); algebra.ring().quiver().vertex_count()];
        for (u, v, dimension) in algebra.cartan(&job.control)? {
            rows[u.index()].insert(v.index(), Integer::new(dimension));
        }
        report.update(|report| report.cartan = Some(Cartan(rows, convention)));
    }
    let admissible = algebra.is_admissible(&job.control)?;
    report.update(|report| report.admissible = Some(admissible));
    let series = Series::new(&algebra.hilbert_series(&job.control)?);
    report.update(|report| report.hilbert.hilbert_series = Some(series));
    Ok(())
}

/// The nonzero uΛv for u = `source`.
fn pairs_from<F: Field>(
    job: &Job,
    basis: &Basis<F>,
    algebra: Option<&Algebra<F>>,
    source: Vertex,
    degree: Option<u64>,
) -> Result<Vec<VertexPair>> {
    let (quiver, control) = (basis.ring().quiver(), &job.control);
    let mut targets = BTreeMap::<Vertex, Hilbert>::new();
    if let Some(algebra) = algebra {
        for target in targets_from(algebra.automaton(), source) {
            let series = Series::new(&algebra.hilbert_series_between(source, target, control)?);
            targets.entry(target).or_default().hilbert_series = Some(series);
        }
    }
    if let Some(degree) = degree {
        for (target, function) in basis.hilbert_function_from(source, degree, control)? {
            targets.entry(target).or_default().hilbert = Some(integers(&function));
        }
    }
    let name = |vertex| quiver.vertex_name(vertex).to_owned();
    let pair =
        |(target, hilbert)| VertexPair { source: name(source), target: name(target), hilbert };
    Ok(targets.into_iter().map(pair).collect())
}

/// Where the normal paths from `source` end. Asking about every pair would be quadratic.
fn targets_from(automaton: &TipAutomaton, source: Vertex) -> BTreeSet<Vertex> {
    let (mut seen, mut waiting) = (BTreeSet::new(), Vec::from_iter(automaton.start(source)));
    while let Some(state) = waiting.pop() {
        if seen.insert(state) {
            waiting.extend(automaton.steps(state).filter_map(|(_, step)| step.normal()));
        }
    }
    seen.into_iter().map(|state| automaton.vertex(state)).collect()
}

fn integers(numbers: &[impl Clone + Into<num_bigint::BigInt>]) -> Vec<Integer> {
    numbers.iter().cloned().map(Integer::new).collect()
}

impl Series {
    fn new(series: &HilbertSeries) -> Self {
        let (numerator, denominator) =
            (integers(series.numerator()), integers(series.denominator()));
        Self { text: series.to_string(), numerator, denominator }
    }
}

impl InfoReport {
    fn new<F: Field>(input: &Input<F>, basis: &Basis<F>, algebra: Option<&Algebra<F>>) -> Self {
        use GkDimension::{AtLeast, Exact, Infinite};
        let (growth, gk_dimension) = match algebra.map(Algebra::growth) {
            Some(Growth::Finite) => (Some("finite"), Some(Exact(0))),
            Some(Growth::Polynomial(d)) => (Some("polynomial"), Some(Exact(d))),
            Some(Growth::AtLeastPolynomial(d)) => (Some("at-least-polynomial"), Some(AtLeast(d))),
            Some(Growth::Exponential) => (Some("exponential"), Some(Infinite)),
            _ => (None, None),
        };
        Self {
            field: input.ring().field().name(),
            vertices: input.ring().quiver().vertex_count(),
            arrows: input.ring().quiver().arrow_count(),
            relations: input.relations().len(),
            basis_size: basis.elements().len(),
            completeness: basis.extent().into(),
            graded: basis.is_homogeneous(),
            dimension: match algebra.map(Algebra::dimension) {
                Some(Some(dimension)) => VectorSpaceDimension::Finite(Integer::new(dimension)),
                Some(None) => VectorSpaceDimension::Infinite,
                None => VectorSpaceDimension::Unknown,
            },
            growth,
            gk_dimension,
            admissible: None,
            cartan: None,
            hilbert: Hilbert::default(),
            by_vertex: None,
            basis: None,
        }
    }
}
