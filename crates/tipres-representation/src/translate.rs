//! The transpose, the Auslander-Reiten translates and the Nakayama functor.
//!
//! Write X* for Hom(X, Λ). A minimal presentation P₁ → P₀ → M gives the exact sequence
//! 0 → M* → P₀* → P₁* → Tr M → 0 over the opposite algebra. The middle map has the transposed
//! matrix of the presentation, with every path read backwards.

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Word;

use crate::error::Result;
use crate::linear::Row;
use crate::projective::{Free, Generator};
use crate::{FiniteModule, Homomorphism, RepresentationError};

fn dual_generators(generators: &[Generator]) -> Vec<Generator> {
    generators.iter().map(|g| Generator { degree: g.degree.map(|d| -d), ..*g }).collect()
}

impl<F: Field> FiniteModule<F> {
    /// The map P₀* → P₁*, and the generators of its source, which are dual to those of the module.
    pub(crate) fn dual_presentation(
        &self,
        control: &Control,
    ) -> Result<(Vec<Generator>, Homomorphism<F>)> {
        let (p0, cover) = self.cover(control)?;
        let syzygy = cover.kernel(control)?;
        let (relations, places) = syzygy.source().generators(control)?;
        let opposite = self.category().opposite()?;
        let from = Free::new(&opposite, dual_generators(&p0.generators), control)?;
        let to = Free::new(&opposite, dual_generators(&relations), control)?;

        let vertices = || 0..self.quiver().vertex_count();
        let p0_offsets = Vec::from_iter(vertices().map(|v| p0.offsets(v)));
        let to_offsets = Vec::from_iter(vertices().map(|v| to.offsets(v)));
        let mut reversals: HashMap<Word, Option<Word>> = HashMap::new();
        let reverse = |word| {
            opposite.ideal().words().word(&self.category().ideal().words().path(word).reversed())
        };
        let mut images: Vec<Row<F>> = vec![Vec::new(); p0.generators.len()];
        for (r, (relation, &place)) in relations.iter().zip(&places).enumerate() {
            let w = relation.vertex.index();
            for (column, c) in syzygy.matrices()[w].row(place as usize) {
                let g = p0_offsets[w].partition_point(|&start| start <= *column as usize) - 1;
                let paths = p0.summands[g];
                let word = paths.words[paths.ending[w][*column as usize - p0_offsets[w][g]]];
                // The opposite algebra has the mirrored order, so a reversed normal path is normal.
                let reversed = reversals.entry(word).or_insert_with(|| reverse(word));
                let reversed =
                    reversed.ok_or(RepresentationError::CheckFailed("the opposite algebra"))?;
                let offset = to_offsets[p0.generators[g].vertex.index()][r] as u32;
                images[g].push((offset + to.summands[r].places[&reversed], c.clone()));
            }
        }
        let target = to.module(control)?;
        let matrices = from.extend(&images, &target, control)?;
        let map = Homomorphism::unchecked(&from.module(control)?, &target, matrices);
        Ok((from.generators, map))
    }

    /// The transpose Tr M, over the opposite algebra. Projective summands are lost.
    ///
    /// # Errors
    /// Unless the algebra has finite dimension and its arrow ideal is nilpotent.
    pub fn transpose(&self, control: &Control) -> Result<Self> {
        Ok(self.dual_presentation(control)?.1.cokernel(control)?.target().clone())
    }

    /// The Auslander-Reiten translate τM = D Tr M.
    ///
    /// # Errors
    /// As for [`transpose`](Self::transpose).
    pub fn tau(&self, control: &Control) -> Result<Self> {
        self.transpose(control)?.dual()
    }

    /// τ⁻¹M = Tr DM.
    ///
    /// # Errors
    /// As for [`transpose`](Self::transpose).
    pub fn tau_inverse(&self, control: &Control) -> Result<Self> {
        self.dual()?.transpose(control)
    }

    /// The Nakayama functor νM = D Hom(M, Λ).
    ///
    /// # Errors
    /// As for [`transpose`](Self::transpose).
    pub fn nakayama(&self, control: &Control) -> Result<Self> {
        self.dual_presentation(control)?.1.kernel(control)?.source().dual()
    }
}
