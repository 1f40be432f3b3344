//! Division in a free module, by elements whose tips divide as commutative monomials.
//!
//! Each monomial that is met gets a slot, and keeps the multiple that reduced it. So a second
//! reduction of it is a pass over an array, with no product and no comparison of monomials.

use std::collections::BinaryHeap;
use std::rc::Rc;

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_module::free::Term;

use super::algebra::{Column, SolvableAlgebra};
use super::monomial::{FreeModule, Key, Monomial};

/// Something to reduce by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Divisor {
    /// A relation of the algebra, which serves in every coordinate.
    Relation(usize),
    /// An element of the submodule.
    Element(usize),
}

/// The terms of a monic multiple after its tip, by slot.
type Tail<F> = Rc<[(usize, <F as Field>::Element)]>;

struct Slot<F: Field> {
    key: Key,
    tail: Option<Tail<F>>,
    /// The coefficient in the element under reduction.
    value: F::Element,
    is_queued: bool,
}

/// Reduces in `target` ⊕ `source`, where the first lies above the second. The generators of
/// `source` come last, and record how an element was combined from the columns of a map.
pub(super) struct Reducer<'a, F: Field> {
    pub(super) algebra: &'a SolvableAlgebra<F>,
    pub(super) target: &'a FreeModule,
    pub(super) source: Option<&'a FreeModule>,
    pub(super) control: &'a Control,
    /// Monic, with their terms from the largest down.
    pub(super) elements: Vec<Column<F>>,
    /// For each generator, the elements with their tip there which no later tip divides.
    pub(super) minimal: Vec<Vec<usize>>,
    monomials: IndexSet<(u32, Monomial), DefaultHashBuilder>,
    slots: Vec<Slot<F>>,
    queue: BinaryHeap<(Key, usize)>,
}

impl<'a, F: Field> Reducer<'a, F> {
    pub(super) fn new(
        algebra: &'a SolvableAlgebra<F>,
        target: &'a FreeModule,
        source: Option<&'a FreeModule>,
        control: &'a Control,
    ) -> Self {
        let minimal = vec![Vec::new(); target.rank() + source.map_or(0, FreeModule::rank)];
        let (elements, monomials, slots, queue) = Default::default();
        Self { algebra, target, source, control, elements, minimal, monomials, slots, queue }
    }

    pub(super) fn key(&self, generator: u32, m: &Monomial) -> Key {
        match self.source.zip(generator.checked_sub(self.target.rank() as u32)) {
            Some((source, generator)) => source.key(&self.algebra.variables, 0, generator, m),
            None => self.target.key(&self.algebra.variables, 1, generator, m),
        }
    }

    pub(super) fn tip(&self, divisor: Divisor) -> &Monomial {
        &self.terms(divisor)[0].word
    }

    fn terms(&self, divisor: Divisor) -> &Column<F> {
        match divisor {
            Divisor::Relation(index) => &self.algebra.relations[index],
            Divisor::Element(index) => &self.elements[index],
        }
    }

    /// The relations, and then the minimal elements with their tip at this generator.
    pub(super) fn divisors(&self, generator: u32) -> impl Iterator<Item = Divisor> {
        let elements = self.minimal[generator as usize].iter().copied().map(Divisor::Element);
        (0..self.algebra.relations.len()).map(Divisor::Relation).chain(elements)
    }

    /// Adds a nonzero remainder to the elements.
    pub(super) fn insert(&mut self, mut x: Column<F>) {
        let field = self.algebra.ring().field();
        let inverse = field.inv(&x[0].coefficient).expect("a term is not zero");
        x.iter_mut().for_each(|term| term.coefficient = field.mul(&term.coefficient, &inverse));
        let minimal = &mut self.minimal[x[0].generator as usize];
        minimal.retain(|&old| !x[0].word.divides(&self.elements[old][0].word));
        minimal.push(self.elements.len());
        self.elements.push(x);
    }

