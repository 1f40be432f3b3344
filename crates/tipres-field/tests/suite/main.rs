//! The fields through their public interface.

mod finite;
mod functions;
mod laws;
mod numbers;
mod parameters;
mod polynomials;

use tipres_field::{AnyElement, AnyField, Field};

/// The polynomial with these coefficients, the constant first, at the named parameter.
fn evaluate(field: &AnyField, name: &str, coefficients: &[i64]) -> AnyElement {
    let x = field.parameter(name).unwrap();
    coefficients
        .iter()
        .rev()
        .fold(field.zero(), |sum, &c| field.add(&field.mul(&sum, &x), &field.integer(c)))
}
