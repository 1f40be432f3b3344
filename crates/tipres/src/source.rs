//! The text of a `.quiver` file, and how to read it.

use std::path::Path;
use std::sync::Arc;

use tipres_field::{AnyField, Field};
use tipres_format::{BuiltinField, Document, Input};

use crate::algebra::{placed, with_field};
use crate::failure::{Failure, Result};
use crate::storage::{name_of, read_bytes};
use crate::{AnyAlgebra, Job};

/// The text of a `.quiver` file, with what is to be read otherwise than it says. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: Arc<[u8]>,
    field: Option<BuiltinField>,
    values: Vec<(String, String)>,
    records: bool,
}

impl Source {
    /// The contents of a file. Messages call it `name`.
    pub fn new(text: impl AsRef<[u8]>, name: &str) -> Self {
        Self {
            name: name.to_owned(),
            text: text.as_ref().into(),
            field: None,
            values: Vec::new(),
            records: false,
        }
    }

    /// Reads a file, or standard input for `-`.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Ok(Self::new(read_bytes(path, Document::MAX_BYTES as u64 + 1)?, &name_of(path)))
    }

    /// Works over `field`, whatever the file says.
    #[must_use]
    pub fn over(mut self, field: BuiltinField) -> Self {
        self.field = Some(field);
        self
    }

    /// Gives the file's `let name = …` this value instead.
    #[must_use]
    pub fn define(mut self, name: &str, value: &str) -> Self {
        self.values.push((name.to_owned(), value.to_owned()));
        self
    }

    /// Has each answer list the polynomials in the parameters that were inverted since loading.
    #[must_use]
    pub fn recording_inverses(mut self) -> Self {
        self.records = true;
        self
    }

    /// Reads the relations and the modules.
    ///
    /// # Errors
    /// At the first fault in the text, or if the job is stopped.
    pub fn load(&self, job: &Job) -> Result<AnyAlgebra> {
        let (document, field) = self.parse()?;
        if !self.records {
            return with_field!(field, |field| Ok(self.load_over(&document, field, job)?.into()));
        }
        let field = AnyField::from(field).recording();
        if field.parameters().is_empty() {
            return Err(Failure::Refused(format!(
                "{} has no parameters, so none can be inverted",
                field.name()
            )));
        }
        let mut algebra = AnyAlgebra::from(self.load_over(&document, field.clone(), job)?);
        algebra.recorder = Some(field);
        Ok(algebra)
    }

    /// For work that only copies coefficients, where one kind of field serves all.
    pub(crate) fn load_plain(&self, job: &Job) -> Result<Input<AnyField>> {
        let (document, field) = self.parse()?;
        self.load_over(&document, field.into(), job)
    }

    fn parse(&self) -> Result<(Document, BuiltinField)> {
        let values: Vec<_> = self.values.iter().map(|(name, value)| (&**name, &**value)).collect();
        let document = Document::parse_with(&self.text, &values).map_err(placed(&self.name))?;
        let field = self.field.clone().map_or_else(|| document.field(), Ok);
        Ok((document, field.map_err(placed(&self.name))?))
    }

    fn load_over<F: Field>(&self, document: &Document, field: F, job: &Job) -> Result<Input<F>> {
        let input = document.load_with(field, &job.control).map_err(placed(&self.name))?;
        job.tell_readings(input.warnings(), &self.name);
        Ok(input)
    }
}
