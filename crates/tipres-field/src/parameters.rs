//! What an [`AnyField`] is made of, and its record of what was inverted.

use std::sync::Arc;

use tipres_control::{Control, Stopped};

use crate::any::Kind;
use crate::factor::number::generator_polynomial;
use crate::{AnyElement, AnyField, Field, Rational};

impl AnyField {
    /// The names of the parameters of a function field. Any other field has none.
    pub fn parameters(&self) -> &[String] {
        if let Kind::Functions(field) = &self.0 { &field.parameters } else { &[] }
    }

    /// The field without its parameters. Its elements are elements of this field, as they are.
    pub fn constants(&self) -> Self {
        if let Kind::Functions(field) = &self.0 { field.constants() } else { self }.clone()
    }

    /// The name of the generator of the [constants](Self::constants). QQ and GF(p) have none.
    pub fn generator_name(&self) -> Option<&str> {
        match &self.0 {
            Kind::Prime(_) | Kind::Rationals(_) => None,
            Kind::Tables(field) => Some(&field.generator),
            Kind::Finite(field) => Some(&field.generator),
            Kind::Numbers(field) => Some(&field.generator),
            Kind::Functions(field) => field.constants().generator_name(),
        }
    }

    /// The monic minimal polynomial of the [named generator](Self::generator_name), from the constant
    /// term up. In characteristic p the coefficients are integers in `0..p`.
    pub fn modulus(&self) -> Option<Vec<Rational>> {
        self.generator_name().and_then(|_| generator_polynomial(&self.constants()))
    }

    /// The coefficients of `a` from the constant term up, if this field is QQ(q) and `a` is a polynomial.
    ///
    /// They are what [`number_field`](Self::number_field) takes.
    pub fn polynomial(&self, a: &AnyElement) -> Option<Vec<Rational>> {
        let Kind::Functions(field) = &self.0 else { return None };
        if field.parameters.len() > 1 || !field.constants().is_rationals() {
            return None;
        }
        let f = field.as_polynomial(a)?;
        let all = f.coefficients(1).iter().map(|c| self.to_rational(c.constant()?));
        Some(crate::PolynomialRing(&crate::Rationals).trimmed(all.collect::<Option<_>>()?))
    }

    /// An equal field, with the same elements, that keeps a new record of what it and its clones invert.
    ///
    /// ```
    /// use tipres_control::Control;
    /// use tipres_field::{AnyField, Field};
    ///
    /// let field = AnyField::rational_functions(0, "q")?.recording();
    /// let q = field.parameter("q").unwrap();
    /// field.inv(&field.sub(&field.pow(&q, 3), &q));
    /// let texts: Vec<_> = field.inverted(&Control::new())?.iter().map(|f| field.format(f)).collect();
    /// assert_eq!(texts, ["q", "q + 1", "q - 1"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn recording(&self) -> Self {
        match &self.0 {
            Kind::Functions(field) => Self(Kind::Functions(Arc::new(field.recording()))),
            _ => self.clone(),
        }
    }

    /// Polynomials in the parameters whose zeros are the zeros and poles of all that a
    /// [recording](Self::recording) field has inverted. Any other field gives none.
    ///
    /// Where none of them vanishes, each division that was made can be made with values for the
    /// parameters. An answer may differ where one vanishes, but need not.
    ///
    /// They are square-free and pairwise coprime, and irreducible unless they are too large to be
    /// factored quickly. They come with the shortest text first, and do not depend on the order in
    /// which things were inverted.
    ///
    /// # Errors
    /// When `control` stops the work.
    pub fn inverted(&self, control: &Control) -> Result<Vec<AnyElement>, Stopped> {
        if let Kind::Functions(field) = &self.0 { field.inverted(control) } else { Ok(Vec::new()) }
    }
}
