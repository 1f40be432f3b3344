//! A field in the terms that other systems construct it from.

use tipres_field::Field;

/// The prime field QQ or GF(p), perhaps with one element adjoined.
pub(super) struct Coefficients {
    pub(super) characteristic: u64,
    pub(super) adjoined: Option<Adjoined>,
}

pub(super) struct Adjoined {
    pub(super) name: String,
    /// Its minimal polynomial, written in `name`; a transcendental has none.
    pub(super) modulus: Option<String>,
}

impl Coefficients {
    /// Reads the field's name, which is all that [`Field`] tells of its kind. A custom field gives `None`.
    pub(super) fn of<F: Field>(field: &F) -> Option<Self> {
        let name = field.name();
        let (characteristic, rest) = match name.strip_prefix("QQ") {
            Some(rest) => (0, rest),
            None => match name.strip_prefix("GF(")?.split_once(')')? {
                (size, "") if size.contains(['^', ',']) => return Self::finite(field, size),
                (prime, rest) => (prime.parse().ok()?, rest),
            },
        };
        let adjoined = if rest.is_empty() {
            None
        } else if let Some((name, modulus)) = rest.split_once("]/") {
            let name = name.strip_prefix('[')?.to_owned();
            Some(Adjoined { name, modulus: Some(bracketed(modulus)?.to_owned()) })
        } else {
            Some(Adjoined { name: bracketed(rest)?.to_owned(), modulus: None })
        };
        Some(Self { characteristic, adjoined })
    }

    /// GF(`p^n`) or GF(`p^n, w`). The field's own value of zⁿ gives the modulus.
    fn finite<F: Field>(field: &F, size: &str) -> Option<Self> {
        let (size, name) = size.split_once(", ").unwrap_or((size, "z"));
        let (prime, degree) = size.split_once('^').unwrap_or((size, "1"));
        let power = field.pow(&field.parameter(name)?, degree.parse().ok()?);
        let modulus = Some(format!("{name}^{degree} - ({})", field.format(&power)));
        let adjoined = Some(Adjoined { name: name.to_owned(), modulus });
        Some(Self { characteristic: prime.parse().ok()?, adjoined })
    }

    pub(super) fn parameter(&self) -> Option<&str> {
        self.adjoined.as_ref().map(|adjoined| adjoined.name.as_str())
    }
}

fn bracketed(text: &str) -> Option<&str> {
    text.strip_prefix('(')?.strip_suffix(')')
}
