//! Right tip reduction of many elements at once, as a matrix.
//!
//! The tail of a multiple lies below its tip in a well-order, so "tip leads to tail" has no
//! cycle. Any topological order of that graph makes the multiples a triangular matrix. No two
//! paths are ever compared, and the cost of a step does not depend on how many came before.

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::{SparseMatrix, reduce_rows, to_u32};

use super::multiples::{DivisionBuilder, Id, Multiple, Multiples, Terms};
use super::{Division, RightReducer};
use crate::{Matrix, ModuleError, RightBasis};

/// Gathers the multiples of the basis that the elements need, and eliminates in one sparse matrix.
#[derive(Clone, Copy, Debug, Default)]
pub struct Batched;

impl<F: Field> RightReducer<F> for Batched {
    fn divide(
        &self,
        elements: &Matrix<F>,
        basis: &RightBasis<F>,
        control: &Control,
    ) -> Result<Division<F>, ModuleError> {
        let field = basis.ideal().ring().field();
        let mut multiples = Multiples::new(basis, control);
        let elements = multiples.load(elements)?;
        let columns = descending_monomials(&mut multiples, &elements)?;
        let width = to_u32(columns.len())?;
        let mut places = vec![0; multiples.count()];
        (0..).zip(&columns).for_each(|(place, (id, _))| places[*id as usize] = place);
        let placed = |(id, c): &(Id, F::Element)| (places[*id as usize], c.clone());

        // Column width + k collects how often the multiple with tip in column k was subtracted.
        let mut pivots = SparseMatrix::new(2 * columns.len());
        for (k, (_, multiple)) in (0..).zip(&columns) {
            let Some(multiple) = multiple else { continue };
            control.check()?;
            let tail = multiples.tail(multiple).iter().map(placed);
            let tally = multiple.quotient.map(|_| (width + k, field.neg(&field.one())));
            pivots.push_row([(k, field.one())].into_iter().chain(tail).chain(tally));
        }
        let mut rows = SparseMatrix::new(2 * columns.len());
        elements.into_iter().for_each(|row| rows.push_row(row.iter().map(placed)));

        let mut division = DivisionBuilder::new(basis);
        for row in reduce_rows(field, &pivots, &rows, control)?.rows() {
            control.check()?;
            for (column, c) in row {
                let (id, multiple) =
                    &columns[column.checked_sub(width).unwrap_or(*column) as usize];
                match multiple.as_ref().and_then(|multiple| multiple.quotient) {
                    Some(quotient) => division.quotients.push(quotient, c.clone()),
                    None => division.remainders.push(multiples.monomial(*id), c.clone()),
                }
            }
            division.end_element();
        }
        Ok(division.finish())
    }
}

/// Every monomial that a reduction of `rows` can meet, with its multiple and before that one's tail.
fn descending_monomials<F: Field>(
    multiples: &mut Multiples<F>,
    rows: &[Terms<F>],
) -> Result<Vec<(Id, Option<Multiple>)>, Stopped> {
    let mut seen = Vec::new();
    let mut first_visit = |id: Id| {
        if seen.len() <= id as usize {
            seen.resize(2 * id as usize + 1, false);
        }
        !std::mem::replace(&mut seen[id as usize], true)
    };
    let (mut finished, mut stack) = (Vec::new(), Vec::new());
    for &(root, _) in rows.iter().flatten() {
        if first_visit(root) {
            stack.push((root, multiples.with_tip(root)?, 0));
        }
        while let Some((id, multiple, done)) = stack.pop() {
            let tail = multiple.as_ref().map_or(&[][..], |multiple| multiples.tail(multiple));
            match (done..tail.len()).find(|&k| first_visit(tail[k].0)) {
                Some(k) => {
                    let next = tail[k].0;
                    stack.push((id, multiple, k + 1));
                    stack.push((next, multiples.with_tip(next)?, 0));
                }
                None => finished.push((id, multiple)),
            }
        }
    }
    finished.reverse();
    Ok(finished)
}
