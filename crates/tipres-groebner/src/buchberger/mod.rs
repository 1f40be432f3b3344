//! Buchberger's algorithm for path algebras.
//!
//! The set is kept tip-reduced: an element whose tip a newer tip divides is taken out and
//! reduced again. By the diamond lemma the set is then a Gröbner basis once every overlap
//! reduces to zero. Overlaps are taken by increasing degree, so each has its turn, and a
//! homogeneous basis is exact in the degrees passed, under any order.

mod rules;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use tipres_control::{Control, Phase, Progress, Stopped};
use tipres_field::Field;
use tipres_path::{Degree, Element, Path, PathAlgebra};

use crate::completion::Generators;
use crate::{Basis, Completion, GroebnerError};
use rules::Rules;

/// Buchberger's algorithm: one overlap at a time, with the chain criterion.
#[derive(Clone, Copy, Debug, Default)]
pub struct Buchberger;

/// Something that must reduce to zero.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    Relation(usize),
    /// The last `shared` arrows of the tip of `left` are the first of the tip of `right`.
    Overlap {
        left: usize,
        right: usize,
        shared: usize,
    },
}

struct Run<'a, F: Field> {
    ring: &'a PathAlgebra<F>,
    control: &'a Control,
    rules: Rules<'a, F>,
    queue: BinaryHeap<Reverse<(Degree, Task)>>,
}

impl<F: Field> Completion<F> for Buchberger {
    #[inline(never)]
    fn complete(
        &self,
        ring: &PathAlgebra<F>,
        relations: &[Element<F>],
        control: &Control,
    ) -> Result<Basis<F>, GroebnerError> {
        Self::within(ring, relations, u64::MAX, control)
    }
}

impl Buchberger {
    /// The basis, unless it takes more counted work than `limit`.
    #[inline(never)]
    pub(crate) fn within<F: Field>(
        ring: &PathAlgebra<F>,
        relations: &[Element<F>],
        limit: u64,
        control: &Control,
    ) -> Result<Basis<F>, GroebnerError> {
        let mut generators = Generators::new(ring, relations, control)?;
        let tasks = generators.within.iter().enumerate();
        let queue = tasks.map(|(i, (degree, _))| Reverse((*degree, Task::Relation(i)))).collect();
        let mut run = Run { ring, control, rules: Rules::new(ring), queue };
        let mut overlaps_left = false;
        while let Some(Reverse((degree, task))) = run.queue.pop() {
            control.check()?;
            if run.rules.work.get() > limit {
                return Err(GroebnerError::OverBudget);
            }
            let element = match task {
                Task::Relation(index) => Some(std::mem::take(&mut generators.within[index].1)),
                Task::Overlap { left, right, shared } => run.overlap_relation(left, right, shared),
            };
            let Some(element) = element else { continue };
            if control.max_degree().is_some_and(|bound| degree > bound) {
                overlaps_left = true;
                break;
            }
            run.add(element)?;
            run.report(degree);
        }
        Basis::from_reduced(ring, run.rules.reduced(control)?, generators.extent(overlaps_left))
    }
}

impl<F: Field> Run<'_, F> {
    /// The difference g·s − r·h, where tip(g)·s = r·tip(h), unless it is known to be needless.
    fn overlap_relation(&self, left: usize, right: usize, shared: usize) -> Option<Element<F>> {
        let (g, h) = (self.rules.get(left)?, self.rules.get(right)?);
        let (p, q, quiver) = (g.tip()?, h.tip()?, self.ring.quiver());
        let r = p.subpath(quiver, 0..p.length() - shared)?;
        let s = q.subpath(quiver, shared..q.length())?;
        // The chain criterion: a tip strictly inside splits the overlap into two shorter ones.
        let word = p.concat(&s)?;
        if self.rules.find_tip(&word.arrows()[1..word.length() - 1]).is_some() {
            return None;
        }
        let gs = self.ring.sandwich(&Path::vertex(p.source()), g, &s);
        let rh = self.ring.sandwich(&r, h, &Path::vertex(q.target()));
        Some(self.ring.sub(&gs, &rh)).filter(|difference| !difference.is_zero())
    }

    /// Adds the remainder of an element of the ideal, and those of the elements that it displaces.
    fn add(&mut self, element: Element<F>) -> Result<(), Stopped> {
        let mut waiting = vec![element];
        while let Some(element) = waiting.pop() {
            let remainder = self.rules.reduce(element.into_terms(), self.control)?;
            let Some(tip) = remainder.tip().cloned() else { continue };
            waiting.extend(self.rules.remove_multiples(&tip));
            let new = self.rules.insert(self.ring.monic(&remainder));
            if let (Some(&first), Some(&last)) = (tip.arrows().first(), tip.arrows().last()) {
                for old in self.rules.with_arrow(last) {
                    self.queue_overlaps(new, old);
                }
                for old in self.rules.with_arrow(first).into_iter().filter(|&old| old != new) {
                    self.queue_overlaps(old, new);
                }
            }
        }
        Ok(())
    }

    fn queue_overlaps(&mut self, left: usize, right: usize) {
        let (Some(g), Some(h)) = (self.rules.get(left), self.rules.get(right)) else { return };
        if g.terms().len() == 1 && h.terms().len() == 1 {
            return;
        }
        let (p, q) = (g.terms()[0].0.arrows(), h.terms()[0].0.arrows());
        for shared in (1..p.len().min(q.len())).filter(|&shared| p.ends_with(&q[..shared])) {
            let degree = self.ring.quiver().degree(p) + self.ring.quiver().degree(&q[shared..]);
            self.queue.push(Reverse((degree, Task::Overlap { left, right, shared })));
        }
    }

    fn report(&self, degree: Degree) {
        let mut progress = Progress::new(Phase::Completion);
        progress.degree = Some(degree);
        progress.size = self.rules.len();
        progress.pending = self.queue.len();
        self.control.report(&progress);
    }
}
