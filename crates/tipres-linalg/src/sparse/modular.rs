//! The reduced echelon form over the rationals, from its images modulo primes.
//!
//! A candidate R has as many rows as the rank modulo some prime, which is at most the true rank.
//! So if every row of the matrix is, exactly, a combination of those of R, they span the same space.
//! Nothing is returned before that is checked; an unlucky prime only costs time.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeMap;

use hashbrown::{HashMap, HashSet};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use tipres_compact::{Sort, parallel_map};
use tipres_control::{Control, Stopped};
use tipres_field::{Field, PrimeField, Rational, Rationals, rational_reconstruction};

use super::{SparseMatrix, independent_rows};
use crate::integer::{Factor, ProductSum, is_swollen, least_common_multiple};

type IntegerRow = Vec<(u32, BigInt)>;

/// A fraction is believed only if it has this many bits to spare, so that few checks are in vain.
const SPARE_BITS: u64 = 16;

/// With fewer entries, finding the primes takes longer than exact elimination.
const LEAST_ENTRIES: usize = 256;

/// Whether these tidy rows over QQ have long numbers, and enough of them must be reduced by others.
pub(super) fn suits<F: Field>(field: &F, rows: &SparseMatrix<F>) -> bool {
    let leads = || rows.rows().filter_map(|row| Some(row.first()?.0));
    rows.entry_count() >= LEAST_ENTRIES
        && is_swollen(field, rows.entries.iter().map(|(_, c)| c))
        && 4 * leads().collect::<HashSet<_>>().len() <= 3 * leads().count()
}

/// The reduced echelon form over a field that is QQ.
pub(super) fn echelon<F: Field>(
    field: &F,
    rows: &SparseMatrix<F>,
    control: &Control,
) -> Result<SparseMatrix<F>, Stopped> {
    let fractions = rows.map(|c| field.to_rational(c).expect("the field says that it is QQ"));
    let form = of_fractions(&fractions, control)?;
    Ok(form.map(|c| field.rational(c).expect("the field says that it is QQ")))
}

fn of_fractions(
    matrix: &SparseMatrix<Rationals>,
    control: &Control,
) -> Result<SparseMatrix<Rationals>, Stopped> {
    let rows: Vec<_> = matrix.rows().filter(|row| !row.is_empty()).collect();
    let rows = map(&rows, |row| control.check().map(|()| integral(row).1))?;
    let mut primes = (3..1 << 31).rev().step_by(2).filter_map(|p| PrimeField::new(p).ok());
    let (mut lift, mut used) = (Lift::default(), 0);
    // Most rows depend on others, and need not be taken modulo every prime.
    let mut chosen = independent(&primes.next().ok_or(Stopped::TooLarge)?, &rows, control)?;
    loop {
        let fields: Vec<_> = primes.by_ref().take((2 + used / 4).min(64)).collect();
        if fields.is_empty() {
            return Err(Stopped::TooLarge);
        }
        used += fields.len();
        for (field, image) in
            fields.iter().zip(map(&fields, |field| image(field, &chosen, control))?)
        {
            lift.absorb(field, &image, control)?;
        }
        if let Some(candidate) = lift.reconstruct(matrix.column_count(), control)? {
            if spans(&candidate, &rows, control)? {
                return Ok(candidate);
            }
            chosen = rows.iter().collect();
        }
    }
}

/// The least common denominator of a row, and the row times that.
fn integral(row: &[(u32, Rational)]) -> (BigInt, IntegerRow) {
    let row: Vec<_> = row.iter().map(|(j, x)| (*j, BigRational::from(x).into_raw())).collect();
    let common = least_common_multiple(row.iter().map(|(_, (_, d))| d));
    let row = row.into_iter().map(|(column, (n, d))| (column, n * (&common / d))).collect();
    (common, row)
}

/// Rows that span the others modulo this prime, chosen from those with the fewest digits.
fn independent<'a>(
    field: &PrimeField,
    rows: &'a [IntegerRow],
    control: &Control,
) -> Result<Vec<&'a IntegerRow>, Stopped> {
    let mut sized: Vec<_> =
        rows.iter().map(|row| (row.iter().map(|(_, n)| n.bits()).sum::<u64>(), row)).collect();
    sized.sort_compact_by_key(|(bits, _)| *bits);
    let rows: Vec<_> = sized.into_iter().map(|(_, row)| row).collect();
    let positions = independent_rows(field, &modulo(field, &rows, control)?, control)?;
    Ok(positions.into_iter().map(|position| rows[position]).collect())
}

