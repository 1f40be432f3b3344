//! The `.quiver` file and saved resolutions.
//!
//! The tables and pictures of `tipres-typeset` and the scripts of `tipres-export` are re-exported.
//!
//! A file is read in two steps, so that the caller chooses the field: a [`Document`] tells which
//! one the file names, and loads as an [`Input`] over that or any other.
//!
//! ```
//! use tipres_field::PrimeField;
//! use tipres_format::{Document, write_quiver};
//!
//! let document = Document::parse("generators x, y\nrelations x^2, xy = yx/2")?;
//! assert_eq!(document.field()?.to_string(), "QQ");
//!
//! let input = document.load(PrimeField::new(5)?)?;
//! let text = write_quiver(input.ring(), input.relations(), &[])?;
//! assert_eq!(text, "field GF(5)\ngenerators x, y\nrelations\n  x^2\n  x*y + 2*y*x\n");
//!
//! let error = document.load(PrimeField::new(2)?).unwrap_err();
//! assert!(error.to_string().ends_with("the denominator of the term `yx/2` vanishes in GF(2)"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod family;
mod quiver;
mod saved;

pub use family::{Family, FamilyError};
pub use quiver::{
    BuiltinField, Cause, Document, Input, ReadError, Warning, WriteError, order_statement,
    write_quiver,
};
pub use saved::{Saved, SavedDocument, SavedError};
pub use tipres_export::{ExportError, GAP_BRIDGE, Job, System, export};
pub use tipres_typeset::{
    BettiTable, ChartError, Convention, Json, TranslationQuiver, betti_chart, latex_betti_table,
    latex_resolution, latex_resolution_in, quiver_dot, quiver_svg, quiver_tikz,
};
