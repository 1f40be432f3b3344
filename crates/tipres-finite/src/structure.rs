//! The radical, the idempotents, the simple modules and the blocks, over the algebra's own field.

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Algebra;
use tipres_linalg::{RowSum, SparseMatrix};
use tipres_module::Representation;

use crate::FiniteAlgebra;
use crate::algebra::images;
use crate::corner::{Corner, LeftIdeal};
use crate::error::{FiniteError, Result};
use crate::linear::{Coordinates, Linear};
use crate::split::{Class, Outcome, Splitting, examine, short_words_first, trace_radical};

/// Whether an algebra is local. Each answer is proved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Locality<F: Field> {
    /// It is the zero algebra.
    Zero,
    /// Modulo its radical it is a division algebra.
    Local {
        /// The dimension of that division algebra.
        residue_dimension: usize,
    },
    /// It has this idempotent, which is neither 0 nor 1.
    Idempotent(Coordinates<F>),
}

/// A simple right module S.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Simple<F: Field> {
    /// A primitive idempotent e with S = eA/eJ. Those of different modules are orthogonal.
    pub idempotent: Coordinates<F>,
    /// The dimension of S.
    pub dimension: usize,
    /// The dimension of End(S), which is 1 exactly when S stays simple over every larger field.
    pub endomorphism_dimension: usize,
    /// Its block. Blocks are numbered from 0 in order of appearance.
    pub block: usize,
}

/// The simple modules of an algebra, one of each, and its blocks.
#[derive(Clone, Debug)]
pub struct Structure<F: Field> {
    simples: Vec<Simple<F>>,
}

impl<F: Field> Structure<F> {
    /// The simple modules, in the order of the known idempotents and then by dimension.
    pub fn simples(&self) -> &[Simple<F>] {
        &self.simples
    }

    /// The number of blocks.
    pub fn block_count(&self) -> usize {
        self.simples.iter().map(|simple| simple.block + 1).max().unwrap_or(0)
    }
}

impl<F: Field> FiniteAlgebra<F> {
    /// The reduced echelon basis of the Jacobson radical.
    ///
    /// # Errors
    /// If `control` stops the work. Over an infinite field of positive characteristic,
    /// also if the simple modules cannot be decided.
    pub fn radical(&self, control: &Control) -> Result<SparseMatrix<F>> {
        let k = self.linear(control);
        let splitting = match Splitting::new(self, k) {
            Err(error @ FiniteError::Undecided(_)) => {
                let whole = Corner::new(self, k, &self.regular(k)?)?;
                return Ok(trace_radical(&whole)?.ok_or(error)?.basis);
            }
            other => other?,
        };
        // The dual of A/J is the sub-bimodule of the dual of A that the simple modules generate.
        let (mut simples, dual) = (SparseMatrix::new(self.dimension()), self.right.transposed(k));
        splitting.classes.into_iter().for_each(|class| simples.append(class.module.basis));
        k.echelon(&k.spin(&simples, &|rows| Ok(images(k.field, &dual, rows)))?.annihilator(k)?)
    }

    /// Proves that the algebra is local, or finds an idempotent.
    ///
    /// # Errors
    /// If `control` stops the work, or the field is infinite and neither succeeds.
    pub fn locality(&self, control: &Control) -> Result<Locality<F>> {
        let k = self.linear(control);
        match self.idempotents.iter().find(|e| !e.is_empty()) {
            None => return Ok(Locality::Zero),
            Some(e) if e != self.one() => return Ok(Locality::Idempotent(e.clone())),
            Some(_) => {}
        }
        match examine(self, k, &self.regular(k)?, &[])? {
            Outcome::Split(mut pieces) => {
                Ok(Locality::Idempotent(pieces.swap_remove(0).idempotent))
            }
            Outcome::Simple(top) if top.is_division => {
                Ok(Locality::Local { residue_dimension: top.dimension })
            }
            Outcome::Simple(top) => Err(top.undecided(k.field)),
        }
    }

    /// Orthogonal primitive idempotents with sum 1. Each comes with the place of its simple module
    /// in the [`structure`](Self::structure); those of one block add up to its central idempotent.
    ///
    /// # Errors
    /// If `control` stops the work, or the field is infinite and a simple factor cannot be decided.
    pub fn primitive_idempotents(&self, control: &Control) -> Result<Vec<(usize, Coordinates<F>)>> {
        Splitting::new(self, self.linear(control))?.primitive_idempotents()
    }

