//! Products of sorted words, sorted again by the swaps.
//!
//! The first term of m·u is a nonzero multiple of the commutative product, and the others are smaller.

use std::sync::{Arc, Mutex, PoisonError};

use hashbrown::HashMap;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::Sum;

use super::monomial::Monomial;
use super::swaps::Swaps;

/// Distinct sorted words with nonzero coefficients.
pub(super) type Polynomial<F> = Vec<(Monomial, <F as Field>::Element)>;

/// The products m·u that needed the tail of a swap.
type Table<F> = HashMap<(Monomial, Monomial), Arc<Polynomial<F>>>;

/// Products of a monomial and a variable that are not in the table yet.
type Missing = Vec<(Monomial, Monomial)>;

#[derive(Debug)]
pub(super) struct Products<F: Field> {
    field: F,
    pub(super) swaps: Swaps<F>,
    pub(super) is_commutative: bool,
    table: Mutex<Table<F>>,
}

impl<F: Field> Products<F> {
    pub(super) fn new(field: &F, swaps: Swaps<F>) -> Self {
        let is_commutative =
            swaps.iter().flatten().all(|swap| swap.tail.is_empty() && field.is_one(&swap.scalar));
        Self { field: field.clone(), swaps, is_commutative, table: Mutex::default() }
    }

    /// Calls `add` with each term of m·u.
    pub(super) fn for_terms(
        &self,
        (m, u): (&Monomial, &Monomial),
        control: &Control,
        add: &mut dyn FnMut(Monomial, &F::Element),
    ) -> Result<(), Stopped> {
        if let Some(scalar) = self.scalar(m, u) {
            add(m.times(u), &scalar);
            return Ok(());
        }
        let key = (m.clone(), u.clone());
        let known = self.table().get(&key).cloned();
        let product = match known {
            Some(product) => product,
            None => {
                let start = vec![(m.clone(), self.field.one())];
                let product =
                    Arc::new(self.times_word(start, &Vec::from_iter(u.letters()), control)?);
                self.table().insert(key, product.clone());
                product
            }
        };
        product.iter().for_each(|(m, c)| add(m.clone(), c));
        Ok(())
    }

    /// x times any word in the variables.
    pub(super) fn times_word(
        &self,
        mut x: Polynomial<F>,
        word: &[usize],
        control: &Control,
    ) -> Result<Polynomial<F>, Stopped> {
        let table = &mut *self.table();
        for &variable in word {
            x = loop {
                control.check()?;
                match self.times_known(table, &x, variable) {
                    Ok(product) => break product,
                    Err(missing) => self.learn(table, missing, control)?,
                }
            };
        }
        Ok(x)
    }

    fn table(&self) -> std::sync::MutexGuard<'_, Table<F>> {
        self.table.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The coefficient of m·u, if no swap that sorts it has a tail.
    fn scalar(&self, m: &Monomial, u: &Monomial) -> Option<F::Element> {
        let mut scalar = self.field.one();
        if self.is_commutative {
            return Some(scalar);
        }
        for (b, e) in m.powers() {
            for (a, f) in u.powers().take_while(|&(a, _)| a < b) {
                let swap = Some(&self.swaps[b][a]).filter(|swap| swap.tail.is_empty())?;
                if !self.field.is_one(&swap.scalar) {
                    scalar = self
                        .field
                        .mul(&scalar, &self.field.pow(&swap.scalar, u64::from(e) * u64::from(f)));
                }
            }
        }
        Some(scalar)
    }

    fn times_known(
        &self,
        table: &Table<F>,
        x: &Polynomial<F>,
        variable: usize,
    ) -> Result<Polynomial<F>, Missing> {
        let u = Monomial::of(self.swaps.len(), &[variable]);
        let (mut sum, mut missing) = (Sum::new(&self.field), Vec::new());
        for (m, c) in x {
            if let Some(scalar) = self.scalar(m, &u) {
                sum.add_product(m.times(&u), c, &scalar);
                continue;
            }
            let key = (m.clone(), u.clone());
            match table.get(&key) {
                Some(product) => sum.add_multiple(c, product),
                None => missing.push(key),
            }
        }
        if missing.is_empty() { Ok(sum.finish()) } else { Err(missing) }
    }

    /// Fills in the table, without recursion, since exponents may be large. An entry needs only smaller ones.
    fn learn(
        &self,
        table: &mut Table<F>,
        mut stack: Missing,
        control: &Control,
    ) -> Result<(), Stopped> {
        while let Some(key) = stack.pop() {
            control.check()?;
            if !table.contains_key(&key) {
                match self.swap_last(table, &key.0, &key.1) {
                    Ok(product) => drop(table.insert(key, Arc::new(product))),
                    Err(missing) => stack.extend([key].into_iter().chain(missing)),
                }
            }
        }
        Ok(())
    }

    /// m·a = m′·b·a = m′·(scalar·a·b + tail), where b is the last letter of m.
    fn swap_last(
        &self,
        table: &Table<F>,
        m: &Monomial,
        a: &Monomial,
    ) -> Result<Polynomial<F>, Missing> {
        let last =
            |m: &Monomial| m.powers().next_back().expect("a product with 1 needs no table").0;
        let (b, a) = (last(m), last(a));
        let (shorter, swap) = (m.over(&Monomial::of(self.swaps.len(), &[b])), &self.swaps[b][a]);
        let mut sum = Sum::new(&self.field);
        for (word, c) in [(vec![a, b], swap.scalar.clone())].iter().chain(&swap.tail) {
            let start = vec![(shorter.clone(), self.field.one())];
            sum.add_multiple(
                c,
                &word.iter().try_fold(start, |x, &letter| self.times_known(table, &x, letter))?,
            );
        }
        Ok(sum.finish())
    }
}
