//! Every threshold of the engine.
//!
//! A fast path changes the time and not the answer. Tests lower a threshold to force its path on
//! a small input, and ask afterwards whether it ran.

#[cfg(test)]
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// A way of working that is taken from some size on. Each says what its size counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FastPath {
    /// Also grade by a finite group. Size: the equations that the relations give.
    FiniteGrading,
    /// Close a batch of blocks, which then gets a matrix of its own. Size: its terms.
    SeparateBatch,
    /// Reduce the batches of a degree on threads. Size: their number.
    ParallelBatches,
    /// Share out the rows of one batch between threads. Size: its rows.
    ParallelRows,
    /// Work out the rows of a Macaulay matrix on threads. Size: products of a term by an arrow.
    ParallelProducts,
    /// Keep a multiple for the next degree. Size: its terms.
    KeptMultiple,
    /// Look for a syzygy among a few generators first. Size: the generators left out.
    SampledKernel,
    /// Run an ungraded step on packed rows. Size: the sparse terms for 64 packed lines.
    PackedLayers,
    /// Move such a step into the thread pool. Size: the dimension of the kernel.
    PooledLayers,
    /// Multiply a layer while it is being eliminated. Size: its multiples.
    ParallelLayer,
}

const THRESHOLDS: &[(FastPath, usize)] = &[
    (FastPath::FiniteGrading, 1),
    (FastPath::SeparateBatch, 512),
    (FastPath::ParallelBatches, 4),
    (FastPath::ParallelRows, 512),
    (FastPath::ParallelProducts, 1 << 14),
    (FastPath::KeptMultiple, 6),
    (FastPath::SampledKernel, 1),
    (FastPath::PackedLayers, 16),
    (FastPath::PooledLayers, 400),
    (FastPath::ParallelLayer, 384),
];

/// The table entries that the search for a finite grading group may touch.
pub(crate) const COSET_TABLE_ENTRIES: usize = 1 << 17;
/// The orders that it tries for the arrows.
pub(crate) const ARROW_ORDERS: [usize; 3] = [2, 3, 4];
/// The generators in the first sample for a syzygy, and the factor by which samples grow.
pub(crate) const SAMPLE_GENERATORS: usize = 16;
/// After listing this many paths for each dimension of Λ, test whether J is nilpotent at all.
pub(crate) const PATHS_BEFORE_NILPOTENCE_TEST: usize = 8;

/// The thresholds in force.
#[derive(Debug)]
pub(crate) struct Tuning {
    thresholds: [usize; THRESHOLDS.len()],
    #[cfg(test)]
    taken: AtomicU32,
}

impl Default for Tuning {
    fn default() -> Self {
        let mut thresholds = [0; THRESHOLDS.len()];
        THRESHOLDS.iter().for_each(|&(path, size)| thresholds[path as usize] = size);
        Self {
            thresholds,
            #[cfg(test)]
            taken: AtomicU32::new(0),
        }
    }
}

impl Tuning {
    #[inline]
    pub(crate) fn threshold(&self, path: FastPath) -> usize {
        self.thresholds[path as usize]
    }

    /// Whether work of this size takes the path. The caller must then take it.
    #[inline]
    pub(crate) fn takes(&self, path: FastPath, size: usize) -> bool {
        let takes = size >= self.threshold(path);
        #[cfg(test)]
        self.taken.fetch_or(u32::from(takes) << path as u32, Relaxed);
        takes
    }
}

#[cfg(test)]
impl Tuning {
    pub(crate) fn paths() -> impl Iterator<Item = FastPath> {
        THRESHOLDS.iter().map(|entry| entry.0)
    }

    /// These paths from the least size on, and no others.
    pub(crate) fn forcing(paths: &[FastPath]) -> Self {
        let mut tuning = Self { thresholds: [usize::MAX; THRESHOLDS.len()], ..Self::default() };
        for &(path, size) in THRESHOLDS.iter().filter(|entry| paths.contains(&entry.0)) {
            tuning.thresholds[path as usize] = usize::from(size == 1);
        }
        tuning
    }

    pub(crate) fn took(&self, path: FastPath) -> bool {
        self.taken.load(Relaxed) >> path as u32 & 1 == 1
    }
}
