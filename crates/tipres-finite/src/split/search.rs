//! Splitting an idempotent e, or proving that C/J is a simple algebra, where C = eAe.
//!
//! An element whose minimal polynomial has coprime factors splits e. Generators and short words
//! are tried first, since they keep the result sparse and graded. If none splits e, the radical
//! is found, and then an element that generates the centre of C/J as a field.

use tipres_field::{Factor, Field, PolynomialRing};
use tipres_linalg::SparseMatrix;

use super::quaternion;
use super::radical::{centre, commutator_ideal, trace_radical};
use super::residue::Residue;
use super::spectrum::{Spectrum, Summand};
use crate::corner::Corner;
use crate::error::{FiniteError, Result};
use crate::linear::{Coordinates, Row, Subspace};
use crate::presentation::{INCONSISTENT, Operator};
use crate::random::Random;

/// The short words tried before random elements are.
const WORD_ATTEMPTS: usize = 24;
/// The random elements tried over a finite field, where each succeeds with a fair chance.
const FINITE_ATTEMPTS: usize = 2000;
/// The random elements tried over other fields.
const INFINITE_ATTEMPTS: usize = 40;

/// Why a search ends early.
pub(super) enum Exit<F: Field> {
    /// Orthogonal idempotents with sum e.
    Split(Vec<Summand<F>>),
    Error(FiniteError),
}

impl<F: Field> From<FiniteError> for Exit<F> {
    fn from(error: FiniteError) -> Self {
        Self::Error(error)
    }
}

type Step<T, F> = std::result::Result<T, Exit<F>>;

/// A search in one corner. Its elements are in the coordinates of the whole algebra.
pub(super) struct Search<'a, F: Field> {
    corner: &'a Corner<'a, F>,
    random: Random,
    /// The elements tried, each with the one factor of its minimal polynomial.
    tried: Vec<(Coordinates<F>, Factor<F>)>,
    /// Nilpotent elements that were met, in the coordinates of the corner.
    nilpotent: Vec<Coordinates<F>>,
}

impl<'a, F: Field> Search<'a, F> {
    /// The `probes` are idempotents outside the corner, through which zero divisors are sought.
    pub(super) fn run(corner: &'a Corner<'a, F>, probes: &[&Row<F>]) -> Step<Residue<F>, F> {
        let mut this =
            Self { corner, random: Random::default(), tried: Vec::new(), nilpotent: Vec::new() };
        let (k, space) = (corner.k, &corner.spaces[0]);
        let mut subalgebra = corner.scalars();
        for word in &corner.words {
            if corner.adjoin(&mut subalgebra, word)? {
                this.test_operator(
                    &word.element,
                    subalgebra.generators.last().ok_or(INCONSISTENT)?,
                )?;
            }
        }
        let polynomials: Vec<_> = this.tried.iter().map(|(_, f)| f.polynomial.clone()).collect();
        if let Some(radical) = commutator_ideal(corner, &subalgebra.generators, &polynomials)? {
            let degree = space.dimension() - radical.dimension();
            let centre = this.field_generator(&space.basis, degree, 0)?;
            return this.residue(&radical, centre, true);
        }
        corner.words.iter().take(WORD_ATTEMPTS).try_for_each(|word| this.test(&word.element))?;
        if k.field.cardinality().is_some() {
            // A finite division algebra is commutative, so e is not primitive.
            this.test_combinations(FINITE_ATTEMPTS)?;
        }
        let radical = trace_radical(corner)?.ok_or_else(|| this.undecided())?;
        this.test_nilpotent(&radical)?;
        let central =
            k.product(&centre(corner, &subalgebra.generators, &radical)?, &space.basis)?;
        let centre = this.field_generator(&central, central.row_count(), this.tried.len())?;
        let mut is_division = central.row_count() + radical.dimension() == space.dimension();
        if !is_division {
            is_division = this.test_hard(&radical, probes)?;
        }
        this.residue(&radical, centre, is_division)
    }

    /// Looks for a zero divisor in a simple C/J. Returns whether it is proved that there is none.
    fn test_hard(&mut self, radical: &Subspace<F>, probes: &[&Row<F>]) -> Step<bool, F> {
        match quaternion::decide(self.corner, radical)? {
            quaternion::Verdict::Division => return Ok(true),
            quaternion::Verdict::Splits(element) => self.test(&element)?,
            quaternion::Verdict::Unknown => {}
        }
        self.test_nilpotent(radical)?;
        let (algebra, k, e) = (self.corner.algebra, self.corner.k, &self.corner.idempotents[0]);
        let basis = SparseMatrix::identity(k.field, algebra.dimension());
        for (attempt, probe) in probes.iter().cycle().take(INFINITE_ATTEMPTS).enumerate() {
            // A product through a smaller idempotent has smaller rank.
            let [x, y] = [(); 2].map(|()| self.random.combination(k, &basis, 1 << attempt.min(12)));
            let factors = [&x[..], probe, &y, e];
            self.test(&factors.into_iter().try_fold(e.clone(), |p, x| algebra.product(k, &p, x))?)?;
            self.test_nilpotent(radical)?;
        }
        self.test_combinations(INFINITE_ATTEMPTS)?;
        self.test_nilpotent(radical).map(|()| false)
    }

