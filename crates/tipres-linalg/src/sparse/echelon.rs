//! The reduced echelon form.
//!
//! Rows that no chain of active columns connects are eliminated apart, each set on its own columns.

use tipres_compact::parallel_map;
use tipres_control::{Control, Stopped};
use tipres_field::Field;

use super::SparseMatrix;
use super::backward::inter_reduce;
use super::columns::{UsedColumns, bundles};
use super::forward::Forward;
use super::matrix::Entry;
use super::modular;

/// The entries below which a matrix is not searched for independent parts.
const SPLIT_ENTRIES: usize = 1 << 12;
/// The entries below which its parts stay on one thread.
const PARALLEL_ENTRIES: usize = 1 << 14;

/// The rows of a matrix after an invertible transformation, without those that became zero.
#[derive(Clone, Debug)]
pub struct Echelon<F: Field> {
    pivots: SparseMatrix<F>,
    rest: SparseMatrix<F>,
}

impl<F: Field> Echelon<F> {
    /// The rows with an active pivot: monic, sorted by pivot, and zero in each other's pivots.
    pub fn pivots(&self) -> &SparseMatrix<F> {
        &self.pivots
    }

    /// Nonzero rows that span the part of the row space which vanishes on the active columns.
    /// They are independent if the rows given were.
    pub fn rest(&self) -> &SparseMatrix<F> {
        &self.rest
    }

    /// The pivots and the rest.
    pub fn into_parts(self) -> (SparseMatrix<F>, SparseMatrix<F>) {
        (self.pivots, self.rest)
    }
}

/// The reduced echelon form on the columns below `active`. The others are carried along.
///
/// Rows are combined only where a chain of shared active columns connects them, so independent
/// blocks may be passed in one matrix, and each row of the result belongs to one of them.
///
/// # Errors
/// If `control` stops the work, or there are 2³² rows or columns.
pub fn echelon<F: Field>(
    field: &F,
    rows: &SparseMatrix<F>,
    active: usize,
    control: &Control,
) -> Result<Echelon<F>, Stopped> {
    eliminate(field, &rows.tidy(field), active, Form::Reduced, control)
}

/// A basis of the row space, in any order: monic rows with distinct pivots, which need not reduce
/// one another. It can be far sparser than the [`echelon`] form.
///
/// # Errors
/// If `control` stops the work.
pub fn triangular<F: Field>(
    field: &F,
    rows: &SparseMatrix<F>,
    control: &Control,
) -> Result<SparseMatrix<F>, Stopped> {
    Ok(eliminate(field, &rows.tidy(field), rows.column_count(), Form::Triangular, control)?.pivots)
}

/// How far the pivots of an elimination are taken.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    /// Monic, with distinct pivots.
    Triangular,
    /// Also sorted, and zero in each other's pivots.
    Reduced,
}

/// Eliminates tidy rows.
#[inline(never)]
pub(super) fn eliminate<F: Field>(
    field: &F,
    rows: &SparseMatrix<F>,
    active: usize,
    form: Form,
    control: &Control,
) -> Result<Echelon<F>, Stopped> {
    let columns = rows.column_count();
    if rows.entry_count() < SPLIT_ENTRIES {
        return eliminate_together(field, rows, active, form, control);
    }
    control.reserve(columns.saturating_mul(size_of::<(u32, usize)>()))?;
    // Renumbering a bundle reads a bit for every column, which its entries have to pay for.
    let bundles = bundles(rows, active, (SPLIT_ENTRIES / 2).max(columns / 256));
    if bundles.len() == 1 {
        return eliminate_together(field, rows, active, form, control);
    }
    let apart = |bundle: &Vec<&[Entry<F>]>| {
        let (used, mut local) = (UsedColumns::of(bundle, columns), SparseMatrix::new(0));
        bundle.iter().for_each(|row| local.push_row(row.iter().cloned()));
        local.renumber(used.list.len(), |column| used.number(column));
        let mut part = eliminate_together(field, &local, used.count_below(active), form, control)?;
        part.pivots.renumber(columns, |column| used.list[column as usize]);
        part.rest.renumber(columns, |column| used.list[column as usize]);
        Ok(part)
    };
    let parts: Result<Vec<_>, Stopped> = if rows.entry_count() < PARALLEL_ENTRIES {
        bundles.iter().map(apart).collect()
    } else {
        parallel_map(bundles.len(), |i| apart(&bundles[i])).into_iter().collect()
    };
    merge(parts?, columns, control)
}

fn eliminate_together<F: Field>(
    field: &F,
    rows: &SparseMatrix<F>,
    active: usize,
    form: Form,
    control: &Control,
) -> Result<Echelon<F>, Stopped> {
    let Some(Forward { pivots, rest, mut accumulator, .. }) =
        Forward::run(field, rows, active, control)?
    else {
        let rest = SparseMatrix::new(rows.column_count());
        return Ok(Echelon { pivots: modular::echelon(field, rows, control)?, rest });
    };
    let pivots = match form {
        Form::Triangular => pivots.rows.into_owned(),
        Form::Reduced => inter_reduce(field, &pivots, &mut accumulator, control)?,
    };
    Ok(Echelon { pivots, rest })
}

fn merge<F: Field>(
    parts: Vec<Echelon<F>>,
    columns: usize,
    control: &Control,
) -> Result<Echelon<F>, Stopped> {
    let entries = parts.iter().map(|part| part.pivots.entry_count()).sum();
    control.reserve(entries * size_of::<Entry<F>>())?;
    let (mut pivots, mut rest) = (SparseMatrix::new(columns), SparseMatrix::new(columns));
    pivots.entries.reserve_exact(entries);
    let mut by_pivot: Vec<&[Entry<F>]> = vec![&[]; columns];
    for row in parts.iter().flat_map(|part| part.pivots.rows()) {
        by_pivot[row[0].0 as usize] = row;
    }
    for row in by_pivot.into_iter().filter(|row| !row.is_empty()) {
        pivots.entries.extend_from_slice(row);
        pivots.end_row();
    }
    parts.into_iter().for_each(|part| rest.append(part.rest));
    Ok(Echelon { pivots, rest })
}