fn map<T: Sync, U: Send>(
    items: &[T],
    work: impl Fn(&T) -> Result<U, Stopped> + Send + Sync,
) -> Result<Vec<U>, Stopped> {
    parallel_map(items.len(), |i| work(&items[i])).into_iter().collect()
}

/// Takes integers modulo one prime, by a sum of independent products.
struct Reducer<'a> {
    field: &'a PrimeField,
    /// The powers of 2⁶⁴ needed so far.
    powers: Vec<u32>,
}

impl<'a> Reducer<'a> {
    fn new(field: &'a PrimeField) -> Self {
        Self { field, powers: vec![1, field.add(&field.reduce(u64::MAX), &1)] }
    }

    fn of(&mut self, n: &BigInt) -> u32 {
        let (field, digits) = (self.field, n.iter_u64_digits());
        for known in self.powers.len()..digits.len() {
            self.powers.push(field.mul(&self.powers[known - 1], &self.powers[1]));
        }
        let sum: u128 = digits.zip(&self.powers).map(|(d, &p)| u128::from(d) * u128::from(p)).sum();
        let mut size = field.reduce(sum as u64);
        field.add_product(&mut size, &field.reduce((sum >> 64) as u64), &self.powers[1]);
        if n.is_negative() { field.neg(&size) } else { size }
    }
}

fn modulo(
    field: &PrimeField,
    rows: &[&IntegerRow],
    control: &Control,
) -> Result<SparseMatrix<PrimeField>, Stopped> {
    let (mut matrix, mut residues) = (SparseMatrix::new(0), Reducer::new(field));
    for row in rows {
        control.check()?;
        matrix.push_row(row.iter().map(|(column, n)| (*column, residues.of(n))));
    }
    Ok(matrix)
}

fn image(
    field: &PrimeField,
    rows: &[&IntegerRow],
    control: &Control,
) -> Result<SparseMatrix<PrimeField>, Stopped> {
    let matrix = modulo(field, rows, control)?;
    Ok(super::echelon(field, &matrix, matrix.column_count(), control)?.into_parts().0)
}

/// The echelon form modulo a product of primes that agree on its pivots.
struct Lift {
    modulus: BigInt,
    pivots: Vec<u32>,
    tails: Vec<BTreeMap<u32, BigInt>>,
}

impl Default for Lift {
    fn default() -> Self {
        Self { modulus: BigInt::one(), pivots: Vec::new(), tails: Vec::new() }
    }
}

impl Lift {
    /// Takes in one more prime, by the Chinese remainder theorem.
    fn absorb(
        &mut self,
        field: &PrimeField,
        image: &SparseMatrix<PrimeField>,
        control: &Control,
    ) -> Result<(), Stopped> {
        // An unlucky prime loses pivots, or moves them to the right.
        let pivots: Vec<_> = image.rows().map(|row| row[0].0).collect();
        match (pivots.len(), Reverse(&pivots)).cmp(&(self.pivots.len(), Reverse(&self.pivots))) {
            Ordering::Less => return Ok(()),
            Ordering::Equal => {}
            Ordering::Greater => {
                *self =
                    Self { tails: vec![BTreeMap::new(); pivots.len()], pivots, ..Self::default() };
            }
        }
        let mut residues = Reducer::new(field);
        let inverse = field.inv(&residues.of(&self.modulus)).expect("the primes are distinct");
        for (tail, row) in self.tails.iter_mut().zip(image.rows()) {
            control.check()?;
            row[1..].iter().for_each(|(column, _)| _ = tail.entry(*column).or_default());
            let mut entries = row[1..].iter().peekable();
            for (column, value) in tail {
                let wanted = entries.next_if(|entry| entry.0 == *column).map_or(0, |entry| entry.1);
                let step = field.mul(&field.sub(&wanted, &residues.of(value)), &inverse);
                *value += &self.modulus * step;
            }
        }
        self.modulus *= field.characteristic();
        Ok(())
    }

