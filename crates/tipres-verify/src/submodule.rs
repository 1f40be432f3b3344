//! Right Gröbner bases of submodules of a projective over Λ.
//!
//! The elements lie in the submodule and no tip is a prefix of another. So at any time the monomials
//! that extend a tip count a subspace of it. An element times a normal word keeps its tip in front
//! unless the product overlaps a tip of the algebra; once those products and the generators have
//! all been reduced, the subspace is the whole. What then vanished outside the passive
//! coordinates generates the part of the submodule that lies in them.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use tipres_field::Field;
use tipres_path::Degree;

use crate::Reach;
use crate::algebra::{Algebra, Monomial, Vector, tip};
use crate::automaton::Overlap;
use crate::error::Result;
use crate::free::Free;
use crate::reducer::Reducer;

/// The elements that a basis may have, beyond 16 for each generator, before it is taken to be infinite.
pub(crate) const ALLOWANCE: usize = 4096;

enum Task<F: Field> {
    Generator(Vector<F>),
    /// The element with this tip, times one of its overlaps.
    Overlap(Monomial, Rc<[Overlap]>, usize),
}

/// A new tip, and the old ones that it divides.
pub(crate) struct Change {
    pub(crate) gained: Monomial,
    pub(crate) lost: Vec<Monomial>,
}

pub(crate) struct Submodule<F: Field> {
    pub(crate) reducer: Reducer<F>,
    /// The remainders that are wholly passive.
    pub(crate) passive: Vec<Vector<F>>,
    reach: Reach,
    tasks: BTreeMap<Degree, VecDeque<Task<F>>>,
    generator_count: usize,
    /// The longest word in a generator.
    length: usize,
}

impl<F: Field> Submodule<F> {
    /// The submodule with these right uniform generators. Work beyond `reach` is left out.
    pub(crate) fn new(
        algebra: &Algebra<F>,
        free: &Free,
        reach: Reach,
        generators: impl IntoIterator<Item = Vector<F>>,
    ) -> Self {
        let (reducer, tasks) = (Reducer::new(free.clone()), BTreeMap::new());
        let mut this =
            Self { reducer, passive: Vec::new(), reach, tasks, generator_count: 0, length: 0 };
        for x in generators {
            this.generator_count += 1;
            this.length = x
                .iter()
                .map(|((_, word), _)| algebra.words[*word].path.length())
                .fold(this.length, usize::max);
            this.offer(algebra, x);
        }
        this
    }

    fn offer(&mut self, algebra: &Algebra<F>, x: Vector<F>) {
        let free = &self.reducer.free;
        let active = x.iter().filter(|((generator, _), _)| *generator < free.rank());
        let degrees = active.map(|&(monomial, _)| free.degree(algebra, monomial));
        let degree = if algebra.is_filtered { degrees.min() } else { degrees.max() };
        self.schedule(degree.unwrap_or(0), Task::Generator(x));
    }

    fn schedule(&mut self, degree: Degree, task: Task<F>) {
        if self.reach.covers(degree) {
            self.tasks.entry(degree).or_default().push_back(task);
        }
    }

    /// Drops the work below a degree, when counting has shown that it can find nothing.
    pub(crate) fn skip_to(&mut self, degree: Degree) {
        self.tasks = self.tasks.split_off(&degree);
    }

    /// Works from the lowest degree up until the tips change. `None` says that nothing is left within `reach`.
    pub(crate) fn advance(
        &mut self,
        algebra: &mut Algebra<F>,
        reach: Reach,
    ) -> Result<Option<Change>> {
        while let Some(mut lowest) =
            self.tasks.first_entry().filter(|entry| reach.covers(*entry.key()))
        {
            let degree = *lowest.key();
            let x = match lowest.get_mut().pop_front() {
                None => {
                    lowest.remove();
                    continue;
                }
                Some(Task::Generator(x)) => x,
                Some(Task::Overlap(tip, overlaps, index)) => {
                    match self.reducer.multiple(algebra, tip, &overlaps[index].suffix)? {
                        Some(product) => product,
                        None => continue,
                    }
                }
            };
            let remainder = self.reducer.reduce(algebra, &x)?;
            let Some(&(tip, _)) = remainder.first() else { continue };
            if tip.0 >= self.reducer.free.rank() {
                self.passive.push(remainder);
            } else if algebra.is_filtered && self.reducer.free.degree(algebra, tip) > degree {
                // The tips of the degrees between may yet divide its own.
                self.offer(algebra, remainder);
            } else {
                return self.insert(algebra, remainder).map(Some);
            }
        }
        Ok(None)
    }

    fn insert(&mut self, algebra: &mut Algebra<F>, remainder: Vector<F>) -> Result<Change> {
        let gained = remainder[0].0;
        let mut lost = Vec::new();
        for (tip, element) in self.reducer.insert(algebra, remainder)? {
            lost.push(tip);
            self.offer(algebra, element);
        }
        let degree = self.reducer.free.degree(algebra, gained);
        let overlaps = algebra.automaton.overlaps(algebra.words[gained.1].state);
        for (index, overlap) in overlaps.iter().enumerate() {
            self.schedule(
                degree
                    + if algebra.is_filtered {
                        overlap.suffix.len() as Degree
                    } else {
                        overlap.degree
                    },
                Task::Overlap(gained, overlaps.clone(), index),
            );
        }
        Ok(Change { gained, lost })
    }

    /// Completes the basis, which must be finite within the reach.
    pub(crate) fn complete(&mut self, algebra: &mut Algebra<F>) -> Result<()> {
        while self.advance(algebra, Reach::Everywhere)?.is_some() {}
        Ok(())
    }

    /// Completes a basis that may be infinite. Gives up, and returns `false`, when it has grown far
    /// longer or larger than its generators. A bound on the degree in the control value allows more.
    pub(crate) fn try_complete(
        &mut self,
        algebra: &mut Algebra<F>,
        allowance: usize,
    ) -> Result<bool> {
        let longest_tip = algebra.elements.iter().map(|g| tip(g).length()).max().unwrap_or(0);
        let max_length = 2 * (self.length + longest_tip) + 32;
        let mut allowance = 16 * self.generator_count + allowance;
        while let Some(Change { gained, .. }) = self.advance(algebra, Reach::Everywhere)? {
            let word = &algebra.words[gained.1];
            if algebra.control.max_degree().is_none_or(|bound| word.degree > bound) {
                if allowance == 0 || word.path.length() > max_length {
                    return Ok(false);
                }
                allowance -= 1;
            }
        }
        Ok(true)
    }

    /// Whether the active part of `x` reduces to zero.
    pub(crate) fn reduces(&mut self, algebra: &mut Algebra<F>, x: Vector<F>) -> Result<bool> {
        let remainder = self.reducer.reduce(algebra, &x)?;
        Ok(remainder
            .first()
            .is_none_or(|((generator, _), _)| *generator >= self.reducer.free.rank()))
    }
}
