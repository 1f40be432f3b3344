//! Algebras from families and constructions.

use std::fmt::{self, Display, Formatter};

use serde::Serialize;
use tipres_field::Field;
use tipres_format::{Family, Input};
use tipres_path::{enveloping, opposite, tensor_product};

use super::text::publish_quiver;
use super::{Task, Text, conclude};
use crate::failure::{Failure, Result};
use crate::{Job, Outcome, Source};

/// The families of [`Family`], and the constructions.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Catalogue {
    /// The families.
    pub families: Vec<CatalogueEntry>,
    /// The constructions.
    pub constructions: Vec<CatalogueEntry>,
}

/// A family or a construction.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct CatalogueEntry {
    /// Its name.
    pub name: &'static str,
    /// Its arguments, for a line of usage.
    pub parameters: &'static str,
    /// What it gives.
    pub summary: &'static str,
}

const OPPOSITE: &str = "the opposite algebra";
const TENSOR: &str = "the tensor product over the field";
const ENVELOPING: &str = "the enveloping algebra";

impl Default for Catalogue {
    fn default() -> Self {
        let entry = |(name, parameters, summary)| CatalogueEntry { name, parameters, summary };
        let family =
            |family: &Family| entry((family.name(), family.parameters(), family.summary()));
        let constructions = [
            ("opposite", "FILE", OPPOSITE),
            ("tensor", "FILE FILE", TENSOR),
            ("enveloping", "FILE", ENVELOPING),
        ];
        Self {
            families: Family::all().iter().map(family).collect(),
            constructions: constructions.map(entry).into(),
        }
    }
}

impl Display for Catalogue {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (heading, entries) in
            [("Families", &self.families), ("\nConstructions", &self.constructions)]
        {
            writeln!(f, "{heading}:")?;
            for CatalogueEntry { name, parameters, summary } in entries {
                writeln!(f, "  {name} {parameters}\n      {summary}")?;
            }
        }
        Ok(())
    }
}

request! {
    /// The opposite algebra, as a `.quiver` file.
    Opposite {}
}

impl Task for Opposite {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        let (ring, relations) =
            opposite(input.ring(), input.relations()).map_err(Failure::refused)?;
        publish_quiver(job, OPPOSITE, (&ring, &relations), &[], None)
    }
}

request! {
    /// The enveloping algebra, as a `.quiver` file.
    Enveloping {}
}

impl Task for Enveloping {
    fn run<F: Field>(&self, input: &Input<F>, job: &Job) -> Result {
        let (ring, relations) =
            enveloping(input.ring(), input.relations()).map_err(Failure::refused)?;
        publish_quiver(job, ENVELOPING, (&ring, &relations), &[], None)
    }
}

impl Source {
    /// The tensor product with `other` over their field, as a `.quiver` file.
    ///
    /// # Errors
    /// At a fault in either file, or if their fields differ.
    pub fn tensor(&self, other: &Self, job: &Job) -> Outcome<Text> {
        conclude(self.run_tensor(other, job), job)
    }

    pub(crate) fn run_tensor(&self, other: &Self, job: &Job) -> Result {
        let (a, b) = (self.load_plain(job)?, other.load_plain(job)?);
        if a.ring().field() != b.ring().field() {
            let (first, second) = (a.ring().field().name(), b.ring().field().name());
            return Err(Failure::Refused(format!(
                "the files are over {first} and {second}; choose one with --field"
            )));
        }
        let product = tensor_product(a.ring(), a.relations(), b.ring(), b.relations());
        let (ring, relations) = product.map_err(Failure::refused)?;
        publish_quiver(job, TENSOR, (&ring, &relations), &[], None)
    }
}
