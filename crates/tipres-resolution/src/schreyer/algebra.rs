//! An algebra whose arrows commute up to scalars and smaller terms, with a Gröbner basis over the sorted words.
//!
//! The swaps sort every word, so Λ is spanned by commutative monomials, and tips divide one another
//! as those do. By Dickson's lemma every completion then ends, even where the basis in the path
//! algebra is infinite. The swaps need not be confluent: where the two ways to sort c·b·a differ,
//! the difference is one more relation. Once those, the S-pairs, and each variable times each element
//! reduce to zero, the diamond lemma shows that the monomials which no tip divides are a basis of Λ.

use std::sync::Arc;

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::{Sum, to_u32};
use tipres_module::free::Term;
use tipres_module::{Matrix, ModuleError, Vector};
use tipres_path::{Element, Path, PathAlgebra};

use super::monomial::{FreeModule, Monomial, Variables};
use super::product::Products;
use super::submodule::Submodule;
use super::swaps;
use crate::ResolutionError;

/// An element of a free module, with no zero or repeated term.
pub(super) type Column<F> = Vec<Term<Monomial, <F as Field>::Element>>;

/// A quotient of an algebra of solvable type, in the sense of Kandri-Rody and Weispfenning: each two
/// arrows satisfy b·a = c·a·b + smaller terms, with c ≠ 0.
///
/// That covers polynomial and Laurent rings, Weyl, Clifford and exterior algebras, enveloping
/// algebras, quantum affine spaces, and all their quotients. Clones are cheap.
#[derive(Clone, Debug)]
pub struct SolvableAlgebra<F: Field> {
    ring: PathAlgebra<F>,
    pub(super) variables: Arc<Variables>,
    products: Arc<Products<F>>,
    /// The reduced Gröbner basis of the other relations, in a free module of rank 1. Each is monic, with its tip first.
    pub(super) relations: Arc<[Column<F>]>,
    pub(super) is_graded: bool,
    is_opposite: bool,
}

impl<F: Field> SolvableAlgebra<F> {
    /// The quotient of `ring` by `relations`, or `None` if it is not seen to be of this kind.
    ///
    /// The quiver must have one vertex. The rules are sought among the relations and their short
    /// consequences. The order of `ring` only breaks ties: weights that suit the rules are found here.
    ///
    /// # Errors
    /// If a relation is over another quiver, or `control` stops the work.
    pub fn new(
        ring: &PathAlgebra<F>,
        relations: &[Element<F>],
        control: &Control,
    ) -> Result<Option<Self>, ResolutionError> {
        let mut relations = ring.adopt_all(relations).map_err(ModuleError::from)?;
        relations.retain(|r| !r.is_zero());
        if ring.quiver().vertex_count() != 1 {
            return Ok(None);
        }
        let Some((variables, swaps)) =
            swaps::find(ring, &relations, control).map_err(ModuleError::from)?
        else {
            return Ok(None);
        };
        let ambient = Self {
            ring: ring.clone(),
            variables: Arc::new(variables),
            products: Arc::new(Products::new(ring.field(), swaps)),
            relations: Arc::new([]),
            is_graded: relations.iter().all(|r| ring.homogeneous_degree(r).is_some()),
            is_opposite: false,
        };
        let mut generators = ambient.associators(control)?;
        for relation in &relations {
            generators.push(
                ambient
                    .column(&mut relation.terms().iter().map(|(path, c)| (0, path, c)), control)?,
            );
        }
        Ok(Some(Self {
            relations: ambient.two_sided_basis(generators, control)?.into(),
            ..ambient
        }))
    }

    /// The path algebra of which this is a quotient.
    pub fn ring(&self) -> &PathAlgebra<F> {
        &self.ring
    }

    /// Whether all the rules are b·a = a·b.
    pub fn is_commutative(&self) -> bool {
        self.products.is_commutative
    }

    /// Λᵒᵖ on the same monomials. A two-sided basis is a left basis too.
    pub(super) fn opposite(&self) -> Self {
        Self { is_opposite: !self.is_opposite, ..self.clone() }
    }

