//! Finite-dimensional modules: their structure, summands and isomorphisms.

use std::fmt::{self, Display, Formatter};

use serde::Serialize;
use tipres_field::Field;
use tipres_format::Input;
use tipres_module::Representation;
use tipres_representation::{Decomposition, FiniteModule, RepresentationError};

use super::values::{list, pairs, vector};
use crate::Job;
use crate::failure::{Failure, Result};
use crate::setting::{Invariant, Needs, Setting};

/// A matrix as its rows, with each coefficient as a file writes it.
pub type Rows = Vec<Vec<String>>;

/// A module by its matrices.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ModuleMatrices {
    /// The dimension at each vertex.
    pub dimension_vector: Vec<usize>,
    /// The matrix of each arrow, as in a file, if asked for.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "pairs")]
    pub matrices: Option<Vec<(String, Rows)>>,
}

impl ModuleMatrices {
    fn new<F: Field>(input: &Input<F>, module: &FiniteModule<F>, with_matrices: bool) -> Self {
        let matrices = with_matrices.then(|| matrices(input, &module.to_representation()));
        Self { dimension_vector: module.dimensions().to_vec(), matrices }
    }
}

fn matrices<F: Field>(input: &Input<F>, module: &Representation<F>) -> Vec<(String, Rows)> {
    let quiver = input.ring().quiver();
    let matrix =
        |arrow| (quiver.arrow_name(arrow).to_owned(), input.convention().matrix(module, arrow));
    quiver.arrows().map(matrix).collect()
}

fn write_matrices(f: &mut Formatter<'_>, matrices: &Option<Vec<(String, Rows)>>) -> fmt::Result {
    for (name, rows) in matrices.iter().flatten() {
        let rows: Vec<_> = rows.iter().map(|row| format!("[{}]", row.join(", "))).collect();
        writeln!(f, "    {name} = [{}]", rows.join(", "))?;
    }
    Ok(())
}

impl Display for ModuleMatrices {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", vector(&self.dimension_vector))?;
        write_matrices(f, &self.matrices)
    }
}

request! {
    /// The dimensions and the radical and socle layers of a finite-dimensional module.
    Module {
        /// The module.
        module: String = "top"; &str,
        /// List a basis, as generators times paths.
        basis: bool,
        /// Give the matrices of the arrows; with `basis`, in that basis.
        matrices: bool,
    }
}

/// The answer to [`Module`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ModuleReport {
    /// The dimension over the field, as a module over the algebra that was given.
    pub dimension: usize,
    /// The dimension vector and the matrices.
    #[serde(flatten)]
    pub module: ModuleMatrices,
    /// The dimension vectors of the radical layers, from the top. `None` if the arrows do not give them.
    pub radical_layers: Option<Vec<Vec<usize>>>,
    /// Those of the socle layers, from the socle.
    pub socle_layers: Option<Vec<Vec<usize>>>,
    /// Whether it is projective. `None` over an algebra of infinite dimension.
    pub projective: Option<bool>,
    /// Whether it is injective.
    pub injective: Option<bool>,
    /// A basis, vertex by vertex, if asked for. The generators `u1`, `u2`, … are those of its presentation.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub basis: Option<Vec<String>>,
}

impl Invariant for Module {
    fn needs(&self) -> Needs<'_> {
        Needs { modules: vec![&self.module], ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        let (module, control) = (setting.finite_modules(job)?.remove(0), &job.control);
        // In finite dimension a refusal leads to the basic algebra, where all of this is known.
        let is_finite = setting.is_finite();
        fn known<T>(is_finite: bool, outcome: Result<T, RepresentationError>) -> Result<Option<T>> {
            match outcome {
                Err(error) if !is_finite && !matches!(error, RepresentationError::Stopped(_)) => {
                    Ok(None)
                }
                outcome => Ok(Some(outcome?)),
            }
        }
        let mut report = ModuleReport {
            dimension: dimension(module.dimensions(), job),
            radical_layers: known(is_finite, module.radical_layers(control))?,
            socle_layers: known(is_finite, module.socle_layers(control))?,
            projective: known(is_finite, module.is_projective(control))?,
            injective: known(is_finite, module.is_injective(control))?,
            module: ModuleMatrices::new(&setting.input, &module, self.matrices && !self.basis),
            basis: None,
        };
        if self.basis {
            let (ring, presentation) = (setting.basis.ring(), setting.presented(0, job)?);
            let (module, basis) =
                Representation::with_basis(&setting.basis, &presentation, control)?;
            let convention = setting.input.convention();
            let name = |x| convention.format_vector(ring, x, &|i| format!("u{}", i + 1));
            report.basis = Some(basis.iter().map(name).collect());
            report.module.matrices = self.matrices.then(|| matrices(&setting.input, &module));
        }
        job.publish(report);
        Ok(())
    }
}

/// Over a basic algebra, an entry of the dimension vector counts copies of a simple module of the user's algebra.
fn dimension(vector: &[usize], job: &Job) -> usize {
    let simples = job.with_context(|context| Some(context.basic.as_ref()?.simples.clone()));
    vector
        .iter()
        .enumerate()
        .map(|(v, times)| times * simples.as_ref().map_or(1, |simples| simples[v]))
        .sum()
}

