//! A right Gröbner basis of a submodule, grown by increasing degree.
//!
//! If g has tip e·p and p·w is a word of the basis, then g·w has tip e·p·w. So these multiples are
//! in echelon form as they stand, and only the overlaps, the g·u with p·u in O(p), need reducing.

use std::collections::VecDeque;

use hashbrown::HashMap;
use tipres_control::Stopped;
use tipres_field::Field;
use tipres_linalg::to_u32;
use tipres_module::free::{FreeElement, TermOf};
use tipres_path::Degree;

use super::tasks::{Multiple, Role, Source, Task};
use crate::minimal::context::Context;
use crate::minimal::free::{Block, Coordinate, Monomial, PathBasis, SchreyerModule, TipFirst};

pub(crate) struct Submodule<'a, T: PathBasis> {
    pub(crate) context: Context<'a, T>,
    pub(crate) module: &'a SchreyerModule,
    /// The role of the overlaps.
    pub(super) role: Role,
    /// Monic. No tip is a prefix of another.
    elements: Vec<TipFirst<T>>,
    tips: HashMap<Monomial<T>, u32>,
    /// Multiples from the latest degrees, by their tips, from which the next are one arrow away.
    recent: HashMap<Monomial<T>, FreeElement<T>>,
    /// By increasing degree.
    waiting: VecDeque<(Degree, Vec<Task<'a, T>>)>,
}

impl<'a, T: PathBasis> Submodule<'a, T> {
    /// The zero submodule.
    pub(crate) fn new(context: Context<'a, T>, module: &'a SchreyerModule, role: Role) -> Self {
        let (tips, recent) = (HashMap::new(), HashMap::new());
        Self { context, module, role, elements: Vec::new(), tips, recent, waiting: VecDeque::new() }
    }

    /// Makes an element wait for its least degree. One that is zero but for its preimage is a
    /// syzygy, and comes back.
    pub(crate) fn schedule(&mut self, x: FreeElement<T>, role: Role) -> Option<FreeElement<T>> {
        let own = x
            .iter()
            .filter(|term| matches!(self.module.coordinate(term.generator), Coordinate::Own(_)));
        let lowest = own.map(|term| (self.module.degree(self.context.table, term), term));
        let Some((degree, term)) = lowest.min_by_key(|entry| entry.0) else {
            return Some(self.preimage(x));
        };
        self.wait(degree, Task::new(self.block(term), role, x));
        None
    }

    fn wait(&mut self, degree: Degree, task: Task<'a, T>) {
        match self.waiting.binary_search_by_key(&degree, |entry| entry.0) {
            Ok(found) => self.waiting[found].1.push(task),
            Err(gap) => self.waiting.insert(gap, (degree, vec![task])),
        }
    }

    /// An element that has only its preimage left, as an element of the source.
    pub(crate) fn preimage(&self, mut x: FreeElement<T>) -> FreeElement<T> {
        for term in &mut x {
            match self.module.coordinate(term.generator) {
                Coordinate::Preimage(generator) => term.generator = generator,
                Coordinate::Own(_) => unreachable!("the image of a syzygy is zero"),
            }
        }
        x
    }

    /// Whether an element is monic and has a new tip, so that it can be inserted as it stands.
    pub(crate) fn is_new(&self, x: &TipFirst<T>) -> bool {
        self.context.field().is_one(&x.tip().coefficient)
            && self.multiple_with_tip(x.tip().monomial()).is_none()
    }

    /// Adds an element that [is new](Self::is_new), and makes its overlaps wait.
    /// The basis must be complete in the degrees below.
    pub(crate) fn insert(&mut self, x: TipFirst<T>) -> Result<(), Stopped> {
        let Context { table, grading, .. } = self.context;
        let (tip, element) = (x.tip(), to_u32(self.elements.len())?);
        let (degree, (_, multidegree)) = (self.module.degree(table, tip), self.block(tip));
        debug_assert!(self.is_new(&x) && self.module.tip_position(table, x.terms()) == Some(0));
        debug_assert!(self.next_degree().is_none_or(|waiting| degree <= waiting));
        for overlap in table.automaton().overlaps(table.state(tip.word)) {
            let suffix = overlap.suffix.arrows();
            let block = (overlap.suffix.target(), grading.after(multidegree, suffix));
            let (terms, source) =
                (x.terms().len() * suffix.len(), Source::Overlap { element, suffix });
            let above: Degree = suffix.iter().map(|&arrow| table.arrow_degree(arrow)).sum();
            self.wait(degree + above, Task { block, role: self.role, terms, source });
        }
        self.tips.insert(tip.monomial(), element);
        self.elements.push(x);
        Ok(())
    }

    pub(crate) fn block(&self, term: &TermOf<T>) -> Block {
        self.module.block(self.context.table, self.context.grading, term)
    }

    /// The least degree at which a row waits.
    pub(crate) fn next_degree(&self) -> Option<Degree> {
        self.waiting.front().map(|entry| entry.0)
    }

    pub(crate) fn elements(&self) -> &[TipFirst<T>] {
        &self.elements
    }

    pub(crate) fn waiting(&self) -> usize {
        self.waiting.iter().map(|entry| entry.1.len()).sum()
    }

    /// The tasks of a degree, below which none waits.
    pub(crate) fn take(&mut self, degree: Degree) -> Vec<Task<'a, T>> {
        debug_assert!(self.next_degree().is_none_or(|waiting| degree <= waiting));
        let is_next = self.next_degree() == Some(degree);
        is_next.then(|| self.waiting.pop_front()).flatten().map_or(Vec::new(), |entry| entry.1)
    }

    /// The row of a task.
    pub(super) fn multiple<'s>(&'s self, task: &'s Task<'a, T>) -> Multiple<'s, T> {
        match &task.source {
            Source::Overlap { element, suffix } => {
                (self.elements[*element as usize].terms(), suffix)
            }
            Source::Element(x) => (x, &[]),
        }
    }

    /// The multiple of an element that has this tip, if there is one.
    pub(crate) fn multiple_with_tip(
        &self,
        (generator, word): Monomial<T>,
    ) -> Option<Multiple<'_, T>> {
        let table = self.context.table;
        let known = |tip| match self.tips.get(&tip) {
            Some(&element) => Some(self.elements[element as usize].terms()),
            None => self.recent.get(&tip).map(Vec::as_slice),
        };
        let mut prefixes =
            std::iter::successors(Some(word), |&prefix| table.parent(prefix)).enumerate();
        let (length, x) =
            prefixes.find_map(|(dropped, prefix)| Some((dropped, known((generator, prefix))?)))?;
        let arrows = table.path(word).arrows();
        Some((x, &arrows[arrows.len() - length..]))
    }

    /// Keeps multiples that were worked out in this degree.
    pub(crate) fn remember(&mut self, multiples: Vec<(Monomial<T>, FreeElement<T>)>) {
        self.recent.extend(multiples);
    }

    /// Drops the multiples that lie more than an arrow below the degrees after this one.
    pub(crate) fn forget(&mut self, degree: Degree) {
        let (table, module) = (self.context.table, self.module);
        self.recent.retain(|&(generator, word), _| {
            let arrows = table.ring().quiver().arrows_from(table.path(word).target());
            let own = module.generators[generator as usize].degree + table.degree(word);
            arrows.iter().any(|&arrow| own + table.arrow_degree(arrow) > degree)
        });
    }
}
