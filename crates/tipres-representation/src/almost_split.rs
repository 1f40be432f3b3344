//! Almost split sequences, by Gabriel's construction.
//!
//! For a minimal presentation P₁ → P₀ → M, the sequence 0 → τM → νP₁ → νP₀ is exact, and
//! Hom(M, νP₀) is dual to Hom(P₀, M), which contains End(M). Take a functional on Hom(P₀, M) that
//! vanishes on the radical of End(M) and not on the identity. The pullback of νP₁ → νP₀ along the
//! corresponding map M → νP₀ is the almost split sequence. Here its dual is built, as a pushout.
//!
//! The proof that End(M) is local gives the functional. It holds a vector v of the top that
//! exactly the radical kills, so f ↦ λ(f(v)) serves, for any λ on the top with λ(v) ≠ 0.

use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::SparseMatrix;
use tipres_path::Vertex;

use crate::decompose::Verdict;
use crate::error::Result;
use crate::linear::{Row, beside, select_columns, transpose};
use crate::projective::Free;
use crate::{FiniteModule, Homomorphism, RepresentationError};

/// An almost split sequence 0 → τM → E → M → 0.
#[derive(Clone, Debug)]
pub struct AlmostSplitSequence<F: Field> {
    inclusion: Homomorphism<F>,
    projection: Homomorphism<F>,
}

impl<F: Field> AlmostSplitSequence<F> {
    /// τM.
    pub fn left(&self) -> &FiniteModule<F> {
        self.inclusion.source()
    }

    /// The middle term E.
    pub fn middle(&self) -> &FiniteModule<F> {
        self.projection.source()
    }

    /// M.
    pub fn right(&self) -> &FiniteModule<F> {
        self.projection.target()
    }

    /// τM → E.
    pub fn inclusion(&self) -> &Homomorphism<F> {
        &self.inclusion
    }

    /// E → M.
    pub fn projection(&self) -> &Homomorphism<F> {
        &self.projection
    }
}

impl<F: Field> FiniteModule<F> {
    /// The almost split sequence that ends in this module. That which starts in it is the dual of
    /// the one that ends in its dual.
    ///
    /// # Errors
    /// If the module is projective, or is not proved indecomposable; or unless the algebra has
    /// finite dimension and its arrow ideal is nilpotent.
    pub fn almost_split_sequence(&self, control: &Control) -> Result<AlmostSplitSequence<F>> {
        self.category().require_nilpotent(control)?;
        if self.dimension() == 0 {
            return Err(RepresentationError::Decomposable);
        }
        if self.is_projective(control)? {
            return Err(RepresentationError::Projective);
        }
        match self.verdict(control)? {
            Verdict::Local { socle: (vertex, vector), .. } => {
                self.pull_back(vertex, &vector, control)
            }
            Verdict::Split { .. } => Err(RepresentationError::Decomposable),
            Verdict::Undecided => Err(RepresentationError::Undecided),
        }
    }

    fn pull_back(
        &self,
        vertex: Vertex,
        vector: &Row<F>,
        control: &Control,
    ) -> Result<AlmostSplitSequence<F>> {
        let (linear, dual) = (self.category().linear(control), self.dual()?);
        let (generators, presentation) = self.dual_presentation(control)?;
        // The generators at a vertex are the basis of the top there.
        let top = self.times_arrows(None, control)?[vertex.index()].projection(linear.field);
        let v = linear.apply(vector, &top);
        let lambda = transpose(&select_columns(&top, &[v[0].0]));
        let mut images = vec![Vec::new(); generators.len()];
        let first = generators.partition_point(|generator| generator.vertex < vertex);
        for (g, c) in v {
            images[first + g as usize] = linear.apply(&[(0, c)], &lambda);
        }
        let to_dual =
            Free::new(dual.category(), generators, control)?.extend(&images, &dual, control)?;

        let sum = dual.category().sum(&[presentation.target().clone(), dual.clone()])?;
        let matrices = presentation.matrices().iter().zip(&to_dual).map(|(a, b)| beside(a, b));
        let pushout = Homomorphism::unchecked(presentation.source(), &sum, matrices.collect())
            .cokernel(control)?;
        let from_dual = pushout.matrices().iter().zip(presentation.target().dimensions());
        let matrices = from_dual.map(|(map, &skip)| {
            transpose(&SparseMatrix::from_rows(map.column_count(), map.rows().skip(skip)))
        });
        let projection =
            Homomorphism::unchecked(&pushout.target().dual()?, self, matrices.collect());
        let inclusion = projection.kernel(control)?;
        projection.check("an almost split sequence", control)?;
        if inclusion.source().dimension() + self.dimension() != projection.source().dimension() {
            return Err(RepresentationError::CheckFailed("an almost split sequence"));
        }
        Ok(AlmostSplitSequence { inclusion, projection })
    }
}
