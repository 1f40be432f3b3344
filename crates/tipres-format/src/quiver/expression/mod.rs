//! Expressions: compiled to operations on a stack, then evaluated over the field.
//!
//! Compiling resolves names and multiplies paths, so whether arrows compose never depends on
//! the field. Only `evaluate` and `reader` are generic.

mod compile;
mod evaluate;
mod gap;
mod primary;
mod program;
mod reader;
mod scope;

pub(super) use evaluate::Definitions;
pub(super) use reader::Reader;
pub(super) use scope::Generators;
