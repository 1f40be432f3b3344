//! Rounds over the rationals.
//!
//! While the rules have small integers for coefficients, a round runs on machine words. Small
//! fractions are inline and cheap. Once they swell, nearly all the time of the field's
//! own arithmetic goes into gcds, and elimination passes through numbers far larger than its result.
//! So rows are then reduced over common denominators, and eliminated modulo primes.

mod accumulator;
mod fractions;
mod modular;

use hashbrown::HashSet;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;
use tipres_control::Control;
use tipres_field::{Field, Rational, Rationals};
use tipres_linalg::{SparseMatrix, echelon};
use tipres_path::Element;

use super::budget::Unfinished;
use super::machine::Reducible;
use super::remainders::{Matrix, elements};
use super::round::{Context, CostHistory, without_overflow};
use super::scalars::{Elements, Integers};
use crate::GroebnerError;
use fractions::{Fraction, Fractions};

/// The mean size in bits of numerator and denominator from which coefficients count as swollen.
const SWOLLEN_BITS: u64 = 24;

/// With larger coefficients, products of a few would overflow 32 bits.
const SMALL_INTEGER: u64 = 1 << 16;

/// The monic, inter-reduced span of the normal forms of the rows.
pub(super) fn new_rules<F: Field>(
    context: &Context<F>,
    rows: &[Reducible],
    history: &mut CostHistory,
) -> Result<Vec<Element<F>>, GroebnerError> {
    let (matrix, words) = remainders(context, rows, history)?;
    let form = eliminate(matrix, context.control)?;
    elements(context, (&form, &words), |c| scalar(context.ring.field(), c))
}

/// The reduced echelon form. The field may wrap its fractions, and elimination is faster without that.
fn eliminate(
    matrix: SparseMatrix<Rationals>,
    control: &Control,
) -> Result<SparseMatrix<Rationals>, GroebnerError> {
    if matrix.row_count() > 1 && swollen(&Rationals, matrix.rows().flatten().map(|(_, c)| c)) {
        return modular::echelon(&matrix, control);
    }
    Ok(echelon(&Rationals, &matrix, matrix.column_count(), control)?.into_parts().0)
}

/// The normal forms, each up to a scalar, in the cheapest numbers that hold them.
fn remainders<F: Field>(
    context: &Context<F>,
    rows: &[Reducible],
    history: &mut CostHistory,
) -> Result<Matrix<Rationals>, GroebnerError> {
    let (field, control) = (context.ring.field(), context.control);
    let tails = context.rules.iter().flat_map(|rule| &rule.element.terms()[1..]).map(|(_, c)| c);
    let relations = context.relations.iter().flat_map(|x| x.element.terms()).map(|(_, c)| c);
    let integer = |c: &F::Element| match fraction(field, c).small()? {
        (n, 1) if n.unsigned_abs() < SMALL_INTEGER => Some(n as i32),
        _ => None,
    };
    if tails.clone().chain(relations).all(|c| integer(c).is_some()) {
        let encode = &|c: &_| integer(c).expect("all were tested");
        match history.in_scalars(context, rows, (&Integers::default(), encode)) {
            // Which of the two is met first can depend on the threads.
            Err(Unfinished::Overflow | Unfinished::Failed(GroebnerError::OverBudget)) => {}
            outcome => {
                return Ok(
                    without_overflow(outcome)?.into_matrix(|n| i64::from(n).into(), control)?
                );
            }
        }
    }
    if !swollen(field, tails) {
        let forms =
            history.in_scalars(context, rows, (&Elements(Rationals), &|c| fraction(field, c)));
        return Ok(without_overflow(forms)?.into_matrix(|c| c, control)?);
    }
    let encode = &|c: &_| Fraction::new(&fraction(field, c));
    let forms = history.by_table(context, rows, (&Fractions::default(), encode));
    // The terms of a row share their denominator, which is dropped.
    Ok(without_overflow(forms)?.into_matrix(|c| c.numerator.into(), control)?)
}

fn fraction<F: Field>(field: &F, c: &F::Element) -> Rational {
    field.to_rational(c).expect("the field says that it is QQ")
}

fn scalar<F: Field>(field: &F, c: &Rational) -> F::Element {
    field.rational(c).expect("the field says that it is QQ")
}

fn swollen<'a, F: Field>(field: &F, coefficients: impl Iterator<Item = &'a F::Element>) -> bool {
    let bits = |c: Rational| match c.small() {
        Some((n, d)) => u64::from((n.unsigned_abs() | 1).ilog2() + d.ilog2()),
        None => 8 * Rationals.size(&c),
    };
    let sizes = coefficients.map(|c| bits(fraction(field, c)));
    let (count, total) = sizes.fold((0, 0), |(count, total), size| (count + 1, total + size));
    total > SWOLLEN_BITS * count
}

/// The numerator and the denominator.
fn parts(x: &Rational) -> (BigInt, BigInt) {
    BigRational::from(x).into_raw()
}

/// lcm(a, b) / a = b / gcd(a, b), for a positive `b`.
fn lcm_cofactor(a: &BigInt, b: &BigInt) -> BigInt {
    if b.is_one() || a == b {
        return BigInt::one();
    }
    // The field reduces a fraction with a faster gcd than num-bigint has.
    parts(&BigRational::new_raw(a % b, b.clone()).into()).1
}

fn least_common_multiple<'a>(numbers: impl Iterator<Item = &'a BigInt>) -> BigInt {
    let (mut multiple, mut seen) = (BigInt::one(), HashSet::new());
    for number in numbers.filter(|&number| seen.insert(number)) {
        multiple *= lcm_cofactor(&multiple, number);
    }
    multiple
}

/// The least common denominator of a row, and the row times that.
fn integral(row: &[(u32, Rational)]) -> (BigInt, Vec<(u32, BigInt)>) {
    let row: Vec<_> = row.iter().map(|(column, x)| (*column, parts(x))).collect();
    let common = least_common_multiple(row.iter().map(|(_, (_, d))| d));
    let row = row.into_iter().map(|(column, (n, d))| (column, n * (&common / d))).collect();
    (common, row)
}
