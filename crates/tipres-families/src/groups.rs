//! Group algebras and their deformations, on one vertex.

use tipres_field::Field;
use tipres_path::Quiver;

use crate::builder::{Builder, LETTERS, pairs, within};
use crate::{Error, Quotient, Result};

const STRANDS: usize = 100;

/// A generator for each pair of neighbours among n strands. Those that share no strand commute.
fn strands<F: Field>(field: F, n: usize, letter: char) -> Result<Builder<F>> {
    let names = (1..within(n, 1..=STRANDS)?).map(|i| format!("{letter}{i}"));
    let mut algebra = Builder::new(field, Quiver::with_loops(names)?);
    for (i, j) in pairs(n - 1).filter(|&(i, j)| i + 1 < j) {
        algebra.relation(&[(1, &[i, j]), (-1, &[j, i])])?;
    }
    Ok(algebra)
}

fn braid_quotient<F: Field>(
    field: F,
    n: usize,
    letter: char,
    q: &F::Element,
) -> Result<Quotient<F>> {
    let mut algebra = strands(field.clone(), n, letter)?;
    for i in 1..n - 1 {
        algebra.relation(&[(1, &[i - 1, i, i - 1]), (-1, &[i, i - 1, i])])?;
    }
    for i in 0..n - 1 {
        let linear = field.sub(&field.one(), q);
        algebra.relation_over_field(&[
            (field.one(), &[i, i]),
            (linear, &[i]),
            (field.neg(q), &[]),
        ])?;
    }
    algebra.finish()
}

/// The algebra of the symmetric group on n points, by the transpositions `si` = (i, i + 1).
///
/// # Errors
/// Unless n is from 1 to 100.
pub fn symmetric<F: Field>(field: F, n: usize) -> Result<Quotient<F>> {
    braid_quotient(field.clone(), n, 's', &field.one())
}

/// The Iwahori-Hecke algebra of the symmetric group on n points, with (Tᵢ − q)(Tᵢ + 1) = 0.
///
/// # Errors
/// Unless n is from 1 to 100.
pub fn hecke<F: Field>(field: F, n: usize, q: &F::Element) -> Result<Quotient<F>> {
    braid_quotient(field, n, 'T', q)
}

/// The Temperley-Lieb algebra on n strands, with eᵢ² = δeᵢ, and eᵢeⱼeᵢ = eᵢ for neighbours.
///
/// # Errors
/// Unless n is from 1 to 100.
pub fn temperley_lieb<F: Field>(field: F, n: usize, delta: &F::Element) -> Result<Quotient<F>> {
    let mut algebra = strands(field.clone(), n, 'e')?;
    for (i, j) in (1..n - 1).flat_map(|i| [(i - 1, i), (i, i - 1)]) {
        algebra.relation(&[(1, &[i, j, i]), (-1, &[i])])?;
    }
    for i in 0..n - 1 {
        algebra.relation_over_field(&[(field.one(), &[i, i]), (field.neg(delta), &[i])])?;
    }
    algebra.finish()
}

/// The order of a group, divided by the index of its family.
fn quotient_of_order(order: usize, index: usize, least: usize) -> Result<usize> {
    match within(order, least..=LETTERS)? % index {
        0 => Ok(order / index),
        _ => Err(Error::Parameter(format!("the order {order} is not a multiple of {index}"))),
    }
}

/// The algebra of the dihedral group of this order, by a rotation `r` and a reflection `s`.
///
/// # Errors
/// Unless the order is even, from 2 to about 10⁶.
pub fn dihedral<F: Field>(field: F, order: usize) -> Result<Quotient<F>> {
    let n = quotient_of_order(order, 2, 2)?;
    let mut algebra = Builder::new(field, Quiver::with_loops(["r", "s"])?);
    for word in [&vec![0; n][..], &[1, 1], &[0, 1, 0, 1]] {
        algebra.relation(&[(1, word), (-1, &[])])?;
    }
    algebra.finish()
}

/// The algebra of the generalised quaternion, or dicyclic, group of order 4n: a²ⁿ = 1, b² = aⁿ, aba = b.
///
/// # Errors
/// Unless the order is a multiple of 4, from 8 to 10⁶.
pub fn quaternion<F: Field>(field: F, order: usize) -> Result<Quotient<F>> {
    let n = quotient_of_order(order, 4, 8)?;
    let mut algebra = Builder::new(field, Quiver::with_loops(["a", "b"])?);
    algebra.relation(&[(1, &vec![0; 2 * n]), (-1, &[])])?;
    algebra.relation(&[(1, &[1, 1]), (-1, &vec![0; n])])?;
    algebra.relation(&[(1, &[0, 1, 0]), (-1, &[1])])?;
    algebra.finish()
}

/// The Taft algebra of dimension n²: gⁿ = 1, xⁿ = 0 and gx = ζxg.
///
/// # Errors
/// Unless n is from 2 to 10⁴, and ζ is a primitive n-th root of unity.
pub fn taft<F: Field>(field: F, n: usize, zeta: &F::Element) -> Result<Quotient<F>> {
    within(n, 2..=10_000)?;
    // The powers of a root of unity stay small, and those of anything else would take long.
    let small = field.size(zeta).saturating_add(64).saturating_mul(1 << 10);
    let next = |power: &F::Element| Some(field.mul(power, zeta)).filter(|x| field.size(x) <= small);
    let mut powers = std::iter::successors(Some(zeta.clone()), next).take(n);
    if powers.position(|power| field.is_one(&power)) != Some(n - 1) {
        let (zeta, field) = (field.format(zeta), field.name());
        return Err(Error::Parameter(format!("{zeta} does not have the order {n} in {field}")));
    }
    let mut algebra = Builder::new(field.clone(), Quiver::with_loops(["g", "x"])?);
    algebra.relation(&[(1, &vec![0; n]), (-1, &[])])?;
    algebra.relation(&[(1, &vec![1; n])])?;
    algebra.relation_over_field(&[(field.one(), &[0, 1]), (field.neg(zeta), &[1, 0])])?;
    algebra.finish()
}
