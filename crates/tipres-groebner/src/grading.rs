//! Positive weights for the arrows under which relations are homogeneous.

use std::collections::BTreeMap;

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;
use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{Arrow, Element, Path, PathAlgebra, PathError, Quiver};

use crate::GroebnerError;
use crate::simplex::Program;

/// Small positive weights under which the relations are homogeneous, if there are any.
/// If the ring's own will do, they are returned. Apply them with [`PathAlgebra::with_weights`].
///
/// An ideal can be homogeneous although its generators are not; its reduced Gröbner basis then is.
///
/// ```
/// use tipres_control::Control;
/// use tipres_field::Rationals;
/// use tipres_path::{PathAlgebra, Quiver};
///
/// let ring = PathAlgebra::new(Rationals, Quiver::with_loops(["x", "y", "z"])?);
/// let heisenberg = [ring.combination(&[(1, "x*y"), (-1, "y*x"), (-1, "z")])?];
/// let weights = tipres_groebner::positive_grading(&ring, &heisenberg, &Control::new())?;
/// assert_eq!(weights, Some(vec![1, 1, 2]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a relation is not in the ring, or `control` stops the work.
pub fn positive_grading<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    control: &Control,
) -> Result<Option<Vec<u32>>, GroebnerError> {
    let mut conditions = Homogeneity::new(ring.quiver());
    relations.iter().for_each(|relation| conditions.require(relation));
    conditions.weights(control)
}

/// Conditions on a grading: relations of an algebra, and of one module, that are to be homogeneous.
#[derive(Clone, Debug)]
pub struct Homogeneity<'a> {
    quiver: &'a Quiver,
    /// Combinations that must vanish, of the weights and then the degrees of the generators.
    equations: IndexSet<Vec<(usize, i64)>, DefaultHashBuilder>,
    foreign: bool,
}

impl<'a> Homogeneity<'a> {
    /// No conditions yet.
    pub fn new(quiver: &'a Quiver) -> Self {
        Self { quiver, equations: IndexSet::default(), foreign: false }
    }

    /// Requires each uniform part of a relation to be homogeneous.
    pub fn require<F: Field>(&mut self, relation: &Element<F>) {
        for part in relation.uniform_parts() {
            self.require_vector(part.terms().iter().map(|(path, _)| (0, path)));
        }
    }

    /// Requires a relation of the module to be homogeneous, for some degrees of the generators.
    /// Each term is the number of a generator and a path.
    pub fn require_vector<'p>(&mut self, terms: impl IntoIterator<Item = (usize, &'p Path)>) {
        let mut first = None;
        for (generator, path) in terms {
            self.foreign |= !self.quiver.contains(path);
            let (other, reference) = *first.get_or_insert((generator, path));
            let mut equation = exponent_difference(path.arrows(), reference.arrows());
            if generator != other {
                let degree_of = |generator| self.quiver.arrow_count().saturating_add(generator);
                equation.extend([(degree_of(generator), 1), (degree_of(other), -1)]);
            }
            self.equations.insert(equation);
        }
    }

    /// Weights that meet the conditions: those of the quiver if they do, and else small ones.
    /// `None` if there are no positive ones, or if those found do not fit in 32 bits.
    ///
    /// # Errors
    /// If a path was not in the quiver, or `control` stops the work.
    pub fn weights(&self, control: &Control) -> Result<Option<Vec<u32>>, GroebnerError> {
        if self.foreign {
            return Err(PathError::Foreign.into());
        }
        let own: Vec<_> = self.quiver.arrows().map(|a| self.quiver.weight(a) as u32).collect();
        if self.are_met_by(&own, control)? {
            return Ok(Some(own));
        }
        let (mut program, mut constrained) = (Program::new(own.len()), vec![false; own.len()]);
        for equation in &self.equations {
            control.check()?;
            program.equate(equation, 0);
            equation.iter().filter(|t| t.0 < own.len()).for_each(|t| constrained[t.0] = true);
        }
        // Clearing denominators need not raise an arrow that occurs in no equation.
        let lower = |(weight, constrained)| if constrained { weight } else { 1 };
        Ok(program.solve(control)?.map(|w| w.into_iter().zip(constrained).map(lower).collect()))
    }

    /// With the weights fixed, only the degrees of the generators are left to solve for.
    fn are_met_by(&self, weights: &[u32], control: &Control) -> Result<bool, GroebnerError> {
        let mut program = Program::new(0);
        for equation in &self.equations {
            control.check()?;
            let (arrows, generators) =
                equation.split_at(equation.partition_point(|term| term.0 < weights.len()));
            let degree: i64 = arrows.iter().map(|&(a, n)| n * i64::from(weights[a])).sum();
            program.equate(generators, -degree);
        }
        Ok(program.solve(control)?.is_some())
    }
}

/// How much more often each arrow occurs in `p` than in `q`, where that is not zero.
pub(crate) fn exponent_difference(p: &[Arrow], q: &[Arrow]) -> Vec<(usize, i64)> {
    let mut counts = BTreeMap::new();
    p.iter().for_each(|arrow| *counts.entry(arrow.index()).or_insert(0) += 1);
    q.iter().for_each(|arrow| *counts.entry(arrow.index()).or_insert(0) -= 1);
    counts.into_iter().filter(|&(_, count)| count != 0).collect()
}
