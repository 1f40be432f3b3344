//! Artin–Schelter regularity of a connected graded algebra A.
//!
//! A is regular if it has finite global dimension d, Ext(k, A) is one-dimensional and lies in
//! homological degree d, and A grows polynomially. The internal degree ℓ of that class is the parameter.
//!
//! Let P be the minimal resolution of k, and Q that of the left module k, which has the same Betti
//! table. The second condition says that Hom(P, A) is Q, reversed and shifted by ℓ. So the table must
//! be symmetric. If it is, and the two agree down to Hom(Pₙ, A), the cycles there are generated in
//! the degrees of the next term of Q. If Extⁿ vanishes in those few degrees, Hom(Pₙ₋₁, A) covers the
//! cycles with the least number of generators, and the two agree one step further. So finitely many
//! ranks prove the condition in all degrees.
//!
//! The Hilbert series of a regular algebra is 1/p(t), where p has degree ℓ. A finite Gröbner basis
//! gives the series, and so a degree that no generator of P may pass: the test always ends.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigInt;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Algebra, Basis};
use tipres_module::{Module, Presentation};
use tipres_path::Degree;
use tipres_resolution::{Guarantee, Resolution};

use super::coefficients::ModuleCoefficients;
use super::complex::GradedComplex;
use crate::Resolved;
use crate::error::{HomologyError, Result};
use crate::hochschild::Variance;
use crate::linear::signed;

/// The verdict of [`artin_schelter`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Regularity {
    /// All three conditions are proved.
    Regular,
    /// One of them is proved to fail.
    NotRegular,
    /// All three hold if the resolution of k has no generator beyond the degree examined.
    RegularSoFar,
    /// They do not hold for the generators seen so far, but later ones might mend that.
    Undecided,
}

impl Regularity {
    /// A fixed name, such as `regular-so-far`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Regular => "regular",
            Self::NotRegular => "not-regular",
            Self::RegularSoFar => "regular-so-far",
            Self::Undecided => "undecided",
        }
    }
}

/// What speaks against regularity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstruction {
    /// The Hilbert series is not 1/p(t) for a polynomial that is ± its own reverse.
    HilbertSeries,
    /// The Betti table of k is not finite and symmetric.
    BettiTable,
    /// Extⁿ(k, A) has a class that the Gorenstein condition forbids.
    #[non_exhaustive]
    Ext {
        /// The homological degree n.
        step: usize,
        /// The internal degree.
        degree: i64,
    },
    /// The two homological conditions hold, but the growth is exponential.
    ExponentialGrowth,
}

/// What is known about the Artin–Schelter regularity of an algebra.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ArtinSchelter {
    obstruction: Option<Obstruction>,
    /// The dimension and the parameter.
    invariants: Option<(usize, Degree)>,
    through_degree: Option<Degree>,
}

impl ArtinSchelter {
    /// The verdict. Polynomial growth is part of regularity.
    pub fn verdict(&self) -> Regularity {
        match (self.obstruction, self.through_degree) {
            (None, None) => Regularity::Regular,
            (Some(_), None) => Regularity::NotRegular,
            (None, Some(_)) => Regularity::RegularSoFar,
            (Some(_), Some(_)) => Regularity::Undecided,
        }
    }

    /// The global dimension d, where the two homological conditions hold as far as examined.
    pub fn dimension(&self) -> Option<usize> {
        self.invariants.map(|invariants| invariants.0)
    }

    /// The Gorenstein parameter ℓ, likewise.
    pub fn parameter(&self) -> Option<Degree> {
        self.invariants.map(|invariants| invariants.1)
    }

    /// The last degree examined, unless the verdict is proved.
    pub fn through_degree(&self) -> Option<Degree> {
        self.through_degree
    }

    /// What fails, unless the algebra is regular as far as examined.
    pub fn obstruction(&self) -> Option<Obstruction> {
        self.obstruction
    }

    fn refuted(obstruction: Obstruction) -> Self {
        Self { obstruction: Some(obstruction), invariants: None, through_degree: None }
    }
}

/// Whether a connected graded algebra is Artin–Schelter regular.
///
/// A complete basis decides it. A truncated one is examined as far as it goes, and the degree
/// bound of `control` plays no part.
///
/// # Errors
/// [`HomologyError::NotConnected`], [`HomologyError::NotGraded`], or a stop.
pub fn artin_schelter<F: Field>(basis: &Basis<F>, control: &Control) -> Result<ArtinSchelter> {
    let (ring, control) = (basis.ring(), &control.clone().without_max_degree());
    if !basis.is_homogeneous() {
        return Err(HomologyError::NotGraded);
    }
    if ring.quiver().vertex_count() != 1 || basis.words().is_empty() {
        return Err(HomologyError::NotConnected);
    }
    let mut limit = Degree::MAX;
    if let Ok(algebra) = Algebra::try_from(basis.clone()) {
        let series = algebra.hilbert_series(control)?;
        if series.numerator() != [1.into()] || !is_self_reciprocal(series.denominator()) {
            return Ok(ArtinSchelter::refuted(Obstruction::HilbertSeries));
        }
        limit = series.denominator().len() as Degree - 1;
    }
    let top = Resolved::new(basis, &Presentation::top(ring), control)?;
    let mut n = 0;
    while top.reach(n, control)? {
        if top.step(n, control)?.term.highest() > limit {
            return Ok(ArtinSchelter::refuted(Obstruction::BettiTable));
        }
        n += 1;
    }
    let betti = top.inspect(Resolution::graded_betti).ok_or(HomologyError::NotGraded)?;
    let (regular, variance) = (Module::Regular.presentation(basis, control)?, Variance::Cohomology);
    let mut dual =
        GradedComplex::new(ModuleCoefficients::new(&top, variance, basis, &regular)?, variance);
    let through_degree = match top.guarantee() {
        Guarantee::Exact => None,
        Guarantee::ThroughDegree(bound) => Some(bound),
        _ => return Err(HomologyError::NeedsExact),
    };
    // Hom(k, A) needs only the arrows, so a socle refutes under a bound too.
    let heaviest = top.relations(control)?.term.highest();
    if let Some(last) = through_degree.and_then(|bound| bound.checked_sub(heaviest))
        && let Some(&(degree, _)) = dual.cohomology(0, -signed(last)?..=-1, control)?.last()
    {
        return Ok(ArtinSchelter::refuted(Obstruction::Ext { step: 0, degree }));
    }
    let obstruction = homological_obstruction(&betti, &mut dual, control)?;
    let invariants = parameter(&betti).filter(|_| obstruction.is_none());
    let growth = || (!grows_polynomially(&betti)).then_some(Obstruction::ExponentialGrowth);
    Ok(ArtinSchelter {
        obstruction: obstruction.or_else(growth),
        invariants: invariants.map(|parameter| (betti.len() - 1, parameter)),
        through_degree,
    })
}

