//! One idempotent for each simple module.
//!
//! Known idempotents are split until each corner eAe is simple modulo its radical. A functional
//! on that quotient generates the simple module S inside the dual of A. An idempotent f is not
//! split further when the modules already found account for it: each S contributes
//! dim Sf / dim Se copies of Ae to Af, and these fill Af exactly when f meets no other.

mod quaternion;
mod radical;
mod residue;
mod search;
mod spectrum;

use std::rc::Rc;

use tipres_compact::Sort;
use tipres_control::{Phase, Progress};
use tipres_field::Field;
use tipres_linalg::SparseMatrix;

pub(crate) use self::radical::trace_radical;
pub(crate) use self::residue::Residue;
use self::search::{Exit, Search};
use self::spectrum::Summand;
use crate::FiniteAlgebra;
use crate::algebra::{Generator, images};
use crate::corner::{Corner, LeftIdeal};
use crate::error::Result;
use crate::linear::{Coordinates, Linear, Row, Subspace};
use crate::presentation::INCONSISTENT;

/// An idempotent e that only one simple module does not kill.
pub(crate) struct Class<F: Field> {
    /// The known idempotent that it is a summand of.
    pub(crate) origin: usize,
    pub(crate) ideal: LeftIdeal<F>,
    pub(crate) residue: Residue<F>,
    /// A sum of copies of the simple module, inside the dual of A; one copy if e is primitive.
    pub(crate) module: Subspace<F>,
    /// For each basis vector of A, the values of the basis of the module on it.
    values: SparseMatrix<F>,
    /// The dimension of `module`·e.
    pub(crate) rank: usize,
}

impl<F: Field> Class<F> {
    /// The dimension of `module`·f, where (φ·f)(x) = φ(f·x).
    fn rank_of(&self, algebra: &FiniteAlgebra<F>, k: Linear<'_, F>, f: &Row<F>) -> Result<usize> {
        let size = self.module.dimension();
        let pivots: Vec<_> = (0..size).map(|i| self.module.pivot(i)).collect();
        let matrix = algebra.right.rows(k, f, &pivots, (size, &|x| k.combine(x, &self.values)))?;
        Ok(k.echelon(&matrix)?.row_count())
    }

    /// The dimension of the part of Af that has this simple top, where f has this rank.
    fn share(&self, rank: usize) -> usize {
        rank * self.ideal.dimension() / self.rank
    }

    /// The dimension of a module whose factors all come from S, given its dimension times e.
    pub(crate) fn inflate(&self, condensed: usize) -> usize {
        condensed * self.module.dimension() / self.rank
    }

    /// An error unless e is proved primitive.
    pub(crate) fn require_primitive(&self, field: &F) -> Result<()> {
        self.residue.is_division.then_some(()).ok_or_else(|| self.residue.undecided(field))
    }
}

/// An idempotent that is still to be looked at.
struct Task<F: Field> {
    origin: usize,
    /// Whether it comes from an eigenvalue outside an infinite field. Those are hard to split,
    /// and the others often make it needless.
    late: bool,
    idempotent: Coordinates<F>,
    /// Words w for which the products w·f span Af.
    words: Rc<[u32]>,
}

/// What [`examine`] finds.
pub(crate) enum Outcome<F: Field> {
    Split(Vec<Summand<F>>),
    Simple(Residue<F>),
}

/// Splits the idempotent of a left ideal, or describes its corner.
pub(crate) fn examine<F: Field>(
    algebra: &FiniteAlgebra<F>,
    k: Linear<'_, F>,
    ideal: &LeftIdeal<F>,
    probes: &[&Row<F>],
) -> Result<Outcome<F>> {
    match Search::run(&Corner::new(algebra, k, ideal)?, probes) {
        Ok(residue) => Ok(Outcome::Simple(residue)),
        Err(Exit::Split(pieces)) => Ok(Outcome::Split(pieces)),
        Err(Exit::Error(error)) => Err(error),
    }
}

/// All the basis vectors, with the likely generators first.
pub(crate) fn short_words_first<F: Field>(algebra: &FiniteAlgebra<F>) -> Rc<[u32]> {
    let mut words = Vec::from_iter(0..algebra.dimension() as u32);
    words.sort_compact_by_key(|&word| algebra.priority(word));
    words.into()
}

/// The search for all the simple modules.
pub(crate) struct Splitting<'a, F: Field> {
    algebra: &'a FiniteAlgebra<F>,
    k: Linear<'a, F>,
    /// The generators, acting from the right on the dual of A.
    pub(crate) dual: Vec<Generator<F>>,
    /// By origin, and then by the dimension of the module.
    pub(crate) classes: Vec<Class<F>>,
    tasks: Vec<Task<F>>,
}

impl<'a, F: Field> Splitting<'a, F> {
    pub(crate) fn new(algebra: &'a FiniteAlgebra<F>, k: Linear<'a, F>) -> Result<Self> {
        let mut this = Self {
            algebra,
            k,
            dual: algebra.left.transposed(k),
            classes: Vec::new(),
            tasks: Vec::new(),
        };
        this.start();
        let mut unproved = Vec::new();
        while let Some((origin, ideal)) = this.next_task(false)? {
            if this.is_known(&ideal)? {
                continue;
            }
            match examine(algebra, k, &ideal, &[])? {
                Outcome::Split(pieces) => this.push(origin, &ideal, pieces),
                Outcome::Simple(residue) if residue.is_division => {
                    this.add(origin, ideal, residue)?
                }
                Outcome::Simple(residue) => unproved.push((origin, ideal, residue)),
            }
        }
        unproved.sort_compact_by_key(|(_, ideal, _)| ideal.dimension());
        for (origin, ideal, residue) in unproved {
            if !this.is_known(&ideal)? {
                this.add(origin, ideal, residue)?;
            }
        }
        this.classes.sort_compact_by_key(|class| (class.origin, class.module.dimension()));
        this.is_complete().then_some(this).ok_or(INCONSISTENT)
    }

