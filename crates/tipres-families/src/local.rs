//! The families with one vertex.

use tipres_field::Field;
use tipres_path::Quiver;

use crate::builder::{Builder, LETTERS, all_within, pairs, within};
use crate::{Error, Quotient, Result};

const GENERATORS: usize = 500;

/// The free algebra on `x1` to `xn`.
fn free<F: Field>(field: F, n: usize) -> Result<Builder<F>> {
    let names = (1..=within(n, 1..=GENERATORS)?).map(|i| format!("x{i}"));
    Ok(Builder::new(field, Quiver::with_loops(names)?))
}

/// The polynomial ring in `x1` to `xn`.
///
/// # Errors
/// Unless n is from 1 to 500.
pub fn polynomial<F: Field>(field: F, n: usize) -> Result<Quotient<F>> {
    let mut algebra = free(field, n)?;
    pairs(n).try_for_each(|(i, j)| algebra.relation(&[(1, &[i, j]), (-1, &[j, i])]))?;
    algebra.finish()
}

/// The exterior algebra on `x1` to `xn`.
///
/// # Errors
/// Unless n is from 1 to 500.
pub fn exterior<F: Field>(field: F, n: usize) -> Result<Quotient<F>> {
    let mut algebra = free(field, n)?;
    (0..n).try_for_each(|i| algebra.relation(&[(1, &[i, i])]))?;
    pairs(n).try_for_each(|(i, j)| algebra.relation(&[(1, &[i, j]), (1, &[j, i])]))?;
    algebra.finish()
}

/// The algebra in which each `xi` is nilpotent with its exponent, and `xi*xj = q*xj*xi` for i < j.
///
/// # Errors
/// If q is zero, an exponent is below 2, or there are more than 500.
pub fn quantum_complete_intersection<F: Field>(
    field: F,
    q: &F::Element,
    exponents: &[usize],
) -> Result<Quotient<F>> {
    if field.is_zero(q) {
        return Err(Error::Parameter(format!("Q is zero in {}", field.name())));
    }
    all_within(exponents, 2..=LETTERS, GENERATORS)?;
    let mut algebra = free(field.clone(), exponents.len())?;
    for (i, &exponent) in exponents.iter().enumerate() {
        algebra.relation(&[(1, &vec![i; exponent])])?;
    }
    for (i, j) in pairs(exponents.len()) {
        algebra.relation_over_field(&[(field.one(), &[i, j]), (field.neg(q), &[j, i])])?;
    }
    algebra.finish()
}

/// The Fomin-Kirillov algebra, with a generator for each transposition of n points.
/// Disjoint ones commute, and each triple of points has two relations.
///
/// # Errors
/// Unless n is from 2 to 30.
pub fn fomin_kirillov<F: Field>(field: F, n: usize) -> Result<Quotient<F>> {
    let n = within(n, 2..=30)?;
    let transpositions: Vec<_> = pairs(n).collect();
    let gap = if n < 10 { "" } else { "_" };
    let names = transpositions.iter().map(|(i, j)| format!("x{}{gap}{}", i + 1, j + 1));
    let mut algebra = Builder::new(field, Quiver::with_loops(names)?);
    let x = |i, j| transpositions.partition_point(|&pair| pair < (i, j));
    (0..transpositions.len()).try_for_each(|s| algebra.relation(&[(1, &[s, s])]))?;
    for (i, j, k) in pairs(n).flat_map(|(i, j)| (j + 1..n).map(move |k| (i, j, k))) {
        let (ij, ik, jk) = (x(i, j), x(i, k), x(j, k));
        algebra.relation(&[(1, &[ij, jk]), (-1, &[jk, ik]), (-1, &[ik, ij])])?;
        algebra.relation(&[(1, &[ij, ik]), (1, &[ik, jk]), (-1, &[jk, ij])])?;
    }
    for (s, t) in pairs(transpositions.len()) {
        let ((i, j), (k, l)) = (transpositions[s], transpositions[t]);
        if i != k && j != k && j != l {
            algebra.relation(&[(1, &[s, t]), (-1, &[t, s])])?;
        }
    }
    algebra.finish()
}

/// The Sklyanin algebra of (a, b, c): `a*x*y + b*y*x + c*z^2` and its cyclic shifts.
///
/// # Errors
/// None: the result is that of the other families.
pub fn sklyanin<F: Field>(field: F, coefficients: &[F::Element; 3]) -> Result<Quotient<F>> {
    let mut algebra = Builder::new(field, Quiver::with_loops(["x", "y", "z"])?);
    for [x, y, z] in [[0, 1, 2], [1, 2, 0], [2, 0, 1]] {
        let words: [&[usize]; 3] = [&[x, y], &[y, x], &[z, z]];
        algebra
            .relation_over_field(&coefficients.iter().cloned().zip(words).collect::<Vec<_>>())?;
    }
    algebra.finish()
}
