//! Lifting in the bimodule resolution, term by term.

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::Sum;
use tipres_path::Degree;

use super::bimodule::{BimoduleStep, Tensors};
use crate::Resolved;
use crate::error::Result;
use crate::tables::Products;

/// The resolution of the top, with the products in the two factors.
pub(super) struct SparseLifter<F: Field> {
    top: Resolved<F>,
    left: Products<F>,
    right: Products<F>,
}

impl<F: Field> SparseLifter<F> {
    pub(super) fn new(top: &Resolved<F>) -> Self {
        Self {
            top: top.clone(),
            left: Products::new(top.basis()),
            right: Products::new(top.basis()),
        }
    }

    /// 1 ⊗ h, from Pₙ₋₁ to Pₙ.
    pub(super) fn section(
        &self,
        n: usize,
        step: &BimoduleStep<F>,
        x: &Tensors<F>,
        control: &Control,
    ) -> Result<Tensors<F>> {
        let words = self.top.basis().words();
        let mut preimage = self.top.section(n, x, None, control)?;
        // The tensor product is over the vertices, so a cycle of another simple drops out.
        preimage.retain(|((u, (row, _)), _)| words.target(*u) == step.origins[*row as usize]);
        Ok(preimage)
    }

    /// An element of Pₙ whose boundary is this cycle.
    pub(super) fn bound(
        &mut self,
        n: usize,
        step: &BimoduleStep<F>,
        cycle: Tensors<F>,
        control: &Control,
    ) -> Result<Tensors<F>> {
        let top = self.top.clone();
        let (field, words) = (top.field(), top.basis().words());
        let mut total = Sum::new(field);
        // When graded, taking the lowest left degree first meets each term once.
        let mut pending = HashMap::<Degree, Sum<_, F>>::new();
        let mut fresh = cycle;
        loop {
            for (key, c) in fresh {
                let layer = if self.top.is_graded() { words.degree(key.0) } else { 0 };
                pending.entry(layer).or_insert_with(|| Sum::new(field)).add(key, &c);
            }
            let lowest = pending.keys().copied().min();
            let Some(layer) = lowest.and_then(|lowest| pending.remove(&lowest)) else {
                return Ok(total.finish());
            };
            let mut part = self.section(n, step, &layer.finish(), control)?;
            for (key, c) in &mut part {
                total.add(*key, c);
                *c = field.neg(c);
            }
            fresh = self.apply(&step.perturbation, &part, control)?;
        }
    }

    /// The image of `x` under the bimodule map with these images of the generators.
    pub(super) fn apply(
        &mut self,
        map: &[Tensors<F>],
        x: &Tensors<F>,
        control: &Control,
    ) -> Result<Tensors<F>> {
        let field = self.top.field();
        let mut image = Sum::new(field);
        for ((u, (generator, w)), a) in x {
            control.check()?;
            for ((inner_u, (row, inner_w)), b) in &map[*generator as usize] {
                let left = self.left.of(*u, *inner_u);
                let right = if left.is_empty() { continue } else { self.right.of(*inner_w, *w) };
                for (right, c) in right {
                    let abc = field.mul(&field.mul(a, b), c);
                    left.iter()
                        .for_each(|(left, d)| image.add_product((*left, (*row, *right)), &abc, d));
                }
            }
        }
        Ok(image.finish())
    }
}
