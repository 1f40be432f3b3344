//! Gröbner bases of submodules, where tips divide as commutative monomials.
//!
//! Each new element is paired with the earlier ones at its generator and with the relations of the
//! algebra, at the minimal common multiples. Generators past the rank are passive: no element has
//! its tip there. What vanishes outside them generates the part of the submodule that lies in them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use hashbrown::{HashMap, HashSet};
use tipres_compact::Sort;
use tipres_field::Field;
use tipres_path::Degree;

use super::swaps::{Content, ContentOrder, divides, product};
use crate::algebra::{Algebra, Monomial, Sum, Vector};
use crate::error::Result;
use crate::free::Free;

/// Λ, on the sorted words.
pub(super) struct Sorted<'a, F: Field> {
    /// Reduces by the swaps alone.
    pub(super) algebra: Algebra<'a, F>,
    pub(super) order: &'a ContentOrder,
    /// A two-sided Gröbner basis of the other relations, at generator 0.
    pub(super) relations: Vec<Divisor<F>>,
}

/// An element, and the content of its tip.
pub(super) type Divisor<F> = (Content, Rc<Vector<F>>);

/// The place of a monomial in the order: active or not, its content times what its generator stands for, its generator.
type Key = (bool, Content, usize);

/// In each degree the generators come last.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    /// Two elements, or one and a relation, and the content of the tip of their multiples.
    Pair(Key, usize, Partner, Content),
    Generator(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Partner {
    Relation(usize),
    Element(usize),
}

struct Cell<F: Field> {
    monomial: Monomial,
    content: Content,
    key: Key,
    /// A multiple with this tip, and coefficient −1 there.
    row: Option<Rc<Sum<usize, F>>>,
    value: F::Element,
    is_queued: bool,
}

pub(super) struct Basis<'a, F: Field> {
    free: &'a Free,
    /// What each generator stands for in Schreyer's order; nothing, past the end.
    stands_for: &'a [Content],
    pub(super) generators: Vec<Vector<F>>,
    /// With the generator of the tip.
    elements: Vec<(usize, Divisor<F>)>,
    /// For each generator, the elements whose tip is there and is divisible by no later one.
    live: Vec<Vec<usize>>,
    tasks: BinaryHeap<Reverse<(Degree, Task)>>,
    pub(super) passive: Vec<Vector<F>>,
    /// The generators, by number, whose active part reduced to zero.
    pub(super) redundant: Vec<usize>,
    numbers: HashMap<Monomial, usize>,
    cells: Vec<Cell<F>>,
}

impl<'a, F: Field> Basis<'a, F> {
    pub(super) fn new(
        ring: &Sorted<F>,
        free: &'a Free,
        stands_for: &'a [Content],
        generators: impl IntoIterator<Item = Vector<F>>,
    ) -> Self {
        let (elements, tasks, passive, redundant, numbers, cells) = Default::default();
        let live = vec![Vec::new(); free.rank()];
        let mut this = Self {
            free,
            stands_for,
            generators: Vec::new(),
            elements,
            live,
            tasks,
            passive,
            redundant,
            numbers,
            cells,
        };
        generators.into_iter().for_each(|x| this.offer(ring, x));
        this
    }

    pub(super) fn offer(&mut self, ring: &Sorted<F>, x: Vector<F>) {
        let active = x.iter().filter(|term| term.0.0 < self.free.rank());
        let degree = active.map(|term| self.free.degree(&ring.algebra, term.0)).max();
        self.tasks.push(Reverse((degree.unwrap_or(0), Task::Generator(self.generators.len()))));
        self.generators.push(x);
    }

    /// Works off the tasks through a degree, and returns the number of elements.
    pub(super) fn complete(&mut self, ring: &mut Sorted<F>, through: Degree) -> Result<usize> {
        while self.tasks.peek().is_some_and(|task| task.0.0 <= through) {
            let Some(Reverse((_, task))) = self.tasks.pop() else { break };
            let row = match &task {
                Task::Generator(index) => self.row(ring, self.generators[*index].clone()),
                Task::Pair(_, i, j, tip) => {
                    let mut row = self.multiple(ring, self.elements[*i].1.clone(), 0, tip)?;
                    let generator = self.elements[*i].0;
                    let other = match *j {
                        Partner::Element(j) => {
                            self.multiple(ring, self.elements[j].1.clone(), 0, tip)?
                        }
                        Partner::Relation(j) => {
                            self.multiple(ring, ring.relations[j].clone(), generator, tip)?
                        }
                    };
                    row.extend(
                        other
                            .into_iter()
                            .map(|(cell, c)| (cell, ring.algebra.ring.field().neg(&c))),
                    );
                    row
                }
            };
            let x = self.remainder(ring, &row)?;
            if x.first().is_some_and(|term| term.0.0 < self.free.rank()) {
                self.insert(ring, x);
                continue;
            }
            if let Task::Generator(index) = task {
                self.redundant.push(index);
            }
            self.passive.extend(Some(x).filter(|x| !x.is_empty()));
        }
        Ok(self.elements.len())
    }

