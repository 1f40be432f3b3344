//! What a file fixes about the reading of any text against it, whatever the field.

use hashbrown::HashMap;
use tipres_path::Arrow;
use tipres_typeset::Convention;

use super::BuiltinField;
use super::syntax::Numbers;

#[derive(Clone, Debug, Default)]
pub(super) struct Settings {
    /// The field that the file was written for, if it is built in.
    pub field: Option<BuiltinField>,
    pub convention: Convention,
    pub numbers: Numbers,
    /// The inverse of each invertible arrow, as a power of an arrow.
    pub inverses: HashMap<Arrow, (Arrow, usize)>,
    pub names_order: bool,
    pub names_weights: bool,
}