    /// Frees the slots, when their monomials will not come again.
    pub(super) fn forget(&mut self) {
        self.monomials.clear();
        self.slots.clear();
    }

    /// The remainder, with its terms from the largest down.
    pub(super) fn reduce(
        &mut self,
        x: &[Term<Monomial, F::Element>],
    ) -> Result<Column<F>, Stopped> {
        let terms: Vec<_> = x
            .iter()
            .map(|t| (self.slot(t.generator, t.word.clone()), t.coefficient.clone()))
            .collect();
        self.add(&self.algebra.ring().field().one(), &terms);
        self.remainder()
    }

    /// The remainder of the difference of the two monic multiples with this tip.
    pub(super) fn reduce_pair(
        &mut self,
        pair: [Divisor; 2],
        generator: u32,
        tip: &Monomial,
    ) -> Result<Column<F>, Stopped> {
        let field = self.algebra.ring().field();
        for (divisor, sign) in pair.into_iter().zip([field.one(), field.neg(&field.one())]) {
            let tail = self.multiple(divisor, generator, tip)?;
            self.add(&sign, &tail);
        }
        self.remainder()
    }

    fn remainder(&mut self) -> Result<Column<F>, Stopped> {
        let (field, mut remainder) = (self.algebra.ring().field(), Vec::new());
        while let Some((_, slot)) = self.queue.pop() {
            self.slots[slot].is_queued = false;
            let coefficient = std::mem::replace(&mut self.slots[slot].value, field.zero());
            if field.is_zero(&coefficient) {
                continue;
            }
            match self.tail(slot)? {
                Some(tail) => {
                    self.control.check()?;
                    self.add(&field.neg(&coefficient), &tail);
                }
                None => {
                    let (generator, word) = self.monomials[slot].clone();
                    remainder.push(Term { generator, word, coefficient });
                }
            }
        }
        Ok(remainder)
    }

    fn add(&mut self, factor: &F::Element, terms: &[(usize, F::Element)]) {
        let field = self.algebra.ring().field();
        for (index, c) in terms {
            let slot = &mut self.slots[*index];
            field.add_product(&mut slot.value, factor, c);
            if !std::mem::replace(&mut slot.is_queued, true) {
                self.queue.push((slot.key.clone(), *index));
            }
        }
    }

    /// What reduces the monomial of a slot: a multiple of its shortest divisor, if it has one.
    fn tail(&mut self, slot: usize) -> Result<Option<Tail<F>>, Stopped> {
        if self.slots[slot].tail.is_none() {
            let (generator, m) = self.monomials[slot].clone();
            let divisors =
                self.divisors(generator).filter(|&divisor| self.tip(divisor).divides(&m));
            if let Some(divisor) = divisors.min_by_key(|&divisor| self.terms(divisor).len()) {
                self.slots[slot].tail = Some(self.multiple(divisor, generator, &m)?);
            }
        }
        Ok(self.slots[slot].tail.clone())
    }

    fn multiple(
        &mut self,
        divisor: Divisor,
        generator: u32,
        tip: &Monomial,
    ) -> Result<Tail<F>, Stopped> {
        let field = self.algebra.ring().field();
        let product =
            self.algebra.times(self.terms(divisor), &tip.over(self.tip(divisor)), self.control)?;
        let offset = generator - product[0].generator;
        debug_assert_eq!(&product[0].word, tip, "the tip of a product comes first");
        let inverse = field.inv(&product[0].coefficient).expect("a term is not zero");
        let tail = product.into_iter().skip(1);
        Ok(tail
            .map(|t| (self.slot(t.generator + offset, t.word), field.mul(&t.coefficient, &inverse)))
            .collect())
    }

    fn slot(&mut self, generator: u32, m: Monomial) -> usize {
        let (slot, is_new) = self.monomials.insert_full((generator, m));
        if is_new {
            let (key, value) =
                (self.key(generator, &self.monomials[slot].1), self.algebra.ring().field().zero());
            self.slots.push(Slot { key, tail: None, value, is_queued: false });
        }
        slot
    }
}
