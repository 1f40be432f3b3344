//! The native part of the Python package: requests go in as JSON, and answers come out as JSON.
//!
//! It holds no mathematics and no policy. The typed interface is in `python/tipres`.
#![cfg(feature = "python")]

mod errors;
mod run;

use std::ffi::OsString;

use pyo3::prelude::*;
use tipres::format::{BuiltinField, Convention, Family};
use tipres::request::{Catalogue, Checkpoint, Request};
use tipres::{AnyAlgebra, Failure, Source};

use crate::errors::raise;
use crate::run::{Limits, Run};

/// It acts only while the command runs.
#[global_allocator]
static ALLOCATOR: tipres::command::Allocator = tipres::command::Allocator;

/// An algebra with its named modules.
#[pyclass(frozen, module = "tipres._native")]
struct Algebra {
    source: Source,
    algebra: AnyAlgebra,
    /// What the reader warned of.
    #[pyo3(get)]
    warnings: Vec<String>,
}

#[pymethods]
impl Algebra {
    #[new]
    fn new(
        py: Python<'_>,
        text: &[u8],
        name: &str,
        field: Option<&str>,
        values: Vec<(String, String)>,
        inverted: bool,
        limits: Limits,
    ) -> PyResult<Self> {
        let source =
            parse_field(py, field)?.into_iter().fold(Source::new(text, name), Source::over);
        let source = values.iter().fold(source, |source, (name, value)| source.define(name, value));
        let source = if inverted { source.recording_inverses() } else { source };
        let own = source.clone();
        let (run, algebra) = Run::perform(py, limits, move |job| Ok((None, Some(own.load(job)?))))?;
        let algebra = algebra.flatten().ok_or_else(|| run.error(py))?;
        Ok(Self { source, algebra, warnings: run.warnings })
    }

    /// The field, the vertices, the arrows with their ends, the module names, and whether modules are left modules.
    #[allow(clippy::type_complexity)]
    fn outline(&self) -> (String, Vec<String>, Vec<(String, usize, usize)>, Vec<String>, bool) {
        let (algebra, quiver) = (&self.algebra, self.algebra.quiver());
        let vertices = quiver.vertices().map(|v| quiver.vertex_name(v).to_owned());
        let arrow = |a| {
            (quiver.arrow_name(a).to_owned(), quiver.source(a).index(), quiver.target(a).index())
        };
        let is_left = algebra.convention() == Convention::Left;
        (
            algebra.field(),
            vertices.collect(),
            quiver.arrows().map(arrow).collect(),
            algebra.module_names(),
            is_left,
        )
    }

    /// Answers a request, from the steps in `saved` if there are any.
    fn compute(
        &self,
        py: Python<'_>,
        request: &str,
        saved: Option<&[u8]>,
        limits: Limits,
    ) -> PyResult<Run> {
        let (algebra, request) = (self.algebra.clone(), parse_request(py, request)?);
        match (saved.map(|bytes| Checkpoint::new(bytes.to_vec())), request) {
            (Some(saved), Request::Resolve(request)) => {
                Run::answer(py, limits, move |job| algebra.resume(&saved, &request, job))
            }
            (_, request) => Run::answer(py, limits, move |job| algebra.compute(request, job)),
        }
    }

    fn tensor(&self, py: Python<'_>, other: &Self, limits: Limits) -> PyResult<Run> {
        let (first, second) = (self.source.clone(), other.source.clone());
        Run::answer(py, limits, move |job| first.tensor(&second, job))
    }
}

/// Goes on with a saved resolution; with no request, checks it.
#[pyfunction]
fn resume(py: Python<'_>, saved: &[u8], request: Option<&str>, limits: Limits) -> PyResult<Run> {
    let saved = Checkpoint::new(saved.to_vec());
    match request.map(|request| parse_request(py, request)).transpose()? {
        Some(Request::Resolve(request)) => {
            Run::answer(py, limits, move |job| saved.resume(&request, job))
        }
        _ => Run::answer(py, limits, move |job| saved.verify(job)),
    }
}

/// The `.quiver` file of a member of a family.
#[pyfunction]
fn family(
    py: Python<'_>,
    name: &str,
    arguments: Vec<String>,
    field: Option<&str>,
) -> PyResult<String> {
    let field = parse_field(py, field)?;
    let text = py
        .detach(|| Family::named(name).and_then(|family| family.write(&arguments, field.as_ref())));
    text.map_err(|error| raise(py, &Failure::Refused(error.to_string())))
}

/// Each family's name, parameters and summary.
#[pyfunction]
fn families() -> Vec<(&'static str, &'static str, &'static str)> {
    Catalogue::default()
        .families
        .iter()
        .map(|family| (family.name, family.parameters, family.summary))
        .collect()
}

/// Runs the `tipres` command, and ends the process.
#[pyfunction]
fn main(arguments: Vec<OsString>) {
    tipres::command::main(arguments)
}

fn parse_field(py: Python<'_>, field: Option<&str>) -> PyResult<Option<BuiltinField>> {
    field.map(str::parse).transpose().map_err(|error| raise(py, &Failure::Read(error)))
}

fn parse_request(py: Python<'_>, json: &str) -> PyResult<Request> {
    serde_json::from_str(json)
        .map_err(|error| raise(py, &Failure::Refused(format!("bad argument: {error}"))))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Algebra, Run, families, family, main, resume};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const GAP_BRIDGE: &str = tipres::format::GAP_BRIDGE;
}
