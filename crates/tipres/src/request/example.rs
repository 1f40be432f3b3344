//! Algebras from families and constructions.

use std::fmt::{self, Display, Formatter};

use serde::Serialize;
use tipres_field::Field;
use tipres_format::{Family, Input};
use tipres_path::{Vertex, enveloping, opposite, tensor_product};
use tipres_representation::{ModuleCategory, PresentedAlgebra};

use super::text::{derived, publish_quiver};
use super::{Task, Text, conclude};
use crate::failure::{Failure, Result};
use crate::setting::{Invariant, Needs, Setting, When};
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
const TRIVIAL_EXTENSION: &str = "the trivial extension of the basic algebra by its dual";
const ENDOMORPHISMS: &str = "the basic algebra of End(M)";
const CORNER: &str = "eAe, where e is the sum of these vertices";
const QUOTIENT: &str = "A/AeA, where e is the sum of these vertices";

impl Default for Catalogue {
    fn default() -> Self {
        let entry = |(name, parameters, summary)| CatalogueEntry { name, parameters, summary };
        let family =
            |family: &Family| entry((family.name(), family.parameters(), family.summary()));
        let constructions = [
            ("opposite", "FILE", OPPOSITE),
            ("tensor", "FILE FILE", TENSOR),
            ("enveloping", "FILE", ENVELOPING),
            ("trivial-extension", "FILE", TRIVIAL_EXTENSION),
            ("endomorphisms", "FILE M", ENDOMORPHISMS),
            ("corner", "FILE VERTEX ...", CORNER),
            ("quotient", "FILE VERTEX ...", QUOTIENT),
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
        publish_quiver(job, OPPOSITE, &derived(input, ring, &relations)?, None)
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
        publish_quiver(job, ENVELOPING, &derived(input, ring, &relations)?, None)
    }
}

request! {
    /// The trivial extension Λ ⋉ DΛ, as a `.quiver` file.
    TrivialExtension {}
}

impl Invariant for TrivialExtension {
    fn needs(&self) -> Needs<'_> {
        Needs { basic: When::Always, ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        let algebra = ModuleCategory::new(&setting.basis).trivial_extension(&job.control)?;
        publish_presented(job, TRIVIAL_EXTENSION, setting, algebra)
    }
}

request! {
    /// The basic algebra of End(M), as a `.quiver` file.
    Endomorphisms {
        /// M, of finite dimension.
        module: String = "top"; &str,
    }
}

impl Invariant for Endomorphisms {
    fn needs(&self) -> Needs<'_> {
        Needs { modules: vec![&self.module], ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        setting.warn_of_larger_field(job);
        let algebra = setting.finite_modules(job)?[0].endomorphism_algebra(&job.control)?;
        publish_presented(
            job,
            &format!("the basic algebra of End({})", self.module),
            setting,
            algebra,
        )
    }
}

request! {
    /// The algebra eΛe, as a `.quiver` file.
    Corner {
        /// The vertices whose sum is e, by name or by number.
        vertices: Vec<String>,
    }
}

impl Invariant for Corner {
    fn needs(&self) -> Needs<'_> {
        Needs { basic: When::Never, ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        let vertices = vertices(&setting.input, &self.vertices)?;
        let algebra = ModuleCategory::new(&setting.basis).corner(&vertices, &job.control)?;
        publish_presented(
            job,
            &format!("eAe, for e = {}", self.vertices.join(" + ")),
            setting,
            algebra,
        )
    }
}

request! {
    /// The algebra Λ/ΛeΛ, as a `.quiver` file.
    Quotient {
        /// The vertices whose sum is e, by name or by number.
        vertices: Vec<String>,
    }
}

impl Invariant for Quotient {
    fn needs(&self) -> Needs<'_> {
        Needs { basic: When::Never, ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        let vertices = vertices(&setting.input, &self.vertices)?;
        let algebra = ModuleCategory::new(&setting.basis).quotient_by_vertices(&vertices)?;
        publish_presented(
            job,
            &format!("A/AeA, for e = {}", self.vertices.join(" + ")),
            setting,
            algebra,
        )
    }
}

/// The reader knows every spelling of a vertex, so each is read as in `simple v`.
fn vertices<F: Field>(input: &Input<F>, names: &[String]) -> Result<Vec<Vertex>> {
    let vertex = |name: &String| match input.module(&format!("simple {name}")) {
        Ok((tipres_module::Module::Simple(vertex), _)) => Ok(vertex),
        _ => Err(Failure::Refused(format!("there is no vertex `{name}`"))),
    };
    names.iter().map(vertex).collect()
}

fn publish_presented<F: Field>(
    job: &Job,
    comment: &str,
    setting: &Setting<F>,
    algebra: PresentedAlgebra<F>,
) -> Result {
    publish_quiver(job, comment, &derived(&setting.input, algebra.ring, &algebra.relations)?, None)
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
        publish_quiver(job, TENSOR, &derived(&a, ring, &relations)?, None)
    }
}
