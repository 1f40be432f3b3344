//! The central step: minimal generators of the kernel of a graded map d: P → Q.
//!
//! Two right Gröbner bases grow side by side, from the lowest degree up. In each degree:
//!
//! 1. **The image.** Each element of the basis of Im d carries a preimage in P. If g has tip e·p,
//!    the multiple g·w has tip e·p·w for as long as p·w is a normal word. So the only multiples to
//!    reduce are the *overlaps* g·u, where p·u has just come to end in the tip of a relation that
//!    starts within p. An overlap that survives joins the basis. One that vanishes leaves its
//!    preimage, a syzygy. As in Green and Solberg's main step, these syzygies generate Ker d.
//! 2. **The kernel.** The multiples and overlaps of the basis of Ker d, which come from lower
//!    degrees, span the radical (Ker d)·J in this degree. The syzygies are reduced by them, and
//!    by one another. By Nakayama's lemma the survivors are minimal generators.
//!
//! The survivors are the reduced echelon basis of Ker d on the terms that are no tips of its
//! radical. So they depend on d and the order alone, and every other way to take a graded step
//! gives the same ones. A block is skipped once the [`HilbertDeficit`] shows that the known tips
//! fill it. The search is over when the image has no overlap left, or by a [bound](super::bounds).
//!
//! # Example
//!
//! Let Λ = k⟨x, y⟩/(x², xy − y²) with x > y. Its Gröbner basis also has y³, so the tips are x², xy
//! and y³, and the normal words are 1, x, y, yx, y² and y²x. Let d(a) = x and d(b) = y.
//!
//! | degree | overlap in the image | reduction | syzygy | modulo the radical |
//! |---|---|---|---|---|
//! | 2 | d(a)·x = x² | 0 | a·x | a generator |
//! | 2 | d(a)·y = xy | y² = d(b)·y | a·y − b·y | a generator |
//! | 3 | d(b)·y² = y³ | 0 | b·y² | 0 |
//!
//! In degree 3 the kernel has the overlap (a·x)·y = a·y². Less the multiple (a·y − b·y)·y it is
//! b·y², which joins the basis as part of the radical, and cancels the third syzygy. So the paper's
//! resolution has three generators at step 2, and the minimal one has two.

use std::collections::VecDeque;

use hashbrown::HashMap;
use tipres_compact::Sort;
use tipres_control::{Phase, Stopped};
use tipres_field::Field;
use tipres_groebner::Basis;
use tipres_path::Degree;

use super::deficit::HilbertDeficit;
use crate::minimal::context::Context;
use crate::minimal::free::{Block, Map, TipFirst};
use crate::minimal::reduce::{
    Elimination, Role, Submodule, Task, batches, eliminate, for_each_batch,
};

/// What a search is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    AllGenerators,
    /// The search ends within the degree of the first generator.
    OneGenerator,
}

/// The search for the generators of a kernel, a degree at a time.
pub(super) struct KernelSearch<'a, F: Field> {
    pub(super) image: Submodule<'a, Basis<F>>,
    pub(super) kernel: Submodule<'a, Basis<F>>,
    pub(super) generators: Vec<TipFirst<Basis<F>>>,
    /// The entries of its Macaulay matrices.
    pub(super) entries: usize,
    deficit: HilbertDeficit<'a>,
    /// The images of generators that lie above the next degree, by degree.
    later: VecDeque<(Degree, TipFirst<Basis<F>>)>,
}

impl<'a, F: Field> KernelSearch<'a, F> {
    pub(super) fn new(
        context: Context<'a, Basis<F>>,
        map: &'a Map<Basis<F>>,
    ) -> Result<Self, Stopped> {
        let degrees = map.source.generators.iter().map(|generator| generator.degree);
        let mut later: Vec<_> = degrees.zip(map.graph(context.table)).collect();
        later.sort_compact_by_key(|entry| entry.0);
        let mut search = Self {
            image: Submodule::new(context, &map.target, Role::Image),
            kernel: Submodule::new(context, &map.source, Role::Radical),
            generators: Vec::new(),
            entries: 0,
            deficit: HilbertDeficit::new(context.table.automaton(), context.grading, &map.source),
            later: later.into(),
        };
        search.admit_images().map(|()| search)
    }