impl Display for ModuleReport {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "Dimension: {}\nDimension vector: {}", self.dimension, self.module)?;
        for (heading, layers) in [
            ("Radical layers, from the top", &self.radical_layers),
            ("Socle layers, from the socle", &self.socle_layers),
        ] {
            let layers =
                layers.as_ref().map(|layers| list(layers.iter().map(|layer| vector(layer))));
            writeln!(f, "{heading}: {}", layers.as_deref().unwrap_or("not computed"))?;
        }
        for (property, holds) in [("Projective", self.projective), ("Injective", self.injective)] {
            let answer = holds.map_or("not computed", |holds| if holds { "yes" } else { "no" });
            writeln!(f, "{property}: {answer}")?;
        }
        self.basis.iter().try_for_each(|basis| writeln!(f, "Basis: {}", list(basis)))
    }
}

request! {
    /// The indecomposable summands of a finite-dimensional module.
    Decompose {
        /// The module.
        module: String = "top"; &str,
        /// Give the matrices of each summand.
        matrices: bool,
    }
}

/// A module as a direct sum. The inclusions and projections were checked.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct DecompositionReport {
    /// The dimension vectors of the summands, with repeats, sorted.
    pub summands: Vec<Vec<usize>>,
    /// Whether each is proved indecomposable. That can fail only over an infinite field.
    pub complete: bool,
    /// The summands in the same order, if their matrices were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub modules: Option<Vec<ModuleMatrices>>,
}

impl DecompositionReport {
    pub(super) fn new<F: Field>(
        input: &Input<F>,
        sum: &Decomposition<F>,
        with_matrices: bool,
    ) -> Self {
        let modules = with_matrices.then(|| {
            let summand = |summand: &tipres_representation::Summand<F>| {
                ModuleMatrices::new(input, &summand.module, true)
            };
            sorted(sum.summands().iter().map(summand).collect())
        });
        Self { summands: sum.dimension_vectors(), complete: sum.is_complete(), modules }
    }
}

fn sorted(mut modules: Vec<ModuleMatrices>) -> Vec<ModuleMatrices> {
    use tipres_compact::Sort;
    modules.sort_compact_by(|a, b| a.dimension_vector.cmp(&b.dimension_vector));
    modules
}

impl Invariant for Decompose {
    fn needs(&self) -> Needs<'_> {
        Needs { modules: vec![&self.module], ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        if setting.is_over_larger_field {
            return Err(Failure::refused(
                "this module is constructed over a splitting field, where it may have more summands than over the given one; `tipres basic` names that field, and --field chooses it",
            ));
        }
        let sum = setting.finite_modules(job)?[0].decompose(&job.control)?;
        job.publish(DecompositionReport::new(&setting.input, &sum, self.matrices));
        Ok(())
    }
}

impl Display for DecompositionReport {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let kind = if self.complete { "Indecomposable summands" } else { "Summands" };
        writeln!(f, "{kind}: {}", self.summands.len())?;
        match &self.modules {
            Some(modules) => modules.iter().try_for_each(|module| write!(f, "  {module}"))?,
            None => {
                self.summands.iter().try_for_each(|summand| writeln!(f, "  {}", vector(summand)))?
            }
        }
        if !self.complete {
            writeln!(
                f,
                "Undecided: over this field, some were neither split nor proved indecomposable."
            )?;
        }
        Ok(())
    }
}

request! {
    /// Whether two finite-dimensional modules are isomorphic.
    Isomorphic {
        /// M.
        first: String = "top"; &str,
        /// N.
        second: String = "top"; &str,
        /// Give the matrices of both, and of an isomorphism.
        matrices: bool,
    }
}

/// The answer to [`Isomorphic`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct IsomorphismReport {
    /// Whether they are. An isomorphism was checked, or there is proved to be none.
    pub isomorphic: bool,
    /// The two modules.
    pub modules: Vec<ModuleMatrices>,
    /// If asked for, an isomorphism at each vertex: row i is the image of basis vector i.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "pairs")]
    pub isomorphism: Option<Vec<(String, Rows)>>,
}

impl Invariant for Isomorphic {
    fn needs(&self) -> Needs<'_> {
        Needs { modules: vec![&self.first, &self.second], ..Needs::default() }
    }

    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result {
        let (modules, ring) = (setting.finite_modules(job)?, setting.basis.ring());
        let map = modules[0].isomorphism(&modules[1], &job.control)?;
        let (field, quiver) = (ring.field(), ring.quiver());
        let isomorphism = map.as_ref().filter(|_| self.matrices).map(|map| {
            let at_vertex = |(v, &size): (tipres_path::Vertex, &usize)| {
                let mut rows = vec![vec![field.format(&field.zero()); size]; size];
                for (row, entries) in rows.iter_mut().zip(map.matrix(v).rows()) {
                    entries.iter().for_each(|(j, c)| row[*j as usize] = field.format(c));
                }
                (quiver.vertex_name(v).to_owned(), rows)
            };
            quiver.vertices().zip(modules[0].dimensions()).map(at_vertex).collect()
        });
        let modules =
            modules.iter().map(|module| ModuleMatrices::new(&setting.input, module, self.matrices));
        job.publish(IsomorphismReport {
            isomorphic: map.is_some(),
            modules: modules.collect(),
            isomorphism,
        });
        Ok(())
    }
}

impl Display for IsomorphismReport {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", if self.isomorphic { "Isomorphic." } else { "Not isomorphic." })?;
        self.modules.iter().try_for_each(|module| write!(f, "  {module}"))?;
        if self.isomorphism.is_some() {
            writeln!(f, "  An isomorphism, whose rows are the images of the basis vectors:")?;
        }
        write_matrices(f, &self.isomorphism)
    }
}
