//! Sparse and dense echelon forms over exact fields.
//!
//! Matrices act on row vectors, and the pivot of a row is its first nonzero column.
//! Over QQ, an elimination whose numbers swell goes on modulo primes, and is then proved.
//! No result depends on the number of threads or on the processor.
//!
//! ```
//! use tipres_control::Control;
//! use tipres_field::PrimeField;
//! use tipres_linalg::{SparseMatrix, kernel, rank};
//!
//! let (field, control) = (PrimeField::new(5)?, Control::new());
//! let mut matrix = SparseMatrix::new(3);
//! matrix.push_row([(0, 1), (2, 2)]);
//! matrix.push_row([(1, 1)]);
//! matrix.push_row([(0, 1), (1, 1), (2, 2)]);
//! assert_eq!(rank(&field, &matrix, &control)?, 2);
//! assert_eq!(kernel(&field, &matrix, &control)?.row(0), [(0, 4), (1, 4), (2, 1)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod dense;
mod error;
pub mod integer;
mod keyed;
mod simd;
mod sparse;
mod terms;

pub use dense::{BlockMap, DenseBlock, DenseMatrix};
pub use error::LinalgError;
pub use keyed::{KeyedColumns, keyed_echelon, to_u32};
pub use sparse::{
    Echelon, Multiplier, RowSum, Solver, SparseMatrix, echelon, independent_rows, kernel, rank,
    reduce_rows, triangular,
};
pub use terms::{Sum, add_adjacent_terms, add_like_terms};
