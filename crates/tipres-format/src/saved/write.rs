//! Writing a saved resolution: one key, one line of the input or one step on each line.

use std::io::{BufWriter, Write};

use serde::Serialize;
use tipres_control::Control;
use tipres_field::Field;
use tipres_module::{Matrix, Module, Projective};
use tipres_path::{Element, PathAlgebra};
use tipres_resolution::Guarantee;

use super::schema::{self, Entry, FORMAT, MODULE, PRESENTATION, VERSION};
use super::{Generators, Saved, SavedError, steps};
use crate::quiver::Names;
use crate::write_quiver;

impl<F: Field> Saved<F> {
    /// Writes the file. Only the steps that are new since the last call are formatted.
    ///
    /// Nothing is written until all the text is ready, so a stop leaves `out` untouched.
    ///
    /// # Errors
    /// If a file cannot hold the algebra or the module, writing fails, or `control` stops the work.
    pub fn write(&mut self, out: impl Write, control: &Control) -> Result<(), SavedError> {
        let head = match self.head.take() {
            Some(head) => head,
            None => self.format_head()?,
        };
        let head = self.head.insert(head);
        let (ring, resolution) = (self.resolution.ring(), &self.resolution);
        let names = Names::of(ring);
        for (term, map) in steps(resolution).skip(self.steps.len()) {
            self.steps.push(format_step(ring, &names, term, map, control)?);
        }
        let guarantee = json(&match resolution.guarantee() {
            Guarantee::Exact => schema::Guarantee::Exact,
            Guarantee::ThroughDegree(degree) => schema::Guarantee::ThroughDegree(degree),
            Guarantee::AssumesKoszul => schema::Guarantee::AssumesKoszul,
            other => {
                return Err(SavedError::Malformed(format!(
                    "version {VERSION} has no guarantee {other:?}"
                )));
            }
        });
        let mut out = BufWriter::new(out);
        writeln!(out, "{head}\"guarantee\":{guarantee},")?;
        writeln!(
            out,
            "\"minimal\":{},\n\"terminates\":{},",
            resolution.is_minimal(),
            resolution.terminates()
        )?;
        write!(out, "\"steps\":[")?;
        for (n, step) in self.steps.iter().enumerate() {
            write!(out, "{}\n  {step}", if n == 0 { "" } else { "," })?;
        }
        writeln!(out, "\n]}}")?;
        Ok(out.flush()?)
    }

    fn format_head(&self) -> Result<String, SavedError> {
        let (ring, names) = (self.ring(), Names::of(self.ring()));
        let presentation = Module::Presented(self.resolution.module().clone());
        let modules = [(MODULE, &self.module), (PRESENTATION, &presentation)];
        let count = if matches!(self.module, Module::Presented(_)) { 1 } else { 2 };
        let input = write_quiver(ring, &self.relations, &modules[..count])?;
        let lines: Vec<_> = input.lines().map(|line| json(&line)).collect();
        let texts =
            |elements: &[Element<F>]| elements.iter().map(|x| names.element(ring, x)).collect();
        let generators = generators(&self.generators, &texts);
        let basis = self
            .basis
            .as_ref()
            .map(|(elements, extent)| schema::Basis { extent: *extent, elements: texts(elements) });
        let keys = [
            ("format", json(&FORMAT)),
            ("version", json(&VERSION)),
            ("method", json(&self.method)),
            ("max_degree", json(&self.max_degree)),
            ("input", format!("[\n  {}\n]", lines.join(",\n  "))),
            ("generators", json(&generators)),
            ("basis", json(&basis)),
        ];
        Ok(keys
            .iter()
            .fold("{".to_owned(), |text, (key, value)| format!("{text}\"{key}\":{value},\n")))
    }
}

fn generators<F: Field>(
    given: &Generators<F>,
    texts: &dyn Fn(&[Element<F>]) -> Vec<String>,
) -> Option<schema::Generators> {
    Some(match given {
        Generators::Evident => return None,
        Generators::BasisVectors(indices) => schema::Generators::BasisVectors(indices.clone()),
        Generators::DualsOf(paths) => schema::Generators::DualsOf(texts(paths)),
        Generators::Summands(parts) => schema::Generators::Summands(
            parts.iter().map(|(rank, part)| (*rank, generators(part, texts))).collect(),
        ),
    })
}

fn format_step<F: Field>(
    ring: &PathAlgebra<F>,
    names: &Names,
    term: &Projective,
    map: &Matrix<F>,
    control: &Control,
) -> Result<String, SavedError> {
    let mut entries = Vec::new();
    for (j, column) in map.columns(ring).enumerate() {
        control.check()?;
        entries.extend(
            column.entries().iter().map(|(i, x)| Entry(*i, j, names.element(ring, x).into())),
        );
    }
    let vertices = term.vertices().iter().map(|vertex| vertex.index() + 1).collect();
    Ok(json(&schema::Step { vertices, degrees: term.degrees().map(<[_]>::to_vec), map: entries }))
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("strings, numbers and lists are JSON")
}