    /// The element with this number, in order of insertion.
    pub(super) fn element(&self, index: usize) -> Rc<Vector<F>> {
        self.elements[index].1.1.clone()
    }

    /// The elements with their tip at this generator that are enough to reduce by.
    pub(super) fn divisors(&self, generator: usize) -> impl Iterator<Item = &Divisor<F>> {
        self.live.get(generator).into_iter().flatten().map(|&index| &self.elements[index].1)
    }

    fn insert(&mut self, ring: &Sorted<F>, x: Vector<F>) {
        let (monomial @ (generator, _), new) = (x[0].0, self.elements.len());
        let tip = self.cells[self.numbers[&monomial]].content.clone();
        let relations =
            ring.relations.iter().zip(0..).map(|((other, _), j)| (other, Partner::Relation(j)));
        let earlier = self.live[generator]
            .iter()
            .map(|&old| (&self.elements[old].1.0, Partner::Element(old)));
        let mut pairs: Vec<_> = relations
            .chain(earlier)
            .map(|(other, old)| (ring.order.lcm(&tip, other), old, other))
            .collect();
        pairs.sort_compact();
        let mut minimal: Vec<Content> = Vec::new();
        for (lcm, old, other) in pairs {
            if minimal.iter().any(|smaller| divides(smaller, &lcm)) {
                continue;
            }
            let extra = ring.algebra.ring.quiver().degree(&ring.order.cofactor(&tip, &lcm));
            let key = self.key(generator, &lcm);
            // Without a grading the pairs wait for the generators, and go by their tips alone.
            let degree = self
                .free
                .degrees
                .as_ref()
                .map_or(Degree::MAX, |_| self.free.degree(&ring.algebra, monomial) + extra);
            // With a coprime relation the pair is the element times the relation, which is zero.
            if matches!(old, Partner::Element(_)) || lcm != product(&tip, other) {
                self.tasks.push(Reverse((degree, Task::Pair(key, new, old, lcm.clone()))));
            }
            minimal.push(lcm);
        }
        self.live[generator].retain(|&old| !divides(&tip, &self.elements[old].1.0));
        self.live[generator].push(new);
        self.elements.push((generator, (tip, Rc::new(x))));
    }

    /// Whether the active part of `x` reduces to zero.
    pub(super) fn reduces(&mut self, ring: &mut Sorted<F>, x: Vector<F>) -> Result<bool> {
        let row = self.row(ring, x);
        Ok(self.remainder(ring, &row)?.first().is_none_or(|term| term.0.0 >= self.free.rank()))
    }

    /// From the largest monomial down.
    fn remainder(&mut self, ring: &mut Sorted<F>, row: &Sum<usize, F>) -> Result<Vector<F>> {
        let (field, mut queue, mut remainder) =
            (ring.algebra.ring.field(), BinaryHeap::new(), Vec::new());
        self.add(field, &mut queue, &field.one(), row);
        while let Some((_, index)) = queue.pop() {
            let value = self.cells[index].value.clone();
            if !field.is_zero(&value) {
                ring.algebra.control.check()?;
                match self.reducing_row(ring, index)? {
                    Some(row) => self.add(field, &mut queue, &value, &row),
                    None => remainder.push((self.cells[index].monomial, value)),
                }
            }
            (self.cells[index].value, self.cells[index].is_queued) = (field.zero(), false);
        }
        Ok(remainder)
    }

    fn add(
        &mut self,
        field: &F,
        queue: &mut BinaryHeap<(Key, usize)>,
        factor: &F::Element,
        row: &Sum<usize, F>,
    ) {
        for (index, c) in row {
            let cell = &mut self.cells[*index];
            field.add_product(&mut cell.value, c, factor);
            queue.extend((!cell.is_queued).then(|| (cell.key.clone(), *index)));
            cell.is_queued = true;
        }
    }

