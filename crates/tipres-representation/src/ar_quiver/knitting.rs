//! Knitting: closing a set of indecomposables under τ⁻¹ and under the arrows that end in them.
//!
//! A set that holds the projectives and is closed in this way is closed under all arrows, since
//! the end Y of an arrow X → Y is projective or has an arrow τY → X.
//!
//! The arrows into τ⁻¹Z follow from those into Z without any linear algebra: they start in τ⁻¹W
//! for each arrow W → Z with W not injective, and in the projectives that have Z in their radical.
//! So an almost split sequence is built and decomposed about once in each τ-orbit, at most.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;
use tipres_control::{Control, Phase, Progress};
use tipres_field::Field;

use super::{ArExtent, ArQuiver, ArVertex, Limits};
use crate::error::Result;
use crate::{FiniteModule, Locality, ModuleCategory, RepresentationError};

/// Modules below this dimension count as equally small.
const SMALL_DIMENSION: usize = 32;

/// What is to be found for a module. Translates go first, since they save decompositions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    InverseTranslate,
    Arrows,
}

struct Node<F: Field> {
    vertex: ArVertex<F>,
    /// Once it was sought: τ⁻¹M, unless it is zero or left out.
    inverse_translate: Option<Option<usize>>,
    /// Once they were sought: the sources of the arrows that end here, with multiplicities.
    sources: Option<Vec<(usize, usize)>>,
    /// The projectives that have M in their radical, with its multiplicity there.
    in_radicals: Vec<(usize, usize)>,
}

pub(super) struct Knitting<'a, F: Field> {
    category: &'a ModuleCategory<F>,
    limits: Limits,
    control: &'a Control,
    nodes: Vec<Node<F>>,
    /// The nodes by their dimension vector and the ranks of their arrows.
    by_ranks: HashMap<Vec<usize>, Vec<usize>>,
    /// By the binary logarithm of the dimension, so that a limit keeps the small modules.
    tasks: BinaryHeap<Reverse<(u32, Task, usize)>>,
    extent: ArExtent,
}

impl<'a, F: Field> Knitting<'a, F> {
    pub(super) fn new(
        category: &'a ModuleCategory<F>,
        limits: Limits,
        control: &'a Control,
    ) -> Self {
        let (nodes, by_ranks, tasks) = Default::default();
        Self { category, limits, control, nodes, by_ranks, tasks, extent: ArExtent::Complete }
    }

    pub(super) fn run(&mut self) -> Result<ArExtent> {
        let (category, control) = (self.category, self.control);
        category.require_nilpotent(control)?;
        for vertex in category.quiver().vertices() {
            self.find(category.projective(vertex, control)?, 1)?;
        }
        let projectives = self.nodes.len();
        for vertex in category.quiver().vertices() {
            self.find(category.simple(vertex)?, 1)?;
        }
        for p in 0..projectives {
            let radical = self.module(p).radical(control)?;
            let sources = self.summands(radical.source())?;
            sources.iter().for_each(|&(x, count)| self.nodes[x].in_radicals.push((p, count)));
            self.set_sources(p, sources, radical.source().dimension());
        }
        while let Some(Reverse((_, task, x))) = self.tasks.pop() {
            let mut progress = Progress::new(Phase::Modules);
            (progress.size, progress.pending) = (self.nodes.len(), self.tasks.len());
            control.report(&progress);
            match task {
                Task::InverseTranslate => _ = self.inverse_translate(x)?,
                Task::Arrows => self.arrows_along_orbit(x)?,
            }
        }
        // The dimensions of every mesh add up, independently of the record of what was left out.
        if self.extent == ArExtent::Complete && !self.nodes.iter().all(|x| x.vertex.has_all_arrows)
        {
            return Err(RepresentationError::CheckFailed("a mesh of the Auslander-Reiten quiver"));
        }
        Ok(self.extent)
    }

    pub(super) fn finish(self, extent: ArExtent) -> ArQuiver<F> {
        let mut arrows = Vec::new();
        for (y, node) in self.nodes.iter().enumerate() {
            arrows.extend(node.sources.iter().flatten().map(|&(x, count)| (x, y, count)));
        }
        ArQuiver {
            modules: self.nodes.into_iter().map(|node| node.vertex).collect(),
            arrows,
            extent,
        }
    }

    fn module(&self, x: usize) -> &FiniteModule<F> {
        &self.nodes[x].vertex.module
    }

