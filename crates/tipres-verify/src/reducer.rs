//! Right reduction in a projective.
//!
//! A monomial that extends a tip has a row: that element times the rest of the word, which is monic
//! with this monomial as its tip. Generators past the rank of the projective are passive: they are
//! carried along and never reduced.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use hashbrown::HashMap;
use tipres_field::Field;
use tipres_path::{Arrow, PathAlgebra};

use crate::algebra::{Algebra, Monomial, Vector};
use crate::error::Result;
use crate::free::{Free, Key};
use crate::rows::{Row, Rows};

/// What is kept for each monomial.
struct Cell<F: Field> {
    /// A passive monomial has none.
    key: Option<Key>,
    row: Option<Row<F>>,
    is_tip: bool,
}

pub(crate) struct Reducer<F: Field> {
    pub(crate) free: Free,
    /// Whether an arrow kills the passive generators, so that only constant terms are recorded there.
    pub(crate) passive_is_simple: bool,
    rows: Rows<F>,
    cells: Vec<Cell<F>>,
    /// For each generator, the length of its longest tip, and its monomials that have rows.
    with_rows: HashMap<usize, (usize, Vec<usize>)>,
    /// The vector under reduction, and which of its monomials are in the heap. Both are clear between calls.
    values: Vec<(F::Element, bool)>,
}

impl<F: Field> Reducer<F> {
    pub(crate) fn new(free: Free) -> Self {
        let (cells, with_rows, values) = Default::default();
        Self { free, passive_is_simple: false, rows: Rows::new(), cells, with_rows, values }
    }

    pub(crate) fn tips(&self) -> impl Iterator<Item = Monomial> {
        self.cells
            .iter()
            .zip(&self.rows.monomials)
            .filter(|(cell, _)| cell.is_tip)
            .map(|(_, &monomial)| monomial)
    }

    /// The element with this tip, if there is one, times a path.
    pub(crate) fn multiple(
        &mut self,
        algebra: &mut Algebra<F>,
        tip: Monomial,
        arrows: &[Arrow],
    ) -> Result<Option<Vector<F>>> {
        let Some(mut number) = self.rows.find(tip).filter(|&number| self.cells[number].is_tip)
        else {
            return Ok(None);
        };
        let mut row = self.cells[number].row.clone().expect("a tip has a row");
        let mut word = Some(tip.1);
        for &arrow in arrows {
            word = match word {
                Some(word) => algebra.extension(word, arrow)?,
                None => None,
            };
            row = match word {
                Some(word) => {
                    number = self.rows.number((tip.0, word))? as usize;
                    self.row_of(algebra, number)?.expect("it extends a tip")
                }
                None => self.times(algebra, &row, arrow)?,
            };
        }
        Ok(Some(self.rows.vector(&row)))
    }

    /// Adds a remainder that has an active tip. Returns the elements whose tips it divides, which are taken out.
    pub(crate) fn insert(
        &mut self,
        algebra: &Algebra<F>,
        mut x: Vector<F>,
    ) -> Result<Vec<(Monomial, Vector<F>)>> {
        let (field, (generator, word)) = (algebra.ring.field(), x[0].0);
        let inverse = field.inv(&x[0].1).expect("a coefficient is nonzero");
        x.iter_mut().for_each(|(_, c)| *c = field.mul(c, &inverse));
        let (row, tip) = (self.rows.row(&x)?, algebra.words[word].path.arrows());
        let (longest, numbers) = self.with_rows.entry(generator).or_default();
        let mut displaced = Vec::new();
        if tip.len() < *longest {
            let extends = |number: &mut usize| {
                algebra.words[self.rows.monomials[*number].1].path.arrows().starts_with(tip)
            };
            for number in numbers.extract_if(.., extends) {
                let cell = &mut self.cells[number];
                let row = cell.row.take().filter(|_| std::mem::take(&mut cell.is_tip));
                displaced
                    .extend(row.map(|row| (self.rows.monomials[number], self.rows.vector(&row))));
            }
        }
        let number = row[0].0 as usize;
        *longest = tip.len().max(*longest);
        numbers.push(number);
        (self.cells[number].row, self.cells[number].is_tip) = (Some(row), true);
        Ok(displaced)
    }

