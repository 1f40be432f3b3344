//! Buchberger's algorithm for submodules of a free module, and syzygies by Schreyer's theorem.
//!
//! An element is paired with each earlier one at its generator, and with each relation of the
//! algebra. The criteria of Gebauer and Möller leave pairs that still generate the syzygies of the
//! tips. So if each column carries its own generator along, what is left of the pairs and columns
//! that reduce to zero generates the syzygies of the columns.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use tipres_compact::Sort;
use tipres_control::{Control, Phase, Progress, Stopped};
use tipres_field::Field;
use tipres_linalg::to_u32;
use tipres_module::free::Term;
use tipres_path::Degree;

use super::algebra::{Column, SolvableAlgebra};
use super::monomial::{FreeModule, Key, Monomial};
use super::reducer::{Divisor, Reducer};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    /// The offered element with this number.
    Generator(usize),
    /// An element, an earlier divisor, and the least common multiple of their tips.
    Pair(usize, Divisor, Monomial),
}

pub(super) struct Submodule<'a, F: Field> {
    reducer: Reducer<'a, F>,
    offered: Vec<Column<F>>,
    /// By degree if there is a grading, and then by tip.
    tasks: BinaryHeap<Reverse<(Degree, Key, Task)>>,
    degree: Degree,
}

impl<'a, F: Field> Submodule<'a, F> {
    pub(super) fn new(
        algebra: &'a SolvableAlgebra<F>,
        free: &'a FreeModule,
        generators: Vec<Column<F>>,
        control: &'a Control,
    ) -> Self {
        Self::with(Reducer::new(algebra, free, None, control), generators)
    }

    fn with(reducer: Reducer<'a, F>, generators: Vec<Column<F>>) -> Self {
        let mut this = Self { reducer, offered: Vec::new(), tasks: BinaryHeap::new(), degree: 0 };
        generators.into_iter().for_each(|x| this.offer(x));
        this
    }

