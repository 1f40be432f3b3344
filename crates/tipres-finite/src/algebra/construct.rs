//! Algebras from a Gröbner basis, from structure constants, and from matrices.

use hashbrown::HashMap;
use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Algebra, Word};
use tipres_linalg::{RowSum, SparseMatrix, add_like_terms, to_u32};
use tipres_path::{Arrow, PathAlgebra, Quiver};

use super::{Action, FiniteAlgebra, Generator, Tree};
use crate::error::{FiniteError, Result};
use crate::linear::{Coordinates, Linear, Row};
use crate::presentation::{Operator, Subalgebra, present};
use crate::random::Random;

/// The random triples on which a table is tested for associativity.
const ASSOCIATIVITY_TESTS: usize = 4;

impl<F: Field> FiniteAlgebra<F> {
    /// A quotient of a path algebra, in the basis of its [normal words](Algebra::normal_words).
    ///
    /// # Errors
    /// If its dimension is infinite.
    pub fn from_algebra(algebra: &Algebra<F>, control: &Control) -> Result<Self> {
        let k = Linear { field: algebra.ring().field(), control };
        let basis = WordBasis::new(algebra, control)?;
        let (table, quiver) = (algebra.words(), algebra.ring().quiver());
        let unit = |word| (basis.places[&word], k.field.one());
        let idempotents: Vec<Coordinates<F>> =
            quiver.vertices().map(|v| table.vertex(v).map(unit).into_iter().collect()).collect();
        let (one, right) = (idempotents.concat(), basis.right_action(k)?);
        let left = Action {
            tree: basis.suffix_tree(),
            generators: left_generators(k, &right, &one, basis.words.len())?,
        };
        let degree = |&word| i64::try_from(table.degree(word)).ok();
        let degrees = basis
            .words
            .iter()
            .map(degree)
            .collect::<Option<_>>()
            .filter(|_| algebra.is_homogeneous());
        let (field, dimension) = (k.field.clone(), basis.words.len());
        Ok(Self { field, dimension, one, right, left, idempotents, degrees })
    }

    /// The algebra with the products `(i, j, bᵢ·bⱼ)` of its basis vectors. Those left out are zero.
    ///
    /// The table must be associative. That is tested on a few seeded elements, and not proved.
    ///
    /// # Errors
    /// If an index is out of range, a product is given twice, `one` is not the identity,
    /// or the test fails.
    pub fn from_table(
        field: &F,
        dimension: usize,
        one: Coordinates<F>,
        products: impl IntoIterator<Item = (usize, usize, Coordinates<F>)>,
        control: &Control,
    ) -> Result<Self> {
        let (k, size) = (Linear { field, control }, to_u32(dimension)?);
        control.reserve(dimension.saturating_mul(2 * size_of::<Generator<F>>()))?;
        let (mut right, mut left) = (vec![Vec::new(); dimension], vec![Vec::new(); dimension]);
        for (i, j, product) in products {
            let product = tidy(field, dimension, &product)?;
            right.get_mut(j).ok_or(OUT_OF_RANGE)?.push((i as u32, product.clone()));
            left.get_mut(i).ok_or(OUT_OF_RANGE)?.push((j as u32, product));
        }
        let generator = |mut rows: Vec<(u32, Coordinates<F>)>| {
            rows.sort_compact_by_key(|row| row.0);
            let distinct = rows.is_sorted_by(|a, b| a.0 < b.0);
            distinct
                .then(|| Generator::new(k, dimension, rows))
                .ok_or(FiniteError::Invalid("a product is given twice"))
        };
        let action = |rows: Vec<_>| -> Result<_> {
            let tree = Tree::new((0..size).map(|i| (None, i)).collect());
            Ok(Action { tree, generators: rows.into_iter().map(generator).collect::<Result<_>>()? })
        };
        let (one, right, left) = (tidy(field, dimension, &one)?, action(right)?, action(left)?);
        let (field, idempotents) = (field.clone(), vec![one.clone()]);
        let algebra = Self { field, dimension, one, right, left, idempotents, degrees: None };
        algebra.test_laws(k).map(|()| algebra)
    }

    /// The algebra that square matrices generate together with the identity, and its basis.
    ///
    /// # Errors
    /// If a matrix does not have `size` rows and columns.
    pub fn from_matrices(
        field: &F,
        size: usize,
        matrices: &[SparseMatrix<F>],
        control: &Control,
    ) -> Result<(Self, Vec<SparseMatrix<F>>)> {
        let k = Linear { field, control };
        if matrices.iter().any(|matrix| matrix.row_count() != size || matrix.column_count() > size)
        {
            return Err(FiniteError::Invalid("the matrices are not square and of one size"));
        }
        // A matrix is one long row, on whose pieces the generators act.
        let width = to_u32(size.saturating_mul(size))? as usize;
        let one = Operator::join(&SparseMatrix::identity(k.field, size), size.max(1), size);
        let mut subalgebra = Subalgebra::new(k, vec![one]);
        for matrix in matrices {
            let matrix = SparseMatrix::from_rows(size, matrix.rows());
            if size > 0 && !subalgebra.contains(0, Operator::join(&matrix, size, size).row(0))? {
                subalgebra.adjoin(Operator::new(k, 0, 0, matrix)?.on_pieces(size));
            }
        }
        let names = (0..subalgebra.generators.len()).map(|i| format!("a{i}"));
        let quiver = if size == 0 { Quiver::new() } else { Quiver::with_loops(names)? };
        let presented = present(
            k,
            &PathAlgebra::new(field.clone(), quiver),
            &subalgebra.units,
            &subalgebra.generators,
        )?;
        let basis = presented.basis(control)?.into_iter();
        let basis =
            basis.map(|(_, row)| Operator::cut(&k.single_row(width, row), size, size)).collect();
        Ok((Self::from_algebra(&presented.algebra, control)?, basis))
    }