    /// (c·b)·a − c·(b·a) for the variables a < b < c with a tail among their swaps.
    fn associators(&self, control: &Control) -> Result<Vec<Column<F>>, Stopped> {
        let (field, swaps, mut found) = (self.ring.field(), &self.products.swaps, Vec::new());
        let word = |letters: &[usize]| {
            self.products.times_word(vec![(self.variables.one(), field.one())], letters, control)
        };
        for (c, b) in (0..swaps.len()).flat_map(|c| (0..c).map(move |b| (c, b))) {
            for a in (0..b).filter(|&a| {
                [(c, b), (c, a), (b, a)].iter().any(|&(y, x)| !swaps[y][x].tail.is_empty())
            }) {
                let mut difference = Sum::new(field);
                difference.add_multiple(&field.neg(&field.one()), &word(&[c, b, a])?);
                for (letters, scalar) in
                    [(vec![a, b], swaps[b][a].scalar.clone())].iter().chain(&swaps[b][a].tail)
                {
                    difference.add_multiple(scalar, &word(&[&[c], &letters[..]].concat())?);
                }
                found.push(
                    difference
                        .drain()
                        .map(|(word, coefficient)| Term { generator: 0, word, coefficient })
                        .collect(),
                );
            }
        }
        Ok(found)
    }

    /// A right Gröbner basis that is closed under multiplication on the left.
    fn two_sided_basis(
        &self,
        generators: Vec<Column<F>>,
        control: &Control,
    ) -> Result<Vec<Column<F>>, Stopped> {
        let (count, left) = (self.variables.count(), self.opposite());
        let free = FreeModule::new(&self.variables, 1, None);
        let mut ideal = Submodule::new(self, &free, generators, control);
        while let Some(g) = ideal.next_element(None)?.cloned() {
            for variable in (0..count).filter(|_| !self.is_commutative()) {
                ideal.offer(left.times(&g, &Monomial::of(count, &[variable]), control)?);
            }
        }
        ideal.reduced_basis()
    }

    /// x·u, sorted but not reduced by the relations.
    pub(super) fn times(
        &self,
        x: &Column<F>,
        u: &Monomial,
        control: &Control,
    ) -> Result<Column<F>, Stopped> {
        let mut sum = Sum::new(self.ring.field());
        for Term { generator, word, coefficient } in x {
            let factors = if self.is_opposite { (u, word) } else { (word, u) };
            self.products.for_terms(factors, control, &mut |m, c| {
                sum.add_product((*generator, m), coefficient, c)
            })?;
        }
        Ok(collected(sum))
    }

    /// A sum of paths, each in its coordinate, sorted but not reduced by the relations.
    pub(super) fn column(
        &self,
        terms: &mut dyn Iterator<Item = (usize, &Path, &F::Element)>,
        control: &Control,
    ) -> Result<Column<F>, Stopped> {
        let mut sum = Sum::new(self.ring.field());
        for (generator, path, c) in terms {
            let start = vec![(self.variables.one(), c.clone())];
            for (m, c) in
                self.products.times_word(start, &self.variables.word(path.arrows()), control)?
            {
                sum.add((to_u32(generator)?, m), &c);
            }
        }
        Ok(collected(sum))
    }

    /// The map with these columns, written in paths.
    pub(super) fn matrix(&self, columns: &[Column<F>]) -> Matrix<F> {
        let quiver = self.ring.quiver();
        let path = |m: &Monomial| {
            let arrows: Vec<_> = m.letters().map(|x| self.variables.arrows[x]).collect();
            quiver
                .vertex(0)
                .and_then(|vertex| Path::new(quiver, vertex, &arrows))
                .expect("loops compose")
        };
        let vector = |x: &Column<F>| {
            Vector::from_terms(
                &self.ring,
                x.iter().map(|t| (t.generator as usize, path(&t.word), t.coefficient.clone())),
            )
        };
        Matrix::from_columns(&columns.iter().map(vector).collect::<Vec<_>>())
    }

    /// A generator of a free module.
    pub(super) fn unit(&self, generator: u32) -> Column<F> {
        vec![Term { generator, word: self.variables.one(), coefficient: self.ring.field().one() }]
    }

    /// The term of `x` that is largest in `free`.
    pub(super) fn tip<'a>(
        &self,
        free: &FreeModule,
        x: &'a Column<F>,
    ) -> Option<(u32, &'a Monomial)> {
        x.iter()
            .map(|t| (t.generator, &t.word))
            .max_by_key(|&(i, m)| free.key(&self.variables, 0, i, m))
    }
}

pub(super) fn collected<F: Field>(sum: Sum<(u32, Monomial), F>) -> Column<F> {
    sum.finish()
        .into_iter()
        .map(|((generator, word), coefficient)| Term { generator, word, coefficient })
        .collect()
}
