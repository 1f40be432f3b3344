//! The clearing of many pivot columns at once, by two matrix products.

use super::lanes::{Lanes, Product, Row, views, views_mut};
use crate::sparse::Form;

/// The pivots that one product clears: a multiple of every kernel's depth.
pub(super) const PANEL: usize = 192;

/// Consecutive pivots, with the combination of them that clears each of their columns.
pub(super) struct Panel<'a, L: Lanes> {
    lanes: &'a L,
    pivots: Vec<Option<&'a [L::Cell]>>,
    /// The first column that `positions` speaks of.
    offset: usize,
    /// The pivot of each column that has one.
    positions: Vec<Option<usize>>,
    /// The rows of −U⁻¹, one after another, for U the pivots on their own columns.
    solution: Vec<L::Cell>,
}

impl<'a, L: Lanes> Panel<'a, L> {
    /// From monic rows with their first columns, sorted. There must be some.
    pub(super) fn new(lanes: &'a L, pivots: &[(usize, &'a [L::Cell])], form: Form) -> Self {
        let (offset, end) = (pivots[0].0 / 64 * 64, pivots[pivots.len() - 1].0 + 1);
        let (length, used) = (lanes.cells(pivots.len()), lanes.lines(0..pivots.len()).end);
        let mut positions = vec![None; end - offset];
        let mut solution = vec![lanes.zero_cell(); pivots.len() * length];
        for (position, &(column, pivot)) in pivots.iter().enumerate().rev() {
            let (row, below) = solution[position * length..].split_at_mut(length);
            lanes.set(row, position, lanes.minus_one());
            // In reduced form U is the identity.
            let end = if matches!(form, Form::Reduced) { column + 1 } else { end };
            lanes.for_each_entry(pivot, column + 1..end, |later, entry| {
                if let Some(other) = positions[later - offset] {
                    let other: usize = other - position - 1;
                    lanes.add_multiple(
                        &mut row[..used],
                        &lanes.neg(&entry),
                        &below[other * length..][..used],
                    );
                }
            });
            positions[column - offset] = Some(position);
        }
        let pivots = pivots.iter().map(|&(_, row)| Some(row)).collect();
        Self { lanes, pivots, offset, positions, solution }
    }

    /// Clears the columns of the pivots from rows with this many columns.
    pub(super) fn clear(&self, rows: &mut [Row<L>], columns: usize) {
        let Self { lanes, offset, .. } = *self;
        let length = lanes.cells(self.pivots.len());
        let row = |position: usize| &self.solution[position * length..][..length];
        let right = &self.positions.iter().map(|position| position.map(row)).collect::<Vec<_>>();
        let mut factors = vec![lanes.zero_cell(); rows.len() * length];
        lanes.add_product(
            &mut factors.chunks_mut(length).collect::<Vec<_>>(),
            &Product {
                left: &views(rows),
                offset,
                right,
                cells: lanes.lines(0..self.pivots.len()),
            },
        );
        let (left, cells) =
            (&factors.chunks(length).collect::<Vec<_>>(), lanes.lines(offset..columns));
        lanes.add_product(
            &mut views_mut(rows),
            &Product { left, offset: 0, right: &self.pivots, cells },
        );
    }
}