    fn test_laws(&self, k: Linear<'_, F>) -> Result<()> {
        let mut sum = RowSum::new(k.field);
        for (i, generator) in
            (0..).zip(&self.right.generators).chain((0..).zip(&self.left.generators))
        {
            if generator.apply(&self.one, &mut sum) != [(i, k.field.one())] {
                return Err(FiniteError::Invalid("the identity of the table is not one"));
            }
        }
        let (basis, mut random) =
            (SparseMatrix::identity(k.field, self.dimension), Random::default());
        for _ in 0..ASSOCIATIVITY_TESTS {
            let [x, y, z] = [(); 3].map(|()| random.combination(k, &basis, self.dimension.min(64)));
            let (xy, yz) = (self.product(k, &x, &y)?, self.product(k, &y, &z)?);
            if self.product(k, &xy, &z)? != self.product(k, &x, &yz)? {
                return Err(FiniteError::Invalid("the table is not associative"));
            }
        }
        Ok(())
    }
}

const OUT_OF_RANGE: FiniteError = FiniteError::Invalid("a basis vector is out of range");

/// A vector from outside, sorted and without zeros.
pub(super) fn tidy<F: Field>(field: &F, dimension: usize, x: &Row<F>) -> Result<Coordinates<F>> {
    let mut x = x.to_vec();
    add_like_terms(field, &mut x, u32::cmp);
    x.last().is_none_or(|last| (last.0 as usize) < dimension).then_some(x).ok_or(OUT_OF_RANGE)
}

/// The matrix of x ↦ g·x for each generator: its rows are the products of g with the words.
fn left_generators<F: Field>(
    k: Linear<'_, F>,
    right: &Action<F>,
    one: &Row<F>,
    size: usize,
) -> Result<Vec<Generator<F>>> {
    let (words, mut sum) = (Vec::from_iter(0..size as u32), RowSum::new(k.field));
    let left = |generator: &Generator<F>| {
        let mut rows: Vec<_> = words.iter().map(|&word| (word, Vec::new())).collect();
        let element = generator.apply(one, &mut sum);
        right.multiples(k, &element, &words, &mut |word, x| rows[word as usize].1.clone_from(x))?;
        Ok(Generator::new(k, size, rows))
    };
    right.generators.iter().map(left).collect()
}

/// The normal words, numbered. The generators are the vertices and then the arrows.
struct WordBasis<'a, F: Field> {
    algebra: &'a Algebra<F>,
    words: Vec<Word>,
    places: HashMap<Word, u32>,
}

impl<'a, F: Field> WordBasis<'a, F> {
    fn new(algebra: &'a Algebra<F>, control: &Control) -> Result<Self> {
        let words = algebra.normal_words(control)?;
        Ok(Self { algebra, places: words.iter().copied().zip(0..).collect(), words })
    }

    fn generator(&self, arrow: Arrow) -> u32 {
        (self.algebra.ring().quiver().vertex_count() + arrow.index()) as u32
    }

    fn right_action(&self, k: Linear<'_, F>) -> Result<Action<F>> {
        let (table, quiver) = (self.algebra.words(), self.algebra.ring().quiver());
        let mut rows = vec![Vec::new(); quiver.vertex_count() + quiver.arrow_count()];
        let mut prefixes = Vec::new();
        for (i, &word) in (0..).zip(&self.words) {
            let end = table.target(word);
            rows[end.index()].push((i, vec![(i, k.field.one())]));
            for &arrow in quiver.arrows_from(end) {
                let product = table.try_times(word, arrow, k.control)?.iter();
                let product = product.map(|(word, c)| (self.places[word], c.clone())).collect();
                rows[self.generator(arrow) as usize].push((i, product));
            }
            prefixes.push(match table.parent(word) {
                Some((prefix, last)) => (Some(self.places[&prefix]), self.generator(last)),
                None => (None, end.index() as u32),
            });
        }
        let generators = rows.into_iter().map(|rows| Generator::new(k, self.words.len(), rows));
        Ok(Action { tree: Tree::new(prefixes), generators: generators.collect() })
    }

    /// Every factor of a normal word is normal, so its suffix is in the basis too.
    fn suffix_tree(&self) -> Tree {
        let (table, mut suffixes) = (self.algebra.words(), Vec::<(Option<u32>, u32)>::new());
        for &word in &self.words {
            let end = table.target(word);
            let Some((prefix, last)) = table.parent(word) else {
                suffixes.push((None, end.index() as u32));
                continue;
            };
            let (suffix, first) = match suffixes[self.places[&prefix] as usize] {
                (Some(middle), first) => {
                    (Some(table.times(self.words[middle as usize], last)[0].0), first)
                }
                (None, _) => (table.vertex(end), self.generator(last)),
            };
            suffixes.push((suffix.map(|suffix| self.places[&suffix]), first));
        }
        Tree::new(suffixes)
    }
}
