//! The maps of a resolution as text.
//!
//! Generator i of step n is called `fn_i`, counted from 1 as in the paper. Each map is put into
//! words when its step finishes, so a stopped run has only to copy it out.

use std::fmt::{self, Display, Formatter, Write};
use std::sync::Arc;

use serde::Serialize;
use tipres_control::Control;
use tipres_field::Field;
use tipres_format::Convention;
use tipres_groebner::Basis;
use tipres_module::{Matrix, Projective, Vector};
use tipres_path::{Element, PathAlgebra};
use tipres_resolution::Resolution;

use crate::Job;
use crate::failure::Result;

/// The columns of a map in normal form. With no basis the resolver has made them normal.
fn normal_columns<F: Field>(
    ring: &PathAlgebra<F>,
    basis: Option<&Basis<F>>,
    matrix: &Matrix<F>,
    control: &Control,
) -> impl Iterator<Item = Result<Vector<F>>> {
    matrix.columns(ring).map(move |column| {
        control.check()?;
        let Some(basis) = basis else { return Ok(column) };
        let normal = |(i, x): &(usize, Element<F>)| Ok((*i, basis.try_normal_form(x, control)?));
        Ok(Vector::new(ring, column.entries().iter().map(normal).collect::<Result<Vec<_>>>()?))
    })
}

/// The map out of step `n`, which is listed.
pub(super) fn map_at<F: Field>(resolution: &Resolution<F>, n: usize) -> (&Projective, &Matrix<F>) {
    resolution.term(n).zip(resolution.map(n)).expect("a listed term has a map")
}

/// The maps of the finished steps in normal form.
#[derive(Clone)]
pub(super) struct NormalMaps<F: Field>(Vec<Arc<Matrix<F>>>);

impl<F: Field> Default for NormalMaps<F> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<F: Field> NormalMaps<F> {
    pub(super) fn push(
        &mut self,
        job: &Job,
        resolution: &Resolution<F>,
        basis: Option<&Basis<F>>,
        n: usize,
    ) -> Result {
        let columns =
            normal_columns(resolution.ring(), basis, map_at(resolution, n).1, &job.control);
        self.0.push(Arc::new(Matrix::from_columns(&columns.collect::<Result<Vec<_>>>()?)));
        Ok(())
    }

    /// The same resolution with these maps.
    pub(super) fn in_place_of(&self, resolution: &Resolution<F>) -> Resolution<F> {
        let (minimal, guarantee) = (resolution.is_minimal(), resolution.guarantee());
        let mut normal =
            Resolution::new(resolution.ring(), resolution.module(), minimal, guarantee);
        for (term, map) in resolution.terms().zip(&self.0) {
            normal.push(term.clone(), Arc::clone(map)).expect("a normal form keeps its ends");
        }
        if resolution.terminates() {
            normal.terminate();
        }
        normal
    }
}

/// A nonzero entry of a matrix: its row, its column and the element. Column j is the image of generator j.
pub type Entry = (usize, usize, String);

/// The form in which a report keeps its maps. It has only one, since they can be large.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum MapForm {
    /// As the fields of [`Maps`], which JSON has.
    Entries,
    /// As the image of each generator, which the text has.
    Text,
}

/// The maps of the finished steps, in normal form. The fields are filled under [`MapForm::Entries`].
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Maps {
    /// The generators of each step.
    pub terms: Vec<Term>,
    /// The map from step 0 to the generators of the module's presentation.
    pub augmentation: Option<Vec<Entry>>,
    /// The maps out of steps 1 and on.
    pub differentials: Vec<Vec<Entry>>,
    #[serde(skip)]
    text: Vec<String>,
}

/// The generators of a projective module.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Term {
    /// The name of the vertex of each.
    pub vertices: Vec<String>,
    /// The degree of each, when graded.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degrees: Option<Vec<u64>>,
}

/// One step of [`Maps`].
pub(super) enum Map {
    Entries(Term, Vec<Entry>),
    Text(String),
}

impl Map {
    pub(super) fn new<F: Field>(
        job: &Job,
        resolution: &Resolution<F>,
        basis: Option<&Basis<F>>,
        n: usize,
        (form, convention): (MapForm, Convention),
    ) -> Result<Self> {
        let (ring, (term, matrix)) = (resolution.ring(), map_at(resolution, n));
        let vertices: Vec<_> =
            term.vertices().iter().map(|&v| ring.quiver().vertex_name(v).to_owned()).collect();
        let columns = normal_columns(ring, basis, matrix, &job.control).enumerate();
        if form == MapForm::Entries {
            let mut entries = Vec::new();
            for (j, column) in columns {
                entries.extend(
                    column?.entries().iter().map(|(i, x)| (*i, j, convention.format(ring, x))),
                );
            }
            let term = Term { vertices, degrees: term.degrees().map(<[u64]>::to_vec) };
            return Ok(Self::Entries(term, entries));
        }
        let mut text = match n {
            0 => "Step 0, onto the generators m_i of the module:\n".to_owned(),
            _ => format!("Step {n}:\n"),
        };
        for (j, column) in columns {
            let degree = term.degrees().map_or(String::new(), |d| format!(", degree {}", d[j]));
            let image = convention.format_vector(ring, &column?, &|i| generator(n, i));
            let _ = writeln!(text, "  f{n}_{} ({}{degree}) -> {image}", j + 1, vertices[j]);
        }
        Ok(Self::Text(text))
    }
}

impl Maps {
    pub(super) fn push(&mut self, map: Map) {
        match map {
            Map::Text(text) => self.text.push(text),
            Map::Entries(term, entries) => {
                self.terms.push(term);
                match self.augmentation {
                    None => self.augmentation = Some(entries),
                    Some(_) => self.differentials.push(entries),
                }
            }
        }
    }
}

impl Display for Maps {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.text.iter().try_for_each(|map| write!(f, "\n{map}"))
    }
}

/// Generator `i` of the step before `n`.
pub(super) fn generator(n: usize, i: usize) -> String {
    n.checked_sub(1).map_or_else(|| format!("m_{}", i + 1), |before| format!("f{before}_{}", i + 1))
}
