//! Λ as the coefficients of Hochschild (co)homology: the bases of the uΛv, and how words act on them.
//!
//! A summand Λu ⊗ vΛ gives uΛv in Hom(P, Λ) and vΛu in Λ ⊗ P. The second complex is stored as its
//! dual, which has the same dimensions, so both are complexes of cochains.

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Basis, Word};
use tipres_linalg::to_u32;
use tipres_path::{Degree, Vertex};

use crate::error::Result;
use crate::linear::NumberedSum;
use crate::pull_back::Entries;
use crate::tables::{LeftProjectives, Products};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variance {
    Cohomology,
    Homology,
}

/// The normal words by their ends: all of them, or those up to some degree, a degree apart.
#[derive(Debug)]
pub(crate) struct Corners<F: Field> {
    basis: Basis<F>,
    pub(crate) variance: Variance,
    words: HashMap<(Vertex, Vertex, Option<Degree>), Vec<Word>>,
    /// The position of each word in its own list.
    positions: HashMap<Word, u32>,
    products: Products<F>,
    product: NumberedSum<Word, F>,
}

impl<F: Field> Corners<F> {
    pub(crate) fn new(
        basis: &Basis<F>,
        variance: Variance,
        through: Option<Degree>,
        control: &Control,
    ) -> Result<Self> {
        let (words, mut left) = (basis.words(), LeftProjectives::new(basis));
        let (mut lists, mut positions) = (HashMap::<_, Vec<_>>::new(), HashMap::new());
        for end in basis.ring().quiver().vertices() {
            for &word in left.words(end, through.unwrap_or(Degree::MAX), control)? {
                let degree = through.map(|_| words.degree(word));
                let list = lists.entry((words.source(word), end, degree)).or_default();
                positions.insert(word, to_u32(list.len())?);
                list.push(word);
            }
        }
        let (products, product) = (Products::new(basis), NumberedSum::new(basis.ring().field()));
        Ok(Self { basis: basis.clone(), variance, words: lists, positions, products, product })
    }

    /// The words that the summand Λu ⊗ vΛ gives coordinates to.
    pub(crate) fn summand(&self, (u, v): (Vertex, Vertex), degree: Option<Degree>) -> &[Word] {
        let (from, to) = if self.variance == Variance::Cohomology { (u, v) } else { (v, u) };
        self.words.get(&(from, to, degree)).map_or(&[], Vec::as_slice)
    }

    /// The matrix of x ↦ u·x·w in cohomology, and the transpose of that of x ↦ w·x·u in homology,
    /// for the words x of this degree.
    pub(crate) fn action(&mut self, (u, w): (Word, Word), degree: Option<Degree>) -> Entries<F> {
        let (words, covariant) = (self.basis.words(), self.variance == Variance::Homology);
        let (left, right) = if covariant { (w, u) } else { (u, w) };
        let corner = self.words.get(&(words.target(left), words.source(right), degree));
        let mut entries = Vec::new();
        for (&x, i) in corner.into_iter().flatten().zip(0..u32::MAX) {
            self.products.add_two_sided(&mut self.product, [left, x, right]);
            let place = |j| if covariant { (j, i) } else { (i, j) };
            entries.extend(self.product.drain().map(|(y, c)| (place(self.positions[&y]), c)));
        }
        entries
    }
}
