//! Rounds over the rationals.
//!
//! Small coefficients are inline and cheap. Once they swell, nearly all the time of the field's
//! own arithmetic goes into gcds, and elimination passes through numbers far larger than its result.
//! So rows are then reduced over common denominators, and eliminated modulo primes.

mod fractions;
mod modular;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;
use tipres_field::{Field, Rational, Rationals};
use tipres_linalg::SparseMatrix;
use tipres_path::Element;

use super::machine::{Context, Reducible};
use super::round::CostHistory;
use crate::GroebnerError;
use fractions::Fractions;

/// The mean size in bits of numerator and denominator from which coefficients count as swollen.
const SWOLLEN_BITS: u64 = 24;

/// The monic, inter-reduced span of the normal forms of the rows.
pub(super) fn new_rules<F: Field>(
    context: &Context<F>,
    rows: &[Reducible<F>],
    history: &mut CostHistory,
) -> Result<Vec<Element<F>>, GroebnerError> {
    let field = context.ring.field();
    let tails = context.rules.iter().flat_map(|rule| &rule.element.terms()[1..]);
    let reduced = if swollen(field, tails.map(|(_, c)| c)) {
        history.by_table::<_, Fractions>(context, rows)?
    } else {
        history.remainders(context, rows)?
    };
    if reduced.rows.row_count() <= 1
        || !swollen(field, reduced.rows.rows().flatten().map(|(_, c)| c))
    {
        return reduced.eliminate(context);
    }
    let form = modular::echelon(&convert(&reduced.rows, |c| fraction(field, c)), context.control)?;
    reduced.elements(context, &convert(&form, |c| scalar(field, c)))
}

fn fraction<F: Field>(field: &F, c: &F::Element) -> Rational {
    field.to_rational(c).expect("the field says that it is QQ")
}

fn scalar<F: Field>(field: &F, c: &Rational) -> F::Element {
    field.rational(c).expect("the field says that it is QQ")
}

fn convert<F: Field, K: Field>(
    matrix: &SparseMatrix<F>,
    map: impl Fn(&F::Element) -> K::Element,
) -> SparseMatrix<K> {
    let mut image = SparseMatrix::new(matrix.column_count());
    matrix.rows().for_each(|row| image.push_row(row.iter().map(|(j, c)| (*j, map(c)))));
    image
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
    let (mut multiple, mut last) = (BigInt::one(), None);
    for number in numbers {
        if last.replace(number) != Some(number) {
            multiple *= lcm_cofactor(&multiple, number);
        }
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
