//! The search for a step that is not linear.
//!
//! A minimal resolution computed through degree D has exactly the generators of the true one in
//! those degrees. The budgets below decide only how far to look, never what is claimed. They count
//! sizes and not time, so the verdict is the same on every machine.

use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Basis, Completion, Extent, Membership};
use tipres_module::{Presentation, Projective};
use tipres_path::{Degree, Element, PathAlgebra};
use tipres_resolution::{Guarantee, Minimal, Resolver};

use crate::proof::prove;
use crate::quadratic::Quadratic;
use crate::start::Start;
use crate::{KoszulError, Proof, Verdict, graded};

/// The degree bound rises from here in small steps, since the cost can grow exponentially.
const FIRST_BOUND: Degree = 4;

/// The hope of a finite basis is given up at this degree, past this [`size`], or past [`FEW_PATHS`].
const LAST_BOUND: Degree = 64;
const SMALL_BASIS: u64 = 30_000;

/// Past this [`size`], only a bound given by the caller makes the search go higher.
const LARGE_BASIS: u64 = 300_000;

/// Degrees with no more normal paths than this from each vertex are examined at once.
const FEW_PATHS: u64 = 20_000;

/// The least degree of a generator that is not where a linear resolution has it.
pub(crate) fn off_diagonal(term: &Projective, step: usize, lowest: Degree) -> Option<Degree> {
    term.degrees()?.iter().map(|d| d - lowest).filter(|&d| d != step as Degree).min()
}

/// What the relations longer than 2 add to the quadratic ones.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Excess {
    Redundant,
    /// The least degree of one that does not follow from them.
    Essential(Degree),
    /// Some lie above the degree bound.
    Unknown,
}

/// An algebra whose modules are to be tested.
pub(crate) struct Inquiry<'a, F: Field> {
    completion: &'a dyn Completion<F>,
    /// Graded by length.
    pub(crate) ring: PathAlgebra<F>,
    relations: &'a [Element<F>],
    quadratic: Quadratic<F>,
    pub(crate) excess: Excess,
    length: usize,
    control: &'a Control,
}

impl<'a, F: Field> Inquiry<'a, F> {
    pub(crate) fn new(
        completion: &'a dyn Completion<F>,
        given: &PathAlgebra<F>,
        relations: &'a [Element<F>],
        length: usize,
        control: &'a Control,
    ) -> Result<Self, KoszulError> {
        let ring = graded::by_length(given)?;
        let (mut short, mut long) = (Vec::new(), Vec::new());
        for (index, relation) in relations.iter().enumerate() {
            for part in ring.adopt(relation)?.uniform_parts() {
                match ring.homogeneous_degree(&part) {
                    Some(2) => short.push(part),
                    Some(degree @ 3..) => long.push((degree, part)),
                    _ => {
                        return Err(KoszulError::NotGraded {
                            index,
                            relation: given.format(relation),
                        });
                    }
                }
            }
        }
        let excess = excess(completion, &ring, &short, long, control)?;
        let quadratic = Quadratic::new(given, &short, control)?;
        Ok(Self { completion, ring, relations, quadratic, excess, length, control })
    }

    /// The verdict on a presentation with linear relations.
    pub(crate) fn decide(&self, module: &Presentation<F>) -> Result<Verdict, KoszulError> {
        let start = Start::as_given(&self.quadratic, module, self.control)?;
        let Some(start) = start.filter(|_| self.excess == Excess::Redundant) else {
            return self.search(module, 1);
        };
        match prove(&self.quadratic, &start, self.control)? {
            Some(proof) => Ok(Verdict::Linear(proof)),
            // Step 2 of a semisimple module is given by the relations.
            None => {
                self.search(module, if start.is_semisimple(self.ring.quiver()) { 2 } else { 1 })
            }
        }
    }

    /// Examines ever higher degrees of a module whose steps through `known` are linear.
    fn search(&self, module: &Presentation<F>, known: usize) -> Result<Verdict, KoszulError> {
        let (given, finite) = (self.control.max_degree(), self.small_complete_basis()?);
        let limit = given.unwrap_or(Degree::MAX);
        let mut bound = match &finite {
            Some(basis) => affordable_degree(basis, LAST_BOUND, self.control)?.max(FIRST_BOUND),
            None => FIRST_BOUND,
        };
        loop {
            let bounded = &self.control.clone().with_max_degree(bound.min(limit));
            let basis = match &finite {
                Some(basis) => basis.clone(),
                None => self.completion.complete(&self.ring, self.relations, bounded)?,
            };
            let verdict = self.examine(&basis, module, known, bounded)?;
            let go_on = match verdict {
                Verdict::LinearSoFar { degree: Some(_), .. } => {
                    let wanted = (self.length as Degree).saturating_add(2);
                    given.is_some() || (bound < wanted && size(&basis) <= LARGE_BASIS)
                }
                Verdict::NotLinear { first: false, .. } => given.is_some(),
                _ => false,
            };
            if !go_on || bound >= limit {
                return Ok(verdict);
            }
            bound += 1;
        }
    }

