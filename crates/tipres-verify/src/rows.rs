//! Elements of one projective as sparse rows, with a number for each monomial that has been met.

use std::rc::Rc;

use hashbrown::HashMap;
use tipres_control::Stopped;
use tipres_field::Field;
use tipres_path::Arrow;

use crate::algebra::{Algebra, Monomial, Vector, Word};
use crate::error::Result;

/// Nonzero coefficients by the number of their monomial, in no set order.
pub(crate) type Row<F> = Rc<[(u32, <F as Field>::Element)]>;

pub(crate) struct Rows<F: Field> {
    numbers: HashMap<Monomial, u32>,
    pub(crate) monomials: Vec<Monomial>,
    /// The sum under construction, and where each monomial was last put in it.
    sum: Vec<(u32, F::Element)>,
    positions: Vec<u32>,
}

impl<F: Field> Rows<F> {
    pub(crate) fn new() -> Self {
        Self {
            numbers: HashMap::new(),
            monomials: Vec::new(),
            sum: Vec::new(),
            positions: Vec::new(),
        }
    }

    pub(crate) fn find(&self, monomial: Monomial) -> Option<usize> {
        self.numbers.get(&monomial).map(|&number| number as usize)
    }

    #[inline]
    pub(crate) fn number(&mut self, monomial: Monomial) -> Result<u32, Stopped> {
        if let Some(&number) = self.numbers.get(&monomial) {
            return Ok(number);
        }
        let number = u32::try_from(self.monomials.len()).map_err(|_| Stopped::TooLarge)?;
        self.numbers.insert(monomial, number);
        self.monomials.push(monomial);
        self.positions.push(0);
        Ok(number)
    }

    pub(crate) fn row(&mut self, x: &Vector<F>) -> Result<Row<F>, Stopped> {
        x.iter().map(|(monomial, c)| Ok((self.number(*monomial)?, c.clone()))).collect()
    }

    pub(crate) fn vector(&self, row: &Row<F>) -> Vector<F> {
        row.iter().map(|(number, c)| (self.monomials[*number as usize], c.clone())).collect()
    }

    #[inline]
    fn add(&mut self, field: &F, number: u32, a: &F::Element, b: &F::Element) {
        let position = &mut self.positions[number as usize];
        match self.sum.get_mut(*position as usize).filter(|term| term.0 == number) {
            Some((_, sum)) => field.add_product(sum, a, b),
            None => {
                *position = self.sum.len() as u32;
                self.sum.push((number, field.mul(a, b)));
            }
        }
    }

    fn take_sum(&mut self, field: &F) -> Row<F> {
        self.sum.retain(|(_, c)| !field.is_zero(c));
        self.sum.drain(..).collect()
    }

    /// `row * arrow`, without the generators from `end` on.
    pub(crate) fn times(
        &mut self,
        algebra: &mut Algebra<F>,
        row: &Row<F>,
        arrow: Arrow,
        end: usize,
    ) -> Result<Row<F>> {
        let field = algebra.ring.field();
        for (number, a) in row.iter() {
            let (generator, word) = self.monomials[*number as usize];
            if generator < end {
                for (product, b) in algebra.product(word, arrow)? {
                    let number = self.number((generator, *product))?;
                    self.add(field, number, a, b);
                }
            }
        }
        Ok(self.take_sum(field))
    }
}

/// A map, with the image of each monomial once it was needed.
pub(crate) struct Images<'a, F: Field> {
    columns: &'a [Vector<F>],
    rows: Rows<F>,
    known: HashMap<Monomial, Row<F>>,
}

impl<'a, F: Field> Images<'a, F> {
    pub(crate) fn new(columns: &'a [Vector<F>]) -> Self {
        Self { columns, rows: Rows::new(), known: HashMap::new() }
    }

    /// The image of `x`.
    pub(crate) fn apply(&mut self, algebra: &mut Algebra<F>, x: &Vector<F>) -> Result<Vector<F>> {
        let field = algebra.ring.field();
        let images = x
            .iter()
            .map(|&(monomial, _)| self.of(algebra, monomial))
            .collect::<Result<Vec<_>>>()?;
        algebra.control.check()?;
        for (image, (_, a)) in images.iter().zip(x) {
            image.iter().for_each(|(number, b)| self.rows.add(field, *number, a, b));
        }
        let sum = self.rows.take_sum(field);
        Ok(self.rows.vector(&sum))
    }

    fn of(&mut self, algebra: &mut Algebra<F>, (generator, mut word): Monomial) -> Result<Row<F>> {
        let mut longer: Vec<(Word, Arrow)> = Vec::new();
        let mut image = loop {
            match (self.known.get(&(generator, word)), algebra.words[word].parent) {
                (Some(image), _) => break image.clone(),
                (None, Some((prefix, arrow))) => {
                    longer.push((std::mem::replace(&mut word, prefix), arrow))
                }
                (None, None) => drop(
                    self.known.insert((generator, word), self.rows.row(&self.columns[generator])?),
                ),
            }
        };
        for (word, arrow) in longer.into_iter().rev() {
            algebra.control.check()?;
            image = self.rows.times(algebra, &image, arrow, usize::MAX)?;
            self.known.insert((generator, word), image.clone());
        }
        Ok(image)
    }
}