    /// The simple modules and the blocks.
    ///
    /// # Errors
    /// If `control` stops the work, or the field is infinite and a simple factor cannot be decided.
    pub fn structure(&self, control: &Control) -> Result<Structure<F>> {
        let splitting = Splitting::new(self, self.linear(control))?;
        let links =
            Vec::from_iter(splitting.corner()?.words.iter().map(|word| (word.source, word.target)));
        let blocks = components(splitting.classes.len(), &links);
        let simple = |(class, block): (Class<F>, _)| {
            class.require_primitive(self.field())?;
            let (dimension, endomorphism_dimension) = (class.module.dimension(), class.rank);
            Ok(Simple {
                idempotent: class.ideal.idempotent,
                dimension,
                endomorphism_dimension,
                block,
            })
        };
        Ok(Structure {
            simples: splitting
                .classes
                .into_iter()
                .zip(blocks)
                .map(simple)
                .collect::<Result<_>>()?,
        })
    }

    fn regular(&self, k: Linear<'_, F>) -> Result<LeftIdeal<F>> {
        LeftIdeal::new(self, k, self.one().clone(), &short_words_first(self))
    }
}

/// The connected component of each node of a graph, numbered in order of appearance.
pub(crate) fn components(nodes: usize, links: &[(usize, usize)]) -> Vec<usize> {
    let mut neighbours = vec![Vec::new(); nodes];
    for &(i, j) in links {
        neighbours[i].push(j);
        neighbours[j].push(i);
    }
    let (mut component, mut count) = (vec![usize::MAX; nodes], 0);
    for root in 0..nodes {
        let mut stack = vec![root];
        while let Some(node) = stack.pop() {
            component[node] = component[node].min(count);
            stack.append(&mut neighbours[node]);
        }
        count += usize::from(component[root] == count);
    }
    component
}

/// Whether some simple module is missing from the algebra modulo its arrows.
///
/// # Errors
/// If the dimension is infinite, or `control` stops the work.
pub fn top_misses_simples<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<bool> {
    if !algebra.is_finite_dimensional() {
        return Err(FiniteError::Infinite);
    }
    // The arrows kill every simple module exactly when they lie in the radical.
    Ok(!algebra.is_arrow_ideal_nilpotent(control)?)
}

/// The simple right modules over the algebra's own field, one of each.
///
/// # Errors
/// If the dimension is infinite, `control` stops the work, or the field is infinite and a simple
/// factor cannot be decided.
pub fn simple_modules<F: Field>(
    algebra: &Algebra<F>,
    control: &Control,
) -> Result<Vec<Representation<F>>> {
    let (ring, quiver) = (algebra.ring(), algebra.ring().quiver());
    if !top_misses_simples(algebra, control)? {
        let at = |v| {
            let dimensions = Vec::from_iter(quiver.vertices().map(|u| usize::from(u == v)));
            Ok(Representation::from_entries(ring, &dimensions, Vec::new())?)
        };
        return quiver
            .vertices()
            .filter(|&v| algebra.words().vertex(v).is_some())
            .map(at)
            .collect();
    }
    let (finite, words) =
        (FiniteAlgebra::from_algebra(algebra, control)?, algebra.normal_words(control)?);
    let splitting = Splitting::new(&finite, finite.linear(control))?;
    let mut sum = RowSum::new(ring.field());
    let simple = |class: &Class<F>| {
        class.require_primitive(ring.field())?;
        // Words are sorted by their source, so the echelon basis is sorted by vertex.
        let (mut dimensions, mut entries) = (vec![0; quiver.vertex_count()], Vec::new());
        for (i, functional) in class.module.basis.rows().enumerate() {
            let vertex = algebra.words().source(words[functional[0].0 as usize]);
            dimensions[vertex.index()] += 1;
            for &arrow in quiver.arrows_from(vertex) {
                let image = splitting.dual[quiver.vertex_count() + arrow.index()]
                    .apply(functional, &mut sum);
                let image = class.module.coordinates(&image).into_iter();
                entries.extend(image.map(|(j, c)| (arrow, i, j as usize, c)));
            }
        }
        Ok(Representation::from_entries(ring, &dimensions, entries)?)
    };
    splitting.classes.iter().map(simple).collect()
}
