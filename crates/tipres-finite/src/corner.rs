//! The left ideal Ae and the corner eAe, for an idempotent e.

use tipres_compact::Sort;
use tipres_field::Field;
use tipres_linalg::SparseMatrix;

use crate::FiniteAlgebra;
use crate::error::Result;
use crate::linear::{Coordinates, Linear, Row, Subspace};
use crate::presentation::{Operator, Subalgebra};

/// The left ideal Ae, with a basis of products w·e for short words w.
pub(crate) struct LeftIdeal<F: Field> {
    pub(crate) idempotent: Coordinates<F>,
    pub(crate) words: Vec<u32>,
    basis: SparseMatrix<F>,
}

impl<F: Field> LeftIdeal<F> {
    /// The `words` must span the ideal; those of any larger idempotent do.
    pub(crate) fn new(
        algebra: &FiniteAlgebra<F>,
        k: Linear<'_, F>,
        idempotent: Coordinates<F>,
        words: &[u32],
    ) -> Result<Self> {
        let products =
            algebra.left.rows(k, &idempotent, words, (algebra.dimension(), &<[_]>::to_vec))?;
        let chosen = k.independent(&products)?;
        let words = chosen.iter().map(|&i| words[i]).collect();
        Ok(Self { idempotent, words, basis: k.select(&products, &chosen) })
    }

    pub(crate) fn dimension(&self) -> usize {
        self.words.len()
    }
}

/// The element eᵢ·w·eⱼ for a word w, where i is the source and j the target.
pub(crate) struct Projection<F: Field> {
    pub(crate) source: usize,
    pub(crate) target: usize,
    pub(crate) element: Coordinates<F>,
}

/// B = eAe, for a sum e of orthogonal idempotents eⱼ.
pub(crate) struct Corner<'a, F: Field> {
    pub(crate) algebra: &'a FiniteAlgebra<F>,
    pub(crate) k: Linear<'a, F>,
    pub(crate) idempotents: Vec<Coordinates<F>>,
    /// Each Beⱼ.
    pub(crate) spaces: Vec<Subspace<F>>,
    /// With the idempotents, a basis of B. Short words come first.
    pub(crate) words: Vec<Projection<F>>,
}

impl<'a, F: Field> Corner<'a, F> {
    pub(crate) fn new(
        algebra: &'a FiniteAlgebra<F>,
        k: Linear<'a, F>,
        ideal: &LeftIdeal<F>,
    ) -> Result<Self> {
        Self::at_sum(algebra, k, vec![ideal.idempotent.clone()], &[Some(ideal)])
    }

    /// The left ideal of an idempotent eⱼ may be left out if Beⱼ is known to be spanned by eⱼ.
    pub(crate) fn at_sum(
        algebra: &'a FiniteAlgebra<F>,
        k: Linear<'a, F>,
        idempotents: Vec<Coordinates<F>>,
        ideals: &[Option<&LeftIdeal<F>>],
    ) -> Result<Self> {
        let size = algebra.dimension();
        let (mut spanning, mut labels) = (SparseMatrix::new(size), Vec::new());
        for (j, ideal) in ideals.iter().enumerate().filter_map(|(j, ideal)| Some((j, (*ideal)?))) {
            spanning.push_row(ideal.idempotent.iter().cloned());
            spanning.append(ideal.basis.clone());
            labels
                .extend([None].into_iter().chain(ideal.words.iter().map(|&word| Some((word, j)))));
        }
        let whole = Subspace::new(k, &spanning)?;
        let (mut coordinates, mut chosen) = (SparseMatrix::new(whole.dimension()), Vec::new());
        for (i, e) in idempotents.iter().enumerate() {
            let products = algebra.times_rows(k, e, &spanning, &whole)?;
            for row in k.independent(&products)? {
                let Some((word, j)) = labels[row] else { continue };
                chosen.push((algebra.priority(word), i, j, coordinates.row_count()));
                coordinates.push_row(products.row(row).iter().cloned());
            }
        }
        chosen.sort_compact();
        let elements = k.product(&coordinates, &whole.basis)?;
        let mut columns: Vec<_> = idempotents.iter().map(|e| k.single_row(size, e)).collect();
        let projection = |(_, source, target, row): (_, usize, usize, usize)| {
            columns[target].push_row(elements.row(row).iter().cloned());
            Projection { source, target, element: elements.row(row).to_vec() }
        };
        let words = chosen.into_iter().map(projection).collect();
        let spaces = columns.iter().map(|rows| Subspace::new(k, rows)).collect::<Result<_>>()?;
        Ok(Self { algebra, k, idempotents, spaces, words })
    }

    /// Right multiplication by an element of eᵢAeⱼ.
    pub(crate) fn operator(&self, i: usize, j: usize, element: &Row<F>) -> Result<Operator<F>> {
        let matrix =
            self.algebra.rows_times(self.k, &self.spaces[i].basis, element, &self.spaces[j])?;
        Operator::new(self.k, i, j, matrix)
    }

    /// The idempotent eⱼ as one row, in the coordinates of Beⱼ.
    pub(crate) fn unit(&self, j: usize) -> SparseMatrix<F> {
        let space = &self.spaces[j];
        self.k.single_row(space.dimension(), &space.coordinates(&self.idempotents[j]))
    }

    /// The subalgebra of the idempotents alone.
    pub(crate) fn scalars(&self) -> Subalgebra<'a, F> {
        Subalgebra::new(self.k, (0..self.spaces.len()).map(|j| self.unit(j)).collect())
    }

    /// Makes `word` a generator of the subalgebra unless it lies there, and tells whether it did.
    pub(crate) fn adjoin(
        &self,
        subalgebra: &mut Subalgebra<'a, F>,
        word: &Projection<F>,
    ) -> Result<bool> {
        let new = !subalgebra
            .contains(word.target, &self.spaces[word.target].coordinates(&word.element))?;
        if new {
            subalgebra.adjoin(self.operator(word.source, word.target, &word.element)?);
        }
        Ok(new)
    }
}
