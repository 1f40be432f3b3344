//! A basis of a module by spinning generators, and the presentation that comes with it.
//!
//! Generators are spun one after another, and the paths from each are tried in increasing order.
//! Those with independent images are the basis, and each other one gives a relation. A path that
//! is not normal needs none: it is a combination of smaller ones in every module.

use std::collections::VecDeque;

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::State;
use tipres_linalg::SparseMatrix;
use tipres_path::{Arrow, Path, Vertex};

use super::seeds::{Kernels, Preimages};
use crate::error::Result;
use crate::linear::{Entry, Flag, Linear, Multiplicand, push};
use crate::{FiniteModule, RepresentationError};

/// A path that was met, among others that include all its prefixes.
pub(crate) struct Prefix {
    pub(crate) path: Path,
    /// The number of the path before its last arrow, and that arrow.
    pub(crate) parent: Option<(usize, Arrow)>,
}

/// A generator times a path, by their numbers.
#[derive(Clone, Copy)]
pub(crate) struct Monomial {
    pub(crate) generator: usize,
    pub(crate) path: usize,
    /// The place of the basis vector that comes before the last arrow; 0 for a generator.
    pub(crate) parent: usize,
}

/// A module in a basis of monomials.
pub(crate) struct Spin<F: Field> {
    /// The vertex of each generator, and its place in the basis there.
    pub(crate) generators: Vec<(Vertex, usize)>,
    /// Whether the arrows act nilpotently. The generators are then a basis of the top.
    pub(crate) is_nilpotent: bool,
    /// Each path comes after its prefixes.
    pub(crate) paths: Vec<Prefix>,
    /// The basis at each vertex.
    pub(crate) monomials: Vec<Vec<Monomial>>,
    /// The monomials outside the basis whose values determine the module.
    pub(crate) relations: Vec<Monomial>,
    /// At each vertex, the basis in the module's own coordinates, and the inverse of that matrix.
    pub(crate) basis: Vec<SparseMatrix<F>>,
    pub(crate) inverse: Vec<SparseMatrix<F>>,
    /// The arrows in this basis.
    pub(crate) actions: Vec<SparseMatrix<F>>,
}

impl<F: Field> Spin<F> {
    pub(crate) fn new(module: &FiniteModule<F>, control: &Control) -> Result<Self> {
        let mut spinner = Spinner::new(module, control)?;
        if module.has_full_matrices() {
            spinner.preimages = Preimages::all(module, spinner.linear)?;
            let mut kernels = Kernels::new(module, spinner.linear);
            while let Some((vertex, kernel)) = kernels.next(&|v| spinner.is_generated(v))? {
                kernel.rows().try_for_each(|seed| spinner.try_seed(vertex, seed))?;
            }
        }
        for (vertex, &n) in module.quiver().vertices().zip(module.dimensions()) {
            (0..n as u32)
                .try_for_each(|j| spinner.try_seed(vertex, &[(j, module.field().one())]))?;
        }
        let Spinner { mut spin, linear, .. } = spinner;
        for basis in &spin.basis {
            let inverse = linear.inverse(basis)?;
            spin.inverse.push(inverse.ok_or(RepresentationError::CheckFailed("a spun basis"))?);
        }
        for (v, action, w) in module.arrows() {
            spin.actions.push(linear.mul(&linear.mul(&spin.basis[v], action)?, &spin.inverse[w])?);
        }
        Ok(spin)
    }
}

struct Spinner<'a, F: Field> {
    module: &'a FiniteModule<F>,
    linear: Linear<'a, F>,
    actions: Vec<Multiplicand<'a, F>>,
    spin: Spin<F>,
    /// The number of each path, by its source and its parent.
    numbers: HashMap<(Vertex, Option<(usize, Arrow)>), usize>,
    /// The submodule generated so far.
    spans: Vec<Flag<'a, F>>,
    /// That submodule plus the radical, if the arrows act nilpotently.
    tops: Option<Vec<Flag<'a, F>>>,
    /// One for each arrow, if the matrices are full.
    preimages: Vec<Preimages<'a, F>>,
    /// The basis vectors whose preimages under an arrow are still to be tried.
    waiting: VecDeque<(Arrow, usize)>,
}