    /// The node of an indecomposable module, which is added if it is new and within the limits.
    fn find(&mut self, module: FiniteModule<F>, residue_degree: usize) -> Result<Option<usize>> {
        let (control, dimension) = (self.control, module.dimension());
        if dimension == 0 {
            return Ok(None);
        }
        let key = [module.dimensions(), &module.ranks(control)?].concat();
        for &x in self.by_ranks.get(&key).into_iter().flatten() {
            if module.isomorphism(self.module(x), control)?.is_some() {
                return Ok(Some(x));
            }
        }
        let x = self.nodes.len();
        if x >= self.limits.modules || dimension > self.limits.dimension {
            self.extent = ArExtent::Limited;
            return Ok(None);
        }
        let (projective, injective) =
            (module.is_projective(control)?, module.is_injective(control)?);
        let vertex = ArVertex {
            module,
            translate: None,
            projective,
            injective,
            residue_degree,
            has_all_arrows: false,
        };
        let inverse_translate = injective.then_some(None);
        self.nodes.push(Node { vertex, inverse_translate, sources: None, in_radicals: Vec::new() });
        self.by_ranks.entry(key).or_default().push(x);
        let size = dimension.max(SMALL_DIMENSION - 1).ilog2();
        self.tasks
            .extend([Task::InverseTranslate, Task::Arrows].map(|task| Reverse((size, task, x))));
        Ok(Some(x))
    }

    /// The nodes of the summands of a module, with multiplicities.
    fn summands(&mut self, module: &FiniteModule<F>) -> Result<Vec<(usize, usize)>> {
        let mut found: Vec<(usize, usize)> = Vec::new();
        for summand in module.decompose(self.control)?.summands() {
            let Locality::Local { residue_degree } = summand.locality else {
                self.note_undecided();
                continue;
            };
            let Some(x) = self.find(summand.module.clone(), residue_degree)? else { continue };
            match found.iter_mut().find(|entry| entry.0 == x) {
                Some(entry) => entry.1 += 1,
                None => found.push((x, 1)),
            }
        }
        Ok(found)
    }

    fn note_undecided(&mut self) {
        if self.extent == ArExtent::Complete {
            self.extent = ArExtent::Undecided;
        }
    }

    fn inverse_translate(&mut self, z: usize) -> Result<Option<usize>> {
        if let Some(known) = self.nodes[z].inverse_translate {
            return Ok(known);
        }
        let module = self.module(z).tau_inverse(self.control)?;
        let x = self.find(module, self.nodes[z].vertex.residue_degree)?;
        self.nodes[z].inverse_translate = Some(x);
        x.inspect(|&x| self.nodes[x].vertex.translate = Some(z));
        Ok(x)
    }

    /// Finds the arrows into X, after those into its known translates τX, τ²X, …
    fn arrows_along_orbit(&mut self, x: usize) -> Result<()> {
        let (mut orbit, mut next) = (Vec::new(), Some(x));
        while let Some(y) = next.filter(|&y| self.nodes[y].sources.is_none()) {
            orbit.push(y);
            next = self.nodes[y].vertex.translate.filter(|&z| z != x);
        }
        for y in orbit.into_iter().rev() {
            match self.nodes[y].vertex.translate.filter(|&z| self.nodes[z].vertex.has_all_arrows) {
                Some(z) => self.arrows_from_translate(y, z)?,
                None => self.arrows_from_sequence(y)?,
            }
        }
        Ok(())
    }

    fn arrows_from_translate(&mut self, x: usize, z: usize) -> Result<()> {
        let mut sources = Vec::new();
        for (w, count) in self.nodes[z].sources.clone().unwrap_or_default() {
            sources.extend(self.inverse_translate(w)?.map(|y| (y, count)));
        }
        let Node { vertex, in_radicals, .. } = &self.nodes[z];
        sources.extend(in_radicals.iter().map(|&(p, count)| (p, count * vertex.residue_degree)));
        self.set_sources(x, sources, self.module(x).dimension() + self.module(z).dimension());
        Ok(())
    }

    fn arrows_from_sequence(&mut self, x: usize) -> Result<()> {
        self.nodes[x].sources = Some(Vec::new());
        if self.nodes[x].vertex.translate.is_none() {
            let module = self.module(x).tau(self.control)?;
            let Some(z) = self.find(module, self.nodes[x].vertex.residue_degree)? else {
                return Ok(());
            };
            (self.nodes[x].vertex.translate, self.nodes[z].inverse_translate) =
                (Some(z), Some(Some(x)));
        }
        match self.module(x).almost_split_sequence(self.control) {
            Ok(sequence) => {
                let sources = self.summands(sequence.middle())?;
                self.set_sources(x, sources, sequence.middle().dimension());
            }
            Err(RepresentationError::Undecided) => self.note_undecided(),
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// Records summands of a module of this dimension as the sources of the arrows into X.
    fn set_sources(&mut self, x: usize, sources: Vec<(usize, usize)>, dimension: usize) {
        let found: usize =
            sources.iter().map(|&(y, count)| count * self.module(y).dimension()).sum();
        self.nodes[x].vertex.has_all_arrows = found == dimension;
        self.nodes[x].sources = Some(sources);
    }
}
