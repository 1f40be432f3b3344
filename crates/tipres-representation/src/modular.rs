//! Bounds on Hom over QQ from a prime, for full matrices, whose coefficients grow in elimination.
//!
//! The equations for Hom(M, N) have no greater rank modulo a prime than over QQ. So the dimension
//! modulo the prime is an upper bound. A bound of 1 for End(M) proves M indecomposable, and a
//! bound of 0 for Hom(M, N) proves the modules different. Nothing else is concluded.

use tipres_control::Control;
use tipres_field::{AnyField, Field, PrimeField};
use tipres_groebner::Algebra;
use tipres_linalg::SparseMatrix;
use tipres_path::PathAlgebra;

use crate::error::Result;
use crate::{FiniteModule, ModuleCategory};

/// The largest prime below 2¹⁵, up to which the kernels are fastest.
const PRIME: u32 = 32749;

impl<F: Field> FiniteModule<F> {
    /// An upper bound on dim Hom(M, N), if the field is QQ, M has full matrices, and the prime divides no denominator.
    pub(crate) fn hom_bound(&self, target: &Self, control: &Control) -> Result<Option<usize>> {
        if !self.field().is_rationals() || !self.has_full_matrices() {
            return Ok(None);
        }
        let field = AnyField::from(PrimeField::new(PRIME).expect("it is a prime"));
        // The relations play no part in what a homomorphism is.
        let ring = PathAlgebra::new(field, self.quiver().clone());
        let category = ModuleCategory::new(Algebra::new(&ring, &[], control)?.basis());
        let source = self.reduction(&category);
        let target = if self == target { source.clone() } else { target.reduction(&category) };
        source.zip(target).map(|(m, n)| Ok(m.hom(&n, control)?.dimension())).transpose()
    }

    fn reduction(&self, category: &ModuleCategory<AnyField>) -> Option<FiniteModule<AnyField>> {
        let (field, mut actions) = (category.field(), Vec::new());
        for action in self.actions() {
            let mut reduced = SparseMatrix::new(action.column_count());
            for row in action.rows() {
                let residue =
                    |(j, x): &(u32, _)| Some((*j, field.rational(&self.field().to_rational(x)?)?));
                let row: Vec<_> = row.iter().map(residue).collect::<Option<_>>()?;
                reduced.push_row(row.into_iter().filter(|(_, x)| !field.is_zero(x)));
            }
            actions.push(reduced);
        }
        Some(FiniteModule::new(category, self.dimensions().to_vec(), actions, None))
    }
}
