//! A field in the terms that other systems construct it from.

use tipres_field::Field;

/// The prime field QQ or GF(p), perhaps with an algebraic element and then with parameters adjoined.
pub(super) struct Coefficients {
    pub(super) characteristic: u64,
    pub(super) algebraic: Option<Algebraic>,
    pub(super) parameters: Vec<String>,
}

/// A generator of degree at least 2. One of degree 1 is a number, and occurs in no coefficient.
pub(super) struct Algebraic {
    pub(super) name: String,
    /// Its minimal polynomial, written in `name`.
    pub(super) modulus: String,
    /// The number of elements of a finite field, or `u64::MAX` if it is more.
    pub(super) size: u64,
}

impl Coefficients {
    /// Reads the field's name, which is all that [`Field`] tells of its parameters. A custom field gives `None`.
    pub(super) fn of<F: Field>(field: &F) -> Option<Self> {
        let power = |name: &str, n| Some(field.format(&field.pow(&field.parameter(name)?, n)));
        Self::named(&field.name(), &power)
    }

    /// `power` gives the field's own value of zⁿ, and so the modulus of a finite field.
    fn named(name: &str, power: &dyn Fn(&str, u64) -> Option<String>) -> Option<Self> {
        let (characteristic, algebraic, rest) = if let Some(rest) = name.strip_prefix("QQ[") {
            let (name, rest) = rest.split_once("]/(")?;
            let (modulus, rest) = rest.split_once(')')?;
            let (name, size) = (name.to_owned(), u64::MAX);
            (
                0,
                modulus.contains('^').then(|| Algebraic {
                    name,
                    modulus: modulus.to_owned(),
                    size,
                }),
                rest,
            )
        } else if let Some(rest) = name.strip_prefix("QQ") {
            (0, None, rest)
        } else {
            let (size, rest) = name.strip_prefix("GF(")?.split_once(')')?;
            let (size, name) = size.split_once(", ").unwrap_or((size, "z"));
            let (prime, degree) = size.split_once('^').unwrap_or((size, "1"));
            let (prime, degree): (u64, u32) = (prime.parse().ok()?, degree.parse().ok()?);
            let algebraic = match degree {
                1 => None,
                _ => Some(Algebraic {
                    name: name.to_owned(),
                    modulus: format!("{name}^{degree} - ({})", power(name, degree.into())?),
                    size: prime.saturating_pow(degree),
                }),
            };
            (prime, algebraic, rest)
        };
        let parameters = match rest {
            "" => Vec::new(),
            _ => {
                rest.strip_prefix('(')?.strip_suffix(')')?.split(", ").map(str::to_owned).collect()
            }
        };
        Some(Self { characteristic, algebraic, parameters })
    }

    /// The names that a coefficient may hold.
    pub(super) fn names(&self) -> Vec<&str> {
        let generator = self.algebraic.iter().map(|algebraic| &algebraic.name);
        generator.chain(&self.parameters).map(String::as_str).collect()
    }

    /// Whether Singular and Macaulay2 can compute here. Neither has parameters over an extension.
    /// Both divide in extensions with the library Factory, whose primes are below 2²⁹.
    pub(super) fn suits_factory(&self) -> bool {
        let bits = if self.names().is_empty() { 31 } else { 29 };
        self.characteristic < 1 << bits && (self.algebraic.is_none() || self.parameters.is_empty())
    }
}