    fn reducing_row(
        &mut self,
        ring: &mut Sorted<F>,
        index: usize,
    ) -> Result<Option<Rc<Sum<usize, F>>>> {
        let Cell { monomial: (generator, _), content, row: None, .. } = &self.cells[index] else {
            return Ok(self.cells[index].row.clone());
        };
        let relations = ring.relations.iter().map(|divisor| (divisor, *generator));
        let all = relations.chain(self.divisors(*generator).map(|divisor| (divisor, 0)));
        let shortest = all
            .filter(|(divisor, _)| divides(&divisor.0, content))
            .min_by_key(|(divisor, _)| divisor.1.len());
        if let Some((divisor, offset)) = shortest {
            self.cells[index].row =
                Some(Rc::new(self.multiple(ring, divisor.clone(), offset, &content.clone())?));
        }
        Ok(self.cells[index].row.clone())
    }

    /// The multiple with this tip and coefficient −1, moved `offset` generators on.
    fn multiple(
        &mut self,
        ring: &mut Sorted<F>,
        (from, x): Divisor<F>,
        offset: usize,
        tip: &Content,
    ) -> Result<Sum<usize, F>> {
        let (field, generator) = (ring.algebra.ring.field(), x[0].0.0 + offset);
        let moved = x.iter().map(|((i, word), c)| ((i + offset, *word), c.clone())).collect();
        let product = ring.algebra.times(moved, &ring.order.cofactor(&from, tip))?;
        let row = self.row(ring, product);
        let is_tip = |cell: &Cell<F>| cell.monomial.0 == generator && cell.content == *tip;
        let lead =
            row.iter().find(|term| is_tip(&self.cells[term.0])).and_then(|term| field.inv(&term.1));
        let factor = field.neg(&lead.expect("a swap has a nonzero scalar"));
        Ok(row.into_iter().map(|(cell, c)| (cell, field.mul(&c, &factor))).collect())
    }

    fn key(&self, generator: usize, content: &Content) -> Key {
        let total = self
            .stands_for
            .get(generator)
            .map_or_else(|| content.clone(), |tip| product(tip, content));
        (generator < self.free.rank(), total, generator)
    }

    fn row(&mut self, ring: &Sorted<F>, x: Vector<F>) -> Sum<usize, F> {
        let mut number = |monomial: Monomial| {
            let number = *self.numbers.entry(monomial).or_insert(self.cells.len());
            if number == self.cells.len() {
                let content = ring.order.content(ring.algebra.words[monomial.1].path.arrows());
                let (key, value) =
                    (self.key(monomial.0, &content), ring.algebra.ring.field().zero());
                self.cells.push(Cell {
                    monomial,
                    content,
                    key,
                    row: None,
                    value,
                    is_queued: false,
                });
            }
            number
        };
        x.into_iter().map(|(monomial, c)| (number(monomial), c)).collect()
    }

    /// What a generator that is sent to `x` stands for in the induced order.
    pub(super) fn induced_tip(&mut self, ring: &Sorted<F>, x: &Vector<F>) -> Content {
        let row = self.row(ring, x.clone());
        row.iter()
            .map(|term| &self.cells[term.0].key.1)
            .max()
            .cloned()
            .unwrap_or_else(|| ring.order.content(&[]))
    }

    /// Whether at most `dimension` monomials are divisible by no tip.
    pub(super) fn leaves_at_most(&self, ring: &Sorted<F>, dimension: usize) -> bool {
        let letters: Vec<_> =
            ring.order.letters.iter().map(|&a| ring.order.content(&[a])).collect();
        let mut waiting: Vec<_> =
            (0..self.free.rank()).map(|i| (i, ring.order.content(&[]))).collect();
        let mut left = HashSet::new();
        while let Some((i, content)) = waiting.pop().filter(|_| left.len() <= dimension) {
            let is_divisible = ring
                .relations
                .iter()
                .chain(self.divisors(i))
                .any(|(tip, _)| divides(tip, &content));
            if !is_divisible && left.insert((i, content.clone())) {
                waiting.extend(letters.iter().map(|letter| (i, product(&content, letter))));
            }
        }
        left.len() <= dimension
    }
}
