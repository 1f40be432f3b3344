//! A corner C modulo its radical J, once that is proved to be a simple algebra.

use tipres_field::{Field, Polynomial, PolynomialRing};

use crate::error::FiniteError;
use crate::linear::Coordinates;

/// The simple algebra C/J.
pub(crate) struct Residue<F: Field> {
    pub(crate) dimension: usize,
    /// Whether J is zero.
    pub(crate) is_corner: bool,
    /// Whether it is proved to be a division algebra, so that e is primitive.
    pub(crate) is_division: bool,
    /// An element of C that generates the centre, and its minimal polynomial modulo J.
    pub(crate) central: Coordinates<F>,
    pub(crate) centre: Polynomial<F>,
    /// The minimal polynomial of an element outside the field, if there is one.
    pub(crate) obstruction: Option<Polynomial<F>>,
    /// A nonzero functional on C that vanishes on J, extended to A in some way.
    pub(crate) functional: Coordinates<F>,
}

impl<F: Field> Residue<F> {
    pub(crate) fn centre_degree(&self) -> usize {
        self.centre.len() - 1
    }

    /// The size of the matrices that it becomes over the algebraic closure.
    pub(crate) fn degree(&self) -> usize {
        (self.dimension / self.centre_degree()).isqrt()
    }

    pub(crate) fn is_separable(&self, field: &F) -> bool {
        !PolynomialRing::new(field).derivative(&self.centre).is_empty()
    }

    /// The algebra in words.
    pub(crate) fn describe(&self, field: &F) -> String {
        let name = field.name();
        let quotient = |f| format!("{name}[x]/({})", PolynomialRing::new(field).format(f, "x"));
        let centre = if self.centre_degree() == 1 { name.clone() } else { quotient(&self.centre) };
        let algebra = format!("algebra of dimension {} with centre {centre}", self.dimension);
        match (self.degree(), self.is_division) {
            (1, _) => format!("the field {centre}"),
            (_, true) => format!("a division {algebra}"),
            (_, false) => format!("a simple {algebra}, in which no zero divisor was found"),
        }
    }

    /// The error for a question that needs a primitive idempotent.
    pub(crate) fn undecided(&self, field: &F) -> FiniteError {
        let algebra = self.describe(field);
        FiniteError::Undecided(format!(
            "the simple modules are not known: they depend on {algebra}"
        ))
    }
}
