//! Back substitution: from rows with distinct pivots to the reduced echelon form.
//!
//! Write the rows as (A | B), with the unitriangular A on the pivot columns. The reduced form is
//! (1 | A⁻¹B). Its rows depend on each other but its columns do not, so when they fill in,
//! the columns are solved for instead, in batches and on threads.

use tipres_compact::Sort;
use tipres_control::{Control, Stopped};
use tipres_field::Field;

use super::SparseMatrix;
use super::accumulator::Accumulator;
use super::columns::transpose;
use super::matrix::Entry;
use super::pivots::Pivots;
use super::reduce::remainders;
use crate::to_u32;

/// The rows of `pivots`, sorted, and zero in each other's pivots.
pub(super) fn inter_reduce<F: Field>(
    field: &F,
    pivots: &Pivots<F>,
    accumulator: &mut Accumulator<F>,
    control: &Control,
) -> Result<SparseMatrix<F>, Stopped> {
    let mut rows: Vec<_> = pivots.rows.rows().collect();
    rows.sort_compact_by_key(|row| std::cmp::Reverse(row[0].0));
    let budget = accumulator.work + 8 * pivots.rows.entry_count() + 4096;
    let (mut reduced, mut remainder) = (Pivots::empty(pivots.column_count()), Vec::new());
    reduced.rows.to_mut().entries.reserve(pivots.rows.entry_count());
    for row in &rows {
        if accumulator.work > budget {
            return by_columns(field, &rows, pivots.column_count(), control);
        }
        remainder.clear();
        accumulator.reduce(row, &reduced, &mut remainder)?;
        reduced.insert(field, &remainder)?;
    }
    let mut sorted = SparseMatrix::new(pivots.column_count());
    sorted.entries.reserve_exact(reduced.rows.entry_count());
    for row in reduced.rows.rows().rev() {
        sorted.entries.extend_from_slice(row);
        sorted.end_row();
    }
    Ok(sorted)
}

/// Reduces the columns of B by those of A. The rows come by decreasing pivot, so that a column of A
/// starts with its 1; it also carries a −1 beyond the rows, which records the multiple taken.
fn by_columns<F: Field>(
    field: &F,
    rows: &[&[Entry<F>]],
    columns: usize,
    control: &Control,
) -> Result<SparseMatrix<F>, Stopped> {
    let (rank, height) = (to_u32(rows.len())?, to_u32(2 * rows.len())? as usize);
    let transposed = transpose(field, rows, columns, control)?;
    let (mut triangle, mut is_pivot) = (Pivots::empty(height), vec![false; columns]);
    for (row, record) in rows.iter().zip(rank..) {
        let column = transposed.row(row[0].0 as usize).iter().cloned();
        let recorded: Vec<_> = column.chain([(record, field.neg(&field.one()))]).collect();
        triangle.insert(field, &recorded)?;
        is_pivot[row[0].0 as usize] = true;
    }
    let free = transposed.rows().zip(is_pivot).map(|(row, pivot)| if pivot { &[] } else { row });
    let solved = remainders(field, &triangle, &free.collect::<Vec<_>>(), control)?;
    let tails = transpose(field, &solved.rows().collect::<Vec<_>>(), height, control)?;
    drop(solved);
    let mut reduced = SparseMatrix::new(columns);
    reduced.entries.reserve_exact(tails.entry_count() + rows.len());
    for (row, tail) in rows.iter().rev().zip(tails.rows().rev()) {
        reduced.entries.push(row[0].clone());
        reduced.entries.extend_from_slice(tail);
        reduced.end_row();
    }
    Ok(reduced)
}
