//! Reading a saved resolution. Memory follows the size of the file, never a number in it.

use hashbrown::HashMap;
use serde_json::error::Category;
use tipres_control::Control;
use tipres_field::Field;
use tipres_module::{Matrix, MatrixBuilder, Module, Presentation, Projective, Vector};
use tipres_path::{Element, Path};
use tipres_resolution::{Guarantee, Resolution};

use super::schema::{self, Entry, Envelope, FORMAT, File, MODULE, PRESENTATION, VERSION};
use super::{Generators, Saved, SavedError};
use crate::{BuiltinField, Document, Input};

/// The bytes that the elements of a file may take in memory, and what each byte of the file adds.
const EXPANSION: u64 = 256 << 20;
const EXPANSION_PER_BYTE: u64 = 256;

/// Longer entries rarely repeat, so they are not remembered.
const SHORT_ENTRY: usize = 64;

/// A saved resolution, as far as it can be read without a field.
#[derive(Clone, Debug)]
pub struct SavedDocument<'a> {
    file: File<'a>,
    input: Document,
    size: usize,
}

impl<'a> SavedDocument<'a> {
    /// How every file from [`Saved::write`] begins.
    pub const MAGIC: &'static [u8] = br#"{"format":"tipres-resolution","#;

    /// Reads the JSON, which may have been laid out afresh, and the quiver.
    ///
    /// # Errors
    /// If it is no saved resolution, is damaged, or has a newer version.
    pub fn parse(bytes: &'a [u8]) -> Result<Self, SavedError> {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let cause = |error: serde_json::Error| match error.classify() {
            Category::Eof => SavedError::Truncated,
            _ => SavedError::Malformed(error.to_string()),
        };
        let ours = bytes.starts_with(Self::MAGIC) || Self::MAGIC.starts_with(bytes);
        let envelope: Envelope = serde_json::from_slice(bytes).map_err(|error| {
            let is_json = bytes.trim_ascii_start().starts_with(b"{");
            if ours || is_json && !error.is_data() { cause(error) } else { SavedError::NotSaved }
        })?;
        match envelope.version {
            _ if envelope.format != FORMAT => return Err(SavedError::NotSaved),
            0 => return Err(SavedError::Malformed("versions start at 1".to_owned())),
            found if found > VERSION => {
                return Err(SavedError::NewerVersion { found, supported: VERSION });
            }
            _ => {}
        }
        let file: File = serde_json::from_slice(bytes).map_err(cause)?;
        let input = Document::parse(file.input.join("\n"))
            .map_err(|error| SavedError::unreadable("the input", error))?;
        Ok(Self { file, input, size: bytes.len() })
    }

    /// The field that the resolution is over.
    ///
    /// # Errors
    /// If it is not a built-in field.
    pub fn field(&self) -> Result<BuiltinField, SavedError> {
        self.input.field().map_err(|error| SavedError::unreadable("the input", error))
    }

    /// Reads the rest over `field`, which should be that of the file. Only shapes are checked.
    ///
    /// # Errors
    /// If a part has no reading or the wrong shape, or `control` stops the work.
    pub fn load<F: Field>(&self, field: F, control: &Control) -> Result<Saved<F>, SavedError> {
        let file = &self.file;
        let input = self
            .input
            .load_with(field, control)
            .map_err(|error| SavedError::unreadable("the input", error))?;
        if input.is_completed() || input.modules().len() != input.expressions().len() {
            return Err(SavedError::Malformed(
                "the input must have ordinary relations and modules".to_owned(),
            ));
        }
        let allowance =
            EXPANSION.saturating_add(EXPANSION_PER_BYTE.saturating_mul(self.size as u64));
        let mut loader = Loader { input: &input, control, allowance, known: HashMap::new() };
        let (module, presentation) = modules(&input)?;
        let generators = loader.generators(module, file.generators.as_ref())?;
        if !holds_its_summands(module, &generators, presentation) {
            return Err(SavedError::Malformed(format!(
                "{PRESENTATION} does not present the summands of {MODULE}"
            )));
        }
        let basis = match &file.basis {
            Some(basis) => Some((loader.elements("basis element", &basis.elements)?, basis.extent)),
            None => None,
        };
        let guarantee = match file.guarantee {
            schema::Guarantee::Exact => Guarantee::Exact,
            schema::Guarantee::ThroughDegree(degree) => Guarantee::ThroughDegree(degree),
            schema::Guarantee::AssumesKoszul => Guarantee::AssumesKoszul,
        };
        let mut resolution = Resolution::new(input.ring(), presentation, file.minimal, guarantee);
        for (n, step) in file.steps.iter().enumerate() {
            let alike = step.degrees.is_some() == file.steps[0].degrees.is_some();
            let term = loader.term(step).filter(|_| alike).ok_or(SavedError::Misfit { step: n })?;
            resolution
                .push(term, loader.map(n, step)?)
                .map_err(|_| SavedError::Misfit { step: n })?;
        }
        if file.terminates {
            resolution.terminate();
        }
        Ok(Saved {
            relations: input.relations().to_vec(),
            module: module.clone(),
            generators,
            basis,
            method: file.method.clone(),
            max_degree: file.max_degree,
            resolution,
            head: None,
            steps: Vec::new(),
        })
    }
}

/// The module as it was named, and its presentation.
fn modules<F: Field>(input: &Input<F>) -> Result<(&Module<F>, &Presentation<F>), SavedError> {
    match input.modules().collect::<Vec<_>>()[..] {
        [(MODULE, module @ Module::Presented(presentation))] => Ok((module, presentation)),
        [(MODULE, module), (PRESENTATION, Module::Presented(presentation))]
            if !matches!(module, Module::Presented(_)) =>
        {
            Ok((module, presentation))
        }
        _ => Err(SavedError::Malformed(format!(
            "the input must have the module {MODULE} and, unless that is a presentation, its presentation {PRESENTATION}"
        ))),
    }
}