    /// Takes in the images of generators up to the next degree. Those that a search found are
    /// reduced already, and join the basis as they stand; those of a saved map may not be.
    fn admit_images(&mut self) -> Result<(), Stopped> {
        while let Some((degree, x)) = self.later.pop_front() {
            if self.image.next_degree().is_some_and(|next| next < degree) {
                self.later.push_front((degree, x));
                break;
            } else if self.image.is_new(&x) {
                insert(&mut self.image, &mut self.deficit, degree, x)?;
            } else {
                self.image.schedule(x.into_terms(), Role::Image);
            }
        }
        Ok(())
    }

    /// The next degree to work off. `None` proves that all generators are found: the image has no overlap left.
    pub(super) fn next_degree(&self) -> Option<Degree> {
        let degree = self.image.next_degree()?;
        Some(self.kernel.next_degree().map_or(degree, |other| other.min(degree)))
    }

    /// Works off the next degree.
    pub(super) fn advance(
        &mut self,
        degree: Degree,
        phase: Phase,
        goal: Goal,
    ) -> Result<(), Stopped> {
        let context = self.image.context;
        context.report(
            phase,
            degree,
            self.generators.len(),
            self.image.waiting() + self.kernel.waiting(),
        )?;
        let missing = self.deficit.missing(degree, context.control)?;
        let mut tasks = self.image.take(degree);
        tasks.append(&mut self.kernel.take(degree));
        tasks.retain(|task| missing.contains_key(&task.block));

        let work = |batch: &[&Task<'a, Basis<F>>]| self.reduce(degree, batch, &missing);
        let mut found = Vec::new();
        if goal == Goal::AllGenerators {
            found = for_each_batch(context.tuning, &tasks, work)?;
        } else {
            for batch in batches(context.tuning, &tasks) {
                found.push(work(&batch)?);
                if found.last().is_some_and(|[_, kernel]| !kernel.candidates.survivors.is_empty()) {
                    break;
                }
            }
        }

        self.image.forget(degree);
        self.kernel.forget(degree);
        for [image, kernel] in found {
            self.generators.extend(kernel.candidates.survivors.iter().cloned());
            for (basis, part) in [(&mut self.image, image), (&mut self.kernel, kernel)] {
                self.entries += part.entries;
                basis.remember(part.multiples);
                for x in part.overlaps.survivors.into_iter().chain(part.candidates.survivors) {
                    insert(basis, &mut self.deficit, degree, x)?;
                }
            }
        }
        self.admit_images()
    }

    /// The two halves of the step on some blocks: what they add to the image, and to the kernel.
    fn reduce(
        &self,
        degree: Degree,
        batch: &[&Task<'a, Basis<F>>],
        missing: &HashMap<Block, usize>,
    ) -> Result<[Elimination<Basis<F>>; 2], Stopped> {
        let with_role = |role| batch.iter().copied().filter(move |task| task.role == role);
        let mut image = eliminate(&self.image, degree, &mut with_role(Role::Image))?;

        let mut filled: HashMap<Block, usize> = HashMap::new();
        for x in &image.overlaps.survivors {
            *filled.entry(self.image.block(x.tip())).or_default() += 1;
        }
        let open = |task: &&Task<'a, Basis<F>>| filled.get(&task.block) != missing.get(&task.block);
        let syzygies = image.overlaps.rest.drain(..).map(|x| self.image.preimage(x));
        let candidates: Vec<_> =
            syzygies.map(|x| Task::new(self.kernel.block(&x[0]), Role::Candidate, x)).collect();
        let mut tasks = with_role(Role::Radical).chain(&candidates).filter(open);
        Ok([image, eliminate(&self.kernel, degree, &mut tasks)?])
    }
}

fn insert<F: Field>(
    basis: &mut Submodule<'_, Basis<F>>,
    deficit: &mut HilbertDeficit<'_>,
    degree: Degree,
    x: TipFirst<Basis<F>>,
) -> Result<(), Stopped> {
    let state = basis.context.table.words().state(x.tip().word);
    deficit.subtract(degree, basis.block(x.tip()), state);
    basis.insert(x)
}
