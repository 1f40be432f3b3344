//! That a corner C = fAf is a product of equal matrix algebras over the algebraic closure.
//!
//! A nondegenerate trace form makes C separable. If its centre is a field of degree z, it becomes
//! z conjugate matrix algebras, and every module splits evenly between them.

use tipres_field::{Field, PolynomialRing};

use super::span::{Row, Span, dot, rank};
use super::table::Table;
use super::{MoritaDefect, Result, SimpleBlock};
use crate::algebra::collect;

/// A basis of C with distinct first columns, given one of fA.
pub(super) fn check<F: Field>(
    algebra: &Table<'_, F>,
    f: &Row<F>,
    right_ideal: &[Row<F>],
    claimed: &SimpleBlock<F>,
) -> Result<Vec<Row<F>>> {
    let (field, defect) = (algebra.ring.field(), MoritaDefect::Block(claimed.vertices.start));
    let mut corner = algebra.right.span();
    right_ideal.iter().try_for_each(|x| algebra.mul(x, f).map(|x| _ = corner.insert(&x)))?;
    let (basis, size) = (corner.rows.clone(), corner.rows.len());
    // The coordinates of bᵢ·bⱼ are at i·size + j.
    let pairs = basis.iter().flat_map(|x| basis.iter().map(move |y| algebra.mul(x, y)));
    let table: Vec<_> =
        pairs.map(|product| Ok(corner.divide(&product?).1)).collect::<Result<_>>()?;

    let mut trace = vec![field.zero(); size];
    for (place, product) in table.iter().enumerate() {
        for (_, c) in product.iter().filter(|term| term.0 == place / size) {
            trace[place % size] = field.add(&trace[place % size], c);
        }
    }
    let form = |row: &[Row<F>]| row.iter().map(|x| dot(field, &trace, x)).enumerate().collect();
    defect.unless(rank(field, size, &Vec::from_iter(table.chunks(size).map(form))) == size)?;

    let commutators = |i: usize| {
        let mut terms = Vec::new();
        for j in 0..size {
            terms.extend(table[i * size + j].iter().map(|(k, c)| (j * size + k, c.clone())));
            terms.extend(table[j * size + i].iter().map(|(k, c)| (j * size + k, field.neg(c))));
        }
        collect(field, terms)
    };
    let centre = size - rank(field, size * size, &Vec::from_iter((0..size).map(commutators)));
    let central = algebra.vector(&claimed.central)?;
    defect.unless(centre == claimed.vertices.len() && corner.divide(&central).0.is_empty())?;
    for x in &basis {
        defect.unless(algebra.mul(x, &central)? == algebra.mul(&central, x)?)?;
    }
    let polynomial = minimal_polynomial(algebra, f, &central, centre)?;
    let factors = PolynomialRing::new(field).factor(&polynomial, algebra.right.control)?;
    defect.unless(
        factors.iter().any(|factor| factor.irreducible && factor.polynomial.len() == centre + 1),
    )?;
    Ok(basis)
}

/// Of an element of a subalgebra of at most this dimension, up to a scalar.
fn minimal_polynomial<F: Field>(
    algebra: &Table<'_, F>,
    one: &Row<F>,
    x: &Row<F>,
    bound: usize,
) -> Result<Vec<F::Element>> {
    let (field, size) = (algebra.ring.field(), algebra.paths.len());
    let (mut span, mut power) = (Span::new(field, size + bound + 1), one.clone());
    let mut polynomial = vec![field.zero(); bound + 1];
    for exponent in 0..=bound {
        span.insert(&[&power[..], &[(size + exponent, field.one())]].concat());
        if span.rows[exponent][0].0 >= size {
            span.rows[exponent].iter().for_each(|(i, c)| polynomial[i - size] = c.clone());
            break;
        }
        power = algebra.mul(&power, x)?;
    }
    Ok(polynomial)
}