type Betti = [BTreeMap<Degree, usize>];

/// The degree of the last generator, if the table is symmetric about it.
fn parameter(betti: &Betti) -> Option<Degree> {
    let last = *betti.last()?.last_key_value()?.0;
    let mirrors = |(step, other): (&BTreeMap<Degree, usize>, &BTreeMap<Degree, usize>)| {
        let mirrored = other.iter().rev().map(|(degree, count)| (last.checked_sub(*degree), count));
        step.iter().map(|(degree, count)| (Some(*degree), count)).eq(mirrored)
    };
    betti.iter().zip(betti.iter().rev()).all(mirrors).then_some(last)
}

fn homological_obstruction<F: Field>(
    betti: &Betti,
    dual: &mut GradedComplex<F>,
    control: &Control,
) -> Result<Option<Obstruction>> {
    let Some(parameter) = parameter(betti) else { return Ok(Some(Obstruction::BettiTable)) };
    let parameter = signed(parameter)?;
    for step in (1..betti.len()).rev() {
        let lowest = betti[step - 1].first_key_value().map_or(0, |first| *first.0);
        // In degree ℓ there is only the last generator, which is the class that belongs there.
        let ext = dual.cohomology(step, signed(lowest)?..=parameter - 1, control)?;
        if let Some(&(degree, _)) = ext.last() {
            return Ok(Some(Obstruction::Ext { step, degree }));
        }
    }
    Ok(None)
}

fn is_self_reciprocal(p: &[BigInt]) -> bool {
    let pairs = || p.iter().zip(p.iter().rev());
    pairs().all(|(a, b)| a == b) || pairs().all(|(a, b)| *a == -b)
}

/// Whether the roots of the Euler characteristic p(t), the inverse of the Hilbert series, are roots of unity.
///
/// Squaring them (Graeffe) then makes their orders odd, and from there on only permutes them.
fn grows_polynomially(betti: &Betti) -> bool {
    let mut p = BTreeMap::<Degree, BigInt>::new();
    for (step, generators) in betti.iter().enumerate() {
        for (&degree, &count) in generators {
            *p.entry(degree).or_default() +=
                BigInt::from(count) * if step % 2 == 0 { 1 } else { -1 };
        }
    }
    p.retain(|_, c| *c != BigInt::ZERO);
    let degree = p.last_key_value().map_or(0, |last| *last.0);
    for _ in 0..degree.max(1).ilog2() + 2 {
        // The polynomial q with q(t²) = p(t)·p(−t).
        let mut squared = BTreeMap::<Degree, BigInt>::new();
        for (i, a) in &p {
            for (j, b) in p.iter().filter(|(j, _)| (i + *j) % 2 == 0) {
                *squared.entry((i + j) / 2).or_default() += a * b * if j % 2 == 0 { 1 } else { -1 };
            }
        }
        squared.retain(|_, c| *c != BigInt::ZERO);
        if squared == p {
            return true;
        }
        p = squared;
    }
    false
}

impl fmt::Display for Obstruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::HilbertSeries => {
                f.write_str("the Hilbert series is not 1/p(t) for a symmetric polynomial p")
            }
            Self::BettiTable => f.write_str("the Betti table of k is not finite and symmetric"),
            Self::Ext { step, degree } => {
                write!(f, "Ext^{step}(k, A) is not zero in internal degree {degree}")
            }
            Self::ExponentialGrowth => f.write_str("the growth is exponential"),
        }
    }
}

impl fmt::Display for ArtinSchelter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.obstruction, self.through_degree) {
            (None, None) => f.write_str("Artin-Schelter regular")?,
            (None, Some(_)) => f.write_str("Artin-Schelter regular so far")?,
            (Some(obstruction), None) => write!(f, "Not Artin-Schelter regular: {obstruction}")?,
            (Some(obstruction), Some(_)) => write!(f, "Undecided: so far {obstruction}")?,
        }
        if let Some((dimension, parameter)) = self.invariants {
            let lead = if self.obstruction.is_some() {
                ". The other conditions hold, with"
            } else {
                ", with polynomial growth,"
            };
            write!(f, "{lead} global dimension {dimension} and Gorenstein parameter {parameter}")?;
        }
        match self.through_degree {
            Some(bound) => write!(
                f,
                ". This is right if the resolution of k has no generator above degree {bound}."
            ),
            None => f.write_str("."),
        }
    }
}
