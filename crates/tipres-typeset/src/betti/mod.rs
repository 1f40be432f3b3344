//! The numbers of a resolution, for people and as JSON.
//!
//! The table carries the guarantee of its resolution, and both forms state it, so the numbers
//! are never shown without how far they hold.

mod json;
mod latex;
mod text;

use std::collections::BTreeMap;

use tipres_field::Field;
use tipres_module::Projective;
use tipres_path::{Degree, Quiver};
use tipres_resolution::{Guarantee, HomologicalDimension, Resolution};

pub use json::Json;
pub use latex::latex_betti_table;

/// The Betti table of a [`Resolution`]: its generators counted by step, degree and vertex.
///
/// `Display` lays it out as Macaulay2 does: column n is step n, and row i counts the generators
/// of degree n + i. `Serialize` gives the keys `ranks`, `betti`, `graded_betti` (when graded),
/// `terminates`, `minimal`, `guarantee` and `projective_dimension`.
#[derive(Clone, Debug)]
pub struct BettiTable {
    quiver: Quiver,
    steps: Vec<Step>,
    guarantee: Guarantee,
    minimal: bool,
    terminates: bool,
    /// The kind of resolution: `projective` or `injective`.
    kind: &'static str,
}

/// The counts of one term. They are sparse, since a quiver may have thousands of vertices.
#[derive(Clone, Debug)]
struct Step {
    rank: usize,
    by_vertex: BTreeMap<usize, usize>,
    by_degree: Option<BTreeMap<Degree, usize>>,
}

impl BettiTable {
    /// The table of the steps finished so far.
    pub fn new<F: Field>(resolution: &Resolution<F>) -> Self {
        let mut table =
            Self::from_terms(resolution.ring().quiver(), &[], false, false, Guarantee::Exact);
        table.update(resolution);
        table
    }

    /// The table of a resolution that is known by its terms alone.
    pub fn from_terms(
        quiver: &Quiver,
        terms: &[Projective],
        minimal: bool,
        terminates: bool,
        guarantee: Guarantee,
    ) -> Self {
        let steps = terms.iter().map(Step::new).collect();
        Self { quiver: quiver.clone(), steps, guarantee, minimal, terminates, kind: "projective" }
    }

    /// The table of the injective resolution of M, from the resolution of DM that it is dual to.
    ///
    /// It counts the vertices of the socles, and has `injective_dimension` for a key.
    pub fn injective<F: Field>(dual: &Resolution<F>) -> Self {
        let mut table = Self { kind: "injective", ..Self::new(dual) };
        table.steps.iter_mut().for_each(|step| step.by_degree = None);
        table
    }

    /// Catches up with the same resolution after it has grown, at the cost of the new steps only.
    pub fn update<F: Field>(&mut self, resolution: &Resolution<F>) {
        self.steps.extend((self.steps.len()..).map_while(|n| resolution.term(n)).map(Step::new));
        self.guarantee = resolution.guarantee();
        self.minimal = resolution.is_minimal();
        self.terminates = resolution.terminates();
    }

    /// The number of generators at each step.
    pub fn ranks(&self) -> Vec<usize> {
        self.steps.iter().map(|step| step.rank).collect()
    }

    /// For each step, the number of generators at each vertex.
    pub fn betti(&self) -> Vec<Vec<usize>> {
        self.steps.iter().map(|step| step.dense(self.quiver.vertex_count()).collect()).collect()
    }

    /// For each step, the number of generators in each degree, if the resolution is graded.
    pub fn graded_betti(&self) -> Option<Vec<BTreeMap<Degree, usize>>> {
        self.steps.iter().map(|step| step.by_degree.clone()).collect()
    }

    /// The names of the vertices, in the order of [`betti`](Self::betti).
    pub fn vertex_names(&self) -> Vec<&str> {
        self.quiver.vertices().map(|vertex| self.quiver.vertex_name(vertex)).collect()
    }

    /// How far the numbers hold.
    pub fn guarantee(&self) -> Guarantee {
        self.guarantee
    }

    /// Whether the resolution is known to be minimal.
    pub fn is_minimal(&self) -> bool {
        self.minimal
    }

    /// Whether the term after the last is zero.
    pub fn terminates(&self) -> bool {
        self.terminates
    }

    /// What the table proves of the projective dimension, or for an injective table of the injective one.
    pub fn dimension(&self) -> HomologicalDimension {
        let last = self.steps.len().saturating_sub(1);
        match (self.terminates && self.guarantee == Guarantee::Exact, self.minimal || last == 0) {
            (true, true) => HomologicalDimension::Exact(last),
            (true, false) => HomologicalDimension::AtMost(last),
            (false, minimal) => HomologicalDimension::AtLeast(if minimal { last } else { 0 }),
        }
    }

    pub(crate) fn degree_bound(&self) -> Option<Degree> {
        match self.guarantee {
            Guarantee::ThroughDegree(degree) => Some(degree),
            _ => None,
        }
    }

    /// Short sentences, free of markup, on what the resolution does not prove.
    pub(crate) fn caveats(&self) -> Vec<String> {
        let mut caveats = Vec::new();
        match self.guarantee {
            Guarantee::Exact => {}
            Guarantee::ThroughDegree(degree) => {
                caveats.push(format!("Exact only through internal degree {degree}."));
                caveats.push("Generators of higher degree may be missing.".to_owned());
            }
            Guarantee::AssumesKoszul => {
                caveats.push("Assumes a Koszul algebra and a linear module.".to_owned());
                caveats.push("Otherwise this is only the linear strand.".to_owned());
            }
            _ => caveats.push("Not proved exact.".to_owned()),
        }
        if !self.minimal {
            caveats.push(
                "Not known to be minimal: the ranks only bound the Betti numbers.".to_owned(),
            );
        }
        if !self.terminates {
            caveats.push(match self.steps.len() {
                0 => "No term is shown.".to_owned(),
                count => format!("Shown to step {}; the resolution may go on.", count - 1),
            });
        }
        caveats
    }
}

impl Step {
    /// The count at each vertex, zeros included.
    fn dense(&self, vertices: usize) -> impl Iterator<Item = usize> {
        (0..vertices).map(|v| self.by_vertex.get(&v).copied().unwrap_or(0))
    }

    fn new(term: &Projective) -> Self {
        Self {
            rank: term.rank(),
            by_vertex: tally(term.vertices().iter().map(|vertex| vertex.index())),
            by_degree: term.degrees().map(|degrees| tally(degrees.iter().copied())),
        }
    }
}

fn tally<K: Ord>(keys: impl Iterator<Item = K>) -> BTreeMap<K, usize> {
    let mut counts = BTreeMap::new();
    keys.for_each(|key| *counts.entry(key).or_default() += 1);
    counts
}