    /// The matrix of small fractions with these residues, if there is one.
    fn reconstruct(
        &self,
        columns: usize,
        control: &Control,
    ) -> Result<Option<SparseMatrix<Rationals>>, Stopped> {
        let bound = (&self.modulus >> SPARE_BITS).sqrt();
        let mut rows = Vec::new();
        for tail in &self.tails {
            // The entries of a row mostly share a denominator; times that, they are plain integers.
            let (mut common, mut row) = (BigInt::one(), Vec::new());
            for (column, value) in tail {
                control.check()?;
                let residue = value * &common % &self.modulus;
                let Some((numerator, denominator)) =
                    rational_reconstruction(&residue, &self.modulus, &bound)
                else {
                    return Ok(None);
                };
                common *= denominator;
                if common > bound {
                    return Ok(None);
                }
                row.push((*column, BigRational::new_raw(numerator, common.clone())));
            }
            rows.push(row);
        }
        let lowest_terms = |row: &Vec<(u32, BigRational)>| {
            let entry = |(column, x): &(u32, BigRational)| {
                control.check().map(|()| (*column, Rational::from(x.clone())))
            };
            row.iter().map(entry).collect::<Result<Vec<_>, _>>()
        };
        let mut matrix = SparseMatrix::new(columns);
        for (&pivot, tail) in self.pivots.iter().zip(map(&rows, lowest_terms)?) {
            matrix.push_row([(pivot, Rationals.one())].into_iter().chain(tail));
        }
        Ok(Some(matrix))
    }
}

/// Whether each row is the combination of the rows of `candidate` that its pivot columns dictate.
fn spans(
    candidate: &SparseMatrix<Rationals>,
    rows: &[IntegerRow],
    control: &Control,
) -> Result<bool, Stopped> {
    let basis =
        map(&candidate.rows().collect::<Vec<_>>(), |row| control.check().map(|()| integral(row)))?;
    let with_pivot = |column: &u32| basis.binary_search_by_key(column, |(_, row)| row[0].0).ok();
    let is_spanned = |row: &IntegerRow| {
        let summands =
            || row.iter().filter_map(|(column, n)| Some((n, &basis[with_pivot(column)?])));
        let common = least_common_multiple(summands().map(|(_, (denominator, _))| denominator));
        let mut rest = HashMap::<_, ProductSum>::new();
        let mut add = |factor, terms: &IntegerRow| {
            let factor = Factor::new(factor);
            terms
                .iter()
                .for_each(|(column, n)| rest.entry(*column).or_default().add_product(&factor, n));
        };
        for (n, (denominator, pivot)) in summands() {
            control.check()?;
            add(n * (&common / denominator), pivot);
        }
        add(-common, row);
        Ok(rest.values_mut().all(|sum| sum.take().is_zero()))
    };
    Ok(map(rows, is_spanned)?.into_iter().all(|spanned| spanned))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sparse::forward::Forward;

    /// The first three primes tried divide each of these, so that the first candidate is wrong in its
    /// rank, in its pivots, or in an entry. The expected form is that of plain elimination.
    #[test]
    fn unlucky_primes_do_not_change_the_result() {
        let n = 2147483647 * 2147483629 * 2147483587;
        for rows in
            [[[1, 1, 5], [1, 1 + n, 5]], [[n, 1, 0], [0, 0, 3]], [[1, 0, n], [0, 7, -n - 2]]]
        {
            let (mut matrix, control) = (SparseMatrix::new(3), Control::new());
            for row in rows {
                matrix.push_row((0..).zip(row.map(|n: i128| Rational::from(BigInt::from(n)))));
            }
            let expected = crate::echelon(&Rationals, &matrix, 3, &control).unwrap();
            assert!(of_fractions(&matrix, &control).unwrap().rows().eq(expected.pivots().rows()));
        }
    }

    /// Small integers that swell on the way, and fractions that start long. With a last column carried
    /// along, which is zero, the elimination stays exact; that is the expected form.
    #[test]
    fn eliminations_that_swell_give_the_exact_form() {
        let control = Control::new();
        for (height, width, scale) in [(30, 34, 1), (24, 14, 1_i64 << 40)] {
            let entry = |i: i64, j: i64| {
                let n = (i % 22 * 37 + j * j * 11 + 5).pow(3) % 199 - 99;
                (j as u32, Rationals.div(&n.into(), &(1 + j * (scale - 1)).into()).unwrap())
            };
            let rows = (0..height).map(|i| Vec::from_iter((0..width).map(|j| entry(i, j))));
            let matrix =
                SparseMatrix::from_rows(width as usize + 1, rows).tidy(&Rationals).into_owned();
            assert_eq!(suits(&Rationals, &matrix), scale > 1);
            let columns = matrix.column_count();
            assert!(Forward::run(&Rationals, &matrix, columns, &control).unwrap().is_none());
            let [modular, exact] = [columns, columns - 1]
                .map(|active| crate::echelon(&Rationals, &matrix, active, &control).unwrap());
            assert_eq!(modular.into_parts(), exact.into_parts());
        }
    }
}
