//! From a presentation over Λ to one over R (section 5 of the paper).
//!
//! The paper right tip-reduces the relations together with all of f⁰·rtG. An element of f⁰·rtG
//! whose tip no f¹ divides survives as it is, and is primed. The others are, modulo the primed
//! ones, the f¹·p for p in O(tippath f¹) and their multiples. So it is enough to reduce those,
//! which are finitely many for each f¹ even when rtG is infinite. Taking the lowest degree
//! first, every one gets its turn: the work ends exactly when there are finitely many f¹.

mod infinite;

use std::collections::BTreeMap;
use std::iter::successors;
use std::sync::Arc;

use hashbrown::HashSet;
use tipres_compact::Sort;
use tipres_control::{Control, Phase, Progress, Stopped};
use tipres_field::Field;
use tipres_groebner::{Algebra, Basis, Extent};
use tipres_linalg::keyed_echelon;
use tipres_path::{Degree, Path, PathAlgebra};

use crate::right_basis::Setting;
use crate::{
    Division, Matrix, MatrixBuilder, ModuleError, ModuleOrder, Presentation, Projective,
    RightBasis, RightReducer, Vector, create_matrix,
};

/// A presentation over R: the f⁰, and the f¹ with the f¹′.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lift<F: Field> {
    /// For each f⁰, its number among the generators of the presentation. Those at a vertex that
    /// lies in the ideal are left out, and so are those past the bound on the degree.
    pub generators: Vec<usize>,
    /// The f¹, by tip coordinate and then by tip path, with the arrows in order of declaration.
    pub basis: RightBasis<F>,
}

/// The paper's **LiftPresentation**.
///
/// Over an algebra of infinite dimension there may be infinitely many f¹. In the graded case
/// [`Control::max_degree`] then gives a basis that holds [through](RightBasis::through_degree)
/// that degree; in the ungraded case an f¹ past it is an error. A truncated `ideal` serves only
/// in the graded case.
///
/// # Errors
/// In those cases, if the f¹ are proved to be infinitely many, or if the module is over another quiver.
pub fn lift_presentation<F: Field>(
    ideal: &Basis<F>,
    presentation: &Presentation<F>,
    reducer: &dyn RightReducer<F>,
    control: &Control,
) -> Result<Lift<F>, ModuleError> {
    lift_within(ideal, presentation, reducer, u64::MAX, control)
}

/// As [`lift_presentation`], but gives up once about `budget` letters of paths have been read or written.
///
/// The count is the same on every run and for every reducer, so it can choose between orders.
///
/// # Errors
/// Also [`ModuleError::OverBudget`].
pub fn lift_within<F: Field>(
    ideal: &Basis<F>,
    presentation: &Presentation<F>,
    reducer: &dyn RightReducer<F>,
    mut budget: u64,
    control: &Control,
) -> Result<Lift<F>, ModuleError> {
    let (mut work, generators) = Lifting::new(ideal, presentation, control)?;
    let mut basis = work.basis()?;
    while let Some((degree, batch)) = work.pending.pop_first() {
        if work.setting.bound.is_some_and(|bound| degree > bound) {
            work.setting.truncated = true;
            break;
        }
        work.report(degree, batch.len(), control);
        let batch = Matrix::from_columns(&batch);
        let Division { quotients, remainders } = reducer.divide(&batch, &basis, control)?;
        let spent = [&batch, &quotients, &remainders, &*create_matrix(&basis)].map(letters);
        budget = budget.checked_sub(spent.iter().sum()).ok_or(ModuleError::OverBudget)?;
        let new = with_distinct_tips(ideal.ring(), &remainders, control)?;
        if !new.is_empty() {
            work.check_can_end(degree, &basis, &new, control)?;
            work.insert(new, control)?;
            basis = work.basis()?;
        }
    }
    let tails = Matrix::from_columns(work.elements.iter().map(|f| &f.tail));
    let tails = reducer.divide(&tails, &basis, control)?.remainders;
    work.elements.iter_mut().zip(tails.columns(ideal.ring())).for_each(|(f, tail)| f.tail = tail);
    work.elements
        .sort_compact_by(|f, g| (f.tip.0, f.tip.1.arrows()).cmp(&(g.tip.0, g.tip.1.arrows())));
    Ok(Lift { generators, basis: work.basis()? })
}