    /// Orthogonal primitive idempotents with sum 1, each with its class.
    pub(crate) fn primitive_idempotents(&mut self) -> Result<Vec<(usize, Coordinates<F>)>> {
        self.classes.iter().try_for_each(|class| class.require_primitive(self.k.field))?;
        self.start();
        let mut found = Vec::new();
        while let Some((origin, ideal)) = self.next_task(true)? {
            let ranks = self.ranks(&ideal)?;
            let met: Vec<_> = (0..ranks.len()).filter(|&i| ranks[i] > 0).collect();
            if let [class] = met[..]
                && ranks[class] == self.classes[class].rank
            {
                found.push((class, ideal.idempotent));
                continue;
            }
            let probes: Vec<_> =
                met.iter().map(|&i| &self.classes[i].ideal.idempotent[..]).collect();
            match examine(self.algebra, self.k, &ideal, &probes)? {
                Outcome::Split(pieces) => self.push(origin, &ideal, pieces),
                Outcome::Simple(residue) => return Err(residue.undecided(self.k.field)),
            }
        }
        Ok(found)
    }

    fn start(&mut self) {
        let words = short_words_first(self.algebra);
        let known =
            self.algebra.idempotents.iter().enumerate().rev().filter(|(_, e)| !e.is_empty());
        let task = |(origin, e): (_, &Coordinates<F>)| Task {
            origin,
            late: false,
            idempotent: e.clone(),
            words: words.clone(),
        };
        self.tasks = known.map(task).collect();
    }

    fn next_task(&mut self, exhaustive: bool) -> Result<Option<(usize, LeftIdeal<F>)>> {
        let Some(last) = self.tasks.last().filter(|_| exhaustive || !self.is_complete()) else {
            return Ok(None);
        };
        let early = self.tasks.iter().rposition(|task| !task.late && task.origin == last.origin);
        let task = self.tasks.remove(early.unwrap_or(self.tasks.len() - 1));
        let mut progress = Progress::new(Phase::Decomposition);
        (progress.size, progress.pending) = (self.classes.len(), self.tasks.len());
        self.k.control.report(&progress);
        Ok(Some((task.origin, LeftIdeal::new(self.algebra, self.k, task.idempotent, &task.words)?)))
    }

    /// The pieces that are likely to be small are taken first.
    fn push(&mut self, origin: usize, ideal: &LeftIdeal<F>, mut pieces: Vec<Summand<F>>) {
        let (words, infinite) =
            (Rc::<[u32]>::from(&ideal.words[..]), self.k.field.cardinality().is_none());
        pieces.sort_compact_by_key(|piece| (piece.degree, piece.multiplicity));
        for Summand { idempotent, degree, .. } in pieces.into_iter().rev() {
            self.tasks.push(Task {
                origin,
                late: infinite && degree > 1,
                idempotent,
                words: words.clone(),
            });
        }
    }

    fn add(&mut self, origin: usize, ideal: LeftIdeal<F>, residue: Residue<F>) -> Result<()> {
        let (algebra, k, e) = (self.algebra, self.k, &ideal.idempotent);
        // x ↦ φ(e·x·e) vanishes on the radical of A.
        let on_ideal = algebra.right.pull_back(k, &residue.functional, e)?;
        let functional =
            k.single_row(algebra.dimension(), &algebra.left.pull_back(k, &on_ideal, e)?);
        let module = k.spin(&functional, &|rows| Ok(images(k.field, &self.dual, rows)))?;
        let mut class = Class {
            origin,
            values: module.basis.transpose(k.field, k.control)?,
            ideal,
            residue,
            module,
            rank: 0,
        };
        class.rank = class.rank_of(algebra, k, &class.ideal.idempotent)?;
        (class.rank > 0).then(|| self.classes.push(class)).ok_or(INCONSISTENT)
    }

    fn ranks(&self, ideal: &LeftIdeal<F>) -> Result<Vec<usize>> {
        self.classes
            .iter()
            .map(|class| class.rank_of(self.algebra, self.k, &ideal.idempotent))
            .collect()
    }

    fn is_known(&self, ideal: &LeftIdeal<F>) -> Result<bool> {
        let shares =
            self.classes.iter().zip(self.ranks(ideal)?).map(|(class, rank)| class.share(rank));
        Ok(shares.sum::<usize>() == ideal.dimension())
    }

    fn is_complete(&self) -> bool {
        let shares = self.classes.iter().map(|class| class.share(class.module.dimension()));
        shares.sum::<usize>() == self.algebra.dimension()
    }

    /// The corner at the sum of the idempotents, which is Morita equivalent to A.
    pub(crate) fn corner(&self) -> Result<Corner<'a, F>> {
        // A simple Ae with eAe = k adds only e to the corner, and products with it can be costly.
        let is_bare = |class: &Class<F>| {
            class.rank == 1 && class.ideal.dimension() == class.module.dimension()
        };
        let ideals = self.classes.iter().map(|class| (!is_bare(class)).then_some(&class.ideal));
        let idempotents = self.classes.iter().map(|class| class.ideal.idempotent.clone()).collect();
        Corner::at_sum(self.algebra, self.k, idempotents, &Vec::from_iter(ideals))
    }
}
