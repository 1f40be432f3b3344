//! Free modules over a basis of paths: their order, their grading, and the maps between them.

mod basis;
mod finite_group;
mod grading;
mod map;
mod module;

pub(crate) use basis::{Monomial, PathBasis, lexicographic};
pub(crate) use grading::{Block, Grading, Multidegree};
pub(crate) use map::{Map, add_image};
pub(crate) use module::{Coordinate, SchreyerModule, TipFirst};
