//! Dense matrices on packed rows.
//!
//! Each line uses only those below it.
//!
//! | files | job |
//! |---|---|
//! | `arithmetic`, `matrix`, `block_map` | the public types |
//! | `packing` | the choice of lanes for a field |
//! | `products`, `images`, `rows`, `panel` | products and elimination, written once for all lanes |
//! | `lanes/` | the packings and their kernels |

mod arithmetic;
mod block_map;
mod images;
mod lanes;
mod matrix;
mod packing;
mod panel;
mod products;
mod rows;
#[cfg(test)]
mod tests;

pub use arithmetic::DenseBlock;
pub use block_map::BlockMap;
pub use matrix::DenseMatrix;
