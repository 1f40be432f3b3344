//! Exact fields as run-time values, and polynomials over them.
//!
//! | field | type |
//! |---|---|
//! | GF(2) | [`Gf2`] |
//! | GF(p), p below 2³¹ | [`PrimeField`] |
//! | QQ | [`Rationals`] |
//! | GF(p) for p below 2⁶³, GF(pⁿ), QQ\[w\]/(f), and rational functions over those or QQ | [`AnyField`] |
//! | an exact type of num-traits | [`NumField`] |
//! | an `ff::Field` | `FfField`, with the default feature `ff` |
//! | your own | six methods of [`Field`]; the feature `conformance` tests them |
//!
//! [`PolynomialRing`] factors polynomials, and [`FieldExtension`] adjoins their roots.
//!
//! ```
//! use tipres_field::{AnyField, Field, Rational};
//!
//! // The third roots of unity.
//! let field = AnyField::number_field("w", &[1, 1, 1].map(Rational::from))?;
//! let w = field.parameter("w").unwrap();
//! assert_eq!(field.name(), "QQ[w]/(w^2 + w + 1)");
//! assert_eq!(field.format(&field.inv(&w).unwrap()), "-w - 1");
//! assert!(field.is_one(&field.pow(&w, 3)));
//! # Ok::<(), tipres_field::FieldError>(())
//! ```

mod adapter;
mod any;
mod binary;
#[cfg(feature = "conformance")]
pub mod conformance;
mod construct;
mod element;
mod embedding;
mod error;
mod extension;
mod factor;
mod field;
mod function;
mod integer;
mod large_prime;
mod modulus;
mod multivariate;
mod parameters;
mod polynomial;
mod prime;
mod rational;
mod reconstruction;
mod unity;
mod zech;

#[cfg(feature = "ff")]
pub use adapter::FfField;
pub use adapter::NumField;
pub use any::AnyField;
pub use binary::Gf2;
pub use element::AnyElement;
pub use embedding::FieldExtension;
pub use error::FieldError;
pub use factor::Factor;
pub use field::Field;
pub use polynomial::{Polynomial, PolynomialRing};
pub use prime::PrimeField;
pub use rational::{Rational, Rationals};
pub use reconstruction::rational_reconstruction;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
