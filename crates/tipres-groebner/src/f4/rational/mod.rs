//! Rounds over the rationals.
//!
//! While the rules have small integers for coefficients, a round runs on machine words. Small
//! fractions are inline and cheap. Once they swell, nearly all the time of the field's
//! own arithmetic goes into gcds, and elimination passes through numbers far larger than its result.
//! So rows are then reduced over common denominators, and `echelon` works modulo primes.

mod fractions;

use tipres_field::{Field, Rational, Rationals};
use tipres_linalg::echelon;
use tipres_linalg::integer::is_swollen;
use tipres_path::Element;

use super::budget::Unfinished;
use super::machine::Reducible;
use super::remainders::{Matrix, elements};
use super::round::{Context, CostHistory, without_overflow};
use super::scalars::{Elements, Integers};
use crate::GroebnerError;
use fractions::{Fraction, Fractions};

/// With larger coefficients, products of a few would overflow 32 bits.
const SMALL_INTEGER: u64 = 1 << 16;

/// The monic, inter-reduced span of the normal forms of the rows.
pub(super) fn new_rules<F: Field>(
    context: &Context<F>,
    rows: &[Reducible],
    history: &mut CostHistory,
) -> Result<Vec<Element<F>>, GroebnerError> {
    let (matrix, words) = remainders(context, rows, history)?;
    // The field may wrap its fractions, and elimination is faster without that.
    let form = echelon(&Rationals, &matrix, words.len(), context.control)?;
    drop(matrix);
    elements(context, (form.pivots(), &words), |c| scalar(context.ring.field(), c))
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
    if !is_swollen(field, tails) {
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
