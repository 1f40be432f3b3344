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
    /// Consider packed rows for a graded step. Size: the entries of its sparse matrices so far.
    /// From then on the [`packed_cost`] decides, unless the threshold is zero.
    PackedDegrees,
    /// Go on modulo primes over QQ. Size: the coefficients of [`SWOLLEN_BITS`] in one element.
    Modular,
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
    (FastPath::PackedDegrees, 1 << 12),
    (FastPath::Modular, 8),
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

/// The bits of numerator and denominator together from which a fraction counts as swollen.
pub(crate) const SWOLLEN_BITS: u32 = 32;
/// The same for a coefficient of the Gröbner basis, from which those of a resolution are expected to swell.
pub(crate) const GROWING_BITS: u32 = 6;
/// The bits by which a modulus must exceed a fraction, so that chance seldom offers a wrong one to check.
pub(crate) const SPARE_MODULUS_BITS: u32 = 12;
/// The most elements of a Schreyer frame for which Betti numbers are sought without maps.
pub(crate) const FRAME_ELEMENTS: usize = 1 << 22;
/// The most cells of the Koszul complex, and products in the module, for each element of that frame.
pub(crate) const CELLS_PER_FRAME_ELEMENT: usize = 1 << 9;

/// The model by which a graded step chooses between sparse and packed rows, in about nanoseconds.
pub(crate) mod packed_cost {
    /// An entry of a Macaulay matrix, with its share of the elimination.
    pub(crate) const SPARSE_ENTRY: f64 = 100.0;
    /// A degree at a vertex.
    pub(crate) const PIECE: f64 = 2000.0;
    /// A basis element of the free module.
    pub(crate) const ROW: f64 = 400.0;
    /// The part of a row that belongs to one generator.
    pub(crate) const SEGMENT: f64 = 10.0;
    /// An entry of a packed matrix.
    pub(crate) const ENTRY: f64 = 0.3;
    /// A multiple of a line, added within a matrix product.
    pub(crate) const LINE_OPERATION: f64 = 0.5;
    /// A product of a word by an arrow.
    pub(crate) const TABLE_ROW: f64 = 500.0;
    /// The part of the table that is charged to the step that builds it. Later steps use it too.
    pub(crate) const TABLE_SHARE: f64 = 0.125;
    /// The factor by which the packed cost must grow before sparse rows are tried again.
    pub(crate) const RETRY_GROWTH: f64 = 16.0;
    /// The transitions of the automaton that counting dimensions may take, for each sparse entry.
    pub(crate) const WALK_STEPS_PER_ENTRY: usize = 32;
}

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
