//! A finite-dimensional algebra, by the action of its generators on a basis of words.

mod action;
mod construct;

use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::{RowSum, SparseMatrix};

pub(crate) use self::action::{Action, Generator, Tree, images};
use crate::error::{FiniteError, Result};
use crate::linear::{Coordinates, Linear, Row, Subspace, embedded};

/// An associative algebra with 1, of finite dimension, with a fixed basis.
#[derive(Clone, Debug)]
pub struct FiniteAlgebra<F: Field> {
    field: F,
    dimension: usize,
    one: Coordinates<F>,
    /// x ↦ x·g, where a word is a prefix and then a generator.
    pub(crate) right: Action<F>,
    /// x ↦ g·x, where a word is a generator and then a suffix.
    pub(crate) left: Action<F>,
    /// Orthogonal idempotents with sum 1, from which the search for primitive ones starts.
    pub(crate) idempotents: Vec<Coordinates<F>>,
    degrees: Option<Vec<i64>>,
}

impl<F: Field> FiniteAlgebra<F> {
    /// The same algebra with orthogonal idempotents of sum 1 that are already known.
    ///
    /// They need not be primitive. Simple modules and vertices come in their order.
    ///
    /// # Errors
    /// If they are not such idempotents.
    pub fn with_idempotents(mut self, idempotents: Vec<Coordinates<F>>) -> Result<Self> {
        self.idempotents = idempotents.iter().map(|e| self.adopt(e)).collect::<Result<_>>()?;
        // If s is idempotent and s·e = e·s = 0, then e is orthogonal to each summand of s.
        let (mut sum, mut orthogonal) = (Vec::new(), true);
        for e in &self.idempotents {
            orthogonal &= self.mul(e, e)? == *e;
            orthogonal &= self.mul(&sum, e)?.is_empty() && self.mul(e, &sum)?.is_empty();
            sum = self.adopt(&[&sum[..], e].concat())?;
        }
        let complete = orthogonal && sum == self.one;
        complete
            .then_some(self)
            .ok_or(FiniteError::Invalid("these are not orthogonal idempotents with sum 1"))
    }

    /// The same algebra with a degree for each basis vector.
    ///
    /// If the known idempotents have degree 0, the arrows of the basic algebra are homogeneous, and
    /// their degrees become their weights when all are positive.
    ///
    /// # Errors
    /// If the degrees do not add under multiplication.
    pub fn with_degrees(mut self, degrees: Vec<i64>) -> Result<Self> {
        let degree = |i: u32| i128::from(degrees[i as usize]);
        let shifts_evenly = |generator: &Generator<F>| {
            let (mut shift, mut even) = (None, true);
            generator.for_each_entry(&self.field, &mut |i, j, _| {
                even &= *shift.get_or_insert(degree(j) - degree(i)) == degree(j) - degree(i);
            });
            even
        };
        let graded = degrees.len() == self.dimension
            && self.one.iter().all(|(i, _)| degree(*i) == 0)
            && self.right.generators.iter().all(shifts_evenly);
        self.degrees = Some(degrees);
        graded.then_some(self).ok_or(FiniteError::Invalid("these degrees are not a grading"))
    }

    /// The field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The dimension over the field.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The identity.
    pub fn one(&self) -> &Coordinates<F> {
        &self.one
    }

    /// The product `x * y`.
    ///
    /// # Errors
    /// If a basis vector is out of range.
    pub fn mul(&self, x: &[(u32, F::Element)], y: &[(u32, F::Element)]) -> Result<Coordinates<F>> {
        self.product(self.linear(&Control::new()), &self.adopt(x)?, &self.adopt(y)?)
    }

    pub(crate) fn linear<'a>(&'a self, control: &'a Control) -> Linear<'a, F> {
        Linear { field: &self.field, control }
    }

    fn adopt(&self, x: &Row<F>) -> Result<Coordinates<F>> {
        construct::tidy(&self.field, self.dimension, x)
    }

    /// x·y, where y is in increasing order.
    pub(crate) fn product(
        &self,
        k: Linear<'_, F>,
        x: &Row<F>,
        y: &Row<F>,
    ) -> Result<Coordinates<F>> {
        let (words, mut sum) = (Vec::from_iter(y.iter().map(|term| term.0)), RowSum::new(k.field));
        self.right.multiples(k, x, &words, &mut |word, image| {
            sum.add_multiple(&y[words.partition_point(|&other| other < word)].1, image);
        })?;
        Ok(sum.drain().collect::<Vec<_>>())
    }

    /// Each row times `y`, in the coordinates of a subspace that holds the products.
    pub(crate) fn rows_times(
        &self,
        k: Linear<'_, F>,
        rows: &SparseMatrix<F>,
        y: &Row<F>,
        target: &Subspace<F>,
    ) -> Result<SparseMatrix<F>> {
        act_on(k, &self.left, rows, y, target)
    }

    /// `x` times each row, in the coordinates of a subspace that holds the products.
    pub(crate) fn times_rows(
        &self,
        k: Linear<'_, F>,
        x: &Row<F>,
        rows: &SparseMatrix<F>,
        target: &Subspace<F>,
    ) -> Result<SparseMatrix<F>> {
        act_on(k, &self.right, rows, x, target)
    }

    /// The degree of a nonzero homogeneous element, if there is a grading.
    pub(crate) fn degree(&self, x: &Row<F>) -> Option<i64> {
        let degrees = self.degrees.as_ref()?;
        let first = degrees[x.first()?.0 as usize];
        x.iter().all(|(i, _)| degrees[*i as usize] == first).then_some(first)
    }

    /// Sorts basis vectors so that the likely generators come first.
    pub(crate) fn priority(&self, word: u32) -> (usize, u64, u32) {
        let degree = self.degrees.as_ref().map_or(0, |degrees| degrees[word as usize]);
        (self.right.tree.length(word), degree.unsigned_abs(), word)
    }

    /// The algebra over a larger field.
    pub(crate) fn embedded<K: Field>(
        &self,
        field: &K,
        embed: &dyn Fn(&F::Element) -> K::Element,
    ) -> FiniteAlgebra<K> {
        FiniteAlgebra {
            field: field.clone(),
            dimension: self.dimension,
            one: embedded(&self.one, embed),
            right: self.right.embedded(embed),
            left: self.left.embedded(embed),
            idempotents: self.idempotents.iter().map(|e| embedded(e, embed)).collect(),
            degrees: self.degrees.clone(),
        }
    }
}

/// The action of each row on `x`. Only the words that occur in the rows are applied.
fn act_on<F: Field>(
    k: Linear<'_, F>,
    action: &Action<F>,
    rows: &SparseMatrix<F>,
    x: &Row<F>,
    target: &Subspace<F>,
) -> Result<SparseMatrix<F>> {
    let mut occurs = vec![false; rows.column_count()];
    rows.rows().flatten().for_each(|(word, _)| occurs[*word as usize] = true);
    let (mut words, mut places) = (Vec::new(), vec![0; occurs.len()]);
    for word in (0..occurs.len()).filter(|&word| occurs[word]) {
        places[word] = words.len() as u32;
        words.push(word as u32);
    }
    let mut weights = SparseMatrix::new(words.len());
    for row in rows.rows() {
        weights.push_row(row.iter().map(|(word, c)| (places[*word as usize], c.clone())));
    }
    let coordinates = |image: &Row<F>| target.coordinates(image);
    k.product(&weights, &action.rows(k, x, &words, (target.dimension(), &coordinates))?)
}
