//! Every built-in field as one type.
//!
//! An operation unwraps its arguments, calls the field inside, and wraps the result. Rational
//! numbers are the same in every field, so their arithmetic is inline and asks no field.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use tipres_control::{Control, Stopped};

use crate::element::{Value, Variant};
use crate::extension::Extension;
use crate::function::FunctionField;
use crate::large_prime::LargePrimeField;
use crate::zech::ZechField;
use crate::{AnyElement, Factor, Field, Rational, Rationals};

/// A field chosen at run time: GF(p) for p below 2⁶³, GF(pⁿ), QQ, a number field, or the
/// rational functions over one of those.
///
/// It is one type, so generic code is compiled once for them all. [`PrimeField`](crate::PrimeField)
/// is faster where it applies. Clones are cheap.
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
    Functions(Arc<FunctionField>),
}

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
            Kind::Functions($field) => $body,
        }
    };
}

/// The operations on elements that are not all rational. They are not inlined.
impl AnyField {
    fn add_inside(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        inside!(self, field => field.add(of(a), of(b)).wrap())
    }

    fn neg_inside(&self, a: &AnyElement) -> AnyElement {
        inside!(self, field => field.neg(of(a)).wrap())
    }

    fn mul_inside(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        inside!(self, field => field.mul(of(a), of(b)).wrap())
    }

    fn add_product_inside(&self, sum: &mut AnyElement, a: &AnyElement, b: &AnyElement) {
        inside!(self, field => field.add_product(Variant::of_mut(sum), of(a), of(b)));
    }

    /// 0 and 1 are the words 0 and 1 in every field of positive characteristic.
    #[inline]
    fn zero_or_one(&self, n: u8) -> AnyElement {
        match &self.0 {
            Kind::Rationals(_) | Kind::Numbers(_) => Rational::from(i64::from(n)).wrap(),
            Kind::Functions(field) if !field.is_modular() => Rational::from(i64::from(n)).wrap(),
            _ => u64::from(n).wrap(),
        }
    }
}

impl Field for AnyField {
    type Element = AnyElement;

    #[inline]
    fn zero(&self) -> AnyElement {
        self.zero_or_one(0)
    }

    #[inline]
    fn one(&self) -> AnyElement {
        self.zero_or_one(1)
    }

    #[inline]
    fn add(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        match (&a.0, &b.0) {
            (Value::Rational(a), Value::Rational(b)) => Rationals.add(a, b).wrap(),
            _ => self.add_inside(a, b),
        }
    }

    #[inline]
    fn neg(&self, a: &AnyElement) -> AnyElement {
        a.as_rational().map_or_else(|| self.neg_inside(a), |a| Rationals.neg(a).wrap())
    }

    #[inline]
    fn mul(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        match (&a.0, &b.0) {
            (Value::Rational(a), Value::Rational(b)) => Rationals.mul(a, b).wrap(),
            _ => self.mul_inside(a, b),
        }
    }

    fn inv(&self, a: &AnyElement) -> Option<AnyElement> {
        inside!(self, field => field.inv(of(a)).map(Variant::wrap))
    }

    #[inline]
    fn is_zero(&self, a: &AnyElement) -> bool {
        a.as_rational().map_or(matches!(a.0, Value::Word(0)), |a| Rationals.is_zero(a))
    }

    #[inline]
    fn is_one(&self, a: &AnyElement) -> bool {
        a.as_rational().map_or(matches!(a.0, Value::Word(1)), |a| Rationals.is_one(a))
    }

    fn integer(&self, n: i64) -> AnyElement {
        inside!(self, field => field.integer(n).wrap())
    }

    fn big_integer(&self, n: &BigInt) -> AnyElement {
        inside!(self, field => field.big_integer(n).wrap())
    }

    #[inline]
    fn add_product(&self, sum: &mut AnyElement, a: &AnyElement, b: &AnyElement) {
        match (&mut sum.0, &a.0, &b.0) {
            (Value::Rational(sum), Value::Rational(a), Value::Rational(b)) => {
                Rationals.add_product(sum, a, b);
            }
            _ => self.add_product_inside(sum, a, b),
        }
    }

    fn add_multiple(&self, row: &mut [AnyElement], factor: &AnyElement, other: &[AnyElement]) {
        inside!(self, field => {
            for (sum, b) in row.iter_mut().zip(other).filter(|(_, b)| !self.is_zero(b)) {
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

    #[inline]
    fn is_rationals(&self) -> bool {
        matches!(self.0, Kind::Rationals(_))
    }

    #[inline]
    fn to_rational(&self, a: &AnyElement) -> Option<Rational> {
        a.as_rational().cloned()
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

    fn factor_polynomial(
        &self,
        f: &[AnyElement],
        control: &Control,
    ) -> Result<Vec<Factor<Self>>, Stopped> {
        match &self.0 {
            Kind::Functions(field) => field.factor(f, control),
            _ => crate::factor::factor(self, f, control),
        }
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
