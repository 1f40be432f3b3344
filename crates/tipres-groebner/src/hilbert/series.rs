//! The Hilbert series as a rational function.
//!
//! A common denominator q(t) for the series of all states is guessed from the first terms, and
//! then proved: walks begun with multiplicities q(t) must cancel out after finitely many degrees.
//! That bounds the order of the recurrence, so finitely many terms determine the reduced fraction.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_path::{PathError, Vertex};

use super::Walks;
use super::recurrence::{multiply, shortest_recurrence};
use crate::{Algebra, GroebnerError, State, TipAutomaton};

/// The series Σ hₙtⁿ, where hₙ counts the normal paths of degree n, as a fraction in lowest terms.
///
/// For a homogeneous ideal hₙ = dim Λₙ. For an inhomogeneous one under an order that compares
/// degrees first, h₀ + … + hₙ is the dimension of the span of the paths of degree at most n: this
/// is the series of the associated graded algebra. Under any other order it describes only the
/// monomial algebra of the tips.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    numerator: Vec<BigInt>,
    denominator: Vec<BigInt>,
}

impl HilbertSeries {
    fn new(mut numerator: Vec<BigInt>, mut denominator: Vec<BigInt>) -> Self {
        for polynomial in [&mut numerator, &mut denominator] {
            polynomial.truncate(polynomial.iter().rposition(|c| !c.is_zero()).map_or(0, |n| n + 1));
        }
        Self { numerator, denominator }
    }

    /// The coefficients of the numerator, the constant first. Zero has none.
    pub fn numerator(&self) -> &[BigInt] {
        &self.numerator
    }

    /// The coefficients of the denominator, from the constant 1.
    pub fn denominator(&self) -> &[BigInt] {
        &self.denominator
    }
}

impl<F: Field> Algebra<F> {
    /// The Hilbert series of Λ.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn hilbert_series(&self, control: &Control) -> Result<HilbertSeries, GroebnerError> {
        let sources: Vec<_> = self.ring().quiver().vertices().collect();
        Ok(series(self.automaton(), &sources, None, control)?)
    }

    /// The Hilbert series of uΛv, for u = `source` and v = `target`.
    ///
    /// # Errors
    /// If a vertex is not in the quiver, or `control` stops the work.
    pub fn hilbert_series_between(
        &self,
        source: Vertex,
        target: Vertex,
        control: &Control,
    ) -> Result<HilbertSeries, GroebnerError> {
        self.ring().quiver().vertex(source.max(target).index()).ok_or(PathError::Foreign)?;
        Ok(series(self.automaton(), &[source], Some(target), control)?)
    }
}

fn series(
    automaton: &TipAutomaton,
    sources: &[Vertex],
    target: Option<Vertex>,
    control: &Control,
) -> Result<HilbertSeries, Stopped> {
    let counted = |state: State| target.is_none_or(|target| automaton.vertex(state) == target);
    let mut precision = 16;
    loop {
        control.reserve(precision * 2 * size_of::<BigInt>())?;
        let mut walks = Walks::new(automaton, sources);
        // The second sequence mixes all states, so that its recurrence is likely to fit each.
        let (mut terms, mut mixed) = (Vec::new(), Vec::new());
        while terms.len() < precision {
            let layer = walks.advance(control)?;
            terms.push(layer.iter().filter(|(s, _)| counted(**s)).map(|(_, count)| count).sum());
            mixed.push(layer.iter().map(|(s, count)| count * scramble(*s, precision)).sum());
            if walks.is_over() {
                return Ok(HilbertSeries::new(terms, vec![BigInt::one()]));
            }
        }
        if let Some(common) = shortest_recurrence(&mixed, control)?
            && annihilates(&common, automaton, sources, precision, control)?
            && let Some(denominator) = shortest_recurrence(&terms, control)?
        {
            let numerator = multiply(&denominator, &terms[..denominator.len()], control)?;
            return Ok(HilbertSeries::new(numerator, denominator));
        }
        precision *= 2;
    }
}

/// Whether q(t) times the series of each state is a polynomial of degree below `precision / 2`.
fn annihilates(
    q: &[BigInt],
    automaton: &TipAutomaton,
    sources: &[Vertex],
    precision: usize,
    control: &Control,
) -> Result<bool, Stopped> {
    let mut walks = Walks::new(automaton, &[]);
    for degree in 0..precision / 2 {
        if let Some(count) = q.get(degree).filter(|count| !count.is_zero()) {
            walks.begin(sources, count);
        }
        walks.advance(control)?;
    }
    Ok(walks.is_over())
}

/// A number that looks unrelated to the state and the round.
fn scramble(state: State, round: usize) -> u64 {
    let mix = |x: u64| (x ^ x >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    mix(mix(mix(round as u64) ^ state.index() as u64)) >> 44
}

/// As in `(1 + t)/(1 - 2*t + t^2)`.
impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (numerator, denominator) = (polynomial(&self.numerator), polynomial(&self.denominator));
        match (self.denominator.len(), numerator.contains(' ')) {
            (1, _) => write!(f, "{numerator}"),
            (_, true) => write!(f, "({numerator})/({denominator})"),
            (_, false) => write!(f, "{numerator}/({denominator})"),
        }
    }
}

/// The lowest coefficient counts paths, so it needs no sign.
fn polynomial(coefficients: &[BigInt]) -> String {
    let mut text = String::new();
    for (degree, c) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        if !text.is_empty() {
            text += if c.is_negative() { " - " } else { " + " };
        }
        let power = if degree == 1 { "t".to_owned() } else { format!("t^{degree}") };
        text += &match (degree, c.magnitude()) {
            (0, c) => c.to_string(),
            (_, c) if c.is_one() => power,
            (_, c) => format!("{c}*{power}"),
        };
    }
    if text.is_empty() { "0".to_owned() } else { text }
}
