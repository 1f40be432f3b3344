//! Lifting on packed rows, for resolutions whose maps are dense.
//!
//! A projective is the direct sum of its blocks: the parts at one end vertex and, when graded, in
//! one degree. Within a block the columns are grouped by word, so multiplication by an arrow adds
//! whole runs of columns, and the matrix of a map follows from the images of the generators along
//! the tree of normal words. Composing is then one matrix product, and so is solving.
//!
//! Maps are stored sparsely all the same. They pass through here only for the work that is
//! quadratic in their size, so each step can choose its own arithmetic.

mod map;
mod section;
mod term;
#[cfg(test)]
mod tests;

use tipres_field::Field;
use tipres_linalg::DenseMatrix;

pub(crate) use self::map::PackedMap;
pub(crate) use self::section::Section;
pub(crate) use self::term::{Batch, Block, PackedTerm};

/// With fewer terms than this in the image of a generator, sparse products cost next to nothing.
const MIN_TERMS_PER_GENERATOR: usize = 8;
/// Rows are dense if they have this many terms to a cache line of packed entries,
const TERMS_PER_LINE: usize = 4;
/// or a term in this many columns.
const COLUMNS_PER_TERM: usize = 8;

/// When to work on packed rows. The answers do not depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Packing {
    WhereDense,
    #[cfg(test)]
    Always,
    #[cfg(test)]
    Never,
}

impl Packing {
    /// Whether to pack a map with this many terms and generators, whose packed rows would have
    /// `cells` entries in all.
    pub(crate) fn suits<F: Field, E>(
        self,
        field: &F,
        (terms, generators): (usize, usize),
        cells: impl FnOnce() -> Result<usize, E>,
    ) -> Result<bool, E> {
        let Some(line) = DenseMatrix::entries_per_line(field) else { return Ok(false) };
        match self {
            Self::WhereDense => Ok(terms >= MIN_TERMS_PER_GENERATOR * generators.max(1)
                && terms.saturating_mul(COLUMNS_PER_TERM.max(line / TERMS_PER_LINE)) >= cells()?),
            #[cfg(test)]
            Self::Always => Ok(true),
            #[cfg(test)]
            Self::Never => Ok(false),
        }
    }
}
