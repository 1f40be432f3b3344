//! The sets and elements of the paper's algorithm, as text.

use std::fmt::{self, Display, Formatter};

use serde::Serialize;
use tipres_field::Field;
use tipres_format::Convention;
use tipres_module::Vector;
use tipres_path::{Path, PathAlgebra};
use tipres_resolution::Trace;

use super::maps::generator;
use crate::request::values::list;

/// One step of the paper's algorithm. A list that is `None` is infinite.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct TracedStep {
    /// The homological degree n.
    pub step: usize,
    /// The sets of each element of the step before.
    pub sets: Vec<OverlapSets>,
    /// The elements fⁿ.
    pub elements: Vec<String>,
    /// Their tips.
    pub tips: Vec<String>,
    /// The elements fⁿ′.
    pub primed: Option<Vec<String>>,
}

/// The paper's sets X(p), O(p) and N(p) of a tip path p. One that is `None` is infinite.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct OverlapSets {
    /// The path p.
    pub tip_path: String,
    /// X(p), the union of the other two.
    pub x: Option<Vec<String>>,
    /// O(p): those in which the tip of the ideal overlaps p.
    pub o: Vec<String>,
    /// N(p): those in which it does not.
    pub n: Option<Vec<String>>,
}

impl TracedStep {
    pub(super) fn new<F: Field>(
        ring: &PathAlgebra<F>,
        convention: Convention,
        step: usize,
        trace: &Trace<F>,
    ) -> Self {
        let paths = |paths: &[Path]| {
            paths.iter().map(|p| convention.format_path(ring.quiver(), p)).collect()
        };
        let vector = |f: &Vector<F>| convention.format_vector(ring, f, &|i| generator(step, i));
        let vectors = |fs: &[Vector<F>]| fs.iter().map(vector).collect();
        let sets = trace.sets.iter().map(|sets| OverlapSets {
            tip_path: convention.format_path(ring.quiver(), &sets.tip_path),
            x: sets.x().as_deref().map(paths),
            o: paths(&sets.o),
            n: sets.n.as_deref().map(paths),
        });
        Self {
            step,
            sets: sets.collect(),
            elements: vectors(&trace.elements),
            tips: trace
                .tips
                .iter()
                .map(|(i, path)| vector(&Vector::new(ring, [(*i, ring.monomial(path.clone()))])))
                .collect(),
            primed: trace.primed.as_deref().map(vectors),
        }
    }
}

impl Display for TracedStep {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let step = self.step;
        let set = |paths: Option<&Vec<String>>| {
            paths.map_or("infinite".to_owned(), |paths| format!("{{{}}}", paths.join(", ")))
        };
        writeln!(f, "Trace of step {step}:")?;
        for (i, OverlapSets { tip_path, x, o, n }) in (1..).zip(&self.sets) {
            let (x, o, n) = (set(x.as_ref()), set(Some(o)), set(n.as_ref()));
            writeln!(f, "  f{}_{i} has tip path {tip_path}: X = {x}, O = {o}, N = {n}", step - 1)?;
        }
        for (j, (element, tip)) in (1..).zip(self.elements.iter().zip(&self.tips)) {
            writeln!(f, "  f{step}_{j} = {element}   (tip {tip})")?;
        }
        writeln!(
            f,
            "  f{step}': {}",
            self.primed.as_ref().map_or("infinitely many".to_owned(), list)
        )
    }
}
