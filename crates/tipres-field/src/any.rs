//! Every built-in field as one type.
//!
//! Each kind of field keeps its elements in one variant of [`AnyElement`], so an operation
//! unwraps its arguments, calls that field, and wraps the result.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;

use crate::extension::{Extension, Remainder};
use crate::function::{Function, FunctionField};
use crate::large_prime::LargePrimeField;
use crate::zech::ZechField;
use crate::{Field, Rational, Rationals};

/// A field chosen at run time: GF(p) for p below 2⁶³, GF(pⁿ), QQ, a number field, QQ(q) or GF(p)(q).
///
/// It is one type, so generic code is compiled once for them all. [`PrimeField`](crate::PrimeField)
/// and [`Rationals`] are faster where they apply. Clones are cheap.
///
/// An element has a meaning only in the field that made it; another field may panic on it.
///
/// ```
/// use tipres_field::{AnyField, Field};
///
/// let field = AnyField::rational_functions(0, "q")?;
/// let (q, one) = (field.parameter("q").unwrap(), field.one());
/// let quotient = field.div(&field.sub(&field.pow(&q, 3), &one), &field.sub(&q, &one)).unwrap();
/// assert_eq!(field.format(&quotient), "q^2 + q + 1");
/// # Ok::<(), tipres_field::FieldError>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct AnyField(pub(crate) Kind);

#[derive(Clone, PartialEq)]
pub(crate) enum Kind {
    Prime(LargePrimeField),
    Tables(Arc<ZechField>),
    Finite(Arc<Extension<LargePrimeField>>),
    Rationals(Rationals),
    Numbers(Arc<Extension<Rationals>>),
    RationalFunctions(Arc<FunctionField<Rationals>>),
    ModularFunctions(Arc<FunctionField<LargePrimeField>>),
}

/// An element of an [`AnyField`]. [`Field::format`] writes it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AnyElement(pub(crate) Value);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    Word(u64),
    Finite(Remainder<u64>),
    Rational(Rational),
    Number(Remainder<Rational>),
    RationalFunction(Function<Rational>),
    ModularFunction(Function<u64>),
}

/// The element type of one kind of field.
trait Variant: Sized {
    fn wrap(self) -> AnyElement;
    fn of(a: &AnyElement) -> &Self;
    fn of_mut(a: &mut AnyElement) -> &mut Self;
}

#[cold]
fn foreign() -> ! {
    panic!("the element belongs to another field")
}

macro_rules! variants {
    ($($variant:ident: $element:ty),*) => {$(
        impl Variant for $element {
            #[inline]
            fn wrap(self) -> AnyElement {
                AnyElement(Value::$variant(self))
            }
            #[inline]
            fn of(a: &AnyElement) -> &Self {
                if let Value::$variant(a) = &a.0 { a } else { foreign() }
            }
            #[inline]
            fn of_mut(a: &mut AnyElement) -> &mut Self {
                if let Value::$variant(a) = &mut a.0 { a } else { foreign() }
            }
        }
    )*};
}

variants!(
    Word: u64,
    Finite: Remainder<u64>,
    Rational: Rational,
    Number: Remainder<Rational>,
    RationalFunction: Function<Rational>,
    ModularFunction: Function<u64>
);

#[inline]
fn of<E: Variant>(a: &AnyElement) -> &E {
    E::of(a)
}

/// Evaluates the expression with `$field` bound to the field inside.
macro_rules! inside {
    ($any:expr, $field:ident => $body:expr) => {
        match &$any.0 {
            Kind::Prime($field) => $body,
            Kind::Tables($field) => $body,
            Kind::Finite($field) => $body,
            Kind::Rationals($field) => $body,
            Kind::Numbers($field) => $body,
            Kind::RationalFunctions($field) => $body,
            Kind::ModularFunctions($field) => $body,
        }
    };
}

impl Field for AnyField {
    type Element = AnyElement;

    fn zero(&self) -> AnyElement {
        inside!(self, field => field.zero().wrap())
    }

    fn one(&self) -> AnyElement {
        inside!(self, field => field.one().wrap())
    }

    fn add(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        inside!(self, field => field.add(of(a), of(b)).wrap())
    }

    fn neg(&self, a: &AnyElement) -> AnyElement {
        inside!(self, field => field.neg(of(a)).wrap())
    }

    fn mul(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        inside!(self, field => field.mul(of(a), of(b)).wrap())
    }

    fn inv(&self, a: &AnyElement) -> Option<AnyElement> {
        inside!(self, field => field.inv(of(a)).map(Variant::wrap))
    }

    fn is_zero(&self, a: &AnyElement) -> bool {
        inside!(self, field => field.is_zero(of(a)))
    }

    fn is_one(&self, a: &AnyElement) -> bool {
        inside!(self, field => field.is_one(of(a)))
    }

    fn integer(&self, n: i64) -> AnyElement {
        inside!(self, field => field.integer(n).wrap())
    }

    fn big_integer(&self, n: &BigInt) -> AnyElement {
        inside!(self, field => field.big_integer(n).wrap())
    }

    fn add_product(&self, sum: &mut AnyElement, a: &AnyElement, b: &AnyElement) {
        inside!(self, field => field.add_product(Variant::of_mut(sum), of(a), of(b)));
    }

    fn add_multiple(&self, row: &mut [AnyElement], factor: &AnyElement, other: &[AnyElement]) {
        inside!(self, field => {
            for (sum, b) in row.iter_mut().zip(other).filter(|(_, b)| !field.is_zero(of(b))) {
                field.add_product(Variant::of_mut(sum), of(factor), of(b));
            }
        });
    }

    fn small_prime(&self) -> Option<u32> {
        inside!(self, field => field.small_prime())
    }

    fn residue(&self, a: &AnyElement) -> Option<u32> {
        inside!(self, field => field.residue(of(a)))
    }

    fn rational(&self, x: &Rational) -> Option<AnyElement> {
        inside!(self, field => field.rational(x).map(Variant::wrap))
    }

    fn is_rationals(&self) -> bool {
        inside!(self, field => field.is_rationals())
    }

    fn to_rational(&self, a: &AnyElement) -> Option<Rational> {
        inside!(self, field => field.to_rational(of(a)))
    }

    fn known_characteristic(&self) -> Option<u64> {
        inside!(self, field => field.known_characteristic())
    }

    fn absolute_degree(&self) -> Option<u32> {
        inside!(self, field => field.absolute_degree())
    }

    fn generator(&self) -> Option<AnyElement> {
        inside!(self, field => field.generator().map(Variant::wrap))
    }

    fn coordinates(&self, a: &AnyElement) -> Option<Vec<Rational>> {
        inside!(self, field => field.coordinates(of(a)))
    }

    fn digits(&self, a: &AnyElement) -> Option<u32> {
        inside!(self, field => field.digits(of(a)))
    }

    fn with_digits(&self, digits: u32) -> Option<AnyElement> {
        inside!(self, field => field.with_digits(digits).map(Variant::wrap))
    }

    fn size(&self, a: &AnyElement) -> u64 {
        inside!(self, field => field.size(of(a)))
    }

    fn parameter(&self, name: &str) -> Option<AnyElement> {
        inside!(self, field => field.parameter(name).map(Variant::wrap))
    }

    fn name(&self) -> String {
        inside!(self, field => field.name())
    }

    fn format(&self, a: &AnyElement) -> String {
        inside!(self, field => field.format(of(a)))
    }
}

impl fmt::Debug for AnyField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name())
    }
}