    /// The Gröbner basis, if it can be had cheaply. It can make a step certain in all degrees.
    fn small_complete_basis(&self) -> Result<Option<Basis<F>>, KoszulError> {
        let limit = self.control.max_degree().map_or(LAST_BOUND, |bound| bound.min(LAST_BOUND));
        for bound in (FIRST_BOUND..=limit).step_by(2) {
            let bounded = self.control.clone().with_max_degree(bound);
            let basis = self.completion.complete(&self.ring, self.relations, &bounded)?;
            if basis.extent() == Extent::Complete {
                return Ok(Some(basis));
            }
            if size(&basis) > SMALL_BASIS || affordable_degree(&basis, bound, self.control)? < bound
            {
                break;
            }
        }
        Ok(None)
    }

    /// Resolves until a step is not linear.
    fn examine(
        &self,
        basis: &Basis<F>,
        module: &Presentation<F>,
        known: usize,
        control: &Control,
    ) -> Result<Verdict, KoszulError> {
        let mut minimal = Minimal::new(basis, module, control)?;
        for step in 0..=self.length {
            let earlier_are_whole = minimal.resolution().guarantee() == Guarantee::Exact;
            if !minimal.step(control)? {
                break;
            }
            let term = minimal.resolution().term(step);
            if let Some(degree) = term.and_then(|term| off_diagonal(term, step, 0)) {
                let first = earlier_are_whole || step <= known + 1;
                return Ok(Verdict::NotLinear { step, degree, first });
            }
        }
        let examined = minimal.resolution().guarantee();
        minimal.settle(control)?;
        let resolution = minimal.resolution();
        Ok(match examined {
            Guarantee::ThroughDegree(degree) => {
                let step = self.length.min(usize::try_from(degree).unwrap_or(usize::MAX));
                Verdict::LinearSoFar { step, degree: Some(degree) }
            }
            _ if resolution.terminates() && resolution.guarantee() == Guarantee::Exact => {
                let length = resolution.terms().len().saturating_sub(1);
                Verdict::Linear(Proof::FiniteResolution { length })
            }
            _ => Verdict::LinearSoFar { step: self.length, degree: None },
        })
    }
}

/// The arrows in a basis, plus the cost of its coefficients, which is quadratic in their size.
fn size<F: Field>(basis: &Basis<F>) -> u64 {
    let terms = basis.elements().iter().flat_map(Element::terms);
    terms
        .map(|(path, c)| path.length() as u64 + basis.ring().field().size(c).saturating_pow(2))
        .sum()
}

/// The last degree up to `limit` through which there are few normal paths for each vertex.
/// If there are none beyond some such degree, every degree is affordable.
fn affordable_degree<F: Field>(
    basis: &Basis<F>,
    limit: Degree,
    control: &Control,
) -> Result<Degree, KoszulError> {
    let mut left = FEW_PATHS.saturating_mul(basis.ring().quiver().vertex_count() as u64);
    for (degree, count) in (0..).zip(basis.hilbert_function(limit, control)?) {
        match u64::try_from(count).ok().filter(|&count| count <= left) {
            Some(0) => return Ok(Degree::MAX),
            Some(count) => left -= count,
            None => return Ok(degree - 1),
        }
    }
    Ok(limit)
}

/// Compares the `long` relations, given with their degrees, with the ideal of the `short` ones.
fn excess<F: Field>(
    completion: &dyn Completion<F>,
    ring: &PathAlgebra<F>,
    short: &[Element<F>],
    mut long: Vec<(Degree, Element<F>)>,
    control: &Control,
) -> Result<Excess, KoszulError> {
    long.sort_compact_by_key(|(degree, _)| *degree);
    for group in long.chunk_by(|x, y| x.0 == y.0) {
        let degree = group[0].0;
        if control.max_degree().is_some_and(|bound| degree > bound) {
            return Ok(Excess::Unknown);
        }
        let basis = completion.complete(ring, short, &control.clone().with_max_degree(degree))?;
        for (_, relation) in group {
            if basis.membership(relation, control)? != Membership::Member {
                return Ok(Excess::Essential(degree));
            }
        }
    }
    Ok(Excess::Redundant)
}