/// Whether each summand that is given as a presentation is its block of the whole. The checker proves the others.
fn holds_its_summands<F: Field>(
    module: &Module<F>,
    generators: &Generators<F>,
    whole: &Presentation<F>,
) -> bool {
    let (Module::Sum(summands), Generators::Summands(parts)) = (module, generators) else {
        return true;
    };
    let (mut start, mut relations) = (0_usize, whole.relations());
    summands.iter().zip(parts).all(|(summand, &(rank, _))| {
        let block = start..start.saturating_add(rank);
        let count =
            relations.iter().take_while(|x| x.terms().all(|(i, ..)| block.contains(&i))).count();
        let (own, rest) = relations.split_at(count);
        (start, relations) = (block.end, rest);
        let Module::Presented(summand) = summand else { return true };
        let same = |(x, y): (&Vector<F>, &Vector<F>)| {
            x.terms().map(|(i, p, c)| (i - block.start, p, c)).eq(y.terms())
        };
        whole.generators().vertices().get(block.clone()) == Some(summand.generators().vertices())
            && own.len() == summand.relations().len()
            && own.iter().zip(summand.relations()).all(same)
    }) && relations.is_empty()
}

struct Loader<'a, F: Field> {
    input: &'a Input<F>,
    control: &'a Control,
    allowance: u64,
    known: HashMap<&'a str, Element<F>>,
}

impl<'a, F: Field> Loader<'a, F> {
    fn element(
        &mut self,
        text: &'a str,
        part: impl FnOnce() -> String,
    ) -> Result<Element<F>, SavedError> {
        self.control.check()?;
        let known = self.known.get(text).cloned();
        let is_new = known.is_none();
        let x = known
            .map_or_else(|| self.input.element(text), Ok)
            .map_err(|error| SavedError::unreadable(part(), error))?;
        let size = |(path, c): &(Path, _)| {
            self.input.ring().field().size(c).saturating_add(64 + 4 * path.length() as u64)
        };
        let left = x.terms().iter().map(size).try_fold(self.allowance, u64::checked_sub);
        self.allowance = left.ok_or_else(|| {
            SavedError::Malformed("its elements multiply out to far more than its size".to_owned())
        })?;
        if is_new && text.len() <= SHORT_ENTRY {
            self.known.insert(text, x.clone());
        }
        Ok(x)
    }

    fn elements(&mut self, what: &str, texts: &'a [String]) -> Result<Vec<Element<F>>, SavedError> {
        texts
            .iter()
            .enumerate()
            .map(|(index, text)| self.element(text, || format!("{what} {index}")))
            .collect()
    }

    fn generators(
        &mut self,
        module: &Module<F>,
        given: Option<&'a schema::Generators>,
    ) -> Result<Generators<F>, SavedError> {
        match (module, given) {
            (Module::Injective(_), Some(schema::Generators::DualsOf(paths))) => {
                Ok(Generators::DualsOf(self.elements("generator", paths)?))
            }
            (Module::Represented(_), Some(schema::Generators::BasisVectors(indices))) => {
                Ok(Generators::BasisVectors(indices.clone()))
            }
            (Module::Sum(summands), Some(schema::Generators::Summands(parts)))
                if summands.len() == parts.len() =>
            {
                let parts = summands.iter().zip(parts);
                let parts = parts.map(|(module, (rank, part))| {
                    Ok((*rank, self.generators(module, part.as_ref())?))
                });
                Ok(Generators::Summands(parts.collect::<Result<_, SavedError>>()?))
            }
            (Module::Top | Module::Simple(_) | Module::Projective(_), None)
            | (Module::Presented(_) | Module::Regular | Module::Trivial, None) => {
                Ok(Generators::Evident)
            }
            _ => Err(SavedError::Malformed(
                "`generators` does not suit the kind of module".to_owned(),
            )),
        }
    }

    fn term(&self, step: &schema::Step) -> Option<Projective> {
        let vertex = |number: &usize| self.input.ring().quiver().vertex(number.checked_sub(1)?);
        let vertices: Vec<_> = step.vertices.iter().map(vertex).collect::<Option<_>>()?;
        match &step.degrees {
            None => Some(Projective::new(vertices)),
            Some(degrees) => (degrees.len() == vertices.len())
                .then(|| Projective::graded(vertices.into_iter().zip(degrees.iter().copied()))),
        }
    }

    fn map(&mut self, n: usize, step: &'a schema::Step) -> Result<Matrix<F>, SavedError> {
        let position = |entry: &Entry| (entry.1, entry.0);
        let mut entries: Vec<_> = step.map.iter().collect();
        entries.sort_by_key(|entry| position(entry));
        let repeated = entries.windows(2).any(|pair| position(pair[0]) == position(pair[1]));
        if repeated
            || entries
                .iter()
                .any(|entry| u32::try_from(entry.0).is_err() || entry.1 >= step.vertices.len())
        {
            return Err(SavedError::Misfit { step: n });
        }
        let (mut builder, mut entries) = (MatrixBuilder::new(), entries.into_iter().peekable());
        for column in 0..step.vertices.len() {
            while let Some(Entry(row, _, text)) = entries.next_if(|entry| entry.1 == column) {
                for (path, c) in self
                    .element(text, || format!("step {n}, row {row}, column {column}"))?
                    .into_terms()
                {
                    let path = builder.intern(&path);
                    builder.push(*row, path, c);
                }
            }
            builder.end_column();
        }
        Ok(builder.finish())
    }
}