    /// The graph of the map from `source` with these columns, to `target` modulo some elements.
    pub(super) fn graph(
        algebra: &'a SolvableAlgebra<F>,
        (target, modulo): (&'a FreeModule, &[Column<F>]),
        (source, columns): (&'a FreeModule, &[Column<F>]),
        control: &'a Control,
    ) -> Result<Self, Stopped> {
        let own = to_u32(target.rank())?..to_u32(target.rank() + source.rank())?;
        let pairs = columns.iter().zip(own).map(|(x, j)| [&x[..], &algebra.unit(j)].concat());
        Ok(Self::with(
            Reducer::new(algebra, target, Some(source), control),
            modulo.iter().cloned().chain(pairs).collect(),
        ))
    }

    /// Adds a generator.
    pub(super) fn offer(&mut self, x: Column<F>) {
        let Some(tip) = x.iter().max_by_key(|t| self.reducer.key(t.generator, &t.word)) else {
            return;
        };
        self.schedule(tip.generator, &tip.word, Task::Generator(self.offered.len()));
        self.offered.push(x);
    }

    fn schedule(&mut self, generator: u32, m: &Monomial, task: Task) {
        let degree = match self.is_in_target(generator) {
            true => self.reducer.target.degree(&self.reducer.algebra.variables, generator, m),
            false => 0,
        };
        self.tasks.push(Reverse((degree, self.reducer.key(generator, m), task)));
    }

    fn is_in_target(&self, generator: u32) -> bool {
        (generator as usize) < self.reducer.target.rank()
    }

    /// Works until there is a new element. `None` says that the basis is complete, `through` that degree if one is given.
    pub(super) fn next_element(
        &mut self,
        through: Option<Degree>,
    ) -> Result<Option<&Column<F>>, Stopped> {
        while self.tasks.peek().is_some_and(|task| through.is_none_or(|bound| task.0.0 <= bound)) {
            let Some(Reverse((degree, _, task))) = self.tasks.pop() else { break };
            self.reducer.control.check()?;
            if std::mem::replace(&mut self.degree, degree) < degree {
                self.reducer.forget();
            }
            let remainder = match task {
                Task::Generator(index) => {
                    self.reducer.reduce(&std::mem::take(&mut self.offered[index]))?
                }
                Task::Pair(new, old, lcm) if self.is_chain(new, old, &lcm) => continue,
                Task::Pair(new, old, lcm) => {
                    let generator = self.reducer.elements[new][0].generator;
                    self.reducer.reduce_pair([Divisor::Element(new), old], generator, &lcm)?
                }
            };
            if !remainder.is_empty() {
                self.insert(remainder);
                return Ok(self.reducer.elements.last());
            }
        }
        Ok(None)
    }

    fn insert(&mut self, x: Column<F>) {
        let Term { generator, word: tip, .. } = &x[0];
        let partners = self.reducer.divisors(*generator).filter(|_| self.is_in_target(*generator));
        let mut pairs: Vec<_> = partners.map(|old| (self.reducer.tip(old).lcm(tip), old)).collect();
        // A divisor of a monomial comes before it.
        pairs.sort_compact();
        let mut minimal: Vec<Monomial> = Vec::new();
        for (lcm, old) in pairs {
            if !minimal.iter().any(|other| other.divides(&lcm)) {
                // A relation times an element is zero for a trivial reason.
                if !(matches!(old, Divisor::Relation(_))
                    && self.reducer.tip(old).is_coprime_to(tip))
                {
                    self.schedule(
                        *generator,
                        &lcm,
                        Task::Pair(self.reducer.elements.len(), old, lcm.clone()),
                    );
                }
                minimal.push(lcm);
            }
        }
        self.reducer.insert(x);
        let mut progress = Progress::new(Phase::Presentation);
        (progress.size, progress.pending) = (self.reducer.elements.len(), self.tasks.len());
        self.reducer.control.report(&progress);
    }

    /// Whether a later element splits a pair into two with smaller multiples.
    fn is_chain(&self, new: usize, old: Divisor, lcm: &Monomial) -> bool {
        let Term { generator, word, .. } = &self.reducer.elements[new][0];
        self.reducer.elements[new + 1..].iter().map(|x| &x[0]).any(|later| {
            later.generator == *generator
                && later.word.divides(lcm)
                && [word, self.reducer.tip(old)].iter().all(|tip| tip.lcm(&later.word) != *lcm)
        })
    }

    /// The remainder of `x`, once the basis is complete as far as `x` needs.
    pub(super) fn remainder(&mut self, x: &Column<F>) -> Result<Column<F>, Stopped> {
        let Reducer { algebra, target, .. } = self.reducer;
        let degree =
            x.first().map_or(0, |t| target.degree(&algebra.variables, t.generator, &t.word));
        while self.next_element(Some(degree))?.is_some() {}
        self.reducer.reduce(x)
    }

    /// The `candidates` that do not lie in the span of the submodule and the smaller ones. They are
    /// added to it. If they are homogeneous, none that is kept is redundant.
    pub(super) fn extend(&mut self, candidates: &[Column<F>]) -> Result<Vec<Column<F>>, Stopped> {
        let Reducer { algebra, target, .. } = self.reducer;
        let place = |x| {
            algebra
                .tip(target, x)
                .map(|(i, m)| (target.degree(&algebra.variables, i, m), self.reducer.key(i, m)))
        };
        let mut ascending: Vec<_> = candidates.iter().map(place).zip(0..).collect();
        ascending.sort_compact();
        let mut kept = Vec::new();
        for (_, index) in ascending {
            let x: &Column<F> = &candidates[index];
            let remainder = self.remainder(x)?;
            if !remainder.is_empty() {
                self.insert(remainder);
                kept.push(x.clone());
            }
        }
        Ok(kept)
    }

    /// The reduced Gröbner basis, by generator and then by the exponents of the tips.
    pub(super) fn reduced_basis(mut self) -> Result<Vec<Column<F>>, Stopped> {
        while self.next_element(None)?.is_some() {}
        let mut basis = Vec::new();
        for index in self.reducer.minimal.concat() {
            let x = self.reducer.elements[index].clone();
            basis.push([&x[..1], &self.reducer.reduce(&x[1..])?].concat());
        }
        basis.sort_compact_by(|x, y| {
            (x[0].generator, &x[0].word).cmp(&(y[0].generator, &y[0].word))
        });
        Ok(basis)
    }

    /// In a [`graph`](Self::graph), up to `count` generators of the kernel of the map.
    pub(super) fn syzygies(mut self, count: usize) -> Result<Vec<Column<F>>, Stopped> {
        let (rank, mut found) = (to_u32(self.reducer.target.rank())?, Vec::new());
        while found.len() < count {
            let Some(x) = self.next_element(None)? else { break };
            if x[0].generator >= rank {
                found.push(
                    x.iter().map(|t| Term { generator: t.generator - rank, ..t.clone() }).collect(),
                );
            }
        }
        Ok(found)
    }
}
