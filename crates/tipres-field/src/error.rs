//! Why a field could not be built.

/// Why a field could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FieldError {
    /// The characteristic is not a prime.
    #[error("the characteristic {0} is not a prime")]
    NotPrime(u64),
    /// The characteristic is beyond this kind of field.
    #[error("the characteristic {characteristic} is not below 2^{bits}")]
    TooLarge {
        /// The characteristic asked for.
        characteristic: u64,
        /// The bits that this kind of field allows.
        bits: u32,
    },
    /// The number of elements is not a power of a prime that can be a characteristic.
    #[error("{0} is not a power of a prime below 2^63")]
    NotPrimePower(String),
    /// The degree over the prime field is zero, or beyond the limit.
    #[error("the degree of an extension must be between 1 and {limit}")]
    Degree {
        /// The largest degree allowed.
        limit: usize,
    },
    /// The finite field has too many elements.
    #[error("a finite field must have fewer than 2^{bits} elements")]
    OrderTooLarge {
        /// The bits that the number of elements may take.
        bits: u64,
    },
    /// The modulus of a number field has a factor.
    #[error("the modulus {modulus} is divisible by {factor}, so the quotient is not a field")]
    Reducible {
        /// The modulus, made monic.
        modulus: String,
        /// A proper factor.
        factor: String,
    },
    /// The modulus has so large coefficients, or so many factors modulo every prime, that it was not tested.
    #[error("the modulus is too large to be proved irreducible")]
    Undecided,
    /// An expression could not refer to the generator or the parameter by this name.
    #[error("`{0}` cannot name an element of a field")]
    BadName(String),
    /// Division in this type rounds.
    #[error("`{0}` is not an exact field: n * (1/n) is not always 1")]
    Inexact(&'static str),
    /// Two parameters, or a parameter and the generator, have one name.
    #[error("`{0}` names two elements of the field")]
    RepeatedName(String),
    /// There are too many parameters.
    #[error("a field may have at most {limit} parameters")]
    TooManyParameters {
        /// The largest number allowed.
        limit: usize,
    },
    /// Only a finite field or a number field, which gives its coordinates, can be extended.
    #[error("{0} is not known to be a finite field or a number field, so it cannot be extended")]
    NotAlgebraic(String),
    /// Only over a finite field does the degree determine an extension.
    #[error("{0} is not finite, so an extension of it needs a polynomial")]
    NotFinite(String),
    /// A limit or a request ended the work.
    #[error(transparent)]
    Stopped(#[from] tipres_control::Stopped),
}
