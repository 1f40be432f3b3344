//! Quotients by powers of the arrow ideal J, and the completion at J.
//!
//! If Λ/Jⁿ and Λ/Jⁿ⁺¹ have the same dimension, then Jⁿ = Jⁿ⁺¹ in the completion, where J lies in
//! the radical. By Nakayama's lemma Jⁿ is zero there, and the completion is kQ/(I + Jⁿ).

mod truncation;

use std::time::Duration;

use tipres_control::{Control, Phase, Progress, Stopped};
use tipres_field::Field;
use tipres_path::{Deglex, Degree, Element, Path, PathAlgebra};

use crate::graph::Components;
use crate::{Algebra, GroebnerError, TipAutomaton, complete};
use truncation::Truncation;

/// With no degree bound, the hope of a finite dimension is given up at this power, past this
/// dimension for each vertex, or past this much work.
const LAST_POWER: usize = 256;
const DIMENSION_PER_VERTEX: usize = 4096;
const WORK: u64 = 1 << 25;

/// The most arrows, in all, of the paths that are listed as relations.
const MAX_LETTERS: usize = 1 << 26;

/// How long a stopped computation may take to write down the relations of what it has.
const GRACE: Duration = Duration::from_secs(1);

/// What a [`LocalQuotient`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Precision {
    /// The completion itself, which is proved to have finite dimension.
    Exact {
        /// The least n for which Jⁿ is zero.
        loewy_length: usize,
    },
    /// Only the completion modulo a power of J. Its dimension may be infinite.
    ModuloPower {
        /// That power.
        power: usize,
        /// What stopped the work, if it was not the bound on the power.
        stopped: Option<Stopped>,
    },
}

/// The completion of an algebra at its arrow ideal, or a quotient of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LocalQuotient<F: Field> {
    /// The reduced Gröbner basis of I + Jⁿ under the order of the ring.
    pub relations: Vec<Element<F>>,
    /// Whether that is the whole completion.
    pub precision: Precision,
}

/// The completion of `ring` modulo `relations` at the arrow ideal, by ordinary relations.
///
/// It looks for a proof of finite dimension among paths of length up to [`Control::max_degree`].
/// With no such bound it goes to J²⁵⁶, or less far if the dimension or the counted work grows large.
///
/// ```
/// use tipres_control::Control;
/// use tipres_field::Rationals;
/// use tipres_groebner::{Precision, complete_at_origin};
/// use tipres_path::{PathAlgebra, Quiver};
///
/// // 1 + x is a unit in the completion.
/// let ring = PathAlgebra::new(Rationals, Quiver::with_loops(["x"])?);
/// let relations = [ring.combination(&[(1, "x*x"), (1, "x*x*x")])?];
/// let local = complete_at_origin(&ring, &relations, &Control::new())?;
/// assert_eq!(ring.format(&local.relations[0]), "x^2");
/// assert_eq!(local.precision, Precision::Exact { loewy_length: 2 });
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a relation is not in the ring, a quotient is too large, or `control` stops the work and the
/// relations of the last quotient cannot be had at once.
pub fn complete_at_origin<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    control: &Control,
) -> Result<LocalQuotient<F>, GroebnerError> {
    let mut quotient = Truncation::new(ring, uniform_parts(ring, relations)?)?;
    let largest = DIMENSION_PER_VERTEX.saturating_mul(ring.quiver().vertex_count());
    let go_on = |so_far: &Truncation<F>| match control.max_degree() {
        Some(bound) => so_far.power as Degree <= bound,
        None => so_far.power < LAST_POWER && so_far.dimension() <= largest && so_far.work <= WORK,
    };
    let (exact, stopped) = match deepen_while(&mut quotient, &go_on, control) {
        Err(GroebnerError::Stopped(cause)) => (false, Some(cause)),
        outcome => (outcome?, None),
    };
    let relations = match stopped {
        None => quotient.action.relations(ring, control)?,
        Some(cause) => {
            let grace = Control::new().with_timeout(GRACE);
            quotient.action.relations(ring, &grace).map_err(|_| cause)?
        }
    };
    let precision = match exact {
        true => Precision::Exact { loewy_length: quotient.power.min(quotient.dimension()) },
        false => Precision::ModuloPower { power: quotient.power, stopped },
    };
    Ok(LocalQuotient { relations, precision })
}