    fn test_combinations(&mut self, attempts: usize) -> Step<(), F> {
        let Corner { algebra, idempotents, words, .. } = self.corner;
        let words = idempotents.iter().chain(words.iter().map(|word| &word.element));
        let words = SparseMatrix::from_rows(algebra.dimension(), words);
        (0..attempts).try_for_each(|attempt| self.test_random(&words, 2 + attempt / 8))
    }

    /// A graded algebra has all the idempotents it needs in degree 0.
    fn test_random(&mut self, rows: &SparseMatrix<F>, terms: usize) -> Step<(), F> {
        let (algebra, mut x) =
            (self.corner.algebra, self.random.combination(self.corner.k, rows, terms));
        if algebra.degree(&self.corner.idempotents[0]) == Some(0) {
            x.retain(|term| algebra.degree(std::slice::from_ref(term)) == Some(0));
        }
        self.test(&x)
    }

    /// A nilpotent element outside J has a multiple by some word that is neither nilpotent nor a unit.
    fn test_nilpotent(&mut self, radical: &Subspace<F>) -> Step<(), F> {
        let (Corner { algebra, k, words, .. }, space) = (self.corner, &self.corner.spaces[0]);
        let met = SparseMatrix::from_rows(space.dimension(), std::mem::take(&mut self.nilpotent));
        let Some(&outside) = k.independent(&k.reduce(&met, &radical.basis)?)?.first() else {
            return Ok(());
        };
        let x = k.combine(met.row(outside), &space.basis);
        words.iter().try_for_each(|word| self.test(&algebra.product(*k, &x, &word.element)?))
    }

    /// The place in `tried` of a combination of the rows with an irreducible factor of this degree,
    /// or `None` for degree 1. The elements tried from `first` on are such combinations.
    fn field_generator(
        &mut self,
        rows: &SparseMatrix<F>,
        degree: usize,
        first: usize,
    ) -> Step<Option<usize>, F> {
        if degree == 1 {
            return Ok(None);
        }
        let finite = self.corner.k.field.cardinality().is_some();
        for attempt in 0..if finite { FINITE_ATTEMPTS } else { INFINITE_ATTEMPTS } {
            let generates = |f: &Factor<F>| f.irreducible && f.polynomial.len() == degree + 1;
            if let Some(found) = (first..self.tried.len()).find(|&i| generates(&self.tried[i].1)) {
                return Ok(Some(found));
            }
            self.test_random(rows, 1 + attempt)?;
        }
        Err(self.undecided().into())
    }

    fn test(&mut self, element: &Row<F>) -> Step<(), F> {
        self.test_operator(element, &self.corner.operator(0, 0, element)?)
    }

    fn test_operator(&mut self, element: &Row<F>, operator: &Operator<F>) -> Step<(), F> {
        let (k, basis) = (self.corner.k, &self.corner.spaces[0].basis);
        let mut spectrum = Spectrum::new(k, self.corner.unit(0), operator)?;
        if spectrum.factors.len() > 1 {
            let piece = |f: &Factor<F>| {
                let idempotent = k.combine(&spectrum.idempotent(f)?, basis);
                Ok(Summand {
                    idempotent,
                    degree: f.polynomial.len() - 1,
                    multiplicity: f.multiplicity,
                })
            };
            return Err(Exit::Split(spectrum.factors.iter().map(piece).collect::<Result<_>>()?));
        }
        let factor = spectrum.factors.pop().ok_or(INCONSISTENT)?;
        self.nilpotent.push(spectrum.evaluate(&factor.polynomial));
        self.tried.push((element.to_vec(), factor));
        Ok(())
    }

    fn residue(
        &self,
        radical: &Subspace<F>,
        generator: Option<usize>,
        is_division: bool,
    ) -> Step<Residue<F>, F> {
        let (k, space) = (self.corner.k, &self.corner.spaces[0]);
        let (central, centre) = match generator.map(|place| &self.tried[place]) {
            Some((element, factor)) => (element.clone(), factor.polynomial.clone()),
            None => (self.corner.idempotents[0].clone(), vec![k.field.integer(-1), k.field.one()]),
        };
        let factors =
            self.tried.iter().map(|(_, f)| f).filter(|f| f.irreducible && f.polynomial.len() > 2);
        let least = factors.map(|f| &f.polynomial).min_by_key(|f| f.len());
        let functionals = radical.annihilator(k)?;
        let functional =
            functionals.row(0).iter().map(|(i, c)| (space.pivot(*i as usize), c.clone()));
        Ok(Residue {
            dimension: functionals.row_count(),
            is_corner: radical.dimension() == 0,
            is_division,
            obstruction: if generator.is_some() { Some(centre.clone()) } else { least.cloned() },
            functional: functional.collect(),
            central,
            centre,
        })
    }

    fn undecided(&self) -> FiniteError {
        let field = self.corner.k.field;
        let unproved = self.tried.iter().find(|(_, factor)| !factor.irreducible);
        FiniteError::Undecided(match unproved {
            Some((_, factor)) => format!(
                "the simple modules depend on the factors of {} over {}, which cannot be found",
                PolynomialRing::new(field).format(&factor.polynomial, "x"),
                field.name(),
            ),
            None => format!(
                "over {}, a subalgebra eAe of dimension {} could neither be split nor be proved local",
                field.name(),
                self.corner.spaces[0].dimension(),
            ),
        })
    }
}
