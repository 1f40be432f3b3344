//! Maps between projectives, in the basis of normal words.
//!
//! Entries are normal forms, so a map is zero exactly when it has no terms. A map is found by
//! row as well as by column, so composing costs what the nonzero entries do, whatever the ranks.

use std::sync::OnceLock;

use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Basis, Word};
use tipres_linalg::Sum;
use tipres_module::free::{FreeMap, Term};
use tipres_module::{Matrix, Vector};

use crate::error::Result;
use crate::linear::{NumberedSum, Terms};
use crate::projective::{Free, Monomial};
use crate::tables::Products;

/// A term of the image of a generator.
pub(crate) type MapTerm<F> = Term<Word, <F as Field>::Element>;

/// A map between projectives, by its nonzero columns.
#[derive(Clone, Debug)]
pub(crate) struct Map<F: Field> {
    /// The generators whose image is not zero, in increasing order.
    support: Vec<u32>,
    images: FreeMap<Word, F::Element>,
    /// The pairs (row, column) of the nonzero entries, sorted.
    by_row: OnceLock<Vec<(u32, u32)>>,
}

impl<F: Field> Map<F> {
    pub(crate) fn zero() -> Self {
        Self { support: Vec::new(), images: FreeMap::new(), by_row: OnceLock::new() }
    }

    /// From terms `((column, monomial), coefficient)` in any order.
    pub(crate) fn new(mut terms: Terms<(u32, Monomial), F>) -> Self {
        terms.sort_compact_by_key(|term| term.0.0);
        let mut map = Self::zero();
        for column in terms.chunk_by(|a, b| a.0.0 == b.0.0) {
            map.push(column[0].0.0, column.iter().map(|((_, m), c)| (*m, c.clone())));
        }
        map
    }

    /// Sets the image of a generator that comes after those already set.
    pub(crate) fn push(
        &mut self,
        column: u32,
        image: impl Iterator<Item = (Monomial, F::Element)>,
    ) {
        debug_assert!(self.support.last() < Some(&column) && self.by_row.get().is_none());
        let mut image = image.map(|(monomial, c)| Term::new(monomial, c)).peekable();
        if image.peek().is_some() {
            self.support.push(column);
            self.images.push_column(image);
        }
    }

    /// The normal form of a matrix whose paths lie in the quiver.
    pub(crate) fn from_matrix(
        basis: &Basis<F>,
        matrix: &Matrix<F>,
        control: &Control,
    ) -> Result<Self> {
        control.reserve(matrix.term_count() * size_of::<MapTerm<F>>())?;
        let (ring, words) = (basis.ring(), basis.words());
        let mut forms = Vec::with_capacity(matrix.paths().len());
        for path in matrix.paths() {
            control.check()?;
            forms.push(words.combination(&ring.monomial(path.clone())));
        }
        let (mut map, mut image) = (Self::zero(), NumberedSum::new(ring.field()));
        let mut sorted = Vec::new();
        for (column, terms) in (0..u32::MAX).zip(matrix.as_map().columns()) {
            control.check()?;
            // Like terms lie in one entry, so each entry is added up alone.
            let mut order: Vec<_> =
                terms.iter().map(|term| term.generator).zip(0..u32::MAX).collect();
            order.sort_unstable();
            for entry in order.chunk_by(|a, b| a.0 == b.0) {
                for term in entry.iter().map(|&(_, position)| &terms[position as usize]) {
                    for (word, b) in &forms[term.word.index()] {
                        image.add_product(
                            word.index(),
                            (term.generator, *word),
                            &term.coefficient,
                            b,
                        );
                    }
                }
                sorted.extend(image.drain());
            }
            map.push(column, sorted.drain(..));
        }
        Ok(map)
    }

    /// The first `count` columns.
    pub(crate) fn vectors(&self, basis: &Basis<F>, count: usize) -> Vec<Vector<F>> {
        let term = |t: &MapTerm<F>| {
            (t.generator as usize, basis.words().path(t.word).clone(), t.coefficient.clone())
        };
        let column =
            |column| Vector::from_terms(basis.ring(), self.column(column).iter().map(term));
        (0..u32::MAX).take(count).map(column).collect()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.support.is_empty()
    }

    /// The nonzero columns, in order.
    pub(crate) fn columns(&self) -> impl Iterator<Item = (u32, &[MapTerm<F>])> + Clone {
        self.support.iter().copied().zip(self.images.columns())
    }

    /// Every term, with its column.
    pub(crate) fn terms(&self) -> impl Iterator<Item = (u32, &MapTerm<F>)> + Clone {
        self.columns().flat_map(|(column, terms)| terms.iter().map(move |term| (column, term)))
    }

    /// Every term, as `(column, monomial, coefficient)`.
    pub(crate) fn entries(&self) -> impl Iterator<Item = (u32, Monomial, &F::Element)> {
        self.terms().map(|(column, term)| (column, term.monomial(), &term.coefficient))
    }

    /// The terms as [`new`](Self::new) takes them.
    pub(crate) fn keyed(&self) -> Terms<(u32, Monomial), F> {
        self.entries().map(|(column, monomial, c)| ((column, monomial), c.clone())).collect()
    }

    pub(crate) fn column(&self, column: u32) -> &[MapTerm<F>] {
        self.support.binary_search(&column).map_or(&[], |found| self.images.column(found))
    }

    /// The columns with an entry in one of these rows, in order.
    fn columns_meeting(&self, rows: &[u32]) -> Vec<u32> {
        let by_row = self.by_row.get_or_init(|| {
            let mut entries: Vec<_> = self.terms().map(|(j, term)| (term.generator, j)).collect();
            entries.sort_unstable();
            entries.dedup();
            entries
        });
        let in_row = |&row: &u32| {
            let rest = &by_row[by_row.partition_point(|entry| entry.0 < row)..];
            rest.iter().take_while(move |entry| entry.0 == row).map(|entry| entry.1)
        };
        let mut columns: Vec<_> = rows.iter().flat_map(in_row).collect();
        columns.sort_unstable();
        columns.dedup();
        columns
    }

    /// Adds the image of `factor` times a monomial to `sum`.
    pub(crate) fn add_image(
        &self,
        sum: &mut Sum<'_, Monomial, F>,
        ((generator, word), factor): (Monomial, &F::Element),
        products: &mut Products<F>,
    ) {
        for term in self.column(generator) {
            let (field, product) = products.with_field(term.word, word);
            if !product.is_empty() {
                let a = field.mul(&term.coefficient, factor);
                product.iter().for_each(|(w, b)| sum.add_product((term.generator, *w), &a, b));
            }
        }
    }

    /// The map that applies `first`, then this one.
    pub(crate) fn after(
        &self,
        first: &Self,
        field: &F,
        products: &mut Products<F>,
        control: &Control,
    ) -> Result<Self> {
        let (mut composite, mut image) = (Self::zero(), Sum::new(field));
        for column in first.columns_meeting(&self.support) {
            control.check()?;
            for term in first.column(column) {
                self.add_image(&mut image, (term.monomial(), &term.coefficient), products);
            }
            composite.push(column, image.drain());
        }
        Ok(composite)
    }
}

/// A projective with a map out of it: one step of a resolution, or the relations of a module.
#[derive(Debug)]
pub(crate) struct Step<F: Field> {
    pub(crate) term: Free,
    pub(crate) map: Map<F>,
}