/// Generators of I + Jⁿ, where `relations` generate I. The paths of length n are not listed,
/// beyond those that stay independent modulo I. [`Control::max_degree`] has no effect.
///
/// # Errors
/// If a relation is not in the ring, the quotient is too large, or `control` stops the work.
pub fn modulo_arrow_power<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    n: usize,
    control: &Control,
) -> Result<Vec<Element<F>>, GroebnerError> {
    let mut parts = uniform_parts(ring, relations)?;
    let has_one_length =
        |x: &Element<F>| x.terms().windows(2).all(|t| t[0].0.length() == t[1].0.length());
    if n > 0 && !parts.iter().all(has_one_length) {
        let mut quotient = Truncation::new(ring, parts)?;
        deepen_while(&mut quotient, &|so_far| so_far.power < n, control)?;
        return Ok(quotient.action.relations(ring, control)?);
    }
    // Modulo a graded ideal, the normal paths of length n span all others.
    let by_length = ring.with_weights(&vec![1; ring.quiver().arrow_count()])?;
    let by_length = match ring.named_order().filter(|order| order.is_degree_lexicographic()) {
        Some(_) => by_length,
        None => by_length.with_order(Deglex::default()),
    };
    let basis = complete(&by_length, &parts, &control.clone().with_max_degree(n as Degree))?;
    parts
        .extend(normal_paths(basis.automaton(), n, control)?.into_iter().map(|p| ring.monomial(p)));
    Ok(parts)
}

impl<F: Field> Algebra<F> {
    /// Whether the dimension is finite and the completion at the arrow ideal is a proper quotient:
    /// whether some simple module is not killed by the arrows.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn has_part_away_from_origin(&self, control: &Control) -> Result<bool, GroebnerError> {
        Ok(self.is_finite_dimensional() && !self.is_arrow_ideal_nilpotent(control)?)
    }
}

fn uniform_parts<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
) -> Result<Vec<Element<F>>, GroebnerError> {
    Ok(ring.adopt_all(relations)?.iter().flat_map(Element::uniform_parts).collect())
}

/// Raises the power as long as it may, and tells whether the quotient has stopped growing.
fn deepen_while<F: Field>(
    quotient: &mut Truncation<F>,
    go_on: &dyn Fn(&Truncation<F>) -> bool,
    control: &Control,
) -> Result<bool, GroebnerError> {
    while go_on(quotient) {
        let mut progress = Progress::new(Phase::Completion);
        (progress.degree, progress.size) = (Some(quotient.power as Degree), quotient.dimension());
        control.report(&progress);
        control.check()?;
        if !quotient.deepen(control)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The normal paths of one length. The search enters no state from which it cannot go far enough.
fn normal_paths(
    automaton: &TipAutomaton,
    length: usize,
    control: &Control,
) -> Result<Vec<Path>, GroebnerError> {
    let (quiver, components) = (automaton.quiver(), Components::new(automaton));
    let mut reach: Vec<usize> = Vec::new();
    for component in 0..components.members.len() {
        // A successor that has no value yet is the component itself, which then has a cycle.
        let beyond = |next| reach.get(next).map_or(usize::MAX, |n: &usize| n.saturating_add(1));
        reach.push(components.successors(automaton, component).map(beyond).max().unwrap_or(0));
    }
    let (mut paths, mut word) = (Vec::new(), Vec::new());
    for source in quiver.vertices() {
        let mut stack = Vec::from_iter(automaton.start(source).map(|state| (0, None, state)));
        while let Some((before, arrow, state)) = stack.pop() {
            word.truncate(before);
            word.extend(arrow);
            if reach[components.of[state.index()]] < length - word.len() {
                continue;
            }
            control.check()?;
            if (paths.len() + 1).saturating_mul(length) > MAX_LETTERS {
                return Err(GroebnerError::TooManyPaths);
            }
            if word.len() == length {
                paths.extend(Path::new(quiver, source, &word));
            } else {
                stack.extend(automaton.edges(state).map(|(a, next)| (word.len(), Some(a), next)));
            }
        }
    }
    Ok(paths)
}
