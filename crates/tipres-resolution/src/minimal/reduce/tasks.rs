//! Rows that wait to be reduced, and their batches.

use tipres_compact::parallel_map;
use tipres_control::Stopped;
use tipres_module::free::{FreeElement, TermOf};
use tipres_path::Arrow;

use crate::minimal::free::{Block, PathBasis};
use crate::minimal::tuning::{FastPath, Tuning};

/// An element times a path that starts where it ends.
pub(crate) type Multiple<'r, T> = (&'r [TermOf<T>], &'r [Arrow]);

/// Why a row is being reduced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It lies in the image of the last map, and carries a preimage.
    Image,
    /// It lies in the radical of the kernel, so it is never a new generator.
    Radical,
    /// It lies in the kernel, and is a new generator if it survives.
    Candidate,
}

/// A row that waits for its degree.
pub(crate) struct Task<'a, T: PathBasis> {
    pub(crate) block: Block,
    pub(crate) role: Role,
    /// The terms of the row, as a measure of the work.
    pub(super) terms: usize,
    pub(super) source: Source<'a, T>,
}

pub(super) enum Source<'a, T: PathBasis> {
    Overlap { element: u32, suffix: &'a [Arrow] },
    Element(FreeElement<T>),
}

impl<T: PathBasis> Task<'_, T> {
    pub(crate) fn new(block: Block, role: Role, x: FreeElement<T>) -> Self {
        Self { block, role, terms: x.len(), source: Source::Element(x) }
    }
}

/// Whole blocks that share one matrix, and so the cost of setting it up.
pub(crate) type Batch<'t, 'a, T> = Vec<&'t Task<'a, T>>;

pub(crate) fn batches<'t, 'a, T: PathBasis>(
    tuning: &Tuning,
    tasks: &'t [Task<'a, T>],
) -> Vec<Batch<'t, 'a, T>> {
    let (mut batches, mut batch, mut terms) = (Vec::new(), Vec::new(), 0);
    let order = sorted(tasks.iter().map(|task| task.block).zip(0..).collect());
    for block in order.chunk_by(|a, b| a.0 == b.0) {
        batch.extend(block.iter().map(|&(_, i)| &tasks[i]));
        terms += block.iter().map(|&(_, i)| tasks[i].terms).sum::<usize>();
        if tuning.takes(FastPath::SeparateBatch, terms) {
            batches.push(std::mem::take(&mut batch));
            terms = 0;
        }
    }
    batches.extend((!batch.is_empty()).then_some(batch));
    batches
}

/// This sort is hot, and is compiled once since it is not generic.
fn sorted(mut blocks: Vec<(Block, usize)>) -> Vec<(Block, usize)> {
    blocks.sort_by_key(|entry| entry.0);
    blocks
}

/// Applies `work` to every batch, on threads if there are enough.
pub(crate) fn for_each_batch<'a, T: PathBasis, R: Send>(
    tuning: &Tuning,
    tasks: &[Task<'a, T>],
    work: impl Fn(&[&Task<'a, T>]) -> Result<R, Stopped> + Sync,
) -> Result<Vec<R>, Stopped> {
    let batches = batches(tuning, tasks);
    if tuning.takes(FastPath::ParallelBatches, batches.len()) {
        parallel_map(batches.len(), |i| work(&batches[i])).into_iter().collect()
    } else {
        batches.iter().map(|batch| work(batch)).collect()
    }
}
