//! The reduction of one large batch on threads.
//!
//! Each thread reduces a share of the rows by the pivots that those need. Most rows then move on to
//! a later degree, and only the others have to meet. Remainders are unique, so the number of shares
//! does not affect the result.

use tipres_compact::{Sort, parallel_map};
use tipres_control::Stopped;
use tipres_path::Degree;

use super::eliminate::{Elimination, Remainders, eliminate};
use super::submodule::Submodule;
use super::tasks::{Role, Task};
use crate::minimal::free::PathBasis;
use crate::minimal::tuning::FastPath;

/// Does the work of [`eliminate`].
pub(super) fn eliminate_in_shares<'a, T: PathBasis>(
    submodule: &Submodule<'a, T>,
    degree: Degree,
    tasks: &[&Task<'a, T>],
) -> Result<Elimination<T>, Stopped> {
    // Rows that start at the same generators need the same pivots.
    let mut tasks: Vec<_> =
        tasks.iter().map(|&task| (submodule.multiple(task).0[0].generator, task)).collect();
    tasks.sort_compact_by_key(|entry| entry.0);
    let least = submodule.context.tuning.threshold(FastPath::ParallelRows) / 4;
    let length = tasks.len().div_ceil(4 * rayon::current_num_threads()).max(least);
    let shares: Vec<_> = tasks.chunks(length).collect();
    let shares = parallel_map(shares.len(), |i| {
        let rows: Vec<_> = shares[i].iter().map(|(_, task)| submodule.multiple(task)).collect();
        let Remainders { columns, rows, multiples, entries } =
            Remainders::new(submodule, degree, &rows)?;
        let (mut open, mut passed) = (Vec::new(), Vec::new());
        for (((_, task), x), row) in shares[i].iter().zip(columns.read(&rows)).zip(rows.rows()) {
            match row.first() {
                Some(first) if (first.0 as usize) < columns.active => {
                    open.push(Task::new(task.block, task.role, x))
                }
                Some(_) => passed.push((task.role, x)),
                None => {}
            }
        }
        Ok((open, passed, multiples, entries))
    });
    let shares: Vec<_> = shares.into_iter().collect::<Result<_, Stopped>>()?;

    let mut all = eliminate(submodule, degree, &mut shares.iter().flat_map(|share| &share.0))?;
    for (_, passed, multiples, entries) in shares {
        all.multiples.extend(multiples);
        all.entries += entries;
        for (role, x) in passed {
            if role == Role::Candidate { &mut all.candidates } else { &mut all.overlaps }
                .rest
                .push(x);
        }
    }
    Ok(all)
}
