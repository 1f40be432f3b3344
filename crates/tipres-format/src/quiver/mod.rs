//! The `.quiver` file.
//!
//! Text has one reading or is refused. `syntax` cuts it into tokens, statements and items;
//! [`Document`] reads what needs no field; `expression` turns the rest into field operations,
//! so that only its small evaluator is compiled once for each field.

mod cause;
mod declaration;
mod definition;
mod diagnostic;
mod document;
mod expression;
mod field;
mod ideal;
mod input;
mod limits;
mod load;
mod module;
mod module_expression;
mod names;
mod order;
mod permutation;
mod settings;
mod syntax;
#[cfg(test)]
mod tests;
mod write;

pub use cause::Cause;
pub use diagnostic::{ReadError, Warning};
pub use document::Document;
pub use field::BuiltinField;
pub use input::Input;
pub(crate) use names::Names;
pub use order::order_statement;
pub use write::{WriteError, write_quiver};
