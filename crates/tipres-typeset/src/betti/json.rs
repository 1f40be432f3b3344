//! A Betti table as JSON.

use serde::ser::{Serialize, SerializeMap, Serializer};
use tipres_resolution::{Guarantee, HomologicalDimension};

use super::{BettiTable, Step};

/// Serialises a claim as the command does.
///
/// A [`Guarantee`] is `"exact"`, `{"through_degree": D}` or `"assumes-koszul"`. A [`HomologicalDimension`]
/// is `{"exact": n}`, `{"at_least": n}`, `{"at_most": n}` or `"infinite"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Json<T>(pub T);

impl Serialize for Json<Guarantee> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Guarantee::Exact => serializer.serialize_str("exact"),
            Guarantee::ThroughDegree(d) => serializer.collect_map([("through_degree", d)]),
            Guarantee::AssumesKoszul => serializer.serialize_str("assumes-koszul"),
            other => serializer.collect_str(&format_args!("{other:?}")),
        }
    }
}

impl Serialize for Json<HomologicalDimension> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            HomologicalDimension::Exact(n) => serializer.collect_map([("exact", n)]),
            HomologicalDimension::AtLeast(n) => serializer.collect_map([("at_least", n)]),
            HomologicalDimension::AtMost(n) => serializer.collect_map([("at_most", n)]),
            HomologicalDimension::Infinite => serializer.serialize_str("infinite"),
            other => serializer.collect_str(&other),
        }
    }
}

impl Serialize for BettiTable {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let vertices = self.quiver.vertex_count();
        let betti: Vec<_> = self.steps.iter().map(|step| ByVertex(step, vertices)).collect();
        let graded: Option<Vec<_>> =
            self.steps.iter().map(|step| step.by_degree.as_ref()).collect();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("ranks", &self.ranks())?;
        map.serialize_entry("betti", &betti)?;
        if let Some(graded) = graded {
            map.serialize_entry("graded_betti", &graded)?;
        }
        map.serialize_entry("terminates", &self.terminates)?;
        map.serialize_entry("minimal", &self.minimal)?;
        map.serialize_entry("guarantee", &Json(self.guarantee))?;
        map.serialize_entry(&format!("{}_dimension", self.kind), &Json(self.dimension()))?;
        map.end()
    }
}

/// The multiplicities of a step with their zeros, which are written but never stored.
struct ByVertex<'a>(&'a Step, usize);

impl Serialize for ByVertex<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.dense(self.1))
    }
}
