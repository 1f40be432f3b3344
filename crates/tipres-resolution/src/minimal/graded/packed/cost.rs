//! What a packed step would cost, from dimensions alone. The unit is about a nanosecond.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};

use hashbrown::HashMap;
use tipres_groebner::{State, TipAutomaton};
use tipres_path::{Degree, Quiver, Vertex};

use crate::minimal::free::SchreyerModule;
use crate::minimal::tuning::packed_cost::{ENTRY, LINE_OPERATION, PIECE, ROW, SEGMENT, TABLE_ROW};

/// The dimensions of the components of Λ, counted by walks in the tip automaton.
pub(super) struct Dimensions {
    /// The walks from each vertex that have not been continued yet.
    walks: BTreeMap<Degree, HashMap<(Vertex, State), f64>>,
    /// For each source, `(degree, target, dimension)` by increasing degree and target.
    components: Vec<Vec<(Degree, Vertex, f64)>>,
    /// The highest degree with a word, so far.
    pub(super) top: Degree,
    /// The transitions followed.
    steps: usize,
}

/// The dimension of a free module in one degree at one vertex, and the generators that share in it.
#[derive(Clone, Copy, Default)]
struct Size {
    dimension: f64,
    segments: f64,
}

impl Dimensions {
    pub(super) fn new(automaton: &TipAutomaton) -> Self {
        let (vertices, mut walks) = (automaton.quiver().vertices(), BTreeMap::new());
        let components = vec![Vec::new(); vertices.len()];
        walks.insert(0, vertices.filter_map(|v| Some(((v, automaton.start(v)?), 1.0))).collect());
        Self { walks, components, top: 0, steps: 0 }
    }

    /// Counts through a degree, unless that takes more than `steps` transitions in all. Tells whether it did.
    pub(super) fn extend(
        &mut self,
        automaton: &TipAutomaton,
        degree: Degree,
        steps: usize,
    ) -> bool {
        while let Some(lowest) = self.walks.first_entry().filter(|entry| *entry.key() <= degree) {
            if self.steps > steps {
                return false;
            }
            let ((from, walks), mut totals) = (lowest.remove_entry(), BTreeMap::new());
            for ((source, state), count) in walks {
                *totals.entry((source, automaton.vertex(state))).or_insert(0.0) += count;
                for (arrow, step) in automaton.steps(state) {
                    self.steps += 1;
                    let Some(next) = step.normal() else { continue };
                    let walks =
                        self.walks.entry(from + automaton.quiver().weight(arrow)).or_default();
                    *walks.entry((source, next)).or_default() += count;
                }
            }
            totals
                .into_iter()
                .for_each(|((v, w), count)| self.components[v.index()].push((from, w, count)));
            self.top = from;
        }
        true
    }

    /// The cost of building the table in these degrees, where a relation has so many arrows in its tail.
    pub(super) fn table_cost(
        &self,
        quiver: &Quiver,
        degrees: Range<Degree>,
        tail: f64,
        per_line: f64,
    ) -> f64 {
        let cost = |&(degree, target, dimension): &(Degree, Vertex, f64)| {
            let arrows = quiver.arrows_from(target).iter();
            let arrows =
                arrows.filter(|&&arrow| degrees.contains(&(degree + quiver.weight(arrow))));
            let row =
                TABLE_ROW + tail * (SEGMENT + dimension * ENTRY * (1.0 + dimension / per_line));
            arrows.count() as f64 * dimension * row
        };
        self.components.iter().flatten().map(cost).sum()
    }

    /// The cost of a step in `module`, which may map to `target`.
    pub(super) fn step_cost(
        &self,
        (module, target): (&SchreyerModule, Option<&SchreyerModule>),
        degrees: &RangeInclusive<Degree>,
        per_line: f64,
    ) -> f64 {
        let pieces = (degrees.end().saturating_sub(*degrees.start()) as f64 + 1.0)
            * self.components.len() as f64;
        let below = target.map(|target| self.sizes(target, *degrees.end())).unwrap_or_default();
        let cost = |(key, Size { dimension: rows, segments }): (_, Size)| {
            let image = below.get(&key).copied().unwrap_or_default();
            let (columns, segments) = (rows + image.dimension, segments + image.segments);
            let lines = (rows + columns / segments) / per_line;
            rows * (ROW + segments * SEGMENT + columns * (ENTRY + lines * LINE_OPERATION))
        };
        let sizes = self.sizes(module, *degrees.end());
        pieces * (PIECE + module.rank() as f64 * SEGMENT) + sizes.into_iter().map(cost).sum::<f64>()
    }

    fn sizes(&self, module: &SchreyerModule, through: Degree) -> BTreeMap<(Degree, Vertex), Size> {
        let mut sizes: BTreeMap<_, Size> = BTreeMap::new();
        for alike in module.generators.chunk_by(|a, b| (a.vertex, a.degree) == (b.vertex, b.degree))
        {
            let (shift, count) = (alike[0].degree, alike.len() as f64);
            let components = self.components[alike[0].vertex.index()].iter();
            for &(degree, vertex, dimension) in
                components.take_while(|entry| shift + entry.0 <= through)
            {
                let size = sizes.entry((shift + degree, vertex)).or_default();
                (size.dimension, size.segments) =
                    (size.dimension + count * dimension, size.segments + count);
            }
        }
        sizes
    }
}
