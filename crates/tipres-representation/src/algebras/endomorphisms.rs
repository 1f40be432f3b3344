//! The basic algebra of End(M).

use tipres_control::Control;
use tipres_field::Field;

use super::{PresentedAlgebra, Table};
use crate::error::Result;
use crate::linear::Row;
use crate::{FiniteModule, HomSpace, Homomorphism, Locality, RepresentationError};

/// Hom(Xⱼ, Xᵢ), which is the part eᵢEeⱼ of the algebra E.
struct Block<F: Field> {
    space: HomSpace<F>,
    basis: Vec<Homomorphism<F>>,
    /// Where its basis starts in that of E.
    start: usize,
}

impl<F: Field> Block<F> {
    fn element(&self, map: &Homomorphism<F>, control: &Control) -> Result<Row<F>> {
        let coordinates = (self.start as u32..).zip(self.space.coordinates(map, control)?);
        Ok(coordinates.filter(|(_, c)| !map.source().field().is_zero(c)).collect())
    }
}

impl<F: Field> FiniteModule<F> {
    /// The basic algebra of End(M): the endomorphisms of the sum of one copy of each indecomposable
    /// summand. The product fg is first g and then f, so that End(Λ) is Λ.
    ///
    /// The vertices are the summands in the order of [`decompose`](Self::decompose), without repeats.
    ///
    /// # Errors
    /// If a summand is not proved indecomposable, or would split over a larger field.
    pub fn endomorphism_algebra(&self, control: &Control) -> Result<PresentedAlgebra<F>> {
        let summands = self.distinct_summands(control)?;
        let (n, mut blocks, mut dimension) = (summands.len(), Vec::new(), 0);
        for target in &summands {
            for source in &summands {
                let space = source.hom(target, control)?;
                let basis: Vec<_> = space.basis(control).collect::<Result<_>>()?;
                dimension += basis.len();
                blocks.push(Block { start: dimension - basis.len(), space, basis });
            }
        }
        let (mut products, mut idempotents) = (Vec::new(), Vec::new());
        for (i, summand) in summands.iter().enumerate() {
            idempotents.push(blocks[i * n + i].element(&Homomorphism::identity(summand), control)?);
            for (j, k) in (0..n).flat_map(|j| (0..n).map(move |k| (j, k))) {
                let [left, right, result] = [i * n + j, j * n + k, i * n + k].map(|b| &blocks[b]);
                for (a, f) in (left.start..).zip(&left.basis).filter(|_| !result.basis.is_empty()) {
                    for (b, g) in (right.start..).zip(&right.basis) {
                        let product = g.then(f, control)?;
                        if !product.is_zero() {
                            products.push((a, b, result.element(&product, control)?));
                        }
                    }
                }
            }
        }
        let degrees = blocks.iter().flat_map(|block| &block.basis).map(degree).collect();
        let basic =
            Table { dimension, products, idempotents, degrees }.present(self.field(), control)?;
        Ok(PresentedAlgebra {
            ring: basic.algebra().ring().clone(),
            relations: basic.relations(control)?,
        })
    }

    fn distinct_summands(&self, control: &Control) -> Result<Vec<Self>> {
        let mut distinct: Vec<Self> = Vec::new();
        'summands: for summand in self.decompose(control)?.summands() {
            match summand.locality {
                Locality::Local { residue_degree: 1 } => {}
                Locality::Local { residue_degree } => {
                    return Err(RepresentationError::NotSplit(residue_degree));
                }
                Locality::Undecided => return Err(RepresentationError::Undecided),
            }
            for other in &distinct {
                if other.isomorphism(&summand.module, control)?.is_some() {
                    continue 'summands;
                }
            }
            distinct.push(summand.module.clone());
        }
        Ok(distinct)
    }
}

/// The degree of a map in the basis of a Hom space, which is homogeneous if the modules are graded.
fn degree<F: Field>(map: &Homomorphism<F>) -> Option<i64> {
    let (from, to) = (map.source().grading()?, map.target().grading()?);
    map.matrices().iter().enumerate().find_map(|(v, matrix)| {
        matrix.rows().zip(&from[v]).find_map(|(row, d)| Some(to[v][row.first()?.0 as usize] - d))
    })
}