/// The vertices and arrows in all terms.
fn letters<F: Field>(matrix: &Matrix<F>) -> u64 {
    matrix
        .as_map()
        .terms()
        .iter()
        .map(|term| 1 + matrix.paths()[term.word.index()].length() as u64)
        .sum()
}

/// A monic element.
struct Monic<F: Field> {
    tip: (usize, Path),
    tail: Vector<F>,
}

impl<F: Field> Monic<F> {
    fn vector(&self, ring: &PathAlgebra<F>) -> Vector<F> {
        self.tail.add(ring, &Vector::new(ring, [(self.tip.0, ring.monomial(self.tip.1.clone()))]))
    }
}

/// The elements are right tip-reduced, and with those pending they generate the relations modulo I.
struct Lifting<F: Field> {
    setting: Setting<F>,
    ambient: Projective,
    elements: Vec<Monic<F>>,
    pending: BTreeMap<Degree, Vec<Vector<F>>>,
    /// Past this degree, whatever is pending is a multiple of an element.
    relations_end: Degree,
}

impl<F: Field> Lifting<F> {
    fn new(
        ideal: &Basis<F>,
        presentation: &Presentation<F>,
        control: &Control,
    ) -> Result<(Self, Vec<usize>), ModuleError> {
        let (ring, given) = (ideal.ring(), presentation.generators());
        let relations = presentation.relations_in(ring)?;
        let degrees = given.degrees().filter(|_| ideal.is_homogeneous());
        let known = match ideal.extent() {
            Extent::Complete => None,
            Extent::ThroughDegree(degree) if degrees.is_some() => Some(degree),
            _ => return Err(ModuleError::IncompleteBasis),
        };
        let bound = degrees.and(known.into_iter().chain(control.max_degree()).min());
        let beyond = |i: usize| degrees.zip(bound).is_some_and(|(d, bound)| d[i] > bound);
        let alive = |&i: &usize| ideal.words().vertex(given.vertices()[i]).is_some();
        let truncated = known.is_some() || (0..given.rank()).filter(alive).any(beyond);
        let kept: Vec<_> = (0..given.rank()).filter(alive).filter(|&i| !beyond(i)).collect();
        let ambient = match degrees {
            Some(d) => Projective::graded(kept.iter().map(|&i| (given.vertices()[i], d[i]))),
            None => Projective::new(kept.iter().map(|&i| given.vertices()[i])),
        };
        let setting = Setting { ideal: ideal.clone(), free: None, bound, truncated };
        let mut work =
            Self { setting, ambient, elements: vec![], pending: BTreeMap::new(), relations_end: 0 };
        for relation in relations {
            let renumbered =
                |(i, x): &(usize, _)| Some((kept.binary_search(i).ok()?, Clone::clone(x)));
            work.queue_relation(Vector::new(
                ring,
                relation.entries().iter().filter_map(renumbered),
            ));
        }
        Ok((work, kept))
    }

    /// Returns the degree at which `x` waits.
    fn queue(&mut self, x: Vector<F>) -> Degree {
        let quiver = self.setting.ideal.ring().quiver();
        let shift = |i: usize| self.ambient.degrees().map_or(0, |degrees| degrees[i]);
        let degrees = x.terms().map(|(i, path, _)| shift(i) + quiver.degree(path.arrows()));
        let degree = degrees.max().unwrap_or(0);
        self.pending.entry(degree).or_default().push(x);
        degree
    }

    fn queue_relation(&mut self, x: Vector<F>) {
        self.relations_end = self.queue(x).max(self.relations_end);
    }