    /// The remainder, with its tip first. It is wholly passive if its first term is.
    pub(crate) fn reduce(&mut self, algebra: &mut Algebra<F>, x: &Vector<F>) -> Result<Vector<F>> {
        let (field, mut heap, mut remainder) =
            (algebra.ring.field(), BinaryHeap::new(), Vec::new());
        let row = self.rows.row(x)?;
        algebra.control.check()?;
        self.add(algebra, &mut heap, &field.one(), &row);
        while let Some(Queued { number, .. }) = heap.pop() {
            if !field.is_zero(&self.values[number].0) {
                match self.row_of(algebra, number)? {
                    Some(row) => {
                        self.add(algebra, &mut heap, &field.neg(&self.values[number].0), &row)
                    }
                    None => {
                        remainder.push((self.rows.monomials[number], self.values[number].0.clone()))
                    }
                }
            }
            self.values[number] = (field.zero(), false);
        }
        Ok(remainder)
    }

    fn add<'a>(
        &mut self,
        algebra: &Algebra<'a, F>,
        heap: &mut BinaryHeap<Queued<'a, F>>,
        factor: &F::Element,
        row: &Row<F>,
    ) {
        self.make_cells(algebra);
        let (ring, field) = (algebra.ring, algebra.ring.field());
        for (number, c) in row.iter() {
            let (number, (value, is_queued)) =
                (*number as usize, &mut self.values[*number as usize]);
            field.add_product(value, factor, c);
            if !std::mem::replace(is_queued, true) {
                heap.push(Queued { ring, key: self.cells[number].key.clone(), number });
            }
        }
    }

    fn make_cells(&mut self, algebra: &Algebra<F>) {
        for &monomial in &self.rows.monomials[self.cells.len()..] {
            let key = (monomial.0 < self.free.rank()).then(|| self.free.key(algebra, monomial));
            self.cells.push(Cell { key, row: None, is_tip: false });
            self.values.push((algebra.ring.field().zero(), false));
        }
    }

    /// The row of a monomial, made from that of its longest prefix that has one.
    fn row_of(&mut self, algebra: &mut Algebra<F>, number: usize) -> Result<Option<Row<F>>> {
        self.make_cells(algebra);
        if let Some(row) = &self.cells[number].row {
            return Ok(Some(row.clone()));
        }
        let ((generator, mut word), mut longer) = (self.rows.monomials[number], Vec::new());
        let mut row = loop {
            let Some((prefix, arrow)) =
                algebra.words[word].parent.filter(|_| self.with_rows.contains_key(&generator))
            else {
                return Ok(None);
            };
            longer.push((std::mem::replace(&mut word, prefix), arrow));
            if let Some(row) =
                self.rows.find((generator, word)).and_then(|number| self.cells[number].row.clone())
            {
                break row;
            }
        };
        for (word, arrow) in longer.into_iter().rev() {
            algebra.control.check()?;
            let number = self.rows.number((generator, word))? as usize;
            row = self.times(algebra, &row, arrow)?;
            self.cells[number].row = Some(row.clone());
            self.with_rows.entry(generator).or_default().1.push(number);
        }
        Ok(Some(row))
    }

    fn times(&mut self, algebra: &mut Algebra<F>, row: &Row<F>, arrow: Arrow) -> Result<Row<F>> {
        let end = if self.passive_is_simple { self.free.rank() } else { usize::MAX };
        let product = self.rows.times(algebra, row, arrow, end)?;
        self.make_cells(algebra);
        Ok(product)
    }
}

struct Queued<'a, F: Field> {
    ring: &'a PathAlgebra<F>,
    key: Option<Key>,
    number: usize,
}

impl<F: Field> Ord for Queued<'_, F> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.key, &other.key) {
            (Some(key), Some(other)) => key.compare(self.ring, other),
            _ => (self.key.is_some(), self.number).cmp(&(other.key.is_some(), other.number)),
        }
    }
}

impl<F: Field> PartialOrd for Queued<'_, F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: Field> PartialEq for Queued<'_, F> {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl<F: Field> Eq for Queued<'_, F> {}
