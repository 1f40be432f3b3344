//! The JSON of version 1. The docs' page on guarantees describes it.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};
use tipres_path::Degree;

pub(super) const FORMAT: &str = "tipres-resolution";
pub(super) const VERSION: u64 = 1;

/// The names, inside the input, of the module and of the presentation that was resolved.
pub(super) const MODULE: &str = "M";
pub(super) const PRESENTATION: &str = "P";

/// What every version has.
#[derive(Deserialize)]
pub(super) struct Envelope {
    pub(super) format: String,
    pub(super) version: u64,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct File<'a> {
    #[serde(rename = "format")]
    _format: String,
    #[serde(rename = "version")]
    _version: u64,
    pub(super) method: String,
    pub(super) max_degree: Option<Degree>,
    pub(super) input: Vec<String>,
    pub(super) generators: Option<Generators>,
    pub(super) basis: Option<Basis>,
    pub(super) guarantee: Guarantee,
    pub(super) minimal: bool,
    pub(super) terminates: bool,
    #[serde(borrow)]
    pub(super) steps: Vec<Step<'a>>,
}

/// What the generators of the presentation stand for.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Generators {
    BasisVectors(Vec<usize>),
    DualsOf(Vec<String>),
    /// For each summand, how many generators it takes, and what they stand for.
    Summands(Vec<(usize, Option<Generators>)>),
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Basis {
    pub(super) extent: Extent,
    pub(super) elements: Vec<String>,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Extent {
    Complete,
    ThroughDegree(Degree),
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Guarantee {
    Exact,
    ThroughDegree(Degree),
    #[serde(rename = "assumes-koszul")]
    AssumesKoszul,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Step<'a> {
    /// Counted from 1, as in the input.
    pub(super) vertices: Vec<usize>,
    pub(super) degrees: Option<Vec<Degree>>,
    #[serde(borrow)]
    pub(super) map: Vec<Entry<'a>>,
}

/// The row, the column and the element.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(super) struct Entry<'a>(
    pub(super) usize,
    pub(super) usize,
    #[serde(borrow)] pub(super) Cow<'a, str>,
);
