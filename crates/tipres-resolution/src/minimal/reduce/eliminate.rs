//! The reduction of many rows of one degree, as one sparse matrix.

use tipres_control::Stopped;
use tipres_linalg::{Echelon, SparseMatrix, echelon, reduce_rows};
use tipres_module::free::FreeElement;
use tipres_path::Degree;

use super::macaulay_matrix::{Columns, MacaulayMatrix};
use super::submodule::Submodule;
use super::tasks::{Multiple, Role, Task};
use crate::minimal::free::{Monomial, PathBasis, TipFirst};

/// Rows after their terms of one degree are eliminated.
pub(crate) struct Reduced<T: PathBasis> {
    /// Those that keep a tip in that degree: monic, and reduced against one another there.
    pub(crate) survivors: Vec<TipFirst<T>>,
    /// Those that are left with higher degrees or preimages only.
    pub(crate) rest: Vec<FreeElement<T>>,
}

pub(crate) struct Elimination<T: PathBasis> {
    pub(crate) overlaps: Reduced<T>,
    pub(crate) candidates: Reduced<T>,
    /// For [`Submodule::remember`].
    pub(crate) multiples: Vec<(Monomial<T>, FreeElement<T>)>,
    /// The entries of the Macaulay matrix, as a measure of the work.
    pub(crate) entries: usize,
}

/// Rows with every tip of the submodule in one degree cleared, and like terms added.
pub(crate) struct Remainders<T: PathBasis> {
    pub(crate) columns: Columns<T>,
    pub(crate) rows: SparseMatrix<T::Field>,
    pub(crate) multiples: Vec<(Monomial<T>, FreeElement<T>)>,
    pub(super) entries: usize,
}

impl<T: PathBasis> Remainders<T> {
    pub(crate) fn new(
        submodule: &Submodule<'_, T>,
        degree: Degree,
        rows: &[Multiple<'_, T>],
    ) -> Result<Self, Stopped> {
        let (field, control) = (submodule.context.field(), submodule.context.control);
        control.check()?;
        let mut matrix = MacaulayMatrix::new(submodule, degree, rows)?;
        let (multiples, entries) = (std::mem::take(&mut matrix.multiples), matrix.entries.len());
        let (columns, [mut rows, pivots]) = matrix.finish(rows.len())?;
        // Reduction also adds up like terms, which a multiple may still have.
        let repeats = || rows.rows().any(|row| !row.is_sorted_by(|a, b| a.0 < b.0));
        if pivots.row_count() > 0 || repeats() {
            rows = reduce_rows(field, &pivots, &rows, control)?;
        }
        Ok(Self { columns, rows, multiples, entries })
    }
}

/// Reduces tasks by the submodule. The candidates come second, reduced by the other survivors too.
pub(crate) fn eliminate<'t, 'a: 't, T: PathBasis>(
    submodule: &Submodule<'a, T>,
    degree: Degree,
    tasks: &mut dyn Iterator<Item = &'t Task<'a, T>>,
) -> Result<Elimination<T>, Stopped> {
    let (field, control) = (submodule.context.field(), submodule.context.control);
    let (candidates, others): (Vec<_>, Vec<_>) =
        tasks.partition(|task| task.role == Role::Candidate);
    let rows: Vec<_> =
        others.iter().chain(&candidates).map(|task| submodule.multiple(task)).collect();
    let none = || Reduced { survivors: Vec::new(), rest: Vec::new() };
    if rows.is_empty() {
        return Ok(Elimination {
            overlaps: none(),
            candidates: none(),
            multiples: Vec::new(),
            entries: 0,
        });
    }
    let Remainders { columns, rows, multiples, entries } =
        Remainders::new(submodule, degree, &rows)?;

    let read = |part: &Echelon<_>| Reduced {
        survivors: columns.read(part.pivots()).map(TipFirst::from_sorted).collect(),
        rest: columns.read(part.rest()).collect(),
    };
    if candidates.is_empty() {
        let overlaps = read(&echelon(field, &rows, columns.active, control)?);
        return Ok(Elimination { overlaps, candidates: none(), multiples, entries });
    }
    let mut parts = [(); 2].map(|()| SparseMatrix::new(rows.column_count()));
    for (position, row) in rows.rows().enumerate().filter(|(_, row)| !row.is_empty()) {
        parts[usize::from(position >= others.len())].push_row(row.iter().cloned());
    }
    let [first, mut second] = parts;
    let first = echelon(field, &first, columns.active, control)?;
    if first.pivots().row_count() > 0 {
        second = reduce_rows(field, first.pivots(), &second, control)?;
    }
    let second = echelon(field, &second, columns.active, control)?;
    Ok(Elimination { overlaps: read(&first), candidates: read(&second), multiples, entries })
}
