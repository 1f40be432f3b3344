//! Division by a right Gröbner basis.
//!
//! The projective is the direct sum of the fᵢR, the fⱼ′R and the span of the terms that no tip
//! divides. So quotients and remainder are unique, whatever the sequence of the reductions.

mod batched;
mod multiples;
mod one_at_a_time;

pub use batched::Batched;
pub use one_at_a_time::OneAtATime;
use tipres_control::Control;
use tipres_field::Field;

use crate::{Matrix, ModuleError, RightBasis};

/// A way of right tip-reducing elements by a [`RightBasis`]. All give the same result.
///
/// An implementation finds the fᵢ in [`create_matrix`](crate::create_matrix), their
/// [tips](RightBasis::tips), the [order](RightBasis::order) and the [ideal](RightBasis::ideal).
/// With the feature `conformance`, `conformance::check_reducer` tests it.
pub trait RightReducer<F: Field>: Send + Sync {
    /// Divides each column of `elements`, an element of the ambient projective, by the basis.
    ///
    /// # Errors
    /// If a column is not an element of that projective, or `control` stops the work.
    fn divide(
        &self,
        elements: &Matrix<F>,
        basis: &RightBasis<F>,
        control: &Control,
    ) -> Result<Division<F>, ModuleError>;
}

/// For each element, x = Σ fᵢ·rᵢ + Σ fⱼ′·sⱼ + remainder. The sⱼ are not kept.
///
/// Unless the basis is [`verbatim`](RightBasis::verbatim) the equation holds modulo I, and is
/// made unique by asking that tippath(fᵢ)·p be normal for each path p of rᵢ.
#[derive(Clone, Debug)]
pub struct Division<F: Field> {
    /// A column for each element, with rᵢ in row i.
    pub quotients: Matrix<F>,
    /// A column for each element, with no term that a tip divides.
    pub remainders: Matrix<F>,
}

/// The paper's **FirstPart**, of each column x = Σ fᵢ·rᵢ + Σ fⱼ′·sⱼ of `elements`: the column of the rᵢ.
///
/// # Errors
/// If a column lies outside the submodule, or the reducer fails.
pub fn first_part<F: Field>(
    elements: &Matrix<F>,
    basis: &RightBasis<F>,
    reducer: &dyn RightReducer<F>,
    control: &Control,
) -> Result<Matrix<F>, ModuleError> {
    let Division { quotients, remainders } = reducer.divide(elements, basis, control)?;
    match (0..remainders.column_count()).find(|&column| remainders.terms(column).len() > 0) {
        Some(column) => Err(ModuleError::OutsideSubmodule { column }),
        None => Ok(quotients),
    }
}
