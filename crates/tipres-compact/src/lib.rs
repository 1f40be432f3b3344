//! Sorting and parallel loops that are compiled once.
//!
//! Each call of the standard sort or of a rayon loop compiles to about ten kilobytes, and generic
//! code is compiled once for each field. These versions share one copy, at the price of an
//! indirect call for each comparison or item. Keep the originals for inner loops.
//!
//! ```
//! use tipres_compact::{Sort, parallel_map};
//!
//! let mut words = ["aba", "b", "ab", "a"];
//! words.sort_compact_by_key(|word| word.len());
//! assert_eq!(words, ["b", "a", "ab", "aba"]);
//! assert_eq!(parallel_map(4, |i| words[i].len()), [1, 1, 2, 3]);
//! ```

mod parallel;
mod sort;

pub use parallel::{parallel_for, parallel_for_each, parallel_map};
pub use sort::Sort;