impl<'a, F: Field> Spinner<'a, F> {
    fn new(module: &'a FiniteModule<F>, control: &'a Control) -> Result<Self> {
        let (linear, dimensions) = (module.category().linear(control), module.dimensions());
        let flags = || Vec::from_iter(dimensions.iter().map(|&n| Flag::new(linear.field, n, 0)));
        let mut tops = module.is_nilpotent(control)?.then(flags);
        if let Some(tops) = &mut tops {
            for (top, radical) in tops.iter_mut().zip(module.times_arrows(None, control)?) {
                radical.basis.rows().for_each(|row| _ = top.insert(row));
            }
        }
        let spin = Spin {
            generators: Vec::new(),
            is_nilpotent: tops.is_some(),
            paths: Vec::new(),
            monomials: vec![Vec::new(); dimensions.len()],
            relations: Vec::new(),
            basis: dimensions.iter().map(|&n| SparseMatrix::new(n)).collect(),
            inverse: Vec::new(),
            actions: Vec::new(),
        };
        let actions = module.actions().iter().map(|action| Multiplicand::new(linear, action));
        let actions = actions.collect::<Result<_, _>>()?;
        let (numbers, preimages, waiting) = Default::default();
        Ok(Self {
            module,
            linear,
            actions,
            spin,
            numbers,
            spans: flags(),
            tops,
            preimages,
            waiting,
        })
    }

    /// Whether the generators at a vertex are all found.
    fn is_generated(&self, vertex: Vertex) -> bool {
        self.tops.as_ref().unwrap_or(&self.spans)[vertex.index()].is_full()
    }

    /// Tries a vector as a generator, and then the preimages of the basis vectors that it leads to.
    fn try_seed(&mut self, vertex: Vertex, seed: &[Entry<F>]) -> Result<()> {
        let quiver = self.module.quiver();
        self.try_generator(vertex, seed)?;
        while let Some((arrow, place)) = self.waiting.pop_front() {
            if !self.is_generated(quiver.source(arrow)) {
                let vector = self.spin.basis[quiver.target(arrow).index()].row(place);
                for (vertex, preimage) in self.preimages[arrow.index()].solve(vector) {
                    self.try_generator(vertex, &preimage)?;
                }
            }
        }
        Ok(())
    }

    /// Spins a vector, unless it is not needed as a generator.
    fn try_generator(&mut self, vertex: Vertex, vector: &[Entry<F>]) -> Result<()> {
        self.linear.control.check()?;
        let (v, category) = (vertex.index(), self.module.category());
        let Some(state) = category.ideal().automaton().start(vertex) else { return Ok(()) };
        if self.tops.as_mut().is_some_and(|tops| !tops[v].insert(vector))
            || !self.spans[v].insert(vector)
        {
            return Ok(());
        }
        let generator = self.spin.generators.len();
        self.spin.generators.push((vertex, self.spin.monomials[v].len()));
        let (root, mut queue) = (self.number(vertex, None), Vec::new());
        self.keep(Monomial { generator, path: root, parent: 0 }, state, vector, &mut queue);
        while let Some((monomial, state, arrow)) = queue.pop() {
            self.linear.control.check()?;
            let (v, w) = (category.quiver().source(arrow), category.quiver().target(arrow));
            let (span, parent) =
                (&mut self.spans[w.index()], self.spin.basis[v.index()].row(monomial.parent));
            let image = (!span.is_full()).then(|| self.actions[arrow.index()].apply(parent));
            match image.filter(|image| span.insert(image)) {
                Some(image) => self.keep(monomial, state, &image, &mut queue),
                None => self.spin.relations.push(monomial),
            }
        }
        Ok(())
    }

    /// Adds a basis vector, and puts its normal extensions in `queue`, whose smallest path is last.
    fn keep(
        &mut self,
        monomial: Monomial,
        state: State,
        vector: &[Entry<F>],
        queue: &mut Vec<(Monomial, State, Arrow)>,
    ) {
        let (category, path) = (self.module.category(), &self.spin.paths[monomial.path].path);
        let (source, target) = (path.source(), path.target());
        let place = self.spin.monomials[target.index()].len();
        self.spin.monomials[target.index()].push(monomial);
        push(&mut self.spin.basis[target.index()], vector, 0);
        if !self.preimages.is_empty() {
            self.waiting.extend(category.quiver().arrows_to(target).iter().map(|&a| (a, place)));
        }
        for (arrow, step) in category.ideal().automaton().steps(state) {
            let Some(state) = step.normal() else { continue };
            let longer = self.number(source, Some((monomial.path, arrow)));
            let path = |number: usize| &self.spin.paths[number].path;
            let is_larger =
                |other: usize| category.ring().compare(path(other), path(longer)).is_gt();
            let at = queue.partition_point(|other| is_larger(other.0.path));
            queue.insert(at, (Monomial { path: longer, parent: place, ..monomial }, state, arrow));
        }
    }

    fn number(&mut self, source: Vertex, parent: Option<(usize, Arrow)>) -> usize {
        let (paths, quiver) = (&mut self.spin.paths, self.module.quiver());
        *self.numbers.entry((source, parent)).or_insert_with(|| {
            let longer = parent.and_then(|(p, a)| paths[p].path.concat(&Path::arrow(quiver, a)));
            paths.push(Prefix { path: longer.unwrap_or_else(|| Path::vertex(source)), parent });
            paths.len() - 1
        })
    }
}