    /// Adds elements whose tips are new. Any whose tip another now divides goes back in the queue.
    fn insert(&mut self, new: Vec<Monic<F>>, control: &Control) -> Result<(), ModuleError> {
        let ideal = self.setting.ideal.clone();
        let (ring, words) = (ideal.ring(), ideal.words());
        let old = self.elements.len();
        let all: Vec<_> = self.elements.drain(..).chain(new).collect();
        let tip = |f: &Monic<F>| words.word(&f.tip.1).map(|word| (f.tip.0, word));
        let tips: Vec<_> =
            all.iter().map(tip).collect::<Option<_>>().ok_or(ModuleError::NotReduced)?;
        let tip_set: HashSet<_> = tips.iter().copied().collect();
        for (position, (f, (i, word))) in all.into_iter().zip(tips).enumerate() {
            control.check()?;
            let mut prefixes = successors(words.parent(word), |&(prefix, _)| words.parent(prefix));
            if prefixes.any(|(prefix, _)| tip_set.contains(&(i, prefix))) {
                self.queue_relation(f.vector(ring));
                continue;
            }
            if position >= old {
                let vector = f.vector(ring);
                for overlap in ideal.automaton().overlaps(words.state(word)) {
                    self.queue(vector.mul(ring, &ring.monomial(overlap.suffix.clone())));
                }
            }
            self.elements.push(f);
        }
        Ok(())
    }

    /// Fails if these new elements, from the batch of this degree, show that the work must stop.
    fn check_can_end(
        &self,
        degree: Degree,
        basis: &RightBasis<F>,
        new: &[Monic<F>],
        control: &Control,
    ) -> Result<(), ModuleError> {
        let ideal = &self.setting.ideal;
        if self.setting.bound.is_some() {
            return Ok(());
        }
        if degree > self.relations_end
            && infinite::is_past_every_finite_basis(basis, degree, control)?
        {
            return Err(ModuleError::InfinitePresentation);
        }
        let Some(bound) = control.max_degree() else { return Ok(()) };
        let beyond = |f: &Monic<F>| ideal.ring().quiver().degree(f.tip.1.arrows()) > bound;
        if new.iter().any(beyond) && !has_finite_dimension(ideal) {
            return Err(ModuleError::DegreeBound(bound));
        }
        Ok(())
    }

    fn basis(&self) -> Result<RightBasis<F>, ModuleError> {
        let one = self.setting.ideal.ring().field().one();
        let mut matrix = MatrixBuilder::new();
        for f in &self.elements {
            for (row, path, c) in [(f.tip.0, &f.tip.1, &one)].into_iter().chain(f.tail.terms()) {
                let path = matrix.intern(path);
                matrix.push(row, path, c.clone());
            }
            matrix.end_column();
        }
        let (setting, ambient) = (self.setting.clone(), self.ambient.clone());
        RightBasis::new(setting, ambient, ModuleOrder::default(), Arc::new(matrix.finish()))
    }

    fn report(&self, degree: Degree, batch: usize, control: &Control) {
        let mut progress = Progress::new(Phase::Presentation);
        progress.degree = Some(degree);
        progress.size = self.elements.len();
        progress.pending = batch + self.pending.values().map(Vec::len).sum::<usize>();
        control.report(&progress);
    }
}

pub(crate) fn has_finite_dimension<F: Field>(ideal: &Basis<F>) -> bool {
    Algebra::try_from(ideal.clone()).is_ok_and(|algebra| algebra.is_finite_dimensional())
}

/// Monic elements with distinct tips and the same span as the columns.
fn with_distinct_tips<F: Field>(
    ring: &PathAlgebra<F>,
    matrix: &Matrix<F>,
    control: &Control,
) -> Result<Vec<Monic<F>>, Stopped> {
    let (order, paths) = (ModuleOrder::default(), matrix.paths());
    let terms = |j| matrix.terms(j).map(|(i, p, c)| ((i, p.index()), c.clone())).collect();
    let rows: Vec<_> = (0..matrix.column_count()).map(terms).collect();
    let descending = |&(i, p): &(usize, usize), &(j, q): &(usize, usize)| {
        order.compare(ring, (j, &paths[q]), (i, &paths[p]))
    };
    let monic = |row: Vec<_>| {
        let ((i, p), _): ((usize, usize), _) = row[0];
        let tail = row
            .into_iter()
            .skip(1)
            .map(|((i, p), c): ((usize, usize), _)| (i, paths[p].clone(), c));
        Monic { tip: (i, paths[p].clone()), tail: Vector::from_terms(ring, tail) }
    };
    Ok(keyed_echelon(ring.field(), &rows, &descending, control)?.into_iter().map(monic).collect())
}
